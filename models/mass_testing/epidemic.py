"""The epidemic under a timeline of measures: Gorji et al. (2021), Eqs. 1, 2 and 10 to 26."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

import numpy as np

from models.mass_testing.disease import Disease, Hospital, infection_rate
from models.mass_testing.reproduction import (
    MeasuresInForce,
    detection_rates,
    reproduction_number,
)
from models.numerics import Floats, kernel
from models.remembering import cached_property

# The state has a row for each chain and a column for each stage, in shares of the population.
# A chain is a copy of the stages: for those who test, those who never do, and those found by a
# test. EARLY is symptomatic but not yet at home, MILD is ill at home, and SEVERE is in hospital.
TESTING, NOT_TESTING, DETECTED = range(3)
SUSCEPTIBLE, EXPOSED, ASYMPTOMATIC, EARLY, MILD, SEVERE, RECOVERED, DECEASED = range(8)
CHAINS, STAGES = 3, 8


class Rates(NamedTuple):
    """The equations' coefficients under one day's measures. All but `untraced` are per day."""

    contact: float  # β(1 − λ)
    untraced: float  # 1 − ζ
    found_exposed: float
    found_symptomatic: float
    found_asymptomatic: float
    imports: float  # Q


@dataclass(frozen=True)
class Epidemic:
    """A simulated course, in shares of the population, from day 0 to the last day."""

    states: Floats  # days by chains by stages
    r_eff: Floats  # under the measures of the day that follows

    def stages(self, *stages: int) -> Floats:
        """Each day's share of people in any of these stages, over all chains."""
        return np.asarray(self._over_chains[:, stages].sum(axis=1))

    @cached_property
    def _over_chains(self) -> Floats:
        return np.asarray(sum(self.states[:, chain] for chain in range(CHAINS)))

    @property
    def infected(self) -> Floats:
        return self.stages(EXPOSED, ASYMPTOMATIC, EARLY, MILD, SEVERE)

    @property
    def undetected(self) -> Floats:
        """The share who are infected, and isolated neither by a test nor by illness (Table 1)."""
        return np.asarray(self.states[:, :DETECTED, EXPOSED:MILD].sum(axis=(1, 2)))

    @property
    def detected(self) -> Floats:
        """The share who are infected and isolated, whether by a test or by illness."""
        found: Floats = self.states[:, DETECTED, EXPOSED:MILD].sum(axis=1)
        return found + self.stages(MILD, SEVERE)

    @property
    def ever_infected(self) -> Floats:
        return self.infected + self.stages(RECOVERED, DECEASED)

    @property
    def deceased(self) -> Floats:
        return self.stages(DECEASED)


def simulate(
    disease: Disease,
    hospital: Hospital,
    timeline: Sequence[MeasuresInForce],
    initial_exposed: float,
    imports: float = 0.0,
) -> Epidemic:
    """Solve the equations, starting with the share `initial_exposed` in the latent stage.

    `timeline[d]` is in force from day d to day d + 1. Its last entry is the last day.
    """
    states = np.zeros((len(timeline), CHAINS, STAGES))
    strata = np.array([timeline[0].participation, 1 - timeline[0].participation])
    states[0, :DETECTED, SUSCEPTIBLE] = strata * (1 - initial_exposed)
    states[0, :DETECTED, EXPOSED] = strata * initial_exposed
    r_eff = np.empty(len(states))
    start = 0
    for programme, days in groupby(timeline):
        stop = start + len(list(days))
        rates = rates_under(disease, programme, imports)
        leak, steps = float(programme.isolation_leak), _steps_per_day(disease, rates)
        _integrate(disease, hospital, rates, leak, steps, states[start : stop + 1])
        r_eff[start:stop] = reproduction_number(disease, programme)
        start = stop
    # Both strata meet the same risk, so one susceptible share serves for both.
    return Epidemic(states, r_eff * states[:, :, SUSCEPTIBLE].sum(axis=1))


def rates_under(disease: Disease, programme: MeasuresInForce, imports: float) -> Rates:
    found = detection_rates(disease, programme)
    return Rates(
        contact=float(infection_rate(disease) * (1 - programme.distancing)),
        untraced=float(1 - programme.tracing_success),
        found_exposed=float(found.exposed),
        found_symptomatic=float(found.symptomatic),
        found_asymptomatic=float(found.asymptomatic),
        imports=imports,
    )


