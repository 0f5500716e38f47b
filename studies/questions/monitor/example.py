"""A simulated testing programme, so that the page has something to show without any data."""

from datetime import date, timedelta
from functools import cache

import numpy as np
from scipy.stats import poisson

from language import _
from studies.inputs.series import Row

START, DAYS, PREVALENCE = date(2025, 3, 3), 21, 0.001
WEEKDAYS = np.array([1.3, 1.2, 1.1, 1.1, 1.0, 0.5, 0.3])
# Tests a day, and growth a day.
REGIONS = {
    _("North"): (5000, 0.09),
    _("East"): (4000, 0.02),
    _("South"): (4000, -0.02),
    _("West"): (2000, 0.04),
}


@cache
def example_regions() -> dict[str, list[Row]]:
    days, random = np.arange(DAYS), np.random.default_rng(3)
    regions = {}
    for region, (usual_tests, growth) in REGIONS.items():
        tests = np.round(usual_tests * WEEKDAYS[days % 7] * (0.7 + 0.6 * random.random(DAYS)))
        positives = poisson.ppf(random.random(DAYS), tests * PREVALENCE * np.exp(growth * days))
        regions[region] = [
            Row(date=START + timedelta(day), tests=n, positives=found)
            for day, n, found in zip(range(DAYS), tests.tolist(), positives.tolist(), strict=True)
        ]
    return regions
