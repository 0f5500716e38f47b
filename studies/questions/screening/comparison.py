"""A way of testing at an interval: what it prevents and takes. And the three kinds side by side."""

import math
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from models.budgeting import NO_DISTANCING, least_distancing
from models.numerics import Floats, Mask, Values
from models.remembering import cached_property
from models.screening.closed_form import ScreeningProtocol
from models.screening.logistics import POOL_SIZES, SCHEDULES, Method, Workload, regimen_of, workload
from models.screening.transmission import level_interval, transmission_averted
from studies.questions.screening.parameters import ScreeningParameters
from studies.questions.screening.setup import OF_THE_CHOSEN_TEST, RETEST_DAYS, Setup
from studies.shared.regular_testing import how_often

AMPLE_ISOLATION_DAYS = 200
NOTABLE_LOSS = 0.1  # of all spread


@dataclass(frozen=True)
class CostedScreening:
    """A method at an interval in the user's place, with its effect and its cost.

    Its results are arrays where the interval or the pool size is one.
    """

    setup: Setup
    method: Method
    interval_days: Values

    def every(self, interval_days: Values) -> Self:
        return replace(self, interval_days=interval_days)

    def by(self, method: Method) -> Self:
        return replace(self, method=method)

    @cached_property
    def protocol(self) -> ScreeningProtocol:
        return regimen_of(self.method, self.setup.conditions, self.interval_days)

    @cached_property
    def averted(self) -> Floats:
        return transmission_averted(self.setup.infected, self.protocol, self.setup.community.reach)

    @property
    def r_eff(self) -> Floats:
        return np.asarray(self.setup.r_without_tests * (1 - self.averted))

    @cached_property
    def totals(self) -> Workload:
        """The workload of a day, for the whole place."""
        setup = self.setup
        each = workload(setup.infected, self.method, setup.conditions, self.interval_days)
        return Workload(*(setup.participants * amount for amount in each))

    @property
    def cost_of_a_point(self) -> Floats:
        """The daily cost of preventing 1% of the spread. Infinite if none is prevented."""
        cost, points = np.broadcast_arrays(self.totals.cost, 100 * self.averted)
        return np.where(points > 1e-6, cost / np.maximum(points, 1e-6), np.inf)

    @property
    def fits_laboratories(self) -> Mask:
        return np.asarray(self.totals.laboratory_assays <= self.setup.lab_capacity)

    @cached_property
    def isolated_to_the_end(self) -> Self:
        conditions = self.setup.conditions._replace(isolation_days=AMPLE_ISOLATION_DAYS)
        return replace(self, setup=replace(self.setup, conditions=conditions))

    @cached_property
    def is_released_too_early(self) -> bool:
        """Whether isolation is so short that much of what the tests could prevent gets through."""
        lost = self.isolated_to_the_end.averted - self.averted
        return bool(self.setup.p.isolation_days and lost > NOTABLE_LOSS)

    @cached_property
    def confirmed(self) -> Self:
        return self.by(self.method._replace(confirmation=self.setup.assay("laboratory")))

    @cached_property
    def level_interval(self) -> float | None:
        return level_interval(self.setup.infected, self.protocol, self.setup.community)

    @cached_property
    def best_schedule(self) -> Self:
        """On the rarest schedule that holds R_eff at 1 or under; or else on the most effective."""
        r_eff = self.every(np.array(SCHEDULES)).r_eff
        (enough,) = np.nonzero(r_eff <= 1)
        return self.every(SCHEDULES[enough[-1] if len(enough) else int(r_eff.argmin())])

    @cached_property
    def can_hold(self) -> bool:
        return bool(self.best_schedule.r_eff <= 1)

    @property
    def how_often(self) -> str:
        return how_often(float(self.interval_days))

    @property
    def distancing_needed(self) -> float:
        """The least distancing in all, the user's included, that brings R_eff to 1."""
        r_eff, contacts_kept = float(self.r_eff), 1 - self.setup.p.distancing
        return float(least_distancing(r_eff, contacts_kept)) if r_eff else 0.0

    @property
    def distancing_to_set(self) -> float:
        """Rounded up to a whole percent, so that the figure which is shown does suffice."""
        return math.ceil(100 * self.distancing_needed - 1e-9) / 100