def _steps_per_day(disease: Disease, rates: Rates) -> int:
    """Runge-Kutta keeps every share positive while no stage empties within one step."""
    fastest = max(
        rates.contact + rates.imports,
        1 / disease.latent_days + rates.found_exposed,
        1 / disease.days_to_self_isolation + rates.found_symptomatic,
        1 / disease.asymptomatic_days + rates.found_asymptomatic,
    )
    return max(2, math.ceil(2 * fastest))


@kernel
def _integrate(
    disease: Disease, hospital: Hospital, rates: Rates, leak: float, steps: int, states: Floats
) -> None:
    """Classical Runge-Kutta from `states[0]`, in place."""
    step = 1 / steps
    state, trial, slope = states[0].copy(), states[0].copy(), np.zeros((CHAINS, STAGES))
    for day in range(1, len(states)):
        result = states[day]
        _add(state, slope, 0.0, result)
        for _ in range(steps):
            for weight, ahead in ((1 / 6, 0.5), (1 / 3, 0.5), (1 / 3, 1.0), (1 / 6, 0.0)):
                _slopes(disease, hospital, rates, leak, trial, slope)
                _add(result, slope, weight * step, result)
                _add(state, slope, ahead * step, trial)
            _add(result, slope, 0.0, state)
            _add(result, slope, 0.0, trial)


@kernel
def _add(base: Floats, slope: Floats, step: float, result: Floats) -> None:
    """Write base + step × slope into `result`, without allocating an array."""
    for chain in range(CHAINS):
        for stage in range(STAGES):
            result[chain, stage] = base[chain, stage] + step * slope[chain, stage]


@kernel
def _slopes(
    disease: Disease, hospital: Hospital, rates: Rates, leak: float, n: Floats, slope: Floats
) -> None:
    """Write the change per day of the state `n` into `slope`."""
    risk, patients = rates.imports, 0.0
    for chain in range(CHAINS):
        contact = rates.contact * (leak if chain == DETECTED else 1.0)
        silent = disease.asymptomatic_infectiousness * n[chain, ASYMPTOMATIC]
        ill = n[chain, EARLY] + disease.self_isolated_infectiousness * n[chain, MILD]
        risk += contact * (silent + rates.untraced * ill)
        patients += n[chain, SEVERE]
    fatality = hospital.fatality_with_icu
    if patients > hospital.capacity:  # Eq. 1
        turned_away = 1 - hospital.capacity / patients
        fatality += turned_away * (hospital.fatality_without_icu - fatality)

    for chain in range(CHAINS):
        infected = risk * n[chain, SUSCEPTIBLE]
        onset = n[chain, EXPOSED] / disease.latent_days
        cleared = n[chain, ASYMPTOMATIC] / disease.asymptomatic_days
        staying_home = n[chain, EARLY] / disease.days_to_self_isolation
        leaving_home = n[chain, MILD] / disease.mild_days
        admitted = hospital.admitted_share * leaving_home
        discharged = n[chain, SEVERE] / hospital.stay_days
        slope[chain, SUSCEPTIBLE] = -infected
        slope[chain, EXPOSED] = infected - onset
        slope[chain, ASYMPTOMATIC] = disease.asymptomatic_share * onset - cleared
        slope[chain, EARLY] = (1 - disease.asymptomatic_share) * onset - staying_home
        slope[chain, MILD] = staying_home - leaving_home
        slope[chain, SEVERE] = admitted - discharged
        slope[chain, RECOVERED] = cleared + leaving_home - admitted + (1 - fatality) * discharged
        slope[chain, DECEASED] = fatality * discharged

    for stage, rate in (
        (EXPOSED, rates.found_exposed),
        (ASYMPTOMATIC, rates.found_asymptomatic),
        (EARLY, rates.found_symptomatic),
    ):
        slope[TESTING, stage] -= rate * n[TESTING, stage]
        slope[DETECTED, stage] += rate * n[TESTING, stage]
