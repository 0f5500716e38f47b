"""Plans for the user's place, once the random tests that watch over them are set aside."""

import math
from typing import Any

from models.mass_testing import planning
from models.mass_testing.disease import Disease
from models.mass_testing.planning import Place, Plan, TestKind
from models.surveillance.closed_forms import bearable_prevalence, minimum_tests_per_day
from models.surveillance.loop import Setting
from studies.core import wording as say
from studies.mass_testing.parameters import MassTestingParameters
from studies.planner.parameters import PlannerParameters

ICU_SHARE, HEADROOM = 0.05, 4  # Müller et al., Sec. VI C and Eq. 20d


class Budget:
    def __init__(self, p: PlannerParameters) -> None:
        self.p = p
        icu_limit = bearable_prevalence(p.icu_beds_per_100k, ICU_SHARE)
        needed = minimum_tests_per_day(Setting(prevalence=icu_limit / HEADROOM), icu_limit) or 0
        self.lab_capacity = p.lab_capacity_per_100k * p.population / 100_000
        self.monitoring_needed = min(needed, p.population)
        self.monitoring_tests = min(self.monitoring_needed, self.lab_capacity)
        self.monitoring_cost = self.monitoring_tests * p.test_price
        spare = self.lab_capacity - self.monitoring_tests
        tests = (
            TestKind("laboratory", p.test_price, spare, p.result_delay_days, p.false_negative_rate),
            TestKind(
                "rapid",
                p.rapid_test_price,
                math.inf,
                p.rapid_delay_days,
                p.rapid_false_negative_rate,
            ),
        )
        self.place = Place(
            Disease(p.r0, MassTestingParameters.defaults()["asymptomatic_share"]),
            p.population,
            p.participation,
            tests,
            p.lockdown_cost_per_head * p.population,
            p.tracing_cost_per_head * p.population,
            p.most_distancing,
            p.most_tracing,
        )

    def best(self, budget: float, place: Place | None = None) -> Plan:
        return planning.best_for_budget(place or self.place, max(0, budget - self.monitoring_cost))

    def cheapest(self, place: Place | None = None) -> Plan | None:
        return planning.cheapest_for_target(place or self.place, self.p.target_r_eff)

    def total(self, plan: Plan) -> float:
        return plan.cost + self.monitoring_cost

    def in_mass_testing(self, plan: Plan) -> dict[str, Any]:
        shared = ("population", "r0", "participation", "icu_beds_per_100k", "currency")
        values = {name: getattr(self.p, name) for name in shared} | {
            "interval_days": plan.programme.interval_days if plan.test else None,
            "distancing": plan.programme.distancing,
            "tracing_success": plan.programme.tracing_success,
            "initial_exposed": min(1000, math.ceil(self.p.population / 8500)),
        }
        if plan.test:
            values["test_price"] = plan.test.price
            values["result_delay_days"] = plan.test.result_delay_days
            values["false_negative_rate"] = plan.test.false_negative_rate
        return values


def described(plan: Plan) -> str:
    interval, _, _, distancing, tracing, *_ = map(float, plan.programme)
    measures = [
        f"{plan.test.name} tests {say.every(interval)}" if plan.test else "",
        f"{say.percent(tracing)} tracing" if tracing else "",
        f"{say.percent(distancing)} distancing" if distancing else "",
    ]
    return say.listing([measure for measure in measures if measure]) or "no measures"
