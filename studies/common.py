"""Parameters and phrases that mean the same in several studies."""

import math
from dataclasses import replace
from datetime import date
from typing import Annotated, Any

import numpy as np

from models.numerics import Floats
from studies.core.charts import Axis, Limit
from studies.core.declarations import Day, Number, Text
from studies.core.report import KeyFigure
from studies.core.wording import decimals, number, people, trend

PLACE, MONEY, SIMULATION = "The place", "Prices", "The simulation"

R_EFF_AXIS = Axis("Reproduction number (R_eff)")
R_IS_ONE = Limit("R = 1", 1)
WATCH_INSTEAD = "Watch wastewater, hospital admissions and the results of any regular testing."
FEW_INFECTED = 30  # people; among fewer, chance matters more than the growth rate

POPULATION = Number(
    "Population", unit="people", low=100, high=1e10, scale="log", usual=(1e4, 1e10), group=PLACE,
    help="Everyone who lives in the area.",
)  # fmt: skip
Population = Annotated[float, POPULATION]
PopulationIfKnown = Annotated[float | None, replace(
    POPULATION, blank="Not given", help="Only to check the tests against the people to be tested.",
)]  # fmt: skip
ICU_BEDS = Number(
    "Intensive care beds", unit="per 100,000", low=0.1, high=500, usual=(1, 50), group=PLACE,
    help="Beds that can go to this epidemic.",
)  # fmt: skip
TestPrice = Annotated[float, Number(
    "Price of a test", low=0, high=1e7, usual=(0, 200), group=MONEY,
    help="Swab, laboratory and staff. The default is illustrative: enter your own.",
)]  # fmt: skip
Currency = Annotated[str, Text(
    "Currency", longest=12, group=MONEY, help="Only a label: nothing is converted.",
)]  # fmt: skip
Horizon = Annotated[int, Number(
    "Days simulated", unit="days", low=10, high=1825, usual=(30, 1095), whole=True,
    group=SIMULATION, help="How far the charts and the totals look ahead.",
)]  # fmt: skip
StartDate = Annotated[date | None, Day(
    "Date of day 0", blank="Count in days", group=SIMULATION,
    help="Turns the charts' days into dates.",
)]  # fmt: skip
Seed = Annotated[int, Number(
    "Random seed", low=0, high=2**32 - 1, whole=True, slider=False, group=SIMULATION,
    help="The same seed gives the same runs. Change it to see how much is chance.",
)]  # fmt: skip


def money(amount: float, currency: str) -> str:
    return f"{currency} {number(amount)}"


def at_price(p: Any) -> str:
    """For any parameters with a `test_price` and a `currency`."""
    price = f"{p.currency} {number(p.test_price, 6)}"
    return f"at an illustrative {price} a test" if _has_default_price(p) else f"at {price} a test"


def tests_figure(p: Any, tests_per_day: float) -> KeyFigure:
    cost = money(tests_per_day * p.test_price, p.currency)
    aside = "(illustrative)" if _has_default_price(p) else "a day"
    return KeyFigure("Tests a day", people(tests_per_day), f"{cost} {aside}", key="tests")


def _has_default_price(p: Any) -> bool:
    return bool(p.test_price == p.defaults()["test_price"])


def r_eff_figure(r_eff: float) -> KeyFigure:
    meaning = {
        "shrinking": "under 1: the epidemic shrinks",
        "level": "near 1: about level",
        "growing": "over 1: the epidemic grows",
    }
    return KeyFigure("Reproduction number", decimals(r_eff), meaning[trend(r_eff)], key="r-eff")


def if_within_population(tests_per_day: float | None, population: float | None) -> float | None:
    """None where it comes to more than a test a day for everyone, which no page advises."""
    is_too_many = tests_per_day and population and tests_per_day > population
    return None if is_too_many else tests_per_day


def more_tests_than_people(
    tests_per_day: float, population: float | None, effect: str = "The results assume it anyway."
) -> list[str]:
    """The warning for such a setting, if it is one."""
    if population is None or tests_per_day <= population:
        return []
    return [
        f"{people(tests_per_day, 4)} tests a day are more tests than people: there are only "
        f"{people(population, 4)}. {effect}"
    ]


def few_infected(prevalence: float, population: float | None, where: str = "") -> list[str]:
    """The warning for a model of shares, in a place where the share is a handful of people."""
    if population is None or prevalence * population >= FEW_INFECTED:
        return []
    return [
        f"At this prevalence, the number infected{where} is {people(prevalence * population)}. "
        "Among so few, chance decides whether infections grow, and the model leaves that out."
    ]


def seeded_in(population: float) -> int:
    """First cases for “Mass testing”: its own 1,000 in 8.5 million, scaled down to a place."""
    return min(1000, math.ceil(population / 8500))


def first_day_nobody_spreads(spreading: Floats, grows_afterwards: bool = False) -> int | None:
    """The first day with under one person spreading it, if a later wave rises from that."""
    rises_again = np.maximum.accumulate(spreading[::-1])[::-1] > 1
    (days,) = np.nonzero((spreading < 1) & (rises_again | grows_afterwards))
    return int(days[0]) if len(days) else None


def from_a_fraction_of_a_person(when: str) -> str:
    return (
        f"By {when} fewer than one person is spreading it, so it would probably die out. The later "
        "wave grows from that fraction: read it as what a new import would start, at any date."
    )


def if_found_only_once_infectious(r_eff: float, consequence: str) -> str:
    return (
        "This takes a test that finds an infection from its first moment. If it does so only once "
        f"people are infectious, R is {decimals(r_eff)} and {consequence}."
    )
