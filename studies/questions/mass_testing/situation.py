"""From a situation to the mass-testing model's parameters."""

import math

from language import _
from models.mass_testing.disease import Disease, generation_days
from models.mass_testing.reproduction import MeasuresInForce, required_interval
from studies.outputs import wording as say
from studies.shared.regular_testing import FALSE_POSITIVE_RATES
from studies.situation import derivation
from studies.situation.derivation import CURRENCY, INTENSIVE_CARE, POPULATION, SPREAD, Derivation
from studies.situation.facts import Facts

USES = POPULATION | CURRENCY | SPREAD | INTENSIVE_CARE | {"prevalence", "imports_per_100k"}
USES |= {"participation", "result_delay_days", "failure_rate", "fatality", "lab_capacity_per_100k"}
INFECTIOUS_STAGES = ("asymptomatic_days", "days_to_self_isolation", "mild_days")
DEATHS_BEYOND_CAPACITY = 2  # times those with a bed, as in the paper's Table 2


def from_situation(facts: Facts) -> Derivation:
    given, symptomatic = facts.given, facts.pathogen.symptomatic_share
    disease = _disease(facts)
    programme = MeasuresInForce(
        1.0, given.result_delay_days, given.failure_rate, participation=given.participation
    )
    required = required_interval(disease, programme)
    interval = min(math.floor(10 * required) / 10, 365) if required else 1
    dying = say.rounded(facts["fatality"] / facts["admitted_share"], 4)
    # The model has nobody immune, so its infections stand for fewer real ones.
    admitted = facts["admitted_share"] / symptomatic * facts.susceptible_share
    values = {
        **facts.take("population", "participation", "imports_per_100k", "icu_beds_per_100k"),
        **facts.take("result_delay_days", "test_price", "currency"),
        **{name: getattr(disease, name) for name in ("r0", "asymptomatic_share", "latent_days")},
        **{name: getattr(disease, name) for name in INFECTIOUS_STAGES},
        "pathogen": given.pathogen,
        "interval_days": interval if facts.r_now > 1 else None,
        "start_day": 0,
        "initial_exposed": say.rounded(given.prevalence * facts.population, 3),
        "false_negative_rate": given.failure_rate,
        "false_positive_rate": FALSE_POSITIVE_RATES["laboratory"],
        "false_isolation_days": given.result_delay_days,
        "admitted_share": say.rounded(admitted, 4),
        "icu_share": facts["icu_share_of_admitted"],
        "fatality_with_icu": dying,
        "fatality_without_icu": min(DEATHS_BEYOND_CAPACITY * dying, 1),
    }
    generation = say.days(facts.generation_days)
    notes = [
        _("The paper's stages are rescaled to a generation time of {days}.", days=generation),
        _("Beyond the capacity of intensive care twice as many patients die, as in the paper."),
        _("Tests start today, as often as holds the epidemic level, or else daily."),
        _("Positives are confirmed, so a false one isolates only until the second result."),
    ]
    if given.immune_share:
        note = _(
            "The model has nobody immune, so R₀ is lowered to {r}, and admissions in proportion. "
            "Patients and deaths are right, and infections overstated.",
            r=say.decimals(facts.r_now),
        )
        notes.append(note)
    misfit = derivation.too_few_for_averages(facts.population)
    return Derivation(values, USES, notes, misfit, lab_capacity=facts.lab_capacity)


def _disease(facts: Facts) -> Disease:
    """The paper's disease, with its infectious stages stretched to fit the generation time."""
    usual = Disease(facts.r_now, round(1 - facts.pathogen.symptomatic_share, 6), latent_days=0)
    stretch = facts.infectious_days / generation_days(usual)
    stages = {name: say.rounded(stretch * getattr(usual, name), 3) for name in INFECTIOUS_STAGES}
    return usual._replace(latent_days=facts.latent_days, **stages)
