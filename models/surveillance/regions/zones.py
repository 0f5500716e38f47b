"""A zone is what one measure applies to: the whole country, or a single region.

Arrays have a row for each zone or region, and a column for each run.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from models.numerics import Floats, Mask, kernel
from models.surveillance.estimators import NO_ESTIMATE, differ_by_chance, halves, split_window
from models.surveillance.loop import (
    LEVEL_WAIT_DAYS,
    NEGLIGIBLE_GROWTH,
    Setting,
    decide,
    is_too_high,
    is_too_low,
)
from models.surveillance.regions.country import Country
from models.surveillance.regions.epidemic import Epidemic
from models.surveillance.regions.testing import Survey


class Zones(NamedTuple):
    """What each zone's authority has seen since its last measure."""

    first_day: NDArray[np.int64]  # the day after the last measure
    totals: Floats  # running totals of weighted positives before each day, as in `split_window`
    variance: Floats  # the variance of the weighted positives since `first_day`
    worst_level: Floats  # today's highest prevalence among the zone's regions


def blank_zones(count: int, runs: int, days: int) -> Zones:
    totals = np.empty((days + 1, count, runs))
    totals[0] = 0
    return Zones(np.zeros((count, runs), np.int64), totals, *np.zeros((2, count, runs)))


@kernel
def read_tests(shares: Floats, survey: Survey, levels: Floats, zones: Zones, day: int) -> None:
    """Add today's positives to each zone's totals, and note its worst level."""
    test_shares, found = survey.test_shares, survey.found
    _, totals, variance, worst = zones
    size = len(shares) // len(worst)
    for zone in range(len(worst)):
        for n in range(worst.shape[1]):
            totals[day + 1, zone, n], worst[zone, n] = totals[day, zone, n], 0.0
        for m in range(zone * size, (zone + 1) * size):
            for n in range(worst.shape[1]):
                # Weighted as if tests went by population, so that moving them fakes no trend.
                weight = shares[m] / test_shares[m, n]
                totals[day + 1, zone, n] += weight * found[m, n]
                variance[zone, n] += weight**2 * found[m, n]
                worst[zone, n] = np.fmax(worst[zone, n], levels[m, n])


@kernel
def act(
    setting: Setting,
    country: Country,
    epidemic: Epidemic,
    zones: Zones,
    luck: Floats,
    measures: Floats,
    day: int,
) -> None:
    """Let each zone's authority decide on a measure, which changes growth in all its regions.

    `luck` holds uniform random numbers by run, zone and day, which set how strongly a measure
    works. `measures` adds up, for each run, the share of people whom each measure affects.
    """
    shares, (prevalence, growth, half_day) = country.shares, epidemic
    first_day, totals, variance, worst = zones
    size = len(shares) // len(worst)
    has_cause = _has_cause_to_act(setting, zones, day)
    for zone in range(len(worst)):
        members = range(zone * size, (zone + 1) * size)
        for n in range(len(measures)):
            if not has_cause[zone, n]:
                continue
            first, level = first_day[zone, n], worst[zone, n]
            may_use_level = day - first >= LEVEL_WAIT_DAYS
            estimate, error = NO_ESTIMATE
            if not _is_out_of_bounds(setting, level):
                estimate, error = _trend(totals[:, zone, n], variance[zone, n], first, day)
            infected, new = 0.0, 0.0
            for m in members:
                infected += shares[m] * prevalence[m, n]
                new += shares[m] * prevalence[m, n] * growth[m, n]
            # The true rate only limits how far a measure can go; it never prompts one.
            before = new / infected
            measure, after = decide(
                setting, before, level, may_use_level, estimate, error, luck[n, zone, day]
            )
            if measure:
                first_day[zone, n], variance[zone, n] = day + 1, 0.0
                change = math.exp((after - before) / 2)
                for m in members:
                    measures[n] += shares[m]
                    growth[m, n] += after - before
                    half_day[m, n] *= change


@kernel
def _has_cause_to_act(setting: Setting, zones: Zones, day: int) -> Mask:
    """Where a level trigger is due, or else the trend may be more than chance.

    Most zones have no cause on most days. Looking the windows up first leaves a loop without
    branches, of which the processor takes several turns at once.
    """
    first_day, variance = zones.first_day.ravel(), zones.variance.ravel()
    levels, cells = zones.worst_level.ravel(), len(first_day)
    totals = zones.totals.reshape(-1, cells)
    windows = np.empty((4, cells))
    half, early, middle, late = windows[0], windows[1], windows[2], windows[3]
    for n in range(cells):
        half[n], early[n], middle[n], late[n] = halves(totals[:, n], first_day[n], day)
    has_cause = np.empty(cells, np.bool_)
    for n in range(cells):
        errors_squared = setting.confidence**2 * (variance[n] / (early[n] + middle[n] + late[n]))
        is_chance = (variance[n] == 0) | differ_by_chance(
            half[n], early[n], middle[n], late[n], errors_squared, NEGLIGIBLE_GROWTH
        )
        has_waited = day - first_day[n] >= LEVEL_WAIT_DAYS
        is_out = _is_out_of_bounds(setting, levels[n])
        has_cause[n] = (is_out & has_waited) | ~(is_out | is_chance)
    return has_cause.reshape(zones.first_day.shape)


@kernel
def _is_out_of_bounds(setting: Setting, level: float) -> bool:
    """Whether the level overrules any trend."""
    return is_too_low(setting, level) | is_too_high(setting, level)


@kernel
def _trend(totals: Floats, variance: float, first: int, day: int) -> tuple[float, float]:
    """A zone's growth per day and its standard error.

    This is Appendix A4 on weighted positives, whose variance is no longer their sum.
    """
    estimate, error = split_window(totals, first, day)
    return estimate, error * math.sqrt(variance / (totals[day + 1] - totals[first]))
