"""The daily feedback loop of Müller et al. (2020), Appendix A. Index 0 is the paper's day 1."""

import math
from collections import namedtuple
from typing import NamedTuple, cast

import numpy as np

from models.numerics import Amount, Floats, kernel
from models.surveillance.estimators import (
    NO_ESTIMATE,
    is_within_chance,
    maximum_likelihood,
    split_window,
)
from models.surveillance.sampling import gaussian_count, poisson_count

NEGLIGIBLE_GROWTH = 0.005  # k_min: growth per day under this is left alone
FASTEST_DECLINE = -0.1  # k_low: growth per day in a full lockdown
FASTEST_GROWTH = 0.23  # k_high: growth per day with no measures
LEVEL_WAIT_DAYS = 3  # T_min: the wait after a measure before a level trigger may act
SETTLED_AFTER_DAYS = 10  # growth has settled if it is negligible after so long without a measure


class Setting(NamedTuple):
    """The epidemic, the tests and the rules for acting. The defaults are the paper's base case."""

    tests_per_day: float = 15_000.0  # r
    confidence: float = 3.0  # α: the standard errors by which growth must stand out
    initial_growth: float = 0.1  # k₁: growth per day after reopening
    prevalence: float = 0.0007  # i*: the share infected at reopening
    policy_precision: float = 0.5  # b: a measure has from b to 1/b times the intended effect
    upper_threshold: float = 0.0  # κ₊: tighten above this growth per day
    lower_threshold: float = 0.0  # κ₋: relax below this growth per day
    imports: float = 0.0  # Φ, as a share of the population a day
    relax_level: float = 0.2  # i_low: relax below this multiple of i*, whatever the trend
    restrict_level: float = 3.0  # i_high: tighten above this multiple of i*, whatever the trend
    sensitivity: float = 1.0
    false_positive_rate: float = 0.0
    measured_levels: bool = False  # whether those two triggers read the tests, not the truth
    poisson_counts: bool = False  # whether positives are Poisson, not a rounded Gaussian
    likelihood_fit: bool = False  # whether to use `maximum_likelihood`, not `split_window`


# A field added to Setting would break programs that unpack one, so this extends it instead.
PacedSetting = namedtuple("PacedSetting", [*Setting._fields, "fastest_growth"])  # type: ignore[misc]


def paced(setting: Setting, fastest_growth: float = FASTEST_GROWTH) -> Setting:
    """The setting for a disease with another k_high. It serves wherever a Setting does."""
    return cast(Setting, PacedSetting._make([*setting, float(fastest_growth)]))


class Run(NamedTuple):
    """One reopening, day by day."""

    prevalence: Floats
    growth: Floats
    positives: Floats
    estimate: Floats
    estimate_error: Floats  # infinite on days without an estimate
    measure: Floats  # decided that evening: -1 restricts, +1 relaxes, 0 waits


@kernel
def blank_run(days: int) -> Run:
    rows = np.zeros((6, days))
    return Run(rows[0], rows[1], rows[2], rows[3], rows[4], rows[5])


@kernel
def steer_by_tests(
    setting: Setting, sampling: Floats, policy: Floats, run: Run, every_estimate: bool
) -> None:
    """Simulate one reopening steered by random tests (Appendix A3).

    The result is written into `run`, which an ensemble reuses. Without `every_estimate`, growth
    estimates that can neither prompt a measure nor show when growth first settles are left out.
    """
    totals = np.zeros(len(sampling) + 1)
    prevalence, growth = setting.prevalence, setting.initial_growth
    factor, imported = daily_change(growth, setting.imports)
    first, day_sum, has_settled = 0, 0.0, False
    for day in range(len(sampling)):
        positives = count_positives(setting, prevalence, sampling[day])
        totals[day + 1] = totals[day] + positives
        day_sum += (day - first) * positives
        estimate, error = NO_ESTIMATE
        is_calm = abs(growth) < NEGLIGIBLE_GROWTH and day - first > SETTLED_AFTER_DAYS
        if every_estimate or (is_calm and not has_settled) or may_act(setting, totals, first, day):
            estimate, error = estimate_growth(setting, totals, day_sum, first, day)

        seen = prevalence
        if setting.measured_levels:
            days = min(day + 1, LEVEL_WAIT_DAYS)
            seen = measured_prevalence(setting, (totals[day + 1] - totals[day + 1 - days]) / days)
        may_use_level = day - first >= LEVEL_WAIT_DAYS
        measure, next_growth = decide(
            setting, growth, seen, may_use_level, estimate, error, policy[day]
        )

        run.prevalence[day], run.growth[day], run.positives[day] = prevalence, growth, positives
        run.estimate[day], run.estimate_error[day], run.measure[day] = estimate, error, measure
        prevalence = min(1.0, prevalence * factor + imported)
        if measure:
            growth, first, day_sum = next_growth, day + 1, 0.0
            factor, imported = daily_change(growth, setting.imports)
        elif is_calm and abs(estimate) < NEGLIGIBLE_GROWTH:
            has_settled = True


