"""Infections under the measures so far, with a row for each region and a column for each run."""

from typing import NamedTuple

import numpy as np

from models.numerics import Floats, kernel
from models.surveillance.regions.country import Country


class Epidemic(NamedTuple):
    prevalence: Floats
    growth: Floats
    half_day: Floats  # the factor by which the measures so far change half a day's growth


def on_day_0(country: Country, runs: int) -> Epidemic:
    start = country.prevalence, country.growth, np.ones(len(country.shares))
    return Epidemic(*(np.outer(values, np.ones(runs)) for values in start))


@kernel
def day_later(step: Floats, epidemic: Epidemic) -> Floats:
    """Tomorrow's prevalence, given the `daily_step` of the original K.

    That step is taken between two half days of the growth that the measures have added or removed.
    """
    today, _, half_day = epidemic
    tomorrow = step @ (half_day * today)
    cells, factors = tomorrow.ravel(), half_day.ravel()
    for cell in range(len(cells)):
        cells[cell] = min(max(factors[cell] * cells[cell], 1e-100), 1.0)
    return tomorrow
