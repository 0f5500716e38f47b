"""What every search for a plan shares: the unbeaten mixes, their prices, and the choice of one.

R_eff is (1 − λ) times what testing and tracing leave, so the distancing λ follows in closed form.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from models.numerics import Floats, Values, kernel

LOCKDOWN_DISTANCING = 0.71  # Gorji et al., Table 1's extreme distancing
COST_BRACKETS = 10_000  # the number of cost bins in `_beats_cheaper_brackets`
SAMPLE_STEP = 3

Indices = NDArray[np.intp]


class Distancing(NamedTuple):
    """It costs the square of its strength, because the cheap part is done first."""

    lockdown_cost: float  # a day
    most: float

    def cost(self, strength: Values) -> Values:
        return self.lockdown_cost * (strength / LOCKDOWN_DISTANCING) ** 2

    def best_for_budget(self, cost: Floats, r_eff: Floats, budget: float) -> tuple[int, float]:
        """Which of these mixes gives the lowest R_eff with what the rest buys, and how much.

        The mixes come cheapest first, beginning with one that costs nothing.
        """
        return _best_for_budget(cost, r_eff, float(budget), *map(float, self))

    def cheapest_for_target(
        self, cost: Floats, r_eff: Floats, target: float
    ) -> tuple[int, float] | None:
        """Which of these mixes is the cheapest to bring down to `target`, and with how much.

        None if the most that is bearable is not enough for any.
        """
        needed = least_distancing(r_eff, target)
        strength = np.minimum(np.ceil(needed * 1e4) / 1e4, self.most)
        total = np.where(needed <= self.most, cost + self.cost(strength), np.inf)
        best = int(total.argmin())
        return (best, float(strength[best])) if np.isfinite(total[best]) else None


NO_DISTANCING = Distancing(lockdown_cost=0, most=0)  # to choose among tests alone


def least_distancing(r_eff: Values, target: float) -> Values:
    return 1 - target / np.maximum(r_eff, target)


def cost_of_tracing(full_cost: float, success: Values) -> Values:
    """It costs the square of its success, because the easiest contacts are traced first."""
    return full_cost * success**2


def unbeaten(cost: Floats, r_eff: Floats) -> tuple[Indices, ...]:
    """The indices, one array for each axis, of the mixes that no other beats; cheapest first."""
    costs, r_effs = np.ravel(cost).astype(float, copy=False), np.ravel(r_eff)
    kept = _beats_cheaper_brackets(costs, r_effs)
    kept = kept[np.lexsort((r_effs[kept], costs[kept]))]
    improves = np.append(True, r_effs[kept[1:]] < np.minimum.accumulate(r_effs[kept])[:-1])
    return np.unravel_index(kept[improves], np.shape(cost))


@kernel
def contenders(
    testing_cost: Floats, untraced: Floats, slope: Floats, tracing: Floats, tracing_cost: Floats
) -> tuple[Indices, Indices, Floats, Floats]:
    """The rows, columns, costs and R_eff of the mixes in a grid that may be unbeaten.

    A row is a way of testing, whose R_eff is linear in the columns' tracing. A sample of the grid
    beats most of it, so the whole is never held in memory.
    """
    dearest = testing_cost.max() + tracing_cost.max() or 1.0
    best_below = np.full(COST_BRACKETS + 2, np.inf)
    for row in range(0, len(untraced), SAMPLE_STEP):
        for column in range(0, len(tracing), SAMPLE_STEP):
            above = _bracket(testing_cost[row] + tracing_cost[column], dearest) + 1
            best_below[above] = min(best_below[above], slope[row] * tracing[column] + untraced[row])
    _carry_upwards(best_below)
    rows, columns = np.empty((2, len(untraced) * len(tracing)), np.intp)
    brackets, count = np.empty(len(tracing), np.uint32), 0
    for row in range(len(untraced)):
        for column in range(len(tracing)):
            brackets[column] = _bracket(testing_cost[row] + tracing_cost[column], dearest)
        for column in range(len(tracing)):
            if slope[row] * tracing[column] + untraced[row] < best_below[brackets[column]]:
                rows[count], columns[count] = row, column
                count += 1
    rows, columns = rows[:count], columns[:count]
    cost = testing_cost[rows] + tracing_cost[columns]
    return rows, columns, cost, slope[rows] * tracing[columns] + untraced[rows]


@kernel
def _beats_cheaper_brackets(cost: Floats, r_eff: Floats) -> Indices:
    """The mixes with a lower R_eff than all in cheaper cost bins, which leaves few to sort."""
    dearest = 0.0
    for mix in range(len(cost)):
        dearest = max(dearest, cost[mix])
    dearest, bracket = dearest or 1.0, np.empty(len(cost), np.uint16)
    for mix in range(len(cost)):
        bracket[mix] = _bracket(cost[mix], dearest)
    best_below = np.full(COST_BRACKETS + 2, np.inf)
    for mix in range(len(cost)):
        best_below[bracket[mix] + 1] = min(best_below[bracket[mix] + 1], r_eff[mix])
    _carry_upwards(best_below)
    kept, count = np.empty(len(cost), np.intp), 0
    for mix in range(len(cost)):
        if r_eff[mix] < best_below[bracket[mix]]:
            kept[count] = mix
            count += 1
    return kept[:count]


@kernel
def _bracket(cost: float, dearest: float) -> np.int32:
    return np.int32(np.sqrt(np.float32(cost / dearest)) * np.float32(COST_BRACKETS))


@kernel
def _carry_upwards(lowest: Floats) -> None:
    for above in range(1, len(lowest)):
        lowest[above] = min(lowest[above], lowest[above - 1])


@kernel
def _best_for_budget(
    cost: Floats, r_eff: Floats, budget: float, lockdown_cost: float, most: float
) -> tuple[int, float]:
    best, best_strength, lowest = 0, 0.0, np.inf
    for mix in range(len(cost)):
        if cost[mix] > budget:
            break
        affordable = LOCKDOWN_DISTANCING * np.sqrt((budget - cost[mix]) / lockdown_cost)
        strength = min(np.floor(affordable * 1e4) / 1e4, most)
        if (1 - strength) * r_eff[mix] < lowest:
            best, best_strength, lowest = mix, strength, (1 - strength) * r_eff[mix]
    return best, best_strength
