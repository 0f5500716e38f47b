"""A cohort that is tested again and again, in place of the random sample."""

import numpy as np

from language import _
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Chart, Limit, Line, Marker
from studies.outputs.panels import Panel
from studies.outputs.report import ReportPart, Section
from studies.outputs.results import COUNT, Result
from studies.questions.early_warning.findings import Cohort
from studies.questions.early_warning.parameters import EarlyWarningParameters
from studies.shared.cautions import if_within_population

SIZE = Result("cohort_size", _("People in a cohort that warns as soon"), COUNT)
TESTS = Result("cohort_tests_per_day", _("Tests a day for that cohort"), COUNT)


def cohort(p: EarlyWarningParameters) -> ReportPart:
    """The cohort that finds as many positives a day, and so gives the same warning (Sec. V A)."""
    sampled = p.tests_per_day * p.cohort_interval_days
    members = sampled / p.cohort_prevalence_ratio
    ratios = np.linspace(1, max(10, p.cohort_prevalence_ratio), 60)
    chart = Chart(
        _("The more exposed the cohort, the fewer people it needs"),
        Axis(_("Prevalence in the cohort, times the average")),
        Axis(_("People")),
        [
            Line(_("Cohort members"), ratios, sampled / ratios),
            Limit(_("Sampled at random in {days}", days=say.days(p.cohort_interval_days)), sampled),
            Marker(p.cohort_prevalence_ratio, members),
        ],
    )
    tests = members / p.cohort_interval_days
    is_too_large = p.population and members * p.cohort_prevalence_ratio > p.population
    lead = (Cohort.TOO_LARGE if is_too_large else Cohort.SAME_WARNING).say(
        members=say.people(members),
        ratio=say.number(p.cohort_prevalence_ratio),
        every=say.every(p.cohort_interval_days),
        tests=say.people(tests),
        population=say.people(p.population or 0, 3),
    )
    title = _("A cohort instead of a random sample")
    return ReportPart(
        sections=[Section(title, [Panel("cohort", chart)], lead, supporting=True)],
        summary={SIZE: members, TESTS: if_within_population(tests, p.population)},
    )
