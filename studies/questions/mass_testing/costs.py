"""What the programme costs within the horizon, and how that changes with the interval."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from language import _, sentences
from models.mass_testing.effort import Effort
from models.mass_testing.epidemic import Epidemic
from models.numerics import Floats
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Chart, Line, Mark, Marker
from studies.outputs.panels import Panel
from studies.outputs.report import KeyFigure, Report, ReportPart, Section
from studies.outputs.results import COUNT, MONEY, Result
from studies.questions.mass_testing.course import Course, run
from studies.questions.mass_testing.findings import Caution, Deaths
from studies.questions.mass_testing.levers import INTERVAL_AXIS
from studies.questions.mass_testing.parameters import MassTestingParameters
from studies.shared.figures import at_price, daily_cost_figure
from studies.shared.results import TOTAL_COST

ISOLATION_DAYS = Result("isolation_days", _("Days spent in isolation, in all"), COUNT)
ISOLATED_IN_ERROR = Result("isolated_in_error", _("People isolated in error"), COUNT)
FEWER_DEATHS = Result("fewer_deaths_within_horizon", _("Fewer deaths within the horizon"), COUNT)
PER_DEATH_AVERTED = Result("cost_per_death_averted", _("Cost of each death averted"), MONEY)
PER_DEATH_POSTPONED = Result("cost_per_death_postponed", _("Cost of each death postponed"), MONEY)


class Totals(NamedTuple):
    """Sums over the whole population and all the days simulated."""

    total_tests: float
    total_cost: float
    isolation_days: float
    isolated_in_error: float
    deaths: float


def costs(p: MassTestingParameters) -> ReportPart:
    course = Course.of(p)
    yours = _totals(p, course.measures, course.effort)
    longest = max(100, p.interval_days or 1)
    intervals, swept = _sweep(p.model_copy(update={"interval_days": None}), longest)

    def panel(name: str, title: str, unit: str) -> Panel:
        marks: list[Mark] = [Line(unit, intervals, swept[name])]
        if p.interval_days:
            marks.append(Marker(p.interval_days, getattr(yours, name)))
        return Panel(name, Chart(title, INTERVAL_AXIS, Axis(unit), marks), size="small")

    per_death = _per_death(course, yours)
    has_unpriced = any(phase.distancing or phase.tracing_success for phase in course.phases)
    section = Section(
        _("What it costs by {last_day}", last_day=course.last_day),
        [
            panel("total_tests", _("Tests taken"), _("Tests")),
            panel("total_cost", _("Money spent on tests"), p.currency),
            panel("isolation_days", _("Days in isolation after a positive test"), _("Days")),
            panel("deaths", _("Deaths"), _("Deaths")),
        ],
        sentences(*(one.say(fewer=say.people(course.fewer_deaths)) for one in _deaths(course))),
        key_figures=_key_figures(course, yours, per_death),
        warnings=[Caution.UNPRICED.say()] if has_unpriced else [],
    )
    return ReportPart(
        sections=[section],
        summary={
            Result("total_tests", _("Tests in all"), COUNT): yours.total_tests,
            TOTAL_COST: yours.total_cost,
            ISOLATION_DAYS: yours.isolation_days,
            ISOLATED_IN_ERROR: yours.isolated_in_error,
            Result("deaths", _("Deaths"), COUNT): yours.deaths,
            FEWER_DEATHS: course.fewer_deaths,
            PER_DEATH_AVERTED: None if course.only_postponed else per_death,
            PER_DEATH_POSTPONED: per_death if course.only_postponed else None,
        },
        tables={"costs_by_interval": {"interval_days": intervals, **swept}},
    )


def compared(p: MassTestingParameters, report: Report) -> list[KeyFigure]:
    """What the tests cost, to set beside another scenario's."""
    course = Course.of(p)
    yours = _totals(p, course.measures, course.effort)
    return [daily_cost_figure(p, report), *_key_figures(course, yours, _per_death(course, yours))]


def _per_death(course: Course, yours: Totals) -> float | None:
    """Only tests are priced, so only the deaths count that distancing and tracing would leave."""
    p = course.p
    untested = [phase._replace(interval_days=math.inf) for phase in p.all_phases]
    fewer_deaths = _totals(p, *run(p, untested, p.days)).deaths - yours.deaths
    return yours.total_cost / fewer_deaths if fewer_deaths >= 1 else None


@lru_cache(maxsize=64)  # it is the same whichever interval the user has chosen
def _sweep(p: MassTestingParameters, longest: float) -> tuple[Floats, dict[str, Floats]]:
    """Intervals for the main measures, and each of the Totals at those."""
    main, *others = p.all_phases
    intervals = np.geomspace(1, longest, 41)
    runs = (run(p, [main._replace(interval_days=n), *others], p.days) for n in intervals.tolist())
    totals = np.array([_totals(p, *one) for one in runs])
    return intervals, dict(zip(Totals._fields, totals.T, strict=True))


def _totals(p: MassTestingParameters, epidemic: Epidemic, effort: Effort) -> Totals:
    tests, false_positives, isolation_days = (p.population * float(part.sum()) for part in effort)
    deaths = p.population * float(epidemic.deceased[-1])
    return Totals(tests, tests * p.test_price, isolation_days, false_positives, deaths)


def _deaths(course: Course) -> list[Deaths]:
    if course.fewer_deaths < 1:
        return [Deaths.NO_FEWER]
    if course.fixed_group:
        return [Deaths.FEWER, Deaths.IF_CHOSEN_ANEW]
    if course.returns_after_extinction:
        return [Deaths.FEWER, Deaths.UNTIL_A_NEW_CASE]
    if course.only_postponed:
        return [Deaths.FEWER, Deaths.POSTPONED]
    goes_on = any(phase.end_day > course.p.days for phase in course.phases)
    return [Deaths.FEWER, Deaths.WHILE_MEASURES_LAST] if goes_on else [Deaths.FEWER]


def _key_figures(course: Course, yours: Totals, per_death: float | None) -> list[KeyFigure]:
    p, spent = course.p, say.money(yours.total_cost, course.p.currency)
    tests = _("{tests} tests {at_price}", tests=say.people(yours.total_tests), at_price=at_price(p))
    days, wrong = say.people(yours.isolation_days), say.people(yours.isolated_in_error)
    label = _("Cost per death postponed") if course.only_postponed else _("Cost per death averted")
    each = say.money(per_death, p.currency) if per_death else "–"
    return [
        KeyFigure(_("Spent on tests"), spent, tests, key="test-cost"),
        KeyFigure(label, each, _("by the tests, within the horizon"), key="cost-per-death"),
        KeyFigure(_("Days in isolation"), days, _("after a positive test"), key="isolation-days"),
        KeyFigure(_("Isolated in error"), wrong, _("by false positives"), key="isolated-in-error"),
    ]
