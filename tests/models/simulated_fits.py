"""Simulated epidemics whose true weekly values are known."""

from dataclasses import replace

import numpy as np

from models.isolation.reproduction import Disease
from models.isolation.weekly_fit import Problem

DAYS, MEASURES_DAY = 63, 21
TYPICAL_WEEKS = np.array([0.3, 0.5, 0.6, 0.65, 0.65, 0.6])


def simulated_problem(seed, noise):
    """The noise is "even" on all days, as the paper's likelihood assumes, or "proportional"."""
    random = np.random.default_rng(seed)
    truth = np.array([-11, *(TYPICAL_WEEKS + random.uniform(-0.07, 0.07, 6))])
    problem = Problem(Disease(2.5), np.arange(DAYS), np.zeros(DAYS), 2e6, MEASURES_DAY)
    expected = problem.reported(truth)
    scatter = 0.1 * (expected.mean() if noise == "even" else expected)
    return replace(problem, cases=random.normal(expected, scatter)), truth
