import math

import numpy as np
import pytest
from scipy.optimize import brentq

from models.screening.closed_form import ScreeningProtocol, caught
from models.screening.infections import Infections, implied_generation_days
from models.screening.logistics import (
    POOL_SIZES,
    Assay,
    Method,
    ScreeningConditions,
    assays_a_swab,
    workload,
)
from models.screening.outbreak import Start, infections_by_lag, simulate
from models.screening.pathogens import INFLUENZA_A, OMICRON, RSV, SARS_COV_2_2020
from models.screening.transmission import (
    Community,
    Infected,
    caught_by_tests,
    left_by_tracing,
    level_interval,
    r_with_tests,
    transmission_averted,
    with_tracing,
)
from tests.models import plain_screening as plain

pytestmark = pytest.mark.slow

PATHOGENS = {"sars-cov-2-2020": SARS_COV_2_2020, "influenza-a": INFLUENZA_A, "rsv": RSV}
UNHINDERED = Infected(SARS_COV_2_2020.curve)
WEEKLY = ScreeningProtocol(7, 1, 3, 0.05)


def test_one_person_by_hand():
    person = Infections(*np.array([[6.0], [9], [2], [1], [99]]), floor=3.0, infectious_load=6.0)
    found = caught(person, ScreeningProtocol(7, 0, 3, 0), np.array([np.inf]))
    assert found.spread / person.spread_after(0) == pytest.approx(0.5)
    assert found.share == pytest.approx(1)  # visible for nine days


@pytest.mark.parametrize("seed", range(9))
def test_a_plain_simulation_agrees_with_self_isolation_missed_tests_and_short_isolation(seed):
    random = np.random.default_rng(seed)
    name = list(PATHOGENS)[seed % 3]
    regimen = ScreeningProtocol(
        interval_days=random.uniform(1, 6),
        result_delay_days=random.uniform(0, 1.5),
        detection_limit=random.uniform(2.5, 6),
        failure_rate=random.uniform(0, 0.4),
        attendance=random.uniform(0.5, 1),
        isolation_days=random.uniform(2, 6),
    )
    isolating, participation = random.uniform(0.2, 0.7), random.uniform(0.6, 1)
    expected, error = plain.averted(
        30_000,
        pathogen=name,
        **regimen._asdict(),
        self_isolating_share=isolating,
        participation=participation,
    )
    ours = transmission_averted(Infected(PATHOGENS[name].curve, isolating), regimen, participation)
    assert error < 0.004
    assert ours == pytest.approx(expected, abs=3 * error + 0.001)


def test_a_plain_simulation_agrees_on_tracing_with_tests_and_on_the_share_found():
    infected = with_tracing(RSV, 0.8, 7, self_isolating_share=0.3)
    regimen = ScreeningProtocol(4, 0.5, 5, 0.2, 0.8, 5)
    people = plain.follow(
        60_000,
        "rsv",
        **regimen._asdict(),
        self_isolating_share=0.3,
        traced=(0.8 * 0.57, 7 * 6.563 / 7.5),
    )
    unchecked, untested, tested, found = np.sum(list(people), axis=0)
    assert left_by_tracing(infected) == pytest.approx(untested / unchecked, abs=0.005)
    assert r_with_tests(infected, regimen, Community(1)) == pytest.approx(
        tested / unchecked, abs=0.006
    )
    assert caught_by_tests(infected, regimen).share == pytest.approx(found / 60_000, abs=0.006)


@pytest.mark.parametrize(("gaps", "even"), [([3, 4], 3.5), ([2, 2, 3], 2.33)])
def test_a_weekly_rota_does_nearly_as_well_as_even_gaps(gaps, even):
    setting = {"result_delay_days": 0, "detection_limit": 5.38, "interval_days": even}
    rota, error = plain.averted(40_000, pathogen="influenza-a", gaps=gaps, **setting)
    ours = transmission_averted(Infected(INFLUENZA_A.curve), ScreeningProtocol(even, 0, 5.38, 0.05))
    assert -3 * error < ours - rota < 0.015


def test_the_curves_imply_the_known_generation_times():
    curves = [pathogen.curve for pathogen in (SARS_COV_2_2020, OMICRON, INFLUENZA_A, RSV)]
    assert [round(implied_generation_days(curve), 1) for curve in curves] == [7.5, 7.3, 3.2, 6.6]


def test_tracing_does_less_the_faster_the_pathogen_and_the_slower_the_tracers():
    by_speed = [OMICRON, INFLUENZA_A, SARS_COV_2_2020, RSV]
    left = np.array([[left_by_tracing(with_tracing(p, 1, d)) for p in by_speed] for d in (0, 3, 5)])
    assert left[0] == pytest.approx([1 - p.symptomatic_share for p in by_speed])
    assert (np.diff(left, axis=0) > 0).all()
    assert (np.diff(left[2]) < 0).all()


