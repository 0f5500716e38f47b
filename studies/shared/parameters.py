"""The place, prices and simulation settings that several studies take."""

import math
from dataclasses import replace
from datetime import date
from typing import Annotated

from intake.countries import countries
from language import _
from studies.inputs.declarations import Choice, Day, Duration, Headcount, Number, Text
from studies.inputs.money import Money
from studies.outputs.origins import ILLUSTRATIVE

PLACE, MONEY, SIMULATION = _("The place"), _("Prices"), _("The simulation")


POPULATION = Headcount(
    _("Population"), low=100, high=1e10, scale="log", usual=(1e4, 1e10), prefers_whole=True,
    group=PLACE, help=_("Everyone who lives in the area."),
)  # fmt: skip
Population = Annotated[float, POPULATION]
PopulationIfKnown = Annotated[float | None, replace(
    POPULATION, blank=_("Not given"),
    help=_("Only to check the tests against the people to be tested."),
)]  # fmt: skip
ICU_BEDS = Number(
    _("Intensive care beds"), unit=_("per 100,000"), low=0.1, high=500, usual=(1, 50), group=PLACE,
    help=_("Beds that can go to this epidemic."),
)  # fmt: skip
TEST_PRICE = Money(
    _("Price of a test"), low=0, high=1e7, usual=(0, 200), group=MONEY,
    help=_("Swab, laboratory and staff."), origin=ILLUSTRATIVE,
)  # fmt: skip
TestPrice = Annotated[float, TEST_PRICE]
CURRENCY = Text(
    _("Currency"), longest=12, group=MONEY, help=_("Only a label: nothing is converted.")
)
Currency = Annotated[str, CURRENCY]
Horizon = Annotated[int, Duration(
    _("Days simulated"), low=10, high=1825, usual=(30, 1095), whole=True,
    group=SIMULATION, help=_("How far the charts and the totals look ahead."),
)]  # fmt: skip
StartDate = Annotated[date | None, Day(
    _("Date of day 0"), blank=_("Count in days"), group=SIMULATION,
    help=_("Turns the charts' days into dates."),
)]  # fmt: skip
Seed = Annotated[int, Number(
    _("Random seed"), low=0, high=2**32 - 1, whole=True, slider=False, group=SIMULATION,
    help=_("The same seed gives the same runs. Change it to see how much is chance."),
)]  # fmt: skip


def seeded_in(population: float) -> int:
    """The first cases in a place of this size: mass testing's 1,000 in 8.5 million, to scale."""
    return min(1000, math.ceil(population / 8500))


class CountryChoice(Choice):
    """A list that is too long to recite in a message."""

    @property
    def allowed(self) -> str:
        return _('a country\'s two-letter code, such as "IE"')


COUNTRY = CountryChoice(
    _("Country"),
    options={code: country.name for code, country in countries().items()},
    blank=_("Not given"),
    help="",
)
