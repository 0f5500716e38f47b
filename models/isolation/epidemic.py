"""The SQEIRL equations of Humphrey et al. (2020), Sec. 2A, under measures that change by day."""

import math
from typing import NamedTuple

import numpy as np

from models.isolation.reproduction import (
    NO_ISOLATION,
    Disease,
    IsolationRates,
    growth_rate,
    reproduction_number,
)
from models.numerics import Floats, kernel
from models.remembering import remembered

DAYS_IN_MONTH = 30


class State(NamedTuple):
    """The shares of the population in each stage at one moment."""

    susceptible: float
    latent: float
    infectious: float


class Measures(NamedTuple):
    """The measures by day. Element d of each array is in force from day d to day d + 1."""

    quarantined: Floats  # q, the share of the susceptible held out of circulation
    kappa: Floats  # κ, the rate per day at which the infectious are isolated
    kappa_latent: Floats  # κ₁, the same for the latent

    @classmethod
    def steady(cls, days: int, quarantined: float, isolation: IsolationRates) -> "Measures":
        """Measures that are the same on every day."""
        return cls(*(np.full(days, value, dtype=float) for value in (quarantined, *isolation)))


class Epidemic(NamedTuple):
    """A simulated course, in shares of the population.

    Element d of each array is the state at the start of day d, or what is new during that day.
    """

    susceptible: Floats
    circulating: Floats  # susceptible and not held back
    latent: Floats
    infectious: Floats
    new_infections: Floats  # the fall in the susceptible
    new_cases: Floats  # those who leave the latent stage; the paper's σe misses the isolated

    def state(self, day: int) -> State:
        return State(*(float(s[day]) for s in (self.susceptible, self.latent, self.infectious)))


def settled_state(
    disease: Disease,
    susceptible: float,
    infected: float,
    quarantined: float = 0.0,
    isolation: IsolationRates = NO_ISOLATION,
) -> State:
    """A starting state with the infected split into latent and infectious as in steady growth.

    A run that begins from it has no initial transient.
    """
    growth = growth_rate(disease, isolation, susceptible * (1 - quarantined))
    leaving = float(growth + disease.recovery_rate + isolation.infectious)
    latent_per_infectious = max(0.0, leaving) / disease.onset_rate
    infectious = infected / (1 + latent_per_infectious)
    return State(min(susceptible, 1 - infected), infected - infectious, infectious)


def simulate(
    disease: Disease,
    start: State,
    measures: Measures,
    adjustment_rate: float = 0.0,
    quarantined_before: float = 0.0,
    refusing_share: float = 0.0,
) -> Epidemic:
    """Solve the equations from `start`, for as many days as `measures` covers.

    With an `adjustment_rate` (α + ε, per day), quarantine moves gradually from `quarantined_before`
    towards q instead of stepping to it. The `refusing_share` of people are never isolated.
    """
    rates = disease.contact_rate, disease.onset_rate, disease.recovery_rate, adjustment_rate
    return Epidemic(*_integrate(rates, start, *measures, quarantined_before, refusing_share))


def r_eff_over_time(disease: Disease, epidemic: Epidemic, measures: Measures) -> Floats:
    isolation = IsolationRates(measures.kappa, measures.kappa_latent)
    return np.asarray(reproduction_number(disease, isolation, epidemic.circulating))


@remembered
def slow_release(disease: Disease, start: State, isolation: IsolationRates, months: int) -> Floats:
    """The quarantined share in each month, if it is set monthly to hold R_eff at 1 (Fig. 7)."""
    rates = disease.contact_rate, disease.onset_rate, disease.recovery_rate, 0.0
    unchecked = float(reproduction_number(disease, isolation, 1.0))
    measures = Measures.steady(DAYS_IN_MONTH + 1, 0.0, isolation)
    return _release(rates, State(*map(float, start)), measures, unchecked, months)


@kernel
def _release(
    rates: tuple[float, float, float, float],
    state: State,
    measures: Measures,
    r_if_all_susceptible: float,
    months: int,
) -> Floats:
    shares, (quarantined, kappa, kappa_latent) = np.zeros(months), measures
    for month in range(months):
        shares[month] = 1 - 1 / max(1.0, r_if_all_susceptible * state.susceptible)  # Eq. 9
        if shares[month] == 0:
            break
        quarantined.fill(shares[month])
        end = _integrate(rates, state, quarantined, kappa, kappa_latent, 0.0, 0.0)[:, -1]
        state = State(end[0], end[2], end[3])
    return shares


@kernel
def _integrate(
    rates: tuple[float, float, float, float],
    start: State,
    quarantined: Floats,
    kappa: Floats,
    kappa_latent: Floats,
    quarantined_before: float,
    refusing_share: float,
) -> Floats:
    """Classical Runge-Kutta, in steps short enough to keep every share positive.

    The rows are the fields of Epidemic. In a step, s0 is the value at its start and s1 the value
    at which the next slope is taken. Of the latent e and the infectious i, er and ir refuse.
    """
    contact, onset, recovery, adjustment = rates
    course = np.zeros((6, len(quarantined)))
    s, e, i = start
    free, er, ir = s * (1 - quarantined_before), refusing_share * e, refusing_share * i
    for day in range(len(quarantined)):
        mixing = 1 - quarantined[day]
        if adjustment == 0:
            free = s * mixing
        course[0, day], course[1, day], course[2, day], course[3, day] = s, free, e, i
        leaving_e, leaving_i = onset + kappa_latent[day], recovery + kappa[day]
        steps = max(3, math.ceil(2 * max(contact + adjustment, leaving_e, leaving_i)))
        for _ in range(steps):
            s0, free0, e0, i0, er0, ir0 = s1, free1, e1, i1, er1, ir1 = s, free, e, i, er, ir
            for weight, ahead in ((1 / 6, 0.5), (1 / 3, 0.5), (1 / 3, 1.0), (1 / 6, 0.0)):
                new = contact * (free1 if adjustment else s1 * mixing) * i1 / steps
                no_longer_latent = (leaving_e * e1 - kappa_latent[day] * er1) / steps
                d_free = adjustment * (s1 * mixing - free1) / steps - new
                d_e = new - no_longer_latent
                d_i = (onset * e1 - leaving_i * i1 + kappa[day] * ir1) / steps
                d_er = refusing_share * new - onset * er1 / steps
                d_ir = (onset * er1 - recovery * ir1) / steps
                course[4, day] += weight * new
                course[5, day] += weight * no_longer_latent
                s, free = s - weight * new, free + weight * d_free
                e, i = e + weight * d_e, i + weight * d_i
                er, ir = er + weight * d_er, ir + weight * d_ir
                s1, free1 = s0 - ahead * new, free0 + ahead * d_free
                e1, i1 = e0 + ahead * d_e, i0 + ahead * d_i
                er1, ir1 = er0 + ahead * d_er, ir0 + ahead * d_ir
    return course
