"""Which strategy leaves the fewest infected, and whether that is beyond chance."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from models.targeting.network import Counts
from models.targeting.strategies import Strategy
from studies.targeting.tally import estimate

SMALLEST_DIFFERENCE = 0.01  # a smaller relative gap in infections is not worth a recommendation


class Contest(NamedTuple):
    infected: Counts  # in all, by trial and strategy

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
    def simplest_best(self) -> int:
        """The rival, unless not testing at all is as good."""
        return self.best_of([Strategy.SYMPTOMS, self.rival])

    @property
    def ranking_pays(self) -> bool:
        return self.beats(self.active, self.simplest_best)

    def beats(self, one: int, other: int) -> bool:
        """Whether `one` leaves notably fewer infected than `other`, beyond chance.

        They are compared trial by trial, since the strategies share each trial's random numbers.
        """
        gap = estimate(self.infected[:, other] - self.infected[:, one])
        smallest = SMALLEST_DIFFERENCE * self.infected[:, other].mean()
        return bool(gap.mean > np.maximum(gap.margin, smallest))
