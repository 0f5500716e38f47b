import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from models.isolation.early_growth import fit_growth, suggest_window
from models.isolation.epidemic import Measures, settled_state, simulate
from models.isolation.reproduction import (
    NO_ISOLATION,
    Disease,
    IsolationRates,
    growth_rate,
    r0_from_growth,
)
from models.isolation.weekly_fit import Problem, envelope, fit
from tests.models import plain_isolation
from tests.models.simulated_fits import simulated_problem

DISEASE = Disease(2.56, 3, 4)
START = settled_state(DISEASE, 0.9, 1e-3)


def test_the_kernel_agrees_with_the_printed_equations():
    measures = Measures(*np.repeat([[0, 0.6, 0.1], [0, 0.1, 0.3], [0, 0, 0.2]], 40, axis=1))
    s, _, _, i, cases = plain_isolation.course(DISEASE, START, measures)
    ours = simulate(DISEASE, START, measures)
    assert ours.infectious == pytest.approx(i[:-1], rel=1e-4)
    assert ours.new_infections == pytest.approx(-np.diff(s), rel=1e-4)
    assert ours.new_cases == pytest.approx(np.diff(cases), rel=1e-4)


def test_the_continuous_form_is_the_papers_with_alpha_and_epsilon():
    alpha, epsilon = 0.06, 0.04
    free = Measures.steady(100, 0, NO_ISOLATION)
    s, q, *_ = plain_isolation.course(DISEASE, START, free, alpha=alpha, epsilon=epsilon)
    ours = simulate(DISEASE, START, Measures.steady(100, 0.6, NO_ISOLATION), alpha + epsilon)
    assert ours.circulating == pytest.approx(s[:-1], rel=1e-4)
    assert ours.susceptible == pytest.approx((s + q)[:-1], rel=1e-4)


@given(*[st.floats(*ends) for ends in ((0.5, 8), (1, 10), (1, 10), (0, 1), (0, 1))])
def test_a_run_grows_at_the_formulas_rate(r0, latent_days, infectious_days, kappa, kappa_latent):
    disease, rates = Disease(r0, latent_days, infectious_days), IsolationRates(kappa, kappa_latent)
    start = settled_state(disease, 1, 1e-30, isolation=rates)
    infections = simulate(disease, start, Measures.steady(11, 0, rates)).new_infections
    measured = np.log(infections[10] / infections[0]) / 10
    assert measured == pytest.approx(growth_rate(disease, rates, 1), abs=2e-3)
    unchecked = growth_rate(disease, NO_ISOLATION, 1)
    assert r0_from_growth(unchecked, latent_days, infectious_days) == pytest.approx(r0)


def test_the_growth_fit_is_scipys_regression_without_the_empty_days():
    days = np.arange(25.0)
    cases = np.random.default_rng(2).poisson(0.7 * np.exp(0.2 * days)).astype(float)
    line = stats.linregress(days[cases > 0], np.log(cases[cases > 0]))
    ours = fit_growth(days, cases)
    assert ours.points < 25
    assert ours.rate == pytest.approx(line.slope)
    assert ours.margin == pytest.approx(stats.t.ppf(0.975, ours.points - 2) * line.stderr)


def test_the_suggested_window_lies_in_the_early_growth():
    days = np.arange(120.0)
    expected = np.exp(0.25 * np.clip(days - 30, -9, 26) - 0.05 * np.maximum(days - 56, 0))
    first, last = suggest_window(days, np.random.default_rng(1).poisson(expected).astype(float))
    assert first >= 28
    assert 50 <= last <= 58


@pytest.mark.parametrize(
    ("held", "weekly"), [(None, [0.3, 0.5, 0.7, 0.62, 0.55]), (0.2, [0.1, 0.3, 0.25, 0.12, 0.2])]
)
def test_the_fit_recovers_the_true_weekly_values(held, weekly):
    truth = np.array([-11, *weekly])
    blank = Problem(Disease(2.5), np.arange(49), np.zeros(49), 1e6, 14, held)
    problem = Problem(Disease(2.5), blank.days, blank.reported(truth), 1e6, 14, held)
    assert fit(problem) == pytest.approx(truth, abs=1e-3)


def test_the_envelope_covers_most_true_values_of_noisy_epidemics():
    covered = []
    for seed in range(15):
        problem, truth = simulated_problem(seed, "even")
        edge = envelope(problem, fit(problem)).unknowns
        covered += list((edge.min(axis=0) <= truth) & (truth <= edge.max(axis=0)))[1:]
    assert 0.85 < np.mean(covered) < 1
