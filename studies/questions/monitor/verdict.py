"""Whether to tighten, relax or wait, and what else follows from an estimate."""

from typing import NamedTuple

import numpy as np

from models.monitoring._forecast import Crossing, crossing, local_wait, steady_wait
from models.monitoring._growth import CLEARLY
from models.monitoring._hindsight import Peak, peak_of
from models.surveillance import trend_rule as rule
from studies.cleaning.flags import Cause
from studies.cleaning.results import WEEK, Results
from studies.outputs import wording as say
from studies.questions.monitor.assessment import Assessment, measured
from studies.questions.monitor.findings import Hold
from studies.questions.monitor.parameters import MonitorParameters

OLDEST_DAYS = 14  # of the last usable result, for a verdict on today
VERDICT_SIGNS = {"tighten": 1, "relax": -1, "wait": 0}
SPIKES = (Cause.BACKLOG, Cause.HIGH_SAMPLE)
LEVEL_RATE = 0.02  # a day, and less for weekly rows
LIKELY = 0.75  # as in the CDC's words for a trend
PEAK_DAYS, SAMPLES_OF_PEAK = 365, 3


class Alert(NamedTuple):
    """The level that the user watches for, and when it is reached if the trend holds."""

    level: float
    of: Results  # without their tests, if the level is a count
    when: Crossing


class Outlook(NamedTuple):
    verdict: rule.Verdict
    hold: Hold | None
    wait: int | None  # days
    peak: Peak | None
    alert: Alert | None


def outlook_on(p: MonitorParameters, assessment: Assessment) -> Outlook:
    verdict, hold = verdict_on(assessment, p.confidence), hold_on(assessment, p.confidence)
    wait = _days_to_wait(assessment, p.confidence) if verdict == "wait" and not hold else None
    return Outlook(verdict, hold, wait, _last_peak(assessment), _alert(p, assessment))


def hold_on(assessment: Assessment, confidence: float) -> Hold | None:
    """The reason to wait whatever the estimate says, if there is one."""
    estimate = assessment.estimate
    if estimate is None or assessment.alarm:
        return None
    by_rule = rule.verdict(estimate, confidence)
    is_high = assessment.last_row_is(*SPIKES) or assessment.has_high_rows_set_aside
    if by_rule != "tighten" and is_high:
        return Hold.LAST_ROW_IS_HIGH
    if assessment.now - assessment.usable.ends[-1] > OLDEST_DAYS + assessment.usable.period:
        return Hold.RESULTS_ARE_OLD
    if by_rule == "wait":
        return None
    if by_rule == "tighten" and assessment.cut_end_may_be_a_turn:
        return Hold.LAST_ROWS_ARE_LOW
    if by_rule == "relax" and assessment.fall_is_only_a_step:
        return Hold.FALL_IS_SUDDEN
    if by_rule == "relax" and assessment.fall_is_in_last_days:
        return Hold.FALL_IS_IN_LAST_DAYS
    local = assessment.of_local_cases
    if local and -np.sign(estimate.rate) * local.rate > CLEARLY * local.error:
        return Hold.LOCAL_CASES_DISAGREE
    is_explained = not assessment.steady and assessment.testing_explains_trend
    return Hold.TESTING_HAS_CHANGED if is_explained else None


def verdict_on(assessment: Assessment, confidence: float) -> rule.Verdict:
    """An alarm always says to tighten. Otherwise the paper's rule decides, but for a hold."""
    if assessment.alarm:
        return "tighten"
    if assessment.estimate is None or hold_on(assessment, confidence):
        return "wait"
    return rule.verdict(assessment.estimate, confidence)


def likely_direction(assessment: Assessment) -> int:
    """1 where the monitor says growing or likely growing at the usual α, −1 for falling, or 0."""
    estimate = assessment.estimate
    if not estimate or hold_on(assessment, CLEARLY):
        return 0
    if is_about_level(assessment) and rule.verdict(estimate, CLEARLY) == "wait":
        return 0
    return int(estimate.chance_of_growth >= LIKELY) - int(estimate.chance_of_growth <= 1 - LIKELY)


def is_about_level(assessment: Assessment) -> bool:
    """Whether the interval rules out quick change."""
    low, high = assessment.estimate.interval() if assessment.estimate else (-np.inf, np.inf)
    return max(-low, high) < LEVEL_RATE / max(1, 2 * assessment.usable.period / WEEK)


def _last_peak(assessment: Assessment) -> Peak | None:
    """The highest week of the last twelve months, as far as they were measured alike."""
    rows = assessment.usable.between(assessment.today - PEAK_DAYS, assessment.now)
    if not len(rows):
        return None
    rows = rows.where(rows.eras == rows.eras[-1])
    fewest = SAMPLES_OF_PEAK if rows.kind == "wastewater" else 1
    return peak_of(measured(rows), span=max(fewest, round(WEEK / max(rows.step, rows.period))))


def _days_to_wait(assessment: Assessment, confidence: float) -> int | None:
    """The days until the rule speaks, if the rate and the testing hold. None if not soon."""
    estimate, step = assessment.estimate, assessment.usable.step
    if not estimate:
        return None
    if assessment.steady:
        return steady_wait(assessment.window.days, estimate, confidence)
    if step > WEEK or say.doubling_days(estimate.rate) is None:
        return None
    return local_wait(assessment.measurements, step, estimate, assessment.now, confidence)


def _alert(p: MonitorParameters, assessment: Assessment) -> Alert | None:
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
