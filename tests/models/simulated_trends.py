"""Simulated testing programmes whose true growth is known."""

import numpy as np

from models.surveillance.trend import fit_counts

SCATTERS = {
    "chance": lambda random, mean: random.poisson(mean),
    "clusters": lambda random, mean: random.negative_binomial(mean / 2, 1 / 3),
    "swings": lambda random, mean: random.poisson(mean * random.gamma(10, 0.1, len(mean))),
}


def coverage(scatter):
    random, days, covered = np.random.default_rng(2), np.arange(21.0), []
    for _ in range(1500):
        rate = random.uniform(-0.1, 0.1)
        tests = 15_000 * random.lognormal(0, 0.5, 21) * np.where(days % 7 > 4, 0.3, 1)
        found = SCATTERS[scatter](random, tests * 0.0007 * np.exp(rate * (days - 10)))
        low, high = fit_counts(days, found.astype(float), tests).interval()
        covered.append(low < rate < high)
    return np.mean(covered)
