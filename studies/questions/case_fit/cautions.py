"""What the reader must know of the data before trusting the growth rate."""

from language import _
from studies.cleaning.flags import flag_warnings
from studies.outputs import wording as say
from studies.questions.case_fit.cases import Cases
from studies.questions.case_fit.estimate import EarlyGrowth
from studies.questions.case_fit.parameters import CaseFitParameters

FEW_DAYS, FEW_CASES, POOR_FIT = 7, 100, 0.5


def cautions(p: CaseFitParameters, cases: Cases, estimate: EarlyGrowth) -> list[str]:
    found = [
        _thin_data(estimate),
        _steepest_weeks(estimate),
        _changing_tests(p, estimate),
        _unused_tests(p, cases),
        _incomplete_end(cases),
        *flag_warnings(cases.flags, cases.row_days),
    ]
    return [text for text in found if text]


def _thin_data(estimate: EarlyGrowth) -> str:
    fit, fitted, total = estimate.fit, estimate.fitted, estimate.fitted.counts.sum()
    doubts = [
        f"only {fit.points} counts above zero" if fit.points < FEW_DAYS else "",
        f"only {total:,.0f} {fitted.counted}" if total < FEW_CASES and not fitted.is_rate else "",
        "counts that scatter widely around the line" if fit.r_squared < POOR_FIT else "",
    ]
    found = say.listing([doubt for doubt in doubts if doubt])
    return f"The data can hardly carry this fit: the window has {found}." if found else ""


def _steepest_weeks(estimate: EarlyGrowth) -> str:
    if estimate.slower is None:
        return ""
    return (
        "These are the steepest weeks, which may be luck: the counts from "
        f"{say.period(*estimate.slower[0].period)} fit one line too. The interval covers both. "
        "Set the dates if you know when the outbreak took off and when measures began."
    )


def _changing_tests(p: CaseFitParameters, estimate: EarlyGrowth) -> str:
    if not estimate.testing_matters:
        return ""
    return (
        f"R₀ = {say.number(p.r0_of(estimate.rate))} holds if the same kind of people were tested "
        "throughout. If the number of tests followed the number who fell ill, or changed only "
        f"among people at low risk, it lies nearer {say.number(p.r0_of(estimate.rate_of_cases))}."
    )


def _unused_tests(p: CaseFitParameters, cases: Cases) -> str:
    if not p.per_test or cases.tests is not None or not any(row.tests for row in p.series or ()):
        return ""
    return _(
        "Too few days have a usable number of tests, so the fit does not allow for them: more "
        "testing looks like faster growth. Choose a window in which they are given."
    )


def _incomplete_end(cases: Cases) -> str:
    if cases.doubtful_after is None:
        return ""
    sentence = f"The counts after {say.long_date(cases.doubtful_after)} look incomplete"
    if cases.incomplete:
        return f"{sentence}, and are left out. If their fall is real, put them back."
    return f"{sentence}. Your dates include them, so the fits take their fall for real."
