"""What would change the reader's decision, and so stands right under the answer."""

import math

from studies.outputs import wording as say
from studies.questions.planner.budget import Budget, Mix
from studies.questions.planner.options import Options
from studies.shared.cautions import WATCH_INSTEAD

# Each limit in words, and the value that lifts it.
LIFTED = {
    "laboratory capacity": {"lab_capacity": math.inf},
    "participation": {"participation": 1.0},
    "feasible tracing": {"most_tracing": 1.0},
    "bearable distancing": {"most_distancing": 1.0},
}


def cautions(budget: Budget, options: Options) -> list[str]:
    mix = options.recommended.mix
    found = [
        "" if options.cheapest else _binding_limits(budget),
        *budget.model.cautions(mix.measures),
        _unmonitored(budget, mix),
    ]
    return [text for text in found if text]


def _unmonitored(budget: Budget, mix: Mix) -> str:
    """A warning if the mix has too few random tests to see a rise in time."""
    tests_many = mix.measures.testing.swabs + mix.monitoring_tests >= budget.p.population
    if mix.monitoring_tests >= budget.monitoring_needed or tests_many:
        return ""
    need = f"Seeing a rise in time takes {say.people(budget.monitoring_needed)} random tests a day"
    p, cost = budget.p, budget.monitoring_needed * budget.p.test_price
    if budget.monitoring_tests < budget.monitoring_needed:
        bought = f"only {say.people(mix.monitoring_tests)}" if mix.monitoring_tests else "too few"
        return f"{need} in any place, and the laboratories can spare {bought}. {WATCH_INSTEAD}"
    if p.daily_budget - mix.cost >= cost and p.daily_budget >= budget.monitored_from:
        return f"{need}. They would add {say.money(cost, p.currency)}, which your budget can spare."
    return f"{need} in any place, and this plan can spare none. {WATCH_INSTEAD}"


def _binding_limits(budget: Budget) -> str:
    """A warning that names each limit which, lifted alone, would bring the target within reach."""
    binding = [name for name, what_if in LIFTED.items() if budget.cheapest(**what_if)]
    return (
        f"With everything at its limit, R stays at {say.decimals(budget.best(1e300).r_eff)}. "
        f"The target needs more {say.listing(binding, 'or')}."
    )
