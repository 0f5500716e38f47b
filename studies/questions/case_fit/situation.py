"""From a situation to the fit's parameters, and from its R₀ back."""

from typing import Any

from language import _
from studies.outputs import wording as say
from studies.outputs.report import Report
from studies.questions.case_fit.parameters import CaseFitParameters
from studies.situation.derivation import GENERATION, POPULATION, Derivation, Reason
from studies.situation.facts import Facts


def from_situation(facts: Facts) -> Derivation:
    values = {
        "population": facts.population,
        "latent_days": facts.latent_days,
        "infectious_days": facts.infectious_days,
        "symptomatic_share": facts.pathogen.symptomatic_share,
    }
    notes = [
        _("The latent and the infectious period add up to the generation time."),
        _("To fit another place's counts, clear the population."),
    ]
    needs = Reason(
        _("This needs your own case counts."),
        _("Until you upload them, the page shows an example."),
    )
    return Derivation(values, POPULATION | GENERATION, notes, needs=needs)


def to_situation(p: CaseFitParameters, report: Report, facts: Facts) -> dict[str, Any]:
    """R₀ with the generation time that it rests on, if the window shows clear growth."""
    low, r0, high = (float(report.summary[f"r0{end}"] or 0) for end in ("_low", "", "_high"))
    if not (p.series or (p.region and facts.is_a_coronavirus)) or low <= 1:
        return {}
    # The fit takes everyone to be susceptible, so its figure already includes any immunity.
    values = {
        "r0": say.rounded(r0 / facts.susceptible_share, 3),
        "r_doubt": min(say.rounded(high / r0 - 1), 0.9),
        "growth_now": None,
        "growth_date": None,
        "growth_source": None,
    }
    generation_days = round(p.latent_days + p.infectious_days, 6)
    if generation_days != facts.generation_days:
        values["generation_days"] = generation_days
    return values
