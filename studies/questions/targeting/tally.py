"""The runs so far, in whole numbers, so that the result cannot depend on how they were batched."""

import hashlib
from dataclasses import dataclass
from typing import Annotated, Any, NamedTuple, Self

import numpy as np
from pydantic import BaseModel, Field
from scipy.special import stdtrit

from language import _
from models.numerics import Floats
from models.targeting.network import Counts
from models.targeting.trial import Trial
from studies.inputs.parameters import InputError
from studies.questions.targeting.labels import OUTCOME_TITLES
from studies.questions.targeting.parameters import TargetingParameters
from studies.questions.targeting.plan import Levers, PlannedTrial, plan

CURVES = ("infected", "total_infected", "in_quarantine")
OUTCOMES = (*OUTCOME_TITLES, "tests_on_offer")  # in the order of `Tally.add`

# The state passes through the browser, whose numbers are exact only up to 2⁵³.
WholeNumbers = list[Annotated[int, Field(strict=True, ge=0, le=2**53)]]


class MeanOverTrials(NamedTuple):
    """A mean over trials, and half the width of its 95% interval, which one trial leaves NaN."""

    mean: Floats
    margin: Floats

    @property
    def low(self) -> Floats:
        return np.maximum(self.mean - self.margin, 0)

    @property
    def high(self) -> Floats:
        return self.mean + self.margin


def estimate(by_trial: Counts) -> MeanOverTrials:
    """The mean and its 95% margin over the first axis, which holds the trials."""
    return _estimate(len(by_trial), by_trial.mean(axis=0), by_trial.var(axis=0))


class _State(BaseModel):
    scenario: str
    outcomes: WholeNumbers
    moments: WholeNumbers
    largest: WholeNumbers  # as the rise from day to day, which is mostly 0 and packs well


@dataclass
class Tally:
    """The planned runs of a scenario, and the results of those that are finished."""

    p: TargetingParameters
    runs: list[PlannedTrial]
    outcomes: list[Counts]  # for each finished run, an array of OUTCOMES by strategies
    # Sums and sums of squares over the user's own trials, by curve, strategy and day.
    moments: Counts
    # Each day's highest totals infected, in falling order: as many as `upper_curve` needs.
    largest: Counts

    @classmethod
    def empty(cls, p: TargetingParameters) -> Self:
        by_day = len(p.strategies), p.days + 1
        moments = np.zeros((2, len(CURVES), *by_day), np.int64)
        return cls(p, plan(p), [], moments, np.zeros((p.trial_count // 10 + 1, *by_day), np.int64))

    @classmethod
    def from_state(cls, p: TargetingParameters, state: Any) -> Self:
        """Restore a tally from its `state`, or raise InputError if that is not this scenario's."""
        tally = cls.empty(p)
        fault = InputError(state=_("These results belong to another scenario. Reload the page."))
        try:
            given = _State.model_validate(state)
            by_run = -1, len(OUTCOMES), len(p.strategies)
            tally.outcomes = list(np.reshape(given.outcomes, by_run))
            tally.moments = np.reshape(given.moments, tally.moments.shape)
            tally.largest = np.reshape(given.largest, tally.largest.shape).cumsum(axis=-1)
        except ValueError:
            raise fault from None
        if given.scenario != _fingerprint(p) or tally.done > len(tally.runs):
            raise fault
        return tally

    def state(self) -> dict[str, Any]:
        """The results so far as JSON data, which the browser hands back with its next request."""
        return {
            "scenario": _fingerprint(self.p),
            "outcomes": np.ravel(self.outcomes).tolist(),
            "moments": self.moments.ravel().tolist(),
            "largest": np.diff(self.largest, prepend=0).ravel().tolist(),
        }

    @property
    def done(self) -> int:
        return len(self.outcomes)

    @property
    def waiting(self) -> list[PlannedTrial]:
        return self.runs[self.done :]

    @property
    def trials(self) -> int:
        """The number of finished trials of the user's own setting."""
        return min(self.done, self.p.trial_count)

    def add(self, trial: Trial) -> None:
        """Record the result of the first waiting run."""
        if self.done < self.p.trial_count:
            curves = np.array([getattr(trial, name) for name in CURVES])
            self.moments += [curves, curves**2]
            self.largest = np.sort([*self.largest, trial.total_infected], axis=0)[:0:-1]
        days_of_testing = ((trial.infected > 0) | (self.p.imports_per_day > 0)).sum(axis=1)
        outcomes = [
            trial.total_infected[:, -1],
            trial.infected.max(axis=1),
            trial.in_quarantine.sum(axis=1),
            (100 * trial.in_quarantine > self.p.people).sum(axis=1),
            trial.in_quarantine.max(axis=1),
            trial.tests.sum(axis=1),
            self.waiting[0].levers.tests_per_day * days_of_testing,
        ]
        self.outcomes.append(np.array(outcomes))

    def outcome(self, name: str, levers: Levers | None = None) -> Counts:
        """One of OUTCOMES by trial and strategy, for the user's setting or another planned one."""
        levers, row = levers or Levers.of(self.p), OUTCOMES.index(name)
        finished = zip(self.runs, self.outcomes, strict=False)
        return np.array([outcomes[row] for run, outcomes in finished if run.levers == levers])

    def curve(self, name: str) -> MeanOverTrials:
        """The mean of one of CURVES over the user's trials, by strategy and day."""
        mean, mean_square = self.moments[:, CURVES.index(name)] / self.trials
        return _estimate(self.trials, mean, np.maximum(mean_square - mean**2, 0))

    def upper_curve(self) -> Counts:
        """The total infected that nine outbreaks in ten do not exceed, by strategy and day."""
        return np.asarray(self.largest[self.trials // 10])

    def mean(self, name: str) -> Floats:
        """The mean of one of OUTCOMES over the user's trials, for each strategy."""
        return np.asarray(self.outcome(name).mean(axis=0))

    def peak_at_home(self, strategy: int) -> float:
        """The most in quarantine at once, as a share of everyone."""
        return float(self.mean("peak_in_quarantine")[strategy] / self.p.people)


def _estimate(trials: int, mean: Floats, variance: Floats) -> MeanOverTrials:
    """The mean with the margin of its 95% Student's t interval."""
    if trials == 1:
        return MeanOverTrials(mean, np.full_like(mean, np.nan))
    return MeanOverTrials(mean, stdtrit(trials - 1, 0.975) * np.sqrt(variance / (trials - 1)))


def _fingerprint(p: TargetingParameters) -> str:
    return hashlib.sha256(p.model_dump_json().encode()).hexdigest()[:16]
