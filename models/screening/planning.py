"""The best mix of screening, tracing and distancing by viral load, for a budget or for a target.

The search tries every method on every schedule, for each whole percent of the people, with each
whole percent of tracing. Its candidates do not depend on the budget, which is why more money can
never give a worse plan.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from models.budgeting import Distancing, cost_of_tracing, unbeaten
from models.numerics import Floats, Values
from models.screening.logistics import (
    POOL_SIZES,
    SCHEDULES,
    Assay,
    Method,
    ScreeningConditions,
    Workload,
    regimen_of,
    workload,
)
from models.screening.pathogens import Pathogen
from models.screening.transmission import (
    Infected,
    caught_by_tests,
    left_by_tracing,
    with_tracing,
)

KINDS = ("rapid", "laboratory", "pooled")


class PathogenAndAssays(NamedTuple):
    """The pathogen and the tests at hand: all that decides what one tested person gains."""

    pathogen: Pathogen
    tracing_days: float
    conduct: ScreeningConditions
    rapid: Assay
    laboratory: Assay
    retest_days: float


Means = PathogenAndAssays  # its released name


class Scope(NamedTuple):
    """How far testing and tracing can go in a place."""

    population: float
    participation: float
    lab_capacity: float  # assays a day
    full_tracing_cost: float  # a day
    most_tracing: float
    kinds: tuple[str, ...] = KINDS


class PlanningProblem(NamedTuple):
    means: PathogenAndAssays
    scope: Scope
    r_unchecked: float  # R₀ × the susceptible share
    distancing: Distancing


class Rota(NamedTuple):
    """A method on a schedule, with what it takes and does for one person who is tested."""

    method: Method
    interval_days: float
    workload: Workload


class ScreeningPlan(NamedTuple):
    """A mix of measures, with the R_eff that it gives."""

    rota: Rota | None
    tested_share: float  # of the population
    tracing_success: float
    distancing: float
    r_eff: float


class Effect(NamedTuple):
    """Shares of a case's spread: what tracing it stops, and what testing it prevents."""

    traced: Values
    tested: Values
    tested_if_traced: Values

    def left(self, tested_share: Values, traced_share: Values) -> Floats:
        """The share of all spread that goes on. What both would stop counts once."""
        prevented = (1 - traced_share) * self.tested + traced_share * self.tested_if_traced
        return np.asarray(1 - traced_share * self.traced - tested_share * prevented).clip(0)


class Front(NamedTuple):
    """The mixes of testing and tracing that no other beats, cheapest first."""

    rota: NDArray[np.intp]  # an index into the Rotas
    tested_share: Floats
    tracing: Floats
    cost: Floats
    left: Floats  # the share of the spread that goes on


def best_for_budget(problem: PlanningProblem, budget: float) -> ScreeningPlan:
    """The plan with the lowest R_eff that this daily budget buys."""
    front = front_of(problem.means, problem.scope)
    r_eff = problem.r_unchecked * front.left
    chosen = problem.distancing.best_for_budget(front.cost, r_eff, budget)
    return plan_at(problem, front, *chosen)


def cheapest_for_target(problem: PlanningProblem, target: float) -> ScreeningPlan | None:
    """The cheapest plan with R_eff at or under `target`. None if the limits allow none."""
    front = front_of(problem.means, problem.scope)
    r_eff = problem.r_unchecked * front.left
    chosen = problem.distancing.cheapest_for_target(front.cost, r_eff, target)
    return plan_at(problem, front, *chosen) if chosen else None


def plan_at(problem: PlanningProblem, front: Front, index: int, distancing: float) -> ScreeningPlan:
    tested_share = float(front.tested_share[index])
    rota = _rotas(problem.means).rota(front.rota[index]) if tested_share else None
    r_eff = problem.r_unchecked * (1 - distancing) * float(front.left[index])
    return ScreeningPlan(rota, tested_share, float(front.tracing[index]), distancing, r_eff)


def effect_of(means: PathogenAndAssays, method: Method, interval_days: Values) -> Effect:
    regimen = regimen_of(method, means.conduct, interval_days)
    traced = all_traced(means)
    return Effect(
        1 - left_by_tracing(traced),
        caught_by_tests(Infected(traced.curve), regimen).spread,
        caught_by_tests(traced, regimen).spread,
    )


