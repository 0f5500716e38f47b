"""Files with a date and a date of report: the amounts as last known, and how they came in."""

import pandas as pd

from intake import words
from intake.choices import Choices
from intake.columns.marks import FLAGS
from intake.columns.subsets import ADD, LAST, pick_for_repeats
from intake.errors import quoted
from intake.series.repeats import KEYS, amounts_in
from language import _, sentences

# A date's late additions dwindle, whereas its restated total settles at about its highest.
DWINDLED, SETTLED = 0.5, 0.9  # bounds on the ratio of the last reports to the highest
SHARP_FALL, MOST_SHARP_FALLS, MOST_LAST_CHANGE = 0.8, 0.05, 0.15
MANY_SHARP_FALLS = 0.25  # of the steps from one report to the next, which no restated total has
SMALLEST_CONCLUSIVE = 5  # additions of 1, 1 and 1 look like a settled total


def last_known(
    frame: pd.DataFrame, heading: str, additive: bool, choices: Choices
) -> tuple[pd.DataFrame, pd.DataFrame | None]:
    """The amounts as last known for each of KEYS, and the history of what each report changed.

    `frame` is indexed by KEYS and `reported`. The history is None unless some date was reported
    more than once.
    """
    amounts, groups = amounts_in(frame), frame.groupby(KEYS)
    if groups.ngroups == len(frame):
        return frame.droplevel("reported"), None
    verdicts = {_kind_of_reports(frame[name].dropna()) if additive else LAST for name in amounts}
    verdicts -= {None}
    options = {LAST: _("Restates the total: keep the last"), ADD: _("Adds to it: add them up")}
    if frame[amounts[0]].max() < SMALLEST_CONCLUSIVE:  # a few cases at a time, most likely
        options = dict(reversed(options.items()))
    found = _("Dates are reported several times, under {column}.", column=quoted(heading))
    ask = sentences(found, _("Does each report restate the date's total, or add to it?"))
    guess = verdicts.pop() if len(verdicts) == 1 and words.REPORTED(heading) else None
    latest = groups.last()
    if pick_for_repeats(choices, _("Each later report"), options, guess, ask) == ADD:
        choices.note(sentences(found, _("Each report adds to its date: they were added up.")))
        flags = latest[[name for name in FLAGS if name in latest]]
        return groups[amounts].sum(min_count=1).join(flags), frame[amounts]
    choices.note(sentences(found, _("Each report restates its date: the last was kept.")))
    before = groups[amounts].ffill().groupby(KEYS).shift()
    changes = frame[amounts] - before.fillna(0)
    return latest, changes[(changes.notna() & (before.isna() | (changes != 0))).any(axis=1)]


def _kind_of_reports(amounts: "pd.Series[float]") -> str | None:
    """ADD for additions, LAST for restated totals, and None where the numbers do not tell."""
    amounts = amounts[amounts.groupby(KEYS).transform("size") > 1]
    groups = amounts.groupby(KEYS)
    highest, last, before = groups.max().sum(), groups.last().sum(), groups.shift()
    if amounts.empty or highest <= 0:
        return None
    if last <= DWINDLED * highest:
        return ADD
    sharp_falls = (amounts < SHARP_FALL * before)[before > 0].mean()
    if sharp_falls > MANY_SHARP_FALLS:
        return ADD
    last_changes = (amounts - before).abs().groupby(KEYS).last()
    has_settled = (
        last >= SETTLED * highest
        and sharp_falls <= MOST_SHARP_FALLS
        and last_changes.sum() <= MOST_LAST_CHANGE * last
    )
    # Two additions may well be about equal, but hardly the very same.
    is_conclusive = groups.size().max() > 2 or (last_changes == 0).mean() >= 0.5
    return LAST if has_settled and is_conclusive and amounts.max() >= SMALLEST_CONCLUSIVE else None
