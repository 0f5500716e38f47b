"""The results as reported and as completed, with their trend: lately, and all of them so far."""

import math
from collections.abc import Iterator
from dataclasses import replace
from datetime import date

import numpy as np

from language import _, capitalised, sentences
from models.monitoring._growth import GrowthEstimate
from models.monitoring._hindsight import whole_curve
from models.numerics import Floats
from models.surveillance import trend_rule as rule
from studies.cleaning.flags import Cause, Flag, Treatment, days_of, grouped, stretches
from studies.cleaning.late_rows import NEARLY_COMPLETE
from studies.cleaning.results import WEEK, Results
from studies.outputs import wording as say
from studies.outputs.calendar import as_dates
from studies.outputs.charts import Axis, Band, Chart, Limit, Line, Mark, Points, Span, Table
from studies.outputs.panels import Panel
from studies.outputs.report import ReportPart, Section
from studies.questions.monitor import phrases
from studies.questions.monitor.assessment import Assessment, measured
from studies.questions.monitor.parameters import MonitorParameters
from studies.questions.monitor.verdict import Alert
from studies.shared.figures import R_EFF_AXIS, R_IS_ONE

DATES = Axis(_("Date"), kind="date")
ROOM_FOR_ODD_ROWS = 2.5  # times the highest usable result
MOST_ROWS, MOST_LISTED = 1500, 60
TREATMENTS = {
    Treatment.SET_ASIDE: _("Set aside"),
    Treatment.JOINED: _("Joined"),
    Treatment.COMPLETED: _("Completed"),
    Treatment.DOUBTED: _("Doubted"),
    Treatment.PUT_BACK: _("Put back"),
}
VAGUEST_RATE = 0.1  # with a larger standard error, the results cannot carry an R


def trend_chart(assessment: Assessment, alert: Alert | None) -> Chart:
    rows, estimate = assessment.window, assessment.estimate
    marks, notes = incomplete_span(assessment), [*_notes(rows, estimate)] if estimate else []
    top = math.inf
    if rows.has_tests and rows.are_counts and len(rows):
        low, high = rule.positivity_interval(rows.amounts, rows.tests)
        top = 3 * max(float(np.median(high)), np.nanmax(estimate.curve[0]) if estimate else 0)
        if (high > top).any():
            notes.append(_("Days with very few tests run off the top."))
        ends = np.column_stack([low, high, np.full(len(rows), np.nan)]).ravel()
        whiskers = np.repeat(rows.dates, 3), np.minimum(ends, top)  # one line, broken at each NaN
        marks.append(Line(_("Each result's 95% interval"), *whiskers, "reference"))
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
    heights = np.where(as_reported > top, np.nan, as_reported)
    marks: list[Mark] = [Points(name, rows.dates, heights, "reference")]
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
        heights = np.minimum(heights, room)
        marks.append(Points(_("Set aside"), aside.dates, heights, "contrast", "down"))
    is_doubted = np.isin(rows.days, days_of(flags, Treatment.DOUBTED, Treatment.PUT_BACK))
    if len(doubted := rows.where(is_doubted | _took_others(assessment, rows))):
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


def _notes(rows: Results, estimate: GrowthEstimate) -> Iterator[str]:
    if estimate.dispersion > 1:
        wider = say.number(math.sqrt(estimate.dispersion))
        yield _("Counts scatter more than chance, so intervals are {n} times as wide.", n=wider)
    if measured(rows).has_weekday_levels:
        yield _("The trend allows for each weekday's own level of reporting.")
    if not rows.are_counts and not rows.amounts.all():
        yield _("The trend takes a result of nothing as half of the lowest one above zero.")


