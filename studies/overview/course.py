"""The model's course in the unit of the user's counts, joined on to them and to their forecast."""

from collections.abc import Mapping

import numpy as np

from language import _, capitalised
from models.numerics import Floats
from models.options.outcomes import DailyCourse, course_of
from studies.cleaning.results import WEEK
from studies.outputs.calendar import as_dates
from studies.outputs.charts import Axis, Band, Chart, Mark, Points
from studies.overview.findings import FourWeeks
from studies.overview.measured import Measured
from studies.questions.forecast import phrases
from studies.questions.monitor.phrases import subject
from studies.questions.options.charts import drawn_options, option_lines
from studies.questions.options.ranking import NOTHING, Ranking

WEEKS_BEFORE, FOUR_WEEKS = 12, 28
NEGLIGIBLE = 0.05  # of the highest week, after which the chart ends
MIDDLE_HALF = np.array([0.25, 0.75])  # of the forecast, outside which the model differs from it


def can_be_joined(measured: Measured) -> bool:
    return bool(measured.last_week > 0)


def _as_counted(measured: Measured, course: DailyCourse) -> Floats:
    """The week up to each day, from the last day of the data on."""
    are_severe = measured.basis.rows.counted in ("admissions", "deaths")
    weekly = course.weekly_admissions if are_severe else course.weekly_infections
    return np.asarray(weekly * measured.last_week / max(weekly[0], 1e-12))


def against_the_forecast(measured: Measured, ranking: Ranking) -> str:
    """Which to believe, if they differ."""
    if measured.basis.declined or not can_be_joined(measured):
        return ""
    unchecked = course_of(ranking.setting.epidemic, ranking.policies[NOTHING])
    model = _as_counted(measured, unchecked)[FOUR_WEEKS]
    low, high = measured.basis.ahead.quantiles(MIDDLE_HALF)[-1]
    if low <= model <= high:
        return ""
    found = FourWeeks.HIGHER if model > high else FourWeeks.LOWER
    rows, forecast = measured.basis.rows, measured.basis.ahead.medians[-1]
    return found.say(model=phrases.amount(model, rows), forecast=phrases.amount(forecast, rows))


def joined_course(
    measured: Measured, ranking: Ranking, courses: Mapping[str, DailyCourse]
) -> Chart:
    basis = measured.basis
    totals = basis.checked.totals[:-1][-WEEKS_BEFORE:]
    ends = basis.last_day + WEEK * np.arange(1 - len(totals), 5)
    marks: list[Mark] = [Points(_("Your data"), as_dates(ends[:-4]), totals, "fourth")]
    if not basis.declined:
        ranges = basis.ahead.quantiles(np.array(phrases.NINE_IN_TEN))
        low, high = np.vstack([[measured.last_week] * 2, ranges]).T
        marks.append(Band(_("Forecast range"), as_dates(ends[-5:]), low, high, "fourth"))
    weekly = {option: _as_counted(measured, courses[option]) for option in drawn_options(ranking)}
    highest = np.max(list(weekly.values()), axis=0)
    last = np.flatnonzero(highest >= NEGLIGIBLE * highest.max())[-1]
    days = np.arange(min((last // FOUR_WEEKS + 2) * FOUR_WEEKS, len(highest)))
    marks += option_lines(ranking, as_dates(basis.last_day + days), lambda one: weekly[one][days])
    title = _("{subject} so far, and under each option", subject=capitalised(subject(basis.rows)))
    note = _("The lines are the model's means. They compare options, and are no forecast.")
    return Chart(
        title, Axis(_("Week up to"), kind="date"), phrases.weekly_axis(basis.rows), marks, note
    )
