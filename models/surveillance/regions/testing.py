"""A day's random tests in every region, and what an authority can read from them."""

from typing import NamedTuple

import numpy as np

from models.numerics import Floats, kernel
from models.surveillance.loop import LEVEL_WAIT_DAYS

REVIEW_DAYS = 7
HOT_SPOT_SHARE = 0.5  # of the tests; the rest are split equally


class Record(NamedTuple):
    """Running totals: `[d, m]` is region m's before day d."""

    tests: Floats
    positives: Floats


@kernel
def measure_levels(record: Record, day: int, shares: Floats, usual: float, levels: Floats) -> None:
    """Fills in each region's prevalence, as the last three days' tests show it.

    The tests that find one positive at the usual prevalence are added at the national result.
    Otherwise a region with a handful of tests would relax whenever they all came back negative.
    """
    tests, positives = record
    since, until = max(0, day + 1 - LEVEL_WAIT_DAYS), day + 1
    national = 0.0
    for m in range(len(shares)):
        found = positives[until, m] - positives[since, m]
        national += shares[m] * found / (tests[until, m] - tests[since, m])
    for m in range(len(shares)):
        found = positives[until, m] - positives[since, m]
        levels[m] = (found + national / usual) / (tests[until, m] - tests[since, m] + 1 / usual)


@kernel
def split_towards_hot_spots(record: Record, day: int) -> Floats:
    """Each region's share of next week's tests, by its share of positives in the last week."""
    since, until = day + 1 - REVIEW_DAYS, day + 1
    found = record.positives[until] - record.positives[since]
    suspicion = found / (record.tests[until] - record.tests[since])
    equal = np.full(len(found), 1 / len(found))
    if suspicion.sum() == 0:
        return equal
    return np.asarray((1 - HOT_SPOT_SHARE) * equal + HOT_SPOT_SHARE * suspicion / suspicion.sum())
