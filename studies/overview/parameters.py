"""The home page's inputs: the situation, the user's data, and their own option."""

from dataclasses import replace
from datetime import date
from typing import Annotated, Any

from language import _
from studies.cleaning.parameters import INCOMPLETE_DAYS, ODD_ROWS, PutBack
from studies.inputs.declarations import Share, Text
from studies.inputs.late_reports import ReportRow
from studies.inputs.series import Region, RegionalRow, Row
from studies.outputs.origins import ILLUSTRATIVE
from studies.questions.forecast.parameters import ForecastParameters
from studies.questions.options.parameters import OptionsParameters
from studies.situation.parameters import Situation

OF_DATA, OF_OPTIONS = ForecastParameters.declarations(), OptionsParameters.declarations()
DATA = ("region", "series", "regional_series", "reports", "data_to", "incomplete_days", "put_back")


def _slider(name: str, label: str, **changes: Any) -> Any:
    return replace(OF_OPTIONS[name], label=label, **changes)


# fmt: off
class OverviewParameters(Situation):
    region: Annotated[str | None, Region(
        _("Your data"), public=None, main=True, blank=_("None"),
        help=_("Drop a file of admissions or cases anywhere on this page."),
    )] = None
    series: Annotated[tuple[Row, ...] | None, OF_DATA["series"]] = None
    regional_series: Annotated[tuple[RegionalRow, ...] | None, OF_DATA["regional_series"]] = None
    reports: Annotated[tuple[ReportRow, ...] | None, OF_DATA["reports"]] = None
    data_name: Annotated[str | None, Text(
        _("Name of the data"), group=ODD_ROWS, blank=_("Not given"),
        help=_("For the pages and the brief. An upload enters its file's name."),
    )] = None
    data_to: Annotated[date | None, replace(OF_DATA["data_to"], main=False, group=ODD_ROWS)] = None
    incomplete_days: Annotated[int | None, INCOMPLETE_DAYS] = None
    put_back: PutBack = ()
    reported_share: Annotated[float, Share(
        _("Infections that are counted as cases"), low=0.001, usual=(0.01, 1), scale="log",
        group=ODD_ROWS, origin=ILLUSTRATIVE, help=_("Only for a file of cases."),
    )] = 0.25

    tests_per_day: Annotated[float, _slider("tests_per_day", _("Random tests a day"))] = 15_000
    confidence: Annotated[float | None, _slider(
        "confidence", _("Certainty needed"), unit="",
        help=_("How clear a rise must be to start screening, in standard errors."),
    )] = 3
    interval_days: Annotated[float | None, _slider("interval_days", _("Screen every"))] = 7
    kappa: Annotated[float, _slider("kappa", _("Tests of the ill"))] = 0.5
    test: Annotated[str, OF_OPTIONS["test"]] = "rapid"
    tested_when_ill: Annotated[str, OF_OPTIONS["tested_when_ill"]] = "everyone"
    screened: Annotated[str, OF_OPTIONS["screened"]] = "everyone"
    screens_from: Annotated[float | None, OF_OPTIONS["screens_from"]] = None
    tracing: Annotated[str, OF_OPTIONS["tracing"]] = "usual"
    treatment: Annotated[bool, OF_OPTIONS["treatment"]] = False
    emergency_brake: Annotated[str, OF_OPTIONS["emergency_brake"]] = "full"
    # fmt: on

    @property
    def situation(self) -> Situation:
        """As entered, before any data."""
        return Situation.model_construct(None, **self.take(*Situation.model_fields))

    @property
    def has_data(self) -> bool:
        return bool(self.series or self.regional_series or self.reports)

    def take(self, *names: str) -> dict[str, Any]:
        return {name: getattr(self, name) for name in names}
