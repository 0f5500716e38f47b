"""Tells running totals from counts per period, and turns them into such counts."""

from collections.abc import Mapping
from itertools import combinations
from typing import cast

import numpy as np
import pandas as pd

from intake import words
from intake.choices import ACCEPTED, NUMBERS, Choices, shown
from intake.columns.headings import AMOUNTS
from intake.errors import quoted, row_count, some
from language import Finding, _, listing

SERIES = ["region", "part"]
FEWEST_RISES, MANY_RISES, LONGEST_WAVE = 7, 13, 30
MOST_FALLS, RARE_FALLS = 0.05, 0.02
HEAD_START = 50  # a first value this many times the largest rise shows a running total
SMOOTH = 0.35  # in a wave, successive rises have at least this correlation
RESTART, RESUMED = 0.25, 0.9  # the shares of a total at which it has collapsed, and is back
SMALLEST_RESTART = 50  # a smaller total may well be corrected away
# A first total is a backlog if it is BACKLOG times the largest rise in the next BACKLOG_ROWS rows.
BACKLOG, BACKLOG_ROWS, SMALLEST_BACKLOG = 5, 14, 50


class RunningTotals(Finding):
    DOUBTFUL = _("The values in {columns} hardly ever fall: a rising wave, or running totals?")
    NOT_TAKEN = _(
        "The values in {column} hardly ever fall. They were taken as counts for each period: if "
        "they are running totals, choose them under “cumulative”."
    )
    TAKEN = _(
        "{label}: the numbers were read as running totals, and turned into new ones for each "
        "period. The rise over a gap falls on the next date reported. If they are new already, set "
        "“cumulative” to none."
    )
    SLIPS = _("{label}: the running total was left out where it slips, in {rows}.")
    RESTART = _("{label}: the running total starts again from nothing, as one for a year does.")
    BACKLOG = _("{label}: an outsized first total was left out, as it holds all earlier days too.")


def per_period(frame: pd.DataFrame, names: Mapping[str, str], choices: Choices) -> bool:
    """Turns any running totals in `frame` into counts per period, and says if there were some.

    `frame` is sorted by its index of region, part and date. `names` are the counts' headings.
    """
    counts = list(names)
    if not counts:
        return False
    # Beside a "total" that goes up and down, that word means "of everyone", and not "so far".
    totals = [frame[m].dropna() for m in counts if words.SURE_TOTAL(names[m])]
    totals_are_running = all(map(_hardly_falls, totals))
    verdicts = {
        m: _is_running(frame[m].dropna(), names[m], totals_are_running, choices) for m in counts
    }
    without_slips = {m: _without_slips(frame[m].dropna()) for m in counts}
    for m, rest in without_slips.items():
        may_hide_it = verdicts[m] is False and len(rest) < frame[m].count()
        if ACCEPTED in choices.given or not may_hide_it:
            continue
        if _is_running(rest, names[m], True, Choices()) is not False:
            verdicts[m] = None
    doubtful = [shown(names[m]) for m in counts if verdicts[m] is None]
    guess = None if doubtful else ",".join(m for m in counts if verdicts[m]) or "none"
    ask = RunningTotals.DOUBTFUL.say(columns=some(doubtful))
    subsets = [subset for size in range(len(counts)) for subset in combinations(counts, size + 1)]
    options = {"none": _("None")} | {",".join(s): listing(AMOUNTS[m] for m in s) for s in subsets}
    chosen = choices.pick("cumulative", _("Running totals"), options, guess, ask)
    for measure in counts:
        if measure in chosen.split(","):
            if slips := int(frame[measure].count()) - len(without_slips[measure]):
                choices.note(RunningTotals.SLIPS.say(label=AMOUNTS[measure], rows=row_count(slips)))
            frame[measure] = _differences(without_slips[measure], AMOUNTS[measure], choices)
    return chosen != "none"


def _steps(amounts: "pd.Series[float]") -> "pd.Series[float]":
    """Each amount less the one before it in its series, whose rows follow one another."""
    regions, parts = cast(pd.MultiIndex, amounts.index).codes[:2]
    goes_on = (np.diff(regions, prepend=-1) == 0) & (np.diff(parts, prepend=-1) == 0)
    return amounts.diff().where(goes_on)


