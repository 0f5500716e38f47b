"""A plan as the page tells it, whichever model of the tests it comes from."""

from typing import Any, NamedTuple

from language import _, listing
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

    @property
    def in_words(self) -> str:
        return self.name and _("{tests} {schedule}", tests=self.name, schedule=self.when)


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
    def is_empty(self) -> bool:
        return self.testing.kind == "none" and not self.tracing and not self.distancing

    @property
    def in_words(self) -> str:
        """Such as “rapid tests every 5 days and 30% tracing”. Empty if there are none."""
        tracing = _("{share} tracing", share=say.percent(self.tracing))
        distancing = _("{share} distancing", share=say.percent(self.distancing))
        parts = self.testing.in_words, self.tracing and tracing, self.distancing and distancing
        return listing(part for part in parts if part)
