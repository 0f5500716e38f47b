"""The epidemic's course: a renewal equation in whole people, so that chance shows where few are."""

from typing import NamedTuple

import numpy as np

from models.numerics import Floats, kernel
from models.remembering import remembered
from models.screening.closed_form import ScreeningProtocol
from models.screening.infections import implied_generation_days
from models.screening.transmission import Community, Infected, caught_by_tests, left_by_tracing

# The ages of an infection at which its spread so far is worked out, in generation times.
AGES = np.array([0, 0.2, 0.35, 0.5, 0.65, 0.8, 1, 1.2, 1.4, 1.7, 2, 2.5, 3, 4])


class Start(NamedTuple):
    """The place on day 0."""

    population: int
    susceptible_share: float
    incidence: float  # the share of people infected on each of the days before
    outside_risk: float  # a susceptible person's daily chance of being infected elsewhere


class RunRange(NamedTuple):
    """For each day: the mean over the runs, and the bounds of eight runs in ten."""

    mean: Floats
    low: Floats
    high: Floats


def infections_by_lag(
    infected: Infected,
    regimen: ScreeningProtocol | None,
    community: Community,
    generation_days: float,
) -> Floats:
    """The people whom a case infects 1, 2, … days after its own infection. They sum to R_eff.

    The curve gives the shape, and the observed generation time the pace. Isolation cuts off late
    spread most, which shortens the generations that are left.
    """
    days_on_curve = np.append(AGES[:-1] * implied_generation_days(infected.curve), np.inf)
    so_far = np.array([left_by_tracing(infected, day) for day in days_on_curve])
    if regimen:
        so_far -= community.reach * caught_by_tests(infected, regimen, days_on_curve).spread
    day_ends = np.arange(1.5, AGES[-1] * generation_days + 1)
    by_day = np.interp(day_ends, AGES * generation_days, so_far)
    return np.asarray(community.r_unchecked * np.maximum(np.diff(by_day, prepend=0), 0))


@remembered
def simulate(by_lag: Floats, start: Start, days: int, runs: int) -> tuple[RunRange, RunRange]:
    """New infections on each day from 0 to `days`, and their running total since day 0."""
    new = _renewal(by_lag, start, days, runs, np.random.default_rng(1))
    return _run_range(new), _run_range(new.cumsum(axis=0) - new[0])


def _run_range(by_day_and_run: Floats) -> RunRange:
    ordered = np.sort(by_day_and_run)
    tenth = ordered.shape[1] // 10
    return RunRange(ordered.mean(axis=1), ordered[:, tenth].copy(), ordered[:, -1 - tenth].copy())


@kernel
def _renewal(
    by_lag: Floats, start: Start, days: int, runs: int, random: np.random.Generator
) -> Floats:
    """New infections, with a row for each day and a column for each run."""
    lags, at_risk = len(by_lag), round(start.population * start.susceptible_share)
    new = np.zeros((lags + days, runs))
    susceptible = np.full(runs, at_risk)
    for day in range(lags):
        for run in range(runs):
            new[day, run] = random.poisson(start.population * start.incidence)
    for day in range(lags, lags + days):
        # `by_lag` holds for day 0's share of susceptibles, so it is shared out among those.
        force = np.full(runs, start.outside_risk)
        for lag in range(lags):
            weight = by_lag[lag] / max(at_risk, 1)
            for run in range(runs):
                force[run] += weight * new[day - 1 - lag, run]
        for run in range(runs):
            infected = random.binomial(susceptible[run], -np.expm1(-force[run]))
            new[day, run] = infected
            susceptible[run] -= infected
    return new[lags - 1 :]
