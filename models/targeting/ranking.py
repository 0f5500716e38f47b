"""Picks the people with the highest scores, in time proportional to their number."""

import numpy as np

from models.numerics import kernel
from models.targeting.network import Chances, People


@kernel
def highest(people: People, scores: Chances, count: int) -> tuple[People, float]:
    """The `count` people with the highest scores, in their given order, and the lowest such score.

    Among equals the earlier are taken. There must be at least `count` people, and one at least.
    """
    cutoff = _nth_highest(scores.copy(), count)
    places_for_ties, picked, found = count, np.empty(count + 1, np.int32), 0
    for score in scores:
        places_for_ties -= score > cutoff
    for index in range(len(people)):
        is_tie = scores[index] == cutoff
        picked[found] = people[index]
        found += (scores[index] > cutoff) | (is_tie & (places_for_ties > 0))
        places_for_ties -= is_tie
    return picked[:found], cutoff


@kernel
def _nth_highest(scores: Chances, rank: int) -> float:
    """Hoare's selection, in place. np.partition would add half to the time to compile."""
    low, high, wanted = 0, len(scores) - 1, rank - 1
    while low < high:
        pivot, left, right = scores[wanted], low, high
        while left <= right:
            while scores[left] > pivot:
                left += 1
            while scores[right] < pivot:
                right -= 1
            if left <= right:
                scores[left], scores[right] = scores[right], scores[left]
                left, right = left + 1, right - 1
        low, high = (left if right < wanted else low), (right if wanted < left else high)
    return float(scores[wanted])
