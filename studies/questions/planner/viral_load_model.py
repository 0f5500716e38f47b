"""Plans in the viral-load model, where a test needs virus to find."""

from typing import Any

import numpy as np

from language import _
from models.budgeting import Distancing
from models.numerics import Floats
from models.screening import doubt, planning
from models.screening.logistics import Assay, Conduct, method_in_the_field
from models.screening.planning import KINDS, Means, PlanningProblem, Scope, ScreeningPlan
from studies.outputs import wording as say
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
    study, topic, prices_isolation = "screening", _("Which test"), True
    in_doubt = _(
        "R₀, participation, failed tests, the detection limit, the load at which people are "
        "infectious and the pace of the curve"
    )

    def __init__(self, p: PlannerParameters) -> None:
        self.p, pathogen = p, pathogen_of(p)
        rapid = Assay(
            "rapid",
            p.rapid_test_price,
            p.rapid_delay_days,
            p.rapid_detection_limit or pathogen.rapid_limit,
            p.false_negative_rate,
            p.rapid_false_positive_rate,
        )
        laboratory = Assay(
            "laboratory",
            p.test_price,
            p.result_delay_days,
            pathogen.curve.floor,
            p.false_negative_rate,
            p.false_positive_rate,
            p.swab_share,
        )
        conduct = Conduct(p.prevalence, 1.0, p.isolation_days, p.isolation_day_price)
        self.means = Means(pathogen, p.tracing_days, conduct, rapid, laboratory, p.retest_days)
        self.doubt = doubt.Doubt(
            p.r0_doubt,
            p.participation_doubt,
            p.false_negative_doubt,
            p.infectious_load_doubt,
            p.detection_limit_doubt,
            p.pace_doubt,
        )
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
            found.append(
                f"R₀ = {say.number(p.r0, 3)} may be left over from another pathogen. For "
                f"{named.in_a_sentence} it is {say.number(named.model.r0, 3)}."
            )
        if p.rapid_false_negative_rate != p.defaults()["rapid_false_negative_rate"]:
            label = p.declarations()["rapid_false_negative_rate"].label
            found.append(f"“{label}” is not used here: set its detection limit instead.")
        return [*found, *pathogen_cautions(p, p.r0, with_pace=measures.plan.rota is not None)]

    def _in_the_field(self, measures: PlannedMeasures) -> str:
        rota, target = measures.plan.rota, self.p.target_r_eff
        if rota is None or measures.r_eff > target:
            return ""
        pathogen = self.means.pathogen
        method = method_in_the_field(rota.method)
        left = planning.effect_of(self.means, method, rota.interval_days).left(
            measures.testing.tested_share, measures.tracing * pathogen.symptomatic_share
        )
        r_eff = self.r_unchecked * (1 - measures.distancing) * float(left)
        if r_eff < target + say.LEVEL_WITHIN:
            return ""
        return (
            "Tests do worse in the field than in the laboratory. Under field conditions this mix "
            f"gives R = {say.decimals(r_eff)}, over the target of {say.number(target)}."
        )

    def _problem(self, limits: Limits) -> PlanningProblem:
        scope = Scope(
            self.p.population,
            limits.participation,
            limits.lab_capacity,
            self.full_tracing_cost,
            limits.most_tracing,
            KINDS if limits.has_tests else (),
        )
        distancing = Distancing(self.lockdown_cost, limits.most_distancing)
        return PlanningProblem(self.means, scope, self.r_unchecked, distancing)

    def _measures(self, plan: ScreeningPlan) -> PlannedMeasures:
        testing = Testing()
        if plan.rota:
            method, interval, each = plan.rota
            people = self.p.population * plan.tested_share
            is_for_some = plan.tested_share < self.p.participation
            testing = Testing(
                method.kind,
                method_in_words(method),
                how_often(interval)
                + f" for {say.percent(plan.tested_share)} of people" * is_for_some,
                interval,
                plan.tested_share,
                int(method.pool_size),
                people * float(each.swabs),
                people * float(each.laboratory_assays),
                people * float(each.testing_cost),
                people * float(each.isolation_cost),
                people * float(each.healthy_in_isolation),
            )
        return PlannedMeasures(
            testing,
            plan.tracing_success,
            plan.distancing,
            plan.r_eff,
            self.full_tracing_cost * plan.tracing_success**2,
            float(Distancing(self.lockdown_cost, 1).cost(plan.distancing)),
            plan,
        )
