"""What the user can change in the daily look at test results."""

from dataclasses import replace
from datetime import date
from typing import Annotated

from intake.public import REACT_1
from models.surveillance.early_warning import GENERATION_DAYS
from studies.cleaning.parameters import INCOMPLETE_DAYS, ODD_ROWS, PutBack
from studies.inputs.declarations import Choice, Day, Number, Share
from studies.inputs.late_reports import ReportRow, Reports
from studies.inputs.parameters import Parameters
from studies.inputs.series import Region, RegionalRow, RegionalSeries, Row, Series
from studies.shared.parameters import COUNTRY
from studies.shared.random_testing import Confidence

ALERT, REPRODUCTION = "A level to watch for", "From growth to R"

# fmt: off
PLACE = Region(
    "Region", main=True, blank="Simulated example", public=REACT_1,
    help="From England's REACT-1 survey, or from your own tests, cases or wastewater.",
)


class MonitorParameters(Parameters):
    region: Annotated[str | None, PLACE] = None
    series: Annotated[tuple[Row, ...] | None, Series(
        "Results", blank="None",
        help="Your own rows, each with a date and its tests and positives, cases or value.",
    )] = None
    regional_series: Annotated[tuple[RegionalRow, ...] | None, RegionalSeries(
        "Results by region", blank="None", with_series=True,
        help="Such rows with a region each, for the table of regions.",
    )] = None
    reports: Annotated[tuple[ReportRow, ...] | None, Reports(
        "Late reports", blank="None",
        help="What was added to each date on each later day, to complete the latest counts from.",
    )] = None
    data_from: Annotated[date | None, Day(
        "Last change of policy", main=True, blank="Not given",
        help="One rate is fitted to the days since. Without a date, the fit follows any turn.",
    )] = None
    data_to: Annotated[date | None, Day(
        "Results up to", main=True, blank="Chosen from the data",
        help="Move it back to see what was known then.",
    )] = None
    confidence: Confidence = 2

    alert_level: Annotated[float | None, Number(
        "Alert level of cases or signal", low=1e-6, high=1e20, slider=False, blank="None",
        group=ALERT,
        help="In your file's unit, for one row: a day's cases, or a week's if it is weekly.",
    )] = None
    alert_positivity: Annotated[float | None, Share(
        "Alert level of positivity", low=1e-6, high=0.99, usual=(0.001, 0.5), scale="log",
        blank="None", group=ALERT, help="The page says when it is reached, if the trend holds.",
    )] = None

    incomplete_days: Annotated[int | None, INCOMPLETE_DAYS] = None
    put_back: PutBack = ()
    country: Annotated[str | None, replace(
        COUNTRY, label="Holidays of", blank="The region, if it is a country", group=ODD_ROWS,
        help="Counts that fall short on its public holidays are set aside.",
    )] = None
    fit: Annotated[str | None, Choice(
        "Fit", blank="One rate only after a change of policy", group=ODD_ROWS,
        options={
            "steady": "One rate over all the days shown",
            "local": "The growth now, following any turn",
        },
        help="The paper fits one rate.", source="Müller et al., Sec. VI",
    )] = None

    generation_days: Annotated[float, Number(
        "Generation time", unit="days", low=1, high=30, usual=(2, 10), group=REPRODUCTION,
        help="The mean time from one infection to the next.", source="Müller et al., Sec. II",
    )] = GENERATION_DAYS
    generation_sd_days: Annotated[float, Number(
        "Spread of the generation time", unit="days", low=0, high=30, usual=(0, 6),
        group=REPRODUCTION,
        help="Its standard deviation. The paper has none; with one, growth means a lower R.",
    )] = 0
    # fmt: on

    @property
    def fits_one_rate(self) -> bool:
        return self.fit == "steady" or (self.fit is None and self.data_from is not None)
