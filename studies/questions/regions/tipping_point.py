"""Where the answer flips: both strategies over the spread between regions and the tests."""

from dataclasses import replace

import numpy as np

from language import Finding, _, sentences
from models.numerics import Floats
from models.remembering import remembered
from models.surveillance.loop import Setting
from models.surveillance.planning import FEWEST_TESTS, MOST_TESTS
from models.surveillance.regions.country import Country, Rates
from models.surveillance.regions.feedback import Split, regional_draws
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Marker, Surface
from studies.outputs.panels import Panel
from studies.outputs.report import ReportPart, Section
from studies.questions.regions.country_setup import CountrySetup
from studies.questions.regions.parameters import RegionsParameters
from studies.questions.regions.strategies import Comparison, compare, simulated_runs

USUAL_FEWEST_TESTS, USUAL_WIDEST_SPREAD = 1000, 0.1
MAP_REGION_DAYS = 160_000  # runs × regions × days at each point
FEWEST_RUNS = 5
FINE, ROUGH = (9, 6), (3, 3)  # how many numbers of tests, and how many spreads


class Flip(Finding):
    ALWAYS_LOCAL = _(
        "At your spread, local measures keep the worst peak at least as low across the whole map."
    )
    ALWAYS_NATIONAL = _(
        "At your spread, national measures keep the worst peak lower even with {tests} tests a day."
    )
    LOCAL_FROM = _(
        "At your spread, local measures keep the worst peak at least as low from roughly {tests} "
        "tests a day."
    )


def tipping_point(
    p: RegionsParameters, setup: CountrySetup, yours: Comparison, size: tuple[int, int]
) -> ReportPart:
    """The section that maps which strategy is better, by number of tests and regional spread."""
    rates, regions = setup.rates, len(setup.names)
    if not rates.pattern.any():
        return ReportPart()
    fewest = USUAL_FEWEST_TESTS if p.tests_per_day >= USUAL_FEWEST_TESTS else FEWEST_TESTS
    tests = np.geomspace(fewest, MOST_TESTS, size[0])
    spreads = np.linspace(0, max(USUAL_WIDEST_SPREAD, rates.spread), size[1])
    runs = min(setup.runs, max(FEWEST_RUNS, MAP_REGION_DAYS // (regions * p.days)))
    # The map depends on neither of its two sliders, so both are blanked in the cache's key.
    ratios, extra_days = _map(
        p.setting._replace(tests_per_day=0.0),
        setup.country._replace(growth=rates.pattern),
        [rates._replace(spread=spread) for spread in spreads.tolist()],
        tests,
        p.test_split,
        (p.seed, runs, regions, p.days),
    )
    axes = Axis(_("Tests per day (r)"), log=True), Axis(_("Spread between regions"), kind="share")
    your_ratio, your_extra_days = _contrast(yours)
    each = simulated_runs(runs)
    rough = _("{runs} at each point, so the line is rough. Better need not mean safe.", runs=each)
    health = Surface(
        _("Health: which strategy keeps the worst-hit region lower"),
        *axes,
        Axis(_("Peak under local measures, over that under national ones")),
        *(tests, spreads, ratios),
        marker=Marker(p.tests_per_day, rates.spread),
        marker_value=your_ratio,
        threshold_name=_("Equal peaks"),
        below=_("Local is better"),
        above=_("National is better"),
        note=sentences(_("The numbers are the local peak over the national one."), rough),
    )
    economy = replace(
        health,
        title=_("Economy: which strategy restricts less"),
        z=Axis(_("Extra days of lockdown under local measures")),
        values=extra_days,
        marker_value=your_extra_days,
        threshold=0,
        threshold_name=_("Equal cost"),
        note=sentences(_("The numbers are the extra lockdown days under local measures."), rough),
    )
    panels = [
        Panel(key, surface, size="half")
        for key, surface in (("health", health), ("economy", economy))
        if np.ptp(surface.values) > 0
    ]
    table = {
        "tests_per_day": np.tile(tests, len(spreads)),
        "growth_spread": np.repeat(spreads, len(tests)),
        "health_cost_ratio": ratios.ravel(),
        "extra_lockdown_days": extra_days.ravel(),
    }
    at_your_spread = np.array([np.interp(rates.spread, spreads, column) for column in ratios.T])
    section = Section(_("Where the answer flips"), panels, _lead(tests, at_your_spread))
    return ReportPart(sections=[section], tables={"flip": table})


def _lead(tests: Floats, ratios: Floats) -> str:
    worse = np.flatnonzero(ratios > 1)
    if len(worse) == 0:
        return Flip.ALWAYS_LOCAL.say()
    if (last := worse[-1]) == len(tests) - 1:
        return Flip.ALWAYS_NATIONAL.say(tests=say.number(MOST_TESTS))
    crossing = np.exp(np.interp(1, ratios[[last + 1, last]], np.log(tests[[last + 1, last]])))
    return Flip.LOCAL_FROM.say(tests=say.people(crossing, 1))


def _contrast(both: Comparison) -> tuple[float, float]:
    """The local peak over the national one, and the extra days of lockdown under local measures."""
    return both.local.health.mean() / both.national.health.mean(), -both.days_saved.mean()


@remembered
def _map(
    setting: Setting,
    country: Country,
    rows: list[Rates],
    tests: Floats,
    split: Split,
    draw_arguments: tuple[int, int, int, int],
) -> Floats:
    """Both numbers of `_contrast` over the grid, as an array of 2 by spreads by tests.

    It takes the arguments of `regional_draws`, which make a smaller cache key than the draws.
    """
    draws = regional_draws(*draw_arguments)

    def point(rates: Rates, tests_per_day: float) -> tuple[float, float]:
        tested = setting._replace(tests_per_day=tests_per_day)
        return _contrast(compare(tested, country._replace(growth=rates.growth), split, draws))

    return np.array([[point(rates, r) for rates in rows] for r in tests.tolist()]).T
