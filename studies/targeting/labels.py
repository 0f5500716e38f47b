"""What the strategies and their outcomes are called, and how each strategy is drawn."""

from collections.abc import Iterable
from typing import NamedTuple

from models.targeting.strategies import POSTERIOR, Strategy
from studies.outputs.charts import Role


class Label(NamedTuple):
    key: str  # in the API's tables
    name: str
    role: Role


LABELS: dict[int, Label] = {
    Strategy.SYMPTOMS: Label("symptoms", "Symptoms only", "reference"),
    Strategy.RANDOM: Label("random", "Random testing", "third"),
    Strategy.CONTACTS: Label("contacts", "Contact tracing", "contrast"),
    Strategy.ACTIVE_1: Label("active_1", "Active, first order", "main"),
    Strategy.ACTIVE_2: Label("active_2", "Active, second order", "second"),
    POSTERIOR: Label("posterior", "Active, all evidence", "fourth"),
}

OUTCOME_TITLES = {
    "total_infected": "Total infected",
    "peak_infected": "Peak infected",
    "quarantine_days": "Days in quarantine",
    "days_over_1_percent": "Days with over 1% in quarantine",
    "peak_in_quarantine": "Most in quarantine at once",
    "tests": "Tests used",
}


def keys_of(strategies: Iterable[int]) -> list[str]:
    return [LABELS[strategy].key for strategy in strategies]


def outbreaks(count: int) -> str:
    return f"{count} simulated outbreak{'s' * (count != 1)}"
