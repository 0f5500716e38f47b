"""The epidemic day by day: a renewal equation by group in whole people, steered by a policy.

    force_g(t) = R · season(t) · Σ_h contacts_gh(t) · Σ_τ w_h(τ, t) · new_h(t − τ) + outside_g
    new_g(t)   ~ Binomial(S_g(t), 1 − exp(−force_g(t)))

Every count is a quantile at a share that was drawn beforehand, so all policies share their luck.
The people are a whole society's, or those of one `Site`.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtri

from models.numerics import Floats, kernel, vector_kernel
from models.options.population import GROUPS

PHASES = NO_MEASURES, STANDING, SCREENING = 0, 1, 2  # standing measures are all but screening
# A day's record. The first three are what that day's infections bring, whenever that comes.
ADMISSIONS, ICU_ADMISSIONS, TESTS_OF_THE_ILL, INFECTIONS, TRACED, PHASE, LOCKDOWN = range(7)
GROUP_COUNT = len(GROUPS)
# The shares that a day uses: one for each group's infections, and then these.
SAMPLE_LUCK, ADMISSION_LUCK, VACCINE_LUCK, LUCK_A_DAY = range(GROUP_COUNT, GROUP_COUNT + 4)
# A site has two groups. A day's luck also picks their infections' loads, and who is found.
SITE_GROUPS, SHEDDING_LUCK, FINDING_LUCK, SITE_LUCK_A_DAY = 2, 2, 4, 6
CASES = INFECTED, FROM_OUTSIDE, FOUND = 0, 1, 2  # a site's record, by group

SHORTEST_LOCKDOWN, LIFTED_AT = 21, 0.25  # days; and a share of the pressure that calls one
SHORTEST_HALF, LONGEST_HALF = 3, 14  # days, of the two stretches that a trend compares
_FEW_A_DAY = 1e-5  # a share of the people, under which a wave has passed however small it was
_OVER = 1e-6  # the share of people infected in a month, under which the count ends
_COUNTED_EXACTLY = 12  # a mean, above which the normal distribution stands in
_NORMAL = ndtri((np.arange(4096) + 0.5) / 4096)

Records = NDArray[np.float32]


class Terrain(NamedTuple):
    """What no policy changes. Days count from the first of `past`, whose last is today."""

    population: float
    susceptible: Floats
    past: Floats  # each day's infections by group
    r_now: Floats  # for each run
    contacts: Floats  # by run, without and with a lockdown, scaled so that R = 1 today
    season: Floats
    outside: Floats  # the force of infection from elsewhere, by group
    last_import_day: int
    luck: Records  # by run and day: shares between 0 and 1
    # A site has no use for the rest.
    vaccinated: Floats = np.zeros((0, 0))  # by day and group: the share who become immune
    detectable_from: int = 0  # days after infection
    detectable_until: int = 0
    days_to_admission: int = 0
    admissions_borne: float = np.inf  # a day, without filling the beds
    icu_admissions_borne: float = np.inf


class Steering(NamedTuple):
    """A policy as the equation takes it. Each array begins with the run and the phase."""

    spread: Floats  # w, by days since infection and group
    burden: Floats  # ADMISSIONS, ICU_ADMISSIONS and TESTS_OF_THE_ILL for an infection, by group
    known: Floats  # the share of infections that tracers hear of
    quarantined: Floats  # the share of late spread that they prevent, until they are overrun
    tracing_days: int
    tracing_capacity: float
    cases_to_give_up: float  # known ones a day, at which every measure ends
    passed_at: float  # the share of the worst week's infections under which measures may end
    last_day: int
    screens: bool
    tests_per_day: float
    confidence: float  # negative where screening waits for no trend
    screens_from: float  # known cases a day; or zero, where screening does not wait for them
    brake: float  # infinite where there is none


class Site(NamedTuple):
    """One building, where it matters who is infected, and a case that is found starts screening."""

    past: Floats  # as the terrain's, but for each run and in whole people
    community: Floats  # by run and day: a factor on the force from outside
    shedding: Floats  # the running total, twice over, of single infections' spread over its mean
    finding: Floats  # by run, phase and group: −log of the chance that an infection is missed
    days_to_find: tuple[int, int]  # from infection
    days_to_confirm: int
    quiet_days: int  # without a case, after which screening stops
    has_a_case: bool


@kernel
def simulate(
    terrain: Terrain, steering: Steering, site: Site | None = None
) -> tuple[Records, Floats, Records]:
    """Each run's records by day, and its infections from tomorrow on by phase and group.

    Last come a site's CASES, by run, kind, group and day.
    """
    runs, days, groups = len(terrain.r_now), len(terrain.season), len(terrain.susceptible)
    records = np.zeros((runs, LOCKDOWN + 1, days), np.float32)
    infected = np.zeros((runs, len(PHASES), groups))
    cases = np.zeros((runs, len(CASES), groups, 0 if site is None else days), np.float32)
    for run in range(runs):
        _run(terrain, steering, site, run, records[run], infected[run], cases[run])
    return records, infected, cases


@vector_kernel
def _run(
    terrain: Terrain,
    steering: Steering,
    site: Site | None,
    run: int,
    record: Records,
    infected: Floats,
    site_cases: Records,
) -> None:
    """One function, because calls that pass arrays would double its time.

    Numba compiles it once with a site and once without, and drops the other's branches.
    """
    groups = GROUP_COUNT if site is None else SITE_GROUPS
    days, today = len(terrain.season), len(terrain.past) - 1
    spread, burden, contacts = steering.spread[run], steering.burden[run], terrain.contacts[run]
    luck, susceptible, r_now = terrain.luck[run], terrain.susceptible.copy(), terrain.r_now[run]
    season, vaccinated, outside = terrain.season, terrain.vaccinated, terrain.outside
    known, quarantined, last_day = steering.known[run], steering.quarantined[run], steering.last_day
    new, infectious = np.empty((days, groups)), np.zeros(groups)
    new[: today + 1], spreading = terrain.past, new  # the second in infections of mean spread
    mode = terrain.past[-1] / terrain.past[-1].sum()
    # Running totals to the end of each day. The last two are what the ministry sees.
    infections, positives, admissions = np.zeros(days), np.zeros(days), np.zeros(days)
    waits = steering.screens and steering.confidence >= 0
    is_screening = steering.screens and not (waits or steering.screens_from)
    switched_on_day, start_level = 0, 0.0
    phase, locked_since, unquarantined, worst_week, has_passed = NO_MEASURES, 0, 1.0, 0.0, False
    idle_days = 0  # since a site's last infection
    if site is not None:
        new[: today + 1], spreading = site.past[run], np.zeros((days, groups))
        susceptible = np.maximum(susceptible - site.past[run].sum(axis=0), 0.0)
        last_case = today if site.has_a_case else -site.quiet_days

    for day in range(1, days):
        # The day's infections.
        if day > today:
            is_in_force = day <= last_day and not has_passed
            phase = (SCREENING if is_screening else STANDING) if is_in_force else NO_MEASURES
            locked = int(is_in_force and locked_since > 0)
            record[PHASE, day], record[LOCKDOWN, day] = phase, locked
            for h in range(groups):
                infectious[h] = 0
            for lag in range(idle_days, min(spread.shape[1], day)):
                then = np.uint64(day - 1 - lag)  # unsigned, to spare the check for a negative index
                free = unquarantined if is_in_force and lag >= steering.tracing_days else 1.0
                for h in range(groups):
                    infectious[h] += free * spread[np.uint64(phase), lag, h] * spreading[then, h]
            imports = 1.0 if day <= terrain.last_import_day else 0.0
            if site is not None:
                imports = site.community[run, day]
            for g in range(groups):
                force = 0.0
                for h in range(groups):
                    force += contacts[locked, g, h] * infectious[h]
                force = r_now * season[day] * force + outside[g] * imports
                new[day, g] = _infected(susceptible[g], force, luck[day, g])
                infected[phase, g] += new[day, g]
                susceptible[g] -= new[day, g]
                if site is None:
                    immunised = susceptible[g] * vaccinated[day, g] + luck[day, VACCINE_LUCK]
                    susceptible[g] -= int(immunised)
                elif new[day, g]:
                    site_cases[INFECTED, g, day] = new[day, g]
                    site_cases[FROM_OUTSIDE, g, day] = new[day, g] * outside[g] * imports / force

        # At a site each infection has a load of its own, and is found or missed.
        if site is not None:
            idle_days += 1
            for g in range(groups):
                if new[day, g]:
                    idle_days = 0
                    sampled_loads = len(site.shedding) // 2
                    first = int(luck[day, SHEDDING_LUCK + g] * sampled_loads)
                    rest = int(new[day, g]) % sampled_loads
                    shed = site.shedding[first + rest] - site.shedding[first]
                    spreading[day, g] = new[day, g] - rest + shed
                ripe = new[day - site.days_to_find[g], g]
                if day > today and ripe:
                    finding, share = site.finding[run, phase, g], luck[day, FINDING_LUCK + g]
                    site_cases[FOUND, g, day] = _infected(ripe, finding, share)
                if day > today and site_cases[FOUND, g, day - site.days_to_confirm]:
                    last_case = day - site.days_to_confirm
            is_screening = steering.screens and day - last_case < site.quiet_days
            continue

        # What they bring.
        cases, admitted, in_icu, tested = 0.0, 0.0, 0.0, 0.0
        for g in range(GROUP_COUNT):
            cases += new[day, g]
            admitted += new[day, g] * burden[phase, ADMISSIONS, g]
            in_icu += new[day, g] * burden[phase, ICU_ADMISSIONS, g]
            tested += new[day, g] * burden[phase, TESTS_OF_THE_ILL, g]
        record[INFECTIONS, day], record[ADMISSIONS, day] = cases, admitted
        record[ICU_ADMISSIONS, day], record[TESTS_OF_THE_ILL, day] = in_icu, tested
        infections[day] = infections[day - 1] + cases
        record[TRACED, day] = min(cases * known[phase], steering.tracing_capacity)
        reached = min(steering.tracing_capacity / max(cases * known[phase], 1e-9), 1.0)
        unquarantined = 1 - reached * quarantined[phase]
        if cases * known[phase] > steering.cases_to_give_up:
            last_day = min(last_day, day)

        # Once a week: has the wave passed, and is the epidemic over?
        if day > today and (day - today) % 7 == 0:
            week = infections[day] - infections[day - 7]
            worst_week, r_unchecked = max(worst_week, week), _step(contacts[0], susceptible, mode)
            is_low = week < max(
                steering.passed_at * worst_week, 7 * _FEW_A_DAY * terrain.population
            )
            has_passed = is_low and r_now * season[day] * r_unchecked < 1
            lately = infections[day] - infections[day - max(spread.shape[1], 30)]
            is_over = lately == 0 or (has_passed and lately < _OVER * terrain.population)
            if is_over and day > max(terrain.last_import_day, last_day):
                break
        if day > last_day:
            continue

        # The emergency brake.
        pressure = max(admitted / terrain.admissions_borne, in_icu / terrain.icu_admissions_borne)
        if not locked_since and pressure >= steering.brake and day >= today:
            locked_since = day
        elif day - locked_since >= SHORTEST_LOCKDOWN and pressure < LIFTED_AT * steering.brake:
            locked_since = 0

        # Screening as a second line, behind the tracers.
        if steering.screens_from and day >= today:
            least = steering.screens_from * (LIFTED_AT if is_screening else 1)
            is_screening = (infections[day] - infections[day - 7]) / 7 * known[STANDING] >= least

        # Screening starts on a clear rise. It stops on a clear fall, to where it started.
        if waits and day > today - 2 * LONGEST_HALF:
            first, last = day - terrain.detectable_until, day - terrain.detectable_from
            prevalence = (infections[last] - infections[first]) / terrain.population
            sampled = steering.tests_per_day * prevalence * (day > today)
            positives[day] = positives[day - 1] + _counted(sampled, luck[day, SAMPLE_LUCK])
            due = record[ADMISSIONS, day - terrain.days_to_admission]
            admissions[day] = admissions[day - 1] + _counted(due, luck[day, ADMISSION_LUCK])
            if day < today or (is_screening and prevalence > start_level):
                continue
            awaited, alpha = (-1 if is_screening else 1), steering.confidence
            if (
                _trend(admissions, switched_on_day, day, alpha) == awaited
                or _trend(positives, max(switched_on_day, today), day, alpha) == awaited
            ):
                is_screening, switched_on_day, start_level = not is_screening, day, prevalence


@kernel
def _infected(susceptible: float, force: float, luck: float) -> float:
    """The binomial count's quantile at `luck`."""
    if luck <= 1 - susceptible * force:  # which is under the chance of none, and mostly so
        return 0.0
    # The series keeps a small force exact, so the slower expm1 is not needed.
    risk = force * (1 - force / 2) if force < 1e-3 else 1 - math.exp(-force)
    mean = susceptible * risk
    if mean > _COUNTED_EXACTLY or risk > 0.99:
        normal = _NORMAL[int(luck * len(_NORMAL))]
        count = np.floor(mean + math.sqrt(mean * (1 - risk)) * normal + 0.5)
        return min(max(float(count), 0.0), susceptible)
    count, chance, odds = 0.0, math.exp(-susceptible * force), risk / (1 - risk)
    while luck > chance and count < min(susceptible, 5 * _COUNTED_EXACTLY):
        luck -= chance
        chance *= odds * (susceptible - count) / (count + 1)
        count += 1
    return count


