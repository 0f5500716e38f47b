"""Rows dated far from all the others, which would move a series' start or its "today"."""

import numpy as np
import pandas as pd

from intake.choices import Choices
from intake.formats.column import Days, Indices, Mask
from language import _, sentences

# Strays are few, and lie so many days and so many usual steps from the other dates.
FEW, SEVERAL, STRAY_DAYS, STRAY_STEPS, FEWEST_STEPS = 2, 14, 300, 10, 4


def stray_days(days: Days, most: int = FEW) -> Mask:
    """Which days lie far from the others, in runs of at `most` so many, as mistyped ones do."""
    distinct = np.sort(pd.unique(days[~np.isnat(days)]))
    steps = np.diff(distinct).astype(int)
    if len(steps) < FEWEST_STEPS:
        return np.zeros(len(days), bool)
    usual, most = np.quantile(steps, 0.8, method="lower"), max(FEW, min(most, len(distinct) // 4))
    runs = np.split(distinct, 1 + np.flatnonzero(steps > max(STRAY_DAYS, STRAY_STEPS * usual)))
    return np.isin(days, [day for run in runs if len(run) <= most for day in run])


def late_strays(days: Days, most: int = FEW) -> Mask:
    """The strays after all the other days."""
    is_stray = stray_days(days, most)
    others = days[~is_stray & ~np.isnat(days)]
    return is_stray & (days > others.max()) if len(others) else np.zeros(len(days), bool)


def rows_in_time(days: Days, rows: Indices, choices: Choices) -> Mask:
    """Which rows to keep. The user is asked about any whose year seems mistyped."""
    steps = np.diff(days[~np.isnat(days)]).astype(int)
    # In a file that is in order, early rows stand where they belong.
    is_in_order = np.all(steps >= 0) or np.all(steps <= 0)
    if (is_stray := (late_strays if is_in_order else stray_days)(days, SEVERAL)).any():
        row, label = str(rows[is_stray][0]), _("Rows far from the others")
        found = _("Row {row} has a date far from all the others.", row=row)
        ask = _("If its year is mistyped, mend it in the file, or leave the row out.")
        options = {"omit": _("Leave them out"), "keep": _("Keep them: the dates are right")}
        if choices.pick("strays", label, options, None, sentences(found, ask), "keep") == "omit":
            choices.note_rows(_("Dates far from all the others were left out."), rows[is_stray])
            return ~is_stray
    return np.ones(len(days), bool)
