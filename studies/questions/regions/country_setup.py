"""The country that the parameters describe: by sliders, by the user's tables, or by a matrix."""

from dataclasses import dataclass

import numpy as np

from language import _, sentences
from models.numerics import Floats
from models.remembering import remembered
from models.surveillance.draws import Draws
from models.surveillance.regions.country import Country, Rates, random_pattern, rates_of
from models.surveillance.regions.estimation import USUAL_COUPLING, Estimate, estimate
from models.surveillance.regions.feedback import regional_draws
from models.surveillance.regions.weekly_model import Observations
from studies.inputs.parameters import InputError
from studies.questions.regions.counts import WeeklyCounts, read_counts
from studies.questions.regions.geography import Geography, geography
from studies.questions.regions.parameters import RegionsParameters
from studies.shared.random_testing import MOST_SIMULATED_DAYS

EXAMPLE_MEAN, EXAMPLE_SPREAD = -0.01, 0.05
QUICK_REGION_RUNS = 2400  # runs × regions that still follow a slider
FEWEST_COUNTS = 10

_estimate = remembered(estimate)


@dataclass(frozen=True)
class CountrySetup:
    """The country to simulate, with where its numbers came from and how many runs it gets."""

    names: list[str]
    country: Country
    rates: Rates
    coupling: float
    runs: int
    notes: list[str]  # what was assumed about the user's tables
    counts: WeeklyCounts | None
    estimate: Estimate | None
    population: float | None

    def draws(self, p: RegionsParameters) -> Draws:
        return regional_draws(p.seed, self.runs, len(self.names), p.days)


def country_setup(p: RegionsParameters) -> CountrySetup:
    rows = p.regional_series
    counts = read_counts(rows, p.data_from, p.data_to, p.put_back) if rows else None
    place = geography(p, counts)
    runs = _runs(p, len(place.names))
    fitted = _estimate(_observations(counts, place)) if counts else None
    levels = fitted.last_level if fitted else np.ones(len(place.names))
    prevalence = np.minimum(p.prevalence * levels / np.average(levels, weights=place.shares), 1)
    rates, coupling, mixing = (
        _from_matrix(p, place) if p.growth_matrix else _from_sliders(p, place, fitted)
    )
    country = Country(place.shares, rates.growth, mixing, prevalence)
    notes = (counts.notes if counts else []) + place.notes
    return CountrySetup(
        place.names, country, rates, coupling, runs, notes, counts, fitted, place.population
    )


def _from_sliders(
    p: RegionsParameters, place: Geography, fitted: Estimate | None
) -> tuple[Rates, float, Floats]:
    """The growth rates, coupling and mixing matrix, from the estimate or else the example.

    A slider that is set overrides its own number, and keeps the pattern of regions.
    """
    if fitted:
        (mean, spread, pattern), coupling = rates_of(fitted.growth, place.shares), fitted.coupling
    else:
        mean, spread, coupling = EXAMPLE_MEAN, EXAMPLE_SPREAD, USUAL_COUPLING
        pattern = random_pattern(place.shares, p.seed)
    # Rounded, because the boxes show these values.
    mean = round(mean, 4) if p.mean_growth is None else p.mean_growth
    spread = round(spread, 4) if p.growth_spread is None else p.growth_spread
    coupling = round(coupling, 4) if p.coupling is None else p.coupling
    return Rates(mean, spread, pattern), coupling, coupling * place.unit_mixing


def _from_matrix(p: RegionsParameters, place: Geography) -> tuple[Rates, float, Floats]:
    """The growth rates, coupling and mixing matrix that the user's matrix K implies."""
    matrix, regions = np.array(p.growth_matrix), len(place.names)
    if len(matrix) != regions:
        problem = _("Give a row for each region of your tables, {count} in all.", count=regions)
        raise InputError(growth_matrix=problem)
    growth = matrix.sum(axis=0)
    mixing = matrix - np.diag(growth)
    return rates_of(growth, place.shares), float(place.shares @ -np.diag(mixing)), mixing


def _observations(counts: WeeklyCounts, place: Geography) -> Observations:
    columns = [counts.names.index(name) for name in place.names]
    weekly = counts.weekly[:, columns]
    if np.sum(weekly.sum(axis=1) > 0) < 2 or weekly.sum() < FEWEST_COUNTS:
        lack = _("The fit needs {count} cases, in at least two of its weeks.", count=FEWEST_COUNTS)
        raise InputError(regional_series=sentences(lack, _("Choose other dates.")))
    exposure = counts.exposure[:, columns] * (1 if counts.has_tests else place.shares)
    return Observations(weekly, exposure, place.shares, place.unit_mixing)


def _runs(p: RegionsParameters, regions: int) -> int:
    """The runs to simulate: the user's number if allowed, or as many as keep the page quick."""
    most = MOST_SIMULATED_DAYS // (regions * p.days)
    if p.runs and p.runs > most:
        problem = _("For so many regions and days, enter from 1 to {most} runs.", most=most)
        raise InputError(runs=problem)
    return p.runs or QUICK_REGION_RUNS // regions
