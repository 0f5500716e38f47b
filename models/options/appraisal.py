"""Outcomes at their prices, and the choice between them by expected net benefit.

With λ the value of a healthy year, the best version is that with the least expected loss,
λ · QALYs lost + public spending + lost output (Stinnett and Mullahy 1998).
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from models.numerics import Floats, Mask
from models.options.outcomes import Outcome
from models.remembering import cached_property

RELIABLY = 0.9  # the share of runs in which a version must keep within a limit


class PriceList(NamedTuple):
    setting_up: float  # any programme of tests, for the whole place
    rapid_test: float
    lab_test: float
    traced_case: float
    treatment: float
    admission: float
    day_off: float
    lockdown_day: float  # for the whole place


class ProgrammeLimits(NamedTuple):
    budget: float = np.inf  # for the whole programme, without hospital care
    lab_tests: float = np.inf  # a day
    rapid_tests: float = np.inf


@dataclass(frozen=True)
class Appraisal:
    """Several versions side by side. Every array has a row for each, and a column for each run."""

    outcomes: Outcome
    prices: PriceList
    limits: ProgrammeLimits

    @cached_property
    def programme_cost(self) -> Floats:
        used, price = self.outcomes, self.prices
        tests = used.rapid_tests * price.rapid_test + used.lab_tests * price.lab_test
        care = used.cases_traced * price.traced_case + used.treated * price.treatment
        return tests + care + (used.rapid_tests + used.lab_tests > 0) * price.setting_up

    @cached_property
    def public_cost(self) -> Floats:
        return self.programme_cost + self.outcomes.admissions * self.prices.admission

    @cached_property
    def lost_output(self) -> Floats:
        used, price = self.outcomes, self.prices
        return used.days_off * price.day_off + used.lockdown_days * price.lockdown_day

    @cached_property
    def cost(self) -> Floats:
        return self.public_cost + self.lost_output

    @cached_property
    def budget_needed(self) -> Floats:
        return enough_for(self.programme_cost)

    @property
    def is_affordable(self) -> Mask:
        return self.budget_needed <= self.limits.budget

    @cached_property
    def has_the_tests(self) -> Mask:
        in_laboratories = enough_for(self.outcomes.peak_lab_tests) <= self.limits.lab_tests
        rapid = enough_for(self.outcomes.peak_rapid_tests) <= self.limits.rapid_tests
        return in_laboratories & rapid

    @property
    def is_feasible(self) -> Mask:
        return self.is_affordable & self.has_the_tests

    def loss(self, qaly_value: float) -> Floats:
        return qaly_value * self.outcomes.qalys_lost + self.cost

    def best(self, qaly_values: Floats) -> list[int]:
        """For each value of a healthy year, the feasible version with the least expected loss."""
        cost = np.where(self.is_feasible, self.cost.mean(axis=1), np.inf)
        losses = np.outer(qaly_values, self.outcomes.qalys_lost.mean(axis=1)) + cost
        return [int(version) for version in losses.argmin(axis=1)]


def side_by_side(outcomes: Sequence[Outcome]) -> Outcome:
    return Outcome(*np.array(outcomes).swapaxes(0, 1))


def chances_of_being_best(losses: Floats) -> Floats:
    """The share of runs in which each row loses least. A tie goes to the earlier, plainer one."""
    return np.asarray(np.bincount(losses.argmin(axis=0), minlength=len(losses)) / losses.shape[1])


def frontier(qalys_lost: Floats, cost: Floats) -> dict[int, float | None]:
    """The options that are best at some value of a healthy year, from the cheapest on.

    Each comes with what a further healthy year costs against the one before.
    """
    present = int(np.lexsort((qalys_lost, cost))[0])
    steps: dict[int, float | None] = {present: None}
    while (gains := qalys_lost[present] - qalys_lost).max() > 0:
        ratios = np.where(gains > 0, (cost - cost[present]) / np.where(gains > 0, gains, 1), np.inf)
        present = int(ratios.argmin())
        steps[present] = float(ratios[present])
    return steps


def enough_for(needed: Floats) -> Floats:
    """For each version, what covers both its mean and nine runs in ten."""
    reliable = np.sort(needed)[:, math.ceil(RELIABLY * needed.shape[1]) - 1]
    return np.asarray(np.maximum(reliable, needed.mean(axis=1)))
