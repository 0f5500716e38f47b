"""Results as reported and as completed, with the rows that were set aside and a trend."""

import math
from datetime import date

import numpy as np

from language import _, capitalised, sentences
from models.monitoring._growth import GrowthEstimate
from models.numerics import Floats
from models.surveillance import trend_rule as rule
from studies.cleaning.flags import Treatment, days_of
from studies.cleaning.late_rows import NEARLY_COMPLETE
from studies.cleaning.results import Results
from studies.outputs import wording as say
from studies.outputs.calendar import as_dates
from studies.outputs.charts import Axis, Band, Chart, Limit, Line, Mark, Points, Span
from studies.questions.monitor import phrases
from studies.questions.monitor.assessment import Assessment, measured
from studies.questions.monitor.outlook import Alert

DATES = Axis(_("Date"), kind="date")
ROOM_FOR_ODD_ROWS = 2.5  # times the highest usable result


def trend_chart(assessment: Assessment, alert: Alert | None) -> Chart:
    rows, estimate = assessment.window, assessment.estimate
    marks, notes = incomplete_span(assessment), _notes(assessment, estimate) if estimate else []
    top = math.inf
    if rows.has_tests and rows.are_counts and len(rows):
        low, high = rule.positivity_interval(rows.amounts, rows.tests)
        top = _top(high, estimate)
        if (high > top).any():
            notes.append(_("Days with very few tests run off the top."))
        marks.append(_whiskers(rows.dates, np.minimum(low, top), np.minimum(high, top)))
    if estimate:
        marks += trend_marks(rows, estimate)
    results, remarks = result_marks(assessment, assessment.first, top)
    marks += results
    highest = rows.levels.max(initial=0)
    if alert and alert.of.has_tests == rows.has_tests and alert.level < 5 * highest:
        marks.append(Limit(_("Your level"), alert.level))
    days = assessment.first, int(assessment.cleaned.reported.days[-1])
    period, subject = say.period(*map(date.fromordinal, days)), capitalised(phrases.subject(rows))
    title = _("{subject} from {period}", subject=subject, period=period)
    return Chart(title, DATES, phrases.level_axis(rows), marks, sentences(*notes, *remarks))


def trend_marks(rows: Results, estimate: GrowthEstimate) -> list[Mark]:
    fitted, low, high = estimate.curve
    drawn = np.isfinite(fitted)
    high = np.minimum(high, ROOM_FOR_ODD_ROWS * max(rows.levels.max(), np.nanmax(fitted)))
    return [
        Band(_("The trend's 95% interval"), rows.dates[drawn], low[drawn], high[drawn]),
        Line(_("Trend"), rows.dates, fitted),
    ]


def result_marks(
    assessment: Assessment, first: float, top: float = math.inf
) -> tuple[list[Mark], list[str]]:
    """The points from the `first` day on, and notes on them. None is drawn above the `top`."""
    rows, flags = assessment.usable.between(first, assessment.today), assessment.cleaned.flags
    as_reported = rows.levels * rows.completeness
    name = _("Reported") if rows.kind == "cases" else _("Measured")
    marks: list[Mark] = [
        Points(name, rows.dates, np.where(as_reported > top, np.nan, as_reported), "reference")
    ]
    completed = rows.where(np.abs(rows.completeness - 1) > 1 - NEARLY_COMPLETE)
    if len(completed):
        marks.append(Points(_("Completed"), completed.dates, completed.levels, "main", "ring"))

    every_row, notes = assessment.cleaned.reported.between(first, assessment.today), []
    room = min(top, ROOM_FOR_ODD_ROWS * rows.levels.max(initial=0) or math.inf)
    aside = every_row.where(np.isin(every_row.days, days_of(flags, Treatment.SET_ASIDE)))
    if len(aside):
        heights = np.clip(np.nan_to_num(aside.amounts / np.maximum(aside.exposure, 1e-9)), 0, None)
        if np.any(heights > room):
            notes.append(_("Some rows that were set aside lie higher than drawn."))
        marks.append(
            Points(_("Set aside"), aside.dates, np.minimum(heights, room), "contrast", "down")
        )
    doubted = rows.where(
        np.isin(rows.days, days_of(flags, Treatment.DOUBTED, Treatment.PUT_BACK))
        | _took_others(assessment, rows)
    )
    if len(doubted):
        heights = np.minimum(doubted.levels, top)
        marks.append(Points(_("Flagged, but used"), doubted.dates, heights, "third", "up"))
    return marks, notes


def incomplete_span(assessment: Assessment) -> list[Mark]:
    first = assessment.first_incomplete_day
    if first is None:
        return []
    last, period = assessment.cleaned.reported.days[-1], assessment.usable.period
    start = max(first - period // 2 - (first == last and period == 1), assessment.first)
    return [Span(_("Reports are still coming in"), *as_dates([start, last]))]


def _took_others(assessment: Assessment, rows: Results) -> np.ndarray:
    """The rows that cover a flagged day, which was joined to them."""
    joined = days_of(assessment.cleaned.flags, Treatment.JOINED)
    takers = np.searchsorted(rows.days, joined[joined >= rows.days[0]] if len(rows) else [])
    return np.isin(np.arange(len(rows)), takers)


def _notes(assessment: Assessment, estimate: GrowthEstimate) -> list[str]:
    notes = []
    if estimate.dispersion > 1:
        wider = say.number(math.sqrt(estimate.dispersion))
        notes.append(
            _(
                "Counts scatter more than chance, so intervals are {factor} times as wide.",
                factor=wider,
            )
        )
    if measured(assessment.window).has_weekday_levels:
        notes.append(_("The trend allows for each weekday's own level of reporting."))
    if not assessment.window.are_counts and not assessment.window.amounts.all():
        notes.append(_("The trend takes a result of nothing as half of the lowest one above zero."))
    return notes


def _top(high: Floats, estimate: GrowthEstimate | None) -> float:
    """Days of very few tests would set the scale, and are left off it."""
    usual = max(float(np.median(high)), np.nanmax(estimate.curve[0]) if estimate else 0)
    return float(3 * usual)


def _whiskers(dates: np.ndarray, low: Floats, high: Floats) -> Line:
    """One line for all, broken after each date."""
    ends = np.column_stack([low, high, np.full(len(dates), np.nan)]).ravel()
    return Line(_("Each result's 95% interval"), np.repeat(dates, 3), ends, "reference")
