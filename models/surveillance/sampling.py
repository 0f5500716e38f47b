"""A day's number of positive tests, from its mean and a standard normal draw."""

import math

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtr, pdtr

from models.numerics import Floats, kernel

EXACT_POISSON_BELOW = 12.0  # above it, the Cornish-Fisher series is right to one draw in 200
TABLE_STEPS, TABLE_DRAW = 512, 4.0
UNKNOWN = -1.0
BATCH = 64  # neighbouring means tend to be all small or all large


def _quantile_table() -> NDArray[np.int8]:
    """Poisson counts on a grid of means and draws; UNKNOWN where the count changes in a cell."""
    means = np.linspace(0, EXACT_POISSON_BELOW, TABLE_STEPS + 1)
    quantiles = ndtr(np.linspace(-TABLE_DRAW, TABLE_DRAW, TABLE_STEPS + 1))
    counts = np.array([np.searchsorted(pdtr(np.arange(40), mean), quantiles) for mean in means])
    lowest, highest = counts[:-1, :-1], counts[1:, 1:]
    return np.where(lowest == highest, lowest, UNKNOWN).astype(np.int8)


QUANTILES = _quantile_table()


@kernel
def gaussian_count(mean: float, draw: float) -> float:
    """Müller et al. (2020), Appendix A1: a rounded Gaussian that is never negative."""
    return max(0.0, np.floor(mean + math.sqrt(mean) * draw + 0.5))


@kernel
def poisson_count(mean: float, draw: float) -> float:
    """The Poisson count at the quantile of this standard normal draw.

    It takes the same draw as `gaussian_count`, so that the two can share their random numbers.
    """
    count = (
        _poisson_by_series(mean, draw)
        if mean >= EXACT_POISSON_BELOW
        else _poisson_from_table(mean, draw)
    )
    return _poisson_by_summing(mean, draw) if count == UNKNOWN else count


@kernel
def fill_in_counts(counts: Floats, means: Floats, draws: Floats, is_poisson: bool) -> None:
    """Write the count for each mean and draw into `counts`.

    Each batch first gets the method that suits most of its means, in a loop without branches.
    """
    if not is_poisson:
        for n in range(len(means)):
            counts[n] = gaussian_count(means[n], draws[n])
        return
    for start in range(0, len(means), BATCH):
        batch = range(np.uint64(start), np.uint64(min(start + BATCH, len(means))))
        small_ones = 0
        for n in batch:
            small_ones += means[n] < EXACT_POISSON_BELOW
        if 2 * small_ones < len(batch):
            for n in batch:
                large = _poisson_by_series(means[n], draws[n])
                counts[n] = large if means[n] >= EXACT_POISSON_BELOW else UNKNOWN
        else:
            for n in batch:
                small = _poisson_from_table(means[n], draws[n])
                counts[n] = small if means[n] < EXACT_POISSON_BELOW else UNKNOWN
        for n in batch:
            if counts[n] == UNKNOWN:
                counts[n] = poisson_count(means[n], draws[n])


@kernel
def _poisson_by_series(mean: float, draw: float) -> float:
    """The Poisson quantile for a large mean, by the Cornish-Fisher series."""
    spread = math.sqrt(mean)
    correction = (draw**2 + 2) * (1 / 6 - draw / (72 * spread))
    return max(0.0, np.floor(mean + spread * draw + correction))


@kernel
def _poisson_from_table(mean: float, draw: float) -> float:
    """The Poisson quantile from the table, or UNKNOWN. Several times quicker than summing."""
    row = min(mean * (TABLE_STEPS / EXACT_POISSON_BELOW), TABLE_STEPS - 1)
    column = min(max((draw + TABLE_DRAW) * (TABLE_STEPS / 2 / TABLE_DRAW), 0), TABLE_STEPS - 1)
    known = float(QUANTILES[np.uint32(row), np.uint32(column)])
    return known if abs(draw) < TABLE_DRAW else UNKNOWN


@kernel
def _poisson_by_summing(mean: float, draw: float) -> float:
    """The exact Poisson quantile, by summing the probabilities of 0, 1, 2, …"""
    quantile = 0.5 * math.erfc(-draw / math.sqrt(2))
    count = 0.0
    chance = total = math.exp(-mean)
    while total < quantile and chance > 0:
        count += 1
        chance *= mean / count
        total += chance
    return count
