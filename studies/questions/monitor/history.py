"""All the results so far, R over time, and the list of flagged rows."""

from dataclasses import replace

import numpy as np

from language import _
from models.monitoring.generation import reproduction_numbers
from models.numerics import Floats
from studies.cleaning.flags import Cause, grouped, stretches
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
from studies.questions.monitor.estimate import fitted_rows, local_curve, needs_odds
from studies.questions.monitor.parameters import MonitorParameters
from studies.shared.figures import R_EFF_AXIS, R_IS_ONE

MOST_ROWS, MOST_LISTED = 1500, 60
VAGUEST_RATE = 0.1  # with a larger standard error, the results cannot carry an R


def history(p: MonitorParameters, look: Look) -> ReportPart:
    assessment = look.assessment
    rows = assessment.usable.where(slice(-MOST_ROWS, None))
    if len(rows) < 2:
        return ReportPart()
    days = np.minimum(rows.ends, assessment.now)
    levels, rates, errors = _curve_through(assessment, days)
    rates[~(errors < VAGUEST_RATE) | (days < rows.days[0] + WEEK)] = np.nan
    r_eff, low, high = (
        reproduction_numbers(rates + shift * errors, p.generation_days, p.generation_sd_days)
        for shift in (0, -1.96, 1.96)
    )
    points, notes = result_marks(assessment, rows.days[0])
    marks = [*incomplete_span(assessment), *points, Line(_("Trend"), rows.dates, levels)]
    title = f"{phrases.subject(rows)} since {phrases.on(rows.days[0])}"
    chart = Chart(title, DATES, phrases.level_axis(rows), marks, " ".join(notes))
    panels = [Panel("history", chart, either_scale=True, edition=2)] * (
        len(rows) > len(assessment.window)
    )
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
    sections = [
        *[Section(_("How did it get here?"), panels)] * bool(panels),
        *_flagged_rows(assessment),
    ]
    return ReportPart(sections=sections, tables={"history": table})


def _curve_through(assessment: Assessment, days: Floats) -> tuple[Floats, Floats, Floats]:
    """The level, the growth and its error for each row, blended from overlapping local fits."""
    rows = assessment.usable.where(slice(-len(days), None))
    sums, weights, end = np.zeros((3, len(rows))), np.zeros(len(rows)), len(rows)
    while end > 0:
        part = fitted_rows(rows.where(slice(end)))
        places = np.searchsorted(rows.days, part.days)
        as_odds = assessment.as_odds if end == len(rows) else needs_odds(part)
        if curve := local_curve(part, days[places], as_odds):
            levels = curve.levels[: len(part)]
            found = np.array([levels, curve.rates[len(part) :], curve.rate_errors[len(part) :]])
            # A fit is surest in its middle, and its level is that of its last era.
            weight = np.bartlett(len(part) + 2)[1:-1]
            weight *= np.where(part.eras == part.eras[-1], 1, 1e-6)
            sums[:, places] += weight * found
            weights[places] += weight
        end = 0 if 0 in places else end - max(1, len(part) // 2)
    levels, rates, errors = sums / np.where(weights > 0, weights, np.nan)
    return np.where(weights > 1e-4, levels, np.nan), rates, errors


def _r_chart(
    assessment: Assessment, days: Floats, r_eff: Floats, low: Floats, high: Floats
) -> Chart:
    dates, is_known = as_dates(days), np.isfinite(r_eff)
    high = np.minimum(high, 1.5 * max(np.nanmax(r_eff), 1))
    runs = np.split(np.arange(len(days)), np.flatnonzero(np.diff(is_known)) + 1)
    bands = [run for run in runs if is_known[run[0]]]
    marks: list[Mark] = [
        Band("95% interval" if run is bands[0] else "", dates[run], low[run], high[run])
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
    note += " It is left out where they are too few." * (not is_known.all())
    title = _("R over time: above 1, the epidemic grows")
    return Chart(title, DATES, replace(R_EFF_AXIS, log=True, floor=0.1), [*marks, R_IS_ONE], note)


def _flagged_rows(assessment: Assessment) -> list[Section]:
    groups = grouped(flag for flag in assessment.cleaned.flags if flag.cause != Cause.LATE_REPORTS)
    runs = [run for group in groups for run in stretches(group, assessment.usable.period)]
    runs.sort(key=lambda run: -run[-1].day)
    rows = [
        [
            f"{say.short_period(run[0].date, run[-1].date)} {run[-1].date.year}",
            run[0].treatment.capitalize(),
            run[-1].reason[0].upper() + run[-1].reason[1:],
        ]
        for run in runs[:MOST_LISTED]
    ]
    cut = f"These are the latest {MOST_LISTED} of {len(runs):,}." * (len(runs) > MOST_LISTED)
    note = f"To use one as it was reported, enter it under “Dates to put back”. {cut}".strip()
    table = Table(
        _("Flagged rows, the latest first"),
        [_("Dates"), _("What was done"), _("Why")],
        rows,
        note,
        note_on_paper=cut,
    )
    return [Section(_("Which rows look odd?"), [Panel("flagged", table)], folded=True)] * bool(runs)