def history(p: MonitorParameters, assessment: Assessment) -> ReportPart:
    """All the results so far, R over time, and the list of flagged rows."""
    rows = assessment.usable.where(slice(-MOST_ROWS, None))
    if len(rows) < 2:
        return ReportPart()
    days = np.minimum(rows.ends, assessment.now)
    levels, rates, errors = whole_curve(assessment.measurements[-MOST_ROWS:], days)
    rates[~(errors < VAGUEST_RATE) | (days < rows.days[0] + WEEK)] = np.nan
    r_eff, low, high = (p.r_eff_at(rates + shift * errors) for shift in (0, -1.96, 1.96))
    points, notes = result_marks(assessment, rows.days[0])
    marks = [*incomplete_span(assessment), *points, Line(_("Trend"), rows.dates, levels)]
    subject = capitalised(phrases.subject(rows))
    title = _("{subject} since {date}", subject=subject, date=phrases.on(rows.days[0]))
    chart = Chart(title, DATES, phrases.level_axis(rows), marks, sentences(*notes))
    is_longer = len(rows) > len(assessment.window)
    panels = [Panel("history", chart, either_scale=True, edition=2)] if is_longer else []
    if np.isfinite(r_eff).any():
        panels.append(Panel("r-over-time", _r_chart(assessment, days, r_eff, low, high), edition=2))
    table = {
        "date": rows.dates,
        "reported": rows.levels * rows.completeness,
        "completed": rows.levels,
        "trend": levels,
        "r_eff": r_eff,
        "r_eff_low": low,
        "r_eff_high": high,
    }
    sections = [Section(_("How did it get here?"), panels)] if panels else []
    return ReportPart(sections=sections + _flagged_rows(assessment), tables={"history": table})


def _r_chart(now: Assessment, days: Floats, r_eff: Floats, low: Floats, high: Floats) -> Chart:
    dates, is_known = as_dates(days), np.isfinite(r_eff)
    high = np.minimum(high, 1.5 * max(np.nanmax(r_eff), 1))
    runs = np.split(np.arange(len(days)), np.flatnonzero(np.diff(is_known)) + 1)
    bands = [run for run in runs if is_known[run[0]]]
    marks: list[Mark] = [
        Band(_("95% interval") if run is bands[0] else "", dates[run], low[run], high[run])
        for run in bands
    ]
    is_unsure = days + now.usable.period // 2 >= (now.first_incomplete_day or np.inf)
    marks.append(Line("R", dates, np.where(is_unsure, np.nan, r_eff)))
    if is_unsure.any():
        joint = np.append(is_unsure[1:], True)
        marks.append(Line(_("R from incomplete days"), dates[joint], r_eff[joint], "contrast"))
    note = _("Each R is of the results in the week before, whose infections were earlier still.")
    if not is_known.all():
        note = sentences(note, _("It is left out where they are too few."))
    title = _("R over time: above 1, the epidemic grows")
    return Chart(title, DATES, replace(R_EFF_AXIS, log=True, floor=0.1), [*marks, R_IS_ONE], note)


def _flagged_rows(assessment: Assessment) -> list[Section]:
    groups = grouped(flag for flag in assessment.cleaned.flags if flag.cause != Cause.LATE_REPORTS)
    runs = [run for group in groups for run in stretches(group, assessment.usable.period)]
    runs.sort(key=lambda run: -run[-1].day)
    rows = [_row(run[0], run[-1]) for run in runs[:MOST_LISTED]]
    cut = _("These are the latest {shown} of {total}.", shown=MOST_LISTED, total=len(runs))
    cut = cut if len(runs) > MOST_LISTED else ""
    note = sentences(_("To use one as it was reported, enter it under “Dates to put back”."), cut)
    header = [_("Dates"), _("What was done"), _("Why")]
    table = Table(_("Flagged rows, the latest first"), header, rows, note, note_on_paper=cut)
    return [Section(_("Which rows look odd?"), [Panel("flagged", table)], folded=True)] * bool(runs)


def _row(first: Flag, last: Flag) -> list[str]:
    days, year = say.short_period(first.date, last.date), str(last.date.year)
    dates = _("{dates} {year}", dates=days, year=year)
    return [dates, TREATMENTS[first.treatment], capitalised(last.reason)]
