"""Warnings that several studies give, and the checks that raise them."""

import numpy as np

from language import Finding, _, sentences
from models.numerics import Floats
from studies.outputs.wording import decimals, people, percent

WATCH_INSTEAD = _("Watch wastewater, hospital admissions and the results of any regular testing.")
FEW_INFECTED = 30  # people; among fewer, chance matters more than the growth rate


class SharedCaution(Finding):
    MORE_TESTS_THAN_PEOPLE = _(
        "{tests} tests a day are more tests than people: there are only {people}."
    )
    FEW_INFECTED = _("At this prevalence, the number infected is {infected}.")
    FEW_IN_A_REGION = _(
        "At this prevalence, the number infected in a typical region is {infected}."
    )
    FRACTION_OF_A_PERSON = _(
        "By {day} fewer than one person is spreading it, so it would probably die out. The later "
        "wave grows from that fraction: read it as what a new import would start, at any date."
    )
    REAL_TESTS = _(
        "R is {after_latency} if tests see only the infectious, and {by_viral_load} by measured "
        "viral loads."
    )
    FASTER_THAN_THE_RULES = _(
        "The paper's rules let any measure cut growth to {fastest} a day at "
        "once, and a lockdown reverse it. At {growth} a day, that is hopeful."
    )


def if_within_population(tests_per_day: float | None, population: float | None) -> float | None:
    """The tests a day, or None if they are more than the people, which no page advises."""
    is_too_many = tests_per_day and population and tests_per_day > population
    return None if is_too_many else tests_per_day


def more_tests_than_people(
    tests_per_day: float, population: float | None, effect: str = _("The results assume it anyway.")
) -> list[str]:
    """A warning if the tests a day are more than the people, in a list that may be empty."""
    if population is None or tests_per_day <= population:
        return []
    counts = {"tests": people(tests_per_day, 4), "people": people(population, 4)}
    return [sentences(SharedCaution.MORE_TESTS_THAN_PEOPLE.say(**counts), effect)]


def few_infected(
    prevalence: float, population: float | None, per_region: bool = False
) -> list[str]:
    """A warning if the prevalence is only a handful of people, in a list that may be empty."""
    if population is None or prevalence * population >= FEW_INFECTED:
        return []
    few = SharedCaution.FEW_IN_A_REGION if per_region else SharedCaution.FEW_INFECTED
    why = _("Among so few, chance decides whether infections grow, and the model leaves that out.")
    return [sentences(few.say(infected=people(prevalence * population)), why)]


def first_day_nobody_spreads(spreading: Floats, grows_afterwards: bool = False) -> int | None:
    """The first day with under one person spreading it, if a later wave rises from that."""
    rises_again = np.maximum.accumulate(spreading[::-1])[::-1] > 1
    (days,) = np.nonzero((spreading < 1) & (rises_again | grows_afterwards))
    return int(days[0]) if len(days) else None


def with_real_tests(after_latency: float, by_viral_load: float) -> str:
    """A whole sentence with two readings of R in Gorji's model, if its tests need virus to find."""
    return SharedCaution.REAL_TESTS.say(
        after_latency=decimals(after_latency), by_viral_load=decimals(by_viral_load)
    )


def faster_than_the_rules(growth: float, fastest_growth: float) -> list[str]:
    """A warning if the growth is beyond what the paper's measures are taken to reverse."""
    if growth <= fastest_growth:
        return []
    rates = {"fastest": percent(fastest_growth), "growth": percent(growth)}
    return [SharedCaution.FASTER_THAN_THE_RULES.say(**rates)]