@kernel
def _counted(mean: float, luck: float) -> float:
    """The Poisson count's quantile, which is the binomial's among very many."""
    return _infected(1e12, mean * 1e-12, luck)


@kernel
def _trend(totals: Floats, since: int, day: int, confidence: float) -> int:
    """1 for a rise since that day that is α standard errors clear, −1 for such a fall, or else 0.

    As in Müller et al. (2020), Appendix A4, it compares two halves, here of at most four weeks.
    Their difference takes the place of their ratio, which a count of zero would not have.
    """
    half = min((day - since) // 2, LONGEST_HALF)
    later, earlier = totals[day] - totals[day - half], totals[day - half] - totals[day - 2 * half]
    if half < SHORTEST_HALF or (later - earlier) ** 2 <= confidence**2 * (later + earlier):
        return 0
    return 1 if later > earlier else -1


@kernel
def _step(contacts: Floats, susceptible: Floats, mode: Floats) -> float:
    """What immunity leaves of R, by a step of power iteration from `mode`, which it updates."""
    following = np.zeros(GROUP_COUNT)
    for g in range(GROUP_COUNT):
        for h in range(GROUP_COUNT):
            following[g] += susceptible[g] * contacts[g, h] * mode[h]
    total = following.sum()
    for g in range(GROUP_COUNT):
        mode[g] = following[g] / max(total, 1e-300)
    return float(total)


@kernel
def in_beds(admissions: Records, delay: int, stay_days: float) -> Records:
    """Each run's patients by day. They come `delay` days after infection, and leave steadily."""
    patients, staying = np.zeros(admissions.shape, np.float32), 1 - 1 / stay_days
    for day in range(delay, admissions.shape[1]):
        for run in range(len(admissions)):
            left = staying * patients[run, day - 1] + admissions[run, day - delay]
            patients[run, day] = left if left > 1e-6 else 0
    return patients
