"""From a situation to the planner's parameters."""

from language import _
from studies.outputs import wording as say
from studies.questions.planner.budget import Budget
from studies.questions.planner.parameters import PlannerParameters
from studies.shared.figures import rounded_up
from studies.shared.pathogens import SHAPE_NAMES
from studies.situation import derivation
from studies.situation.derivation import CURRENCY, LOAD, POPULATION, SPREAD, Derivation
from studies.situation.facts import Facts

AS_THEY_ARE = (
    "population", "prevalence", "participation", "icu_beds_per_100k",
    "lab_capacity_per_100k", "result_delay_days", "test_price", "rapid_test_price",
    "isolation_day_price", "tracing_cost_per_head", "lockdown_cost_per_head", "currency",
)  # fmt: skip
USES = POPULATION | CURRENCY | SPREAD | LOAD | derivation.INTENSIVE_CARE | {*AS_THEY_ARE}
USES |= {"r_doubt", "failure_rate", "daily_budget"}
RAPID_WAIT_DAYS = 0.1  # the shortest that the planner takes
RAPID_TESTS_A_HEAD = 0.25  # a day: what a budget starts at, where no cost suggests one


def from_situation(facts: Facts) -> Derivation:
    values = {
        **facts.take(*AS_THEY_ARE),
        **{name: getattr(facts.given, name) for name in SHAPE_NAMES},
        "test_model": "viral-load",
        "pathogen": facts.given.pathogen,
        **facts.spread(),
        "r0_doubt": facts.given.r_doubt,
        "generation_days": facts.generation_days,
        "icu_share": max(facts.icu_share_of_infected, 1e-6),
        "false_negative_rate": facts.given.failure_rate,
        "rapid_delay_days": RAPID_WAIT_DAYS,
    }
    if facts.given.daily_budget is not None:
        return Derivation(values | facts.take("daily_budget"), USES)
    budget = Budget(PlannerParameters.parse(values))
    enough = budget.reliable() or budget.surest()
    funds = enough.cost if enough else 0
    note = _("No budget was given, so it starts at what holds the epidemic as surely as can be.")
    if not funds:
        funds = RAPID_TESTS_A_HEAD * max(facts["rapid_test_price"], 0.01) * facts.population
        amount = say.number(funds)
        note = _("No budget was given. It starts at an illustrative {funds} a day.", funds=amount)
    return Derivation(values | {"daily_budget": rounded_up(funds)}, USES, [note])
