"""Percentiles over an ensemble's runs, day by day."""

from typing import NamedTuple

import numpy as np

from models.numerics import Floats


class Percentiles(NamedTuple):
    p05: Floats
    p25: Floats
    median: Floats
    p75: Floats
    p95: Floats


def percentiles_of(runs_by_days: Floats) -> Percentiles:
    # One sort along contiguous rows is several times quicker than np.quantile.
    ordered = runs_by_days.T.astype(np.float32, order="C")
    ordered.sort()
    ranks = np.rint(np.array([0.05, 0.25, 0.5, 0.75, 0.95]) * (len(runs_by_days) - 1)).astype(int)
    return Percentiles(*ordered[:, ranks].T.astype(float))
