"""Tests of whether a trend has another reading. See “The rule” in docs/models/monitor.md."""

import numpy as np

from models.monitoring._growth import CLEARLY, GrowthEstimate, z_score
from models.monitoring._measurements import Measurements

FAR_HIGHER = 1.6  # times the fitted level, which leaves room for a busy weekday
CHANGED_TESTING = 1.5  # standard errors
NOTABLE_GAP = 0.02  # between two growth rates a day


def lie_apart(rate: float, other: float, error: float) -> bool:
    """Whether two rates differ by enough to matter, and by two standard errors."""
    return abs(rate - other) > max(NOTABLE_GAP, CLEARLY * error)


def are_far_above(rows: Measurements, level: float) -> bool:
    """Whether the rows' sum is far above the level: for counts, by three Poisson errors more."""
    expected = level * rows.exposure.sum()
    by_chance = 3 * np.sqrt(max(expected, 0) + 1) * rows.are_counts
    return bool(rows.amounts.sum() > FAR_HIGHER * expected + by_chance)


def testing_explains(
    share: GrowthEstimate, counts: GrowthEstimate, tests: Measurements, now: float, as_odds: bool
) -> bool:
    """Whether the tests clearly move against their positive share, and the counts do not follow."""
    sign, of_share = np.sign(share.rate), abs(share.rate) * (1 - share.level * as_odds)
    if sign * counts.rate > min(CLEARLY * counts.error, of_share / 2):
        return False
    return bool(-sign * z_score(tests, now) > CHANGED_TESTING)
