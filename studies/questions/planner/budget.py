"""Plans for the user's place, with random tests to watch over them if it can spare those."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from typing import Any, NamedTuple

from models.numerics import Floats
from models.surveillance.closed_forms import bearable_prevalence, minimum_tests_per_day
from models.surveillance.loop import Setting
from studies.questions.planner.chance_of_holding import chance_of_holding
from studies.questions.planner.measures import RELIABLE_CHANCE, Limits, PlannedMeasures
from studies.questions.planner.paper_model import PaperModel
from studies.questions.planner.parameters import PlannerParameters
from studies.questions.planner.viral_load_model import ViralLoadModel

HEADROOM = 4  # Müller et al., Eq. 20d
MOST_MONITORING_SHARE = 0.05  # the most of the budget that random tests may take
BOUNDLESS_FUNDS = 1e30
LEAST_CHANCE = 0.1  # under which a mix is not worth offering as the surest
CHANCE_STEP = 0.01


class MeasuresWithMonitoring(NamedTuple):
    """Measures, and what is set aside each day for random tests."""

    measures: PlannedMeasures
    monitoring_tests: float = 0.0
    monitoring_cost: float = 0.0

    @property
    def r_eff(self) -> float:
        return self.measures.r_eff

    @property
    def cost(self) -> float:
        return self.measures.cost + self.monitoring_cost


@dataclass(frozen=True)
class Option:
    """A mix, with how likely it is to meet the target."""

    mix: MeasuresWithMonitoring
    outcomes: Floats  # the R_eff that it may turn out to give, in rising order
    chance: float  # the share of those outcomes that meet the target

    def is_surer_than(self, other: "Option") -> bool:
        """In whole percent, as the pages say it. Nothing is surer than a reliable mix."""
        return round(other.chance, 2) < min(round(self.chance, 2), RELIABLE_CHANCE)


class Budget:
    """Finds the best mixes for the user's place, and sets aside random tests to monitor them.

    A sample must be as large in a town as in a country, so small places go without. It comes only
    out of laboratory capacity beyond its own size, and only out of a budget that is twenty times
    its cost (`monitored_from`). More money or capacity then never takes much from the measures.

    The searches take other values for the fields of Limits, to ask "what if".
    """

    def __init__(self, p: PlannerParameters) -> None:
        self.p = p
        self.model = ViralLoadModel(p) if p.by_viral_load else PaperModel(p)
        icu_limit = bearable_prevalence(p.icu_beds_per_100k, p.icu_share)
        needed = minimum_tests_per_day(Setting(prevalence=icu_limit / HEADROOM), icu_limit) or 0
        capacity = p.lab_capacity_per_100k * p.population / 100_000
        self.monitoring_needed = needed
        self.monitoring_tests = min(max(capacity - needed, 0), needed)
        self.monitoring_cost = self.monitoring_tests * p.test_price
        self.monitored_from = self.monitoring_cost / MOST_MONITORING_SHARE
        spare = capacity - self.monitoring_tests
        self._limits = Limits(spare, p.participation, p.most_tracing, p.most_distancing)
        # The same limits, and so the same search, if a small budget cannot fill the laboratories.
        can_fill = self.monitored_from >= spare * p.test_price
        usable = capacity if can_fill else spare
        self._unmonitored_limits = self._limits._replace(lab_capacity=usable)
        # Every monitored budget is compared with the same largest unmonitored one.
        self._best_unmonitored = cache(self.model.best)

    def best(self, funds: float, **what_if: Any) -> MeasuresWithMonitoring:
        """The mix with the lowest R_eff that these daily funds buy."""
        limits = self._unmonitored_limits._replace(**what_if)
        most = min(funds, self.monitored_from)
        unmonitored = MeasuresWithMonitoring(self._best_unmonitored(limits, most))
        if funds < self.monitored_from:
            return unmonitored
        measures = self.model.best(self._limits._replace(**what_if), funds - self.monitoring_cost)
        return self._monitored(measures) if measures.r_eff <= unmonitored.r_eff else unmonitored

    def cheapest(self, **what_if: Any) -> MeasuresWithMonitoring | None:
        """The cheapest mix that meets the target. None if the limits allow none."""
        return self._cheapest_by(self.model.cheapest, what_if)

    def reliable(self, chance: float = RELIABLE_CHANCE) -> MeasuresWithMonitoring | None:
        """The cheapest mix that meets the target with this chance. None if none is found."""
        return self._cheapest_by(partial(self.model.reliable, chance=chance), {})

    def surest(self) -> MeasuresWithMonitoring | None:
        """Where none is reliable: the cheapest mix with the highest chance.

        The strongest mix of all sets a chance to match, and then to beat with surer tests.
        """
        surest = self.best(BOUNDLESS_FUNDS)
        if (wanted := self.option(surest).chance - CHANCE_STEP / 10) < LEAST_CHANCE:
            return None
        while wanted < RELIABLE_CHANCE and (mix := self.reliable(wanted)):
            surest, wanted = mix, max(wanted, self.option(mix).chance) + CHANCE_STEP
        return surest

    def option(self, mix: MeasuresWithMonitoring) -> Option:
        outcomes = self.model.possible_r_eff(mix.measures)
        return Option(mix, outcomes, chance_of_holding(outcomes, self.p.target_r_eff))

    def _cheapest_by(
        self, search: Callable[[Limits, float], PlannedMeasures | None], what_if: dict[str, Any]
    ) -> MeasuresWithMonitoring | None:
        measures = search(self._unmonitored_limits._replace(**what_if), self.p.target_r_eff)
        if measures and measures.cost <= self.monitored_from:
            return MeasuresWithMonitoring(measures)
        if self._limits != self._unmonitored_limits:
            measures = search(self._limits._replace(**what_if), self.p.target_r_eff)
        return self._monitored(measures) if measures else None

    def _monitored(self, measures: PlannedMeasures) -> MeasuresWithMonitoring:
        """The measures with random tests, which skip those whom they test that day anyway."""
        tests = min(self.monitoring_tests, self.p.population - measures.testing.swabs)
        return MeasuresWithMonitoring(measures, tests, self.monitoring_cost)
