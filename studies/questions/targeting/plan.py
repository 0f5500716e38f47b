"""The runs that answer a scenario, in a fixed order, and how one of them is carried out."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple, Self

from models.targeting.setting import TrialSetting
from models.targeting.trial import Trial, run_trial
from studies.questions.targeting.parameters import TargetingParameters
from studies.questions.targeting.world import World, world_of

SHARES_TESTED = (0.001, 0.003, 0.01, 0.03)  # the sweep's tests a day, as shares of all people
SUCCESSES = (0.7, 0.8, 0.9, 1.0)  # the sweep's values of quarantine success
KNOWN_SHARES = (0.0, 0.25, 0.5, 0.75, 1.0)
TRIALS_PER_SWEEP_TRIAL, MOST_SWEEP_TRIALS = 5, 20


class Levers(NamedTuple):
    """The parameters in which a scenario's runs differ."""

    tests_per_day: int
    quarantine_success: float
    known_contact_share: float

    @classmethod
    def of(cls, p: TargetingParameters) -> Self:
        return cls(p.setting.tests_per_day, p.setting.quarantine_success, p.known_contact_share)


class PlannedTrial(NamedTuple):
    levers: Levers
    trial: int


def plan(p: TargetingParameters) -> list[PlannedTrial]:
    """All the runs of a scenario, in order.

    The user's setting comes first, since the headline rests on it; then the sweeps, trial by trial.
    """
    own = Levers.of(p)
    runs = [PlannedTrial(own, trial) for trial in range(p.trial_count)]
    for names in (["known_contact_share"], ["tests_per_day", "quarantine_success"]):
        others = [levers for name in names for levers in sweep(p, name) if levers != own]
        trials = range(sweep_trials(p, names[0]))
        runs += [PlannedTrial(levers, trial) for trial in trials for levers in others]
    return runs


def sweep(p: TargetingParameters, name: str) -> list[Levers]:
    """The user's setting among others that differ from it in one parameter."""
    grids: dict[str, Sequence[Any]] = {
        "tests_per_day": [math.ceil(share * p.people) for share in SHARES_TESTED],
        "quarantine_success": SUCCESSES,
        "known_contact_share": KNOWN_SHARES if p.asks_about_missed_contacts else (),
    }
    own = Levers.of(p)
    return [own._replace(**{name: value}) for value in sorted({*grids[name], getattr(own, name)})]


def sweep_trials(p: TargetingParameters, name: str) -> int:
    """The number of trials at each point of a sweep."""
    if name == "known_contact_share":  # a verdict rests on it, which must agree with the headline
        return p.trial_count
    return min(math.ceil(p.trial_count / TRIALS_PER_SWEEP_TRIAL), MOST_SWEEP_TRIALS)


def runner(
    p: TargetingParameters, strategies: Sequence[int] | None = None
) -> Callable[[PlannedTrial], Trial]:
    """A function that carries out one planned trial. It is small enough to send to a cluster."""
    return partial(_run, world_of(p), p.setting, p.seed, strategies or p.strategies)


def _run(
    world: World, setting: TrialSetting, seed: int, strategies: Sequence[int], run: PlannedTrial
) -> Trial:
    tests, success, known_share = run.levers
    known, conditions = world.built(known_share, seed)
    setting = setting._replace(tests_per_day=tests, quarantine_success=success)
    return run_trial(known, setting, seed, run.trial, strategies, conditions=conditions)
