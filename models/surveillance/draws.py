"""The random numbers of an ensemble, kept apart so that scenarios can share them."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.special import ndtri

from models.numerics import Floats
from models.stopping import stop_if_asked


class Draws(NamedTuple):
    """Random numbers, with one row for each run and one column for each day."""

    sampling: Floats  # standard normal: how far the day's positives fall from their mean
    policy: Floats  # uniform on [0, 1): how strongly a measure taken that day works


def draw(seed: int, runs: int, days: int) -> Draws:
    """The random numbers for an ensemble of runs.

    Run n depends on (seed, n) alone, and more days only add to the end of it.
    """
    largest = _largest_so_far(seed, days)
    if len((drawn := largest[0]).policy) < runs:
        drawn = largest[0] = _extended(drawn, seed, runs)
    return Draws(drawn.sampling[:runs], drawn.policy[:runs])


@lru_cache(maxsize=4)
def _largest_so_far(seed: int, days: int) -> list[Draws]:
    """A place for one ensemble's numbers, whose first rows serve every smaller one."""
    return [Draws(np.empty((0, days)), np.empty((0, days)))]


def _extended(drawn: Draws, seed: int, runs: int) -> Draws:
    known, days = drawn.policy.shape
    uniform = np.empty((runs - known, days, 2))
    for run, row in enumerate(uniform, start=known):
        stop_if_asked()
        np.random.default_rng([seed, run]).random(out=row)
    return Draws(
        np.concatenate([drawn.sampling, ndtri(uniform[:, :, 0])]),
        np.concatenate([drawn.policy, uniform[:, :, 1]]),
    )
