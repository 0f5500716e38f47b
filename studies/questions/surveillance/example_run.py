"""One reopening up close: the paper's Fig. 5."""

import numpy as np

from language import _
from models.surveillance.draws import draw
from models.surveillance.ensemble import single_run
from models.surveillance.loop import measured_prevalence
from studies.outputs.charts import Axis, Chart, Limit, Line, Points
from studies.outputs.panels import Panel
from studies.outputs.report import Columns
from studies.questions.surveillance.parameters import SurveillanceParameters

DAY_AXIS = Axis(_("Days since reopening"))
PREVALENCE_AXIS = Axis(_("Share of people infected"), kind="share")


def example_run(p: SurveillanceParameters) -> tuple[list[Panel], Columns]:
    """The panels and table of a single run.

    It is always the first run, so that it shifts with a slider instead of being swapped.
    """
    run = single_run(p.setting, draw(p.seed, p.runs, p.days), 0)
    days = np.arange(1.0, p.days + 1)
    measured = np.maximum(0, measured_prevalence(p.setting, run.positives))
    tightened, relaxed = run.measure < 0, run.measure > 0
    estimated = np.isfinite(run.estimate_error)
    acted = estimated & (run.measure != 0)
    course = Chart(
        _("One run: what the tests showed, and when policy changed"),
        DAY_AXIS,
        PREVALENCE_AXIS,
        [
            Points(_("Measured"), days, measured, "reference"),
            Line(_("True"), days, run.prevalence),
            Points(_("Tightened"), days[tightened], run.prevalence[tightened], "contrast", "down"),
            Points(_("Relaxed"), days[relaxed], run.prevalence[relaxed], "second", "up"),
            Limit(_("ICU limit"), p.icu_limit),
        ],
    )
    growth = Chart(
        _("The same run: each measure rests on an uncertain estimate"),
        DAY_AXIS,
        Axis(_("Daily growth"), kind="share"),
        [
            Line(_("True"), days, run.growth, steps=True),
            Points(
                _("Estimate acted on, ± 1 standard error"),
                days[acted],
                run.estimate[acted],
                "contrast",
                "ring",
                error=run.estimate_error[acted],
            ),
            Limit(_("Level"), 0),
        ],
    )
    table = {
        "day": days,
        "prevalence": run.prevalence,
        "positives": run.positives,
        "growth_rate": run.growth,
        "estimated_growth_rate": np.where(estimated, run.estimate, np.nan),
        "standard_error": run.estimate_error,
        "measure": run.measure,
    }
    return [Panel("run", course, size="half"), Panel("growth", growth, size="half")], table