@kernel
def steer_by_symptoms(setting: Setting, delay: int, policy: Floats, run: Run) -> None:
    """Fill `run` by the same rules, fed by case counts that are exact but `delay` days old.

    This is the comparison of Fig. 2.
    """
    prevalence, growth = setting.prevalence, setting.initial_growth
    first = 0
    for day in range(len(policy)):
        factor, imported = daily_change(growth, setting.imports)
        run.prevalence[day], run.growth[day], run.measure[day] = prevalence, growth, 0.0
        seen_day = day + 1 - delay
        if seen_day >= first:
            seen = run.prevalence[seen_day]
            seen_growth = math.log(factor + imported / seen)
            run.measure[day], growth = decide(
                setting, growth, seen, True, seen_growth, 0.0, policy[day]
            )
        prevalence = min(1.0, prevalence * factor + imported)
        if run.measure[day]:
            first = day + 1


@kernel
def daily_change(growth: float, imports: float) -> tuple[float, float]:
    """Eq. 10 solved over one day: what prevalence is multiplied by, and what is added."""
    return math.exp(growth), imports * (math.expm1(growth) / growth if growth and imports else 1.0)


@kernel
def positive_share(setting: Setting, prevalence: float) -> float:
    """The share of tests expected to be positive, false positives included."""
    return prevalence * setting.sensitivity + (1 - prevalence) * setting.false_positive_rate


@kernel
def count_positives(setting: Setting, prevalence: float, draw: float) -> float:
    """One day's number of positive tests, given a standard normal `draw`."""
    mean = setting.tests_per_day * positive_share(setting, prevalence)
    return poisson_count(mean, draw) if setting.poisson_counts else gaussian_count(mean, draw)


@kernel
def measured_prevalence(setting: Setting, positives: Amount) -> Amount:
    """The prevalence that a day's positives imply, corrected for the test's known errors.

    This is the inverse of `positive_share`.
    """
    excess = positives / setting.tests_per_day - setting.false_positive_rate
    return excess / (setting.sensitivity - setting.false_positive_rate)


@kernel
def may_act(setting: Setting, totals: Floats, first: int, day: int) -> bool:
    """Whether the growth since day `first` could be significant, and so is worth estimating.

    This cheap check is False on most days, and never when the estimate is significant.
    """
    if setting.likelihood_fit or setting.upper_threshold < 0:
        return True
    return not is_within_chance(totals, first, day, setting.confidence**2, NEGLIGIBLE_GROWTH)


@kernel
def estimate_growth(
    setting: Setting, totals: Floats, day_sum: float, first: int, day: int
) -> tuple[float, float]:
    """The growth per day and its standard error, from the positives of days `first` to `day`."""
    if day == first:
        return NO_ESTIMATE
    if setting.likelihood_fit:
        return maximum_likelihood(totals[day + 1] - totals[first], day_sum, day - first + 1)
    return split_window(totals, first, day)


@kernel
def decide(
    setting: Setting,
    growth: float,
    prevalence: float,
    may_use_level: bool,
    estimate: float,
    error: float,
    luck: float,
) -> tuple[float, float]:
    """Today's measure (-1 restricts, +1 relaxes, 0 waits), and the growth rate that follows.

    Appendix A3, cases 1 to 4. `luck` is a uniform random number on [0, 1) that sets how strongly
    the measure works. `may_use_level` says whether the level triggers have waited long enough.
    """
    fastest = getattr(setting, "fastest_growth", FASTEST_GROWTH)
    too_low, too_high = is_too_low(setting, prevalence), is_too_high(setting, prevalence)
    if too_low and may_use_level:
        return 1.0, min(growth + luck * setting.initial_growth, fastest)
    if too_high and may_use_level:
        return -1.0, max(growth - (1 + luck) / 2 * fastest, FASTEST_DECLINE)
    excess = significant_excess(setting, estimate, error)
    if too_low or too_high or excess == 0:
        return 0.0, growth
    weakest, strongest = setting.policy_precision, 1 / setting.policy_precision
    corrected = growth - (weakest + luck * (strongest - weakest)) * excess
    return -math.copysign(1.0, excess), min(max(corrected, FASTEST_DECLINE), fastest)


@kernel
def is_too_low(setting: Setting, prevalence: float) -> bool:
    return prevalence < setting.relax_level * setting.prevalence


@kernel
def is_too_high(setting: Setting, prevalence: float) -> bool:
    return prevalence > setting.restrict_level * setting.prevalence


@kernel
def significant_excess(setting: Setting, estimate: float, error: float) -> float:
    """Eqs. 11g to 11o: how far the estimate lies beyond κ₊ or κ₋, or 0 if not surely beyond."""
    excess = estimate - min(max(estimate, setting.lower_threshold), setting.upper_threshold)
    return excess if abs(excess) > max(NEGLIGIBLE_GROWTH, setting.confidence * error) else 0.0
