"""What the user can change in the daily look at test results."""

from dataclasses import replace
from datetime import date
from typing import Annotated

from numpy.typing import ArrayLike

from intake.public import REACT_1
from language import _
from models.monitoring.generation import reproduction_numbers
from models.numerics import Floats
from models.surveillance.early_warning import GENERATION_DAYS
from studies.cleaning.parameters import INCOMPLETE_DAYS, ODD_ROWS, PutBack
from studies.inputs.declarations import Choice, Day, Duration, Number, Share
from studies.inputs.late_reports import ReportRow, Reports
from studies.inputs.parameters import Parameters
from studies.inputs.series import Region, RegionalRow, RegionalSeries, Row, Series
from studies.shared.parameters import COUNTRY
from studies.shared.random_testing import Confidence

ALERT, REPRODUCTION = _("A level to watch for"), _("From growth to R")

# fmt: off
PLACE = Region(
    _("Region"), main=True, blank=_("Simulated example"), public=REACT_1,
    help=_("From England's REACT-1 survey, or from your own tests, cases or wastewater."),
)


class MonitorParameters(Parameters):
    region: Annotated[str | None, PLACE] = None
    series: Annotated[tuple[Row, ...] | None, Series(
        _("Results"), blank=_("None"),
        help=_("Your own rows, each with a date and its tests and positives, cases or value."),
    )] = None
    regional_series: Annotated[tuple[RegionalRow, ...] | None, RegionalSeries(
        _("Results by region"), blank=_("None"), with_series=True,
        help=_("Such rows with a region each, for the table of regions."),
    )] = None
    reports: Annotated[tuple[ReportRow, ...] | None, Reports(
        _("Late reports"), blank=_("None"),
        help=_("What was added to each date on each later day, to complete the latest counts "
        "from."),
    )] = None
    data_from: Annotated[date | None, Day(
        _("Last change of policy"), main=True, blank=_("Not given"),
        help=_("One rate is fitted to the days since. Without a date, the fit follows any turn."),
    )] = None
    data_to: Annotated[date | None, Day(
        _("Results up to"), main=True, blank=_("Chosen from the data"),
        help=_("Move it back to see what was known then."),
    )] = None
    confidence: Confidence = 2

    alert_level: Annotated[float | None, Number(
        _("Alert level of cases or signal"), low=1e-6, high=1e20, slider=False, blank=_("None"),
        group=ALERT,
        help=_("In your file's unit, for one row: a day's cases, or a week's if it is weekly."),
    )] = None
    alert_positivity: Annotated[float | None, Share(
        _("Alert level of positivity"), low=1e-6, high=0.99, usual=(0.001, 0.5), scale="log",
        blank=_("None"), group=ALERT,
        help=_("The page says when it is reached, if the trend holds."),
    )] = None

    incomplete_days: Annotated[int | None, INCOMPLETE_DAYS] = None
    put_back: PutBack = ()
    country: Annotated[str | None, replace(
        COUNTRY, label=_("Holidays of"), blank=_("The region, if it is a country"), group=ODD_ROWS,
        help=_("Counts that fall short on its public holidays are set aside."),
    )] = None
    fit: Annotated[str | None, Choice(
        _("Fit"), blank=_("One rate only after a change of policy"), group=ODD_ROWS,
        options={
            "steady": _("One rate over all the days shown"),
            "local": _("The growth now, following any turn"),
        },
        help=_("The paper fits one rate."), source=_("Müller et al., Sec. VI"),
    )] = None

    generation_days: Annotated[float, Duration(
        _("Generation time"), low=1, high=30, usual=(2, 10), group=REPRODUCTION,
        help=_("The mean time from one infection to the next."), source=_("Müller et al., Sec. II"),
    )] = GENERATION_DAYS
    generation_sd_days: Annotated[float, Duration(
        _("Spread of the generation time"), low=0, high=30, usual=(0, 6),
        group=REPRODUCTION,
        help=_("Its standard deviation. The paper has none; with one, growth means a lower R."),
    )] = 0
    # fmt: on

    @property
    def fits_one_rate(self) -> bool:
        return self.fit == "steady" or (self.fit is None and self.data_from is not None)

    def r_eff_at(self, rates: ArrayLike) -> Floats:
        return reproduction_numbers(rates, self.generation_days, self.generation_sd_days)
