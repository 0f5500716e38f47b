"""What the days of warning are worth (the revised paper's Fig. 3), and the same from a cohort."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from language import _
from models.numerics import Values
from models.surveillance import early_warning as model
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Chart, Limit, Line, Mark, Marker, Role
from studies.outputs.panels import Panel
from studies.outputs.report import ReportPart, Section
from studies.outputs.results import COUNT, Result
from studies.questions.early_warning.findings import Cohort
from studies.questions.early_warning.parameters import EarlyWarningParameters
from studies.shared.cautions import if_within_population
from studies.shared.figures import R_EFF_AXIS

# A curve for each of these multiples of the user's tests.
ROLES: dict[float, Role] = {0.1: "contrast", 1: "main", 10: "second"}
SIZE = Result("cohort_size", _("People in a cohort that warns as soon"), COUNT)
TESTS = Result("cohort_tests_per_day", _("Tests a day for that cohort"), COUNT)


class Gains(NamedTuple):
    """How soon random tests warn, and what that saves over waiting for symptomatic cases."""

    reaction_days: Values
    growth_avoided: Values
    lives_saved_per_week: Values
    lockdown_cost_avoided: Values


def gains(p: EarlyWarningParameters, tests_per_day: Values, r_eff: Values) -> Gains:
    delay, positives = p.symptomatic_delay_days, tests_per_day * p.prevalence
    reaction = model.reaction_days(positives, p.confidence, r_eff, p.generation_days)
    avoided = model.rise_avoided(r_eff, reaction, delay, p.generation_days)
    return Gains(
        reaction,
        avoided,
        model.lives_saved_per_week(avoided, p.daily_infections, p.fatality),
        p.lockdown_daily_cost * model.lockdown_days_avoided(r_eff, reaction, delay, p.lockdown_r),
    )


def by_r_eff(p: EarlyWarningParameters, yours: Gains | None) -> ReportPart:
    """The charts and table of the gains against R_eff. `yours` is marked on them, if given."""
    r_eff = np.linspace(1.02, max(2.0, 1.1 * p.r_eff), 80)
    possible = [n for n in ROLES if n <= 1 or n * p.tests_per_day <= (p.population or np.inf)]
    curves = {times: gains(p, times * p.tests_per_day, r_eff) for times in possible}

    def lines(pick: Callable[[Gains], Values]) -> Iterator[Mark]:
        for times, curve in curves.items():
            name = _("{count} tests", count=say.people(times * p.tests_per_day))
            yield Line(name, r_eff, pick(curve), ROLES[times])

    def panel(key: str, title: str, axis: Axis, pick: Callable[[Gains], Values]) -> Panel:
        marks = [*lines(pick), *([Marker(p.r_eff, float(pick(yours)))] if yours else [])]
        return Panel(key, Chart(title, R_EFF_AXIS, axis, marks), size="half")

    def days_gained(gain: Gains) -> Values:
        return np.maximum(p.symptomatic_delay_days - gain.reaction_days, 0)

    without_tests = model.rise(r_eff, p.symptomatic_delay_days, p.generation_days)
    rises = Chart(  # Eq. 6 and Fig. 3a
        _("How far infections rise before anyone notices"),
        R_EFF_AXIS,
        Axis(_("Rise over the starting level"), kind="share"),
        [
            Line(_("Symptomatic cases alone"), r_eff, without_tests, "reference"),
            *lines(lambda gain: without_tests - gain.growth_avoided),
        ],
        note=_("Where tests are slower than symptoms, the symptoms give the warning."),
    )
    rise = Panel("rise", rises, either_scale=True)
    share = Axis(_("Share of the starting level"), kind="share")
    lives, money = Axis(_("Lives a week")), Axis(p.currency)
    panels = [
        panel("days", _("Days of warning gained"), Axis(_("Days")), days_gained),
        panel("growth", _("Rise in infections avoided"), share, lambda gain: gain.growth_avoided),
        panel("lives", _("Lives saved"), lives, lambda gain: gain.lives_saved_per_week),
        panel("cost", _("Lockdown cost avoided"), money, lambda gain: gain.lockdown_cost_avoided),
    ]
    table = {
        "r_eff": r_eff,
        **curves[1]._asdict(),
        "rise_with_tests": without_tests - curves[1].growth_avoided,
        "rise_without_tests": without_tests,
    }
    return ReportPart(
        sections=[
            Section(_("The faster the spread, the more a warning is worth"), panels),
            Section(_("With tests and without"), [rise], appendix=True, folded=True),
        ],
        tables={"gains_by_r_eff": table},
    )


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
