"""The headline and key figures: what the main measures do, and what it would take."""

import math
from dataclasses import replace

from language import _, listing, sentences
from models.mass_testing import person_by_person, reproduction
from models.mass_testing.reproduction import in_fixed_group, lowest_reproduction_number
from studies.outputs import wording as say
from studies.outputs.report import Hint, KeyFigure, Report
from studies.outputs.results import DAYS, RATE, R, Result
from studies.questions.mass_testing import findings
from studies.questions.mass_testing.cautions import ByViralLoad, cautions
from studies.questions.mass_testing.course import Course, trajectories
from studies.questions.mass_testing.findings import FixedGroup, Need, Timeline
from studies.questions.mass_testing.levers import levers
from studies.questions.mass_testing.parameters import MassTestingParameters
from studies.shared import results
from studies.shared.figures import r_eff_figure, tests_figure

TOO_LATE_SHARE = 0.1  # measures start too late if this share of people has been infected by then
R_FIXED_GROUP = Result("r_eff_fixed_group", _("R if the same group is always tested"), R)
LOWEST_R = Result("lowest_possible_r_eff", _("Lowest R that any testing could reach"), R)
CAUTIOUS = Result("person_by_person_interval_low", _("Interval if tests miss the latent"), DAYS)
OPTIMISTIC = Result("person_by_person_interval_high", _("Interval if tests find the latent"), DAYS)
K_SYMPTOMATIC = Result("k_symptomatic", _("Rate of finding those with symptoms"), RATE)
K_ASYMPTOMATIC = Result("k_asymptomatic", _("Rate of finding those without symptoms"), RATE)


def answer(p: MassTestingParameters) -> Report:
    course = Course.of(p)
    r_eff = float(reproduction.reproduction_number(p.disease, p.programme))
    found = reproduction.detection_rates(p.disease, p.programme)
    tests = p.population * p.tests_per_head(p.interval_days or math.inf)
    untested = p.programme._replace(interval_days=math.inf)  # so that moving N reuses the result
    required = reproduction.required_interval(p.disease, untested)
    optimistic, cautious = (
        person_by_person.required_interval(p.disease, untested, found_while_latent)
        for found_while_latent in (True, False)
    )
    by_load = ByViralLoad.of(p)
    fixed_group = in_fixed_group(p.programme, p.group_share_of_infections)
    r_fixed_group = float(reproduction.reproduction_number(p.disease, fixed_group))
    per_100k = say.people(100_000 * p.tests_per_head(p.interval_days or math.inf), 3)
    hint = _("{tests} tests a day per 100,000 people.", tests=per_100k)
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
            results.R_EFF: r_eff,
            R_FIXED_GROUP: r_fixed_group if p.tests_a_group else None,
            LOWEST_R: lowest_reproduction_number(p.disease, fixed_group),
            results.REQUIRED_INTERVAL_DAYS: required,
            results.VIRAL_LOAD_INTERVAL_DAYS: by_load.interval_days,
            CAUTIOUS: cautious,
            OPTIMISTIC: optimistic,
            Result("k_exposed", _("Rate of finding the latent"), RATE): float(found.exposed),
            K_SYMPTOMATIC: float(found.symptomatic),
            K_ASYMPTOMATIC: float(found.asymptomatic),
            results.TESTS_PER_DAY: tests,
            results.DAILY_COST: tests * p.test_price,
        },
        hints={"interval_days": Hint(hint)} if p.interval_days else {},
    )
    check = _cross_check(required, optimistic, cautious) if p.needs_tests else ""
    return report.extended(trajectories(course), levers(p, r_eff, check))


def _headline(course: Course, r_eff: float, required: float | None, tests: float) -> str:
    p, trend = course.p, say.trend(r_eff)
    main, phases = p.all_phases[0], course.phases
    if phases and not course.has_begun:
        return Timeline.NOT_BEGUN.say(**_before(course, int(phases[0].start_day)))
    if phases != [main] and (phases or main.has_measures):
        return _timeline_headline(course)
    remark = _shortfall(p, required) if trend == "growing" else _proviso(course, trend, required)
    return sentences(_main_measures(p, trend, tests), remark)


def _main_measures(p: MassTestingParameters, trend: say.Trend, tests: float) -> str:
    measures = (_("distancing"), p.distancing), (_("tracing"), p.tracing_success)
    others = [name for name, strength in measures if strength]
    together = findings.WithMeasures[trend.upper()]
    if p.interval_days is None:
        return together.say(measures=listing([*others, _("no testing")]))
    people, every = _("everyone"), say.every(p.interval_days, 3)
    if p.group_prevalence_ratio > 1:  # Eq. 6
        people = _("the most exposed {share}", share=say.percent(p.group_share))
        every = say.every(p.interval_days * p.group_prevalence_ratio * p.group_share)
    elif p.participation < 1:
        people = _("{share} of people", share=say.percent(p.participation))
    slots = {"people": people, "every": every, "tests": say.people(tests)}
    if not others:
        return findings.WithTests[trend.upper()].say(**slots)
    testing = _("a test for {people} {every} ({tests} tests a day)", **slots)
    return together.say(measures=listing([*others, testing]))


