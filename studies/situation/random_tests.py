"""What the three studies of random testing (Müller et al.) derive alike from a situation."""

from decimal import ROUND_FLOOR, Context
from typing import Any

from language import _
from models.budgeting import LOCKDOWN_DISTANCING
from models.surveillance.planning import FEWEST_TESTS
from studies.outputs import wording as say
from studies.situation.derivation import Misfit, Reason
from studies.situation.facts import FEWEST_PATIENTS, Facts

WANTED_POSITIVES = 30  # a day, at which the sample starts
LARGEST_SAMPLE_SHARE = 0.1  # of the population, a day
REPORTING_DAYS = 7  # with a generation of 2020's coronavirus, this gives the paper's 12 days
SLOWEST_UNCHECKED_GROWTH = 0.02

SAMPLE_NOTE = _(
    "The sample starts at what finds {positives} positives a day, within the laboratories' "
    "capacity and a tenth of the people.",
    positives=WANTED_POSITIVES,
)
DELAY_NOTE = _(
    "Ordinary case counts are taken to lag by a generation time and {days}, which is illustrative.",
    days=say.days(REPORTING_DAYS),
)


def sample_size(facts: Facts, regions: int = 1) -> float:
    wanted = regions * WANTED_POSITIVES / facts.given.prevalence
    most = min(facts.lab_capacity, LARGEST_SAMPLE_SHARE * facts.population)
    rounded_down = float(Context(prec=2, rounding=ROUND_FLOOR).create_decimal(round(most)))
    return max(min(say.rounded(wanted), rounded_down), FEWEST_TESTS)


def symptomatic_delay_days(facts: Facts) -> int:
    return round(facts.generation_days + REPORTING_DAYS)


def lockdown_r(facts: Facts) -> float:
    return say.rounded((1 - LOCKDOWN_DISTANCING) * facts.r_now, 3)


def feedback_values(facts: Facts) -> dict[str, Any]:
    """For the two studies that simulate measures, which then see only what tests show."""
    unchecked = facts.growth_at(facts["r0"] * facts.susceptible_share)
    return {
        **facts.take("population", "prevalence", "icu_beds_per_100k"),
        "icu_share": facts.icu_share_of_infected,
        "fastest_growth": max(unchecked, facts.growth, SLOWEST_UNCHECKED_GROWTH),
        "measured_levels": True,
        "poisson_counts": True,
    }


def no_sample(facts: Facts) -> str:
    """Why the place cannot run a random sample at all; or else an empty text."""
    if LARGEST_SAMPLE_SHARE * facts.population < FEWEST_TESTS:
        gist = Misfit.TOO_SMALL_TO_SAMPLE.say(people=say.people(facts.population, 3))
        return Reason(gist, _("Testing everyone takes hardly more: see “Which test”."))
    return Misfit.TOO_FEW_TESTS.say(tests=FEWEST_TESTS) if facts.lab_capacity < FEWEST_TESTS else ""


def no_steering(facts: Facts) -> str:
    """Why steering to keep intensive care under its limit does not apply; or else an empty text."""
    if facts.icu_beds < FEWEST_PATIENTS:
        people, beds = say.people(facts.population, 3), say.number(facts.icu_beds)
        gist = Misfit.TOO_FEW_BEDS.say(people=people, beds=beds)
        return Reason(gist, _("Chance decides whether so few fill."))
    if facts.r_now > 1 and not facts.would_fill_intensive_care:
        limit, peak = say.percent(min(facts.icu_limit, 1)), say.percent(facts.peak_prevalence, 1)
        return Reason(
            Misfit.BEDS_NEVER_FILL.say(limit=limit, peak=peak),
            _(
                "This model has no immunity, so it would foresee an overload that is not to be "
                "expected."
            ),
        )
    return no_lockdown(facts) or no_sample(facts)


def no_lockdown(facts: Facts) -> str:
    """Why a model in which a lockdown always works does not apply; or else an empty text."""
    r_eff = lockdown_r(facts)
    return Misfit.LOCKDOWN_FAILS.say(r=say.decimals(r_eff)) if r_eff >= 1 else ""
