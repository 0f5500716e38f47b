"""What K does when nobody acts: its largest eigenvalue, and where the infections gather."""

from typing import NamedTuple

import numpy as np
from scipy.linalg import expm

from models.numerics import Floats, kernel
from models.remembering import remembered
from models.surveillance.regions.country import Country

SQUARINGS = 24  # squaring the daily step so often gives 2²⁴ days, which stand for the long run


class LeadingMode(NamedTuple):
    """K's largest eigenvalue and its eigenvector, which set the course in the long run."""

    growth: float  # κ, the long-run growth rate per day (Eq. 33)
    gap: float  # to the next eigenvalue: the rate at which this mode takes over
    infections: Floats  # the eigenvector, as each region's share of all infections
    relative_prevalence: Floats  # the same, over each region's share of the population

    @property
    def hot_spot(self) -> int:
        """The index of the region with the highest prevalence in the long run."""
        return int(self.relative_prevalence.argmax())

    @property
    def regions_involved(self) -> float:
        """The participation ratio: 1 if all is in one region, G if all regions are alike."""
        return float(self.relative_prevalence.sum() ** 2 / (self.relative_prevalence**2).sum())


@remembered
def leading_mode(country: Country) -> LeadingMode:
    """The mode that the country's infections tend towards.

    The eigenvector is found by running day 0 far forwards, which works even if eigenvalues
    coincide.
    """
    growth, *slower = sorted(np.linalg.eigvals(country.matrix).real.tolist(), reverse=True)
    long_run = np.maximum(expm(country.matrix - growth * np.eye(len(country.shares))), 0)
    for _ in range(SQUARINGS):
        long_run = long_run @ long_run
        long_run /= long_run.max()
    infections = long_run @ (country.shares * country.prevalence)
    infections /= infections.sum()
    return LeadingMode(
        growth, growth - max(slower, default=growth), infections, infections / country.shares
    )


def exports(country: Country, region: int) -> Floats:
    """The share of a region's infections that reaches each other region in a day."""
    return np.where(np.arange(len(country.shares)) == region, 0, country.mixing[:, region])


@remembered
def daily_step(country: Country) -> Floats:
    """The matrix that takes the regions' prevalences one day forwards (Eq. 32)."""
    return np.asarray(
        np.maximum(expm(country.matrix), 0) * country.shares / country.shares[:, None]
    )


def unchecked_course(country: Country, days: int, ceiling: float) -> Floats:
    """Prevalence by day and region if nobody acts. It ends once a region has passed `ceiling`."""
    return _course(
        np.ascontiguousarray(daily_step(country)), country.prevalence, days, float(ceiling)
    )


@kernel
def _course(step: Floats, start: Floats, days: int, ceiling: float) -> Floats:
    course = np.empty((days + 1, len(start)))
    for region in range(len(start)):
        course[0, region] = start[region]
    for day in range(days):
        if course[day].max() > ceiling:
            return course[: day + 1]
        for region, prevalence in enumerate(step @ course[day]):
            course[day + 1, region] = min(prevalence, 1)
    return course
