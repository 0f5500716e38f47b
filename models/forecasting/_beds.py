"""The beds that weekly admissions keep in use."""

import numpy as np

from models.monitoring.local_trend import WEEK
from models.numerics import Floats


def beds_in_use(admissions: Floats, stay_days: float, at_first: Floats | float) -> Floats:
    """At the end of each week, along the last axis, if patients leave at the rate 1 / stay.

    B(t + 7) = B(t) · e^(−7 / stay) + admissions / 7 · stay · (1 − e^(−7 / stay))
    """
    staying, beds, by_week = np.exp(-WEEK / stay_days), at_first, []
    for week in np.moveaxis(admissions, -1, 0):
        beds = staying * beds + (1 - staying) * stay_days * week / WEEK
        by_week.append(beds)
    return np.stack(by_week, axis=-1)
