"""What follows from an estimate: the level beside its peak, the wait, and the days to a level."""

from typing import NamedTuple

from models.monitoring._forecast import Crossing, crossing, local_wait, steady_wait
from models.monitoring._hindsight import Peak, peak_of
from studies.cleaning.results import WEEK, Results
from studies.outputs import wording as say
from studies.questions.monitor.assessment import Assessment, measured
from studies.questions.monitor.parameters import MonitorParameters
from studies.questions.monitor.verdict import hold_on, verdict_on

PEAK_DAYS, SAMPLES_OF_PEAK = 365, 3


class Alert(NamedTuple):
    """The level that the user watches for, and when it is reached if the trend holds."""

    level: float
    of: Results  # without their tests, if the level is a count
    when: Crossing


def last_peak(assessment: Assessment) -> Peak | None:
    """The highest week of the last twelve months, as far as they were measured alike."""
    rows = assessment.usable.between(assessment.today - PEAK_DAYS, assessment.today)
    if not len(rows):
        return None
    rows = rows.where(rows.eras == rows.eras[-1])
    fewest = SAMPLES_OF_PEAK if rows.kind == "wastewater" else 1
    return peak_of(measured(rows), span=max(fewest, round(WEEK / max(rows.step, rows.period))))


def days_to_wait(assessment: Assessment, confidence: float) -> int | None:
    """The days until the rule speaks, if the rate and the testing hold. None if not soon."""
    estimate, step = assessment.estimate, assessment.usable.step
    if not estimate or hold_on(assessment, confidence):
        return None
    if verdict_on(assessment, confidence) != "wait":
        return None
    if assessment.steady:
        return steady_wait(assessment.window.days, estimate, confidence)
    if step > WEEK or say.doubling_days(estimate.rate) is None:
        return None
    return local_wait(assessment.measurements, step, estimate, assessment.now, confidence)


def alert(p: MonitorParameters, assessment: Assessment) -> Alert | None:
    """None if the user has set no level that fits these results."""
    rows, level, as_odds = assessment.usable, p.alert_level, False
    estimate = assessment.disagreeing_latest_days or assessment.estimate
    if rows.has_tests and p.alert_positivity:
        level, as_odds = p.alert_positivity, assessment.as_odds
    elif rows.has_tests:
        rows, estimate = rows.without_tests(), assessment.of_counts_alone
    if not (level and estimate and estimate.level > 0):
        return None
    return Alert(level, rows, crossing(estimate, level, assessment.now, as_odds))
