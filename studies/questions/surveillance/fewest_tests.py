"""The risk map over r and α, and the fewest tests under the user's own triggers."""

from functools import lru_cache

import numpy as np

from language import Finding, _, sentences
from models.numerics import Floats
from models.surveillance import planning
from models.surveillance.draws import draw
from models.surveillance.ensemble import chance_of_overload
from models.surveillance.loop import Setting
from models.surveillance.planning import SamplingPlan
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Marker, Surface
from studies.outputs.panels import Panel
from studies.outputs.report import ReportPart, Section
from studies.outputs.results import MONEY, Result
from studies.questions.surveillance.advice import how_it_was_found
from studies.questions.surveillance.cost_plots import AXES, GRIDS
from studies.questions.surveillance.parameters import SurveillanceParameters
from studies.questions.surveillance.reopenings import reopenings
from studies.shared.cautions import if_within_population
from studies.shared.results import REQUIRED_TESTS_PER_DAY

TITLE = _("The fewest tests that are safe enough")
MOST_MAP_RUNS = 500
RATES, CONFIDENCES = GRIDS["tests_per_day"], GRIDS["confidence"]
CONFIDENCE = Result("required_confidence", _("Certainty before acting (α) under your own settings"))
COST = Result("required_daily_cost", _("Cost a day of those tests"), MONEY)

_plan = lru_cache(maxsize=64)(planning.fewest_tests)


class WithYourTriggers(Finding):
    NO_SAMPLE = _(
        "With your own upper trigger of {level} times, no sample that this place could give is "
        "enough."
    )
    FEWEST = _(
        "With your own upper trigger of {level} times, the fewest are {tests} a day, at α = "
        "{alpha}, however often and however hard they make you tighten."
    )
    ON_PAPER_ONLY = _(
        "With your own upper trigger of {level} times, the map shows {tests} a day at α = {alpha}. "
        "Do not plan with that: as in the paper, those triggers read the true prevalence, which "
        "nobody can see."
    )


def fewest_tests(p: SurveillanceParameters) -> ReportPart:
    plan = _plan(_others(p), p.icu_limit, p.overload_tolerance, p.seed, p.days)
    is_possible = plan and if_within_population(plan.tests_per_day, p.population)
    plan = plan if is_possible else None
    surface = _surface(p, every=1)
    rates, confidences = np.meshgrid(RATES, CONFIDENCES)
    lead = sentences(how_it_was_found(p), _with_your_triggers(p, plan))
    return ReportPart(
        sections=[Section(TITLE, [Panel("risk", surface)], lead)],
        summary={
            REQUIRED_TESTS_PER_DAY: plan.tests_per_day if plan else None,
            CONFIDENCE: plan.confidence if plan else None,
            COST: plan.tests_per_day * p.test_price if plan else None,
        },
        tables={
            "risk_map": {
                "tests_per_day": rates.ravel(),
                "confidence": confidences.ravel(),
                "overload_probability": np.ravel(surface.values),
            }
        },
    )


def rough_map(p: SurveillanceParameters) -> ReportPart:
    """The map on a coarser grid, and without the search."""
    return ReportPart(sections=[Section(TITLE, [Panel("risk", _surface(p, every=2))])])


def _others(p: SurveillanceParameters) -> Setting:
    """Neither the map nor the search depends on r or α, so both are blanked in the caches' keys."""
    return p.setting._replace(tests_per_day=0.0, confidence=0.0)


def _surface(p: SurveillanceParameters, every: int) -> Surface:
    """The map on every so many of the grid's values, and its last."""
    rates, confidences = (
        (*grid[:-1:every].tolist(), float(grid[-1])) for grid in (RATES, CONFIDENCES)
    )
    ensemble = p.icu_limit, p.seed, min(p.runs, MOST_MAP_RUNS), p.days
    return Surface(
        _("The chance of overloading intensive care under your own triggers, for every r and α"),
        AXES["tests_per_day"],
        AXES["confidence"],
        Axis(_("Chance of overload"), kind="share"),
        np.array(rates),
        np.array(confidences),
        _risk_map(_others(p), rates, confidences, *ensemble),
        marker=Marker(p.tests_per_day, p.confidence),
        marker_value=reopenings(p).risk,
        threshold=p.overload_tolerance,
        threshold_name=_("{chance} risk", chance=say.percent(p.overload_tolerance)),
        below=_("Acceptable"),
        above=_("Too risky"),
    )


def _with_your_triggers(p: SurveillanceParameters, plan: SamplingPlan | None) -> str:
    level = say.number(p.restrict_level, 3)
    if plan is None:
        return WithYourTriggers.NO_SAMPLE.say(level=level)
    found = WithYourTriggers.FEWEST if p.measured_levels else WithYourTriggers.ON_PAPER_ONLY
    tests, alpha = say.people(plan.tests_per_day), say.number(plan.confidence)
    return found.say(level=level, tests=tests, alpha=alpha)


@lru_cache(maxsize=64)
def _risk_map(
    setting: Setting,
    rates: tuple[float, ...],
    confidences: tuple[float, ...],
    icu_limit: float,
    seed: int,
    runs: int,
    days: int,
) -> Floats:
    """The chance of overload, with a row for each α and a column for each number of tests."""

    def risk(rate: float, confidence: float) -> float:
        point = setting._replace(tests_per_day=rate, confidence=confidence)
        return chance_of_overload(point, draw(seed, runs, days), icu_limit)

    return np.array([[risk(r, alpha) for r in rates] for alpha in confidences])
