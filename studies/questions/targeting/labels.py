"""What the strategies and their outcomes are called, and how each strategy is drawn."""

from collections.abc import Iterable
from typing import NamedTuple

from language import _, in_quotes, listing, ngettext
from models.targeting.strategies import POSTERIOR, Strategy
from studies.outputs.charts import Role
from studies.outputs.results import COUNT, Result


class Label(NamedTuple):
    key: str  # in the API's tables
    name: str
    role: Role


RANKINGS = Strategy.ACTIVE_1, Strategy.ACTIVE_2, POSTERIOR
LABELS: dict[int, Label] = {
    Strategy.SYMPTOMS: Label("symptoms", _("Symptoms only"), "reference"),
    Strategy.RANDOM: Label("random", _("Random testing"), "third"),
    Strategy.CONTACTS: Label("contacts", _("Contact tracing"), "contrast"),
    Strategy.ACTIVE_1: Label("active_1", _("Active, first order"), "main"),
    Strategy.ACTIVE_2: Label("active_2", _("Active, second order"), "second"),
    POSTERIOR: Label("posterior", _("Active, all evidence"), "fourth"),
}
IN_A_SENTENCE: dict[int, str] = {
    Strategy.SYMPTOMS: _("symptoms alone"),
    Strategy.RANDOM: _("random testing"),
    Strategy.CONTACTS: _("contact tracing"),
} | dict.fromkeys(RANKINGS, _("testing the people most likely to be infected"))
# In the order of the strategies.
TOTALS = (
    Result("total_infected_symptoms", _("Infected with symptoms only"), COUNT),
    Result("total_infected_random", _("Infected with random testing"), COUNT),
    Result("total_infected_contacts", _("Infected with contact tracing"), COUNT),
    Result("total_infected_active_1", _("Infected with active testing, first order"), COUNT),
    Result("total_infected_active_2", _("Infected with active testing, second order"), COUNT),
    Result("total_infected_posterior", _("Infected with active testing, all the evidence"), COUNT),
)
OUTCOME_TITLES = {
    "total_infected": _("Total infected"),
    "peak_infected": _("Peak infected"),
    "quarantine_days": _("Days in quarantine"),
    "days_over_1_percent": _("Days with over 1% in quarantine"),
    "peak_in_quarantine": _("Most in quarantine at once"),
    "tests": _("Tests used"),
}


def quoted_names(strategies: Iterable[int]) -> str:
    return listing(in_quotes(LABELS[strategy].name) for strategy in strategies)


def outbreaks(count: int) -> str:
    return ngettext("{count} simulated outbreak", "{count} simulated outbreaks", count)
