"""What illness and death cost in healthy years, or QALYs (Briggs et al. 2021)."""

import numpy as np

from models.numerics import Floats

PER_ILLNESS, PER_ADMISSION = 0.0075, 0.018  # Baguelin et al. (2015)
DISCOUNT_RATE = 0.035
AGES = np.arange(121)
# Britain's quality of life by EQ-5D, from each of these ages on (Janssen and Szende 2014).
_NORMS = {0: 1, 18: 0.94, 25: 0.927, 35: 0.911, 45: 0.847, 55: 0.799, 65: 0.779, 75: 0.726}
QUALITY = np.array([*_NORMS.values()])[np.searchsorted([*_NORMS], AGES, side="right") - 1]
# Those who die were less well than others of their age: illustrative, within Briggs's range.
_MORTALITY_RATIO, _QUALITY_RATIO = 1.5, 0.9
PER_RESIDENTS_DEATH = 2.4 * QUALITY[-1] * _QUALITY_RATIO  # life-years by Burton et al. (2021)


def survivors(hazards: Floats) -> Floats:
    """l(x), the share who live to each age, from the hazard of death in each year of life."""
    return np.asarray(np.exp(-np.append(0, hazards.cumsum()[:-1])))


def lost_by_death(alive: Floats, quality: Floats, discount_rate: float) -> Floats:
    """For a death at each age x: Σ over u ≥ x of L(u)·Q(u) / (1 + r)^(u − x), over l(x)."""
    years_lived = (alive + np.append(alive[1:], 0)) / 2
    worth = (1 + discount_rate) ** -np.arange(len(alive), dtype=float)
    return np.asarray((years_lived * quality * worth)[::-1].cumsum()[::-1] / (alive * worth))


def per_death(death_rates: Floats) -> Floats:
    """The QALYs that the epidemic's dead lose in each band of age, from the bands' death rates."""
    hazards = _MORTALITY_RATIO * death_rates[np.minimum(AGES // 5, len(death_rates) - 1)]
    lost = lost_by_death(survivors(hazards), _QUALITY_RATIO * QUALITY, DISCOUNT_RATE)
    return lost[2 : 5 * len(death_rates) : 5]
