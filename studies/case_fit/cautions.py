"""What the reader must know of the data before trusting the growth rate."""

from datetime import date

from models.isolation.early_growth import GrowthFit
from studies.case_fit.cases import Cases
from studies.case_fit.parameters import CaseFitParameters
from studies.core import wording as say

FEW_DAYS, FEW_CASES, POOR_FIT = 7, 100, 0.5


def thin_data(fit: GrowthFit, fitted: Cases) -> list[str]:
    total = fitted.counts.sum()
    doubts = [
        f"only {fit.points} counts above zero" if fit.points < FEW_DAYS else "",
        f"only {total:,.0f} cases" if total < FEW_CASES else "",
        "counts that scatter widely around the line" if fit.r_squared < POOR_FIT else "",
    ]
    found = say.listing([doubt for doubt in doubts if doubt])
    return [f"The data can hardly carry this fit: the window has {found}."] if found else []


def slower_over(first: date, last: date, rate: float) -> str:
    return (
        f"These are the steepest weeks, which may be luck. From {say.period(first, last)} the "
        f"counts fit one line too, with growth of {say.decimals(rate, 3)} a day. The interval "
        "covers both: set the dates if you know when the outbreak took off and when measures began."
    )


def incomplete_from(day: date) -> str:
    return (
        f"The counts from {say.long_date(day)} on fall so suddenly that they look incomplete, and "
        "are left out. If the fall is real, put them back."
    )


def unused_tests(p: CaseFitParameters, cases: Cases) -> list[str]:
    if not p.per_test or cases.tests is not None or not any(row.tests for row in p.series or ()):
        return []
    return [
        "Too few days have a usable number of tests, so the fit does not allow for them: more "
        "testing looks like faster growth. Choose a window in which they are given."
    ]


def changing_tests(r0: float, r0_of_cases: float) -> str:
    return (
        f"R₀ = {say.number(r0)} holds if the same kind of people were tested throughout. If the "
        "number of tests followed the number who fell ill, or changed only among people at low "
        f"risk, it lies nearer {say.number(r0_of_cases)}."
    )
