"""From a situation to the regions' parameters. Their growth rates can come only from counts."""

from language import _
from studies.outputs import wording as say
from studies.questions.regions.parameters import RegionsParameters
from studies.situation import random_tests
from studies.situation.derivation import INTENSIVE_CARE, POPULATION, SPREAD, Derivation
from studies.situation.facts import Facts

USES = POPULATION | SPREAD | INTENSIVE_CARE | {"prevalence", "lab_capacity_per_100k"}
SMALLEST_WITH_REGIONS = 100_000  # people


def from_situation(facts: Facts) -> Derivation:
    tests = random_tests.sample_size(facts, RegionsParameters.defaults()["regions"])
    misfit = random_tests.no_steering(facts)
    if facts.population < SMALLEST_WITH_REGIONS:
        misfit = f"A place of {say.people(facts.population, 3)} has no regions to govern apart."
    return Derivation(
        random_tests.feedback_values(facts) | {"tests_per_day": tests},
        USES,
        [random_tests.SAMPLE_NOTE.replace("a day,", "a day in each region,")],
        misfit,
        needs=_(
            "This needs your counts by region. Until you upload them, the regions are simulated."
        ),
    )
