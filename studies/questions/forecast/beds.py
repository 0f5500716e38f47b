"""The beds that the admissions keep in use, so far and ahead."""

from typing import NamedTuple

import numpy as np

from language import _, sentences
from models.forecasting._beds import beds_in_use
from models.numerics import Floats
from studies.cleaning.results import WEEK
from studies.outputs import wording as say
from studies.outputs.calendar import as_dates
from studies.outputs.charts import Axis, Chart, Limit, Line, Mark
from studies.outputs.panels import Panel
from studies.outputs.report import KeyFigure, ReportPart, Section
from studies.outputs.results import COUNT, SHARE, Result
from studies.questions.forecast import phrases
from studies.questions.forecast.basis import Basis
from studies.questions.forecast.charts import FAN_LEVELS, WEEK_OF, WEEKS_SHOWN, fan, past_weeks
from studies.questions.forecast.findings import Ahead, Caution
from studies.questions.forecast.parameters import ForecastParameters

ENOUGH_BEDS = Result("beds_enough", _("Beds that suffice nine times in ten"), COUNT)
RESULTS = (
    Result("beds_now", _("Beds in use now"), COUNT),
    Result("beds_most", _("Most beds in use in four weeks"), COUNT),
    ENOUGH_BEDS,
    Result("chance_beds_exceeded", _("Chance of needing more beds than there are"), SHARE),
)


class Beds(NamedTuple):
    so_far: Floats  # at the end of each week
    ahead: Floats  # a row for each sampled course

    def chance_over(self, capacity: float) -> float:
        return float(np.mean(self.ahead.max(axis=1) > capacity))


def beds_of(p: ForecastParameters, basis: Basis) -> Beds | None:
    """None unless the file counts admissions, or the user's beds imply that it does."""
    counted = basis.rows.counted
    if not basis.rows.are_counts or not (
        counted == "admissions" or (p.beds and counted == "cases")
    ):
        return None
    totals = np.append(basis.checked.totals[:-2], basis.last_week)
    (known,) = np.nonzero(np.isfinite(totals))
    totals = np.interp(np.arange(known[0], len(totals)), known, totals[known])
    so_far = beds_in_use(totals, p.stay_days, at_first=totals[0] * p.stay_days / WEEK)
    return Beds(so_far, beds_in_use(basis.ahead.courses(), p.stay_days, so_far[-1]))


def against_capacity(p: ForecastParameters, basis: Basis, beds: Beds | None) -> str | None:
    if not (beds and p.beds) or basis.is_last_week_odd:
        return None
    found = Ahead.BEDS_ARE_FULL if beds.so_far[-1] > p.beds else Ahead.BEDS_FILL
    return found.say(beds=say.people(p.beds, 6), chance=phrases.chance(beds.chance_over(p.beds)))


def cautions(p: ForecastParameters, basis: Basis, beds: Beds | None) -> list[str]:
    if not p.beds or (beds and basis.rows.counted == "admissions"):
        return []
    return [(Caution.TAKEN_AS_ADMISSIONS if beds else Caution.NO_BEDS).say()]


def beds_part(p: ForecastParameters, basis: Basis, beds: Beds) -> ReportPart:
    quantiles, now = np.quantile(beds.ahead, FAN_LEVELS, axis=0).T, beds.so_far[-1]
    most, enough = np.quantile(np.maximum(beds.ahead.max(axis=1), now), [0.5, 0.9])
    shown = beds.so_far[-WEEKS_SHOWN:]
    marks: list[Mark] = [Line(_("So far"), past_weeks(basis, len(shown)), shown)]
    marks += fan(basis, now, quantiles)
    marks += [Limit(_("Your beds"), p.beds)] if p.beds else []
    note = sentences(
        _(
            "This is worked out from a mean stay of {days}, not counted.",
            days=say.days(p.stay_days),
        ),
        None if p.beds else _("Enter your beds to see the chance that they fill."),
    )
    chart = Chart(_("Beds in use at the end of each week"), WEEK_OF, Axis(_("Beds")), marks, note)
    figures = [
        KeyFigure(_("In use now"), say.people(now), _("by these patients"), key="beds-now"),
        KeyFigure(
            _("The busiest of the four weeks"), say.people(most), _("as expected"), key="beds-most"
        ),
        KeyFigure(_("To plan for"), say.people(enough), _("enough nine times in ten"), key="beds"),
    ]
    lead = _("Your counts are taken for new admissions, and not for patients in hospital.")
    low, middle, high = quantiles.T[::2]
    table = {
        "date": as_dates(basis.first_days + WEEK - 1),
        "beds": middle,
        "low": low,
        "high": high,
    }
    chance = beds.chance_over(p.beds) if p.beds else None
    return ReportPart(
        sections=[Section(_("How many beds will it take?"), [Panel("beds", chart)], lead, figures)],
        summary=dict(zip(RESULTS, (now, most, enough, chance), strict=True)),
        tables={"beds": table},
    )
