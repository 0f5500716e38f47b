"""What each pool size saves in assays and loses by dilution."""

import numpy as np

from language import _, sentences
from models.numerics import Values
from models.screening.logistics import assays_a_swab
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Chart, Line, Marker
from studies.outputs.panels import Panel
from studies.outputs.report import ReportPart, Section
from studies.outputs.results import COUNT, Result
from studies.questions.screening.comparison import KindsCompared, best_pool_size
from studies.questions.screening.findings import Pools

IN_A_WAVE = 0.05  # a prevalence, for the reminder that pools stop paying in a wave
BEST_SIZE = Result("best_pool_size", _("Swabs in the pool that is best value"), COUNT)
FEWEST = Result("fewest_assays_pool_size", _("Swabs in the pool that takes fewest assays"), COUNT)


def pools(kinds: KindsCompared) -> ReportPart:
    swept, p = kinds.by_pool_size, kinds.chosen.setup.p
    sizes = np.asarray(swept.method.pool_size)
    assays = assays_a_swab(sizes, p.prevalence, swept.method.assay.false_positive_rate)
    best, fewest = best_pool_size(swept), int(sizes[assays.argmin()])
    at_best = list(sizes).index(best)
    prevents_any = bool(np.isfinite(swept.cost_of_a_point).all())
    axis = Axis(_("Swabs in a pool"))
    diluted = Chart(
        _("Larger pools dilute the virus, and prevent less"),
        axis,
        Axis(_("Spread prevented"), kind="share"),
        [
            Line(_("Pooled tests"), sizes, swept.averted),
            Marker(best, float(swept.averted[at_best]), _("Best for the money")),
        ],
    )
    panels = [Panel("pool-dilution", diluted, size="half")]
    if prevents_any:
        priced = Chart(
            _("The cost of preventing 1% of the spread"),
            axis,
            Axis(_("{currency} a day", currency=p.currency)),
            [
                Line(_("Pooled tests"), sizes, swept.cost_of_a_point),
                Marker(best, float(swept.cost_of_a_point[at_best]), _("Best for the money")),
            ],
        )
        panels.append(Panel("pool-cost", priced, size="half"))

    def said(finding: Pools, size: int, a_swab: Values, prevalence: float = p.prevalence) -> str:
        per_100 = say.number(100 * float(a_swab))
        return finding.say(size=size, assays=per_100, prevalence=say.percent(prevalence))

    lead = [said(Pools.BEST, best, assays[at_best])]
    if fewest != best:
        lead.append(said(Pools.FEWEST_ASSAYS, fewest, assays.min()))
    if p.prevalence < IN_A_WAVE:
        lead.append(said(Pools.IN_A_WAVE, best, assays_a_swab(best, IN_A_WAVE), IN_A_WAVE))
    if kinds.by_kind["laboratory"].cost_of_a_point <= swept.cost_of_a_point[at_best]:
        lead.append(Pools.SINGLY_IS_BETTER.say())
    title, is_pooling = _("How large should a pool be?"), kinds.chosen.method.is_pooled
    return ReportPart(
        sections=[Section(title, panels, sentences(*lead), supporting=not is_pooling)],
        summary={BEST_SIZE: best, FEWEST: fewest},
        tables={
            "pools": {
                "pool_size": sizes,
                "assays_per_swab": assays,
                "transmission_averted": swept.averted,
                "daily_cost": swept.totals.cost,
            }
        },
    )
