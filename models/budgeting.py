"""What both planners share: the mixes that no other beats, and the distancing to add to one.

R_eff is (1 − λ) times what testing and tracing leave, so the distancing λ follows in closed form.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from models.numerics import Floats, Values, kernel

LOCKDOWN_DISTANCING = 0.71  # Gorji et al., Table 1's extreme distancing
COST_BRACKETS = 10_000  # the number of cost bins in `_beats_cheaper_brackets`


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
        needed = 1 - target / np.maximum(r_eff, target)
        strength = np.minimum(np.ceil(needed * 1e4) / 1e4, self.most)
        total = np.where(needed <= self.most, cost + self.cost(strength), np.inf)
        best = int(total.argmin())
        return (best, float(strength[best])) if np.isfinite(total[best]) else None


def unbeaten(cost: Floats, r_eff: Floats) -> tuple[NDArray[np.intp], ...]:
    """The indices, one array for each axis, of the mixes that no other beats; cheapest first."""
    costs, r_effs = np.ravel(cost).astype(float, copy=False), np.ravel(r_eff)
    kept = _beats_cheaper_brackets(costs, r_effs)
    kept = kept[np.lexsort((r_effs[kept], costs[kept]))]
    improves = np.append(True, r_effs[kept[1:]] < np.minimum.accumulate(r_effs[kept])[:-1])
    return np.unravel_index(kept[improves], np.shape(cost))


@kernel
def _beats_cheaper_brackets(cost: Floats, r_eff: Floats) -> NDArray[np.intp]:
    """The mixes with a lower R_eff than all in cheaper cost bins, which leaves few to sort."""
    dearest = 0.0
    for mix in range(len(cost)):
        dearest = max(dearest, cost[mix])
    dearest, bracket = dearest or 1.0, np.empty(len(cost), np.uint16)
    for mix in range(len(cost)):
        bracket[mix] = np.int32(np.sqrt(np.float32(cost[mix] / dearest)) * COST_BRACKETS)
    best_below = np.full(COST_BRACKETS + 2, np.inf)
    for mix in range(len(cost)):
        best_below[bracket[mix] + 1] = min(best_below[bracket[mix] + 1], r_eff[mix])
    for above in range(1, len(best_below)):
        best_below[above] = min(best_below[above], best_below[above - 1])
    kept, count = np.empty(len(cost), np.intp), 0
    for mix in range(len(cost)):
        if r_eff[mix] < best_below[bracket[mix]]:
            kept[count] = mix
            count += 1
    return kept[:count]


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
