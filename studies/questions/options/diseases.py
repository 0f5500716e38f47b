"""What each disease does at each age. docs/models/options.md gives the sources in full."""

from typing import NamedTuple

import numpy as np

from language import _
from models.numerics import Floats
from models.options.assumptions import ByAge
from models.options.population import BAND_AGES
from studies.outputs.origins import ILLUSTRATIVE, Origin
from studies.situation.diseases import DAEDALUS, DISEASES, FLU_SYMPTOMATIC

ALIKE = (1.0,) * 5
_OSELTAMIVIR = (0.48, 1.29)  # Hanula et al. (2024)
# From the trial without immunity (EPIC-HR) to that with it (PANORAMIC), which found no effect.
_NIRMATRELVIR = (0.12, 1.18)


class AgeProfile(NamedTuple):
    """Risks are shares of the infected in each band of age. All days are illustrative."""

    source: str
    admitted: Floats
    fatality: Floats
    icu_share_of_admitted: Floats | None = None  # or else the disease's, at every age
    is_only_a_shape: bool = False  # which is scaled to the disease's totals, at the world's ages
    origin: Origin = Origin.SOURCE
    susceptibility: ByAge = ALIKE
    usually_susceptible: ByAge = ALIKE  # where R already includes that immunity
    is_seasonal: bool = False
    # An antiviral's, for admission: a 95% interval. It is of use only if the drug can be had.
    treatment_risk_ratio: tuple[float, float] = _NIRMATRELVIR
    has_antiviral: bool = False
    risk_with_immunity: float = 1  # as a share of those above, once most people have met it
    days_to_admission: int = 5
    stay_days: float = 5
    icu_stay_days: float = 6
    isolation_days: float = 5


def _by_band(ages: tuple[float, ...], percentages: tuple[float, ...]) -> Floats:
    """Between the ages that are given, a risk changes by a steady factor."""
    return np.asarray(np.exp(np.interp(BAND_AGES, ages, np.log(percentages))) / 100)


_DECADES = (15, 25, 35, 45, 55, 65, 75, 85)
_DAEDALUS_AGES = (2.5, 12.5, 27.5, 52.5, 67.5, 82.5)
_FIVE_AGES = (2.5, 7.5, 17.5, 22.5, 47.5, 52.5, 62.5, 67.5)  # each group's first and last band
_YOUNG_HALF_AS_SUSCEPTIBLE = (0.5, 0.5, 1.0, 1.0, 1.0)  # Davies et al. (2020)

# fmt: off
_COVID = AgeProfile(
    DISEASES["covid-2020"].fatality.source,
    _by_band(_DECADES, (0.1, 0.5, 1.1, 1.4, 2.9, 5.8, 9.3, 26.2)),
    _by_band(_DECADES, (0.001, 0.005, 0.02, 0.05, 0.2, 0.7, 1.9, 8.3)),
    _by_band(_DECADES, (22.2, 11.6, 15.9, 22.2, 27.6, 30.8, 24.9, 5.6)),
    susceptibility=_YOUNG_HALF_AS_SUSCEPTIBLE,
    days_to_admission=11, stay_days=10, icu_stay_days=12, isolation_days=7,
)
PROFILES = {
    "covid-2020": _COVID,
    "omicron": AgeProfile(
        DAEDALUS,
        _by_band(_DAEDALUS_AGES, (0.003, 0.06, 0.83, 2.1, 3.1, 11.2)),
        _by_band(_DAEDALUS_AGES, (0.003, 0.01, 0.025, 0.15, 0.5, 4.8)),
        risk_with_immunity=0.15,  # which gives about England's of 2022: Ward et al. (2024)
        days_to_admission=8, stay_days=6, icu_stay_days=7, isolation_days=7,
    ),
    "influenza-seasonal": AgeProfile(
        DISEASES["influenza-seasonal"].fatality.source,
        FLU_SYMPTOMATIC * _by_band(_FIVE_AGES, (0.7, 0.27, 0.27, 0.56, 0.56, 1.06, 1.06, 9.09)),
        FLU_SYMPTOMATIC
        * _by_band(_FIVE_AGES, (0.0072, 0.0024, 0.0024, 0.016, 0.016, 0.061, 0.061, 0.95)),
        usually_susceptible=(0.7, 0.4, 0.45, 0.55, 0.35), is_seasonal=True,
        treatment_risk_ratio=_OSELTAMIVIR, has_antiviral=True,
    ),
    "influenza-2009": AgeProfile(
        _("Presanis et al. (2011), with the ages of the DAEDALUS model"),
        _by_band(_DAEDALUS_AGES, (0.47, 0.18, 0.38, 0.71, 1.03, 1.03)),
        _by_band(_DAEDALUS_AGES, (0.018, 0.007, 0.02, 0.043, 0.66, 0.66)),
        is_only_a_shape=True, treatment_risk_ratio=_OSELTAMIVIR, has_antiviral=True,
    ),
    "influenza-1918": AgeProfile(
        DAEDALUS,
        _by_band(_DAEDALUS_AGES, (12.2, 2.6, 15.6, 8.8, 22.2, 26.4)),
        _by_band(_DAEDALUS_AGES, (1.53, 0.32, 1.95, 1.1, 2.77, 3.31)),
        treatment_risk_ratio=_OSELTAMIVIR, has_antiviral=True,
    ),
    "rsv": AgeProfile(
        _("admissions within the ranges of Hodgson et al. (2020)"),
        _by_band((2.5, 7.5, 62.5, 67.5, 87.5), (1.5, 0.008, 0.008, 0.3, 1.9)),
        _by_band((2.5, 7.5, 62.5, 67.5, 87.5), (0.003, 0.0001, 0.0004, 0.02, 0.2)),
        origin=ILLUSTRATIVE, is_seasonal=True, days_to_admission=8, isolation_days=7,
    ),
    "new": AgeProfile(
        _("the ages are those of COVID-19"), _COVID.admitted, _COVID.fatality,
        is_only_a_shape=True, origin=ILLUSTRATIVE,
        days_to_admission=9, stay_days=8, icu_stay_days=10, isolation_days=7,
    ),
}
# fmt: on
