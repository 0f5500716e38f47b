"""What each pool size saves in assays and loses by dilution."""

import numpy as np

from language import _
from models.screening.logistics import assays_a_swab
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Chart, Line, Marker
from studies.outputs.panels import Panel
from studies.outputs.report import ReportPart, Section
from studies.questions.screening.schemes import Schemes, best_pool_size

WAVE_PREVALENCE = 0.05  # for the reminder that pools stop paying in a wave


def pools(schemes: Schemes) -> ReportPart:
    swept, p = schemes.by_pool_size, schemes.chosen.setup.p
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
            Axis(f"{p.currency} a day"),
            [
                Line(_("Pooled tests"), sizes, swept.cost_of_a_point),
                Marker(best, float(swept.cost_of_a_point[at_best]), _("Best for the money")),
            ],
        )
        panels.append(Panel("pool-cost", priced, size="half"))
    lead = (
        f"While {say.percent(p.prevalence)} are infected, pools of {best} prevent the most for the "
        f"money, with {say.number(100 * assays[at_best])} assays for 100 swabs."
    )
    if fewest != best:
        lead += f" Pools of {fewest} take the fewest assays, {say.number(100 * assays.min())}."
    if p.prevalence < WAVE_PREVALENCE:
        in_a_wave = 100 * float(assays_a_swab(best, WAVE_PREVALENCE))
        lead += (
            f" At {say.percent(WAVE_PREVALENCE)} infected, pools of {best} would take "
            f"{say.number(in_a_wave)}."
        )
    if schemes.by_kind["laboratory"].cost_of_a_point <= swept.cost_of_a_point[at_best]:
        lead += " Single laboratory tests do more for the money than any pool."
    is_pooling = schemes.chosen.method.is_pooled
    return ReportPart(
        sections=[
            Section(_("How large should a pool be?"), panels, lead, supporting=not is_pooling)
        ],
        summary={"best_pool_size": best, "fewest_assays_pool_size": fewest},
        tables={
            "pools": {
                "pool_size": sizes,
                "assays_per_swab": assays,
                "transmission_averted": swept.averted,
                "daily_cost": swept.totals.cost,
            }
        },
    )
