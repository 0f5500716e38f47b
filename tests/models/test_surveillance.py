import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, stats

from models.surveillance.draws import draw
from models.surveillance.ensemble import simulate, single_run
from models.surveillance.estimators import is_within_chance, maximum_likelihood, split_window
from models.surveillance.loop import Setting, significant_excess
from models.surveillance.sampling import fill_in_counts, gaussian_count, poisson_count
from tests.models import plain_surveillance


@pytest.mark.parametrize(
    "values",
    [
        (15_000.0, 3.0, 0.1, 0.0007, 0.5),
        (15_000.0, 1.0, 0.23, 0.0007, 0.5),
        (400.0, 2.0, 0.05, 0.0007, 0.9),
        (1e6, 5.0, 0.1, 0.002, 0.3),
    ],
)
def test_the_kernel_agrees_with_the_appendix_on_the_same_draws(values):
    draws = draw(7, 100, 180)
    plain = [plain_surveillance.reopening(*values, *run) for run in zip(*draws, strict=True)]
    compiled = np.transpose(simulate(Setting(*values), draws).outcomes[:4])
    assert compiled == pytest.approx(np.array(plain), rel=1e-9, abs=1e-9)


@given(st.lists(st.integers(0, 500), min_size=2, max_size=60).filter(lambda n: n[0] and n[-1]))
def test_the_likelihood_fit_solves_the_poisson_score_equation(counts):
    days = np.arange(len(counts))

    def weights(growth):
        return np.exp(growth * days) / np.exp(growth * days).sum()

    mean_day = np.average(days, weights=counts)
    expected = optimize.brentq(lambda growth: weights(growth) @ days - mean_day, -10, 10)
    information = sum(counts) * weights(expected) @ (days - mean_day) ** 2
    growth, error = maximum_likelihood(float(sum(counts)), float(days @ counts), len(counts))
    assert growth == pytest.approx(expected, abs=1e-5)
    assert error == pytest.approx(information**-0.5, rel=1e-3)


@pytest.mark.parametrize("mean", [0.05, 3.0, 11.9, 12.0, 30.0, 5000.0])
def test_poisson_counts_are_the_quantiles_of_their_draws(mean):
    shares = np.linspace(0.001, 0.999, 999)
    counts = np.array([poisson_count(mean, z) for z in stats.norm.ppf(shares)])
    assert np.mean(counts == stats.poisson.ppf(shares, mean)) >= 0.995


def test_imports_follow_the_solution_of_the_growth_equation():
    never_acts = Setting(confidence=1e9, restrict_level=1e9, imports=2e-5)
    days = np.arange(20)
    expected = (0.0007 + 2e-5 / 0.1) * np.exp(0.1 * days) - 2e-5 / 0.1
    assert single_run(never_acts, draw(1, 1, 20), 0).prevalence == pytest.approx(expected)


@pytest.mark.parametrize("tests_per_day", [5_000.0, 200_000.0])
def test_the_settling_day_is_the_one_that_every_days_estimate_gives(tests_per_day):
    setting, draws = Setting(tests_per_day), draw(1, 200, 180)

    def settling_day(run):
        is_level = np.maximum(abs(run.growth), abs(run.estimate)) < 0.005
        days = (d for d in range(11, 180) if is_level[d] and not run.measure[d - 11 : d + 1].any())
        return next(days, np.inf) + 1

    expected = [settling_day(single_run(setting, draws, index)) for index in range(200)]
    assert np.isfinite(expected).sum() > 20
    assert simulate(setting, draws).outcomes.settling_day.tolist() == expected


def test_a_measure_aims_at_the_threshold_that_was_passed():
    setting = Setting(confidence=2.0, upper_threshold=0.03, lower_threshold=-0.02)
    excesses = [significant_excess(setting, k, 0.01) for k in (0.08, 0.045, 0.0, -0.035, -0.06)]
    assert excesses == pytest.approx([0.05, 0, 0, 0, -0.04])


def test_missed_infections_act_like_a_smaller_sample():
    draws = draw(1, 50, 90)
    missed = simulate(Setting(sensitivity=0.5, measured_levels=True), draws)
    smaller = simulate(Setting(tests_per_day=7500.0, measured_levels=True), draws)
    assert missed.prevalence == pytest.approx(smaller.prevalence)


def test_symptoms_act_only_after_their_delay():
    outcomes, prevalence = simulate(Setting(), draw(1, 20, 60), symptomatic_delay=12)
    assert set(outcomes.first_intervention_day) == {12}
    assert prevalence[:, 12] == pytest.approx(0.0007 * np.exp(1.2))


def test_the_quick_look_never_hides_a_significant_estimate_and_spares_most_others():
    random, spared, chance = np.random.default_rng(1), 0, 0
    for _ in range(3000):
        days, confidence = int(random.integers(2, 40)), random.uniform(0.5, 6)
        means = 10 ** random.uniform(-1, 4) * np.exp(random.normal(0, 0.05) * np.arange(days))
        totals = np.cumsum([0.0, *random.poisson(means)])
        estimate, error = split_window(totals, 0, days - 1)
        is_spared = is_within_chance(totals, 0, days - 1, confidence**2, negligible=0.005)
        is_insignificant = abs(estimate) <= max(confidence * error, 0.005)
        assert not is_spared or is_insignificant
        spared, chance = spared + is_spared, chance + is_insignificant
    assert 0.95 * chance < spared < 3000


def test_small_poisson_counts_are_exact_at_any_mean_and_draw():
    random = np.random.default_rng(2)
    means, draws = random.uniform(0, 12, 20_000), random.uniform(-5, 5, 20_000)
    expected = stats.poisson.ppf(stats.norm.cdf(draws), means)
    assert list(map(poisson_count, means, draws)) == expected.tolist()


@pytest.mark.parametrize("lowest_power", [-3, 0.5], ids=["mostly small", "mostly large"])
@pytest.mark.parametrize("count", [poisson_count, gaussian_count])
def test_counts_drawn_together_are_those_drawn_alone(count, lowest_power):
    random = np.random.default_rng(3)
    means = np.append(10 ** random.uniform(lowest_power, 4, 5000), [0, 12, 1e12])
    draws, counts = random.uniform(-5, 5, len(means)), np.empty(len(means))
    fill_in_counts(counts, means, draws, count is poisson_count)
    assert counts.tolist() == list(map(count, means, draws))
