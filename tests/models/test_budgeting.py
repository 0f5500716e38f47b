import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from models.budgeting import contenders, unbeaten

PRICES = st.sampled_from([0.0, 1e-3, 1.0, 1e9])


@given(st.integers(0, 2**32), st.integers(1, 25), st.integers(1, 12), PRICES, PRICES)
def test_a_grids_unbeaten_mixes_are_those_found_by_comparing_every_pair(
    seed, tests, tracings, test_price, tracing_price
):
    random, tracing = np.random.default_rng(seed), np.linspace(0, 1, tracings)
    testing_cost, tracing_cost = test_price * random.random(tests), tracing_price * tracing**2
    untraced = 1 + random.random(tests)
    slope = -random.integers(0, 3, tests) / 2
    grid = testing_cost[:, None] + tracing_cost, slope[:, None] * tracing + untraced[:, None]
    mixes = set(zip(*map(np.ravel, grid), strict=True))
    best = [a for a in mixes if not any(b[0] <= a[0] and b[1] <= a[1] for b in mixes - {a})]

    rows, columns, cost, r_eff = contenders(testing_cost, untraced, slope, tracing, tracing_cost)
    kept = unbeaten(cost, r_eff)
    assert list(zip(cost[kept], r_eff[kept], strict=True)) == sorted(best)
    assert np.array_equal(np.array(grid)[:, rows, columns], [cost, r_eff])
