"""A simulated outbreak, so that the page has something to show without any data."""

from datetime import date
from functools import cache

import numpy as np
from scipy.special import ndtri

from models.isolation.reproduction import Disease
from models.isolation.weekly_fit import Problem
from models.numerics import Floats

START, POPULATION, DAYS = date(2025, 2, 3), 8_500_000, 70
R0, MEASURES_DAY, WEEKLY_QUARANTINE = 2.5, 21, (0.3, 0.5, 0.62, 0.68, 0.7, 0.7, 0.68)
REPORTED, FIRST_INFECTED, SCATTER = 0.125, 200, 0.12


@cache
def example_cases() -> Floats:
    days = np.arange(DAYS)
    problem = Problem(Disease(R0), days, np.zeros(DAYS), POPULATION * REPORTED, MEASURES_DAY)
    expected = problem.reported(np.array([np.log(FIRST_INFECTED / POPULATION), *WEEKLY_QUARANTINE]))
    noise = ndtri(np.random.default_rng(5).random(DAYS))
    return np.asarray(np.round(expected * np.exp(noise * np.sqrt(SCATTER**2 + 1 / expected))))
