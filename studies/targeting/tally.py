"""The runs so far, in whole numbers, so that the result cannot depend on how they were batched."""

import hashlib
from dataclasses import dataclass
from typing import Annotated, Any, NamedTuple, Self

import numpy as np
from pydantic import BaseModel, Field
from scipy.special import stdtrit

from models.numerics import Floats
from models.targeting.network import Counts
from models.targeting.setting import Setting
from models.targeting.strategies import Strategy
from models.targeting.trial import Trial
from studies.core.parameters import InputError
from studies.targeting.parameters import TargetingParameters
from studies.targeting.plan import Run, plan

CURVES = ("infected", "total_infected", "in_quarantine")
OUTCOMES = ("total_infected", "peak_infected", "quarantine_days", "days_over_1_percent", "tests")

# The browser holds larger ones only roughly.
WholeNumbers = list[Annotated[int, Field(strict=True, ge=0, le=2**53)]]


class Estimate(NamedTuple):
    """A mean over trials, and half the width of its 95% interval, which one trial leaves NaN."""

    mean: Floats
    margin: Floats

    @property
    def low(self) -> Floats:
        return np.maximum(self.mean - self.margin, 0)

    @property
    def high(self) -> Floats:
        return self.mean + self.margin


def estimate(by_trial: Counts) -> Estimate:
    return _estimate(len(by_trial), by_trial.mean(axis=0), by_trial.var(axis=0))


class _State(BaseModel):
    scenario: str
    outcomes: WholeNumbers
    moments: WholeNumbers


@dataclass
class Tally:
    p: TargetingParameters
    runs: list[Run]
    outcomes: list[Counts]  # of each finished run: outcomes by strategies
    moments: Counts  # of the user's setting: sums and sums of squares by curve, strategy and day

    @classmethod
    def empty(cls, p: TargetingParameters) -> Self:
        return cls(p, plan(p), [], np.zeros((2, len(CURVES), len(Strategy), p.days + 1), np.int64))

    @classmethod
    def from_state(cls, p: TargetingParameters, state: Any) -> Self:
        tally = cls.empty(p)
        fault = InputError(state="These results belong to another scenario. Reload the page.")
        try:
            given = _State.model_validate(state)
            tally.outcomes = list(np.reshape(given.outcomes, (-1, len(OUTCOMES), len(Strategy))))
            tally.moments = np.reshape(given.moments, tally.moments.shape)
        except ValueError:
            raise fault from None
        if given.scenario != _fingerprint(p) or tally.done > len(tally.runs):
            raise fault
        return tally

    def state(self) -> dict[str, Any]:
        outcomes, moments = np.ravel(self.outcomes).tolist(), self.moments.ravel().tolist()
        return {"scenario": _fingerprint(self.p), "outcomes": outcomes, "moments": moments}

    @property
    def done(self) -> int:
        return len(self.outcomes)

    @property
    def waiting(self) -> list[Run]:
        return self.runs[self.done :]

    @property
    def trials(self) -> int:
        """Finished, of the user's own setting."""
        return min(self.done, self.p.trial_count)

    def add(self, trial: Trial) -> None:
        """The result of the first waiting run."""
        if self.done < self.p.trial_count:
            curves = np.array([getattr(trial, name) for name in CURVES])
            self.moments += [curves, curves**2]
        outcomes = [
            trial.total_infected[:, -1],
            trial.infected.max(axis=1),
            trial.in_quarantine.sum(axis=1),
            (100 * trial.in_quarantine > self.p.people).sum(axis=1),
            trial.tests.sum(axis=1),
        ]
        self.outcomes.append(np.array(outcomes))

    def outcome(self, name: str, setting: Setting | None = None) -> Counts:
        """Trials by strategies, for the user's setting or another one of the plan."""
        setting, row = setting or self.p.setting, OUTCOMES.index(name)
        finished = zip(self.runs, self.outcomes, strict=False)
        return np.array([outcomes[row] for run, outcomes in finished if run.setting == setting])

    def curve(self, name: str) -> Estimate:
        """Strategies by days."""
        mean, mean_square = self.moments[:, CURVES.index(name)] / self.trials
        return _estimate(self.trials, mean, np.maximum(mean_square - mean**2, 0))


def _estimate(trials: int, mean: Floats, variance: Floats) -> Estimate:
    """Student's t interval."""
    if trials == 1:
        return Estimate(mean, np.full_like(mean, np.nan))
    return Estimate(mean, stdtrit(trials - 1, 0.975) * np.sqrt(variance / (trials - 1)))


def _fingerprint(p: TargetingParameters) -> str:
    return hashlib.sha256(p.model_dump_json().encode()).hexdigest()[:16]
