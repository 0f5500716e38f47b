"""Who should get the tests?"""

from dataclasses import replace
from functools import partial

from language import _
from studies.outputs.charts import Axis
from studies.questions.targeting import parameters
from studies.questions.targeting.batches import Watcher, advance, answer, infected_with_first_order
from studies.questions.targeting.parameters import REAL_TOWN, TargetingParameters
from studies.questions.targeting.situation import from_situation
from studies.study import MainResult, Preset, Study

PEOPLE_PER_WORK_UNIT = 100_000  # simulating so many people counts as one unit of `Study.work`

# The paper's results fit tests without false positives; see docs/models/targeting.md.
CITY = {"quarantine_success": 0.7, "false_positive_rate": 0}
REGION = CITY | {
    "population": 1_000_000,
    "initial_infected": 1000,
    "quarantine_success": 0.85,
    "false_negative_rate": 0.2,
}
TOWN = REAL_TOWN | {
    "known_contact_share": 0.75,
    "population": 20_000,
    "initial_infected": 10,
    "tests_per_day": 200,
    "traced_cases_per_day": 30,
    "imports_per_day": 0.1,
    "symptom_delay_days": 2,
    "false_positive_rate": 0.0005,
    "trials": 20,
}
DISEASE = {"pathogen": "sars-cov-2-2020", "r0": 2.4}
place = partial(Preset, resets=[*REGION, *TOWN])

STUDY = Study(
    name="targeting",
    topic=_("Who to test"),
    question=_("Who should get the tests?"),
    teaser=_("Ways to hand out scarce tests, played out person by person."),
    parameters=TargetingParameters,
    answer=answer,
    advance=advance,
    work=lambda p: max(1, p.trial_count * p.weighted_work / PEOPLE_PER_WORK_UNIT),
    from_situation=from_situation,
    main_result=MainResult(
        "total_infected_active_1",
        Axis(_("Infected with first-order active testing")),
        infected_with_first_order,
        note=_("Short bars may be chance."),
        share_of_work=0.055,
    ),
    warm_up={"population": 2000, "trials": 2},
    further_warm_ups=[REAL_TOWN | {"population": 500, "trials": 1, "days": 10}],
    presets=[
        place(_("A city of 100,000"), CITY),
        place(_("A million, 0.3% tested"), REGION | {"tests_per_day": 3000}),
        place(_("A million, 5% tested"), REGION | {"tests_per_day": 50_000}),
        place(_("A real town (illustrative)"), TOWN | DISEASE, unless_chosen=DISEASE.keys()),
    ],
    method=_(
        "Every person is simulated, on a network of contacts: a random one, or a made-up town. "
        "Under every strategy, whoever shows symptoms or tests positive is sent home, and so "
        "are their known contacts. The strategies differ only in who gets the day's tests: "
        "nobody, anybody at random, quarantined contacts at random (contact tracing), or the "
        "people whom the known cases most likely infected (active testing). A strategy knows "
        "results, symptoms and the known contacts, and never who is really infected. Within a "
        "trial all meet the same first cases and the same course of disease in each person. In "
        "a town, housemates are always known, and go on infecting each other in quarantine. "
        "Ranking by all the evidence also weighs the date of every result, and looks for the "
        "contact who infected each case, after an idea of Baker et al. (2021)."
    ),
    leaves_out=[
        _(
            "Unless you say otherwise, every contact is known and traced, there are no households "
            "or imported cases, and a test finds an infection from its first day."
        ),
        _("Known contacts are on file with their closeness, and tracing takes no time."),
        _("The network never changes, and people with other illnesses use up no tests."),
        _("There are no ages, deaths, distancing or waning immunity."),
        _("Without imports, testing stops when the last infection ends, which nobody can know."),
        _("The default contacts and infectious period were chosen to fit the paper's tables."),
    ],
    citation=_(
        "K. Cohen and A. Leshem (2020), “Suppressing the impact of the COVID-19 pandemic using "
        "controlled testing and isolation”."
    ),
)


def for_command_line(watcher: Watcher) -> Study[TargetingParameters]:
    """The study for the command line: it allows larger runs, and tells `watcher` its progress."""
    watched = partial(answer, watcher=watcher)
    return replace(STUDY, parameters=parameters.CommandLineParameters, answer=watched)
