"""Dates that a file leaves out: zeros in a table of an outbreak, and otherwise unknown."""

import numpy as np
import pandas as pd

from intake.choices import Choices
from intake.errors import row_count
from intake.formats.column import Floats
from intake.limits import check_spread
from intake.series.repeats import amounts_in
from language import _, sentences

ZERO, MISSING = "zero", "missing"
# A table lists only dates with cases if it has many ones and never a zero or a blank.
LEAST_SHARE_OF_ONES, FEWEST_ONES = 0.15, 3
FEW_CASES = 5  # a gap between larger counts is more likely a late report than a zero
FEWEST_DAILY_STEPS, LONGER = 5, 1.5


def omits_zeros(cases: "pd.Series[float]") -> bool:
    """Whether a table seems to list only the dates that had cases.

    `cases` must be the file's own cells, blanks included, since a blank speaks against it.
    """
    ones = int((cases == 1).sum())
    return bool((cases >= 1).all()) and ones >= max(FEWEST_ONES, LEAST_SHARE_OF_ONES * len(cases))


def pick_gaps(choices: Choices) -> str:
    """Offers the choice of what a date without a row means, and returns ZERO or MISSING."""
    options = {ZERO: _("Had no cases"), MISSING: _("Are unknown")}
    return choices.pick("gaps", _("Dates without a row"), options, ZERO)


def with_zeros(frame: pd.DataFrame, is_likely: bool, choices: Choices) -> pd.DataFrame:
    """Gives each region a row for each of the file's periods, if absent dates had no cases."""
    if not is_likely and not choices.has("gaps"):
        return frame
    regions, dates = frame.index.unique("region"), _every_period(frame.index.unique("date"))
    if len(regions) * len(dates) == len(frame) or pick_gaps(choices) == MISSING:
        return frame
    check_spread(len(regions) * len(dates), "gaps" + choices.suffix)
    full = frame.reindex(pd.MultiIndex.from_product([regions, dates], names=frame.index.names))
    amounts = amounts_in(frame)
    is_zero = ~full.index.isin(frame.index)
    if not choices.has("gaps"):
        by_region = full[amounts[0]].groupby("region")
        is_zero &= np.fmin(by_region.ffill(), by_region.bfill()) <= FEW_CASES
    full.loc[is_zero, amounts] = 0
    if is_zero.any():
        rows = row_count(is_zero.sum())
        done = _("Between its first and last, the others were counted as zero: {rows}.", rows=rows)
        choices.note(sentences(_("The file lists only dates with cases."), done))
    return full.dropna(subset=amounts, how="all")


def longer_periods(index: pd.Index, of_running_totals: bool) -> Floats:
    """The days since the row before, where that is more than usual, and NaN for other rows.

    `index` is of dates, or of regions and dates. A running total's rise covers any gap, but a daily
    count covers one only where the rows turn weekly.
    """
    rows = index.to_frame(index=False)
    regions = rows.get("region", np.zeros(len(rows)))
    steps = rows["date"].groupby(regions).diff().dt.days
    is_daily = (steps == 1).groupby(regions).transform("sum") >= FEWEST_DAILY_STEPS
    usual = steps.groupby(regions).transform("median").mask(is_daily, 1)
    is_regular = (steps == 7) & ((steps.shift() == 7) | (steps.shift(-1) == 7))
    return np.where((steps >= LONGER * usual) & (is_regular | of_running_totals), steps, np.nan)


def _every_period(dates: pd.Index) -> pd.DatetimeIndex:
    listed = pd.DatetimeIndex(dates)
    is_weekly = not ((listed - listed.min()).days % 7).any()
    step = "MS" if listed.is_month_start.all() else "7D" if is_weekly else "D"
    return pd.date_range(listed.min(), listed.max(), freq=step, unit=listed.unit)
