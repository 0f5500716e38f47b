"""A day's random tests in every region, and what an authority can read from them.

Arrays have a row for each region and a column for each run.
"""

from typing import NamedTuple

import numpy as np

from models.numerics import Floats, kernel
from models.surveillance.loop import LEVEL_WAIT_DAYS, Setting, positive_share
from models.surveillance.sampling import fill_in_counts

REVIEW_DAYS = 7  # how often the split towards hot spots is revised
KEPT_DAYS = REVIEW_DAYS + 1
HOT_SPOT_SHARE = 0.5  # the share of tests that follow the positives; the rest are split equally


class Survey(NamedTuple):
    """The random testing so far: where the tests go, and what they have recently found."""

    test_shares: Floats
    found: Floats  # today's positives
    levels: Floats  # the prevalence that the level triggers read
    tests: Floats  # running totals: `[d % KEPT_DAYS]` holds those before day d
    positives: Floats


def blank_survey(test_shares: Floats, runs: int) -> Survey:
    found, levels = np.zeros((2, len(test_shares), runs))
    tests, positives = np.zeros((2, KEPT_DAYS, len(test_shares), runs))
    return Survey(np.outer(test_shares, np.ones(runs)), found, levels, tests, positives)


@kernel
def take_tests(
    setting: Setting, survey: Survey, prevalence: Floats, noise: Floats, day: int
) -> None:
    """Add one day's tests and positives to `survey`.

    `noise` holds standard normal draws by run, region and day.
    """
    test_shares, found, _, tests, positives = survey
    before, after = day % KEPT_DAYS, (day + 1) % KEPT_DAYS
    regions, runs = prevalence.shape
    means, draws = np.empty_like(found), np.empty_like(found)
    for m in range(regions):
        for n in range(runs):
            sampled = test_shares[m, n] * prevalence[m, n]
            means[m, n] = setting.tests_per_day * positive_share(setting, sampled)
        for n in range(runs):
            draws[m, n] = noise[n, m, day]
    fill_in_counts(found.ravel(), means.ravel(), draws.ravel(), setting.poisson_counts)
    for m in range(regions):
        for n in range(runs):
            tests[after, m, n] = tests[before, m, n] + test_shares[m, n] * setting.tests_per_day
            positives[after, m, n] = positives[before, m, n] + found[m, n]


@kernel
def measure_levels(survey: Survey, shares: Floats, usual: float, day: int) -> None:
    """Fills in each region's prevalence, as the last three days' tests show it.

    The tests that find one positive at the usual prevalence are added at the national result.
    Otherwise a region with a handful of tests would relax whenever they all came back negative.
    """
    _, _, levels, tests, positives = survey
    since, until = max(0, day + 1 - LEVEL_WAIT_DAYS) % KEPT_DAYS, (day + 1) % KEPT_DAYS
    regions, runs = levels.shape
    national = np.zeros(runs)
    for m in range(regions):
        for n in range(runs):
            found = positives[until, m, n] - positives[since, m, n]
            national[n] += shares[m] * found / (tests[until, m, n] - tests[since, m, n])
    added = national / usual
    for m in range(regions):
        for n in range(runs):
            found = positives[until, m, n] - positives[since, m, n]
            taken = tests[until, m, n] - tests[since, m, n]
            levels[m, n] = (found + added[n]) / (taken + 1 / usual)


@kernel
def split_towards_hot_spots(survey: Survey, day: int) -> None:
    """Sets each region's share of next week's tests by its share of positives in the last week."""
    test_shares, _, _, tests, positives = survey
    since, until = (day + 1 - REVIEW_DAYS) % KEPT_DAYS, (day + 1) % KEPT_DAYS
    regions, runs = test_shares.shape
    positivity = np.empty(regions)
    for n in range(runs):
        for m in range(regions):
            found = positives[until, m, n] - positives[since, m, n]
            positivity[m] = found / (tests[until, m, n] - tests[since, m, n])
        total, equal = positivity.sum(), 1 / regions
        for m in range(regions):
            towards = (1 - HOT_SPOT_SHARE) * equal + HOT_SPOT_SHARE * positivity[m] / total
            test_shares[m, n] = towards if total else equal
