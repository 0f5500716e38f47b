"""What is really so in one outbreak, which no strategy can see, and the counts that come of it."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from models.targeting.network import Counts
from models.targeting.records import Days


class Fate(NamedTuple):
    """The keys to a trial's streams of random numbers, which all its strategies share.

    They decide the course of disease, who is exposed, who obeys an order, and test errors.
    """

    course: int
    exposure: int
    obedience: int
    test: int


class Truth(NamedTuple):
    """The true state of each person, which no strategy can see."""

    fate: Fate
    infected_on: Days
    home_until: Days  # as `ordered_until`, or 0 if the latest order is ignored
    orders_received: NDArray[np.int32]
    is_found: NDArray[np.bool_]  # whether the person was confirmed while really infected


class Daily(NamedTuple):
    """Each day's new infections, net change of people in quarantine, and tests taken."""

    infections: Counts
    quarantine_change: Counts
    tests: Counts
