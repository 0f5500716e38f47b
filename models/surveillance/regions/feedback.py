"""The feedback loop of Appendix A in every region, under the two strategies of Sec. VIII C.

All runs go through a day together, which is quicker than one run after another.
"""

import math
from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np

from models.numerics import Floats, kernel
from models.stopping import stop_if_asked
from models.surveillance.draws import Draws, draw
from models.surveillance.loop import FASTEST_DECLINE, Setting
from models.surveillance.regions.country import Country
from models.surveillance.regions.epidemic import Epidemic, day_later, on_day_0
from models.surveillance.regions.hot_spot import daily_step
from models.surveillance.regions.testing import (
    REVIEW_DAYS,
    Survey,
    blank_survey,
    measure_levels,
    split_towards_hot_spots,
    take_tests,
)
from models.surveillance.regions.zones import Zones, act, blank_zones, read_tests

Strategy = Literal["national", "local"]
Split = Literal["population", "equal", "hot_spots"]
# Draws come in multiples of this, so that most numbers of regions share cached ones.
DRAWN_TOGETHER = 100


class Costs(NamedTuple):
    """What a strategy costs, with one element for each run."""

    health: Floats  # the worst-hit region's peak over day 0's national prevalence (Eq. 29)
    economic: Floats  # Eq. 30, up to a full lockdown each day, averaged over the population
    political: Floats  # the changes that the average resident lives through, with the reopening
    rising: Floats  # 1 where the last day is the worst so far


def regional_draws(seed: int, runs: int, regions: int, days: int) -> Draws:
    """Random numbers by run, region and day. A single region gets those of the national model."""
    # One row is always spare: numba would compile the loop anew for an array without gaps.
    rows = _day_by_day(seed, math.ceil(runs * regions / DRAWN_TOGETHER) * DRAWN_TOGETHER + 1, days)
    return Draws(*(numbers[: runs * regions].reshape(runs, regions, days) for numbers in rows))


@lru_cache(maxsize=4)
def _day_by_day(seed: int, rows: int, days: int) -> Draws:
    """The same as `draw`, with each day's numbers together in memory, as the loop reads them."""
    return Draws(*map(np.asfortranarray, draw(seed, rows, days)))


def simulate(
    setting: Setting, country: Country, strategy: Strategy, split: Split, draws: Draws
) -> Costs:
    """Simulate every run under one strategy and one split of the tests, and return the costs.

    `setting` must have perfect tests and no imports. Its growth rate is taken from `country`.
    """
    stop_if_asked()
    runs, regions, days = draws.sampling.shape
    # k₁ is the most that relaxing at the lower level adds.
    setting = setting._replace(initial_growth=float(np.abs(country.growth).max()))
    test_shares = country.shares if split == "population" else np.full(regions, 1 / regions)
    epidemic = on_day_0(country, runs)
    zones = blank_zones(1 if strategy == "national" else regions, runs, days)
    costs = Costs(np.zeros(runs), np.zeros(runs), np.ones(runs), np.zeros(runs))
    survey, step = blank_survey(test_shares, runs), np.ascontiguousarray(daily_step(country))
    _steer(setting, country, step, split == "hot_spots", draws, epidemic, survey, zones, costs)
    return costs._replace(health=costs.health / setting.prevalence)


@kernel
def _steer(
    setting: Setting,
    country: Country,
    step: Floats,
    follows_hot_spots: bool,
    draws: Draws,
    epidemic: Epidemic,
    survey: Survey,
    zones: Zones,
    costs: Costs,
) -> None:
    today = epidemic.prevalence
    levels = survey.levels if setting.measured_levels else today
    noise, luck = draws
    for day in range(noise.shape[2]):
        _count_costs(country.shares, epidemic, costs, day)
        take_tests(setting, survey, today, noise, day)
        measure_levels(survey, country.shares, setting.prevalence, day)
        read_tests(country.shares, survey, levels, zones, day)
        tomorrow = day_later(step, epidemic)
        act(setting, country, epidemic, zones, luck, costs.political, day)
        for m in range(len(today)):
            for n in range(today.shape[1]):
                today[m, n] = tomorrow[m, n]
        if follows_hot_spots and (day + 1) % REVIEW_DAYS == 0:
            split_towards_hot_spots(survey, day)


@kernel
def _count_costs(shares: Floats, epidemic: Epidemic, costs: Costs, day: int) -> None:
    prevalence, growth, _ = epidemic
    peak, economic, _, rising = costs
    earlier_peak = peak.copy()
    for m in range(len(shares)):
        for n in range(len(peak)):
            peak[n] = np.fmax(peak[n], prevalence[m, n])
        share = shares[m] if day else 0.0
        for n in range(len(peak)):
            # Calm regions may fall faster, but no measure closes more than everything.
            economic[n] -= share * max(growth[m, n], FASTEST_DECLINE)
    for n in range(len(peak)):
        rising[n] = peak[n] > earlier_peak[n]
