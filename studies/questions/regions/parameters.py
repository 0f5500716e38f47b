"""What the user can change in the regional model."""

from dataclasses import dataclass, replace
from datetime import date
from typing import Annotated, Any

from language import _
from models.surveillance.closed_forms import bearable_prevalence
from models.surveillance.loop import FASTEST_GROWTH, Setting, paced
from models.surveillance.regions.feedback import Split
from studies.cleaning.parameters import PUT_BACK
from studies.inputs.declarations import Choice, Day, Number, Share, Text
from studies.inputs.lists import CommuterRow, Commuters, PopulationRow, Populations
from studies.inputs.parameters import Parameters
from studies.inputs.series import RegionalRow, RegionalSeries
from studies.shared import random_testing as shared
from studies.shared.parameters import SIMULATION, PopulationIfKnown, Seed
from studies.shared.random_testing import CONFIDENCE, PREVALENCE, RULES, TESTS

MOST_REGIONS = 100
SPLITS: dict[Split, str] = {
    "population": _("By population"),
    "equal": _("Equally"),
    "hot_spots": _("Towards suspected hot spots"),
}
YOUR_REGIONS = _("Your own regions")
FROM_DATA = _("Your data, or an example")


ENTRY = Number(_("Entry"), low=-5, high=5, help=_("Per day."))


@dataclass(frozen=True, kw_only=True)
class GrowthMatrix(Text):
    """In a link or a box, semicolons part the rows and commas the entries: `0.05,0.01;0.01,0`."""

    most: int

    @property
    def allowed(self) -> str:
        return _(
            "a square matrix of 1 to {most} rows, with numbers from {low} to {high} and none "
            "negative off the diagonal, like [[0.05, 0.01], [0.01, -0.03]]",
            most=self.most,
            low=ENTRY.low,
            high=ENTRY.high,
        )

    def accepts(self, value: Any) -> bool:
        if not isinstance(value, list | tuple) or not 0 < len(value) <= self.most:
            return False
        return all(
            isinstance(row, list | tuple)
            and len(row) == len(value)
            and all(ENTRY.accepts(cell) and (cell >= 0 or m == n) for n, cell in enumerate(row))
            for m, row in enumerate(value)
        )

    def from_link(self, text: str) -> Any:
        """Also reads the brackets of JSON."""
        plain = text.replace("−", "-").replace("[", "").replace("]", ";")
        rows = [cells for row in plain.split(";") if (cells := row.replace(",", " ").split())]
        matrix = [[ENTRY.from_link(cell) for cell in row] for row in rows]
        return matrix if self.accepts(matrix) else text or None

    def to_link(self, value: Any) -> str:
        if not self.accepts(value):
            return super().to_link(value)
        return ";".join(",".join(map(ENTRY.to_link, row)) for row in value)

    def schema(self) -> dict[str, Any]:
        return {"title": self.title, "description": self.explanation, "maxItems": self.most}


