"""What each pool size saves in assays and loses by dilution."""

from typing import Any

import numpy as np

from language import _, sentences
from models.numerics import Floats, Values
from models.screening.logistics import assays_a_swab
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Chart, Line, Marker
from studies.outputs.panels import Panel
from studies.outputs.report import ReportPart, Section
from studies.outputs.results import COUNT, Result
from studies.questions.screening.comparison import KindsCompared, best_pool_size

IN_A_WAVE = 0.05  # a prevalence, for the reminder that pools stop paying in a wave
BEST_SIZE = Result("best_pool_size", _("Swabs in the pool that is best value"), COUNT)
FEWEST = Result("fewest_assays_pool_size", _("Swabs in the pool that takes fewest assays"), COUNT)


def pools(kinds: KindsCompared) -> ReportPart:
    swept, p = kinds.by_pool_size, kinds.chosen.setup.p
    sizes = np.asarray(swept.method.pool_size)
    assays = assays_a_swab(sizes, p.prevalence, swept.method.assay.false_positive_rate)
    best, fewest = best_pool_size(swept), int(sizes[assays.argmin()])
    at_best = list(sizes).index(best)

    def panel(key: str, title: str, y: Axis, values: Floats) -> Panel:
        marker = Marker(best, float(values[at_best]), _("Best for the money"))
        marks = Line(_("Pooled tests"), sizes, values), marker
        return Panel(key, Chart(title, Axis(_("Swabs in a pool")), y, marks), size="half")

    def slots(size: int, a_swab: Values) -> dict[str, Any]:
        return {"size": size, "assays": say.number(100 * float(a_swab))}

    title, y = _("Larger pools dilute the virus, and prevent less"), _("Spread prevented")
    panels = [panel("pool-dilution", title, Axis(y, kind="share"), swept.averted)]
    if np.isfinite(swept.cost_of_a_point).all():
        title = _("The cost of preventing 1% of the spread")
        money = Axis(_("{currency} a day", currency=p.currency))
        panels.append(panel("pool-cost", title, money, swept.cost_of_a_point))
    lead = [
        _(
            "While {prevalence} are infected, pools of {size} prevent the most for the money, with "
            "{assays} assays for 100 swabs.",
            prevalence=say.percent(p.prevalence),
            **slots(best, assays[at_best]),
        )
    ]
    if fewest != best:
        least = slots(fewest, assays.min())
        lead.append(_("Pools of {size} take the fewest assays, {assays}.", **least))
    if p.prevalence < IN_A_WAVE:
        wave = slots(best, assays_a_swab(best, IN_A_WAVE)) | {"share": say.percent(IN_A_WAVE)}
        lead.append(_("At {share} infected, pools of {size} would take {assays}.", **wave))
    if kinds.by_kind["laboratory"].cost_of_a_point <= swept.cost_of_a_point[at_best]:
        lead.append(_("Single laboratory tests do more for the money than any pool."))
    title, is_pooling = _("How large should a pool be?"), kinds.chosen.method.is_pooled
    table = {
        "pool_size": sizes,
        "assays_per_swab": assays,
        "transmission_averted": swept.averted,
        "daily_cost": swept.totals.cost,
    }
    section = Section(title, panels, sentences(*lead), supporting=not is_pooling)
    summary: dict[str, float] = {BEST_SIZE: best, FEWEST: fewest}
    return ReportPart(sections=[section], summary=summary, tables={"pools": table})
