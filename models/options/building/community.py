"""The infection around a building, which none of its tests can change."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from models.numerics import Floats
from models.options import renewal
from models.options.assumptions import Epidemic, Policy
from models.options.effects import effects_of
from models.options.population import AGE_OF_GROUP, leading_mode, mixing
from models.options.terrain import PAST_DAYS, YEAR, risks_of, terrain_of
from models.screening.infections import detectable_days

DAYS_BEFORE = 30  # up to today, whose infections may still spread or be found
_WAVES = 64  # which the building's runs meet in turn


class CommunityCourse(NamedTuple):
    """By day, for DAYS_BEFORE and then a year."""

    prevalence: Floats  # a row for each of its courses
    force: Floats  # the same, on a person who is fully susceptible
    season: Floats


def _at_risk(epidemic: Epidemic) -> tuple[Floats, Floats]:
    """Each group's susceptible people, and their susceptibility."""
    shares, susceptibility = epidemic.disease.susceptible_shares, epidemic.disease.susceptibility
    susceptible = risks_of(epidemic).people * np.array(shares)[AGE_OF_GROUP]
    return susceptible, np.array(susceptibility)[AGE_OF_GROUP]


@lru_cache(maxsize=16)
def spread_per_contact(epidemic: Epidemic) -> float:
    """The fully susceptible people whom a case infects for each of its daily contacts."""
    reach = np.prod(_at_risk(epidemic), axis=0)[:, None] * sum(mixing(risks_of(epidemic).people))
    return epidemic.disease.r_now / leading_mode(reach)[0]


@lru_cache(maxsize=16)
def community_of(epidemic: Epidemic, prevalence: float, wave_r: float | None) -> CommunityCourse:
    susceptible, susceptibility = _at_risk(epidemic)
    per_infection = detectable_days(epidemic.disease.pathogen.curve) / epidemic.society.population
    if wave_r is None:
        level = np.full((1, DAYS_BEFORE + YEAR), float(prevalence))
        force = level / per_infection / (susceptible @ susceptibility)
        return CommunityCourse(level, force, np.ones(DAYS_BEFORE + YEAR))
    wave = epidemic._replace(
        disease=epidemic.disease._replace(prevalence=prevalence, r_now=wave_r),
        uncertainty=epidemic.uncertainty._replace(runs=_WAVES),
    )
    terrain = terrain_of(wave)
    terrain = terrain._replace(season=terrain.season[: PAST_DAYS + YEAR])
    records = renewal.simulate(terrain, effects_of(wave, Policy()).steering)[0]
    infections = records[:, renewal.INFECTIONS, PAST_DAYS - DAYS_BEFORE :].astype(float)
    infected = infections[:, DAYS_BEFORE:].cumsum(axis=1) / terrain.susceptible.sum()
    left = np.pad(1 - infected, ((0, 0), (DAYS_BEFORE + 1, 0)), constant_values=1)[:, :-1]
    force = infections / (terrain.susceptible @ susceptibility * left.clip(1e-3))
    return CommunityCourse(
        infections * per_infection, force, terrain.season[PAST_DAYS - DAYS_BEFORE :]
    )
