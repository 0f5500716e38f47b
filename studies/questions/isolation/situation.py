"""From a situation to the isolation model's parameters."""

from language import _
from studies.outputs import wording as say
from studies.questions.isolation.parameters import IsolationParameters
from studies.questions.isolation.thresholds import DAILY_TESTS, required_rates
from studies.situation import derivation
from studies.situation.derivation import Derivation, too_few_for_averages
from studies.situation.facts import Facts

USES = derivation.POPULATION | derivation.CURRENCY | derivation.SPREAD
USES |= {"prevalence", "participation", "failure_rate", "lab_capacity_per_100k"}
MARGIN = 1.2  # times the rate that just holds it


def from_situation(facts: Facts) -> Derivation:
    prevalence, spread = facts.given.prevalence, facts.spread()
    values = {
        **facts.take("population", "test_price", "currency"),
        "r0": spread["r0"],
        "susceptible_share": round(1 - max(spread["immune_share"], prevalence), 10),
        "infected_share": prevalence,
        "latent_days": facts.latent_days,
        "infectious_days": facts.infectious_days,
        "sensitivity": round(1 - facts.given.failure_rate, 10),
        "compliance": facts.given.participation,
        "quarantined_now": 0,
    }
    required = required_rates(IsolationParameters.parse(values), same_refuse=True).both
    rate = say.rounded(min(MARGIN * required, DAILY_TESTS))
    notes = [
        _("The latent and the infectious period add up to the generation time."),
        _(
            "Both rates start a fifth over what holds the epidemic, but at no more than a test a "
            "day. There is no distancing to lift."
        ),
    ]
    values |= {"kappa": rate, "kappa_latent": rate}
    misfit = too_few_for_averages(facts.population)
    return Derivation(values, USES, notes, misfit, lab_capacity=facts.lab_capacity)
