"""Sweeps over r and α: the four costs (Figs. 6 and 7), the risk map, and the fewest tests on it."""

from functools import lru_cache
from typing import Any

import numpy as np

from language import _, sentences
from models.numerics import Floats
from models.surveillance import planning
from models.surveillance.draws import draw
from models.surveillance.ensemble import chance_of_overload, simulate
from models.surveillance.loop import Setting
from models.surveillance.planning import FEWEST_TESTS, HIGHEST_CONFIDENCE, MOST_TESTS, SamplingPlan
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Band, Chart, Line, Marker, Surface
from studies.outputs.panels import Panel
from studies.outputs.report import ReportPart, Section, gather
from studies.outputs.results import MONEY, Result
from studies.questions.surveillance.advice import how_it_was_found
from studies.questions.surveillance.parameters import SurveillanceParameters
from studies.questions.surveillance.reopenings import reopenings
from studies.shared.results import REQUIRED_TESTS_PER_DAY

MOST_RUNS, MOST_MAP_RUNS = 2000, 500
AXES = {
    "tests_per_day": Axis(_("Tests per day (r)"), log=True),
    "confidence": Axis(_("Certainty before acting (α)")),
}
RATES = np.geomspace(FEWEST_TESTS, MOST_TESTS, 16)
CONFIDENCES = np.linspace(0.5, HIGHEST_CONFIDENCE, 12)
GRIDS = {"tests_per_day": RATES, "confidence": CONFIDENCES}
COSTS = {
    "first_intervention_day": (_("Time to the first measure"), _("Days")),
    "health_cost": (_("Health cost: how high infections peak"), _("Times the start")),
    "economic_cost": (_("Economic cost: restriction beyond need"), _("Sum of daily decline")),
    "political_cost": (_("Political cost: how often policy changes"), _("Changes")),
}
TITLE = _("The fewest tests that are safe enough")
CONFIDENCE = Result("required_confidence", _("Certainty before acting (α) under your own settings"))
COST = Result("required_daily_cost", _("Cost a day of those tests"), MONEY)

_plan = lru_cache(maxsize=64)(planning.fewest_tests)


def cost_plots(p: SurveillanceParameters) -> ReportPart:
    yours, _deviations = _costs(p.setting, p.seed, min(p.runs, MOST_RUNS), p.days)
    return gather(
        _section(p, yours, "tests_per_day", _("What more tests buy")),
        _section(p, yours, "confidence", _("What waiting for certainty costs")),
    )


def _section(p: SurveillanceParameters, yours: Floats, varied: str, title: str) -> ReportPart:
    grid = GRIDS[varied]
    # With its own axis blanked in the key, a sweep is not run again when only that moves.
    blank: dict[str, Any] = {varied: 0.0}
    others = p.setting._replace(**blank)
    means, deviations = _sweep(others, varied, p.seed, min(p.runs, MOST_RUNS), p.days)
    panels = []
    for index, (name, (cost, unit)) in enumerate(COSTS.items()):
        mean, deviation = means[index], deviations[index]
        low = mean - deviation if name == "economic_cost" else np.maximum(mean - deviation, 0)
        band = Band(_("± 1 standard deviation"), grid, low, mean + deviation)
        marks = band, Line(_("Mean"), grid, mean), Marker(getattr(p, varied), yours[index])
        chart = Chart(cost, AXES[varied], Axis(unit), marks)
        panels.append(Panel(f"{name}-{varied}", chart, size="small"))
    table = {varied: grid, **dict(zip(COSTS, means, strict=True))}
    section = Section(title, panels, supporting=True)
    return ReportPart(sections=[section], tables={f"costs_by_{varied}": table})


@lru_cache(maxsize=64)
def _sweep(setting: Setting, varied: str, seed: int, runs: int, days: int) -> Floats:
    """The means and standard deviations of the costs, by cost and by grid value of `varied`."""
    settings = [setting._replace(**{varied: value}) for value in GRIDS[varied].tolist()]
    return np.stack([_costs(point, seed, runs, days) for point in settings], axis=-1)


