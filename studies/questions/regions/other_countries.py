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
    names = [_("This one"), *(_("Country {number}", number=n + 1) for n in range(1, len(seeds)))]
    overloads = _("Overload, nationally"), _("Overload, locally")
    table = Table(
        _("The same mean and spread of growth, dealt out to the regions anew"),
        ("", _("Lockdown days saved by acting locally"), *overloads),
        [
            (name, say.decimals(days, 0), *map(say.percent, chances))
            for name, days, *chances in zip(names, saved, national, local, strict=True)
        ],
        stressed=[0],
    )
    lead = _(
        "Across {count} invented countries, acting locally saves from {fewest} to {most} days of "
        "lockdown. It overloads some region in {local} of runs, and acting nationally in "
        "{national}.",
        count=len(results),
        fewest=say.decimals(saved.min(), 0),
        most=say.decimals(saved.max(), 0),
        local=_span(local),
        national=_span(national),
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
    low, high = say.percent(chances.min()), say.percent(chances.max())
    is_one_figure = say.rounded(chances.min()) == say.rounded(chances.max())
    return low if is_one_figure else _("{low} to {high}", low=low, high=high)
