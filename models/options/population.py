"""Seven groups of people, and how often they meet: five ages, and care homes' residents and staff.

Figures by age come in 18 bands of five years, of which the last is open.
"""

from typing import NamedTuple

import numpy as np

from models.numerics import Floats

GROUPS = INFANTS, PUPILS, ADULTS, OLDER_ADULTS, ELDERS, RESIDENTS, STAFF = tuple(range(7))
BAND_AGES = np.arange(2.5, 90, 5)
AGE_OF_BAND = np.searchsorted([5, 20, 50, 65], BAND_AGES)
AGE_OF_GROUP = np.array([INFANTS, PUPILS, ADULTS, OLDER_ADULTS, ELDERS, ELDERS, ADULTS])

# Contacts a day in POLYMOD (Mossong et al. 2008), made reciprocal. A row is who has the contacts.
_SURVEY_SHARES = np.array([0.0543, 0.1740, 0.4241, 0.1856, 0.1621])
# fmt: off
_HOME, _SCHOOL, _WORK, _OTHER = np.array([
    [[0.44, 0.74, 2.14, 0.51, 0.26], [0.23, 1.31, 2.08, 0.44, 0.29], [0.27, 0.85, 1.53, 0.50, 0.30],
     [0.15, 0.41, 1.15, 0.90, 0.38], [0.09, 0.31, 0.78, 0.43, 0.77]],
    [[1.26, 0.37, 0.47, 0.12, 0.01], [0.11, 6.05, 0.90, 0.33, 0.02], [0.06, 0.37, 0.51, 0.06, 0.01],
     [0.04, 0.31, 0.13, 0.06, 0.02], [0.00, 0.02, 0.02, 0.02, 0.03]],
    [[0.00, 0.02, 0.27, 0.02, 0.08], [0.00, 0.08, 0.54, 0.12, 0.02], [0.03, 0.22, 3.33, 0.81, 0.15],
     [0.00, 0.12, 1.84, 0.76, 0.13], [0.03, 0.02, 0.39, 0.15, 0.05]],
    [[0.55, 0.49, 1.19, 0.42, 0.26], [0.15, 2.65, 1.46, 0.31, 0.21], [0.15, 0.60, 3.24, 0.87, 0.45],
     [0.12, 0.29, 2.00, 1.36, 0.81], [0.09, 0.22, 1.19, 0.93, 1.14]],
])
# fmt: on

# No survey has care homes, so these are illustrative. A home has as many staff as residents.
_CARE_CONTACTS = np.array([[2.0, 4.0], [4.0, 2.0]])  # of a resident, and of a member of staff
_VISITS = 0.1  # a resident's contacts with the community, over those of others of their age
_ODDS_OF_RESIDENCE = np.array([0] * 13 + [1, 2, 4, 9, 25])
_CARE_CONTACTS_IN_LOCKDOWN = 0.5


class Mixing(NamedTuple):
    """The daily chance that one person of a row's group meets one of a column's."""

    lasting: Floats  # at home, and what care cannot do without
    closable: Floats  # all else, which a lockdown cuts


def people_by_band(population: float, age_shares: Floats, care_home_share: float) -> Floats:
    """The people of each group (a row) in each band of age. The share is of those from 65."""
    everyone = population * age_shares / age_shares.sum()
    people = everyone * (AGE_OF_GROUP[:, None] == AGE_OF_BAND)
    odds = everyone * _ODDS_OF_RESIDENCE
    residents = care_home_share * people[ELDERS].sum() * odds / odds.sum()
    people[RESIDENTS] = np.minimum(residents, people[ELDERS])
    people[STAFF] *= people[RESIDENTS].sum() / people[ADULTS].sum()
    people[[ELDERS, ADULTS]] -= people[[RESIDENTS, STAFF]]
    return np.asarray(people)


def mixing(people: Floats) -> Mixing:
    """The survey's contacts, with each age met in proportion to its share of these people."""

    def in_community(survey: Floats, residents: float, staff: float) -> Floats:
        presence = np.array([1, 1, 1, 1, 1, residents, staff])
        by_pair = (survey / _SURVEY_SHARES)[np.ix_(AGE_OF_GROUP, AGE_OF_GROUP)] / people.sum()
        return np.asarray(by_pair * np.outer(presence, presence))

    care = np.zeros((len(GROUPS), len(GROUPS)))
    care[RESIDENTS:, RESIDENTS:] = _CARE_CONTACTS / max(people[RESIDENTS], 1)
    away = in_community(_SCHOOL + _WORK, 0, 0) + in_community(_OTHER, _VISITS, 1)
    kept = _CARE_CONTACTS_IN_LOCKDOWN * care
    return Mixing(in_community(_HOME, 0, 1) + kept, away + care - kept)


def leading_mode(next_generation: Floats) -> tuple[float, Floats]:
    """R, the matrix's leading eigenvalue, and each group's share of the infections."""
    values, vectors = np.linalg.eig(next_generation)
    shares = np.abs(vectors[:, values.real.argmax()])
    return float(values.real.max()), shares / shares.sum()