def _without_slips(totals: "pd.Series[float]") -> "pd.Series[float]":
    """The totals without the rows in which they leap or collapse, only to go on as before.

    A total that starts anew climbs back step by step. Zeros at the very end are not reported yet.
    """
    rises = _steps(totals)
    last, following = totals - rises, totals + rises.shift(-1)
    totals = totals[~((last >= SMALLEST_RESTART) & following.between(last, totals / 2))]
    steps, values = _steps(totals).to_numpy(), totals.to_numpy()
    before, is_slip = values - steps, np.zeros(len(values), bool)
    ends = np.append(np.flatnonzero(np.isnan(steps)), len(values))
    for row in np.flatnonzero((values < RESTART * before) & (before >= SMALLEST_RESTART)):
        later = values[row : ends[np.searchsorted(ends, row)]]
        back = int(np.argmax(later >= RESTART * before[row]))
        if back and later[back] >= RESUMED * before[row]:
            is_slip[row : row + back] = True
        elif not later.any() and len(later) <= FEWEST_RISES:
            is_slip[row : row + len(later)] = True
    return totals[~is_slip]


def _hardly_falls(amounts: "pd.Series[float]") -> bool:
    """Whether falls are rare, or small beside the rises, as a running total's corrections are."""
    steps = _steps(amounts)
    rises, falls = int((steps > 0).sum()), int((steps < 0).sum())
    is_slight = -steps[steps < 0].sum() < 0.02 * steps[steps > 0].sum() and falls < 0.15 * rises
    return falls <= MOST_FALLS * rises or is_slight


def _is_running(
    amounts: "pd.Series[float]", name: str, totals_are_running: bool, choices: Choices
) -> bool | None:
    """Whether the amounts are running totals, or None if a rising wave fits them as well."""
    if words.RUNNING(name):
        return True
    if words.PER_PERIOD(name) or words.ROLLING(name) or not _hardly_falls(amounts):
        return False
    steps = _steps(amounts)
    rises, falls = int((steps > 0).sum()), int((steps < 0).sum())
    if rises < 2:
        return False
    if words.SURE_TOTAL(name) and totals_are_running:
        return True
    # Regions rise together, so many short series are no more evidence than one.
    longest = (steps > 0).groupby(SERIES).sum().max()
    # Counts that grow without a pause look like running totals, until the growth slackens.
    slows = name == NUMBERS or (_steps(steps) < -1).any()
    if slows and longest >= FEWEST_RISES:
        if amounts.groupby(SERIES).first().max() > HEAD_START * steps.max():
            return True
        if longest >= LONGEST_WAVE and falls <= RARE_FALLS * rises:
            return True
        if longest >= MANY_RISES:
            has_doubled = amounts.max() >= 2 * amounts.groupby(SERIES).first().max()
            has_grown = has_doubled or ACCEPTED in choices.given
            return True if has_grown and not falls and _are_erratic(steps) else None
    if not choices.has("cumulative"):
        choices.note(RunningTotals.NOT_TAKEN.say(column=quoted(shown(name))))
    return False


def _are_erratic(steps: "pd.Series[float]") -> bool:
    """Whether each rise is unlike the one before. A wave's rises change smoothly."""
    deviations = steps - steps.groupby(SERIES).transform("mean")
    covariance = (deviations * deviations.groupby(SERIES).shift()).sum()
    return bool(covariance < SMOOTH * (deviations**2).sum())


def _differences(totals: "pd.Series[float]", label: str, choices: Choices) -> "pd.Series[float]":
    """The counts per period behind running totals, allowing for restarts and a first backlog."""
    steps = _steps(totals)
    # A total for the year to date starts anew.
    before, after = totals.groupby(SERIES).shift(), totals.groupby(SERIES).shift(-1)
    starts_anew = (totals < RESTART * before) & (after < 2 * RESTART * before) & (after >= totals)
    starts_anew &= before >= SMALLEST_RESTART
    if starts_anew.any():
        steps = steps.mask(starts_anew, totals)
        choices.note(RunningTotals.RESTART.say(label=label))
    is_early = totals.groupby(SERIES).cumcount() <= BACKLOG_ROWS
    usual = steps.where(is_early).groupby(SERIES).transform("max")
    is_backlog = steps.isna() & (totals > BACKLOG * usual) & (totals >= SMALLEST_BACKLOG)
    choices.note(RunningTotals.TAKEN.say(label=label))
    if is_backlog.any():
        choices.note(RunningTotals.BACKLOG.say(label=label))
    return steps.fillna(totals.mask(is_backlog))
