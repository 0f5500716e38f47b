"""The four costs against r and against α: the paper's Figs. 6 and 7."""

from functools import lru_cache
from typing import Any

import numpy as np

from language import _
from models.numerics import Floats
from models.surveillance.draws import draw
from models.surveillance.ensemble import simulate
from models.surveillance.loop import Setting
from models.surveillance.planning import FEWEST_TESTS, HIGHEST_CONFIDENCE, MOST_TESTS
from studies.outputs.charts import Axis, Band, Chart, Line, Marker
from studies.outputs.panels import Panel
from studies.outputs.report import ReportPart, Section, gather
from studies.questions.surveillance.parameters import SurveillanceParameters

MOST_RUNS = 2000
AXES = {
    "tests_per_day": Axis(_("Tests per day (r)"), log=True),
    "confidence": Axis(_("Certainty before acting (α)")),
}
GRIDS = {
    "tests_per_day": np.geomspace(FEWEST_TESTS, MOST_TESTS, 16),
    "confidence": np.linspace(0.5, HIGHEST_CONFIDENCE, 12),
}
COSTS = {
    "first_intervention_day": (_("Time to the first measure"), _("Days")),
    "health_cost": (_("Health cost: how high infections peak"), _("Times the start")),
    "economic_cost": (_("Economic cost: restriction beyond need"), _("Sum of daily decline")),
    "political_cost": (_("Political cost: how often policy changes"), _("Changes")),
}


def cost_plots(p: SurveillanceParameters) -> ReportPart:
    yours, _deviations = _costs(p.setting, p.seed, min(p.runs, MOST_RUNS), p.days)
    return gather(
        _section(p, yours, "tests_per_day", _("What more tests buy")),
        _section(p, yours, "confidence", _("What waiting for certainty costs")),
    )


def _section(p: SurveillanceParameters, yours: Floats, varied: str, title: str) -> ReportPart:
    grid = GRIDS[varied]
    # With its own axis blanked in the key, a sweep is not run again when only that moves.
    others = _with(p.setting, varied, 0.0)
    means, deviations = _sweep(others, varied, p.seed, min(p.runs, MOST_RUNS), p.days)
    panels = []
    for index, (name, (cost, unit)) in enumerate(COSTS.items()):
        mean, deviation = means[index], deviations[index]
        low = mean - deviation if name == "economic_cost" else np.maximum(mean - deviation, 0)
        chart = Chart(
            cost,
            AXES[varied],
            Axis(unit),
            [
                Band(_("± 1 standard deviation"), grid, low, mean + deviation),
                Line(_("Mean"), grid, mean),
                Marker(getattr(p, varied), yours[index]),
            ],
        )
        panels.append(Panel(f"{name}-{varied}", chart, size="small"))
    table = {varied: grid, **dict(zip(COSTS, means, strict=True))}
    return ReportPart(
        sections=[Section(title, panels, supporting=True)], tables={f"costs_by_{varied}": table}
    )


@lru_cache(maxsize=64)
def _sweep(setting: Setting, varied: str, seed: int, runs: int, days: int) -> Floats:
    """The means and standard deviations of the costs, by cost and by grid value of `varied`."""
    settings = [_with(setting, varied, value) for value in GRIDS[varied].tolist()]
    return np.stack([_costs(point, seed, runs, days) for point in settings], axis=-1)


def _with(setting: Setting, name: str, value: Any) -> Setting:
    return setting._replace(**{name: value})


def _costs(setting: Setting, seed: int, runs: int, days: int) -> Floats:
    """The means (first row) and standard deviations (second row) of the costs in one setting."""
    outcomes = simulate(setting, draw(seed, runs, days)).outcomes
    costs = np.array([getattr(outcomes, name) for name in COSTS])
    return np.array([costs.mean(axis=1), costs.std(axis=1)])
