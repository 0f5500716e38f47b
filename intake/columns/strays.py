"""Rows dated far from all the others, which would move a series' start or its "today"."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from intake.choices import Choices
from intake.errors import counted
from intake.formats.column import Indices, Mask

# So few dates are strays, if they lie so many days and so many usual steps from the others.
MOST_STRAYS, STRAY_DAYS, STRAY_STEPS = 2, 300, 10
FEWEST_STEPS = 4


def stray_days(days: NDArray[np.datetime64]) -> Mask:
    """Which days lie far from all the others, as one with a mistyped year does."""
    distinct = np.sort(pd.unique(days[~np.isnat(days)]))
    steps = np.diff(distinct).astype(int)
    if len(steps) < FEWEST_STEPS:
        return np.zeros(len(days), bool)
    usual = np.quantile(steps, 0.8, method="lower")
    runs = np.split(distinct, 1 + np.flatnonzero(steps > max(STRAY_DAYS, STRAY_STEPS * usual)))
    return np.isin(days, [day for run in runs if len(run) <= MOST_STRAYS for day in run])


def rows_in_time(days: NDArray[np.datetime64], rows: Indices, choices: Choices) -> Mask:
    """Which rows to keep. The user is asked about any whose year seems mistyped."""
    if (is_stray := stray_days(days)).any():
        found = f"Row {rows[is_stray][0]} has a date far from all the others"
        ask = f"{found}. If its year is mistyped, mend it in the file, or leave the row out."
        options = {"omit": "Leave them out", "keep": "Keep them: the dates are right"}
        if choices.pick("strays", "Rows far from the others", options, None, ask, "keep") == "omit":
            choices.note(f"{found}: {counted(int(is_stray.sum()), 'such row')} left out.")
            return ~is_stray
    return np.ones(len(days), bool)
