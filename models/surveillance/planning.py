"""The inverse question: the fewest tests a day that keep the chance of overload low enough."""

import math
from bisect import bisect_left
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from models.surveillance.draws import Draws, draw
from models.surveillance.ensemble import Outcomes, overload_probability, simulate
from models.surveillance.loop import FASTEST_DECLINE, Setting

FEWEST_TESTS, MOST_TESTS = 100, 10_000_000
HIGHEST_CONFIDENCE = 6
CONFIDENCES = (4.0, 5.0, 6.0, 3.0, 3.5, 4.5, 5.5, 2.5, 2.0, 1.5, 1.0)  # likely winners first
TEST_RATES = [float(f"{rate:.2g}") for rate in np.geomspace(FEWEST_TESTS, MOST_TESTS, 121)]
SEARCH_RUNS, CONFIRMING_RUNS = 1000, 4000
SAFETY_MARGIN = 1.645  # standard errors: 95% sure that the true chance is within tolerance

# Where the upper trigger may lie, as parts of the way to the ICU limit on a logarithmic scale.
TRIGGER_POSITIONS = (0.5, 0.4, 0.3, 0.2, 0.65)
WORKABLE_CONFIDENCES = (4.0, 5.0, 6.0, 3.0)
LOWEST_TRIGGER, HIGHEST_TRIGGER = 1.1, 1000
# A tiny sample is safe too, if it locks down at every chance positive. These rule that out.
DAYS_BETWEEN_MEASURES, OPENING_MEASURES = 14, 2
NEEDLESS_LOCKDOWN_SHARE = 0.07  # of the days


class Plan(NamedTuple):
    tests_per_day: float
    confidence: float
    overload_probability: float  # on runs that the search has not seen


class Rules(NamedTuple):
    """A setting that meets the tolerance, and how it fares on runs that the search has not seen."""

    setting: Setting
    overload_probability: float
    measures: float  # in an average run, after the reopening


def fewest_tests(
    setting: Setting, icu_limit: float, tolerance: float, seed: int, days: int
) -> Plan | None:
    """Over α, with the setting's own level triggers."""
    candidates = [setting._replace(confidence=confidence) for confidence in CONFIDENCES]
    found = _with_fewest_tests(candidates, icu_limit, tolerance, seed, days)
    if found is None:
        return None
    return Plan(found.setting.tests_per_day, found.setting.confidence, found.overload_probability)


def workable_rules(
    setting: Setting, icu_limit: float, tolerance: float, seed: int, days: int
) -> Rules | None:
    """The fewest tests under rules that an authority could follow.

    Its triggers read the test results, and the upper one lies under the ICU limit. It changes
    course about once a fortnight at most, and restricts little more than holds infections level.
    """
    headroom = icu_limit / setting.prevalence
    triggers = dict.fromkeys(
        min(max(float(f"{headroom**position:.2g}"), LOWEST_TRIGGER), HIGHEST_TRIGGER)
        for position in TRIGGER_POSITIONS
    )
    candidates = [
        setting._replace(measured_levels=True, restrict_level=float(trigger), confidence=confidence)
        for trigger in triggers
        if trigger < headroom
        for confidence in WORKABLE_CONFIDENCES
    ]
    most_measures = OPENING_MEASURES + days / DAYS_BETWEEN_MEASURES
    decline_against_imports = setting.imports / setting.prevalence
    most_cost = days * (decline_against_imports - NEEDLESS_LOCKDOWN_SHARE * FASTEST_DECLINE)

    def is_bearable(outcomes: Outcomes) -> bool:
        return _measures(outcomes) <= most_measures and outcomes.economic_cost.mean() <= most_cost

    return _with_fewest_tests(candidates, icu_limit, tolerance, seed, days, is_bearable)


def _measures(outcomes: Outcomes) -> float:
    return float(outcomes.political_cost.mean()) - 1


def _with_fewest_tests(
    candidates: Sequence[Setting],
    icu_limit: float,
    tolerance: float,
    seed: int,
    days: int,
    is_bearable: Callable[[Outcomes], bool] = lambda outcomes: True,
) -> Rules | None:
    """Search on some runs, then raise the tests until other runs confirm the answer."""
    if not candidates:
        return None
    everything = draw(seed, SEARCH_RUNS + CONFIRMING_RUNS, days)
    searching = Draws(*(numbers[:SEARCH_RUNS] for numbers in everything))
    confirming = Draws(*(numbers[SEARCH_RUNS:] for numbers in everything))

    def tried(candidate: Setting, rate: float, draws: Draws, risk: float) -> Rules | None:
        setting = candidate._replace(tests_per_day=rate)
        outcomes = simulate(setting, draws).outcomes
        chance = overload_probability(setting, outcomes, icu_limit)
        is_enough = chance <= risk and is_bearable(outcomes)
        return Rules(setting, chance, _measures(outcomes)) if is_enough else None

    def first_enough(candidate: Setting, below: int) -> int:
        def is_enough(rate: float) -> bool:
            return tried(candidate, rate, searching, tolerance) is not None

        if below == 0 or not is_enough(TEST_RATES[below - 1]):
            return below
        return bisect_left(TEST_RATES, True, hi=below - 1, key=is_enough)

    lowest, best = len(TEST_RATES), candidates[0]
    for candidate in candidates:
        if (index := first_enough(candidate, lowest)) < lowest:
            lowest, best = index, candidate

    margin = SAFETY_MARGIN * math.sqrt(tolerance * (1 - tolerance) / CONFIRMING_RUNS)
    for rate in _widening(TEST_RATES[lowest:]):
        if confirmed := tried(best, rate, confirming, tolerance - margin):
            return confirmed
    return None


def _widening(rates: list[float]) -> list[float]:
    """Small steps first, then large ones, so that a hopeless case ends soon."""
    return sorted({*rates[:6], *rates[6::6], *rates[-1:]})
