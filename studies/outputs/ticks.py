"""Round numbers for axes, contours and sliders."""

import math
from functools import lru_cache

from studies.outputs.wording import rounded

LOG_STOPS = (1, 1.2, 1.5, 1.7, 2, 2.5, 3, 3.5, 4, 4.5, 5, 5.5, 6, 7, 8, 9)


def round_step(at_least: float) -> float:
    """The smallest of 1, 2, 5, 10, 20 and so on, at any scale, that is at least this large."""
    decade = 10.0 ** math.floor(math.log10(at_least))
    return next(m * decade for m in (1, 2, 5, 10) if m * decade >= at_least * (1 - 1e-9))


def log_steps(low: float, high: float, leading: tuple[float, ...]) -> list[float]:
    """The numbers from `low` to `high` that are one of `leading` times a power of ten."""
    powers = range(math.floor(math.log10(low)), math.floor(math.log10(high)) + 1)
    return [step for power in powers for step in _decade(power, leading) if low <= step <= high]


@lru_cache(maxsize=512)
def _decade(power: int, leading: tuple[float, ...]) -> list[float]:
    return [rounded(digits * 10.0**power, 6) for digits in leading]


def log_ticks(low: float, high: float, most: int = 7) -> list[float]:
    """At most so many round ticks for a logarithmic axis."""
    for leading in (LOG_STOPS, (1, 1.5, 2, 3, 5, 7), (1, 2, 3, 5, 7), (1, 2, 5), (1, 3)):
        if len(ticks := log_steps(low, high, leading)) <= most:
            return ticks
    ticks = log_steps(low, high, (1,))
    return ticks[:: math.ceil(len(ticks) / most)]
