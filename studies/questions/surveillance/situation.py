"""From a situation to the feedback loop's parameters."""

from language import _, sentences
from studies.outputs import wording as say
from studies.shared.regular_testing import FALSE_POSITIVE_RATES
from studies.situation import random_tests
from studies.situation.derivation import CURRENCY, INTENSIVE_CARE, POPULATION, SPREAD, Derivation
from studies.situation.facts import Facts

USES = POPULATION | CURRENCY | SPREAD | INTENSIVE_CARE
USES |= {"prevalence", "imports_per_100k", "lab_capacity_per_100k", "failure_rate"}


def from_situation(facts: Facts) -> Derivation:
    values = random_tests.feedback_values(facts) | {
        **facts.take("imports_per_100k", "test_price", "currency"),
        "tests_per_day": random_tests.sample_size(facts),
        "initial_growth": max(facts.growth, 0),
        "symptomatic_delay_days": random_tests.symptomatic_delay_days(facts),
        "sensitivity": round(1 - facts.given.failure_rate, 10),
        "false_positive_rate": FALSE_POSITIVE_RATES["laboratory"],
    }
    rate, share = say.percent(facts.growth), say.percent(facts.icu_share_of_infected)
    growth = _("Infections grow by {rate} a day, from R and the generation time.", rate=rate)
    if facts.growth <= 0:
        growth = _("Infections do not grow now. Set the growth that you expect after reopening.")
    icu = _("{share} of the infected need intensive care.", share=share)
    icu = sentences(icu, _("The triggers read the test results."))
    notes = [growth, icu, random_tests.SAMPLE_NOTE, random_tests.DELAY_NOTE]
    misfit = random_tests.no_steering(facts)
    return Derivation(values, USES, notes, misfit, lab_capacity=facts.lab_capacity)
