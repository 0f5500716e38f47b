"""The R_eff that a plan may turn out to give, and the cheapest plan that holds in spite of that."""

from typing import NamedTuple

import numpy as np

from models.numerics import Floats
from models.remembering import remembered
from models.screening.infections import implied_generation_days, sobol_points
from models.screening.logistics import Method, regimen_of
from models.screening.planning import (
    Effect,
    PathogenAndAssays,
    PlanningProblem,
    ScreeningPlan,
    all_traced,
    front_of,
    plan_at,
)
from models.screening.transmission import Infected, caught_by_tests, left_by_tracing

# How many values are tried of R₀, of participation and of the infectious load; and how many
# combinations of the pace, the detection limit and failures.
R0_VALUES, PARTICIPATION_VALUES, LOAD_VALUES, COMBINATIONS = 25, 7, 5, 16
MOST_TRIES = 8


class Doubt(NamedTuple):
    """How far each may be off, either way. They vary evenly and independently."""

    r0: float  # as a share of its value
    participation: float
    failure_rate: float
    infectious_load: float  # log₁₀ copies a ml
    detection_limit: float  # log₁₀ copies a ml
    pace: float  # of the whole curve, as a share of its length; widened to the observed pace


def possible_r_eff(problem: PlanningProblem, plan: ScreeningPlan, doubt: Doubt) -> Floats:
    """Equally likely values, in no order."""
    tests = (plan.rota.method, plan.rota.interval_days) if plan.rota else None
    of_the_curves = doubt._replace(r0=0, participation=0)
    effect = _possible_effect(problem.means, tests, of_the_curves)
    willing = problem.scope.participation
    turnout = within(willing, doubt.participation, midpoints(PARTICIPATION_VALUES))
    tested_share = plan.tested_share * turnout[:, None, None] / (willing or 1)
    left = effect.left(
        tested_share, plan.tracing_success * problem.means.pathogen.symptomatic_share
    )
    r_unchecked = problem.r_unchecked * (1 + doubt.r0 * (2 * midpoints(R0_VALUES) - 1))
    return np.outer(r_unchecked * (1 - plan.distancing), left).ravel()


def cheapest_reliable(
    problem: PlanningProblem, target: float, doubt: Doubt, chance: float
) -> ScreeningPlan | None:
    """The cheapest plan found that meets `target` with this chance. None if none is found.

    The kinds of test differ in how much is in doubt, so each is searched alone. Each try aims as
    far under the target as the last mix may miss, until a mix comes up again.
    """
    tried: dict[tuple[str, int], tuple[ScreeningPlan, float, float]] = {}
    for kind in problem.scope.kinds:
        front = front_of(problem.means, problem.scope._replace(kinds=(kind,)))
        r_eff, aim = problem.r_unchecked * front.left, target
        for _ in range(MOST_TRIES):
            chosen = problem.distancing.cheapest_for_target(front.cost, r_eff, aim)
            index = chosen[0] if chosen else len(r_eff) - 1
            if (kind, index) in tried:
                break
            plan = plan_at(problem, front, index, 0.0)
            outcomes = possible_r_eff(problem, plan, doubt)
            # The margin keeps rounding from lifting the outcome at the quantile over the target.
            at_worst = (1 + 1e-9) * float(np.quantile(outcomes, chance, method="higher"))
            tried[kind, index] = plan, float(front.cost[index]), at_worst
            aim = 0.999 * target * plan.r_eff / at_worst if plan.r_eff and at_worst else target
    plans, costs, bounds = zip(*tried.values(), strict=True)
    chosen = problem.distancing.cheapest_for_target(np.array(costs), np.array(bounds), target)
    if chosen is None:
        return None
    best: ScreeningPlan = plans[chosen[0]]
    return best._replace(distancing=chosen[1], r_eff=(1 - chosen[1]) * best.r_eff)


@remembered
def _possible_effect(
    means: PathogenAndAssays, tests: tuple[Method, float] | None, doubt: Doubt
) -> Effect:
    """With a row for each infectious load, and a column for each combination of the others."""
    usual = all_traced(means)
    lowest = max(usual.curve.infectious_load - doubt.infectious_load, usual.curve.floor)
    highest = min(
        usual.curve.infectious_load + doubt.infectious_load, usual.curve.typical("peak_load")
    )
    loads = lowest + (highest - lowest) * midpoints(LOAD_VALUES)
    traced = [
        usual._replace(curve=usual.curve._replace(infectious_load=load)) for load in loads.tolist()
    ]
    stopped = np.array([[1 - left_by_tracing(infected)] for infected in traced])
    if tests is None:
        return Effect(stopped, 0.0, 0.0)
    regimen = regimen_of(tests[0], means.conduct, tests[1])
    for_pace, for_limit, for_failures = sobol_points(COMBINATIONS, 3)
    observed = means.pathogen.generation_days / implied_generation_days(usual.curve)
    ends = [1 - doubt.pace, 1 + doubt.pace, observed] if doubt.pace else [1.0]
    regimen = regimen.for_curve_length(min(ends) + np.ptp(ends) * for_pace)._replace(
        detection_limit=regimen.detection_limit + doubt.detection_limit * (2 * for_limit - 1),
        failure_rate=within(float(regimen.failure_rate), doubt.failure_rate, for_failures),
    )
    return Effect(
        stopped,
        np.array([caught_by_tests(Infected(one.curve), regimen).spread for one in traced]),
        np.array([caught_by_tests(one, regimen).spread for one in traced]),
    )


def midpoints(count: int) -> Floats:
    """An even grid over (0, 1)."""
    return (np.arange(count) + 0.5) / count


def within(share: float, doubt: float, positions: Floats) -> Floats:
    """Places in the range within `doubt` of a share, which is kept between 0 and 1."""
    low, high = max(0, share - doubt), min(1, share + doubt)
    return np.asarray(low + (high - low) * positions)
