"""All the results so far, R over time, and the list of flagged rows."""

from dataclasses import replace
from datetime import date

import numpy as np

from language import _, capitalised, sentences
from models.monitoring._hindsight import whole_curve
from models.numerics import Floats
from studies.cleaning.flags import Cause, Treatment, grouped, stretches
from studies.cleaning.results import WEEK
from studies.outputs import wording as say
from studies.outputs.calendar import as_dates
from studies.outputs.charts import Band, Chart, Line, Mark, Table
from studies.outputs.panels import Panel
from studies.outputs.report import ReportPart, Section
from studies.questions.monitor import phrases
from studies.questions.monitor.assessment import Assessment
from studies.questions.monitor.chart import DATES, incomplete_span, result_marks
from studies.questions.monitor.data import Look
from studies.questions.monitor.parameters import MonitorParameters
from studies.shared.figures import R_EFF_AXIS, R_IS_ONE

MOST_ROWS, MOST_LISTED = 1500, 60
TREATMENTS = {
    Treatment.SET_ASIDE: _("Set aside"),
    Treatment.JOINED: _("Joined"),
    Treatment.COMPLETED: _("Completed"),
    Treatment.DOUBTED: _("Doubted"),
    Treatment.PUT_BACK: _("Put back"),
}
VAGUEST_RATE = 0.1  # with a larger standard error, the results cannot carry an R


def history(p: MonitorParameters, look: Look) -> ReportPart:
    assessment = look.assessment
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


def _r_chart(
    assessment: Assessment, days: Floats, r_eff: Floats, low: Floats, high: Floats
) -> Chart:
    dates, is_known = as_dates(days), np.isfinite(r_eff)
    high = np.minimum(high, 1.5 * max(np.nanmax(r_eff), 1))
    runs = np.split(np.arange(len(days)), np.flatnonzero(np.diff(is_known)) + 1)
    bands = [run for run in runs if is_known[run[0]]]
    marks: list[Mark] = [
        Band(_("95% interval") if run is bands[0] else "", dates[run], low[run], high[run])
        for run in bands
    ]
    is_unsure = days + assessment.usable.period // 2 >= (assessment.first_incomplete_day or np.inf)
    marks.append(Line("R", dates, np.where(is_unsure, np.nan, r_eff)))
    if is_unsure.any():
        is_joint = np.append(is_unsure[1:], True)
        marks.append(
            Line(_("R from incomplete days"), dates[is_joint], r_eff[is_joint], "contrast")
        )
    note = _(
        "Each day's R is of the results in the week before, whose infections were earlier still."
    )
    if not is_known.all():
        note = sentences(note, _("It is left out where they are too few."))
    title = _("R over time: above 1, the epidemic grows")
    return Chart(title, DATES, replace(R_EFF_AXIS, log=True, floor=0.1), [*marks, R_IS_ONE], note)


def _flagged_rows(assessment: Assessment) -> list[Section]:
    groups = grouped(flag for flag in assessment.cleaned.flags if flag.cause != Cause.LATE_REPORTS)
    runs = [run for group in groups for run in stretches(group, assessment.usable.period)]
    runs.sort(key=lambda run: -run[-1].day)
    rows = [
        [
            _dates(run[0].date, run[-1].date),
            TREATMENTS[run[0].treatment],
            capitalised(run[-1].reason),
        ]
        for run in runs[:MOST_LISTED]
    ]
    cut = _("These are the latest {shown} of {total}.", shown=MOST_LISTED, total=len(runs))
    cut = cut if len(runs) > MOST_LISTED else ""
    note = sentences(_("To use one as it was reported, enter it under “Dates to put back”."), cut)
    header = [_("Dates"), _("What was done"), _("Why")]
    table = Table(_("Flagged rows, the latest first"), header, rows, note, note_on_paper=cut)
    return [Section(_("Which rows look odd?"), [Panel("flagged", table)], folded=True)] * bool(runs)


def _dates(first: date, last: date) -> str:
    return _("{dates} {year}", dates=say.short_period(first, last), year=str(last.year))
