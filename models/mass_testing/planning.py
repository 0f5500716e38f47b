"""The best mix of testing, tracing and distancing, for a budget or for a target R_eff.

Only the interval and the tracing are searched, since the distancing follows from them. Their
candidates do not depend on the budget, which is why more money can never give a worse plan.
"""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from models.budgeting import COST_BRACKETS as COST_BRACKETS
from models.budgeting import LOCKDOWN_DISTANCING as LOCKDOWN_DISTANCING
from models.budgeting import Distancing, contenders, cost_of_tracing, unbeaten
from models.mass_testing.disease import Disease
from models.mass_testing.reproduction import MeasuresInForce, reproduction_number
from models.numerics import Floats, Values

# The longest interval searched, in days; and the search's steps in interval and in tracing.
LONGEST_INTERVAL, FINE_STEPS = 365, (1600, 200)
INTERVALS = np.append(math.inf, np.round(np.geomspace(LONGEST_INTERVAL, 1, FINE_STEPS[0]), 3))


class TestKind(NamedTuple):
    name: str
    price: float
    capacity: float  # tests a day
    result_delay_days: float
    false_negative_rate: float


class Place(NamedTuple):
    """A population with its disease, prices and limits. Costs are per day."""

    disease: Disease
    population: float
    participation: float
    tests: Sequence[TestKind]
    lockdown_cost: float
    full_tracing_cost: float
    most_distancing: float
    most_tracing: float

    @property
    def distancing(self) -> Distancing:
        return Distancing(self.lockdown_cost, self.most_distancing)

    def distancing_cost(self, distancing: Values) -> Values:
        return self.distancing.cost(distancing)

    def tracing_cost(self, success: Values) -> Values:
        return cost_of_tracing(self.full_tracing_cost, success)


class Plan(NamedTuple):
    """A mix of measures, with the R_eff that it gives and its costs per day."""

    test: TestKind | None
    programme: MeasuresInForce
    r_eff: float
    tests_per_day: float
    testing_cost: float
    tracing_cost: float
    distancing_cost: float

    @property
    def cost(self) -> float:
        return self.testing_cost + self.tracing_cost + self.distancing_cost


class Candidates(NamedTuple):
    """The mixes of testing and tracing that no other beats on cost and R_eff, cheapest first."""

    kind: Floats  # an index into the place's tests
    interval: Floats
    tracing: Floats
    cost: Floats
    r_eff: Floats


def best_for_budget(place: Place, budget: float) -> Plan:
    """The plan with the lowest R_eff that this daily budget buys."""
    options = _candidates(place)
    chosen = place.distancing.best_for_budget(options.cost, options.r_eff, budget)
    return _plan(place, options, *chosen)


def cheapest_for_target(place: Place, target: float) -> Plan | None:
    """The cheapest plan with R_eff at or under `target`. None if the place's limits allow none."""
    options = _candidates(place)
    chosen = place.distancing.cheapest_for_target(options.cost, options.r_eff, target)
    return _plan(place, options, *chosen) if chosen else None


@lru_cache(maxsize=32)  # a sweep over budgets asks for the same few, again and again
def _candidates(place: Place) -> Candidates:
    """The place's candidates, with their R_eff before any distancing.

    Neither R₀ nor distancing changes which mixes are unbeaten, so a search is reused.
    """
    disease = place.disease._replace(r0=1.0)
    found = _search(place._replace(disease=disease, lockdown_cost=0, most_distancing=0))
    return found._replace(r_eff=place.disease.r0 * found.r_eff)


@lru_cache(maxsize=32)  # up to 0.3 MB each
def _search(place: Place) -> Candidates:
    """Each kind of test is searched apart, so that a change to one reuses the others."""
    if len(place.tests) > 1:
        fronts = [_search(place._replace(tests=(test,))) for test in place.tests]
        parts = [front._replace(kind=front.kind + kind) for kind, front in enumerate(fronts)]
        return _pareto_front(*map(np.concatenate, zip(*parts, strict=True)))
    tracing = np.unique(np.round(np.linspace(0, place.most_tracing, FINE_STEPS[1] + 1), 6))
    tracing = np.minimum(tracing, place.most_tracing)
    tracing_cost = np.asarray(place.tracing_cost(tracing))
    if not place.tests:
        r_eff = reproduction_number(place.disease, MeasuresInForce(tracing_success=tracing))
        return _pareto_front(0, math.inf, tracing, tracing_cost, r_eff)
    (test,) = place.tests
    intervals, untraced, traced = _by_interval(place, test)
    testing_cost = place.population * place.participation / intervals * test.price
    rows, columns, cost, r_eff = contenders(
        testing_cost, untraced, traced - untraced, tracing, tracing_cost
    )
    return _pareto_front(0, intervals[rows], tracing[columns], cost, r_eff)


def _by_interval(place: Place, test: TestKind) -> Floats:
    """The days between tests to try, from infinity down to the shortest that capacity allows.

    Two more rows hold R_eff without tracing and with perfect tracing. It is linear in between.
    """

    def table(intervals: Floats) -> Floats:
        programme = _programme(place, test, intervals, np.array([[0.0], [1.0]]))
        return np.vstack([intervals, reproduction_number(place.disease, programme)])

    whole = table(INTERVALS)  # the same grid for every capacity, so that its rates are reused
    people = place.population * place.participation
    if people == 0 or test.capacity == 0 or test.false_negative_rate == 1:
        return whole[:, :1].copy()
    at_capacity = np.ceil(1000 * people / test.capacity) / 1000
    allowed = whole[:, : np.count_nonzero(at_capacity <= INTERVALS)]
    if 1 <= at_capacity <= LONGEST_INTERVAL:
        return np.hstack([allowed, table(np.array([at_capacity]))])
    return allowed.copy()


def _pareto_front(*columns: Values) -> Candidates:
    everything = Candidates(*np.broadcast_arrays(*columns))
    kept = unbeaten(everything.cost, everything.r_eff)
    return Candidates(*(column[kept] for column in everything))


def _programme(place: Place, test: TestKind, interval: Values, tracing: Values) -> MeasuresInForce:
    return MeasuresInForce(
        interval,
        test.result_delay_days,
        test.false_negative_rate,
        tracing_success=tracing,
        participation=place.participation,
    )


def _plan(place: Place, options: Candidates, index: int, distancing: float) -> Plan:
    kind, interval, tracing, _, r_eff = (float(column[index]) for column in options)
    test = place.tests[int(kind)] if interval < math.inf else None
    programme = (
        _programme(place, test, interval, tracing)
        if test
        else MeasuresInForce(tracing_success=tracing)
    )
    tests = place.population * place.participation / interval
    return Plan(
        test,
        programme._replace(distancing=float(distancing)),
        float((1 - distancing) * r_eff),
        tests,
        tests * test.price if test else 0.0,
        float(place.tracing_cost(tracing)),
        float(place.distancing_cost(distancing)),
    )
