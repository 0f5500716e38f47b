"""The headline and key figures: what the main measures do, and what it would take."""

import math
from dataclasses import replace

from models.mass_testing import person_by_person
from models.mass_testing.reproduction import (
    INTERVALS_SEARCHED,
    detection_rates,
    reproduction_number,
    required_interval,
)
from studies.common import r_eff_figure, tests_figure
from studies.core import wording as say
from studies.core.calendar import Calendar
from studies.core.report import Findings, Hint, KeyFigure, Report
from studies.mass_testing.course import Course, trajectories
from studies.mass_testing.levers import levers
from studies.mass_testing.parameters import MassTestingParameters

POSTPONED = "Once the measures end the wave returns: it is only postponed."
TOO_LATE_SHARE = 0.1


def answer(p: MassTestingParameters) -> Report:
    course = Course.of(p)
    r_eff = float(reproduction_number(p.disease, p.programme))
    required = required_interval(p.disease, p.programme)
    found = detection_rates(p.disease, p.programme)
    tests = p.population * p.tests_per_head(p.interval_days or math.inf)
    untested = p.programme._replace(interval_days=math.inf)  # so that moving N reuses the result
    hopeful, cautious = (
        person_by_person.required_interval(p.disease, untested, found_while_latent)
        for found_while_latent in (True, False)
    )
    figure = r_eff_figure(r_eff)
    report = Report(
        headline=_headline(course, r_eff, required, tests),
        key_figures=[
            replace(figure, label="R under the sliders' measures") if p.phases else figure,
            _required_figure(p, required, hopeful, cautious),
            tests_figure(p, tests),
            KeyFigure(
                f"Deaths by {Calendar(p.start_date).name(p.days)}",
                say.people(course.measures.deceased[-1] * p.population),
                f"{say.people(course.nothing.deceased[-1] * p.population)} if nothing is done",
                key="deaths",
            ),
        ],
        warnings=_warnings(course, required),
        summary={
            "r_eff": r_eff,
            "required_interval_days": required,
            "person_by_person_interval_low": cautious,
            "person_by_person_interval_high": hopeful,
            "k_exposed": float(found.exposed),
            "k_symptomatic": float(found.symptomatic),
            "k_asymptomatic": float(found.asymptomatic),
            "tests_per_day": tests,
            "daily_cost": tests * p.test_price,
        },
        hints=_hints(p),
    )
    check = _cross_check(p, required, hopeful, cautious)
    parts: list[Findings] = [trajectories(course), levers(p, r_eff, check)]
    return report.extended(*parts)


def _is_needed(p: MassTestingParameters) -> bool:
    return bool(reproduction_number(p.disease, p.programme._replace(interval_days=math.inf)) > 1)


def _headline(course: Course, r_eff: float, required: float | None, tests: float) -> str:
    p, trend = course.p, say.trend(r_eff)
    main, phases = p.all_phases[0], course.phases
    if phases != [main] and (phases or main.has_measures):
        return _timeline_headline(course)
    sentence = _main_measures(p, trend, tests)
    if trend == "growing":
        needed = f"It takes a test {say.every(required)}." if required else "No interval is enough."
        return f"{sentence} {needed}"
    if phases and (missed := course.infected_before(p.start_day)) > TOO_LATE_SHARE:
        start = Calendar(p.start_date).name(p.start_day)
        return f"{sentence} But {start} is late: {say.percent(missed)} are infected by then."
    if course.only_postponed:
        return f"{sentence} {POSTPONED}"
    if p.interval_days and not _is_needed(p):
        return f"{sentence} It would not grow without the tests either."
    return sentence


def _main_measures(p: MassTestingParameters, trend: say.Trend, tests: float) -> str:
    others = say.listing(
        [name for name, on in (("distancing", p.distancing), ("tracing", p.tracing_success)) if on]
    )
    if p.interval_days is None:
        opening = f"With {others} but no testing" if others else "Without testing"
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
    """No one R_eff describes several phases, so this tells how the whole run ends."""
    p = course.p
    if not course.phases:
        return "The measures end on the day that they begin, so the epidemic runs unchecked."
    ours, unchecked = (say.percent(e.ever_infected[-1]) for e in (course.measures, course.nothing))
    sentence = (
        f"Under this timeline {ours} of people have been infected by "
        f"{Calendar(p.start_date).name(p.days)}, against {unchecked} if nothing is done."
    )
    return f"{sentence} {POSTPONED}" if course.only_postponed else sentence


def _who(p: MassTestingParameters) -> str:
    interval = p.interval_days or math.inf
    if p.group_prevalence_ratio > 1:  # Eq. 6
        group_interval = interval * p.group_prevalence_ratio * p.group_share
        return f"the most exposed {say.percent(p.group_share)} {say.every(group_interval)}"
    people = "everyone" if p.participation == 1 else f"{say.percent(p.participation)} of people"
    return f"{people} {say.every(interval, 3)}"


def _required_figure(
    p: MassTestingParameters, required: float | None, hopeful: float | None, cautious: float | None
) -> KeyFigure:
    label = "To hold it level, test"
    if not _is_needed(p):
        return KeyFigure(label, "not at all", "it does not grow as it is", key="required-interval")
    value = say.every(required) if required else "out of reach"
    if hopeful is None:
        return KeyFigure(label, value, "person by person: out of reach", key="required-interval")
    if cautious is None:
        return KeyFigure(
            label, value, f"person by person: {say.days(hopeful)} at best", key="required-interval"
        )
    return KeyFigure(
        label,
        value,
        f"person by person: {say.number(cautious)} to {say.days(hopeful)}",
        key="required-interval",
    )


def _cross_check(
    p: MassTestingParameters, required: float | None, hopeful: float | None, cautious: float | None
) -> str:
    if not _is_needed(p):
        return ""
    paper, best, worst = (
        f"a test {say.every(days)}" if days else "more than daily tests"
        for days in (required, hopeful, cautious)
    )
    return (
        f"The paper's model needs {paper}. Followed person by person, it takes {best} if a test "
        f"finds an infection at once, and {worst} if only after latency: the range is so wide "
        "because the latent days are the only chance to catch someone before they infect anyone."
    )


def _warnings(course: Course, required: float | None) -> list[str]:
    p, warnings = course.p, []
    if required is None and p.participation < 1 and _is_needed(p):
        everyone = p.programme._replace(interval_days=INTERVALS_SEARCHED, participation=1.0)
        if reproduction_number(p.disease, everyone).min() <= 1:
            warnings.append(
                f"No interval makes up for the {say.percent(1 - p.participation)} who never test. "
                "Raise participation, or add distancing or tracing."
            )
    if course.peak_day is None and say.trend(course.measures.r_eff[-1]) == "growing":
        last = Calendar(p.start_date).name(p.days)
        warnings.append(f"Infections are still rising on {last}: the peak and more deaths follow.")
    if p.start_day >= p.days:
        warnings.append("The main measures begin after the last day simulated.")
    return warnings


def _hints(p: MassTestingParameters) -> dict[str, Hint]:
    if p.interval_days is None:
        return {}
    per_100k = say.people(100_000 * p.tests_per_head(p.interval_days), 3)
    return {"interval_days": Hint(f"{per_100k} tests a day per 100,000 people.")}