@dataclass(frozen=True)
class KindsCompared:
    """The user's screening, and each kind of test at the same interval."""

    chosen: CostedScreening
    by_kind: dict[str, CostedScreening]
    by_pool_size: CostedScreening

    @classmethod
    def of(cls, p: ScreeningParameters) -> Self:
        setup = Setup.of(p)
        rapid = CostedScreening(setup, setup.singly("rapid"), p.interval_days)
        laboratory = rapid.by(setup.singly("laboratory"))
        # A pool size alone only dilutes: its retest takes no time unless the user says so.
        only_dilutes = p.test == "laboratory" and (p.pool_size or 1) > 1
        usual_retest = 0.0 if only_dilutes else RETEST_DAYS
        retest_days = usual_retest if p.retest_days is None else p.retest_days
        sizes = POOL_SIZES[: max(int(setup.participants) - 1, 1)]
        pools = laboratory.by(Method(laboratory.method.assay, sizes, retest_days))
        size = p.pool_size if p.pool_size and p.pool_size > 1 else best_pool_size(pools)
        pooled = pools.by(pools.method._replace(pool_size=size))
        chosen = pooled if only_dilutes or (p.test == "pooled" and p.pool_size != 1) else laboratory
        by_kind = {"rapid": rapid, "laboratory": laboratory, "pooled": pooled}
        return cls(rapid if p.test == "rapid" else chosen, by_kind, pools)

    @cached_property
    def ways_to_hold(self) -> dict[str, CostedScreening]:
        """Each kind on its best schedule, and pools at their best size unless the user set one."""
        ways = {kind: _confirmed_if_cheaper(self.by_kind[kind]) for kind in ("rapid", "laboratory")}
        if (self.chosen.setup.p.pool_size or 1) > 1:
            return ways | {"pooled": self.by_kind["pooled"].best_schedule}
        # Pools dilute and delay, so they are not tried on rarer schedules than single tests need.
        intervals = np.array([n for n in SCHEDULES if n <= ways["laboratory"].interval_days])
        pools, sizes = self.by_pool_size, np.asarray(self.by_pool_size.method.pool_size)
        grid = pools.by(pools.method._replace(pool_size=sizes[:, None])).every(intervals)
        cheapest = _cheapest_that_holds([grid])
        best = grid.r_eff.argmin() if cheapest is None else cheapest
        row, column = np.unravel_index(best, grid.r_eff.shape)
        method = pools.method._replace(pool_size=int(sizes[row]))
        return ways | {"pooled": pools.by(method).every(float(intervals[column]))}

    @cached_property
    def cheapest_enough(self) -> CostedScreening | None:
        """The cheapest of those that holds R_eff at 1, where tests are needed for that."""
        if self.chosen.setup.r_without_tests <= 1:
            return None
        ways = list(self.ways_to_hold.values())
        return None if (cheapest := _cheapest_that_holds(ways)) is None else ways[cheapest]

    @property
    def closest(self) -> CostedScreening:
        """The one with the lowest R_eff that the laboratories can do; or else the rapid test."""
        feasible = [way for way in self.ways_to_hold.values() if way.fits_laboratories]
        return min(feasible, key=lambda way: float(way.r_eff), default=self.ways_to_hold["rapid"])


def _cheapest_that_holds(ways: list[CostedScreening]) -> int | None:
    """Its index in the flattened results, of those that the laboratories can do."""
    cost = np.ravel([np.where(way.fits_laboratories, way.totals.cost, np.inf) for way in ways])
    chosen = NO_DISTANCING.cheapest_for_target(cost, np.ravel([way.r_eff for way in ways]), 1)
    return chosen[0] if chosen else None


def _confirmed_if_cheaper(screening: CostedScreening) -> CostedScreening:
    """On its best schedule, with positives confirmed where that holds R_eff at 1 for less."""
    plain, confirmed = screening.best_schedule, screening.confirmed.best_schedule
    is_cheaper = confirmed.r_eff <= 1 and confirmed.totals.cost < plain.totals.cost
    return confirmed if is_cheaper and confirmed.fits_laboratories else plain


def best_pool_size(pools: CostedScreening) -> int:
    """Of its pool sizes, the one that prevents the most spread for the money."""
    return int(np.asarray(pools.method.pool_size)[pools.cost_of_a_point.argmin()])


def values_that_set(screening: CostedScreening) -> dict[str, Any]:
    """The changes to the page's values that make this screening the user's."""
    method, setup = screening.method, screening.setup
    values: dict[str, Any] = {"test": method.kind, "interval_days": screening.interval_days}
    values["pool_size"] = int(method.pool_size) if method.is_pooled else None
    if method.is_pooled:
        values["retest_days"] = method.retest_days
    else:
        values["confirms_positives"] = bool(method.confirmation)
    if method.assay.kind != setup.chosen_assay:
        values |= dict.fromkeys(OF_THE_CHOSEN_TEST)
    return values
