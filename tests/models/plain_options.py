"""The options' epidemic person by person, with nothing summed beforehand.

Each infected person draws a viral load, is swabbed on days of their own, and meets others at
moments of their own. It shares with the model only its inputs: the curve and the contacts.
"""

import heapq

import numpy as np

from models.options.population import AGE_OF_GROUP, mixing, people_by_band
from models.screening.infections import infections_at

DAYS = np.arange(0.05, 40, 0.1)  # of an infection


def loads_and_onsets(pathogen, count, random):
    infections = infections_at(pathogen.curve, random.random((5, count)))
    return infections.load_on(DAYS[:, None]).T, infections.onset_day


def at_large(epidemic, policy, group, load, onset, random):
    """For each moment of one infection, whether the person still meets others."""
    pathogen, practice = epidemic.disease.pathogen, epidemic.practice
    willingness, is_ill = random.random(), random.random() < pathogen.symptomatic_share
    free = ~(is_ill & (willingness < practice.staying_home) & (onset <= DAYS))
    if willingness >= practice.participation:
        return free
    swabs = []
    if policy.interval_days and group in policy.screened:
        swabs += [*np.arange(random.uniform(0, policy.interval_days), 40, policy.interval_days)]
    if is_ill and group in policy.tested_when_ill:
        swabs += [*random.uniform(onset, onset + 4, random.poisson(4 * policy.kappa))]
    is_rapid = policy.kit == "rapid"
    limit = pathogen.rapid_limit + 0.5 if is_rapid else pathogen.curve.floor + 1e-9
    for swab in sorted(swabs):
        if np.interp(swab, DAYS, load) >= limit and random.random() > practice.failure_rate:
            start = swab + (0.1 if is_rapid else practice.result_delay_days)
            return free & ((start > DAYS) | (start + practice.isolation_days < DAYS))
    return free


def simulate(epidemic, policy, first_cases, seed, generation_days=None):
    """Each person's group and day of infection, which is infinite for those who escape.

    Contacts follow the load's own clock, unless `generation_days(count)` draws their times.
    """
    society, disease, random = epidemic.society, epidemic.disease, np.random.default_rng(seed)
    bands = people_by_band(
        society.population, np.array(society.age_shares), society.care_home_share
    )
    sizes = bands.sum(axis=1).round().astype(int)
    groups, first_of = np.repeat(range(len(sizes)), sizes), sizes.cumsum() - sizes
    shares = np.array(disease.susceptible_shares)[AGE_OF_GROUP]
    is_susceptible = random.random(len(groups)) < shares[groups]
    reach = (sizes * np.array(disease.susceptibility)[AGE_OF_GROUP])[:, None] * sum(mixing(sizes))
    reach *= disease.r_now / np.linalg.eigvals(shares[:, None] * reach).real.max()

    loads, onsets = loads_and_onsets(disease.pathogen, len(groups), random)
    shedding = (loads - disease.pathogen.curve.infectious_load).clip(0)
    at_home = disease.pathogen.symptomatic_share * epidemic.practice.staying_home
    usual = (shedding * (1 - at_home * (onsets[:, None] <= DAYS))).sum(axis=1).mean()

    infected_on = np.full(len(groups), np.inf)
    events = [(0.0, one) for one in random.choice(np.flatnonzero(is_susceptible), first_cases)]
    while events:
        day, person = heapq.heappop(events)
        if not is_susceptible[person]:
            continue
        is_susceptible[person], infected_on[person] = False, day
        group = groups[person]
        spread = shedding[person] * at_large(
            epidemic, policy, group, loads[person], onsets[person], random
        )
        met = np.repeat(range(len(sizes)), random.poisson(reach[:, group] * spread.sum() / usual))
        if len(met):
            others = first_of[met] + random.integers(sizes[met])
            on_curve = random.choice(DAYS, len(met), p=spread / spread.sum())
            later = generation_days(len(met)) if generation_days else on_curve
            for event in zip(day + later, others, strict=True):
                heapq.heappush(events, event)
    return groups, infected_on
