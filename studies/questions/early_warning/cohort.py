"""A cohort that is tested again and again, in place of the random sample."""

import numpy as np

from language import _
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Chart, Limit, Line, Marker
from studies.outputs.panels import Panel
from studies.outputs.report import ReportPart, Section
from studies.questions.early_warning.parameters import EarlyWarningParameters
from studies.shared.cautions import if_within_population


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
            Limit(f"Sampled at random in {say.days(p.cohort_interval_days)}", sampled),
            Marker(p.cohort_prevalence_ratio, members),
        ],
    )
    cohort_tests = members / p.cohort_interval_days
    lead = (
        f"A cohort of {say.people(members)} people with {say.number(p.cohort_prevalence_ratio)} "
        f"times the average prevalence, tested {say.every(p.cohort_interval_days)}, gives the same "
        f"warning with {say.people(cohort_tests)} tests a day."
    )
    if p.population and members * p.cohort_prevalence_ratio > p.population:
        lead = (
            f"No cohort in a place of {say.people(p.population, 3)} gives the same warning: it "
            f"would take {say.people(members)} people with {say.number(p.cohort_prevalence_ratio)} "
            "times the average prevalence, and so more infections than there are."
        )
    return ReportPart(
        sections=[
            Section(
                _("A cohort instead of a random sample"),
                [Panel("cohort", chart)],
                lead,
                supporting=True,
            )
        ],
        summary={
            "cohort_size": members,
            "cohort_tests_per_day": if_within_population(cohort_tests, p.population),
        },
    )
