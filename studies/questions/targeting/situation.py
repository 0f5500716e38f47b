"""From a situation to the agent model's parameters."""

import math

from language import _
from studies.outputs import wording as say
from studies.questions.targeting.parameters import HIGHEST_R0, REAL_TOWN
from studies.shared.pathogens import SHAPE_NAMES
from studies.shared.regular_testing import FALSE_POSITIVE_RATES
from studies.situation.derivation import LOAD, POPULATION, SPREAD, Derivation
from studies.situation.facts import Facts

USES = POPULATION | SPREAD | LOAD | {"prevalence", "participation", "lab_capacity_per_100k"}
USES |= {"result_delay_days", "failure_rate", "imports_per_100k"}
MOST_PEOPLE, TRIALS = 20_000, 12  # which take a few seconds
LARGEST_TESTED_SHARE = 0.05  # a day: with more, tests are hardly scarce
TRACED_PER_100K, FEWEST_TRACED = 50, 5  # cases a day; illustrative
DAYS_TO_SEEK_A_TEST = 1  # from the first symptoms; illustrative


def from_situation(facts: Facts) -> Derivation:
    given = facts.given
    people = min(round(facts.population), MOST_PEOPLE)
    tested_share = min(given.lab_capacity_per_100k / 100_000, LARGEST_TESTED_SHARE)
    traced = max(round(TRACED_PER_100K * people / 100_000), FEWEST_TRACED)
    wait = math.floor(given.result_delay_days + 0.5)
    values = {
        **REAL_TOWN,
        **{name: getattr(given, name) for name in SHAPE_NAMES},
        "pathogen": given.pathogen,
        "generation_days": facts.generation_days,
        "population": people,
        "initial_infected": max(round(given.prevalence * people), 1),
        "imports_per_day": say.rounded(given.imports_per_100k * people / 100_000, 6),
        "tests_per_day": math.ceil(round(tested_share * people, 6)),
        "traced_cases_per_day": traced,
        "quarantine_success": given.participation,
        **facts.spread(HIGHEST_R0),
        "asymptomatic_share": round(1 - facts.pathogen.symptomatic_share, 6),
        "false_negative_rate": given.failure_rate,
        "false_positive_rate": FALSE_POSITIVE_RATES["laboratory"],
        "result_delay_days": wait,
        "symptom_delay_days": DAYS_TO_SEEK_A_TEST + wait,
        "trials": TRIALS,
    }
    notes = [
        _("The tests are what the laboratories can do, for up to a twentieth of the people a day."),
        _(
            "Every case with symptoms is found, a day later than a result takes. It uses a test if "
            "one is left, but does not depend on it."
        ),
    ]
    if wait != given.result_delay_days:
        days = say.days(wait)
        notes.append(_("The model counts whole days, so a result takes {days}.", days=days))
    caution = _(
        "It starts from a made-up town of {people}, with {share} of contacts known and {cases} "
        "cases traced a day. These can change the answer: enter yours.",
        people=people,
        share=say.percent(values["known_contact_share"]),
        cases=traced,
    )
    return Derivation(values, USES, notes, caution=caution)
