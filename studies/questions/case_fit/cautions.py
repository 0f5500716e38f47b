"""What the reader must know of the data before trusting the growth rate."""

from language import _
from studies.cleaning.flags import flag_warnings
from studies.outputs import wording as say
from studies.questions.case_fit.cases import NOUNS, Cases
from studies.questions.case_fit.estimate import EarlyGrowth
from studies.questions.case_fit.findings import Caution
from studies.questions.case_fit.parameters import CaseFitParameters

FEW_DAYS, FEW_CASES, POOR_FIT = 7, 100, 0.5


def cautions(p: CaseFitParameters, cases: Cases, estimate: EarlyGrowth) -> list[str]:
    found = []
    if shortcomings := _shortcomings(estimate):
        found.append(Caution.THIN_DATA.say(shortcomings=say.listing(shortcomings)))
    if estimate.slower:
        found.append(Caution.STEEPEST_WEEKS.say(period=say.period(*estimate.slower[0].period)))
    if estimate.testing_matters:
        r0, of_cases = (say.number(p.r0_of(r)) for r in (estimate.rate, estimate.rate_of_cases))
        found.append(Caution.CHANGING_TESTS.say(r0=r0, r0_of_cases=of_cases))
    if p.per_test and cases.tests is None and any(row.tests for row in p.series or ()):
        found.append(Caution.UNUSED_TESTS.say())
    if cases.doubtful_after:
        end = Caution.END_LEFT_OUT if cases.incomplete else Caution.END_FITTED
        found.append(end.say(date=cases.doubtful_after))
    return found + flag_warnings(cases.flags, cases.row_days)


def _shortcomings(estimate: EarlyGrowth) -> list[str]:
    """What makes the window's data thin, as noun phrases for a list."""
    fit, fitted, found = estimate.fit, estimate.fitted, []
    if fit.points < FEW_DAYS:
        found.append(_("only {count} counts above zero", count=fit.points))
    if (total := fitted.counts.sum()) < FEW_CASES and not fitted.is_rate:
        noun = NOUNS[fitted.counted].plain
        found.append(_("only {count} {counted}", count=round(total), counted=noun))
    if fit.r_squared < POOR_FIT:
        found.append(_("counts that scatter widely around the line"))
    return found
