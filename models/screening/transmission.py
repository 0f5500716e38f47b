"""The share of all spread that tracing and regular tests prevent, and the R_eff that is left.

Shares are of the spread without either. Self-isolation is part of that baseline, as it is of R₀.
"""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from models.mass_testing.reproduction import longest_interval
from models.numerics import Floats, Values
from models.screening.closed_form import Caught, ScreeningProtocol, caught
from models.screening.infections import implied_generation_days, sample
from models.screening.pathogens import LoadCurve, Pathogen
from models.stopping import stop_if_asked

INTERVALS = np.geomspace(1, 256, 65)  # between which a required interval is interpolated

_ArrayKey = tuple[tuple[int, ...], bytes]  # an array's shape and bytes, which a cache can hold


class Infected(NamedTuple):
    """The infected: their curve, and who of them stops spreading without any test."""

    curve: LoadCurve
    self_isolating_share: float = 0.0  # stop at their first symptoms
    traced_share: float = 0.0  # stop when tracers reach them
    traced_on_day: float = math.inf  # of their infection, on the curve's own clock


class Community(NamedTuple):
    """What scales the effect of a regimen, but leaves each tested infection's course as it is."""

    r_unchecked: Values  # R₀ × the susceptible share × (1 − distancing)
    reach: Values = 1.0  # participation × (1 − the leak from isolation)


class _Group(NamedTuple):
    """Those of the infected who would stop spreading for the same reasons."""

    curve: LoadCurve
    self_isolates: bool
    traced_on_day: float

    @property
    def stop_days(self) -> Floats:
        onset = sample(self.curve).onset_day
        return np.minimum(np.where(self.self_isolates, onset, np.inf), self.traced_on_day)


def with_tracing(
    pathogen: Pathogen, success: float, tracing_days: float, self_isolating_share: float = 0.0
) -> Infected:
    """The infected, if this share of the contacts of cases with symptoms is put into quarantine.

    Tracers arrive `tracing_days` after the contact was infected. That is a race against the
    observed generation time, so it is taken as the same share of the curve's own.
    """
    on_curve = tracing_days * implied_generation_days(pathogen.curve) / pathogen.generation_days
    traced = success * pathogen.symptomatic_share
    return Infected(pathogen.curve, self_isolating_share, traced, on_curve if traced else math.inf)


def left_by_tracing(infected: Infected, by_day: float = math.inf) -> float:
    """The share of spread that goes on without tests, up to this day of an infection."""
    baseline = _baseline(infected)
    return _spread(infected, by_day) / baseline if baseline else 1.0


def caught_by_tests(
    infected: Infected, regimen: ScreeningProtocol, by_day: Values = math.inf
) -> Caught:
    """Of those who take part: the share of spread that isolation prevents, and of cases found."""
    arrays = (np.asarray(values, float) for values in (*regimen, by_day))
    return _caught_by_tests(infected, *((array.shape, array.tobytes()) for array in arrays))


@lru_cache(maxsize=256)  # an answer takes dozens of these
def _caught_by_tests(infected: Infected, *arrays: _ArrayKey) -> Caught:
    stop_if_asked()
    groups = [(size, _caught_in(group, *arrays)) for size, group in _groups(infected)]
    spread = sum(size * found.spread for size, found in groups)
    return Caught(np.asarray(spread / (_baseline(infected) or math.inf)), groups[0][1].share)


@lru_cache(maxsize=128)  # the tracers' success only changes the groups' sizes
def _caught_in(group: _Group, *arrays: _ArrayKey) -> Caught:
    *columns, by_day = (np.frombuffer(content).reshape(shape) for shape, content in arrays)
    return caught(sample(group.curve), ScreeningProtocol(*columns), group.stop_days, by_day)


def transmission_averted(
    infected: Infected, regimen: ScreeningProtocol, reach: Values = 1.0
) -> Floats:
    """The share that the tests prevent, of the spread that there would be without them."""
    left = left_by_tracing(infected) or math.inf
    return np.asarray(np.minimum(reach * caught_by_tests(infected, regimen).spread / left, 1))


def r_without_tests(infected: Infected, community: Community) -> Values:
    return community.r_unchecked * left_by_tracing(infected)


def r_with_tests(infected: Infected, regimen: ScreeningProtocol, community: Community) -> Floats:
    """R_eff. Those who never test mix evenly with those who do."""
    averted = transmission_averted(infected, regimen, community.reach)
    return np.asarray(r_without_tests(infected, community) * (1 - averted))


def level_interval(
    infected: Infected, regimen: ScreeningProtocol, community: Community
) -> float | None:
    """The most days between tests that give R_eff = 1.

    None if no tests are needed, or no interval of a day or more is enough.
    """
    averted = transmission_averted(infected, regimen._replace(interval_days=INTERVALS))
    unchecked = r_without_tests(infected, community)

    def r_eff(days: Values) -> Floats:
        # Averted × interval is smooth, and constant once tests are rarer than infections are long.
        interpolated = np.interp(days, INTERVALS, averted * INTERVALS) / days
        return np.asarray(unchecked * (1 - community.reach * interpolated))

    return longest_interval(r_eff, np.append(INTERVALS, 1e9))


def _groups(infected: Infected) -> Iterator[tuple[float, _Group]]:
    """Yields each group that has members, after its share of the infected."""
    isolating, traced = infected.self_isolating_share, infected.traced_share
    for share, isolates in ((1 - isolating, False), (isolating, True)):
        for part, day in ((1 - traced, math.inf), (traced, infected.traced_on_day)):
            if share * part > 0:
                yield share * part, _Group(infected.curve, isolates, day)


@lru_cache(maxsize=128)
def _spread(infected: Infected, by_day: float) -> float:
    """E[F₂(0) − F₂(S)]: the mean infectiousness before each stops."""
    return sum(share * _spread_in(group, by_day) for share, group in _groups(infected))


@lru_cache(maxsize=128)
def _spread_in(group: _Group, by_day: float) -> float:
    left = sample(group.curve).spread_after
    return max(float(np.mean(left(0) - left(np.minimum(group.stop_days, by_day)))), 0)


def _baseline(infected: Infected) -> float:
    return _spread(Infected(infected.curve, infected.self_isolating_share), math.inf)
