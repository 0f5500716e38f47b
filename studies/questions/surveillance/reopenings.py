"""The runs under the user's own setting, all together and one up close (the paper's Fig. 5)."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from language import _
from models.numerics import Floats
from models.surveillance.draws import draw
from models.surveillance.ensemble import Outcomes, overload_probability, simulate, single_run
from models.surveillance.loop import Setting, measured_prevalence
from studies.outputs.charts import Axis, Chart, Limit, Line, Mark, Points
from studies.outputs.panels import Panel
from studies.outputs.report import Columns
from studies.questions.surveillance.parameters import SurveillanceParameters

DAY_AXIS = Axis(_("Days since reopening"))


class Percentiles(NamedTuple):
    """Over the runs, day by day."""

    p05: Floats
    p25: Floats
    median: Floats
    p75: Floats
    p95: Floats


class Reopenings(NamedTuple):
    outcomes: Outcomes
    percentiles: Percentiles  # of the prevalence
    risk: float  # the chance of overload


def reopenings(p: SurveillanceParameters, symptomatic_delay: int = 0) -> Reopenings:
    """Steered by the random tests or, given a delay in days, by the symptomatic cases."""
    # Symptoms do not depend on r or α, so both are blanked in the cache's key.
    unused = {"tests_per_day": 0.0, "confidence": 0.0} if symptomatic_delay else {}
    setting = p.model_copy(update=unused).setting
    return _simulated(setting, symptomatic_delay, p.icu_limit, p.seed, p.runs, p.days)


@lru_cache(maxsize=32)
def _simulated(
    setting: Setting, delay: int, icu_limit: float, seed: int, runs: int, days: int
) -> Reopenings:
    outcomes, prevalence = simulate(setting, draw(seed, runs, days), delay)
    risk = overload_probability(setting, outcomes, icu_limit)
    # One sort along contiguous rows is several times quicker than np.quantile.
    by_day = prevalence.T.astype(np.float32, order="C")
    by_day.sort()
    ranks = np.rint(np.array([0.05, 0.25, 0.5, 0.75, 0.95]) * (runs - 1)).astype(int)
    return Reopenings(outcomes, Percentiles(*by_day[:, ranks].T.astype(float)), risk)


def prevalence_chart(p: SurveillanceParameters, title: str, *marks: Mark, note: str = "") -> Chart:
    axis = Axis(_("Share of people infected"), kind="share")
    return Chart(title, DAY_AXIS, axis, [*marks, Limit(_("ICU limit"), p.icu_limit)], note)


def example_run(p: SurveillanceParameters) -> tuple[list[Panel], Columns]:
    """Always the first run, so that it shifts with a slider instead of being swapped."""
    run = single_run(p.setting, draw(p.seed, p.runs, p.days), 0)
    days = np.arange(1.0, p.days + 1)
    measured = np.maximum(0, measured_prevalence(p.setting, run.positives))
    tightened, relaxed = run.measure < 0, run.measure > 0
    estimated = np.isfinite(run.estimate_error)
    acted = estimated & (run.measure != 0)
    course = prevalence_chart(
        p,
        _("One run: what the tests showed, and when policy changed"),
        Points(_("Measured"), days, measured, "reference"),
        Line(_("True"), days, run.prevalence),
        Points(_("Tightened"), days[tightened], run.prevalence[tightened], "contrast", "down"),
        Points(_("Relaxed"), days[relaxed], run.prevalence[relaxed], "second", "up"),
    )
    name, error = _("Estimate acted on, ± 1 standard error"), run.estimate_error[acted]
    estimates = Points(name, days[acted], run.estimate[acted], "contrast", "ring", error)
    growth = Chart(
        _("The same run: each measure rests on an uncertain estimate"),
        DAY_AXIS,
        Axis(_("Daily growth"), kind="share"),
        [Line(_("True"), days, run.growth, steps=True), estimates, Limit(_("Level"), 0)],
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
