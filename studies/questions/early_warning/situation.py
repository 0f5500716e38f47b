"""From a situation to the early-warning formula's parameters."""

from language import _
from studies.outputs import wording as say
from studies.questions.early_warning.answer import STEADY_CONFIDENCE
from studies.questions.early_warning.findings import Caution
from studies.situation import derivation, random_tests
from studies.situation.derivation import Derivation, Reason
from studies.situation.facts import Facts

USES = derivation.POPULATION | derivation.CURRENCY | derivation.SPREAD | derivation.TIMING_OF_LOAD
USES |= {"prevalence", "lab_capacity_per_100k", "fatality", "lockdown_cost_per_head"}
SATURATED = 0.25  # of the susceptible infected at once: well before that, growth slows


def from_situation(facts: Facts) -> Derivation:
    delay, lockdown_r = random_tests.symptomatic_delay_days(facts), random_tests.lockdown_r(facts)
    values = {
        **facts.take("population", "prevalence", "fatality", "currency"),
        "tests_per_day": random_tests.sample_size(facts),
        "r_eff": facts.r_now,
        "confidence": STEADY_CONFIDENCE,
        "generation_days": facts.generation_days,
        "latent_days": facts.pathogen.curve.typical("eclipse_days"),
        "symptomatic_delay_days": delay,
        "daily_infections": say.rounded(facts.daily_infections, 3),
        "lockdown_r": lockdown_r,
        "lockdown_daily_cost": say.rounded(facts["lockdown_cost_per_head"] * facts.population, 4),
    }
    notes = [
        _("New infections a day are those infected now, over the days that a test can see them."),
        _("A strict lockdown is taken to bring R to {r}.", r=say.decimals(lockdown_r)),
        random_tests.SAMPLE_NOTE,
        random_tests.DELAY_NOTE,
    ]
    misfit = random_tests.no_sample(facts) or random_tests.no_lockdown(facts)
    unnoticed = facts.given.prevalence * facts.r_now ** (delay / facts.generation_days)
    if facts.r_now > 1 and unnoticed > SATURATED * facts.susceptible_share:
        misfit = Reason(
            Caution.SATURATED.say(r=say.decimals(facts.r_now), days=say.days(delay, 3)),
            _("The formula assumes growth without end, so its savings do not hold."),
        )
    return Derivation(values, USES, notes, misfit)
