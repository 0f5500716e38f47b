"""Whether to tighten, relax or wait: the paper's rule, with alarms and reasons to hold back."""

import numpy as np

from models.monitoring._growth import CLEARLY
from models.surveillance import trend_rule as rule
from studies.cleaning.flags import Cause
from studies.questions.monitor.assessment import Assessment
from studies.questions.monitor.findings import Hold

OLDEST_DAYS = 14  # of the last usable result, for a verdict on today
VERDICT_SIGNS = {"tighten": 1, "relax": -1, "wait": 0}
SPIKES = (Cause.BACKLOG, Cause.HIGH_SAMPLE)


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
    """An alarm always says to tighten. Otherwise the rule decides, unless there is a hold."""
    if assessment.alarm:
        return "tighten"
    if assessment.estimate is None or hold_on(assessment, confidence):
        return "wait"
    return rule.verdict(assessment.estimate, confidence)
