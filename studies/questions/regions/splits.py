"""Three ways of sharing the same tests between the regions."""

from collections.abc import Mapping
from typing import Any

from language import Finding, _, sentences
from models.surveillance.regions.feedback import Split
from studies.outputs import wording as say
from studies.outputs.charts import Table
from studies.outputs.panels import Panel
from studies.outputs.report import ReportPart, Section
from studies.questions.regions.parameters import RegionsParameters
from studies.questions.regions.strategies import (
    MEASURES,
    NOTABLE_SHARE,
    Comparison,
    costs_in_words,
    is_clear,
    means,
    simulated_runs,
)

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
            runs=simulated_runs(runs),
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
    finding = BestSplit.CLEAR if is_clear(gains, NOTABLE_SHARE) else BestSplit.UNCLEAR
    ends = {"best": TESTS_SPLIT[best], "worst": TESTS_SPLIT[worst]}
    return finding.say(measures=MEASURES[strategy], gain=say.percent(gains.mean()), **ends)
