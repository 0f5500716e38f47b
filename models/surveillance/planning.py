"""The inverse question: the fewest tests a day that keep the chance of overload low enough."""

import math
from bisect import bisect_left
from typing import NamedTuple

import numpy as np

from models.surveillance.draws import Draws, draw
from models.surveillance.ensemble import chance_of_overload
from models.surveillance.loop import Setting

FEWEST_TESTS, MOST_TESTS = 100, 10_000_000
HIGHEST_CONFIDENCE = 6
CONFIDENCES = (4.0, 5.0, 6.0, 3.0, 3.5, 4.5, 5.5, 2.5, 2.0, 1.5, 1.0)  # likely winners first
TEST_RATES = [float(f"{rate:.2g}") for rate in np.geomspace(FEWEST_TESTS, MOST_TESTS, 121)]
SEARCH_RUNS, CONFIRMING_RUNS = 1000, 4000
SAFETY_MARGIN = 1.645  # standard errors: 95% sure that the true chance is within tolerance


class Plan(NamedTuple):
    tests_per_day: float
    confidence: float
    overload_probability: float  # on runs that the search has not seen


def fewest_tests(
    setting: Setting, icu_limit: float, tolerance: float, seed: int, days: int
) -> Plan | None:
    """Search on some runs, then raise the tests until other runs confirm the answer."""
    everything = draw(seed, SEARCH_RUNS + CONFIRMING_RUNS, days)
    searching = Draws(*(numbers[:SEARCH_RUNS] for numbers in everything))
    confirming = Draws(*(numbers[SEARCH_RUNS:] for numbers in everything))

    def risk(rate: float, confidence: float, draws: Draws) -> float:
        candidate = setting._replace(tests_per_day=rate, confidence=confidence)
        return chance_of_overload(candidate, draws, icu_limit)

    def first_enough(confidence: float, below: int) -> int:
        def is_enough(rate: float) -> bool:
            return risk(rate, confidence, searching) <= tolerance

        if below == 0 or not is_enough(TEST_RATES[below - 1]):
            return below
        return bisect_left(TEST_RATES, True, hi=below - 1, key=is_enough)

    lowest, best_confidence = len(TEST_RATES), CONFIDENCES[0]
    for confidence in CONFIDENCES:
        if (index := first_enough(confidence, lowest)) < lowest:
            lowest, best_confidence = index, confidence

    margin = SAFETY_MARGIN * math.sqrt(tolerance * (1 - tolerance) / CONFIRMING_RUNS)
    for rate in _widening(TEST_RATES[lowest:]):
        if (chance := risk(rate, best_confidence, confirming)) <= tolerance - margin:
            return Plan(rate, best_confidence, chance)
    return None


def _widening(rates: list[float]) -> list[float]:
    """Small steps first, then large ones, so that a hopeless case ends soon."""
    return sorted({*rates[:6], *rates[6::6], *rates[-1:]})
