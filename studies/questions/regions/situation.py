"""From a situation to the regions' parameters. Their growth rates can come only from counts."""

from language import _
from studies.outputs import wording as say
from studies.questions.regions.parameters import RegionsParameters
from studies.situation import random_tests
from studies.situation.derivation import INTENSIVE_CARE, POPULATION, SPREAD, Derivation, Reason
from studies.situation.facts import Facts

USES = POPULATION | SPREAD | INTENSIVE_CARE | {"prevalence", "lab_capacity_per_100k"}
SMALLEST_WITH_REGIONS = 100_000  # people
SAMPLE_NOTE = _(
    "The sample starts at what finds {count} positives a day in each region, within the "
    "laboratories' capacity and a tenth of the people.",
    count=random_tests.WANTED_POSITIVES,
)
NEEDS = Reason(
    _("This needs your counts by region."), _("Until you upload them, the regions are simulated.")
)


def from_situation(facts: Facts) -> Derivation:
    tests = random_tests.sample_size(facts, RegionsParameters.defaults()["regions"])
    misfit = random_tests.no_steering(facts)
    if facts.population < SMALLEST_WITH_REGIONS:
        people = say.people(facts.population, 3)
        misfit = _("A place of {people} has no regions to govern apart.", people=people)
    values = random_tests.feedback_values(facts) | {"tests_per_day": tests}
    return Derivation(values, USES, [SAMPLE_NOTE], misfit, needs=NEEDS)
