import numpy as np
import pytest
from scipy.integrate import solve_ivp

from models.forecasting._beds import beds_in_use
from models.forecasting._outlook import LEVELS, weeks_ahead
from models.forecasting._scores import are_held, interval_scores, no_change
from models.forecasting._weeks import Weeks, added_up

WAVE = [80, 95, 130, 170, 240, 300, 390, 450]


def weeks(totals, one_case=1):
    return Weeks(np.array([*totals, np.nan], float), np.zeros(len(totals) + 1), one_case)


@pytest.mark.parametrize("outcome", [0, 37, 52, 400])
def test_the_score_is_brachers_weighted_sum_of_interval_scores(outcome):
    """Their Eq. 1, which is written with intervals where ours is with quantiles."""
    quantiles = np.sort(np.random.default_rng(0).gamma(5, 10, 23))
    total = abs(outcome - quantiles[11]) / 2
    for level, low, high in zip(LEVELS[:11], quantiles, quantiles[::-1], strict=False):
        alpha, missed_by = 2 * level, max(low - outcome, outcome - high, 0)
        total += alpha / 2 * (high - low + 2 / alpha * missed_by)
    assert interval_scores(quantiles, np.array(outcome)) == pytest.approx(total / 11.5)


def test_an_interval_holds_what_lies_between_its_quantiles():
    held = are_held(np.tile(100 * LEVELS, (4, 1)), np.array([2, 24, 26, 97]), 0.5)
    assert held.tolist() == [False, False, True, False]


def test_no_change_keeps_the_last_week_and_widens_by_the_earlier_steps():
    quantiles = no_change(np.array([100, 110, 100, 110.0]))
    assert quantiles[:, 11] == pytest.approx(110)
    assert quantiles[:, [0, -1]].tolist() == [[100, 120], [90, 130], [80, 140], [70, 150]]


def test_beds_follow_the_equation_of_admission_and_discharge():
    admissions = np.array([70, 700, 0, 350.0])

    def change(day, beds):
        return admissions[min(int(day // 7), 3)] / 7 - beds / 4

    solved = solve_ivp(change, (0, 28), [30], t_eval=[7, 14, 21, 28], max_step=0.01)
    assert beds_in_use(admissions, 4, 30) == pytest.approx(solved.y[0], rel=0.01)


def test_the_sampled_courses_have_each_weeks_quantiles():
    ahead, levels = weeks_ahead(weeks(WAVE)), np.array([0.05, 0.5, 0.95])
    sampled = np.quantile(ahead.courses(), levels, axis=0).T
    assert sampled == pytest.approx(ahead.quantiles(levels), rel=0.05)
    assert ahead.chances_above(ahead.quantiles(0.8)[2, 0])[2] == pytest.approx(0.2)


def test_a_signals_forecast_does_not_depend_on_its_unit():
    small, large = (weeks_ahead(weeks(np.multiply(WAVE, unit), 0)) for unit in (1e-6, 1e9))
    assert large.quantiles() == pytest.approx(1e15 * small.quantiles())


def test_few_cases_leave_a_wider_range_than_many():
    few, many = (weeks_ahead(weeks([size] * 10)).spreads[0] for size in (4, 4000))
    assert few > 2 * many


def test_a_region_whose_last_week_is_missing_is_left_out_of_the_sum():
    late = weeks([*WAVE[:-1], np.nan])
    assert added_up([weeks(WAVE), late, weeks(WAVE)]).totals[:-1].tolist() == [2 * n for n in WAVE]
    assert added_up([late]) is None
