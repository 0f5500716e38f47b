"""What no plan changes in a building: who is there, what comes in, and each run's lot."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from models.numerics import Floats
from models.options import healthy_years, population
from models.options.assumptions import Epidemic, Uncertainty
from models.options.building.assumptions import Building
from models.options.building.community import DAYS_BEFORE, community_of, spread_per_contact
from models.options.renewal import SITE_LUCK_A_DAY, Records, Terrain
from models.options.terrain import YEAR, lots_of, risks_of
from models.screening.infections import sample
from models.screening.pathogens import LoadCurve

STAFF_AGES = (20, 65)
# How many times higher or lower a run may have it: illustrative.
SPREAD_DOUBT, LEVEL_DOUBT, OTHER_ILLNESSES_DOUBT = 1.5, 2, 2


class SiteLots(NamedTuple):
    """For each run: factors with a mean of one, and its luck by day."""

    spread: Floats
    level: Floats
    other_illnesses: Floats
    luck: Records


class SiteRisks(NamedTuple):
    """For each of the two groups."""

    susceptible_share: Floats
    susceptibility: Floats
    admitted: Floats
    fatality: Floats
    qalys_by_death: Floats  # for each infection


class SiteConditions(NamedTuple):
    terrain: Terrain
    past: Floats  # these two are as a Site has them
    community: Floats
    other_illnesses: Floats  # in each run


@lru_cache(maxsize=4)
def _site_lots(doubt: Uncertainty) -> SiteLots:
    random = np.random.default_rng(doubt.seed)
    swings = 2 * (np.arange(doubt.runs) + 0.5) / doubt.runs - 1
    spread, level, illnesses = (
        factor ** random.permutation(swings) / np.mean(factor**swings)
        for factor in (SPREAD_DOUBT, LEVEL_DOUBT, OTHER_ILLNESSES_DOUBT)
    )
    # Each day's shares cover their whole range, so that about as many infections come in as should.
    shape = doubt.runs, DAYS_BEFORE + YEAR, SITE_LUCK_A_DAY
    strata = random.permuted(np.broadcast_to(np.arange(doubt.runs)[:, None, None], shape), axis=0)
    luck = ((strata + random.random(shape)) / doubt.runs).clip(max=1 - 1e-6)
    return SiteLots(spread, level, illnesses, np.ascontiguousarray(luck, np.float32))


@lru_cache(maxsize=16)
def shedding_totals(curve: LoadCurve) -> Floats:
    """As a Site has them. The sample is shuffled, because its own order is too even for chance."""
    spread = np.random.default_rng(0).permutation(sample(curve).spread_after(0).clip(0))
    return np.append(0, np.tile(spread / spread.mean(), 2).cumsum())


@lru_cache(maxsize=16)
def site_risks(epidemic: Epidemic, ages: tuple[int, int] | None) -> SiteRisks:
    society, disease, severity = epidemic.society, epidemic.disease, epidemic.severity
    per_death = healthy_years.per_death(np.array(society.death_rates))
    by_band = np.array([
        np.array(disease.susceptible_shares)[population.AGE_OF_BAND],
        np.array(disease.susceptibility)[population.AGE_OF_BAND],
        severity.admitted,
        severity.fatality,
        severity.fatality * per_death,
    ])  # fmt: skip

    def between(youngest: int, limit: int) -> Floats:
        is_among = (youngest < population.BAND_AGES) & (limit > population.BAND_AGES)
        return np.asarray(np.average(by_band, axis=1, weights=is_among * society.age_shares))

    if ages:
        return SiteRisks(*np.transpose([between(*ages), between(*STAFF_AGES)]))
    risks, group = risks_of(epidemic), population.RESIDENTS
    qalys = risks.fatality[group] * risks.qalys_per_death[group]
    residents = [*by_band[:2, -1], risks.admitted[group], risks.fatality[group], qalys]
    return SiteRisks(*np.transpose([residents, between(*STAFF_AGES)]))


def r_inside(building: Building) -> float:
    """The people here whom one case infects, at first and with no tests."""
    if building.r_inside is not None:
        return building.r_inside
    risks = site_risks(building.epidemic, building.ages)
    at_risk = np.average(risks.susceptible_share * risks.susceptibility, weights=building.sizes)
    return float(spread_per_contact(building.epidemic) * building.contacts * at_risk)


@lru_cache(maxsize=4)
def conditions_at(building: Building) -> SiteConditions:
    epidemic, days = building.epidemic, DAYS_BEFORE + building.days
    risks, lots = site_risks(epidemic, building.ages), _site_lots(epidemic.uncertainty)
    runs, random = len(lots.level), np.random.default_rng([epidemic.uncertainty.seed, 1])
    around = community_of(epidemic, building.prevalence, building.wave_r)
    community = around.force[np.arange(runs) % len(around.force), :days] * lots.level[:, None]
    susceptible = np.ceil(risks.susceptible_share * building.sizes - 0.5)
    outside = risks.susceptibility * building.exposure

    illnesses = epidemic.practice.other_illnesses * sum(building.sizes) * building.days / YEAR
    other_illnesses = random.poisson(illnesses * lots.other_illnesses).astype(float)
    # Whoever was infected earlier than this has stopped spreading it.
    recent = min(round(2 * epidemic.disease.pathogen.generation_days), DAYS_BEFORE - 1)
    past = np.zeros((runs, DAYS_BEFORE, len(susceptible)))
    risk = -np.expm1(-community[:, DAYS_BEFORE - recent : DAYS_BEFORE, None] * outside)
    past[:, -recent:] = random.binomial(susceptible.astype(int), risk)
    if building.infected_now:
        shares = np.tile(building.sizes, recent // 2) / sum(building.sizes) / (recent // 2)
        infected = random.multinomial(building.infected_now, shares, runs)
        past[:, -(recent // 2) :] += infected.reshape(runs, recent // 2, -1)

    # Everyone here meets everyone else alike. There is no lockdown.
    at_risk = risks.susceptible_share * risks.susceptibility @ building.sizes
    contacts = np.tile(risks.susceptibility[:, None] / at_risk, (runs, 1, 1, len(susceptible)))
    disease_doubt = lots_of(epidemic).r_now / epidemic.disease.r_now
    terrain = Terrain(
        population=float(sum(building.sizes)),
        susceptible=susceptible,
        past=past.mean(axis=0),
        r_now=r_inside(building) * disease_doubt * lots.spread,
        contacts=contacts,
        season=around.season[:days],
        outside=outside,
        last_import_day=days,
        luck=lots.luck,
    )
    return SiteConditions(terrain, past, community, other_illnesses)
