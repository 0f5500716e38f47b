"""What would change the reader's decision, such as that real tests need virus to find."""

from typing import NamedTuple, Self

from language import _, listing, sentences
from models.mass_testing import person_by_person, reproduction
from models.mass_testing.reproduction import lowest_reproduction_number, reproduction_number
from models.screening import transmission
from models.screening.closed_form import ScreeningProtocol
from models.screening.transmission import Community, level_interval, r_with_tests, r_without_tests
from studies.outputs import wording as say
from studies.questions.mass_testing.course import Course
from studies.questions.mass_testing.findings import Caution
from studies.questions.mass_testing.parameters import MassTestingParameters
from studies.shared.cautions import SharedCaution, with_real_tests
from studies.shared.pathogens import PATHOGENS
from studies.shared.regular_testing import USUAL_TRACING_DAYS

NOTABLE_FALSE_SHARE = 0.1  # warn if false positives cause over this share of the days in isolation


class ByViralLoad(NamedTuple):
    """The same programme by measured viral loads."""

    r_eff: float
    interval_days: float | None  # that gives R_eff = 1

    @classmethod
    def of(cls, p: MassTestingParameters) -> Self:
        """For a laboratory test, with tracers who take their usual time."""
        pathogen = PATHOGENS[p.pathogen].model
        infected = transmission.with_tracing(pathogen, p.tracing_success, USUAL_TRACING_DAYS)
        community = Community(p.r0 * (1 - p.distancing), p.participation * (1 - p.isolation_leak))
        errors = p.result_delay_days, pathogen.curve.floor, p.false_negative_rate
        screened = infected, ScreeningProtocol(p.interval_days or 1.0, *errors), community
        r_eff = r_with_tests(*screened) if p.interval_days else r_without_tests(infected, community)
        return cls(float(r_eff), level_interval(*screened))


def cautions(
    course: Course, r_eff: float, required: float | None, by_load: ByViralLoad
) -> list[str]:
    p = course.p
    found = [
        Caution.GROUP_CHOSEN_ANEW.say(r=say.decimals(r_eff)) if p.tests_a_group else "",
        _out_of_reach(p) if required is None else "",
        _latency(p, r_eff, by_load),
        _false_positives(course),
        _timeline(course),
        Caution.STARTS_AFTER_THE_END.say() if p.start_day >= p.days and course.has_begun else "",
    ]
    return [text for text in found if text]


def _out_of_reach(p: MassTestingParameters) -> str:
    """A warning that names non-participants or the leak, if they are why no interval is enough."""
    flawless = p.programme._replace(participation=1.0, isolation_leak=0.0)
    ideal = flawless._replace(interval_days=reproduction.INTERVALS_SEARCHED)
    floor = lowest_reproduction_number(p.disease, p.programme)
    gaps = []
    if p.participation < 1:
        gaps.append(_("the {share} who never test", share=say.percent(1 - p.participation)))
    if p.isolation_leak > 0:
        gaps.append(_("a leak from isolation of {share}", share=say.percent(p.isolation_leak)))
    is_the_cause = floor >= 1 or reproduction_number(p.disease, ideal).min() <= 1
    if not (gaps and p.needs_tests and is_the_cause):
        return ""
    daily = float(reproduction_number(p.disease, p.programme._replace(interval_days=1.0)))
    cause = Caution.GAP_TOO_WIDE if floor >= 1 else Caution.DAILY_TESTS_FAIL
    r_eff = floor if floor >= 1 else daily
    remedy = _("Narrow the gap, or add distancing or tracing.")
    return sentences(cause.say(gaps=listing(gaps), r=say.decimals(r_eff)), remedy)


def _latency(p: MassTestingParameters, r_eff: float, by_load: ByViralLoad) -> str:
    """A warning if the epidemic would grow, were tests unable to find an infection at once."""
    if p.tests_a_group or not p.interval_days or say.trend(r_eff) == "growing":
        return ""
    after_latency = person_by_person.reproduction_number(p.disease, p.programme, False)
    trends = {say.trend(after_latency), say.trend(by_load.r_eff)}
    if "growing" not in trends:
        return ""
    is_sure = trends == {"growing"}
    verdict = Caution.GROWS_WITH_REAL_TESTS if is_sure else Caution.MAY_GROW_WITH_REAL_TESTS
    readings = with_real_tests(after_latency, by_load.r_eff)
    return sentences(_("Real tests miss early infection."), readings, verdict.say())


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
    counts = {"times": say.people(times * p.population), "people": say.people(at_once)}
    return Caution.FALSE_POSITIVES.say(**counts, last_day=course.last_day, share=say.percent(share))


def _timeline(course: Course) -> str:
    if course.returns_after_extinction:
        day = course.p.calendar.name(course.extinction_day or 0)
        return SharedCaution.FRACTION_OF_A_PERSON.say(day=day)
    if course.peak_day is None and say.trend(course.measures.r_eff[-1]) == "growing":
        return Caution.STILL_RISING.say(last_day=course.last_day)
    return ""
