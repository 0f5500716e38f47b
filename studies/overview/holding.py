"""What holding R at 1 takes, and what one wave brings without it: the API's released summary."""

from language import _
from models.final_size import final_size
from studies.outputs.results import COUNT, R, Result
from studies.overview.derived import derived
from studies.questions.planner.budget import Budget
from studies.questions.planner.options import Options
from studies.questions.planner.parameters import PlannerParameters
from studies.shared.results import DAILY_COST, R_EFF, TARGET_PROBABILITY
from studies.situation.derivation import too_infectious
from studies.situation.facts import Facts
from studies.situation.parameters import Situation

IMPORT_DAYS = 365  # for which infections from outside are counted


def holding_summary(situation: Situation) -> dict[str, float | None]:
    facts = Facts.of(situation)
    planned: dict[str, float | None] = dict.fromkeys((R_EFF, DAILY_COST, TARGET_PROBABILITY))
    if not too_infectious(facts):
        budget = Budget(PlannerParameters.parse(derived("planner", situation).parameters))
        plan = Options.of(budget).recommended
        planned = {
            R_EFF: plan.mix.r_eff,
            DAILY_COST: plan.mix.cost,
            TARGET_PROBABILITY: plan.chance,
        }
    seeded = min(situation.prevalence / facts.susceptible_share, 1)
    from_outside = IMPORT_DAYS * situation.imports_per_100k / 100_000
    infected = facts.population * facts.susceptible_share
    infected *= final_size(facts.r_now, seeded, from_outside)
    return {
        Result("r0", _("Basic reproduction number (R₀)"), R): facts.r0,
        Result("r_eff_without_measures", _("R if nothing is done"), R): facts.r_now,
        **planned,
        Result("infections_without_measures", _("Infections in one wave"), COUNT): infected,
        Result("admissions_without_measures", _("Admissions in one wave"), COUNT): infected
        * facts["admitted_share"],
        Result("deaths_without_measures", _("Deaths in one wave"), COUNT): infected
        * facts["fatality"],
    }
