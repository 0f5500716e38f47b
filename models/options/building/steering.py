"""A plan as the renewal equation takes it, put together from the options' policies."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from models.numerics import Floats
from models.options import isolation, renewal
from models.options.assumptions import Epidemic, Kit, Policy
from models.options.building.assumptions import SitePlan
from models.options.building.community import DAYS_BEFORE
from models.options.effects import effects_of
from models.options.outcomes import WEEK
from models.options.renewal import SCREENING, Steering

KAPPA = {"rapid": 1.0, "laboratory": 0.5}  # the ill are tested every day, or every other day
_effects = lru_cache(maxsize=16)(effects_of)


class Tested(NamedTuple):
    """What a plan does to one infection. The arrays are by run, phase and group."""

    found: Floats
    tests_when_ill: Floats
    days_off: Floats
    days_to_find: tuple[int, int]  # for each group, before any case is known


@lru_cache(maxsize=64)
def steering_for(epidemic: Epidemic, kit: Kit, plan: SitePlan) -> tuple[Steering, Tested]:
    """The plan's standing phase is its routine, and its screening phase follows a case."""
    kappa = KAPPA[kit] * plan.tests_the_ill
    rotas = {0, *plan.rounds, plan.rounds_after_a_case}
    policies = {n: Policy(kappa, interval_days=WEEK / n if n else None, kit=kit) for n in rotas}
    effects = {n: _effects(epidemic, policy) for n, policy in policies.items()}

    def arranged(by_rounds: dict[int, Floats]) -> Floats:
        """From the options' arrays, in whose screening phase all groups are alike."""
        groups = [
            [by_rounds[n][:, SCREENING, ..., 0] for n in phase] for phase in plan.rounds_by_phase
        ]
        return np.stack([np.stack(phase, axis=-1) for phase in groups], axis=1)

    burden = arranged({n: one.steering.burden for n, one in effects.items()})
    steering = effects[0].steering._replace(
        spread=arranged({n: one.steering.spread for n, one in effects.items()}),
        burden=burden,
        last_day=np.iinfo(int).max,
        screens=plan.rounds_after_a_case > 0,
    )
    people, staff = (_days_to_find(epidemic, policies[n]) for n in plan.rounds)
    return steering, Tested(
        arranged({n: one.found for n, one in effects.items()}),
        burden[:, :, renewal.TESTS_OF_THE_ILL],
        arranged({n: one.days_off for n, one in effects.items()}),
        (people, staff),
    )


def _days_to_find(epidemic: Epidemic, policy: Policy) -> int:
    """The day of an infection by which half of those who are ever isolated are."""
    pathogen, practice = epidemic.disease.pathogen, epidemic.practice
    test = isolation.detection(pathogen, practice, policy.kit)
    ill = isolation.by_symptoms(pathogen.curve, test, KAPPA[policy.kit]).spread
    screened = isolation.by_screening(pathogen.curve, test, policy.interval_days).spread
    isolated = 1 - (1 - pathogen.symptomatic_share * ill) * (1 - screened)
    stages = isolation.stages_by_day(pathogen, practice, epidemic.disease.generation_sd_days)
    days = stages[(isolated >= isolated.max() / 2).argmax()]
    return min(round(days @ np.arange(1, len(days) + 1)), DAYS_BEFORE)
