"""The three kinds of test against one another: in a table, and over every interval."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from language import _
from models.numerics import Floats
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Chart, Line, Mark, Marker, Table
from studies.outputs.panels import Panel
from studies.outputs.report import Action, Columns, ReportPart, Section
from studies.questions.screening.levers import INTERVAL_AXIS, intervals_around
from studies.questions.screening.one_infection import KIND_ROLES
from studies.questions.screening.parameters import KINDS
from studies.questions.screening.schemes import Scheme, Schemes
from studies.shared.figures import R_EFF_AXIS, R_IS_ONE
from studies.shared.regular_testing import how_often


def side_by_side(schemes: Schemes, actions: Sequence[Action]) -> ReportPart:
    chosen, by_kind = schemes.chosen, schemes.by_kind
    p = chosen.setup.p
    columns = [_column(scheme) for scheme in by_kind.values()]
    table = Table(
        f"Each test {how_often(p.interval_days)}, with money in {p.currency}",
        ["", *map(scheme_name, by_kind.values())],
        [[label, *(column[label] for column in columns)] for label in columns[0]],
        f"While {say.percent(p.prevalence)} of people are infected. Your wait, detection limit and "
        f"false positives apply to the {chosen.method.assay.kind} test. Default prices are "
        "illustrative.",
        stressed=[list(columns[0]).index(_("Reproduction number"))],
    )
    intervals = intervals_around(p.interval_days)
    swept = {kind: scheme.every(intervals) for kind, scheme in by_kind.items()}

    def chart(title: str, axis: Axis, along: Callable[[Scheme], Floats]) -> Chart:
        marks: list[Mark] = [
            Line(scheme_name(one), along(one), one.r_eff, "main" if is_chosen else KIND_ROLES[kind])
            for kind, one in swept.items()
            for is_chosen in [by_kind[kind] is chosen]
        ]
        marks += [R_IS_ONE, Marker(float(along(chosen)), float(chosen.r_eff))]
        return Chart(title, axis, R_EFF_AXIS, marks)

    by_interval = chart(
        _("Testing more often lowers R"), INTERVAL_AXIS, lambda one: np.asarray(one.interval_days)
    )
    by_cost = chart(
        _("What each test does for the money"),
        Axis(
            f"Cost a day ({p.currency})", log=all(one.totals.cost.all() for one in swept.values())
        ),
        lambda one: one.totals.cost,
    )
    panels = [
        Panel("tests", table),
        Panel("by-interval", by_interval, size="half"),
        Panel("by-cost", by_cost, size="half"),
    ]
    ways = "; ".join(action.label.lower() for action in actions)
    lead = f"To hold the epidemic level: {ways}."
    section = Section(_("The tests side by side"), panels, lead * bool(actions), actions=actions)
    r_eff = {f"r_eff_{kind}": one.r_eff for kind, one in swept.items()}
    cost = {f"daily_cost_{kind}": one.totals.cost for kind, one in swept.items()}
    return ReportPart(
        sections=[section],
        tables={
            "tests": _numbers(by_kind),
            "by_interval": {"interval_days": intervals, **r_eff, **cost},
        },
    )


def scheme_name(scheme: Scheme) -> str:
    method = scheme.method
    if method.is_pooled:
        return f"Pools of {method.pool_size:.0f}"
    return f"Confirmed {method.kind}" if method.confirmation else KINDS[method.kind]


def _column(scheme: Scheme) -> dict[str, str]:
    totals, wait = scheme.totals, float(scheme.regimen.result_delay_days)
    point = float(scheme.cost_of_a_point)
    return {
        _("Wait until isolation"): say.days(wait) if wait else "none",
        _("Spread prevented"): say.percent(float(scheme.averted)),
        _("Reproduction number"): say.decimals(float(scheme.r_eff)),
        _("Laboratory assays a day"): say.people(float(totals.laboratory_assays)),
        _("Days of isolation by the healthy, a week"): say.number(
            7 * float(totals.healthy_in_isolation)
        ),
        _("Cost of the tests a day"): say.number(float(totals.testing_cost)),
        _("Cost of isolation a day"): say.number(float(totals.isolation_cost)),
        _("Cost a day for each 1% of spread prevented"): say.number(point)
        if math.isfinite(point)
        else "–",
    }


def _numbers(by_kind: dict[str, Scheme]) -> Columns:
    rows = [
        {
            "test": kind,
            "pool_size": scheme.method.pool_size,
            "transmission_averted": scheme.averted,
            "r_eff": scheme.r_eff,
            "daily_cost": scheme.totals.cost,
            "daily_cost_per_point_averted": scheme.cost_of_a_point,
            "laboratory_assays_per_day": scheme.totals.laboratory_assays,
            "healthy_in_isolation": scheme.totals.healthy_in_isolation,
        }
        for kind, scheme in by_kind.items()
    ]
    return {name: np.array([row[name] for row in rows]) for name in rows[0]}