@pytest.mark.parametrize("r0", [1.01, 1.1, 1.5, 2.4, 6])
def test_the_level_interval_gives_an_r_of_one(r0):
    interval = level_interval(UNHINDERED, WEEKLY, Community(r0))
    regimen = WEEKLY._replace(interval_days=interval)
    assert r_with_tests(UNHINDERED, regimen, Community(r0)) == pytest.approx(1, abs=0.002)


@pytest.mark.parametrize(
    ("share", "size", "assays"), [(0.001, 32, 0.0628), (0.01, 11, 0.1956), (0.05, 5, 0.4262)]
)
def test_dorfmans_best_pools(share, size, assays):
    counts = assays_a_swab(POOL_SIZES, share)
    assert (POOL_SIZES[counts.argmin()], counts.min()) == (size, pytest.approx(assays, abs=5e-5))


def test_assays_and_false_positives_agree_with_pools_that_are_drawn():
    random, size, prevalence, rate = np.random.default_rng(0), 8, 0.02, 0.05
    is_infected = random.random((200_000, size)) < prevalence
    is_retested = is_infected.any(axis=1) | (random.random(200_000) < rate)
    in_error = is_retested[:, None] & ~is_infected & (random.random(is_infected.shape) < rate)
    method = Method(Assay("laboratory", 20, 1, 3, 0, rate, swab_share=0.25), size)
    ours = workload(UNHINDERED, method, ScreeningConditions(prevalence, 1, 10, 0), 1.0)
    assert ours.false_positives == pytest.approx(in_error.mean(), rel=0.03)
    assays = 1 / size + is_retested.mean()
    assert ours.laboratory_assays == pytest.approx(assays, rel=0.01)
    assert ours.testing_cost == pytest.approx(5 + 15 * assays, rel=0.01)


def test_a_confirming_test_leaves_the_product_of_both_errors_and_the_wait():
    rapid, laboratory = Assay("rapid", 8, 0, 5, 0, 0.003), Assay("laboratory", 20, 0, 3, 0, 0.01)
    conduct, false = ScreeningConditions(0.001, 1, 10, 150), 0.999 * 0.003 / 7

    def healthy(confirmation):
        each = workload(UNHINDERED, Method(rapid, confirmation=confirmation), conduct, 7.0)
        return float(each.healthy_in_isolation)

    assert healthy(None) == pytest.approx(10 * false, rel=0.005)
    assert healthy(laboratory) == pytest.approx(10 * false * 0.01, rel=0.005)
    waiting = laboratory._replace(result_delay_days=2)
    assert healthy(waiting) == pytest.approx(false * (2 + 8 * 0.01), rel=0.005)


@pytest.mark.parametrize("pathogen", [SARS_COV_2_2020, OMICRON, INFLUENZA_A, RSV])
def test_the_course_has_the_observed_generation_time_which_tests_shorten(pathogen):
    infected, community = Infected(pathogen.curve), Community(2.0, 0.9)
    untested, tested = (
        infections_by_lag(infected, regimen, community, pathogen.generation_days)
        for regimen in (None, WEEKLY)
    )
    lags = np.arange(1, len(tested) + 1)
    assert np.average(lags, weights=untested) == pytest.approx(pathogen.generation_days, rel=0.02)
    assert np.average(lags, weights=tested) < np.average(lags, weights=untested)
    assert tested.sum() == pytest.approx(r_with_tests(infected, WEEKLY, community), rel=1e-3)


def test_the_course_grows_as_lotka_says_and_ends_as_kermack_and_mckendrick_do():
    by_lag, people, susceptible = np.array([0.2, 0.6, 0.5, 0.2]), 10**9, 0.6
    new, total = simulate(by_lag, Start(people, susceptible, 1e-7, 0.0), 300, 30)
    growth = brentq(lambda r: by_lag @ np.exp(-r * np.arange(1, 5)) - 1, 0, 1)
    assert math.log(new.mean[30] / new.mean[20]) / 10 == pytest.approx(growth, rel=0.01)
    final = brentq(lambda z: 1 - math.exp(-1.5 * z) - z, 0.01, 1)
    assert total.mean[-1] == pytest.approx(people * susceptible * final, rel=0.002)


def test_under_an_r_of_one_each_infection_from_outside_leads_to_a_geometric_series():
    new, _ = simulate(np.array([0.3, 0.3]), Start(10**9, 0.5, 0.0, 1e-6), 100, 30)
    assert new.mean[50:].mean() == pytest.approx(500 / (1 - 0.6), rel=0.01)


def test_in_a_small_place_an_outbreak_may_never_start():
    _, total = simulate(np.array([1.2, 1.2]), Start(100, 1.0, 0.002, 0.0), 100, 500)
    assert total.low[-1] == 0
    assert 80 < total.high[-1] <= 100
