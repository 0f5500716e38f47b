"""What the days of warning are worth: the revised paper's Fig. 3."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from language import _
from models.numerics import Floats, Values
from models.surveillance import early_warning as model
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Chart, Line, Mark, Marker, Role
from studies.outputs.panels import Panel
from studies.outputs.report import ReportPart, Section
from studies.questions.early_warning.parameters import EarlyWarningParameters
from studies.shared.figures import R_EFF_AXIS

# A curve for each of these multiples of the user's tests.
ROLES: dict[float, Role] = {0.1: "contrast", 1: "main", 10: "second"}


class Gains(NamedTuple):
    """How soon random tests warn, and what that saves over waiting for symptomatic cases."""

    reaction_days: Values
    growth_avoided: Values
    lives_saved_per_week: Values
    lockdown_cost_avoided: Values


def gains(p: EarlyWarningParameters, tests_per_day: Values, r_eff: Values) -> Gains:
    delay = p.symptomatic_delay_days
    reaction = model.reaction_days(
        tests_per_day * p.prevalence, p.confidence, r_eff, p.generation_days
    )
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

    def panel(key: str, title: str, axis: Axis, pick: Callable[[Gains], Values]) -> Panel:
        marks: list[Mark] = [_line(p, times, r_eff, pick(curve)) for times, curve in curves.items()]
        marks += [Marker(p.r_eff, float(pick(yours)))] if yours else []
        return Panel(key, Chart(title, R_EFF_AXIS, axis, marks), size="half")

    def days_gained(gain: Gains) -> Values:
        return np.maximum(p.symptomatic_delay_days - gain.reaction_days, 0)

    without_tests = model.rise(r_eff, p.symptomatic_delay_days, p.generation_days)
    rises = {times: without_tests - curve.growth_avoided for times, curve in curves.items()}
    rise = Panel("rise", _rise_chart(p, r_eff, without_tests, rises), either_scale=True)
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
        "rise_with_tests": rises[1],
        "rise_without_tests": without_tests,
    }
    return ReportPart(
        sections=[
            Section(_("The faster the spread, the more a warning is worth"), panels),
            Section(_("With tests and without"), [rise], appendix=True, folded=True),
        ],
        tables={"gains_by_r_eff": table},
    )


def _line(p: EarlyWarningParameters, times: float, r_eff: Floats, heights: Values) -> Line:
    name = _("{count} tests", count=say.people(times * p.tests_per_day))
    return Line(name, r_eff, heights, ROLES[times])


def _rise_chart(
    p: EarlyWarningParameters, r_eff: Floats, without_tests: Values, rises: dict[float, Values]
) -> Chart:
    """The rise in infections (Eq. 6) until symptoms, or each sample, reveal it: Fig. 3a."""
    return Chart(
        _("How far infections rise before anyone notices"),
        R_EFF_AXIS,
        Axis(_("Rise over the starting level"), kind="share"),
        [
            Line(_("Symptomatic cases alone"), r_eff, without_tests, "reference"),
            *(_line(p, times, r_eff, rise) for times, rise in rises.items()),
        ],
        note=_("Where tests are slower than symptoms, the symptoms give the warning."),
    )
