"""Plans in the viral-load model, where a test needs virus to find."""

from typing import Any

import numpy as np

from language import _
from models.budgeting import Distancing, cost_of_tracing
from models.numerics import Floats
from models.screening import doubt, planning
from models.screening.doubt import Doubt
from models.screening.logistics import Assay, ScreeningConditions, method_in_the_field
from models.screening.planning import PathogenAndAssays, PlanningProblem, Scope, ScreeningPlan
from studies.outputs import wording as say
from studies.questions.planner.findings import Caution
from studies.questions.planner.measures import Limits, PlannedMeasures, Testing
from studies.questions.planner.parameters import PlannerParameters
from studies.shared.pathogens import PATHOGENS, SHAPE_NAMES, pathogen_cautions, pathogen_of
from studies.shared.regular_testing import how_often, method_in_words

# The parameters that the screening page takes with the same meaning.
AS_IN_SCREENING = (
    "pathogen", *SHAPE_NAMES, "r0", "population", "immune_share", "prevalence", "isolation_days",
    "swab_share", "tracing_days", "test_price", "rapid_test_price", "isolation_day_price",
    "currency",
)  # fmt: skip


class ViralLoadModel:
    study, topic = "screening", _("Which test")
    in_doubt = _(
        "R₀, participation, failed tests, the detection limit, the load at which people are "
        "infectious and the pace of the curve"
    )

    def __init__(self, p: PlannerParameters) -> None:
        self.p, pathogen = p, pathogen_of(p)
        failures, limit = p.false_negative_rate, p.rapid_detection_limit or pathogen.rapid_limit
        accuracy = limit, failures, p.rapid_false_positive_rate
        rapid = Assay("rapid", p.rapid_test_price, p.rapid_delay_days, *accuracy)
        accuracy = pathogen.curve.floor, failures, p.false_positive_rate
        laboratory = Assay("laboratory", p.test_price, p.result_delay_days, *accuracy, p.swab_share)
        conditions = ScreeningConditions(p.prevalence, 1.0, p.isolation_days, p.isolation_day_price)
        assays = rapid, laboratory, p.retest_days
        self.at_hand = PathogenAndAssays(pathogen, p.tracing_days, conditions, *assays)
        of_the_load = p.infectious_load_doubt, p.detection_limit_doubt, p.pace_doubt
        self.doubt = Doubt(p.r0_doubt, p.participation_doubt, p.false_negative_doubt, *of_the_load)
        self.r_unchecked = p.r0 * (1 - p.immune_share)
        self.lockdown_cost = p.lockdown_cost_per_head * p.population
        self.full_tracing_cost = p.tracing_cost_per_head * p.population

    def best(self, limits: Limits, funds: float) -> PlannedMeasures:
        return self._measures(planning.best_for_budget(self._problem(limits), funds))

    def cheapest(self, limits: Limits, target: float) -> PlannedMeasures | None:
        plan = planning.cheapest_for_target(self._problem(limits), target)
        return self._measures(plan) if plan else None

    def reliable(self, limits: Limits, target: float, chance: float) -> PlannedMeasures | None:
        plan = doubt.cheapest_reliable(self._problem(limits), target, self.doubt, chance)
        return self._measures(plan) if plan else None

    def possible_r_eff(self, measures: PlannedMeasures) -> Floats:
        problem = self._problem(Limits(0, self.p.participation, 0, 0))
        return np.sort(doubt.possible_r_eff(problem, measures.plan, self.doubt))

    def values_to_open(self, measures: PlannedMeasures) -> dict[str, Any]:
        values = {name: getattr(self.p, name) for name in AS_IN_SCREENING} | {
            "lab_capacity_per_100k": self.p.lab_capacity_per_100k,
            "laboratory_wait_days": self.p.result_delay_days,
            "participation": measures.testing.tested_share,
            "distancing": measures.distancing,
            "tracing_success": measures.tracing,
        }
        if rota := measures.plan.rota:
            method, assay = rota.method, rota.method.assay
            values |= {
                "test": method.kind,
                "interval_days": rota.interval_days,
                "result_delay_days": assay.result_delay_days,
                "failure_rate": assay.failure_rate,
                "false_positive_rate": assay.false_positive_rate,
                "confirms_positives": bool(method.confirmation),
                "pool_size": None,
            }
            if method.is_pooled:
                values |= {"pool_size": method.pool_size, "retest_days": method.retest_days}
            if assay.kind == "rapid":
                values["detection_limit"] = self.p.rapid_detection_limit
        return values

    def cautions(self, measures: PlannedMeasures) -> list[str]:
        p, found = self.p, [self._in_the_field(measures)]
        if p.has_borrowed_r0:
            named = PATHOGENS[p.pathogen]
            r0s = {"r0": say.number(p.r0, 3), "own": say.number(named.model.r0, 3)}
            found.append(Caution.BORROWED_R0.say(**r0s, pathogen=named.in_a_sentence))
        if p.rapid_false_negative_rate != p.defaults()["rapid_false_negative_rate"]:
            label = p.declarations()["rapid_false_negative_rate"].label
            found.append(Caution.UNUSED_BY_LOAD.say(label=label))
        return [*found, *pathogen_cautions(p, p.r0, with_pace=measures.plan.rota is not None)]

    def _in_the_field(self, measures: PlannedMeasures) -> str:
        rota, target = measures.plan.rota, self.p.target_r_eff
        if rota is None or measures.r_eff > target:
            return ""
        method = method_in_the_field(rota.method)
        effect = planning.effect_of(self.at_hand, method, rota.interval_days)
        traced = measures.tracing * self.at_hand.pathogen.symptomatic_share
        left = effect.left(measures.testing.tested_share, traced)
        r_eff = self.r_unchecked * (1 - measures.distancing) * float(left)
        if r_eff < target + say.LEVEL_WITHIN:
            return ""
        return Caution.MISSES_IN_THE_FIELD.say(r=say.decimals(r_eff), target=say.number(target))

    def _problem(self, limits: Limits) -> PlanningProblem:
        scope = Scope(
            self.p.population,
            limits.participation,
            limits.lab_capacity,
            self.full_tracing_cost,
            limits.most_tracing,
            planning.KINDS if limits.has_tests else (),
        )
        distancing = Distancing(self.lockdown_cost, limits.most_distancing)
        return PlanningProblem(self.at_hand, scope, self.r_unchecked, distancing)

    def _measures(self, plan: ScreeningPlan) -> PlannedMeasures:
        testing = Testing()
        if plan.rota:
            method, interval, each = plan.rota
            people = self.p.population * plan.tested_share
            when, share = how_often(interval), say.percent(plan.tested_share)
            if plan.tested_share < self.p.participation:
                when = _("{schedule} for {share} of people", schedule=when, share=share)
            testing = Testing(
                method.kind,
                method_in_words(method),
                when,
                interval,
                plan.tested_share,
                int(method.pool_size),
                people * float(each.swabs),
                people * float(each.laboratory_assays),
                people * float(each.testing_cost),
                people * float(each.isolation_cost),
                people * float(each.healthy_in_isolation),
            )
        tracing, distancing = plan.tracing_success, plan.distancing
        tracing_cost = float(cost_of_tracing(self.full_tracing_cost, tracing))
        costs = tracing_cost, float(Distancing(self.lockdown_cost, 1).cost(distancing))
        return PlannedMeasures(testing, tracing, distancing, plan.r_eff, *costs, plan)
