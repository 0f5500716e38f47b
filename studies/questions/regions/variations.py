"""The comparison repeated: with the tests split in other ways, and in other countries."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from language import Finding, _, sentences
from models.numerics import Floats
from models.surveillance.regions.feedback import Split, regional_draws
from studies.outputs import wording as say
from studies.outputs.charts import Table
from studies.outputs.panels import Panel
from studies.outputs.report import ReportPart, Section
from studies.questions.regions import strategies
from studies.questions.regions.country_setup import CountrySetup, country_setup
from studies.questions.regions.parameters import RegionsParameters
from studies.questions.regions.strategies import MEASURES, Comparison, costs_in_words, means

TESTS_SPLIT: dict[Split, str] = {
    "population": _("tests split by population"),
    "equal": _("tests split equally"),
    "hot_spots": _("tests split towards suspected hot spots"),
}
LABELS = {
    ("national", "population"): _("National: by population"),
    ("national", "equal"): _("National: equally"),
    ("national", "hot_spots"): _("National: towards suspected hot spots"),
    ("local", "population"): _("Local: by population"),
    ("local", "equal"): _("Local: equally"),
    ("local", "hot_spots"): _("Local: towards suspected hot spots"),
}
OTHER_COUNTRIES, MOST_RUNS = 7, 100


class BestSplit(Finding):
    CLEAR = _("Under {measures}, the worst peak is {gain} lower with {best} than with {worst}.")
    UNCLEAR = _("Under {measures}, the split makes no clear difference to the worst peak.")


def splits(p: RegionsParameters, by_split: Mapping[Split, Comparison]) -> ReportPart:
    """The section and table that compare the splits of the tests under both strategies."""
    cases = [
        (strategy, split, getattr(both, strategy))
        for strategy in Comparison._fields
        for split, both in by_split.items()
    ]
    runs = len(by_split[p.test_split].local.health)
    table = Table(
        _("The same tests, split in three ways"),
        ("", _("Worst peak"), _("Overload"), _("Lockdown days"), _("Rule changes")),
        [(LABELS[name, split], *costs_in_words(p, costs)) for name, split, costs in cases],
        _(
            "Towards hot spots, half of each week's tests follow the last week's positive rates. "
            "Over {runs}, the chances of overload are good to about {error} percentage points.",
            runs=strategies.simulated_runs(runs),
            error=say.number(100 / runs**0.5, 1),
        ),
    )
    rows: list[dict[str, Any]] = [
        {"strategy": name, "test_split": split, **means(p, costs)} for name, split, costs in cases
    ]
    lead = sentences(*(_best_split(by_split, strategy) for strategy in Comparison._fields))
    return ReportPart(
        sections=[Section(_("Where the tests should go"), [Panel("splits", table)], lead)],
        tables={"strategies": {column: [row[column] for row in rows] for column in rows[0]}},
    )


def _best_split(by_split: Mapping[Split, Comparison], strategy: str) -> str:
    peaks = {split: getattr(both, strategy).health for split, both in by_split.items()}
    best, *_between, worst = sorted(peaks, key=lambda split: peaks[split].mean())
    gains = (peaks[worst] - peaks[best]) / peaks[worst].mean()
    finding = BestSplit.CLEAR if strategies.is_clear(gains) else BestSplit.UNCLEAR
    ends = {"best": TESTS_SPLIT[best], "worst": TESTS_SPLIT[worst]}
    return finding.say(measures=MEASURES[strategy], gain=say.percent(gains.mean()), **ends)


def other_countries(p: RegionsParameters, setup: CountrySetup, yours: Comparison) -> ReportPart:
    """The comparison in other invented countries, with their own growth but the same draws."""
    if not p.has_simulated_growth or setup.rates.spread == 0:
        return ReportPart()
    draws = regional_draws(p.seed, min(setup.runs, MOST_RUNS), len(setup.names), p.days)
    seeds = [p.seed + step for step in range(1 + OTHER_COUNTRIES)]
    countries = [country_setup(p.model_copy(update={"seed": seed})).country for seed in seeds[1:]]
    results = [yours, *(strategies.compare(p.setting, c, p.test_split, draws) for c in countries)]
    saved = np.array([both.days_saved.mean() for both in results])
    chances = [[strategies.overload_chance(p, costs) for costs in both] for both in results]
    national, local = np.transpose(chances)
    names = [_("This one"), *(_("Country {number}", number=n + 1) for n in range(1, len(seeds)))]
    overloads = _("Overload, nationally"), _("Overload, locally")
    table = Table(
        _("The same mean and spread of growth, dealt out to the regions anew"),
        ("", _("Lockdown days saved by acting locally"), *overloads),
        [
            (name, say.decimals(days, 0), *map(say.percent, own))
            for name, days, own in zip(names, saved, chances, strict=True)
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
