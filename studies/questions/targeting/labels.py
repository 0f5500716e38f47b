"""What the strategies and their outcomes are called, and how each strategy is drawn."""

from collections.abc import Iterable
from typing import NamedTuple

from language import _
from models.targeting.strategies import POSTERIOR, Strategy
from studies.outputs.charts import Role


class Label(NamedTuple):
    key: str  # in the API's tables
    name: str
    role: Role


LABELS: dict[int, Label] = {
    Strategy.SYMPTOMS: Label("symptoms", _("Symptoms only"), "reference"),
    Strategy.RANDOM: Label("random", _("Random testing"), "third"),
    Strategy.CONTACTS: Label("contacts", _("Contact tracing"), "contrast"),
    Strategy.ACTIVE_1: Label("active_1", _("Active, first order"), "main"),
    Strategy.ACTIVE_2: Label("active_2", _("Active, second order"), "second"),
    POSTERIOR: Label("posterior", _("Active, all evidence"), "fourth"),
}

OUTCOME_TITLES = {
    "total_infected": _("Total infected"),
    "peak_infected": _("Peak infected"),
    "quarantine_days": _("Days in quarantine"),
    "days_over_1_percent": _("Days with over 1% in quarantine"),
    "peak_in_quarantine": _("Most in quarantine at once"),
    "tests": _("Tests used"),
}


def keys_of(strategies: Iterable[int]) -> list[str]:
    return [LABELS[strategy].key for strategy in strategies]


def outbreaks(count: int) -> str:
    return f"{count} simulated outbreak{'s' * (count != 1)}"
