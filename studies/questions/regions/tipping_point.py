"""Where the answer flips: both strategies over the spread between regions and the tests."""

from typing import NamedTuple

import numpy as np

from language import _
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
from studies.questions.regions.strategies import Comparison, compare

USUAL_FEWEST_TESTS, USUAL_WIDEST_SPREAD = 1000, 0.1
MAP_REGION_DAYS = 160_000  # runs × regions × days at each point
FEWEST_RUNS = 5


class MapSize(NamedTuple):
    """How many values the map has along each axis."""

    tests: int
    spreads: int


FINE, ROUGH = MapSize(9, 6), MapSize(3, 3)


def tipping_point(
    p: RegionsParameters, setup: CountrySetup, yours: Comparison, size: MapSize
) -> ReportPart:
    """The section that maps which strategy is better, by number of tests and regional spread."""
    rates, regions = setup.rates, len(setup.names)
    if not rates.pattern.any():
        return ReportPart()
    fewest = USUAL_FEWEST_TESTS if p.tests_per_day >= USUAL_FEWEST_TESTS else FEWEST_TESTS
    tests = np.geomspace(fewest, MOST_TESTS, size.tests)
    spreads = np.linspace(0, max(USUAL_WIDEST_SPREAD, rates.spread), size.spreads)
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
    marker = Marker(p.tests_per_day, rates.spread)
    note = (
        f"{runs:,} simulated runs at each point, so the line is rough. Better need not mean safe."
    )
    health = Surface(
        _("Health: which strategy keeps the worst-hit region lower"),
        *axes,
        Axis(_("Peak under local measures, over that under national ones")),
        *(tests, spreads, ratios),
        marker=marker,
        marker_value=_contrast(yours)[0],
        threshold_name=_("Equal peaks"),
        below=_("Local is better"),
        above=_("National is better"),
        note=f"The numbers are the local peak over the national one. {note}",
    )
    economy = Surface(
        _("Economy: which strategy restricts less"),
        *axes,
        Axis(_("Extra days of lockdown under local measures")),
        *(tests, spreads, extra_days),
        marker=marker,
        marker_value=_contrast(yours)[1],
        threshold=0,
        threshold_name=_("Equal cost"),
        below=_("Local is better"),
        above=_("National is better"),
        note=f"The numbers are the extra days of lockdown under local measures. {note}",
    )
    panels = [
        Panel(key, surface, size="half")
        for key, surface in (("health", health), ("economy", economy))
        if np.ptp(surface.values) > 0
    ]
    all_tests, all_spreads = np.meshgrid(tests, spreads)
    table = {
        "tests_per_day": all_tests.ravel(),
        "growth_spread": all_spreads.ravel(),
        "health_cost_ratio": ratios.ravel(),
        "extra_lockdown_days": extra_days.ravel(),
    }
    at_your_spread = np.array([np.interp(rates.spread, spreads, column) for column in ratios.T])
    section = Section(_("Where the answer flips"), panels, _lead(tests, at_your_spread))
    return ReportPart(sections=[section], tables={"flip": table})


def _lead(tests: Floats, ratios: Floats) -> str:
    start = _("At your spread, local measures keep the worst peak at least as low")
    worse = np.flatnonzero(ratios > 1)
    if len(worse) == 0:
        return f"{start} with every number of tests on the map."
    if (last := worse[-1]) == len(tests) - 1:
        return (
            "At your spread, national measures keep the worst peak lower even with "
            f"{say.number(MOST_TESTS)} tests a day."
        )
    crossing = np.exp(np.interp(1, ratios[[last + 1, last]], np.log(tests[[last + 1, last]])))
    return f"{start} from roughly {say.people(crossing, 1)} tests a day."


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
        changed = (
            setting._replace(tests_per_day=tests_per_day),
            country._replace(growth=rates.growth),
        )
        return _contrast(compare(*changed, split, draws))

    return np.array([[point(rates, r) for r in tests.tolist()] for rates in rows]).transpose(
        2, 0, 1
    )
