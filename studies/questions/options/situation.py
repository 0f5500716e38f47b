"""From a situation to the options' parameters."""

from language import _
from studies.outputs import wording as say
from studies.questions.options.advice import SMALLEST_SOCIETY
from studies.questions.options.findings import Verdict
from studies.questions.options.parameters import OptionsParameters
from studies.shared.pathogens import SHAPE_NAMES
from studies.situation.derivation import CURRENCY, LOAD, POPULATION, SPREAD, Derivation
from studies.situation.facts import Facts

AS_THEY_ARE = (
    "disease", "country", "population", "prevalence", "r_doubt", "generation_days",
    "generation_sd_days", "result_delay_days", "programme_days", "programme_budget", "vaccine_day",
    "season_peak_day",
    "currency", "income_per_head", "qaly_value", "test_price", "rapid_test_price",
    "isolation_day_price", "lockdown_cost_per_head",
)  # fmt: skip
# Left alone, these follow the country's ages and income, or are as in the field.
IF_ENTERED = (
    "admitted_share", "icu_share_of_admitted", "fatality", "icu_beds_per_100k",
    "lab_capacity_per_100k", "imports_per_100k", "participation", "failure_rate",
)  # fmt: skip
USES = POPULATION | CURRENCY | SPREAD | LOAD | {*AS_THEY_ARE, *IF_ENTERED}


def from_situation(facts: Facts) -> Derivation:
    values = {
        **{name: getattr(facts.given, name) for name in SHAPE_NAMES},
        **facts.take(*AS_THEY_ARE, *filter(facts.is_entered, IF_ENTERED)),
        **facts.spread(),
    }
    usual, notes = OptionsParameters.defaults(), []
    if not (facts.is_entered("participation") or facts.is_entered("failure_rate")):
        note = _(
            "Tests work here as in the field: {taking_part} take part, and {failing} fail.",
            taking_part=say.percent(usual["participation"]),
            failing=say.percent(usual["failure_rate"]),
        )
        notes.append(note)
    is_small = facts.population < SMALLEST_SOCIETY
    misfit = Verdict.SMALL_PLACE.say(people=say.people(facts.population, 3)) if is_small else ""
    return Derivation(values, USES, notes, misfit)
