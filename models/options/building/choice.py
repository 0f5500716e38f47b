"""Which plan is worth most, at which levels in the community that changes, and what to order."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.stats import rankdata

from models.numerics import Floats
from models.options.appraisal import RELIABLY, PriceList
from models.options.building.assumptions import PEOPLE, STAFF, Building, SitePlan
from models.options.building.community import DAYS_BEFORE, community_of
from models.options.building.outcomes import SiteOutcome, outcome_at

ROUNDS = (1, 2, 3)  # a week
OPTIONS = ("nothing", "symptoms", "after-a-case", "staff", "everyone")  # from the least testing on
LEVELS = tuple(1 / n for n in (20_000, 10_000, 5000, 2000, 1000, 500, 200, 100, 50, 20, 10))
SHORTEST_VIEW = 84  # days; over fewer, most of what a test prevents would fall after the end


class Valuation(NamedTuple):
    prices: PriceList
    qaly_value: float
    people_at_work: float  # the share of a day's output that is lost when one of the people is off

    def tests(self, outcome: SiteOutcome) -> Floats:
        return (
            outcome.rapid_tests * self.prices.rapid_test + outcome.lab_tests * self.prices.lab_test
        )

    def cost(self, outcome: SiteOutcome) -> Floats:
        """Tests, hospital care and lost output."""
        output = outcome.days_off @ (self.people_at_work, 1) * self.prices.day_off
        return np.asarray(self.tests(outcome) + outcome.admissions * self.prices.admission + output)

    def loss(self, building: Building, plan: SitePlan) -> float:
        outcome = outcome_at(building._replace(days=max(building.days, SHORTEST_VIEW)), plan)
        return float((self.qaly_value * outcome.qalys_lost + self.cost(outcome)).mean())


def best_versions(
    building: Building, value: Valuation, rounds: int | None = None
) -> dict[str, SitePlan]:
    """Each option with its best number of rounds a week, or with this one."""
    tried = (rounds,) if rounds else ROUNDS

    def best(plans: list[SitePlan]) -> SitePlan:
        """Each further round does less, so if the last one pays, all before it do."""
        for plan, with_fewer in pairwise(reversed(plans)):
            if value.loss(building, plan) < value.loss(building, with_fewer):
                return plan
        return plans[0]

    after_a_case = best([SitePlan(rounds_after_a_case=n) for n in tried])
    plans = [SitePlan(tests_the_ill=False), SitePlan(), after_a_case]
    least = after_a_case.rounds_after_a_case
    if building.sizes[PEOPLE] and building.sizes[STAFF]:
        plans.append(best([SitePlan((0, n), max(n, least)) for n in tried]))
    plans.append(best([SitePlan((n, n), max(n, least)) for n in tried]))
    return {plan.option: plan for plan in plans}


def advised(building: Building, value: Valuation) -> SitePlan:
    """The least expected loss. The ill are tested in any case, since their care depends on it."""
    plans = [plan for plan in best_versions(building, value).values() if plan.tests_the_ill]
    return min(plans, key=lambda plan: value.loss(building, plan))


def advised_by_level(building: Building, value: Valuation) -> dict[float, SitePlan]:
    """For each of the LEVELS, if the community stayed at it."""
    steady = building._replace(wave_r=None, infected_now=0)
    return {level: advised(steady._replace(prevalence=level), value) for level in LEVELS}


def highest_level(building: Building) -> float:
    """The prevalence in the community that the weeks planned stay under in nine runs in ten."""
    around = community_of(building.epidemic, building.prevalence, building.wave_r)
    planned = around.prevalence[:, DAYS_BEFORE : DAYS_BEFORE + building.days]
    return float(np.quantile(planned.max(axis=1), RELIABLY))


def enough_of_all(needs: Floats) -> Floats:
    """For each item (a row), what lets none of them run out in nine runs (the columns) in ten."""
    worst_rank = np.sort(rankdata(needs, "min", axis=1).max(axis=0))
    rank = worst_rank[math.ceil(RELIABLY * needs.shape[1]) - 1]
    return np.asarray(np.ceil(np.maximum(np.sort(needs)[:, rank - 1], needs.mean(axis=1))))
