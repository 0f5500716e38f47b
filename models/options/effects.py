"""What a policy does to one infection of each group, in each run and phase."""

from typing import NamedTuple

import numpy as np

from models.numerics import Floats
from models.options import isolation
from models.options.assumptions import Epidemic, Policy
from models.options.population import ELDERS, GROUPS, RESIDENTS
from models.options.renewal import PHASES, SCREENING, STANDING, Steering
from models.options.terrain import TODAY, YEAR, lots_of, risks_of, with_odds_times
from models.screening.closed_form import Caught

DAYS_OFF_ILL = 3  # illustrative
_WAVE_HAS_PASSED = 0.1


class Effects(NamedTuple):
    """What a policy does, by run, phase and (but for the tests a day) group."""

    steering: Steering
    found: Floats
    fatality: Floats
    treated: Floats
    days_off: Floats
    tests_of_the_healthy: Floats


def effects_of(epidemic: Epidemic, policy: Policy) -> Effects:
    pathogen, practice = epidemic.disease.pathogen, epidemic.practice
    lots, risks, symptomatic = lots_of(epidemic), risks_of(epidemic), pathogen.symptomatic_share

    def by_run(values: Floats) -> Floats:
        return values[:, None, None]

    def applied_to(groups: tuple[int, ...], from_phase: int) -> Floats:
        return np.outer(np.array(PHASES) >= from_phase, np.isin(GROUPS, groups)).astype(float)

    def where(applies: Floats, in_field: Caught, in_trials: Caught) -> Caught:
        quality = by_run(lots.test_quality)
        spread = in_field.spread + quality[..., None] * (in_trials.spread - in_field.spread)
        share = in_field.share + quality * (in_trials.share - in_field.share)
        return Caught(applies[..., None] * spread.clip(0, 1), applies * share.clip(0, 1))

    tests = [isolation.detection(pathogen, practice, policy.kit, field) for field in (True, False)]
    when_ill = applied_to(policy.tested_when_ill, STANDING)
    in_rota = applied_to(policy.screened, SCREENING)
    ill = where(when_ill, *(isolation.by_symptoms(pathogen.curve, t, policy.kappa) for t in tests))
    screened = where(
        in_rota, *(isolation.by_screening(pathogen.curve, t, policy.interval_days) for t in tests)
    )
    taking_part = by_run(lots.participation)
    left = isolation.spread_left(
        pathogen, practice, taking_part[..., None], ill.spread, screened.spread
    )
    by_day = left @ isolation.stages_by_day(pathogen, practice, epidemic.disease.generation_sd_days)

    found_ill = symptomatic * taking_part * (1 - (1 - ill.share) * (1 - screened.share))
    found_well = (1 - symptomatic) * taking_part * screened.share
    days_off = symptomatic * DAYS_OFF_ILL + found_well * practice.isolation_days
    days_off += found_ill * max(practice.isolation_days - DAYS_OFF_ILL, 0)

    # Those who are traced are tested, and have their own contacts traced in turn.
    found = (found_ill + found_well) @ risks.people / risks.people.sum()
    success = with_odds_times(lots.tracing_success, policy.tracing_effort)[:, None]
    known = found / (1 - success * (1 - found)).clip(1e-12)

    # Whoever would need a hospital has symptoms.
    in_time = taking_part * ill.share * applied_to((ELDERS, RESIDENTS), STANDING) * policy.treats
    risk = by_run(lots.severity) * (1 - in_time * (1 - by_run(lots.treatment_risk_ratio)))

    # Until a test is positive, or for as long as another illness lasts.
    asking = taking_part * when_ill * policy.kappa * isolation.SYMPTOM_DAYS
    tests_each = symptomatic * (asking * (1 - ill.share) + taking_part * ill.share)
    tests_a_head = asking * practice.other_illnesses / YEAR
    tests_a_head = tests_a_head + taking_part * in_rota / (policy.interval_days or np.inf)

    burden = [(risk * risks.admitted).clip(max=1), (risk * risks.in_icu).clip(max=1), tests_each]
    steering = Steering(
        spread=np.ascontiguousarray(by_day.swapaxes(2, 3)),
        burden=np.stack(burden, axis=2),
        known=known * (np.array(PHASES) >= STANDING),
        quarantined=success * known * (1 - practice.leak),
        tracing_days=int(practice.tracing_days),
        tracing_capacity=practice.tracing_capacity / (policy.tracing_effort or np.inf),
        cases_to_give_up=float(practice.tracing_capacity) if policy.ends_if_overrun else np.inf,
        passed_at=_WAVE_HAS_PASSED,
        last_day=TODAY + int(epidemic.timing.programme_days),
        screens=policy.interval_days is not None,
        tests_per_day=policy.tests_per_day * (1.0 - practice.failure_rate),
        confidence=-1.0 if policy.confidence is None else float(policy.confidence),
        screens_from=float(policy.screens_from or 0),
        brake=np.inf if policy.brake is None else float(policy.brake),
    )
    fatality = (risk * risks.fatality).clip(max=1)
    treated, of_the_healthy = symptomatic * in_time, tests_a_head @ risks.people
    return Effects(steering, found_ill + found_well, fatality, treated, days_off, of_the_healthy)
