"""The headline and key figures: what the main measures do, and what it would take."""

import math
from dataclasses import replace
from functools import partial

from language import _
from models.mass_testing import person_by_person
from models.mass_testing.reproduction import (
    detection_rates,
    in_fixed_group,
    lowest_reproduction_number,
    reproduction_number,
    required_interval,
)
from studies.outputs import wording as say
from studies.outputs.calendar import Calendar
from studies.outputs.report import Hint, KeyFigure, Report, ReportPart
from studies.questions.mass_testing.cautions import cautions
from studies.questions.mass_testing.course import Course, trajectories
from studies.questions.mass_testing.levers import levers
from studies.questions.mass_testing.parameters import MassTestingParameters
from studies.questions.mass_testing.viral_load import ByViralLoad
from studies.shared.figures import r_eff_figure, tests_figure

TOO_LATE_SHARE = 0.1  # measures start too late if this share of people has been infected by then


def answer(p: MassTestingParameters) -> Report:
    course = Course.of(p)
    r_eff = float(reproduction_number(p.disease, p.programme))
    found = detection_rates(p.disease, p.programme)
    tests = p.population * p.tests_per_head(p.interval_days or math.inf)
    untested = p.programme._replace(interval_days=math.inf)  # so that moving N reuses the result
    required = required_interval(p.disease, untested)
    optimistic, cautious = (
        person_by_person.required_interval(p.disease, untested, found_while_latent)
        for found_while_latent in (True, False)
    )
    by_load = ByViralLoad.of(p)
    fixed_group = in_fixed_group(p.programme, p.group_share_of_infections)
    r_fixed_group = float(reproduction_number(p.disease, fixed_group))
    report = Report(
        headline=_headline(course, r_fixed_group, required, tests),
        key_figures=[
            _r_eff_figure(p, r_eff, r_fixed_group),
            _required_figure(p, required, by_load.interval_days),
            tests_figure(p, tests),
            _deaths_figure(course),
        ],
        warnings=cautions(course, r_eff, required, by_load),
        summary={
            "r_eff": r_eff,
            "r_eff_fixed_group": r_fixed_group if p.tests_a_group else None,
            "lowest_possible_r_eff": lowest_reproduction_number(p.disease, fixed_group),
            "required_interval_days": required,
            "viral_load_interval_days": by_load.interval_days,
            "person_by_person_interval_low": cautious,
            "person_by_person_interval_high": optimistic,
            "k_exposed": float(found.exposed),
            "k_symptomatic": float(found.symptomatic),
            "k_asymptomatic": float(found.asymptomatic),
            "tests_per_day": tests,
            "daily_cost": tests * p.test_price,
        },
        hints=_hints(p),
    )
    check = _cross_check(p, required, optimistic, cautious)
    parts: list[ReportPart] = [trajectories(course), levers(p, r_eff, check)]
    return report.extended(*parts)


def _headline(course: Course, r_eff: float, required: float | None, tests: float) -> str:
    p, trend = course.p, say.trend(r_eff)
    main, phases = p.all_phases[0], course.phases
    if phases != [main] and (phases or main.has_measures):
        return _timeline_headline(course)
    sentence = _main_measures(p, trend, tests)
    if p.tests_a_group and trend == "growing":
        return f"{sentence} {_outside_the_group(p)}"
    if trend == "growing":
        if required:
            return f"{sentence} It takes a test {say.every(required)}."
        is_certain = lowest_reproduction_number(p.disease, p.programme) >= 1
        return f"{sentence} No interval is enough{'' if is_certain else ', by the paper'}."
    if phases and (missed := course.infected_before(p.start_day)) > TOO_LATE_SHARE:
        start = Calendar(p.start_date).name(p.start_day)
        return f"{sentence} But {start} is late: {say.percent(missed)} are infected by then."
    if course.only_postponed:
        return f"{sentence} {_afterwards(course)}"
    if p.interval_days and not p.needs_tests:
        return f"{sentence} It would not grow without the tests either."
    if trend == "shrinking" and required and not p.tests_a_group:
        return f"{sentence} By the paper, a test {say.every(required)} would hold it level."
    return sentence


def _outside_the_group(p: MassTestingParameters) -> str:
    fixed = in_fixed_group(p.programme, p.group_share_of_infections)
    sentence = f"That group has only {say.percent(float(fixed.participation))} of the infections"
    if (floor := lowest_reproduction_number(p.disease, fixed)) < 1:
        return f"{sentence}."
    return f"{sentence}, so however often it is tested, R stays at {say.decimals(floor)} or more."


