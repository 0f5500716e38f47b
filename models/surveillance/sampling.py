"""A day's number of positive tests, from its mean and a standard normal draw."""

import math

from models.numerics import kernel

EXACT_POISSON_BELOW = 60.0


@kernel
def gaussian_count(mean: float, draw: float) -> float:
    """Müller et al. (2020), Appendix A1: a rounded Gaussian that is never negative."""
    return max(0.0, math.floor(mean + math.sqrt(mean) * draw + 0.5))


@kernel
def poisson_count(mean: float, draw: float) -> float:
    """The Poisson quantile of the same draw, so that both kinds of count share their luck."""
    if mean >= EXACT_POISSON_BELOW:
        skew = (draw * draw - 1) / 6
        return max(0.0, math.floor(mean + math.sqrt(mean) * draw + skew + 0.5))
    quantile = 0.5 * math.erfc(-draw / math.sqrt(2))
    count = 0.0
    chance = total = math.exp(-mean)
    while total < quantile and chance > 0:
        count += 1
        chance *= mean / count
        total += chance
    return count
