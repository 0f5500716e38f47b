"""What a policy leads to in each run, in people, days and tests. No price is known here."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from models.numerics import Floats
from models.options import healthy_years, isolation, renewal
from models.options.assumptions import Epidemic, Policy
from models.options.effects import Effects, effects_of
from models.options.renewal import SCREENING, Records
from models.options.terrain import (
    PAST_DAYS,
    TODAY,
    risks_of,
    terrain_of,
)
from models.screening.logistics import FALSE_POSITIVE_RATES
from models.stopping import stop_if_asked

WEEK = 7
_CONTACTS_A_CASE = 5  # illustrative


class Outcome(NamedTuple):
    """An entry for each run, counted from tomorrow to the epidemic's end."""

    infections: Floats
    admissions: Floats
    deaths: Floats
    overflow_deaths: Floats  # those of the deaths that are for want of a bed
    qalys_lost: Floats
    peak_beds: Floats
    peak_icu: Floats  # patients who need a bed, whether or not they get one
    without_icu_bed: Floats
    rapid_tests: Floats
    lab_tests: Floats
    peak_rapid_tests: Floats  # a day
    peak_lab_tests: Floats
    cases_traced: Floats  # times the effort on each
    treated: Floats
    days_off: Floats  # ill, isolated or in quarantine
    lockdown_days: Floats
    screening_days: Floats
    first_screening_day: Floats  # infinite if there is none
    last_day_of_measures: Floats
    infections_on_last_day: Floats  # that is followed: none, unless the epidemic outlasts the count


class DailyCourse(NamedTuple):
    """By day from tomorrow: the means over the runs, and the patients in eight runs in ten."""

    infections: Floats
    icu: Floats
    tests: Floats
    icu_low: Floats
    icu_high: Floats
    # In the week that ended the day before. Infections count as late as admissions do.
    weekly_admissions: Floats
    weekly_infections: Floats


@lru_cache(maxsize=512)  # a search takes about 70
def outcome_of(epidemic: Epidemic, policy: Policy) -> Outcome:
    society, _, severity, _, practice, _ = epidemic
    effects, records, infected = _simulated(epidemic, policy)
    risks, ahead = risks_of(epidemic), records[:, :, PAST_DAYS:]

    def total(per_infection: Floats) -> Floats:
        return np.asarray((infected * per_infection).sum(axis=(1, 2)))

    def summed(by_day: Records | Floats) -> Floats:
        return np.asarray(by_day.sum(axis=1, dtype=float))

    delay = severity.days_to_admission
    beds = renewal.in_beds(records[:, renewal.ADMISSIONS], delay, severity.stay_days)[:, TODAY:]
    icu = _in_icu(epidemic, records)
    arrivals = records[:, renewal.ICU_ADMISSIONS, TODAY - delay : -delay]
    turned_away = summed(arrivals * (1 - society.icu_beds / np.maximum(icu, society.icu_beds)))
    overflow_deaths = severity.overflow_fatality * turned_away
    in_icu = effects.steering.burden[:, :, renewal.ICU_ADMISSIONS]
    qalys_each = total(in_icu * risks.qalys_per_icu_death) / total(in_icu).clip(1e-12)

    infections, admissions = total(np.ones(1)), summed(ahead[:, renewal.ADMISSIONS])
    ill = epidemic.disease.pathogen.symptomatic_share * infections
    qalys = total(effects.fatality * risks.qalys_per_death) + overflow_deaths * qalys_each
    qalys += healthy_years.PER_ILLNESS * ill + healthy_years.PER_ADMISSION * admissions

    phase = ahead[:, renewal.PHASE, : epidemic.timing.programme_days]
    healthy, sampled = _tests_by_day(effects, policy, phase)
    of_the_kit = healthy + ahead[:, renewal.TESTS_OF_THE_ILL, : phase.shape[1]]
    rapid, lab = (
        of_the_kit * (policy.kit == "rapid"),
        sampled + of_the_kit * (policy.kit != "rapid"),
    )
    traced = policy.tracing_effort * summed(ahead[:, renewal.TRACED])
    is_screening = phase == SCREENING
    in_vain = FALSE_POSITIVE_RATES[policy.kit] * summed(healthy) + _CONTACTS_A_CASE * traced
    return Outcome(
        infections=infections,
        admissions=admissions,
        deaths=np.minimum(total(effects.fatality) + overflow_deaths, infections),
        overflow_deaths=overflow_deaths,
        qalys_lost=qalys,
        peak_beds=beds.max(axis=1).astype(float),
        peak_icu=icu.max(axis=1).astype(float),
        without_icu_bed=turned_away,
        rapid_tests=summed(rapid),
        lab_tests=summed(lab),
        peak_rapid_tests=rapid.max(axis=1),
        peak_lab_tests=lab.max(axis=1),
        cases_traced=traced,
        treated=total(effects.treated),
        days_off=total(effects.days_off) + practice.isolation_days * in_vain,
        lockdown_days=summed(ahead[:, renewal.LOCKDOWN]),
        screening_days=is_screening.sum(axis=1, dtype=float),
        first_screening_day=np.where(is_screening.any(axis=1), is_screening.argmax(axis=1), np.inf),
        last_day_of_measures=phase.shape[1] - (phase[:, ::-1] > 0).argmax(axis=1).astype(float),
        infections_on_last_day=ahead[:, renewal.INFECTIONS, -1].astype(float),
    )


