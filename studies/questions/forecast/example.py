"""Simulated winters of hospital admissions, so that the page has something to show."""

from datetime import date, timedelta
from functools import cache

import numpy as np
from scipy.stats import poisson

from language import _
from studies.inputs.series import Row

START, WEEKS, WAVE_WEEKS, OFF_SEASON = date(2023, 7, 3), 127, 5, 0.04
WINTERS = ((28, 1.0), (84, 1.35), (134, 1.15))  # each one's peak week and height
# Admissions in a usual peak week, and the weeks by which the wave comes later.
REGIONS = {
    _("North"): (520, -1.5),
    _("East"): (340, 0),
    _("South"): (260, 2),
    _("West"): (120, 0.5),
}


@cache
def example_regions() -> dict[str, list[Row]]:
    weeks, random = np.arange(WEEKS), np.random.default_rng(1)
    regions = {}
    for region, (size, lag) in REGIONS.items():
        waves = sum(
            height / np.cosh((weeks - lag - at) / WAVE_WEEKS) ** 2 for at, height in WINTERS
        )
        usual = size * (waves + OFF_SEASON) * (0.88 + 0.24 * random.random(WEEKS))
        regions[region] = [
            Row(date=START + timedelta(weeks=week), cases=count, counted="admissions")
            for week, count in enumerate(poisson.ppf(random.random(WEEKS), usual).tolist())
        ]
    return regions
