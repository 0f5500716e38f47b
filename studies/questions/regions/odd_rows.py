"""What the reader is told of the regions' odd rows, which the fit leaves out."""

from collections.abc import Collection
from datetime import date

from language import _, sentences
from studies.cleaning.flags import Flag, flag_warnings, flagged_table, put_back_actions
from studies.outputs.report import Action, Columns
from studies.questions.regions.counts import WeeklyCounts

MOST_NAMED = 3


def warnings(counts: WeeklyCounts | None) -> list[str]:
    flags = counts.flags if counts else {}
    latest_first = sorted(flags, key=lambda name: -flags[name][-1].day)
    named = [
        sentences(_("{region}.", region=name), *flag_warnings(flags[name], 1)[:2])
        for name in latest_first[:MOST_NAMED]
    ]
    if (others := len(flags) - MOST_NAMED) > 0:
        named.append(
            _("Other regions with odd rows: {count}. The workbook lists them.", count=others)
        )
    return named


def actions(counts: WeeklyCounts | None, put_back: Collection[date]) -> list[Action]:
    """Buttons that put the flagged rows back."""
    flags = {(flag.day, flag.cause): flag for _region, flag in _with_regions(counts)}
    return put_back_actions(list(flags.values()), 1, put_back)


def table(counts: WeeklyCounts | None) -> Columns:
    found = _with_regions(counts)
    flags = [flag for _region, flag in found]
    return {"region": [region for region, _flag in found], **flagged_table(flags)}


def _with_regions(counts: WeeklyCounts | None) -> list[tuple[str, Flag]]:
    pairs = [(name, flag) for name, own in (counts.flags if counts else {}).items() for flag in own]
    return sorted(pairs, key=lambda pair: pair[1].day)
