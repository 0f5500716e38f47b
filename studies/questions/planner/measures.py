"""A plan as the page tells it, and what either model of the tests must offer for that."""

from typing import Any, NamedTuple, Protocol

from models.numerics import Floats
from studies.outputs import wording as say

RELIABLE_CHANCE = 0.9


class Limits(NamedTuple):
    """How far each measure can go. The page changes them to ask "what if"."""

    lab_capacity: float  # tests a day
    participation: float
    most_tracing: float
    most_distancing: float
    has_tests: bool = True


class Testing(NamedTuple):
    """A plan's regular tests. Amounts are for a day."""

    kind: str = "none"  # or rapid, laboratory or pooled, as in the API's tables
    name: str = ""  # such as "confirmed rapid tests"
    when: str = ""  # such as "twice a week for 60% of people"
    interval_days: float = float("inf")
    tested_share: float = 0.0  # of the population
    pool_size: int = 1
    swabs: float = 0.0
    laboratory_tests: float = 0.0
    cost: float = 0.0
    isolation_cost: float = 0.0
    healthy_in_isolation: float = 0.0


class PlannedMeasures(NamedTuple):
    testing: Testing
    tracing: float
    distancing: float
    r_eff: float
    tracing_cost: float
    distancing_cost: float
    plan: Any  # the model's own account of the same

    @property
    def cost(self) -> float:
        testing = self.testing
        return testing.cost + testing.isolation_cost + self.tracing_cost + self.distancing_cost

    @property
    def in_words(self) -> str:
        """Such as “rapid tests every 5 days and 30% tracing”. Empty if there are none."""
        measures = [
            f"{self.testing.name} {self.testing.when}".strip(),
            f"{say.percent(self.tracing)} tracing" if self.tracing else "",
            f"{say.percent(self.distancing)} distancing" if self.distancing else "",
        ]
        return say.listing([measure for measure in measures if measure])


class ModelOfTests(Protocol):
    study: str  # the page that shows a plan in this model
    topic: str  # and its name in the menu
    prices_isolation: bool
    in_doubt: str  # what varies in `possible_r_eff`

    def best(self, limits: Limits, funds: float) -> PlannedMeasures:
        """The lowest R_eff that these daily funds buy."""

    def cheapest(self, limits: Limits, target: float) -> PlannedMeasures | None:
        """The cheapest with R_eff at or under `target`. None if the limits allow none."""

    def reliable(self, limits: Limits, target: float, chance: float) -> PlannedMeasures | None:
        """The cheapest that meets `target` with this chance. None if none is found."""

    def possible_r_eff(self, measures: PlannedMeasures) -> Floats:
        """Equally likely values that R_eff may turn out to have, in rising order."""

    def values_to_open(self, measures: PlannedMeasures) -> dict[str, Any]:
        """The values that give the same R_eff in `study`."""

    def cautions(self, measures: PlannedMeasures) -> list[str]:
        """Warnings on the model, for these recommended measures."""
