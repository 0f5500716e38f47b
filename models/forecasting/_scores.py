"""How forecasts are judged: by the weighted interval score, against the hubs' flat baseline."""

import numpy as np

from models.forecasting._outlook import LEVELS, WEEKS_AHEAD
from models.numerics import Floats, Mask

_SAMPLED_COURSES = 2000


def interval_scores(quantiles: Floats, outcomes: Floats) -> Floats:
    """WIS = 2 · mean over p of (1[y < q_p] − p) · (q_p − y), as in Bracher et al. (2021), Eq. 4."""
    excess = quantiles - outcomes[..., None]
    return np.asarray(2 * (((excess > 0) - LEVELS) * excess).mean(axis=-1))


def are_held(quantiles: Floats, outcomes: Floats, share: float) -> Mask:
    """Whether each outcome lies in the central interval of this share."""
    low = int(np.argmin(np.abs(LEVELS - (1 - share) / 2)))
    return np.asarray((quantiles[..., low] <= outcomes) & (outcomes <= quantiles[..., -1 - low]))


def no_change(totals: Floats) -> Floats:
    """The hubs' baseline: the last total, and a walk of earlier weekly changes, up or down."""
    steps = np.diff(totals)
    steps = steps[np.isfinite(steps)] if np.isfinite(steps).any() else np.zeros(1)
    drawn = np.random.default_rng(0).choice([*steps, *-steps], (_SAMPLED_COURSES, len(WEEKS_AHEAD)))
    walks = np.vstack([drawn, -drawn]).cumsum(axis=1)
    last = totals[np.isfinite(totals)][-1]
    return np.asarray(np.maximum(last + np.quantile(walks, LEVELS, axis=0).T, 0))
