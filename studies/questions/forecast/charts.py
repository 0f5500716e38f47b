"""The fan: the weeks so far, the four ahead, and earlier years behind them."""

from collections.abc import Iterator

import numpy as np

from language import _, capitalised, ngettext
from models.forecasting._paths import YEAR
from models.numerics import Floats
from studies.cleaning.results import WEEK
from studies.outputs.calendar import as_dates
from studies.outputs.charts import Axis, Band, Chart, Limit, Line, Mark, Points, Role
from studies.questions.forecast import phrases
from studies.questions.forecast.basis import Basis
from studies.questions.monitor import phrases as monitor

FAN_LEVELS = np.array([0.05, 0.25, 0.5, 0.75, 0.95])
WEEKS_SHOWN, EARLIER_WEEKS_AHEAD = 20, 8
EARLIER_YEARS: tuple[Role, ...] = ("reference", "second", "third")
WEEK_OF = Axis(_("Week of"), kind="date")


def fan_chart(basis: Basis, level: float | None) -> Chart:
    subject = capitalised(monitor.subject(basis.rows))
    title, marks = _("{subject}, week by week", subject=subject), [*_earlier_years(basis)]
    if not basis.declined:
        title = _("{subject}, and the next four weeks", subject=subject)
        highest = max(basis.ahead.quantiles(0.95).max(), basis.ahead.now)
        marks += [Limit(_("Your level"), level)] if level and level < 3 * highest else []
    return Chart(title, WEEK_OF, phrases.weekly_axis(basis.rows), [*weekly_marks(basis), *marks])


def weekly_marks(basis: Basis, shown: int = WEEKS_SHOWN) -> list[Mark]:
    totals = basis.checked.totals[:-1][-shown:]
    marks: list[Mark] = [Line(_("So far"), past_weeks(basis, len(totals)), totals)]
    if basis.is_last_week_odd:
        odd = past_weeks(basis, 1), [basis.as_reported.last]
        marks.append(Points(_("Doubted"), *odd, "fourth", "down"))
    if basis.declined:
        return marks
    return [*marks, *fan(basis, basis.last_week, basis.ahead.quantiles(FAN_LEVELS))]


def fan(basis: Basis, start: float, quantiles: Floats) -> list[Mark]:
    """The weeks ahead at FAN_LEVELS, which open from the last week's `start`."""
    weeks = as_dates([basis.first_days[0] - WEEK, *basis.first_days])
    lowest, low, middle, high, highest = np.vstack([np.full(5, start), quantiles]).T
    return [
        Band(_("Nine times in ten"), weeks, lowest, highest, "contrast"),
        Band(_("Half of the time"), weeks, low, high, "contrast", strong=True),
        Line(_("Forecast"), weeks, middle, "contrast"),
    ]


def past_weeks(basis: Basis, count: int) -> np.ndarray:
    """The first days of so many last weeks."""
    return np.asarray(as_dates(basis.first_days[0] + WEEK * np.arange(-count, 0)))


def _earlier_years(basis: Basis) -> Iterator[Mark]:
    totals, ahead = basis.checked.totals[:-1], np.arange(-WEEKS_SHOWN, EARLIER_WEEKS_AHEAD)
    for years, role in enumerate(EARLIER_YEARS, start=1):
        places = len(totals) + ahead - round(YEAR * years)
        if np.isfinite(then := totals[places[places >= 0]]).sum() > 1:
            name = ngettext("A year before", "{count} years before", years)
            yield Line(name, as_dates(basis.first_days[0] + WEEK * ahead[places >= 0]), then, role)
