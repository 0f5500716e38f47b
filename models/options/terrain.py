"""What no policy changes: who is there, what has been, and each run's lot."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.special import ndtri
from scipy.stats import qmc

from models.monitoring.generation import growth_rate
from models.numerics import Floats, Values
from models.options import healthy_years
from models.options.assumptions import Epidemic, Timing, Uncertainty
from models.options.population import (
    ADULTS,
    AGE_OF_GROUP,
    ELDERS,
    GROUPS,
    INFANTS,
    OLDER_ADULTS,
    PUPILS,
    RESIDENTS,
    STAFF,
    leading_mode,
    mixing,
    people_by_band,
)
from models.options.renewal import LUCK_A_DAY, Records, Terrain
from models.screening.infections import detectable_days, sample

PAST_DAYS = 160  # which fill today's beds; longer than any infection spreads
TODAY, YEAR = PAST_DAYS - 1, 365
_SEEDING_DAYS = 90
_FASTEST_PAST_FALL = -0.03  # a day; for the last month, before which it is taken as level
_FRAILTY = 2.5  # a resident's risk of death over that of others of their age; illustrative
_VACCINATED_IN_TURN = (RESIDENTS, STAFF, ELDERS, OLDER_ADULTS, ADULTS, PUPILS, INFANTS)


class Lots(NamedTuple):
    """What each run takes to be true. Every policy meets the same runs."""

    r_now: Floats
    severity: Floats  # a factor on every risk
    participation: Floats
    tracing_success: Floats
    lockdown_strength: Floats
    test_quality: Floats  # 0 as in the field, 1 as in trials, and −1 as far the other way
    treatment_risk_ratio: Floats


class GroupRisks(NamedTuple):
    """For each group: its people, and what one infection brings while hospitals cope."""

    people: Floats
    admitted: Floats
    in_icu: Floats
    fatality: Floats
    qalys_per_death: Floats
    qalys_per_icu_death: Floats


def with_odds_times(share: Values, factor: Values) -> Floats:
    return np.asarray(share * factor / np.maximum(1 - share + share * factor, 1e-12))


@lru_cache(maxsize=16)
def lots_of(epidemic: Epidemic) -> Lots:
    """A Latin hypercube, so that even a few runs cover each assumption's whole range."""
    doubt, practice = epidemic.uncertainty, epidemic.practice
    cube = qmc.LatinHypercube(len(Lots._fields), scramble=False, seed=doubt.seed)
    shares = cube.random(doubt.runs).T
    swings = 2 * shares - 1

    def around(share: float, swing: Floats) -> Floats:
        return with_odds_times(share, (1 + doubt.practice) ** swing)

    low, high = np.log(epidemic.severity.treatment_risk_ratio or (1, 1))
    return Lots(
        epidemic.disease.r_now * (1 + doubt.r * swings[0]),
        1 + doubt.severity * swings[1],
        around(practice.participation, swings[2]),
        around(practice.tracing_success, swings[3]),
        around(practice.lockdown_strength, swings[4]),
        swings[5] * (doubt.practice > 0),
        np.exp((low + high) / 2 + (high - low) / (2 * 1.96) * ndtri(shares[6])),
    )


@lru_cache(maxsize=16)
def risks_of(epidemic: Epidemic) -> GroupRisks:
    society, severity = epidemic.society, epidemic.severity
    shares = np.array(society.age_shares)
    people = people_by_band(society.population, shares, society.care_home_share)
    # Residents take a larger part of their age's deaths, and leave its total as it is.
    frailty = np.where(np.array(GROUPS) == RESIDENTS, _FRAILTY, 1)[:, None]
    frailty = frailty * people.sum(axis=0) / (frailty * people).sum(axis=0).clip(1e-12)
    deaths = people * (frailty * severity.fatality).clip(max=1)
    in_icu = people * severity.in_icu
    qalys = np.tile(healthy_years.per_death(np.array(society.death_rates)), (len(GROUPS), 1))
    qalys[RESIDENTS] = healthy_years.PER_RESIDENTS_DEATH

    def over(total: Floats, count: Floats) -> Floats:
        return np.asarray(total.sum(axis=1) / count.sum(axis=1).clip(1e-300))

    return GroupRisks(
        np.diff(people.sum(axis=1).cumsum().round(), prepend=0),
        over(people * severity.admitted, people),
        over(in_icu, people),
        over(deaths, people),
        over(deaths * qalys, deaths),
        over(in_icu * qalys, in_icu),
    )