@lru_cache(maxsize=64)
def course_of(epidemic: Epidemic, policy: Policy) -> DailyCourse:
    effects, records, _ = _simulated(epidemic, policy)
    icu, ahead = _in_icu(epidemic, records)[:, 1:], records[:, :, PAST_DAYS:]
    tests = ahead[:, renewal.TESTS_OF_THE_ILL] + sum(
        _tests_by_day(effects, policy, ahead[:, renewal.PHASE])
    )
    ordered, tenth = np.sort(icu.T).astype(float), len(icu) // 10

    def weekly(record: int) -> Floats:
        first = PAST_DAYS - epidemic.severity.days_to_admission - WEEK
        by_day = records[:, record, first:].mean(axis=0, dtype=float)
        return np.convolve(by_day, np.ones(WEEK), "valid")[: ahead.shape[2]]

    return DailyCourse(
        infections=ahead[:, renewal.INFECTIONS].mean(axis=0, dtype=float),
        icu=ordered.mean(axis=1),
        tests=tests.mean(axis=0, dtype=float),
        icu_low=ordered[:, tenth].copy(),
        icu_high=ordered[:, -1 - tenth].copy(),
        weekly_admissions=weekly(renewal.ADMISSIONS),
        weekly_infections=weekly(renewal.INFECTIONS),
    )


def prevalence_behind(epidemic: Epidemic, a_week: float, risks: Floats, delay: int) -> float:
    """The prevalence today at which last week had so many outcomes, at each group's risk."""
    last_week = terrain_of(epidemic).past[-delay - WEEK : -delay]
    return float(epidemic.disease.prevalence * a_week / (last_week @ risks).sum())


def r_with_tests(epidemic: Epidemic, policy: Policy) -> float:
    """Today's R if the policy's κ and N held for everyone, with no tracing and no lockdown."""
    pathogen, practice = epidemic.disease.pathogen, epidemic.practice
    test = isolation.detection(pathogen, practice, policy.kit)
    ill = isolation.by_symptoms(pathogen.curve, test, policy.kappa).spread
    screened = isolation.by_screening(pathogen.curve, test, policy.interval_days).spread
    left = isolation.spread_left(pathogen, practice, practice.participation, ill, screened)
    return float(epidemic.disease.r_now * left.sum())


@lru_cache(maxsize=2)  # a page asks for a policy's outcome, and then for its course
def _simulated(epidemic: Epidemic, policy: Policy) -> tuple[Effects, Records, Floats]:
    stop_if_asked()
    effects = effects_of(epidemic, policy)
    records, infected, _ = renewal.simulate(terrain_of(epidemic), effects.steering)
    return effects, records, infected


def _in_icu(epidemic: Epidemic, records: Records) -> Records:
    delay, stay = epidemic.severity.days_to_admission, epidemic.severity.icu_stay_days
    return renewal.in_beds(records[:, renewal.ICU_ADMISSIONS], delay, stay)[:, TODAY:]


def _tests_by_day(effects: Effects, policy: Policy, phase: Records) -> tuple[Floats, Floats]:
    """The tests of people without the disease, and the random ones."""
    healthy = np.take_along_axis(effects.tests_of_the_healthy, phase.astype(np.intp), axis=1)
    return healthy, np.where(phase > 0, float(policy.tests_per_day), 0.0)
