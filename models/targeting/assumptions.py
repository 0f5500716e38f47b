"""What the posterior strategy takes the disease, the tests and obedience to be like."""

from typing import NamedTuple

import numpy as np

from models.numerics import Floats
from models.targeting.courses import Courses
from models.targeting.network import Chances, Counts
from models.targeting.setting import TrialSetting

LONGEST_MEMORY = 64  # days: a person's negative results are held in the bits of one number
MEMORY_IN_RECOVERIES = 1.5  # a recent case may have been infected long before its report


class Assumptions(NamedTuple):
    """The arrays have an entry for each age of an infection, in days."""

    spread: Chances  # the exposures that a case causes on that day, were nobody at home
    visible: Chances  # the chance that there is enough virus for a test
    positive: Chances  # the chance of a positive result
    negative: Chances  # the chance of a negative one, over that of a healthy person
    reported: Chances  # the chance that symptoms reveal it on that day
    unreported: Chances  # the chance that they have not done so by then
    mixing: Chances  # a row for each spell in quarantine: the chance of being out so many days ago
    false_positive_rate: float
    quarantine_success: float
    first_cases: int
    recent_days: int  # for which a case's contacts stay under suspicion


def assumptions_of(setting: TrialSetting, courses: Courses, intensity: float) -> Assumptions:
    """The averages over the courses. The strategy never learns which one a person takes."""
    memory = round(MEMORY_IN_RECOVERIES * setting.recovery_days)
    latest_report = courses.onset_day.max() + setting.symptom_delay_days
    ages = np.arange(min(max(memory, latest_report + setting.recovery_days), LONGEST_MEMORY))
    spread, visible = intensity * spread_by_age(courses, ages), visible_by_age(courses, ages)
    false_positive = setting.false_positive_rate
    positive = visible * (1 - setting.false_negative_rate) + (1 - visible) * false_positive
    negative = (1 - positive) / (1 - false_positive) if false_positive < 1 else np.ones(len(ages))
    reported_by = (1 - setting.asymptomatic_share) * _reports_by(ages, setting, courses)
    # Row `ended × (len(ages) + 1) + began` is the spell from `began` days ago to `ended` days ago.
    ended, began = np.divmod(np.arange((len(ages) + 1) ** 2)[:, None], len(ages) + 1)
    return Assumptions(
        spread=spread.astype(np.float32),
        visible=visible.astype(np.float32),
        positive=positive.astype(np.float32),
        negative=negative.astype(np.float32),
        reported=np.diff(reported_by, prepend=0).astype(np.float32),
        unreported=(1 - reported_by).astype(np.float32),
        mixing=1 - np.float32(setting.quarantine_success) * ((ended <= ages) & (ages < began)),
        false_positive_rate=float(false_positive),
        quarantine_success=float(setting.quarantine_success),
        first_cases=int(setting.initial_infected),
        recent_days=min(setting.recovery_days, len(ages)),
    )


def no_assumptions() -> Assumptions:
    empty = np.zeros(0, np.float32)
    return Assumptions(empty, empty, empty, empty, empty, empty, empty[None], 0.0, 0.0, 0, 0)


def spread_by_age(courses: Courses, ages: Counts) -> Floats:
    """The share of all exposures that infections of each age cause."""
    by_course = (courses.spreading_days[..., None] == ages).mean(axis=1)
    return np.asarray(courses.infectiousness @ by_course / len(by_course))


def visible_by_age(courses: Courses, ages: Counts) -> Floats:
    """The share of infections of each age that have enough virus for a test."""
    first, last = courses.first_detectable[:, None], courses.last_detectable[:, None]
    return np.asarray(((first <= ages) & (ages <= last)).mean(axis=0))


def _reports_by(ages: Counts, setting: TrialSetting, courses: Courses) -> Floats:
    """The share of cases with symptoms that have been reported by each age."""
    if courses.onset_day.any():
        reported_on = courses.onset_day[:, None] + setting.symptom_delay_days
        return np.asarray((reported_on <= ages).mean(axis=0))
    onset = np.minimum(ages, setting.recovery_days - 1) - setting.symptom_delay_days
    return np.asarray((onset >= 1) * (1 - 2 ** -(((onset + 0.5) / setting.incubation_days) ** 2)))