def all_traced(means: PathogenAndAssays) -> Infected:
    return with_tracing(means.pathogen, 1, means.tracing_days)._replace(traced_share=1.0)


@lru_cache(maxsize=64)
def front_of(means: PathogenAndAssays, scope: Scope) -> Front:
    if len(scope.kinds) <= 1:
        return _search(means, scope)
    fronts = [front_of(means, scope._replace(kinds=(kind,))) for kind in scope.kinds]
    joined = [np.concatenate(column) for column in zip(*fronts, strict=True)]
    kept = unbeaten(*joined[-2:])
    return Front(*(column[kept] for column in joined))


class Rotas(NamedTuple):
    """Every method on every schedule. Arrays have an entry for each such pair."""

    methods: list[Method]
    kinds: NDArray[np.str_]
    pool_sizes: Floats
    workload: Workload
    effect: Effect

    def rota(self, index: int) -> Rota:
        method, schedule = divmod(index, len(SCHEDULES))
        each = Workload(*(amount[index] for amount in self.workload))
        return Rota(self.methods[method], SCHEDULES[schedule], each)


@lru_cache(maxsize=16)
def _rotas(means: PathogenAndAssays) -> Rotas:
    singly = [
        Method(assay, confirmation=confirmation)
        for assay in (means.rapid, means.laboratory)
        for confirmation in (None, means.laboratory)
    ]
    pooled = Method(means.laboratory, POOL_SIZES[:, None], means.retest_days)
    infected, schedules = Infected(means.pathogen.curve), np.array(SCHEDULES)
    blocks = []
    for method in (*singly, pooled):
        columns = (
            *workload(infected, method, means.conduct, schedules),
            *effect_of(means, method, schedules),
        )
        blocks.append([column.ravel() for column in np.broadcast_arrays(*columns)])
    joined, split = np.concatenate(blocks, axis=1), len(Workload._fields)
    methods = [*singly, *(pooled._replace(pool_size=int(size)) for size in POOL_SIZES)]
    return Rotas(
        methods,
        np.repeat([method.kind for method in methods], len(SCHEDULES)),
        np.repeat([float(method.pool_size) for method in methods], len(SCHEDULES)),
        Workload(*joined[:split]),
        Effect(*joined[split:]),
    )


def _search(means: PathogenAndAssays, scope: Scope) -> Front:
    """The front for one kind of test or for none, in two steps: the tests, and then tracing."""
    rotas, tracing = _rotas(means), _whole_percents_up_to(scope.most_tracing)
    rota, tested_share = _feasible(rotas, scope)
    cost = scope.population * tested_share * rotas.workload.cost[rota]
    effect = Effect(*(np.asarray(column)[rota] for column in rotas.effect))
    traced = tracing * means.pathogen.symptomatic_share

    # Tracing hardly changes which tests are best, so its two ends find nearly all that ever are.
    ends = [unbeaten(cost, effect.left(tested_share, share))[0] for share in traced[[0, -1]]]
    kept = np.union1d(*ends)[:, None]
    total = cost[kept] + cost_of_tracing(scope.full_tracing_cost, tracing)
    left = Effect(*(np.asarray(column)[kept] for column in effect)).left(tested_share[kept], traced)
    rows, columns = unbeaten(total, left)
    tests = kept[rows, 0]
    return Front(
        rota[tests],
        tested_share[tests],
        tracing[columns],
        total[rows, columns],
        left[rows, columns],
    )


def _feasible(rotas: Rotas, scope: Scope) -> tuple[NDArray[np.intp], Floats]:
    """Each rota and tested share that the laboratories can bear, after one that tests nobody."""
    (allowed,) = np.nonzero(np.isin(rotas.kinds, scope.kinds))
    shares = _whole_percents_up_to(scope.participation)[1:]
    people = scope.population * shares
    assays = rotas.workload.laboratory_assays[allowed, None] * people
    fills_a_pool = rotas.pool_sizes[allowed, None] <= np.ceil(people)
    rows, columns = np.nonzero((assays <= scope.lab_capacity) & fills_a_pool)
    return np.append(0, allowed[rows]), np.append(0.0, shares[columns])


def _whole_percents_up_to(most: float) -> Floats:
    percents = np.arange(101) / 100
    return np.append(percents[percents < most], most)
