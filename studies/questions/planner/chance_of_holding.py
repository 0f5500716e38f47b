"""How sure it is that a plan holds, when things are not as assumed."""

import numpy as np

from models.numerics import Floats


def chance_of_holding(outcomes: Floats, level: float) -> float:
    """The share of the sorted possible R_eff `outcomes` that are at or under `level`."""
    return float(outcomes.searchsorted(level, "right") / len(outcomes))


def level_held(outcomes: Floats, chance: float) -> float:
    """The quantile of the sorted `outcomes`. `np.quantile` would go through them all again."""
    below, beyond = divmod(chance * (len(outcomes) - 1), 1)
    return float(np.interp(beyond, [0, 1], outcomes[int(below) :][:2]))
