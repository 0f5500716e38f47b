"""The lowest R_eff at every budget, and the mix behind it."""

from functools import lru_cache

import numpy as np

from language import _
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Chart, Limit, Line, Mark, Marker, Points
from studies.outputs.panels import Panel
from studies.outputs.report import Columns, ReportPart, Section
from studies.questions.planner.budget import BOUNDLESS_FUNDS, Budget
from studies.questions.planner.measures import PlannedMeasures
from studies.questions.planner.options import Options
from studies.shared.figures import R_EFF_AXIS

POINTS = 31
# The best mix for a sum does not depend on these, so moving their sliders reuses the sweep.
NO_BEARING = {"r0": 1.0, "daily_budget": 0.0, "target_r_eff": 1.0}


def frontier(budget: Budget, options: Options) -> ReportPart:
    """The charts and table of the best mix at each budget, up to the dearest mix possible."""
    p = budget.p
    dearest = max(budget.best(BOUNDLESS_FUNDS).cost, p.daily_budget, 1)
    lowest = min(max(1.2 * budget.monitoring_cost, dearest / 3000), p.daily_budget or dearest)
    recommended = options.recommended
    spending = p.daily_budget if recommended is options.strongest else recommended.mix.cost
    grid = np.geomspace(max(min(lowest, dearest / 10), 1e-3), dearest, POINTS)
    budgets = np.unique([*(say.rounded(b) for b in grid), p.daily_budget or grid[0]])
    reused = _budget(p.model_copy(update=NO_BEARING))
    plans, at_r0_of_one = zip(*(_best(reused, funds) for funds in budgets.tolist()), strict=True)
    r_eff, testing_alone, distancing_alone = p.r0 * np.transpose(at_r0_of_one)
    axis = Axis(_("Budget a day ({currency})", currency=p.currency), log=True)
    opens = [(budget.model.study, budget.model.values_to_open(one)) for one in plans]
    marks: list[Mark] = [
        Line(_("Testing alone"), budgets, testing_alone, "second"),
        Line(_("Distancing alone"), budgets, distancing_alone, "contrast"),
        Line(_("Best mix"), budgets, r_eff),
        Points(_("A mix to open"), budgets, r_eff, opens=opens, screen_only=True),
        Limit(_("Your target"), p.target_r_eff),
    ]
    if spending:
        marks.append(Marker(spending, recommended.mix.r_eff, _("Recommended mix")))
    title = _("The lowest reproduction number that each budget can buy")
    note = _("Click a point to open its mix in “{page}”.", page=budget.model.topic)
    chart = Chart(title, axis, R_EFF_AXIS, marks, note, note_on_paper="")
    tracing, distancing = [one.tracing for one in plans], [one.distancing for one in plans]
    tests = [one.testing for one in plans]
    kinds = np.array([one.kind for one in tests])
    a_week = np.array([7 * one.swabs for one in tests]) / (p.population * p.participation or 1)
    by_kind = [
        Line(_("Rapid tests"), budgets, a_week * (kinds == "rapid")),
        Line(_("Laboratory tests"), budgets, a_week * (kinds == "laboratory"), "third"),
    ]
    if p.by_viral_load:
        by_kind.append(Line(_("Pooled tests"), budgets, a_week * (kinds == "pooled"), "second"))
    strengths = [
        Line(_("Tracing"), budgets, tracing),
        Line(_("Distancing"), budgets, distancing, "contrast"),
    ]
    how_often = Axis(_("Tests a week for each who takes part"))
    how_much = Axis(_("Strength of the measure"), kind="share")
    testing = Chart(_("How often the best mix tests"), axis, how_often, by_kind)
    others = Chart(_("How much it traces and distances"), axis, how_much, strengths)
    halves = Panel("testing", testing, size="half"), Panel("others", others, size="half")
    section = Section("", [Panel("frontier", chart), *halves])
    table: Columns = {
        "daily_budget": budgets,
        "r_eff": r_eff,
        "test": kinds,
        "interval_days": [one.interval_days for one in tests],
        "tested_share": [one.tested_share for one in tests],
        "pool_size": [one.pool_size for one in tests],
        "tracing_success": tracing,
        "distancing": distancing,
        "r_eff_testing_alone": testing_alone,
        "r_eff_distancing_alone": distancing_alone,
    }
    return ReportPart(sections=[section], tables={"frontier": table})


_budget = lru_cache(maxsize=8)(Budget)


@lru_cache(maxsize=8 * POINTS)
def _best(budget: Budget, funds: float) -> tuple[PlannedMeasures, list[float]]:
    """The best measures; and their R_eff, that of testing alone and that of distancing alone."""
    mixes = [
        budget.best(funds),
        budget.best(funds, most_distancing=0, most_tracing=0),
        budget.best(funds, has_tests=False, most_tracing=0),
    ]
    return mixes[0].measures, [mix.r_eff for mix in mixes]
