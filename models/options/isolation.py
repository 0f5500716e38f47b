"""The spread that isolation prevents at each stage of an infection, by its viral load.

An infection has STAGES, each with an equal share of its spread. Tests act on the curve's own days,
and the epidemic takes its pace from the observed generation time, stage for stage.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.special import gammainc, gammaincinv

from models.numerics import Floats, Values
from models.options.assumptions import Kit, Practice
from models.screening.closed_form import Caught, ScreeningProtocol, caught
from models.screening.infections import sample
from models.screening.logistics import FAILURE_RATE, FIELD_EXTRA_LIMIT
from models.screening.pathogens import LoadCurve, Pathogen

STAGES = 24
SYMPTOM_DAYS = 4  # on which a person with symptoms seeks a test; illustrative
_RAPID_DELAY_DAYS = 0.1


class Detection(NamedTuple):
    """How well a test finds an infection, and what follows."""

    limit: float
    failure_rate: float
    delay_days: float
    isolation_days: float


def detection(pathogen: Pathogen, practice: Practice, kit: Kit, in_field: bool = True) -> Detection:
    """The test as it does in the field, or else as it does in trials."""
    failure_rate = min(practice.failure_rate, 1 if in_field else FAILURE_RATE)
    limit, delay = pathogen.curve.floor, practice.result_delay_days
    if kit == "rapid":
        limit, delay = pathogen.rapid_limit + in_field * FIELD_EXTRA_LIMIT, _RAPID_DELAY_DAYS
    return Detection(limit, failure_rate, delay, practice.isolation_days)


@lru_cache(maxsize=256)
def by_screening(curve: LoadCurve, test: Detection, interval_days: float | None) -> Caught:
    """The share of each stage's spread that falls into isolation, and of infections found."""
    if interval_days is None:
        return Caught(np.zeros(STAGES), np.zeros(()))
    protocol = ScreeningProtocol(
        interval_days, test.delay_days, test.limit, test.failure_rate, 1.0, test.isolation_days
    )
    infections, (stage_ends, spread) = sample(curve), _stages(curve)
    so_far = caught(infections, protocol, np.full(len(infections.peak_day), np.inf), stage_ends)
    shares = np.diff(so_far.spread, prepend=0) / spread
    return Caught(shares.clip(0, 1), so_far.share[-1])


@lru_cache(maxsize=256)
def by_symptoms(curve: LoadCurve, test: Detection, kappa: float) -> Caught:
    """The same for people with symptoms, who are tested at the rate κ (Humphrey et al. 2020).

    A test can be positive only once both the symptoms and a load above its limit are there.
    """
    infections, days = sample(curve), _stage_days(curve)[1::2, None] - test.delay_days
    seen_from, seen_until = infections.days_above(test.limit)
    first = np.maximum(seen_from, infections.onset_day)
    window = (np.minimum(seen_until, infections.onset_day + SYMPTOM_DAYS) - first).clip(0)

    def found_by(day: Values) -> Floats:
        return -np.expm1(-kappa * (1 - test.failure_rate) * np.clip(day - first, 0, window))

    isolated = found_by(days) - found_by(days - test.isolation_days)
    return Caught((_spreaders(curve) * isolated).sum(axis=1), np.asarray(found_by(np.inf).mean()))


def spread_left(
    pathogen: Pathogen, practice: Practice, taking_part: Values, ill: Floats, screened: Floats
) -> Floats:
    """The spread of each stage, as a share of all that there is without measures.

    `ill` and `screened` are the stages' shares from `by_symptoms` and `by_screening`. Those who
    stay at home anyway are among the first to take part, so a test adds less for them.
    """
    symptomatic, kept_in = pathogen.symptomatic_share, 1 - practice.leak
    at_home = symptomatic * practice.staying_home * _after_onset(pathogen.curve)
    persuaded = np.maximum(taking_part - practice.staying_home, 0)
    joined_at_home = symptomatic * (taking_part - persuaded) * _after_onset(pathogen.curve)
    isolated = symptomatic * persuaded * ill
    isolated = isolated + (taking_part - joined_at_home - isolated) * screened
    return np.asarray((1 - kept_in * (at_home + isolated)) / (1 - kept_in * at_home).sum())


@lru_cache(maxsize=32)
def stages_by_day(pathogen: Pathogen, practice: Practice, generation_sd_days: float) -> Floats:
    """The share of each stage (a row) that falls 1, 2, … days after infection.

    Without measures this makes the generation time gamma-distributed, as the monitor takes it.
    """
    shape = (pathogen.generation_days / max(generation_sd_days, 0.5)) ** 2
    scale = pathogen.generation_days / shape
    last_day = min(gammaincinv(shape, 0.998) * scale, 5 * pathogen.generation_days)
    day_ends = np.append(gammainc(shape, np.arange(1.5, last_day) / scale), 1)
    stages = spread_left(pathogen, practice, 0.0, np.zeros(STAGES), np.zeros(STAGES))[:, None]
    passed = ((day_ends - (stages.cumsum(axis=0) - stages)) / stages).clip(0, 1)
    return np.asarray(np.diff(passed, prepend=0))


@lru_cache(maxsize=32)
def _stage_days(curve: LoadCurve) -> Floats:
    """The days on which the stages start, reach their middle and end, by turns."""
    infections = sample(curve)
    days = np.linspace(0, infections.days_above(curve.infectious_load)[1].max(), 200)
    left = infections.spread_after(days[:, None]).mean(axis=1)
    return np.asarray(np.interp(np.linspace(0, 1, 2 * STAGES + 1), 1 - left / left[0], days))


@lru_cache(maxsize=32)
def _stages(curve: LoadCurve) -> tuple[Floats, Floats]:
    """Each stage's last day, and an infection's mean spread in it."""
    ends = np.append(_stage_days(curve)[2:-1:2], np.inf)
    return ends, -np.diff([sample(curve).spread_after(day).mean() for day in (0, *ends)])


@lru_cache(maxsize=32)
def _spreaders(curve: LoadCurve) -> Floats:
    """Each infection's share of the spread, in the middle of each stage."""
    excess = (sample(curve).load_on(_stage_days(curve)[1::2, None]) - curve.infectious_load).clip(0)
    return np.asarray(excess / excess.sum(axis=1, keepdims=True).clip(1e-12))


@lru_cache(maxsize=32)
def _after_onset(curve: LoadCurve) -> Floats:
    """The share of each stage's spread that comes after symptoms would begin."""
    has_begun = _stage_days(curve)[1::2, None] >= sample(curve).onset_day
    return np.asarray((_spreaders(curve) * has_begun).sum(axis=1))
