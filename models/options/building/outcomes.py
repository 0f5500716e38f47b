"""What a plan leads to in each run, in people, days and tests. No price is known here."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from models.numerics import Floats, Mask, kernel
from models.options import healthy_years, isolation, renewal
from models.options.building.assumptions import (
    GROUPS,
    PEOPLE,
    QUIET_DAYS,
    STAFF,
    Building,
    SitePlan,
)
from models.options.building.community import DAYS_BEFORE
from models.options.building.steering import KAPPA, Tested, steering_for
from models.options.building.terrain import conditions_at, shedding_totals, site_risks
from models.options.effects import DAYS_OFF_ILL
from models.options.outcomes import WEEK
from models.options.renewal import SCREENING, STANDING, Records, Site
from models.options.terrain import lots_of
from models.screening.logistics import FALSE_POSITIVE_RATES
from models.stopping import stop_if_asked

OUTBREAK_DAYS, _OUTBREAK_SHARE, _SMALLEST_OUTBREAK = 14, 0.05, 3


class SiteOutcome(NamedTuple):
    """An entry for each run, and then for each group where it says so. Only the weeks planned."""

    infections: Floats  # by group
    from_outside: Floats
    has_outbreak: Floats
    admissions: Floats
    deaths: Floats
    qalys_lost: Floats
    rapid_tests: Floats
    lab_tests: Floats  # with the confirmations
    confirmations: Floats
    isolation_days: Floats
    days_off: Floats  # by group: ill or isolated
    most_isolated: Floats  # of the people, on one day
    most_staff_absent: Floats
    infected_by_day: Floats  # so far, and from outside so far: the means over the runs
    from_outside_by_day: Floats


class _Runs(NamedTuple):
    tested: Tested
    infected: Floats  # by run, phase and group
    new: Records  # these three by run, group and day
    imported: Records
    found: Records
    after_a_case: Mask  # by run and day


def outbreak_size(building: Building) -> int:
    """So many who catch it here within OUTBREAK_DAYS make an outbreak."""
    return max(round(_OUTBREAK_SHARE * sum(building.sizes)), _SMALLEST_OUTBREAK)


@lru_cache(maxsize=256)
def outcome_at(building: Building, plan: SitePlan) -> SiteOutcome:
    stop_if_asked()
    epidemic, runs = building.epidemic, _simulated(building, plan)
    practice, risks = epidemic.practice, site_risks(epidemic, building.ages)
    infections, positives = runs.infected.sum(axis=1), runs.found.sum(axis=(1, 2), dtype=float)
    tests, false_alarms = _tests(building, plan, runs)
    is_rapid = building.kit == "rapid"
    confirmations = (positives + false_alarms.sum(axis=1)) * is_rapid
    wait = practice.result_delay_days if is_rapid else practice.isolation_days

    severity = lots_of(epidemic).severity[:, None]
    admissions = (infections * (severity * risks.admitted).clip(max=1)).sum(axis=1)
    ill = epidemic.disease.pathogen.symptomatic_share * infections.sum(axis=1)
    qalys = severity[:, 0] * (infections @ risks.qalys_by_death)
    qalys += healthy_years.PER_ILLNESS * ill + healthy_years.PER_ADMISSION * admissions

    new, imported = (cases[:, PEOPLE] + cases[:, STAFF] for cases in (runs.new, runs.imported))
    caught_here = _in_last_days(new - imported, OUTBREAK_DAYS, 0).max(axis=1)
    most_isolated, most_staff_absent = _worst_day(building, plan, runs, false_alarms).T
    return SiteOutcome(
        infections=infections,
        from_outside=imported.sum(axis=1, dtype=float),
        has_outbreak=(caught_here.round() >= outbreak_size(building)).astype(float),
        admissions=admissions,
        deaths=(infections * (severity * risks.fatality).clip(max=1)).sum(axis=1),
        qalys_lost=qalys,
        rapid_tests=tests * is_rapid,
        lab_tests=confirmations if is_rapid else tests,
        confirmations=confirmations,
        isolation_days=positives * practice.isolation_days + wait * false_alarms.sum(axis=1),
        days_off=(runs.infected * runs.tested.days_off).sum(axis=1) + wait * false_alarms,
        most_isolated=most_isolated,
        most_staff_absent=most_staff_absent,
        infected_by_day=new.mean(axis=0, dtype=float).cumsum(),
        from_outside_by_day=imported.mean(axis=0, dtype=float).cumsum(),
    )


def _simulated(building: Building, plan: SitePlan) -> _Runs:
    epidemic, around = building.epidemic, conditions_at(building)
    steering, tested = steering_for(epidemic, building.kit, plan)
    site = Site(
        past=around.past,
        community=around.community,
        shedding=shedding_totals(epidemic.disease.pathogen.curve),
        finding=-np.log1p(-tested.found.clip(max=0.999)),
        days_to_find=tested.days_to_find,
        days_to_confirm=round(epidemic.practice.result_delay_days) * (building.kit == "rapid"),
        quiet_days=QUIET_DAYS,
        has_a_case=building.infected_now > 0,
    )
    records, infected, cases = renewal.simulate(around.terrain, steering, site)
    new, imported, found = (cases[:, kind, :, DAYS_BEFORE:] for kind in renewal.CASES)
    after_a_case = records[:, renewal.PHASE, DAYS_BEFORE:] == SCREENING
    return _Runs(tested, infected, new, imported, found, after_a_case)


def _tests(building: Building, plan: SitePlan, runs: _Runs) -> tuple[Floats, Floats]:
    """Each run's tests of the building's kit, and its false positives by group.

    A round takes a test for everyone who is asked. The first after a case comes at once.
    """
    epidemic, sizes, alert = building.epidemic, np.array(building.sizes), runs.after_a_case
    usual, raised = plan.rounds_by_phase[1:]
    starts = alert[:, 0] + (alert[:, 1:] > alert[:, :-1]).sum(axis=1)
    rounds = (usual * building.days + np.outer(alert.sum(axis=1), raised - usual)) / WEEK
    screenings = sizes * (rounds + np.outer(starts, raised > usual) / 2)

    taking_part = lots_of(epidemic).participation[:, None]
    asking = taking_part * KAPPA[building.kit] * plan.tests_the_ill * isolation.SYMPTOM_DAYS
    of_colds = asking * np.outer(conditions_at(building).other_illnesses, sizes / sizes.sum())
    of_the_infected = (runs.infected * runs.tested.tests_when_ill).sum(axis=1)
    random = np.random.default_rng([epidemic.uncertainty.seed, 2])
    errors = FALSE_POSITIVE_RATES[building.kit] * (taking_part * screenings + of_colds)
    return (screenings + of_colds + of_the_infected).sum(axis=1), random.poisson(errors) * 1.0


def _worst_day(building: Building, plan: SitePlan, runs: _Runs, false_alarms: Floats) -> Floats:
    """By run and group: those who were found, and one round's false positives.

    The staff who are ill and were not found are away too.
    """
    epidemic, sizes, tested = building.epidemic, np.array(building.sizes), runs.tested
    stay = round(epidemic.practice.isolation_days)
    symptomatic = epidemic.disease.pathogen.symptomatic_share
    people, staff = (_in_last_days(runs.found[:, group], stay, 0) for group in GROUPS)
    ill = _in_last_days(runs.new[:, STAFF], DAYS_OFF_ILL, tested.days_to_find[STAFF])
    ill_unfound = (symptomatic * (1 - tested.found[:, :, STAFF, None])).astype(np.float32)
    staff += ill * np.where(runs.after_a_case, ill_unfound[:, SCREENING], ill_unfound[:, STANDING])
    isolated = people.max(axis=1), staff.max(axis=1)
    has_rounds = np.outer(runs.after_a_case.any(axis=1), plan.rounds_by_phase[SCREENING])
    in_vain = FALSE_POSITIVE_RATES[building.kit] * sizes * np.sign(has_rounds + plan.rounds)
    away = np.maximum((np.transpose(isolated) + in_vain).round(), false_alarms > 0)
    return np.asarray(away.clip(max=sizes))


@kernel
def _in_last_days(daily: Records, days: int, delay: int) -> Records:
    """Each run's moving total, over so many days that ended `delay` days before."""
    totals = np.zeros(daily.shape, np.float32)
    for run in range(len(daily)):
        total = 0.0
        for day in range(daily.shape[1] - delay):
            total += daily[run, day] - (daily[run, day - days] if day >= days else 0)
            totals[run, day + delay] = total
    return totals
