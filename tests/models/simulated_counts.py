"""Simulated daily counts whose early growth rate is known."""

from typing import NamedTuple

import numpy as np

from studies.questions.case_fit import STUDY
from tests.studies.harness import day

DAYS = np.arange(90)
WEEKENDS = np.resize([1.1, 1.2, 1.1, 1.1, 1.1, 0.8, 0.6], len(DAYS))


class Outbreak(NamedTuple):
    growth: float
    expected: np.ndarray
    scatter: float = 0  # beyond counting, as a share of the expected cases


def _turning(start, growth, turn, then):
    return start * np.exp(growth * np.minimum(DAYS, turn) + then * np.maximum(DAYS - turn, 0))


OUTBREAKS = {
    "low counts": Outbreak(0.1, 0.3 * np.exp(0.1 * DAYS[:35])),
    "a long rise": Outbreak(0.1, 2 * np.exp(0.1 * DAYS[:60])),
    "a rise, then measures": Outbreak(0.15, _turning(2, 0.15, 30, -0.05)[:70], 0.3),
    "three weeks, then a plateau": Outbreak(0.2, _turning(5, 0.2, 21, 0.02)[:70], 0.2),
    "weekend dips": Outbreak(0.1, (5 * np.exp(0.1 * DAYS) * WEEKENDS)[:56], 0.2),
    "imports before the rise": Outbreak(0.2, 0.5 + _turning(0.02, 0.2, 55, 0)[:80], 0.2),
    "slow, with high counts": Outbreak(0.05, 500 * np.exp(0.05 * DAYS), 0.2),
    "no growth": Outbreak(0, np.full(60, 30.0), 0.2),
}


def fitted(name, seed, **values):
    """The summary of `case-fit` for one draw."""
    (_, expected, scatter), random = OUTBREAKS[name], np.random.default_rng(seed)
    swings = random.gamma(scatter**-2, scatter**2, len(expected)) if scatter else 1
    rows = [
        {"date": day(n), "cases": float(c)} for n, c in enumerate(random.poisson(expected * swings))
    ]
    return STUDY.answer(STUDY.parameters.parse({"series": rows, **values})).summary