def _shortfall(p: MassTestingParameters, required: float | None) -> str:
    """What the measures lack, where the epidemic grows."""
    if p.tests_a_group:
        fixed = in_fixed_group(p.programme, p.group_share_of_infections)
        floor = lowest_reproduction_number(p.disease, fixed)
        group = FixedGroup.MISSES_SOME if floor < 1 else FixedGroup.TOO_SMALL
        return group.say(share=say.percent(float(fixed.participation)), r=say.decimals(floor))
    if required:
        return Need.MORE_TESTS.say(every=say.every(required))
    is_certain = lowest_reproduction_number(p.disease, p.programme) >= 1
    return (Need.OUT_OF_REACH if is_certain else Need.OUT_OF_REACH_BY_THE_PAPER).say()


def _proviso(course: Course, trend: say.Trend, required: float | None) -> str | None:
    """What else to know, where the epidemic is held."""
    p = course.p
    if course.phases and course.infected_before(p.start_day) > TOO_LATE_SHARE:
        return Timeline.TOO_LATE.say(**_before(course, p.start_day))
    if course.only_postponed:
        return _afterwards(course)
    if p.interval_days and not p.needs_tests:
        return Need.NO_TESTS.say()
    if trend == "shrinking" and required and not p.tests_a_group:
        return Need.FEWER_TESTS.say(every=say.every(required))
    return None


def _before(course: Course, start_day: int) -> dict[str, str]:
    share = say.percent(course.infected_before(start_day))
    return {"start_day": course.p.calendar.name(start_day), "share": share}


def _afterwards(course: Course) -> str:
    return (Timeline.MAY_DIE_OUT if course.returns_after_extinction else Timeline.POSTPONES).say()


def _timeline_headline(course: Course) -> str:
    """No one R_eff describes several phases, so their headline tells how the run ends."""
    if not course.phases:
        return Timeline.EMPTY.say()
    epidemics = course.fixed_group or course.measures, course.unchecked
    ours, unchecked = (say.percent(epidemic.ever_infected[-1]) for epidemic in epidemics)
    infected = Timeline.INFECTED.say(share=ours, last_day=course.last_day, unchecked=unchecked)
    if course.fixed_group:
        return sentences(infected, FixedGroup.ASSUMED.say())
    return sentences(infected, _afterwards(course)) if course.only_postponed else infected


def _r_eff_figure(p: MassTestingParameters, r_eff: float, r_fixed_group: float) -> KeyFigure:
    figure = r_eff_figure(r_fixed_group)
    if p.tests_a_group:
        note = _("in a fixed group; the paper has {r}", r=say.decimals(r_eff))
        figure = replace(figure, note=note)
    return replace(figure, label=_("R under the main measures")) if p.phases else figure


def _deaths_figure(course: Course) -> KeyFigure:
    epidemics = course.fixed_group or course.measures, course.unchecked
    ours, unchecked = (say.people(one.deceased[-1] * course.p.population) for one in epidemics)
    note = _("{deaths} if nothing is done", deaths=unchecked)
    if course.fixed_group:
        note = _("in a fixed group; {deaths} if nothing is done", deaths=unchecked)
    return KeyFigure(_("Deaths by {last_day}", last_day=course.last_day), ours, note, key="deaths")


def _required_figure(
    p: MassTestingParameters, required: float | None, by_viral_load: float | None
) -> KeyFigure:
    value, other = (say.every(n) if n else _("out of reach") for n in (required, by_viral_load))
    note = _("by viral load: {every}", every=other)
    if not p.needs_tests:
        value, note = _("not at all"), _("it does not grow as it is")
    elif p.tests_a_group and required:
        note = _("everyone who takes part, and not only the group")
    return KeyFigure(_("To hold it level, test"), value, note, key="required-interval")


def _cross_check(required: float | None, optimistic: float | None, cautious: float | None) -> str:
    """A paragraph that sets the paper's required interval beside the person-by-person ones."""
    paper, best, worst = (
        _("a test {every}", every=say.every(days)) if days else _("more than daily tests")
        for days in (required, optimistic, cautious)
    )
    return _(
        "The paper's model needs {tests}. Followed person by person, it takes {fewest_tests} if a "
        "test finds an infection at once, and {most_tests} if only after latency. The range is "
        "wide because latency is the only chance to catch people before they infect anyone.",
        tests=paper,
        fewest_tests=best,
        most_tests=worst,
    )
