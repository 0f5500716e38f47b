"""What would change the reader's decision, and so stands right under the answer."""

import math

from language import _, listing, sentences
from studies.outputs import wording as say
from studies.questions.planner.budget import BOUNDLESS_FUNDS, Budget, MeasuresWithMonitoring
from studies.questions.planner.findings import Caution, RandomTests
from studies.questions.planner.options import Options
from studies.shared.cautions import WATCH_INSTEAD

# Each limit in words, and the value that lifts it.
LIFTED = {
    _("laboratory capacity"): {"lab_capacity": math.inf},
    _("participation"): {"participation": 1.0},
    _("feasible tracing"): {"most_tracing": 1.0},
    _("bearable distancing"): {"most_distancing": 1.0},
}


def cautions(budget: Budget, options: Options) -> list[str]:
    mix = options.recommended.mix
    found = [
        "" if options.cheapest else _binding_limits(budget),
        *budget.model.cautions(mix.measures),
        _unmonitored(budget, mix),
    ]
    return [text for text in found if text]


def _unmonitored(budget: Budget, mix: MeasuresWithMonitoring) -> str:
    """A warning if the mix has too few random tests to see a rise in time."""
    tests_many = mix.measures.testing.swabs + mix.monitoring_tests >= budget.p.population
    if mix.monitoring_tests >= budget.monitoring_needed or tests_many:
        return ""
    p, needed = budget.p, budget.monitoring_needed
    cost = needed * p.test_price
    slots = {"needed": say.people(needed), "spared": say.people(mix.monitoring_tests)}
    if budget.monitoring_tests < needed:
        lack = RandomTests.FEW_SPARED if mix.monitoring_tests else RandomTests.NO_CAPACITY
        return sentences(lack.say(**slots), WATCH_INSTEAD)
    if p.daily_budget - mix.cost >= cost and p.daily_budget >= budget.monitored_from:
        return RandomTests.AFFORDABLE.say(**slots, cost=say.money(cost, p.currency))
    return sentences(RandomTests.NO_MONEY.say(**slots), WATCH_INSTEAD)


def _binding_limits(budget: Budget) -> str:
    """A warning that names each limit which, lifted alone, would bring the target within reach."""
    binding = [name for name, what_if in LIFTED.items() if budget.cheapest(**what_if)]
    lowest = say.decimals(budget.best(BOUNDLESS_FUNDS).r_eff)
    return Caution.AT_THE_LIMITS.say(r=lowest, limits=listing(binding, "or"))
