"""The courses that an infection can take: the paper's single one, or a pathogen's many."""

import math
from typing import NamedTuple

import numpy as np

from models.numerics import Floats
from models.screening.infections import implied_generation_days, sample
from models.screening.pathogens import Pathogen
from models.targeting.records import Days
from models.targeting.setting import TrialSetting

SPREAD_QUANTILES = 32
CLEARED_AT_RECOVERY = 0.95  # the share of infections that no test can see any more


class Courses(NamedTuple):
    """Equally likely courses, with an entry or a row for each. Days count from the infection."""

    infectiousness: Floats  # with a mean of 1
    spreading_days: Days  # each exposure falls on one of its row's days, at random
    first_detectable: Days
    last_detectable: Days
    onset_day: Days  # of any symptoms; 0 stands for a draw from the paper's Rayleigh distribution


def paper_courses(setting: TrialSetting) -> Courses:
    """Evenly infectious, and detectable from the day after infection until recovery."""
    days = np.arange(1, setting.infectious_days + 1, dtype=np.int16)
    first, last, onset = np.array([[1], [setting.recovery_days - 1], [0]], np.int16)
    return Courses(np.ones(1), days[None], first, last, onset)


def viral_load_courses(pathogen: Pathogen) -> Courses:
    """A sample of the pathogen's infections, as a laboratory test sees them.

    Their time is stretched to the observed generation time: tracing races against that, and the
    coronaviruses' curves imply longer ones.
    """
    infections, pace = sample(pathogen.curve), pace_of(pathogen)
    last_day = recovery_days_of(pathogen) - 1
    spread = infections.spread_after(0).clip(0)
    ends_of_days = (np.arange(1, last_day)[:, None] + 0.5) / pace
    share_done = 1 - infections.spread_after(ends_of_days) / np.where(spread > 0, spread, 1)
    quantiles = (np.arange(SPREAD_QUANTILES) + 0.5) / SPREAD_QUANTILES
    first, last = infections.days_above(infections.floor)
    days = [
        1 + (share_done[..., None] < quantiles).sum(axis=0),
        np.maximum(np.ceil(pace * first), 1),
        np.minimum(np.floor(pace * last), last_day),
        np.maximum(np.rint(pace * infections.onset_day), 1),
    ]
    return Courses(spread / spread.mean(), *(day.astype(np.int16) for day in days))


def recovery_days_of(pathogen: Pathogen) -> int:
    """The days after which an infection counts as over."""
    infections = sample(pathogen.curve)
    _, last = infections.days_above(infections.floor)
    return max(math.ceil(pace_of(pathogen) * np.quantile(last, CLEARED_AT_RECOVERY)), 2)


def pace_of(pathogen: Pathogen) -> float:
    """The factor by which the curve's days are stretched."""
    return pathogen.generation_days / implied_generation_days(pathogen.curve)
