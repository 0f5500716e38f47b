"""How much of the answer belongs to the one invented country: others with the same settings."""

import numpy as np

from language import _
from models.numerics import Floats
from models.surveillance.regions.feedback import regional_draws
from studies.outputs import wording as say
from studies.outputs.charts import Table
from studies.outputs.panels import Panel
from studies.outputs.report import ReportPart, Section
from studies.questions.regions.country_setup import CountrySetup, country_setup
from studies.questions.regions.parameters import RegionsParameters
from studies.questions.regions.strategies import Comparison, compare, overload_chance

OTHER_COUNTRIES, MOST_RUNS = 7, 100


def other_countries(p: RegionsParameters, setup: CountrySetup, yours: Comparison) -> ReportPart:
    """The sections that repeat the comparison in other simulated countries.

    Each has its own regional growth rates. All share the same random draws.
    """
    if not p.has_simulated_growth or setup.rates.spread == 0:
        return ReportPart()
    draws = regional_draws(p.seed, min(setup.runs, MOST_RUNS), len(setup.names), p.days)
    seeds = [p.seed + step for step in range(1 + OTHER_COUNTRIES)]
    countries = [country_setup(p.model_copy(update={"seed": seed})).country for seed in seeds[1:]]
    results = [yours, *(compare(p.setting, c, p.test_split, draws) for c in countries)]
    saved = np.array([both.days_saved.mean() for both in results])
    national, local = np.transpose(
        [[overload_chance(p, costs) for costs in both] for both in results]
    )
    table = Table(
        _("The same mean and spread of growth, dealt out to the regions anew"),
        (
            "",
            _("Lockdown days saved by acting locally"),
            _("Overload, nationally"),
            _("Overload, locally"),
        ),
        [
            (
                f"Country {n + 1}" if n else _("This one"),
                say.decimals(days, 0),
                *map(say.percent, chances),
            )
            for n, (days, *chances) in enumerate(zip(saved, national, local, strict=True))
        ],
        stressed=[0],
    )
    lead = (
        f"Across {len(results)} invented countries, acting locally saves from "
        f"{say.decimals(saved.min(), 0)} to {say.decimals(saved.max(), 0)} days of lockdown. It "
        f"overloads some region in {_span(local)} of runs, and acting nationally in "
        f"{_span(national)}."
    )
    columns = {
        "seed": seeds,
        "lockdown_days_saved": saved,
        "national_overload_probability": national,
        "local_overload_probability": local,
    }
    sections = [
        Section(_("Would another country differ?"), lead=lead),
        Section(_("Each invented country"), [Panel("countries", table)], folded=True),
    ]
    return ReportPart(sections=sections, tables={"other_countries": columns})


def _span(chances: Floats) -> str:
    return " to ".join(dict.fromkeys(map(say.percent, (chances.min(), chances.max()))))
