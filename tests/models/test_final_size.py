"""The final size, against the value in textbooks and an epidemic that is played out."""

import math

import pytest
from scipy.integrate import solve_ivp

from models.final_size import final_size


def test_an_r_of_two_infects_four_in_five():
    assert final_size(2) == pytest.approx(0.7968, abs=5e-5)


@pytest.mark.parametrize("r_eff", [0, 0.5, 1])
def test_without_growth_or_a_seed_nobody_is_infected(r_eff):
    assert final_size(r_eff) == 0


@pytest.mark.parametrize("r_eff", [0, 0.8, 1, 1.28, 5.9])
@pytest.mark.parametrize(("seeded", "hazard"), [(0.002, 0), (0, 0.1), (0.3, 0.365), (1, 0)])
def test_it_is_where_an_sir_epidemic_ends(r_eff, seeded, hazard):
    def change(time, state):
        susceptible, infectious = state
        infections = susceptible * (r_eff * infectious + hazard * math.exp(-time))
        return -infections, infections - infectious

    course = solve_ivp(change, (0, 1000), (1 - seeded, seeded), rtol=1e-9, atol=1e-12)
    assert final_size(r_eff, seeded, hazard) == pytest.approx(1 - course.y[0, -1], rel=1e-6)
