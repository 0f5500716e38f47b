"""Tells running totals from counts per period, and turns them into such counts."""

from collections.abc import Mapping
from itertools import combinations

import pandas as pd

from intake import words
from intake.choices import Choices
from intake.errors import quoted
from intake.layout import NUMBERS

SERIES = ["region", "part"]
FEWEST_RISES, MOST_FALLS = 7, 0.05
BACKLOG, BACKLOG_ROWS, SMALLEST_BACKLOG = 5, 14, 50


def per_period(frame: pd.DataFrame, names: Mapping[str, str], choices: Choices) -> pd.DataFrame:
    """`frame` is sorted by its index of region, part and date. `names` are its columns' own."""
    counts = [measure for measure in names if measure != "value"]
    if not counts:
        return frame
    guess = [m for m in counts if _is_running(frame[m].dropna(), names[m], choices)]
    subsets = [subset for size in range(len(counts)) for subset in combinations(counts, size + 1)]
    options = {"none": "None"} | {",".join(s): " and ".join(s).capitalize() for s in subsets}
    chosen = choices.pick("cumulative", "Running totals", options, ",".join(guess) or "none")
    for measure in counts:
        if measure in chosen.split(","):
            frame[measure] = _differences(frame[measure].dropna(), measure, choices)
    return frame


def _is_running(amounts: "pd.Series[float]", name: str, choices: Choices) -> bool:
    if words.RUNNING(name):
        return True
    steps = amounts.groupby(SERIES).diff()
    rises, falls = int((steps > 0).sum()), int((steps < 0).sum())
    # Corrections are rare, or else small beside the rises.
    is_slight = -steps[steps < 0].sum() < 0.02 * steps[steps > 0].sum() and falls < 0.15 * rises
    if rises < 2 or (falls > MOST_FALLS * rises and not is_slight):
        return False
    if words.PER_PERIOD(name):
        return False
    if words.TOTAL(name):
        return True
    # Counts that grow without a pause look like running totals, until the growth slackens.
    slackens = (steps.groupby(SERIES).diff() < -1).any()
    if (rises >= FEWEST_RISES and slackens) or (name == NUMBERS and rises >= FEWEST_RISES):
        return True
    if not choices.has("cumulative"):
        choices.note(
            f"The values in {quoted(name)} only ever rise. They were taken as counts for each "
            "period: say so if they are running totals."
        )
    return False


def _differences(totals: "pd.Series[float]", measure: str, choices: Choices) -> "pd.Series[float]":
    steps = totals.groupby(SERIES).diff()
    is_early = totals.groupby(SERIES).cumcount() <= BACKLOG_ROWS
    usual = steps.where(is_early).groupby(SERIES).transform("max")
    is_backlog = steps.isna() & (totals > BACKLOG * usual) & (totals >= SMALLEST_BACKLOG)
    choices.note(
        f"The {measure} were read as running totals, and turned into new {measure}. The rise over "
        "a gap falls on the next date reported."
    )
    if is_backlog.any():
        choices.note(
            f"A first total of {measure} that far exceeds the next rises was left out, because it "
            "holds everything before the file begins."
        )
    return steps.fillna(totals.mask(is_backlog))
