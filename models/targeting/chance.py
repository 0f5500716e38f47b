"""Random numbers that are looked up, not drawn in turn.

The number for (key, person, occasion) is the same whenever and in whatever order it is asked for.
That is how all strategies meet the same people, with nothing stored for anyone.
"""

import numpy as np

from models.numerics import kernel


@kernel
def uniform(key: int, person: int | np.int32 | np.uint32, occasion: int | np.int32) -> float:
    """A uniform number on [0, 1), from SplitMix64 at the position of (person, occasion)."""
    position = (np.uint64(person) << np.uint64(32)) + np.uint64(occasion)
    bits = np.uint64(key) + position * np.uint64(0x9E3779B97F4A7C15)
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return float(np.int64((bits ^ (bits >> np.uint64(31))) >> np.uint64(11))) * 2.0**-53


def keys(generator: np.random.Generator, count: int) -> list[int]:
    """Random keys for `uniform`, each of which selects an independent stream."""
    return [int(key) for key in generator.integers(2**63, size=count)]
