"""K from regional counts: a growth rate for each region, and one coupling for a given pattern."""

from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq, minimize_scalar

from models.numerics import Floats
from models.stopping import stop_if_asked
from models.surveillance.regions.weekly_model import Fit, Observations, WeeklyModel, first_guess

USUAL_COUPLING, STRONGEST_COUPLING = 0.01, 0.2
COUPLING_PRECISION = 1e-4
CHI_SQUARED_95 = 3.84
IDENTIFIED_WITHIN = 4  # the coupling is identified if its interval's ends are within this factor
SAMPLES, SAMPLED_COUPLINGS = 400, 5


class Estimate(NamedTuple):
    """The fitted growth rates per day, by region, and the coupling. Intervals are 95%."""

    growth: Floats
    growth_error: Floats
    last_level: Floats  # each region's fitted count per unit of exposure on the last day
    coupling: float  # if not identified, the value in its interval nearest to the usual one
    coupling_interval: tuple[float, float]
    is_identified: bool
    largest_growth_interval: tuple[float, float]
    hot_spot_chance: Floats  # each region's chance of being the hot spot


class Profile:
    """The profile likelihood of the coupling: the best fit at each value of it.

    Each fit starts from that of the nearest coupling already tried.
    """

    def __init__(self, data: Observations, dispersion: float, start: Floats) -> None:
        self.data, self.dispersion = data, dispersion
        self.fits = {0.0: WeeklyModel(data, 0.0, dispersion).fit(start)}
        minimize_scalar(
            lambda coupling: self.at(coupling).misfit,
            bounds=(0, STRONGEST_COUPLING),
            options={"xatol": COUPLING_PRECISION},
        )
        self.best = float(min(self.fits, key=lambda coupling: self.fits[coupling].misfit))

    def at(self, coupling: float) -> Fit:
        if coupling not in self.fits:
            start = self.fits[min(self.fits, key=lambda known: abs(known - coupling))].values
            self.fits[coupling] = WeeklyModel(self.data, coupling, self.dispersion).fit(start)
        return self.fits[coupling]

    def excess(self, coupling: float) -> float:
        """How much larger the misfit is at this coupling than at the best one."""
        return self.at(coupling).misfit - self.at(self.best).misfit

    def interval(self) -> tuple[float, float]:
        """The coupling's 95% interval, by the likelihood ratio."""

        def outside(coupling: float) -> float:
            return self.excess(coupling) - CHI_SQUARED_95

        def end(bound: float) -> float:
            if outside(bound) <= 0:
                return bound
            return float(brentq(outside, self.best, bound, xtol=COUPLING_PRECISION))

        return end(0.0), end(STRONGEST_COUPLING)


def estimate(data: Observations) -> Estimate:
    """Fit the growth rates and the coupling to weekly counts.

    The fit is quasi-Poisson: intervals widen with the scatter that the best fit leaves.
    """
    regions = len(data.shares)
    profile = Profile(data, 1.0, first_guess(data))
    poisson = profile.at(profile.best)
    freedom = WeeklyModel(data, 0.0, 1.0).is_seen.sum() - len(poisson.values) - 1
    if poisson.pearson > freedom > 0:
        profile = Profile(data, poisson.pearson / freedom, profile.at(0.0).values)

    low, high = profile.interval()
    is_identified = high < min(IDENTIFIED_WITHIN * low, STRONGEST_COUPLING)
    coupling = profile.best if is_identified else min(max(USUAL_COUPLING, low), high)
    fit = profile.at(coupling)
    growth, largest, hot_spots = _sample(profile, np.linspace(low, high, SAMPLED_COUPLINGS))
    # The largest of noisy rates errs upwards, once in the fit and again in the samples.
    fitted, _ = _leading(data, coupling, fit.values[:regions])
    bias = max(0.0, float(np.median(largest)) - fitted)
    lowest, highest = np.quantile(largest, [0.025, 0.975]) - [2 * bias, 0]
    return Estimate(
        growth=fit.values[:regions],
        growth_error=np.sqrt(np.mean((growth - fit.values[:regions]) ** 2, axis=0)),
        last_level=fit.last_level,
        coupling=coupling,
        coupling_interval=(low, high),
        is_identified=is_identified,
        largest_growth_interval=(lowest, highest),
        hot_spot_chance=np.bincount(hot_spots, minlength=regions) / SAMPLES,
    )


def _sample(profile: Profile, couplings: Floats) -> tuple[Floats, Floats, list[int]]:
    """Growth rates, eigenvalues and hot spots of matrices drawn by how well they fit."""
    random, regions = np.random.default_rng(0), len(profile.data.shares)
    likelihood = np.exp([-profile.excess(coupling) / 2 for coupling in couplings])
    growth, modes = [], []
    shares = random.multinomial(SAMPLES, likelihood / likelihood.sum())
    for coupling, count in zip(couplings, shares, strict=True):
        fit = profile.at(coupling)
        covariance = np.linalg.inv(fit.information)[:regions, :regions]
        drawn = random.multivariate_normal(
            fit.values[:regions], covariance, count, check_valid="ignore"
        )
        growth += list(drawn)
        modes += [_leading(profile.data, coupling, rates) for rates in drawn]
    return np.array(growth), np.array([rate for rate, _ in modes]), [spot for _, spot in modes]


def _leading(data: Observations, coupling: float, growth: Floats) -> tuple[float, int]:
    """K's largest eigenvalue (Eq. 33), and the index of the hot spot.

    With two-way travel, K scaled by √population is symmetric.
    """
    stop_if_asked()
    root = np.sqrt(data.shares)
    symmetric = coupling * data.unit_mixing * root / root[:, None] + np.diag(growth)
    values, vectors = np.linalg.eigh(symmetric)
    return float(values[-1]), int(np.argmax(np.abs(vectors[:, -1]) / root))
