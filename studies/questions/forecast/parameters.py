"""What the user can change in the forecast."""

from dataclasses import replace
from datetime import date
from typing import Annotated

from intake.public import JOHNS_HOPKINS
from language import _
from studies.cleaning.parameters import INCOMPLETE_DAYS, PutBack
from studies.inputs.declarations import Duration, Number, Text
from studies.inputs.late_reports import ReportRow
from studies.inputs.parameters import Parameters
from studies.inputs.series import Region, RegionalRow, Row
from studies.outputs.origins import ILLUSTRATIVE
from studies.questions.monitor.parameters import MonitorParameters

AS_IN_MONITOR = MonitorParameters.declarations()
BEDS, HUB = _("Hospital beds"), _("For a forecast hub")

# fmt: off
PLACE = Region(
    _("Region"), main=True, blank=_("Simulated example"), public=JOHNS_HOPKINS,
    help=_("From your own admissions or cases, or from the Johns Hopkins file."),
)


class ForecastParameters(Parameters):
    region: Annotated[str | None, PLACE] = None
    series: Annotated[tuple[Row, ...] | None, replace(
        AS_IN_MONITOR["series"],
        help=_("Your own daily or weekly rows, with earlier years if you have them."),
    )] = None
    regional_series: Annotated[tuple[RegionalRow, ...] | None, replace(
        AS_IN_MONITOR["regional_series"],
        help=_("Such rows with a region each. The forecast learns from them, and gives each its "
        "own."),
    )] = None
    reports: Annotated[tuple[ReportRow, ...] | None, AS_IN_MONITOR["reports"]] = None
    data_to: Annotated[date | None, AS_IN_MONITOR["data_to"]] = None
    alert_level: Annotated[float | None, Number(
        _("Level to watch for"), low=1e-6, high=1e20, slider=False, main=True, blank=_("None"),
        help=_("A week's total, or its mean for a rate. The page gives the chance of passing it."),
    )] = None

    beds: Annotated[float | None, Number(
        _("Beds for these patients"), low=1, high=1e8, slider=False, blank=_("Not given"),
        group=BEDS, help=_("Those that other patients leave free. Your counts must be admissions."),
    )] = None
    stay_days: Annotated[float, Duration(
        _("Length of stay"), low=1, high=60, usual=(2, 20), plausible=(3, 8), group=BEDS,
        origin=ILLUSTRATIVE, help=_("The mean time from admission to discharge."),
    )] = 5

    incomplete_days: Annotated[int | None, INCOMPLETE_DAYS] = None
    put_back: PutBack = ()
    country: Annotated[str | None, AS_IN_MONITOR["country"]] = None

    hub_target: Annotated[str | None, Text(
        _("The hub's name for the target"), blank=_("From what is counted"), group=HUB,
        help=_("Such as “wk inc flu hosp”."),
    )] = None
    hub_location: Annotated[str | None, Text(
        _("The hub's code for the place"), blank=_("The region's name"), group=HUB,
        help=_("Such as “48” for Texas."),
    )] = None
    # fmt: on