# fmt: off
class RegionsParameters(Parameters):
    tests_per_day: shared.TestsPerDay = 200_000
    growth_spread: Annotated[float | None, Share(
        _("Spread between regions"), usual=(0, 0.1), main=True, blank=FROM_DATA,
        help=_("How far a typical region's daily growth lies from the mean."),
    )] = None
    mean_growth: Annotated[float | None, Share(
        _("Mean daily growth"), low=-1, usual=(-0.1, 0.2), main=True, blank=FROM_DATA,
        help=_("Averaged over the population, before any new measure."),
    )] = None
    coupling: Annotated[float | None, Share(
        _("Mixing between regions"), usual=(0, 0.1), main=True, blank=FROM_DATA,
        help=_("The share of infections that cross a border each day."),
    )] = None
    regions: Annotated[int, Number(
        _("Regions"), symbol="G", low=1, high=MOST_REGIONS, scale="log", whole=True, main=True,
        help=_("Simulated ones, of unequal size, each with two neighbours."),
    )] = 8

    populations: Annotated[tuple[PopulationRow, ...] | None, Populations(
        _("Populations"), blank=_("None"), group=YOUR_REGIONS, help=_("One row for each region."),
    )] = None
    commuters: Annotated[tuple[CommuterRow, ...] | None, Commuters(
        _("Commuters"), blank=_("None"), group=YOUR_REGIONS,
        help=_("People who live in one region and work in another. They decide which regions mix."),
    )] = None
    regional_series: Annotated[tuple[RegionalRow, ...] | None, RegionalSeries(
        _("Counts by region"), blank=_("None"), group=YOUR_REGIONS,
        help=_("Daily or weekly cases, or tests and positives, to estimate the growth rates from."),
    )] = None
    data_from: Annotated[date | None, Day(
        _("Fit the days from"), blank=_("Four weeks before the end"), group=YOUR_REGIONS,
        help=_("Two to twelve whole weeks are fitted, counted back from the last day."),
    )] = None
    data_to: Annotated[date | None, Day(
        _("Fit the days to"), blank=_("Suggested from the data"), group=YOUR_REGIONS,
        help=_("The simulation starts from this day."),
    )] = None
    put_back: Annotated[tuple[date, ...], replace(PUT_BACK, group=YOUR_REGIONS)] = ()
    growth_matrix: Annotated[tuple[tuple[float, ...], ...] | None, GrowthMatrix(
        _("Growth matrix"), symbol="K", most=MOST_REGIONS, blank=_("Built from the settings above"),
        group=YOUR_REGIONS, source=_("Müller et al., Eq. 32"),
        help=_("Daily infections in the row's region for each one in the column's, like "
        "0.05,0.01;0.01,-0.03. It overrides the sliders."),
    )] = None

    population: PopulationIfKnown = None
    prevalence: Annotated[float, replace(PREVALENCE, label=_("Infected today"))] = 0.0007
    icu_beds_per_100k: shared.IcuBeds = 14
    icu_share: shared.IcuShare = 0.05

    confidence: Annotated[float, replace(CONFIDENCE, main=False, group=RULES)] = 3
    policy_precision: shared.PolicyPrecision = 0.5
    fastest_growth: shared.FastestGrowth = FASTEST_GROWTH
    measured_levels: shared.MeasuredLevels = True

    test_split: Annotated[Split, Choice(
        _("Split the tests"), options={str(split): label for split, label in SPLITS.items()},
        group=TESTS, help=_("Towards hot spots, half of each week's tests follow the positives."),
    )] = "population"
    poisson_counts: shared.PoissonCounts = True

    days: shared.DaysSimulated = 180
    runs: Annotated[int | None, Number(
        _("Runs simulated"), low=1, high=20_000, usual=(20, 2000), scale="log", whole=True,
        blank=_("As many as are quick to run"), group=SIMULATION,
        help=_("More runs give steadier figures and a slower page."),
    )] = None
    seed: Seed = 1
    # fmt: on

    @property
    def icu_limit(self) -> float:
        return bearable_prevalence(self.icu_beds_per_100k, self.icu_share)

    @property
    def setting(self) -> Setting:
        values = {name: value for name, value in self if name in Setting._fields}
        return paced(Setting(**values), self.fastest_growth)

    @property
    def has_tables(self) -> bool:
        return bool(self.populations or self.commuters or self.regional_series)

    @property
    def unused(self) -> dict[str, str]:
        found = {}
        if self.growth_matrix:
            sliders = "mean_growth", "growth_spread", "coupling", "regions"
            found = dict.fromkeys(sliders, _("Not used: the growth matrix decides."))
        if self.has_tables:
            found["regions"] = _("Not used: your tables name the regions.")
        if self.populations:
            found["population"] = _("Not used: your table has the populations.")
        return found

    @property
    def has_simulated_growth(self) -> bool:
        """Whether the regions' growth rates are drawn at random."""
        return not (self.regional_series or self.growth_matrix)
