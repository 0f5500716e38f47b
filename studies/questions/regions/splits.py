"""Three ways of sharing the same tests between the regions."""

from collections.abc import Mapping
from typing import Any

from language import _
from models.surveillance.regions.feedback import Split
from studies.outputs import wording as say
from studies.outputs.charts import Table
from studies.outputs.panels import Panel
from studies.outputs.report import ReportPart, Section
from studies.questions.regions.parameters import SPLITS, RegionsParameters
from studies.questions.regions.strategies import (
    NOTABLE_SHARE,
    Comparison,
    is_clear,
    lockdown_days,
    means,
    overload_chance,
    peak,
)


def splits(p: RegionsParameters, by_split: Mapping[Split, Comparison]) -> ReportPart:
    """The section and table that compare the splits of the tests under both strategies."""
    cases = [
        (strategy, split, getattr(both, strategy))
        for strategy in Comparison._fields
        for split, both in by_split.items()
    ]
    table = Table(
        _("The same tests, split in three ways"),
        ("", _("Worst peak"), _("Overload"), _("Lockdown days"), _("Rule changes")),
        [
            (
                f"{strategy.capitalize()}: {SPLITS[split].lower()}",
                peak(costs),
                say.percent(overload_chance(p, costs)),
                say.decimals(lockdown_days(costs).mean(), 0),
                say.number(costs.political.mean()),
            )
            for strategy, split, costs in cases
        ],
        f"Towards hot spots, half of each week's tests follow the last week's positive rates. "
        f"Over {len(cases[0][2].health):,} runs, the chances of overload are good to about "
        f"{say.number(100 / len(cases[0][2].health) ** 0.5, 1)} percentage points.",
    )
    rows: list[dict[str, Any]] = [
        {"strategy": name, "test_split": split, **means(p, costs)} for name, split, costs in cases
    ]
    return ReportPart(
        sections=[
            Section(_("Where the tests should go"), [Panel("splits", table)], _lead(by_split))
        ],
        tables={"strategies": {column: [row[column] for row in rows] for column in rows[0]}},
    )


def _lead(by_split: Mapping[Split, Comparison]) -> str:
    sentences = []
    for strategy in Comparison._fields:
        peaks = {split: getattr(both, strategy).health for split, both in by_split.items()}
        best, *_unused, worst = sorted(peaks, key=lambda split: peaks[split].mean())
        gains = (peaks[worst] - peaks[best]) / peaks[worst].mean()
        finding = "the split makes no clear difference to the worst peak"
        if is_clear(gains, NOTABLE_SHARE):
            finding = (
                f"the worst peak is {say.percent(gains.mean())} lower with tests split "
                f"{SPLITS[best].lower()} than {SPLITS[worst].lower()}"
            )
        sentences.append(f"Under {strategy} measures, {finding}.")
    return " ".join(sentences)
