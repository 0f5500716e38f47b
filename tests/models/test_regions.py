import numpy as np
import pytest
from scipy.linalg import expm

from models.surveillance import ensemble
from models.surveillance.draws import Draws
from models.surveillance.loop import Setting
from models.surveillance.regions import feedback
from models.surveillance.regions.country import Country, travel_on_a_ring, unit_mixing
from models.surveillance.regions.estimation import estimate
from models.surveillance.regions.feedback import regional_draws, simulate
from models.surveillance.regions.testing import blank_survey, split_towards_hot_spots
from models.surveillance.regions.weekly_model import Observations, WeeklyModel, weekly
from validation.regions import planted, rates

SHARES = np.array([0.5, 0.3, 0.15, 0.05])
RING = unit_mixing(travel_on_a_ring(SHARES), SHARES)
GROWTH = np.array([-0.03, 0.0, 0.12, -0.05])
NEVER_ACTS = Setting(confidence=1e9, relax_level=0.0, restrict_level=1e9)


def country(growth=GROWTH, coupling=0.02):
    return Country(SHARES, growth, coupling * RING, np.full(4, 0.0007))


def test_mixing_moves_the_stated_share_and_keeps_equal_prevalences_equal():
    assert RING.sum(axis=0) == pytest.approx(0)
    assert pytest.approx(0) == RING @ SHARES
    assert SHARES @ -np.diag(RING) == pytest.approx(1)


@pytest.mark.parametrize("strategy", ["national", "local"])
def test_without_measures_the_loop_follows_the_matrix_exponential(strategy):
    costs = simulate(NEVER_ACTS, country(), strategy, "equal", regional_draws(1, 2, 4, 31))
    assert costs.health == pytest.approx((expm(30 * country().matrix) @ SHARES / SHARES).max())
    assert costs.economic == pytest.approx(-30 * SHARES @ GROWTH)
    assert costs.political == pytest.approx(1)


def test_no_number_of_runs_or_regions_has_the_loop_compiled_anew():
    def compiled_after(runs, regions):
        alike = np.full(regions, 1 / regions)
        place = Country(alike, 0 * alike, np.zeros((regions, regions)), alike / 1000)
        simulate(NEVER_ACTS, place, "local", "equal", regional_draws(1, runs, regions, 20))
        return len(feedback._steer.signatures)

    assert len({compiled_after(*sizes) for sizes in [(3, 4), (100, 1), (1, 100), (1, 1)]}) == 1


def test_regions_that_never_mix_act_locally_as_so_many_countries_would():
    setting = Setting(tests_per_day=15_000.0, poisson_counts=True)
    draws = regional_draws(1, 37, 4, 120)
    together = setting._replace(tests_per_day=4 * setting.tests_per_day)
    costs = simulate(together, country(np.full(4, 0.1), 0), "local", "equal", draws)
    alone = [
        ensemble.simulate(setting, Draws(*(numbers[:, m].copy() for numbers in draws))).outcomes
        for m in range(4)
    ]
    assert costs.health == pytest.approx(np.max([one.health_cost for one in alone], axis=0))
    assert costs.economic == pytest.approx(SHARES @ [one.economic_cost for one in alone])
    assert costs.political == pytest.approx(SHARES @ [one.political_cost for one in alone])


@pytest.mark.parametrize("strategy", ["national", "local"])
def test_an_authority_that_finds_no_positives_cannot_act(strategy):
    blind = Setting(tests_per_day=1e-9, relax_level=0.0, measured_levels=True)
    costs = simulate(blind, country(), strategy, "equal", regional_draws(1, 20, 4, 60))
    assert costs.health.min() > 100
    assert costs.political == pytest.approx(1)


@pytest.mark.parametrize("strategy", ["national", "local"])
def test_moving_tests_between_regions_fakes_no_trend(strategy):
    uneven = country(np.zeros(4), 0)._replace(prevalence=np.array([1, 1, 1, 10]) * 0.0007)
    setting = NEVER_ACTS._replace(tests_per_day=1e6, confidence=4.5)
    costs = simulate(setting, uneven, strategy, "hot_spots", regional_draws(1, 100, 4, 30))
    assert costs.political.mean() < 1.02


def test_half_of_the_tests_follow_the_positive_rates():
    survey = blank_survey(np.array([0.2, 0.8]), runs=2)
    survey.tests[7], survey.positives[7, :, 0] = [[700], [2800]], [21, 28]
    split_towards_hot_spots(survey, 6)
    assert survey.test_shares.T.tolist() == [[0.625, 0.375], [0.5, 0.5]]


def exact_counts(people):
    daily = np.array([expm(day * country().matrix) @ SHARES * people for day in range(42)])
    return Observations(weekly(daily), np.tile(SHARES, (42, 1)), SHARES, RING)


def test_many_counts_give_back_the_matrix():
    found = estimate(exact_counts(100_000))
    assert found.is_identified
    assert found.coupling == pytest.approx(0.02, abs=0.0005)
    assert found.growth == pytest.approx(GROWTH, abs=0.001)


def test_few_counts_do_not_identify_the_coupling():
    found = estimate(exact_counts(2))
    assert not found.is_identified
    assert 0 <= found.coupling_interval[0] < 0.02 < found.coupling_interval[1]


def test_the_fits_gradient_is_that_of_its_misfit():
    _, data = planted(0.05, 20, np.random.default_rng(1))
    model = WeeklyModel(data, 0.03, dispersion=2)
    values = np.r_[np.linspace(-0.05, 0.05, 12), np.full(12, 5.0), 0.1, -0.1]
    steps = 1e-6 * np.eye(len(values))
    slopes = [(model.at(values + h).misfit - model.at(values - h).misfit) / 2e-6 for h in steps]
    assert -2 * model.at(values).gradient == pytest.approx(slopes, rel=1e-4, abs=1e-3)


def test_a_planted_hot_spot_is_found_and_the_intervals_hold_the_truth():
    found, holds_eigenvalue, holds_coupling, _ = rates(0.1, 20, trials=12)
    assert found == 1
    assert min(holds_eigenvalue, holds_coupling) >= 0.75
