"""The feedback loop of Appendix A in every region, under the two strategies of Sec. VIII C.

A zone is what one measure applies to: the whole country, or a single region.
"""

import math
from typing import Literal, NamedTuple

import numpy as np

from models.numerics import Floats, kernel
from models.surveillance.draws import Draws, draw
from models.surveillance.estimators import NO_ESTIMATE, is_within_chance, split_window
from models.surveillance.loop import LEVEL_WAIT_DAYS, Setting, count_positives, decide
from models.surveillance.regions.country import Country
from models.surveillance.regions.hot_spot import daily_step
from models.surveillance.regions.testing import (
    REVIEW_DAYS,
    Record,
    measure_levels,
    split_towards_hot_spots,
)

Strategy = Literal["national", "local"]
Split = Literal["population", "equal", "hot_spots"]
DRAWN_TOGETHER = 100  # so that any number of regions finds the usual draws in the cache


class Costs(NamedTuple):
    """One entry for each run."""

    health: Floats  # Eq. 29 in the worst-hit region, over the national prevalence of day 0
    economic: Floats  # Eq. 30, averaged over the population
    political: Floats  # the changes that the average resident lives through, with the reopening
    rising: Floats  # 1 where the last day is the worst so far


class Plan(NamedTuple):
    zone_size: int
    test_shares: Floats  # in the first week
    follows_hot_spots: bool


def regional_draws(seed: int, runs: int, regions: int, days: int) -> Draws:
    """Runs by regions by days. A single region gets the numbers of the national model."""
    rows = draw(seed, math.ceil(runs * regions / DRAWN_TOGETHER) * DRAWN_TOGETHER, days)
    return Draws(*(numbers[: runs * regions].reshape(runs, regions, days) for numbers in rows))


def simulate(
    setting: Setting, country: Country, strategy: Strategy, split: Split, draws: Draws
) -> Costs:
    """`setting` has perfect tests and no imports, and its growth rate is taken from `country`."""
    regions = len(country.shares)
    plan = Plan(
        zone_size=regions if strategy == "national" else 1,
        test_shares=country.shares if split == "population" else np.full(regions, 1 / regions),
        follows_hot_spots=split == "hot_spots",
    )
    # k₁ is the most that relaxing at the lower level adds.
    setting = setting._replace(initial_growth=float(np.abs(country.growth).max()))
    sources = np.ascontiguousarray(daily_step(country).T)
    return Costs(*_simulate(setting, country, sources, plan, draws))


@kernel
def _simulate(
    setting: Setting, country: Country, sources: Floats, plan: Plan, draws: Draws
) -> Floats:
    costs = np.empty((4, len(draws.policy)))
    for run in range(len(draws.policy)):
        noise, luck = draws.sampling[run], draws.policy[run]
        costs[:, run] = _steer(setting, country, sources, plan, noise, luck)
    return costs


@kernel
def _steer(
    setting: Setting, country: Country, sources: Floats, plan: Plan, noise: Floats, luck: Floats
) -> tuple[float, float, float, float]:
    regions, days = noise.shape
    shares, test_shares, size = country.shares, plan.test_shares, plan.zone_size
    prevalence, tomorrow, levels = country.prevalence.copy(), np.empty(regions), np.empty(regions)
    growth, half_day = country.growth.copy(), np.ones(regions)
    tests, positives = np.zeros((days + 1, regions)), np.zeros((days + 1, regions))
    record = Record(tests, positives)
    totals, variances = np.zeros((regions // size, days + 1)), np.zeros(regions // size)
    first_days = np.zeros(regions // size, np.int64)
    peak, earlier_peak, economic_cost, measures = 0.0, 0.0, 0.0, 1.0

    for day in range(days):
        earlier_peak = peak
        for m in range(regions):
            peak = max(peak, prevalence[m])
            economic_cost -= shares[m] * growth[m] if day else 0.0
            found = count_positives(setting, test_shares[m] * prevalence[m], noise[m, day])
            tests[day + 1, m] = tests[day, m] + test_shares[m] * setting.tests_per_day
            positives[day + 1, m] = positives[day, m] + found
        measure_levels(record, day, shares, setting.prevalence, levels)
        _advance(sources, half_day, prevalence, tomorrow)

        for zone in range(regions // size):
            members, first = range(zone * size, (zone + 1) * size), first_days[zone]
            total, worst, infected, new = totals[zone, day], 0.0, 0.0, 0.0
            for m in members:
                # Weighted as if tests went by population, so that moving them fakes no trend.
                weight, found = (
                    shares[m] / test_shares[m],
                    positives[day + 1, m] - positives[day, m],
                )
                total += weight * found
                variances[zone] += weight**2 * found
                worst = max(worst, levels[m] if setting.measured_levels else prevalence[m])
                infected += shares[m] * prevalence[m]
                new += shares[m] * prevalence[m] * growth[m]
            totals[zone, day + 1] = total
            estimate, error = _trend(setting, totals[zone], variances[zone], first, day)
            # The true rate only limits how far a measure can go; it never prompts one.
            before, may_use_level = new / infected, day - first >= LEVEL_WAIT_DAYS
            measure, after = decide(
                setting, before, worst, may_use_level, estimate, error, luck[zone, day]
            )
            if measure:
                first_days[zone], variances[zone] = day + 1, 0.0
                for m in members:
                    measures += shares[m]
                    growth[m] += after - before
                    half_day[m] = math.exp((growth[m] - country.growth[m]) / 2)

        prevalence, tomorrow = tomorrow, prevalence
        if plan.follows_hot_spots and (day + 1) % REVIEW_DAYS == 0:
            test_shares = split_towards_hot_spots(record, day)
    return peak / setting.prevalence, economic_cost, measures, 1.0 if peak > earlier_peak else 0.0


@kernel
def _trend(
    setting: Setting, totals: Floats, variance: float, first: int, day: int
) -> tuple[float, float]:
    """Appendix A4 on weighted positives, whose variance is no longer their sum."""
    widening = variance / (totals[day + 1] - totals[first])
    if variance == 0 or is_within_chance(totals, first, day, setting.confidence**2 * widening):
        return NO_ESTIMATE
    estimate, error = split_window(totals, first, day)
    return estimate, error * math.sqrt(widening)


@kernel
def _advance(sources: Floats, half_day: Floats, today: Floats, tomorrow: Floats) -> None:
    """A day under the original K, between two half days of what the measures have changed."""
    for m in range(len(today)):
        tomorrow[m] = 0.0
    for n in range(len(today)):
        leaving = half_day[n] * today[n]
        for m in range(len(today)):
            tomorrow[m] += sources[n, m] * leaving
    for m in range(len(today)):
        tomorrow[m] = min(max(half_day[m] * tomorrow[m], 1e-100), 1.0)
