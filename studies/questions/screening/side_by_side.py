"""The three kinds of test against one another, and R_eff over interval, wait and limit."""

import math
from collections.abc import Callable

import numpy as np

from language import _, capitalised, joined
from models.numerics import Floats
from models.screening.logistics import Method
from models.screening.transmission import r_with_tests
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Chart, Line, Mark, Marker, Role, Surface, Table
from studies.outputs.panels import Panel
from studies.outputs.report import Action, Columns, ReportPart, Section
from studies.questions.screening.comparison import CostedScreening, KindsCompared, values_that_set
from studies.questions.screening.one_infection import KIND_ROLES
from studies.shared.figures import R_EFF_AXIS, R_IS_ONE
from studies.shared.regular_testing import method_in_words

R_EFF_ROW = 2
INTERVAL_AXIS = Axis(_("Days between tests (N)"), log=True)
COLUMNS, ROWS = 16, 9


def side_by_side(kinds: KindsCompared) -> ReportPart:
    chosen, by_kind = kinds.chosen, kinds.by_kind
    p = chosen.setup.p
    columns = [_column(screening) for screening in by_kind.values()]
    names = {kind: capitalised(method_name(one)) for kind, one in by_kind.items()}
    slots = {"schedule": chosen.how_often, "currency": p.currency}
    table = Table(
        _("Each test {schedule}, with money in {currency}", **slots),
        ["", *names.values()],
        [[label, *(column[label] for column in columns)] for label in columns[0]],
        _(
            "While {share} of people are infected. Your wait, detection limit and false positives "
            "apply to {tests}. Default prices are illustrative.",
            share=say.percent(p.prevalence),
            tests=method_in_words(Method(chosen.method.assay)),
        ),
        stressed=[R_EFF_ROW],
    )
    intervals = intervals_around(p.interval_days)
    swept = {kind: screening.every(intervals) for kind, screening in by_kind.items()}
    roles: dict[str, Role] = {k: "main" if by_kind[k] is chosen else KIND_ROLES[k] for k in by_kind}

    def chart(title: str, axis: Axis, along: Callable[[CostedScreening], Floats]) -> Chart:
        marks: list[Mark] = [
            Line(names[kind], along(one), one.r_eff, roles[kind]) for kind, one in swept.items()
        ]
        marks += [R_IS_ONE, Marker(float(along(chosen)), float(chosen.r_eff))]
        return Chart(title, axis, R_EFF_AXIS, marks)

    by_interval = chart(
        _("Testing more often lowers R"), INTERVAL_AXIS, lambda one: np.asarray(one.interval_days)
    )
    none_is_free = all(one.totals.cost.all() for one in swept.values())
    cost_axis = Axis(_("Cost a day ({currency})", currency=p.currency), log=none_is_free)
    by_cost = chart(_("What each test does for the money"), cost_axis, lambda one: one.totals.cost)
    panels = [
        Panel("tests", table),
        Panel("by-interval", by_interval, size="half"),
        Panel("by-cost", by_cost, size="half"),
    ]
    needs_tests = chosen.setup.r_without_tests > 1
    ways = [_way_to_hold(way) for way in kinds.ways_to_hold.values()] if needs_tests else []
    lead = _("To hold the epidemic level: {ways}.", ways=joined("; ", (way.label for way in ways)))
    actions = [Action(capitalised(way.label), way.values) for way in ways]
    section = Section(_("The tests side by side"), panels, lead if ways else "", actions=actions)
    r_eff = {f"r_eff_{kind}": one.r_eff for kind, one in swept.items()}
    cost = {f"daily_cost_{kind}": one.totals.cost for kind, one in swept.items()}
    sweep = {"interval_days": intervals, **r_eff, **cost}
    return ReportPart(sections=[section], tables={"tests": _numbers(by_kind), "by_interval": sweep})


def method_name(screening: CostedScreening) -> str:
    method = screening.method
    if method.is_pooled:
        return _("pools of {size}", size=int(method.pool_size))
    if method.kind == "rapid":
        return _("confirmed rapid") if method.confirmation else _("rapid")
    return _("confirmed laboratory") if method.confirmation else _("laboratory")


def _way_to_hold(way: CostedScreening) -> Action:
    """A kind of test on its best schedule, with any distancing that it needs."""
    parts, values = [method_name(way), way.how_often], values_that_set(way)
    if way.r_eff > 1:
        values["distancing"] = way.distancing_to_set
        parts.append(_("with {share} distancing", share=say.percent(way.distancing_to_set)))
    label = joined(", ", parts)
    if not way.fits_laboratories:
        label = _("{way} (beyond capacity)", way=label)
    return Action(label, values)


def _column(screening: CostedScreening) -> dict[str, str]:
    totals, wait = screening.totals, float(screening.protocol.result_delay_days)
    point, healthy = float(screening.cost_of_a_point), float(totals.healthy_in_isolation)
    per_point = say.number(point) if math.isfinite(point) else "–"
    return {
        _("Wait until isolation"): say.days(wait) if wait else _("none"),
        _("Spread prevented"): say.percent(float(screening.averted)),
        _("Reproduction number"): say.decimals(float(screening.r_eff)),
        _("Laboratory assays a day"): say.people(float(totals.laboratory_assays)),
        _("Days of isolation by the healthy, a week"): say.number(7 * healthy),
        _("Cost of the tests a day"): say.number(float(totals.testing_cost)),
        _("Cost of isolation a day"): say.number(float(totals.isolation_cost)),
        _("Cost a day for each 1% of spread prevented"): per_point,
    }


def _numbers(by_kind: dict[str, CostedScreening]) -> Columns:
    rows = [
        {
            "test": kind,
            "pool_size": screening.method.pool_size,
            "transmission_averted": screening.averted,
            "r_eff": screening.r_eff,
            "daily_cost": screening.totals.cost,
            "daily_cost_per_point_averted": screening.cost_of_a_point,
            "laboratory_assays_per_day": screening.totals.laboratory_assays,
            "healthy_in_isolation": screening.totals.healthy_in_isolation,
        }
        for kind, screening in by_kind.items()
    ]
    return {name: np.array([row[name] for row in rows]) for name in rows[0]}


def intervals_around(interval_days: float) -> Floats:
    return np.geomspace(1, max(30, interval_days), COLUMNS)


def levers(screening: CostedScreening) -> ReportPart:
    setup, assay = screening.setup, screening.method.assay
    intervals = intervals_around(float(screening.interval_days))

    def panel(key: str, name: str, low: float, high: float, axis: str, title: str) -> Panel:
        yours = getattr(assay, name)
        values = np.linspace(min(low, yours), max(high, math.ceil(yours)), ROWS)
        method = screening.method._replace(assay=assay._replace(**{name: values[:, None]}))  # type: ignore[arg-type]
        protocol = screening.by(method).every(intervals).protocol
        r_eff = r_with_tests(setup.infected, protocol, setup.community)
        axes = INTERVAL_AXIS, Axis(axis), R_EFF_AXIS
        marker, own = Marker(float(screening.interval_days), yours), float(screening.r_eff)
        surface = Surface(title, *axes, intervals, values, r_eff, marker=marker, marker_value=own)
        return Panel(key, surface, size="half")

    slow = _("A slow result has to be made up by more tests")
    weak = _("A test that needs more virus has to be used more often")
    panels = [
        panel("wait", "result_delay_days", 0, 4, _("Wait for a result (days)"), slow),
        panel("limit", "detection_limit", 3, 7, _("Detection limit (log₁₀ copies a ml)"), weak),
    ]
    return ReportPart(sections=[Section(_("How often, how fast and how sensitive"), panels)])
