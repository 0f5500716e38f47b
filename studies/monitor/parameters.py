"""What the user can change in the daily look at test results."""

from datetime import date
from typing import Annotated

from intake.public import REACT_1
from models.surveillance.early_warning import GENERATION_DAYS
from studies.core.declarations import Day, Number
from studies.core.parameters import Parameters
from studies.core.series import Region, RegionalRow, RegionalSeries, Row, Series
from studies.surveillance.parameters import Confidence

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
    data_from: Annotated[date | None, Day(
        "Last change of policy", main=True, blank="Chosen from the data",
        help="Earlier days are left out.",
    )] = None
    data_to: Annotated[date | None, Day(
        "Results up to", main=True, blank="Chosen from the data",
        help="Move it back to see what was known then.",
    )] = None
    confidence: Confidence = 2
    generation_days: Annotated[float, Number(
        "Generation time", unit="days", low=1, high=30, usual=(2, 10),
        help="From one infection to the next. It turns the growth rate into R.",
        source="Müller et al., Sec. II",
    )] = GENERATION_DAYS
# fmt: on