def _afterwards(course: Course) -> str:
    if course.returns_after_extinction:
        return _("It may well die out, but once the measures end, one new case can bring it back.")
    return _("Once the measures end the wave returns: it is only postponed.")


def _main_measures(p: MassTestingParameters, trend: say.Trend, tests: float) -> str:
    others = say.listing(
        [name for name, on in (("distancing", p.distancing), ("tracing", p.tracing_success)) if on]
    )
    if p.interval_days is None:
        opening = f"With {others} but no testing" if others else _("Without testing")
        outcome = {"shrinking": "shrinks", "level": "stays about level", "growing": "grows"}[trend]
        return f"{opening}, the epidemic {outcome}."
    outcome = {
        "shrinking": "shrinks the epidemic",
        "level": "holds the epidemic about level",
        "growing": "does not stop the epidemic",
    }[trend]
    aside = f"({say.people(tests)} tests a day)" + (f", with {others}," if others else "")
    return f"Testing {_who(p)} {aside} {outcome}."


def _timeline_headline(course: Course) -> str:
    """The headline for several phases.

    No one R_eff describes them, so it tells how the run ends.
    """
    p = course.p
    if not course.phases:
        return _("The measures end on the day that they begin, so the epidemic runs unchecked.")
    epidemics = course.fixed_group or course.measures, course.unchecked
    ours, unchecked = (say.percent(epidemic.ever_infected[-1]) for epidemic in epidemics)
    sentence = (
        f"Under this timeline {ours} of people have been infected by "
        f"{Calendar(p.start_date).name(p.days)}, against {unchecked} if nothing is done."
    )
    if course.fixed_group:
        return f"{sentence} That is with the same group tested throughout."
    return f"{sentence} {_afterwards(course)}" if course.only_postponed else sentence


def _who(p: MassTestingParameters) -> str:
    """Who is tested and how often, in words."""
    interval = p.interval_days or math.inf
    if p.group_prevalence_ratio > 1:  # Eq. 6
        group_interval = interval * p.group_prevalence_ratio * p.group_share
        return f"the most exposed {say.percent(p.group_share)} {say.every(group_interval)}"
    people = "everyone" if p.participation == 1 else f"{say.percent(p.participation)} of people"
    return f"{people} {say.every(interval, 3)}"


def _r_eff_figure(p: MassTestingParameters, r_eff: float, r_fixed_group: float) -> KeyFigure:
    figure = r_eff_figure(r_fixed_group)
    if p.tests_a_group:
        figure = replace(figure, note=f"in a fixed group; the paper has {say.decimals(r_eff)}")
    return replace(figure, label=_("R under the main measures")) if p.phases else figure


def _deaths_figure(course: Course) -> KeyFigure:
    p = course.p
    ours, unchecked = (
        say.people(epidemic.deceased[-1] * p.population)
        for epidemic in (course.fixed_group or course.measures, course.unchecked)
    )
    note = "in a fixed group; " * p.tests_a_group + f"{unchecked} if nothing is done"
    return KeyFigure(f"Deaths by {Calendar(p.start_date).name(p.days)}", ours, note, key="deaths")


def _required_figure(
    p: MassTestingParameters, required: float | None, by_viral_load: float | None
) -> KeyFigure:
    figure = partial(KeyFigure, _("To hold it level, test"), key="required-interval")
    if not p.needs_tests:
        return figure("not at all", "it does not grow as it is")
    value = say.every(required) if required else "out of reach"
    if p.tests_a_group and required:
        return figure(value, "everyone who takes part, and not only the group")
    other = say.every(by_viral_load) if by_viral_load else "out of reach"
    return figure(value, f"by viral load: {other}")


def _cross_check(
    p: MassTestingParameters,
    required: float | None,
    optimistic: float | None,
    cautious: float | None,
) -> str:
    """A paragraph that sets the paper's required interval beside the person-by-person ones.

    `optimistic` is the interval if tests find latent infections, and `cautious` if they do not.
    """
    if not p.needs_tests:
        return ""
    paper, best, worst = (
        f"a test {say.every(days)}" if days else "more than daily tests"
        for days in (required, optimistic, cautious)
    )
    return (
        f"The paper's model needs {paper}. Followed person by person, it takes {best} if a test "
        f"finds an infection at once, and {worst} if only after latency: the range is so wide "
        "because the latent days are the only chance to catch someone before they infect anyone."
    )


def _hints(p: MassTestingParameters) -> dict[str, Hint]:
    if p.interval_days is None:
        return {}
    per_100k = say.people(100_000 * p.tests_per_head(p.interval_days), 3)
    return {"interval_days": Hint(f"{per_100k} tests a day per 100,000 people.")}
