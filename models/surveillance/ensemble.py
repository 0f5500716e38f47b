"""Many reopenings on given random numbers, and what each one cost."""

from typing import NamedTuple

import numpy as np

from models.numerics import Floats, kernel
from models.stopping import StopSignal, present_signal, stop_if_asked
from models.surveillance.draws import Draws
from models.surveillance.loop import (
    NEGLIGIBLE_GROWTH,
    SETTLED_AFTER_DAYS,
    Run,
    Setting,
    blank_run,
    count_positives,
    estimate_growth,
    may_act,
    significant_excess,
    steer_by_symptoms,
    steer_by_tests,
)


class Outcomes(NamedTuple):
    """How each run went, with one element for each: Müller et al. (2020), Appendix A5."""

    first_intervention_day: Floats  # the last day, in a run without any
    health_cost: Floats  # the peak prevalence over that at reopening (Eq. 29)
    economic_cost: Floats  # minus the sum of the daily growth rates (Eq. 30)
    political_cost: Floats  # the number of interventions, the reopening included
    growth_until_intervention: Floats  # the factor by which prevalence rose before the first one
    settling_day: Floats  # infinite in a run that never settles
    measures_to_settle: Floats


class Ensemble(NamedTuple):
    outcomes: Outcomes
    prevalence: Floats  # runs by days


def simulate(setting: Setting, draws: Draws, symptomatic_delay: int = 0) -> Ensemble:
    """Simulate a reopening for each row of `draws`.

    Measures follow the random tests or, given a delay in days, the symptomatic cases.
    """
    outcomes, prevalence = _simulate(setting, *draws, symptomatic_delay, present_signal())
    stop_if_asked()
    return Ensemble(Outcomes(*outcomes), prevalence)


def single_run(setting: Setting, draws: Draws, index: int) -> Run:
    """One run of the ensemble in full, with the growth estimate of every day."""
    run = blank_run(draws.policy.shape[1])
    steer_by_tests(setting, draws.sampling[index], draws.policy[index], run, True)
    return run


def overload_probability(setting: Setting, outcomes: Outcomes, icu_limit: float) -> float:
    """The share of these runs in which prevalence passes `icu_limit`."""
    return float(np.mean(outcomes.health_cost * setting.prevalence > icu_limit))


def chance_of_overload(setting: Setting, draws: Draws, icu_limit: float) -> float:
    """Simulate the runs of `draws`, and return their `overload_probability`."""
    return overload_probability(setting, simulate(setting, draws).outcomes, icu_limit)


@kernel
def false_alarm_rate(setting: Setting, sampling: Floats) -> float:
    """The share of runs in which the rule declares growth although prevalence is flat."""
    runs, days = sampling.shape
    totals = np.zeros(days + 1)
    alarms = 0
    for index in range(runs):
        day_sum = 0.0
        for day in range(days):
            positives = count_positives(setting, setting.prevalence, sampling[index, day])
            totals[day + 1] = totals[day] + positives
            day_sum += day * positives
            if not may_act(setting, totals, 0, day):
                continue
            estimate, error = estimate_growth(setting, totals, day_sum, 0, day)
            if significant_excess(setting, estimate, error) > 0:
                alarms += 1
                break
    return float(alarms / runs)


@kernel
def _simulate(
    setting: Setting, sampling: Floats, policy: Floats, symptomatic_delay: int, signal: StopSignal
) -> tuple[Floats, Floats]:
    runs, days = policy.shape
    outcomes, prevalence = np.empty((7, runs)), np.empty((days, runs)).T  # percentiles go by day
    run = blank_run(days)
    for index in range(runs):
        if signal[0]:
            break
        if symptomatic_delay:
            steer_by_symptoms(setting, symptomatic_delay, policy[index], run)
        else:
            steer_by_tests(setting, sampling[index], policy[index], run, False)
        outcomes[:, index] = _outcome(run)
        for day in range(days):
            prevalence[index, day] = run.prevalence[day]
    return outcomes, prevalence


@kernel
def _outcome(run: Run) -> tuple[float, float, float, float, float, float, float]:
    """One run's values for the fields of `Outcomes`, in their order."""
    first_day, settling_day, measures_to_settle = len(run.measure), np.inf, np.inf
    peak, economic_cost, measures, quiet_days = run.prevalence[0], 0.0, 0.0, 0
    for day in range(len(run.measure)):
        peak = max(peak, run.prevalence[day])
        economic_cost -= run.growth[day] if day else 0.0
        quiet_days += 1
        if run.measure[day]:
            first_day, measures, quiet_days = min(first_day, day + 1), measures + 1, 0
        is_level = max(abs(run.growth[day]), abs(run.estimate[day])) < NEGLIGIBLE_GROWTH
        if is_level and quiet_days > SETTLED_AFTER_DAYS + 1 and day < settling_day:
            settling_day, measures_to_settle = day + 1.0, measures
    start = run.prevalence[0]
    return (
        float(first_day),
        peak / start,
        economic_cost,
        measures + 1,
        run.prevalence[first_day - 1] / start,
        settling_day,
        measures_to_settle,
    )
