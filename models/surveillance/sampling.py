"""A day's number of positive tests, from its mean and a standard normal draw."""

import math

from models.numerics import kernel

EXACT_POISSON_BELOW = 12.0  # above it, the Cornish-Fisher series is right to one draw in 200


@kernel
def gaussian_count(mean: float, draw: float) -> float:
    """Müller et al. (2020), Appendix A1: a rounded Gaussian that is never negative."""
    return max(0.0, math.floor(mean + math.sqrt(mean) * draw + 0.5))


@kernel
def poisson_count(mean: float, draw: float) -> float:
    """The Poisson quantile of the same draw, so that both kinds of count share their luck."""
    if mean >= EXACT_POISSON_BELOW:
        spread = math.sqrt(mean)
        correction = (draw**2 + 2) / 6 - draw * (draw**2 + 2) / (72 * spread)
        return max(0.0, math.floor(mean + spread * draw + correction))
    quantile = 0.5 * math.erfc(-draw / math.sqrt(2))
    count = 0.0
    chance = total = math.exp(-mean)
    while total < quantile and chance > 0:
        count += 1
        chance *= mean / count
        total += chance
    return count
