"""What would change the reader's decision, and so stands right under the answer."""

from models.mass_testing import person_by_person
from models.mass_testing.reproduction import (
    INTERVALS_SEARCHED,
    lowest_reproduction_number,
    reproduction_number,
)
from studies.outputs import wording as say
from studies.outputs.calendar import Calendar
from studies.questions.mass_testing.course import Course
from studies.questions.mass_testing.parameters import MassTestingParameters
from studies.questions.mass_testing.viral_load import ByViralLoad
from studies.shared.cautions import from_a_fraction_of_a_person, with_real_tests

NOTABLE_FALSE_SHARE = 0.1  # warn if false positives cause over this share of the days in isolation


def cautions(
    course: Course, r_eff: float, required: float | None, by_load: ByViralLoad
) -> list[str]:
    p = course.p
    found = [
        _group(p, r_eff),
        _out_of_reach(p) if required is None else "",
        _latency(p, r_eff, by_load),
        _false_positives(course),
        _timeline(course),
        "The main measures begin after the last day simulated." * (p.start_day >= p.days),
    ]
    return [text for text in found if text]


def _group(p: MassTestingParameters, r_eff: float) -> str:
    if not p.tests_a_group:
        return ""
    return (
        f"The paper's R of {say.decimals(r_eff)} needs a group that is chosen anew for each round, "
        "by tracing say, so that any infection can be found. The charts and costs below follow "
        "the paper unless they say otherwise."
    )


def _out_of_reach(p: MassTestingParameters) -> str:
    """A warning that names non-participants or the leak, if they are why no interval is enough."""
    ideal = p.programme._replace(
        interval_days=INTERVALS_SEARCHED, participation=1.0, isolation_leak=0.0
    )
    floor = lowest_reproduction_number(p.disease, p.programme)
    gaps = [f"the {say.percent(1 - p.participation)} who never test"] * (p.participation < 1)
    gaps += [f"a leak from isolation of {say.percent(p.isolation_leak)}"] * (p.isolation_leak > 0)
    is_the_cause = floor >= 1 or reproduction_number(p.disease, ideal).min() <= 1
    if not (gaps and p.needs_tests and is_the_cause):
        return ""
    daily = float(reproduction_number(p.disease, p.programme._replace(interval_days=1.0)))
    rest = f"that gap alone leaves R at {say.decimals(floor)}"
    if floor < 1:
        rest = f"even daily tests leave R at {say.decimals(daily)}"
    return (
        f"No interval makes up for {say.listing(gaps)}: {rest}. Narrow the gap, or add "
        "distancing or tracing."
    )


def _latency(p: MassTestingParameters, r_eff: float, by_load: ByViralLoad) -> str:
    """A warning if the epidemic would grow, were tests unable to find an infection at once."""
    if p.tests_a_group or not p.interval_days or say.trend(r_eff) == "growing":
        return ""
    after_latency = person_by_person.reproduction_number(p.disease, p.programme, False)
    trends = {say.trend(after_latency), say.trend(by_load.r_eff)}
    if "growing" not in trends:
        return ""
    verdict = "grows" if trends == {"growing"} else "may grow"
    return (
        "Real tests miss early infection. "
        f"{with_real_tests(after_latency, by_load.r_eff)}: the epidemic {verdict}."
    )


def _false_positives(course: Course) -> str:
    p, effort = course.p, course.effort
    times, days = (float(n.sum()) for n in (effort.false_positives, effort.isolation_days))
    share = times * p.false_isolation_days / (days or 1)
    is_confirmed = p.false_isolation_days <= p.result_delay_days
    if is_confirmed or times * p.population < 1 or share <= NOTABLE_FALSE_SHARE:
        return ""
    # Whoever is isolated already cannot be sent home again.
    isolated_per_free = effort.false_positives.max() * p.false_isolation_days
    at_once = p.population * isolated_per_free / (1 + isolated_per_free)
    return (
        f"False positives isolate healthy people {say.people(times * p.population)} times by "
        f"{Calendar(p.start_date).name(p.days)}, up to {say.people(at_once)} at a time. That is "
        f"{say.percent(share)} of all days in isolation: confirm positives with a second test."
    )


def _timeline(course: Course) -> str:
    calendar = Calendar(course.p.start_date)
    if course.returns_after_extinction:
        return from_a_fraction_of_a_person(calendar.name(course.extinction_day or 0))
    if course.peak_day is None and say.trend(course.measures.r_eff[-1]) == "growing":
        last = calendar.name(course.p.days)
        return f"Infections are still rising on {last}: the peak and more deaths follow."
    return ""