def last_import_day(timing: Timing) -> int:
    """Infections come from outside until a wave after the programme has had time to start."""
    if timing.ends_with_season:
        return round(max(timing.season_peak_day, 0) + YEAR / 2)
    return timing.programme_days + _SEEDING_DAYS


@lru_cache(maxsize=8)
def terrain_of(epidemic: Epidemic) -> Terrain:
    society, disease, severity, timing, _, uncertainty = epidemic
    people, lots, curve = risks_of(epidemic).people, lots_of(epidemic), disease.pathogen.curve
    susceptibility = np.array(disease.susceptibility)[AGE_OF_GROUP]
    susceptible = people * np.array(disease.susceptible_shares)[AGE_OF_GROUP]
    lasting, closable = (susceptibility[:, None] * layer for layer in mixing(people))
    unscaled_r, mode = leading_mode(susceptible[:, None] * (lasting + closable))
    kept_open = np.stack([np.ones(uncertainty.runs), 1 - lots.lockdown_strength], axis=1)

    detectable_from = round(float(sample(curve).days_above(curve.floor)[0].mean()))
    detectable_until = detectable_from + max(round(detectable_days(curve)), 1)
    past = _past_shape(epidemic)
    past *= (
        disease.prevalence * society.population / past[::-1][detectable_from:detectable_until].sum()
    )
    # Where many are infected, a steep rise would put more people into its last days than there are.
    infected_now = past[-detectable_until:].sum() * mode
    past *= min(1, 0.5 * susceptible.sum() / infected_now.sum())
    susceptible = (susceptible - past[-detectable_until:].sum() * mode).clip(0).round()
    unscaled_r = leading_mode(susceptible[:, None] * (lasting + closable))[0] or unscaled_r

    last_day = max(last_import_day(timing), timing.programme_days) + 2 * YEAR
    days = np.arange(1 - PAST_DAYS, last_day, dtype=float)
    exposure = susceptibility / (susceptibility @ people)
    return Terrain(
        population=float(society.population),
        susceptible=susceptible,
        past=np.outer(past, mode),
        r_now=lots.r_now,
        contacts=(lasting + kept_open[..., None, None] * closable) / unscaled_r,
        season=_season(timing, days),
        vaccinated=_vaccinated(timing, people, days),
        outside=society.imports * exposure,
        last_import_day=TODAY + last_import_day(timing),
        detectable_from=detectable_from,
        detectable_until=detectable_until,
        days_to_admission=severity.days_to_admission,
        admissions_borne=society.hospital_beds / severity.stay_days,
        icu_admissions_borne=society.icu_beds / severity.icu_stay_days,
        luck=_luck(uncertainty, len(days)),
    )


def _past_shape(epidemic: Epidemic) -> Floats:
    """Infections up to today, in proportion, if they have followed today's R."""
    disease, days_ago = epidemic.disease, np.arange(PAST_DAYS)[::-1]
    timing = disease.pathogen.generation_days, disease.generation_sd_days
    growth = min(growth_rate(max(disease.r_now, 0.01), *timing), 1)
    if growth < 0:
        growth, days_ago = max(growth, _FASTEST_PAST_FALL), days_ago.clip(max=30)
    return np.asarray(np.exp(-growth * days_ago))


def _season(timing: Timing, days: Floats) -> Floats:
    """Spread on each day over today's. A seasonal disease's holds until its height, then falls."""
    if timing.ends_with_season:
        days = days.clip(timing.season_peak_day, timing.season_peak_day + YEAR / 2)
    season = 1 + timing.season_swing * np.cos(2 * np.pi * (days - timing.season_peak_day) / YEAR)
    return np.asarray(season / season[TODAY])


def _vaccinated(timing: Timing, people: Floats, days: Floats) -> Floats:
    """The vaccine goes out at a steady pace, to those at most risk first."""
    if timing.vaccine_day is None:
        return np.zeros((len(days), len(GROUPS)))
    turn = list(_VACCINATED_IN_TURN)
    ahead = np.zeros(len(GROUPS))
    ahead[turn] = people[turn].cumsum() - people[turn]
    offered = (days[:, None] - timing.vaccine_day) / timing.rollout_days * people.sum()
    left = 1 - timing.vaccine_protection * ((offered - ahead) / people.clip(1)).clip(0, 1)
    return np.asarray(1 - left / np.vstack([left[:1], left[:-1]]).clip(1e-12)).clip(0, 1)


def _luck(uncertainty: Uncertainty, days: int) -> Records:
    """A generator for each run keeps its luck the same however many days are counted."""
    generators = np.random.default_rng(uncertainty.seed).spawn(uncertainty.runs)
    return np.stack([one.random((days, LUCK_A_DAY), np.float32) for one in generators])
