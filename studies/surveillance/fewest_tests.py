"""The risk map over r and α, and the fewest tests that the user's tolerance allows."""

from functools import lru_cache

import numpy as np

from models.numerics import Floats
from models.surveillance import planning
from models.surveillance.draws import draw
from models.surveillance.ensemble import chance_of_overload
from models.surveillance.loop import Setting
from models.surveillance.planning import Plan
from studies.common import at_price, money
from studies.core import wording as say
from studies.core.charts import Axis, Marker, Surface
from studies.core.panels import Panel
from studies.core.report import Action, Findings, Section
from studies.surveillance.cost_plots import AXES, GRIDS
from studies.surveillance.parameters import SurveillanceParameters

MOST_MAP_RUNS = 500
RATES, CONFIDENCES = GRIDS["tests_per_day"], GRIDS["confidence"]

_plan = lru_cache(maxsize=64)(planning.fewest_tests)


def fewest_tests(p: SurveillanceParameters) -> Findings:
    # Neither the map nor the search depends on r or α, so both are blanked in the caches' keys.
    others = p.setting._replace(tests_per_day=0.0, confidence=0.0)
    goal = p.icu_limit, p.overload_tolerance, p.seed, p.days
    plan = _plan(others, *goal)
    risks = _risk_map(others, p.icu_limit, p.seed, min(p.runs, MOST_MAP_RUNS), p.days)
    tolerance = say.percent(p.overload_tolerance)
    surface = Surface(
        "The chance of overloading intensive care, for every choice of r and α",
        AXES["tests_per_day"],
        AXES["confidence"],
        Axis("Chance of overload", kind="share"),
        RATES,
        CONFIDENCES,
        risks,
        marker=Marker(p.tests_per_day, p.confidence),
        marker_value=chance_of_overload(p.setting, draw(p.seed, p.runs, p.days), p.icu_limit),
        threshold=p.overload_tolerance,
        threshold_name=f"{tolerance} risk",
        below="Acceptable",
        above="Too risky",
    )
    actions, warnings = [], []
    if plan:
        actions.append(_apply(plan))
    if plan and not p.measured_levels:
        realistic = _plan(others._replace(measured_levels=True), *goal)
        if realistic is None or realistic.tests_per_day > plan.tests_per_day:
            warnings.append(_without_true_prevalence(p, realistic))
            actions += [_apply(realistic, measured_levels=True)] if realistic else []
    rates, confidences = np.meshgrid(RATES, CONFIDENCES)
    section = Section(
        "The fewest tests that are safe enough",
        [Panel("risk", surface)],
        _lead(p, plan),
        actions=actions,
        warnings=warnings,
    )
    return Findings(
        sections=[section],
        summary={
            "required_tests_per_day": plan.tests_per_day if plan else None,
            "required_confidence": plan.confidence if plan else None,
            "required_daily_cost": plan.tests_per_day * p.test_price if plan else None,
        },
        tables={
            "risk_map": {
                "tests_per_day": rates.ravel(),
                "confidence": confidences.ravel(),
                "overload_probability": risks.ravel(),
            }
        },
    )


def _lead(p: SurveillanceParameters, plan: Plan | None) -> str:
    goal = f"the chance of overload under {say.percent(p.overload_tolerance)}"
    if plan is None:
        return (
            f"No number of tests up to {say.number(planning.MOST_TESTS)} a day keeps {goal}. "
            "Reopen at a lower prevalence, or more gently."
        )
    least = ", the smallest sample offered," if plan.tests_per_day == planning.FEWEST_TESTS else ""
    return f"To keep {goal}, it takes {_described(p, plan, least)}, {at_price(p)}."


def _without_true_prevalence(p: SurveillanceParameters, realistic: Plan | None) -> str:
    need = f"it takes {_described(p, realistic)}" if realistic else "no number of tests is enough"
    return (
        "That leans on the paper's level triggers, which read the true prevalence. "
        f"If they can read only the test results, {need}."
    )


def _described(p: SurveillanceParameters, plan: Plan, aside: str = "") -> str:
    cost = money(plan.tests_per_day * p.test_price, p.currency)
    tests = say.people(plan.tests_per_day)
    return f"{tests} tests a day{aside} with α = {say.number(plan.confidence)}: {cost} a day"


def _apply(plan: Plan, **also: bool) -> Action:
    label = f"Apply {say.people(plan.tests_per_day)} tests"
    values = {"tests_per_day": plan.tests_per_day, "confidence": plan.confidence, **also}
    return Action(f"{label} with measured triggers" if also else label, values)


@lru_cache(maxsize=64)
def _risk_map(setting: Setting, icu_limit: float, seed: int, runs: int, days: int) -> Floats:
    def risk(rate: float, confidence: float) -> float:
        point = setting._replace(tests_per_day=rate, confidence=confidence)
        return chance_of_overload(point, draw(seed, runs, days), icu_limit)

    return np.array([[risk(r, alpha) for r in RATES.tolist()] for alpha in CONFIDENCES.tolist()])
