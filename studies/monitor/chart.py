"""The results of the window, with the trend through them."""

import math

import numpy as np

from models.numerics import Floats
from models.surveillance import trend_rule as rule
from models.surveillance.trend import Trend
from studies.core import wording as say
from studies.core.charts import Axis, Band, Chart, Line, Mark, Points
from studies.monitor.results import SUBJECTS, Look, Results

AXES = {"cases": Axis("New cases"), "wastewater": Axis("Signal, in the file's unit")}
SHARE_AXIS = Axis("Share of tests positive", kind="share")


def trend_chart(look: Look, trend: Trend | None) -> Chart:
    results = look.window
    dates, measured = results.dates, results.amounts / results.tests
    notes = _notes(results, trend) if trend else []
    marks: list[Mark] = []
    if results.has_tests:
        low, high = rule.positivity_interval(results.amounts, results.tests)
        top = _top(high, trend)
        if (high > top).any():
            notes.append("Days with very few tests run off the top.")
        measured = np.where(measured > top, np.nan, measured)
        marks.append(_whiskers(dates, np.minimum(low, top), np.minimum(high, top)))
    if trend:
        marks.append(Band("The trend's 95% interval", dates, *trend.band()))
        marks.append(Line("Trend", dates, trend.fitted))
    marks.append(Points("Measured", dates, measured, "reference"))
    title = f"{SUBJECTS[results.kind]} from {look.period}"
    axis = AXES.get(results.kind, SHARE_AXIS)
    return Chart(title, Axis("Date", kind="date"), axis, marks, " ".join(notes))


def _notes(results: Results, trend: Trend) -> list[str]:
    notes = []
    if trend.dispersion > 1:
        wider = say.number(math.sqrt(trend.dispersion))
        notes.append(f"Counts scatter more than chance, so intervals are {wider} times as wide.")
    if results.allows_for_weekdays:
        notes.append("The trend allows for each weekday's own level of reporting.")
    return notes


def _top(high: Floats, trend: Trend | None) -> float:
    """Days of very few tests would set the scale, and are left off it."""
    if len(high) == 0:
        return math.inf
    return 3 * max(float(np.median(high)), trend.fitted.max() if trend else 0)


def _whiskers(dates: np.ndarray, low: Floats, high: Floats) -> Line:
    """One line for all, broken after each date."""
    ends = np.column_stack([low, high, np.full(len(dates), np.nan)]).ravel()
    return Line("Each result's 95% interval", np.repeat(dates, 3), ends, "reference")