def _costs(setting: Setting, seed: int, runs: int, days: int) -> Floats:
    """The means (first row) and standard deviations (second row) of the costs in one setting."""
    outcomes = simulate(setting, draw(seed, runs, days)).outcomes
    costs = np.array([getattr(outcomes, name) for name in COSTS])
    return np.array([costs.mean(axis=1), costs.std(axis=1)])


def fewest_tests(p: SurveillanceParameters) -> ReportPart:
    plan = _plan(_others(p), p.icu_limit, p.overload_tolerance, p.seed, p.days)
    if plan and plan.tests_per_day > p.population:
        plan = None
    surface = _surface(p, every=1)
    rates, confidences = np.meshgrid(RATES, CONFIDENCES)
    grid = {"tests_per_day": rates.ravel(), "confidence": confidences.ravel()}
    lead = sentences(how_it_was_found(p), _with_your_triggers(p, plan))
    return ReportPart(
        sections=[Section(TITLE, [Panel("risk", surface)], lead)],
        summary={
            REQUIRED_TESTS_PER_DAY: plan.tests_per_day if plan else None,
            CONFIDENCE: plan.confidence if plan else None,
            COST: plan.tests_per_day * p.test_price if plan else None,
        },
        tables={"risk_map": grid | {"overload_probability": np.ravel(surface.values)}},
    )


def rough_map(p: SurveillanceParameters) -> ReportPart:
    """The map on a coarser grid, and without the search."""
    return ReportPart(sections=[Section(TITLE, [Panel("risk", _surface(p, every=2))])])


def _others(p: SurveillanceParameters) -> Setting:
    """Neither the map nor the search depends on r or α, so both are blanked in the caches' keys."""
    return p.setting._replace(tests_per_day=0.0, confidence=0.0)


def _surface(p: SurveillanceParameters, every: int) -> Surface:
    ensemble = p.icu_limit, p.seed, min(p.runs, MOST_MAP_RUNS), p.days
    return Surface(
        _("The chance of overloading intensive care under your own triggers, for every r and α"),
        AXES["tests_per_day"],
        AXES["confidence"],
        Axis(_("Chance of overload"), kind="share"),
        *_risk_map(_others(p), every, *ensemble),
        marker=Marker(p.tests_per_day, p.confidence),
        marker_value=reopenings(p).risk,
        threshold=p.overload_tolerance,
        threshold_name=_("{chance} risk", chance=say.percent(p.overload_tolerance)),
        below=_("Acceptable"),
        above=_("Too risky"),
    )


def _with_your_triggers(p: SurveillanceParameters, plan: SamplingPlan | None) -> str:
    level = say.number(p.restrict_level, 3)
    trigger = _("The map keeps your own upper trigger of {level} times.", level=level)
    if plan is None:
        return sentences(trigger, _("With it, no sample that this place could give is enough."))
    tests, alpha = say.people(plan.tests_per_day), say.number(plan.confidence)
    fewest = _("The fewest it shows are {tests} a day, at α = {alpha}.", tests=tests, alpha=alpha)
    if p.measured_levels:
        return sentences(trigger, fewest, _("That ignores how often and how hard you tighten."))
    unseen = _("As in the paper, those triggers read the true prevalence, which nobody can see.")
    return sentences(trigger, fewest, _("Do not plan with that."), unseen)


@lru_cache(maxsize=64)
def _risk_map(
    setting: Setting, every: int, icu_limit: float, seed: int, runs: int, days: int
) -> tuple[Floats, Floats, Floats]:
    """Every so many values of r and of α, with the last; and the chance of overload at those."""

    def risk(rate: float, confidence: float) -> float:
        point = setting._replace(tests_per_day=rate, confidence=confidence)
        return chance_of_overload(point, draw(seed, runs, days), icu_limit)

    rates, alphas = (np.append(grid[:-1:every], grid[-1]) for grid in (RATES, CONFIDENCES))
    return rates, alphas, np.array([[risk(r, a) for r in rates.tolist()] for a in alphas.tolist()])
