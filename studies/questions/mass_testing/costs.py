"""What the programme costs within the horizon, and how that changes with the interval."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from language import _
from models.mass_testing.effort import Effort
from models.mass_testing.epidemic import Epidemic
from models.numerics import Floats
from studies.outputs import wording as say
from studies.outputs.calendar import Calendar
from studies.outputs.charts import Axis, Chart, Line, Mark, Marker
from studies.outputs.panels import Panel
from studies.outputs.report import KeyFigure, Report, ReportPart, Section
from studies.questions.mass_testing.course import Course, run
from studies.questions.mass_testing.levers import INTERVAL_AXIS
from studies.questions.mass_testing.parameters import MassTestingParameters
from studies.shared.figures import at_price, daily_cost_figure

UNPRICED = _("Distancing and tracing are not free, but only “Best mix” puts a price on them.")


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

    per_death = _cost_per_death(course, yours)
    section = Section(
        f"What it costs by {Calendar(p.start_date).name(p.days)}",
        [
            panel("total_tests", _("Tests taken"), _("Tests")),
            panel("total_cost", _("Money spent on tests"), p.currency),
            panel("isolation_days", _("Days in isolation after a positive test"), _("Days")),
            panel("deaths", _("Deaths"), _("Deaths")),
        ],
        _lead(course),
        key_figures=_key_figures(course, yours, per_death),
        warnings=[UNPRICED] * any(one.distancing or one.tracing_success for one in course.phases),
    )
    averted = not course.only_postponed
    return ReportPart(
        sections=[section],
        summary={
            **yours._asdict(),
            "fewer_deaths_within_horizon": course.fewer_deaths,
            "cost_per_death_averted": per_death if averted else None,
            "cost_per_death_postponed": None if averted else per_death,
        },
        tables={"costs_by_interval": {"interval_days": intervals, **swept}},
    )


def compared(p: MassTestingParameters, report: Report) -> list[KeyFigure]:
    """What the tests cost, to set beside another scenario's."""
    course = Course.of(p)
    yours = _totals(p, course.measures, course.effort)
    totals = _key_figures(course, yours, _cost_per_death(course, yours))
    return [daily_cost_figure(p, report), *totals]


def _cost_per_death(course: Course, yours: Totals) -> float | None:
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


def _lead(course: Course) -> str:
    if course.fewer_deaths < 1:
        return _("Within this horizon, no fewer people die than if nothing is done.")
    fewer = f"{say.people(course.fewer_deaths)} fewer people die in this time than with no measures"
    if course.fixed_group:
        return f"{fewer}, if the tested group is chosen anew for every round."
    if course.returns_after_extinction:
        return f"{fewer}. Once the measures end, that lasts only until a new case arrives."
    if course.only_postponed:
        return (
            f"{fewer}, but most of those deaths are postponed, not averted: the wave comes later."
        )
    if any(phase.end_day > course.p.days for phase in course.phases):
        return f"{fewer}. That lasts as long as the measures do, or until a vaccine takes over."
    return f"{fewer}."


def _key_figures(course: Course, yours: Totals, per_death: float | None) -> list[KeyFigure]:
    currency = course.p.currency
    return [
        KeyFigure(
            _("Spent on tests"),
            say.money(yours.total_cost, currency),
            f"{say.people(yours.total_tests)} tests {at_price(course.p)}",
            key="test-cost",
        ),
        KeyFigure(
            f"Cost per death {'postponed' if course.only_postponed else 'averted'}",
            say.money(per_death, currency) if per_death else "–",
            "by the tests, within the horizon",
            key="cost-per-death",
        ),
        KeyFigure(
            _("Days in isolation"),
            say.people(yours.isolation_days),
            "after a positive test",
            key="isolation-days",
        ),
        KeyFigure(
            _("Isolated in error"),
            say.people(yours.isolated_in_error),
            "by false positives",
            key="isolated-in-error",
        ),
    ]
