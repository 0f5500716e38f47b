"""One building person by person, as its protocol reads, with nothing summed beforehand.

Each infected person has a viral load, which is swabbed on the rota's own weekdays. It shares with
the model only its inputs: the curve, and the numbers that the page shows.
"""

from functools import cache

import numpy as np

from models.options.building.terrain import r_inside, site_risks
from models.screening.infections import detectable_days, infections_at
from studies.questions.protocol.parameters import ProtocolParameters
from studies.questions.protocol.setting import ProtocolSetting

WEEKDAYS = {0: (), 1: (0,), 2: (0, 3), 3: (0, 2, 4)}
DAYS_BEFORE, LONGEST = 14, 40


def swing(random, factor):
    """From 1 / factor to factor, with a mean of one."""
    return factor ** random.uniform(-1, 1) * 2 * np.log(factor) / (factor - 1 / factor)


def run(building, plan, random):
    """One run, with rapid tests and a steady community."""
    epidemic, sizes = building.epidemic, building.sizes
    pathogen, practice = epidemic.disease.pathogen, epidemic.practice
    risks, count, group = site_risks(epidemic, building.ages), sum(sizes), np.repeat([0, 1], sizes)
    infections = infections_at(pathogen.curve, random.random((5, count)))
    load = infections.load_on(np.arange(LONGEST)[:, None]).T
    shedding = (load - pathogen.curve.infectious_load).clip(0)
    morning_load = infections.load_on(np.arange(LONGEST)[:, None] - 0.5).T  # as each day begins
    willingness, has_symptoms = (
        random.random(count),
        random.random(count) < pathogen.symptomatic_share,
    )
    takes_part = willingness < practice.participation
    stays_home = has_symptoms & (willingness < practice.staying_home)
    is_susceptible = random.random(count) < risks.susceptible_share[group]
    susceptibility = risks.susceptibility[group]

    usual = usual_spread(pathogen, practice).sum()
    spread = r_inside(building) * swing(random, 1.5) / usual
    spread /= (risks.susceptible_share * risks.susceptibility) @ sizes
    outside = community_force(building) * swing(random, 2) * np.array(building.exposure)[group]
    colds = practice.other_illnesses / 365 * swing(random, 2)

    infected_on, isolated_until = np.full(count, -1000), np.full(count, -1000)
    was_found, cold_until = np.zeros(count, bool), np.zeros(count)
    everyone, first_weekday = np.arange(count), random.integers(7)
    last_case, first_round, awaited = -1000, -1000, []
    totals = dict.fromkeys(("rapid_tests", "confirmations", "from_outside", "positives"), 0)
    caught_here, isolated, absent = [], [0], [0]
    for day in range(-DAYS_BEFORE, building.days):
        age = (day - infected_on).clip(max=LONGEST - 1)
        since_onset = np.where(has_symptoms & (age < LONGEST - 1), age - infections.onset_day, -1)
        if day >= 0:
            if day in awaited:
                first_round = day if day - last_case > 14 else first_round
                last_case = day - 1 - round(practice.result_delay_days)
            weekday = (day + first_weekday) % 7
            asked = np.array([weekday in WEEKDAYS[n] for n in plan.rounds])[group]
            if plan.rounds_after_a_case and day - last_case <= 14:
                asked |= day == first_round or weekday in WEEKDAYS[plan.rounds_after_a_case]
            cold_until[random.random(count) < colds] = day + 4
            is_ill = ((since_onset >= 0.5) & (since_onset < 4.5)) | (day < cold_until)
            when_ill = is_ill & takes_part & plan.tests_the_ill & (day >= isolated_until)
            tested = (asked & takes_part & (day >= isolated_until)) | when_ill
            shows = morning_load[everyone, age] >= pathogen.rapid_limit + 0.5
            found = tested & shows & ~was_found & (random.random(count) > practice.failure_rate)
            in_error = tested & ~shows & (random.random(count) < 0.002)
            isolated_until[in_error] = day + round(practice.result_delay_days)
            isolated_until[found], was_found[found] = day + practice.isolation_days, True
            if found.any():
                awaited.append(day + 1 + round(practice.result_delay_days))
            totals["rapid_tests"] += (asked | when_ill).sum()
            totals["confirmations"] += found.sum() + in_error.sum()
            totals["positives"] += found.sum()
            is_isolated, is_off = day < isolated_until, (since_onset >= 0) & (since_onset < 3)
            isolated.append(is_isolated[group == 0].sum())
            absent.append((is_isolated | is_off)[group == 1].sum())
        kept_in = (day < isolated_until) | (stays_home & (since_onset >= 0))
        inside = (
            spread * (shedding[everyone, age] @ np.where(kept_in, practice.leak, 1)) * (day >= 0)
        )
        new = is_susceptible & (
            random.random(count) < -np.expm1(-susceptibility * (inside + outside))
        )
        is_susceptible[new], infected_on[new] = False, day
        if day >= 0:
            imported = (new & (random.random(count) * (inside + outside) < outside)).sum()
            totals["from_outside"] += imported
            caught_here.append(new.sum() - imported)
    return totals | {
        "infections": (infected_on >= 0).sum(),
        "has_outbreak": np.convolve(caught_here, np.ones(14)).max() >= max(3, round(count / 20)),
        "most_isolated": max(isolated),
        "most_staff_absent": max(absent),
    }


@cache
def usual_spread(pathogen, practice):
    """An infection's mean shedding at large on each of its days, with no tests."""
    days = np.arange(LONGEST)[:, None]
    many = infections_at(pathogen.curve, np.random.default_rng(0).random((5, 50_000)))
    at_home = pathogen.symptomatic_share * practice.staying_home * (days >= many.onset_day)
    shedding = (many.load_on(days) - pathogen.curve.infectious_load).clip(0)
    return (shedding * (1 - at_home * (1 - practice.leak))).mean(axis=1)


def community_force(building):
    disease, shares = building.epidemic.disease, building.epidemic.society.age_shares
    by_age = np.add.reduceat(shares, [0, 1, 4, 10, 13]) / sum(shares)
    at_risk = by_age @ np.multiply(disease.susceptible_shares, disease.susceptibility)
    return building.prevalence / detectable_days(disease.pathogen.curve) / at_risk


def simulate(building, plan, runs, seed=0):
    """Each result, for each run."""
    results = [run(building, plan, random) for random in np.random.default_rng(seed).spawn(runs)]
    return {name: np.array([one[name] for one in results], float) for name in results[0]}


def setting_for(values):
    """The study's setting, with the generation time that the viral load implies."""
    epidemic = ProtocolSetting(ProtocolParameters.parse(values)).building.epidemic
    days, by_day = np.arange(LONGEST), usual_spread(epidemic.disease.pathogen, epidemic.practice)
    mean = np.average(days, weights=by_day)
    spread = np.average((days - mean) ** 2, weights=by_day) ** 0.5
    timing = {"generation_days": float(mean), "generation_sd_days": float(spread), "r_doubt": 0}
    return ProtocolSetting(ProtocolParameters.parse(values | timing))
