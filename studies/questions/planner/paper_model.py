"""Plans in Gorji's model, where a test finds an infection from its first moment."""

import math
from functools import cache
from typing import Any

import numpy as np

from language import _, in_quotes, listing, sentences
from models.mass_testing import person_by_person, planning
from models.mass_testing.disease import Disease
from models.mass_testing.planning import Place, Plan, TestKind
from models.mass_testing.reproduction import MeasuresInForce, reproduction_number
from models.numerics import Floats
from models.screening.closed_form import ScreeningProtocol
from models.screening.doubt import MOST_TRIES, midpoints, within
from models.screening.pathogens import SARS_COV_2_2020
from models.screening.transmission import Community, r_with_tests, with_tracing
from studies.questions.planner.chance_of_holding import chance_of_holding, level_held
from studies.questions.planner.findings import Caution
from studies.questions.planner.measures import Limits, PlannedMeasures, Testing
from studies.questions.planner.parameters import VIRAL_LOAD_ONLY, PlannerParameters
from studies.shared.cautions import with_real_tests
from studies.shared.disease import ASYMPTOMATIC_SHARE
from studies.shared.parameters import seeded_in
from studies.shared.pathogens import PATHOGENS
from studies.shared.regular_testing import USUAL_TRACING_DAYS, nearest_schedule

MIDPOINTS = midpoints(25)  # for each uncertain range


class PaperModel:
    """Searches and judges plans for a Budget, by the same names as ViralLoadModel."""

    study, topic = "mass-testing", _("Mass testing")  # the page that shows a plan, and its name
    in_doubt = _("R₀, participation and missed infections")  # what varies in `possible_r_eff`

    def __init__(self, p: PlannerParameters) -> None:
        self.p, self.disease = p, Disease(p.r0, ASYMPTOMATIC_SHARE)
        self._place, self._outcomes = cache(self._place_within), cache(self._outcomes_of)

    def best(self, limits: Limits, funds: float) -> PlannedMeasures:
        return _measures(planning.best_for_budget(self._place(limits), funds))

    def cheapest(self, limits: Limits, target: float) -> PlannedMeasures | None:
        plan = planning.cheapest_for_target(self._place(limits), target)
        return _measures(plan) if plan else None

    def reliable(self, limits: Limits, target: float, chance: float) -> PlannedMeasures | None:
        """Each try aims lower by as much as the last mix may miss. It takes two or three."""
        aim = target
        for _try in range(MOST_TRIES):
            if (measures := self.cheapest(limits, aim)) is None:
                break
            outcomes = self.possible_r_eff(measures)
            if chance_of_holding(outcomes, target) >= chance:
                return measures
            aim = 0.999 * measures.r_eff * target / level_held(outcomes, chance)
        return None

    def possible_r_eff(self, measures: PlannedMeasures) -> Floats:
        """Equally likely values that R_eff may turn out to have, in rising order."""
        return self._outcomes(measures.plan.programme)

    def _outcomes_of(self, programme: MeasuresInForce) -> Floats:
        """From an even grid. R_eff is proportional to R₀, whose range only scales the others."""
        p = self.p
        missed = float(programme.false_negative_rate)
        programme = programme._replace(
            participation=within(p.participation, p.participation_doubt, MIDPOINTS)[:, None],
            false_negative_rate=within(missed, p.false_negative_doubt, MIDPOINTS),
        )
        r0_factors = 1 + p.r0_doubt * (2 * MIDPOINTS - 1)
        r_eff = reproduction_number(self.disease, programme)
        return np.sort(np.outer(r0_factors, r_eff), axis=None)

    def values_to_open(self, measures: PlannedMeasures) -> dict[str, Any]:
        """The values that give the same R_eff in `study`."""
        shared = ("population", "r0", "participation", "icu_beds_per_100k", "currency")
        test = measures.plan.test
        values = {name: getattr(self.p, name) for name in shared} | {
            **self.disease._asdict(),
            "interval_days": measures.testing.interval_days if test else None,
            "distancing": measures.distancing,
            "tracing_success": measures.tracing,
            "initial_exposed": seeded_in(self.p.population),
        }
        if test:
            values["test_price"] = test.price
            values["result_delay_days"] = test.result_delay_days
            values["false_negative_rate"] = test.false_negative_rate
        return values

    def cautions(self, measures: PlannedMeasures) -> list[str]:
        return [self._unused(), self._flattery(measures)]

    def _unused(self) -> str:
        p, declared = self.p, self.p.declarations()
        if p.pathogen != p.defaults()["pathogen"]:
            return Caution.OTHER_PATHOGEN.say(pathogen=PATHOGENS[p.pathogen].in_a_sentence)
        changed = [name for name in VIRAL_LOAD_ONLY if getattr(p, name) != p.defaults()[name]]
        labels = listing([in_quotes(declared[name].label) for name in changed], "or")
        return Caution.UNUSED_BY_PAPER.say(labels=labels) if changed else ""

    def _flattery(self, measures: PlannedMeasures) -> str:
        """A warning with the R_eff of the same plan, if its tests need virus to find."""
        test, programme = measures.plan.test, measures.plan.programme
        if test is None:
            return ""
        pathogen = SARS_COV_2_2020
        # A rapid test's misses are mostly for too little virus, which its limit now accounts for.
        limit = pathogen.rapid_limit if test.name == "rapid" else pathogen.curve.floor
        failure_rate = min(self.p.false_negative_rate, test.false_negative_rate)
        timing = programme.interval_days, test.result_delay_days
        protocol = ScreeningProtocol(*timing, limit, failure_rate)
        infected = with_tracing(pathogen, measures.tracing, USUAL_TRACING_DAYS)
        community = Community(self.p.r0 * (1 - measures.distancing), self.p.participation)
        by_load, target = float(r_with_tests(infected, protocol, community)), self.p.target_r_eff
        after_latency = person_by_person.reproduction_number(self.disease, programme, False)
        verdict = ""
        if measures.r_eff <= target < max(by_load, after_latency):
            is_sure = min(by_load, after_latency) > target
            verdict = (Caution.MISSES if is_sure else Caution.MAY_MISS).say()
        return sentences(Caution.FLATTERED.say(), with_real_tests(after_latency, by_load), verdict)

    def _place_within(self, limits: Limits) -> Place:
        p = self.p
        laboratory = p.test_price, limits.lab_capacity, p.result_delay_days, p.false_negative_rate
        rapid = p.rapid_test_price, math.inf, p.rapid_delay_days, p.rapid_false_negative_rate
        tests = TestKind("laboratory", *laboratory), TestKind("rapid", *rapid)
        return Place(
            self.disease,
            p.population,
            limits.participation,
            tests if limits.has_tests else (),
            p.lockdown_cost_per_head * p.population,
            p.tracing_cost_per_head * p.population,
            limits.most_distancing,
            limits.most_tracing,
        )


def _measures(plan: Plan) -> PlannedMeasures:
    programme, testing = plan.programme, Testing()
    if plan.test:
        is_rapid, interval = plan.test.name == "rapid", float(programme.interval_days)
        testing = Testing(
            plan.test.name,
            _("rapid tests") if is_rapid else _("laboratory tests"),
            nearest_schedule(interval),
            interval,
            float(programme.participation),
            swabs=plan.tests_per_day,
            laboratory_tests=0.0 if is_rapid else plan.tests_per_day,
            cost=plan.testing_cost,
        )
    strengths = float(programme.tracing_success), float(programme.distancing)
    costs = plan.tracing_cost, plan.distancing_cost
    return PlannedMeasures(testing, *strengths, plan.r_eff, *costs, plan)
