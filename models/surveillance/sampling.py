"""A day's number of positive tests, from its mean and a standard normal draw."""

import math

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtr, pdtr

from models.numerics import kernel

EXACT_POISSON_BELOW = 12.0  # above it, the Cornish-Fisher series is right to one draw in 200
TABLE_STEPS, TABLE_DRAW = 512, 4.0


def _quantile_table() -> NDArray[np.int8]:
    """By step of the mean and of the draw: the count, or -1 where it changes within the step."""
    means = np.linspace(0, EXACT_POISSON_BELOW, TABLE_STEPS + 1)
    quantiles = ndtr(np.linspace(-TABLE_DRAW, TABLE_DRAW, TABLE_STEPS + 1))
    counts = np.array([np.searchsorted(pdtr(np.arange(40), mean), quantiles) for mean in means])
    lowest, highest = counts[:-1, :-1], counts[1:, 1:]
    return np.where(lowest == highest, lowest, -1).astype(np.int8)


QUANTILES = _quantile_table()


@kernel
def gaussian_count(mean: float, draw: float) -> float:
    """Müller et al. (2020), Appendix A1: a rounded Gaussian that is never negative."""
    return max(0.0, np.floor(mean + math.sqrt(mean) * draw + 0.5))


@kernel
def poisson_count(mean: float, draw: float) -> float:
    """The Poisson quantile of the same draw, so that both kinds of count share their luck."""
    if mean >= EXACT_POISSON_BELOW:
        spread = math.sqrt(mean)
        correction = (draw**2 + 2) / 6 - draw * (draw**2 + 2) / (72 * spread)
        return max(0.0, np.floor(mean + spread * draw + correction))
    if abs(draw) < TABLE_DRAW:  # looking up is several times quicker than adding up
        row = int(mean * (TABLE_STEPS / EXACT_POISSON_BELOW))
        column = int((draw + TABLE_DRAW) * (TABLE_STEPS / 2 / TABLE_DRAW))
        known = QUANTILES[min(row, TABLE_STEPS - 1), min(column, TABLE_STEPS - 1)]
        if known >= 0:
            return float(known)
    return _added_up(mean, draw)


@kernel
def _added_up(mean: float, draw: float) -> float:
    quantile = 0.5 * math.erfc(-draw / math.sqrt(2))
    count = 0.0
    chance = total = math.exp(-mean)
    while total < quantile and chance > 0:
        count += 1
        chance *= mean / count
        total += chance
    return count
