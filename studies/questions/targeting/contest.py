"""Which strategy leaves the fewest infected, and whether that is beyond chance."""

from collections.abc import Iterable
from typing import NamedTuple, Self

import numpy as np

from models.targeting.network import Counts
from models.targeting.strategies import Strategy
from studies.questions.targeting.tally import MeanOverTrials, Tally, estimate

SMALLEST_DIFFERENCE = 0.01  # a smaller relative gap in infections is not worth a recommendation
WORTHWHILE_GAIN = 0.05  # of infections: less does not repay the work of ranking people


class Contest(NamedTuple):
    infected: Counts  # in all, by trial and strategy

    @classmethod
    def of(cls, tally: Tally) -> Self:
        return cls(tally.outcome("total_infected"))

    def best_of(self, strategies: Iterable[int]) -> int:
        return min(strategies, key=lambda strategy: self.infected[:, strategy].sum())

    @property
    def active(self) -> int:
        """The best of the strategies that rank people."""
        return self.best_of(range(Strategy.ACTIVE_1, self.infected.shape[1]))

    @property
    def rival(self) -> int:
        """The better of the simpler ways to test."""
        return self.best_of([Strategy.CONTACTS, Strategy.RANDOM])

    @property
    def finalists(self) -> tuple[int, int]:
        """The best ranking and its rival, the one with fewer infections first."""
        pair = self.active, self.rival
        return pair if self.best_of(pair) == self.active else pair[::-1]

    @property
    def baseline(self) -> int:
        """The best simpler way: the rival, unless not testing at all is as good."""
        return self.best_of([Strategy.SYMPTOMS, self.rival])

    @property
    def ranking_pays(self) -> bool:
        return self.beats(self.active, self.baseline) and bool(self.gain.mean >= WORTHWHILE_GAIN)

    @property
    def gain(self) -> MeanOverTrials:
        """The share of infections that ranking saves, against the best simpler way."""
        simpler = self.infected[:, self.baseline]
        saved = estimate(simpler - self.infected[:, self.active])
        return MeanOverTrials(saved.mean / simpler.mean(), saved.margin / simpler.mean())

    def beats(self, one: int, other: int) -> bool:
        """Whether `one` leaves notably fewer infected than `other`, beyond chance.

        They are compared trial by trial, since the strategies share each trial's random numbers.
        """
        gap = estimate(self.infected[:, other] - self.infected[:, one])
        smallest = SMALLEST_DIFFERENCE * self.infected[:, other].mean()
        return bool(gap.mean > np.maximum(gap.margin, smallest))
