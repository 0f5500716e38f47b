"""The SQEIRL equations of Humphrey et al. (2020) as printed, solved by scipy."""

from itertools import groupby

import numpy as np
from scipy.integrate import solve_ivp


def slopes(t, y, beta, sigma, gamma, mixing, kappa, kappa_1, alpha, epsilon):
    s, q, e, i, _ = y
    new = beta * s * mixing * i
    return [
        -new - alpha * s + epsilon * q,
        alpha * s - epsilon * q,
        new - (sigma + kappa_1) * e,
        sigma * e - (gamma + kappa) * i,
        (sigma + kappa_1) * e,
    ]


def course(disease, start, measures, rtol=1e-9, alpha=0, epsilon=0):
    """s, q, e, i and the cases so far, from day 0 to the day after the last."""
    states = [np.array([start.susceptible, 0, start.latent, start.infectious, 0])]
    rates = disease.contact_rate, disease.onset_rate, disease.recovery_rate
    for (quarantined, kappa, kappa_1), days in groupby(zip(*measures, strict=True)):
        length = len(list(days))
        solution = solve_ivp(
            slopes,
            (0, length),
            states[-1],
            t_eval=np.arange(1, length + 1),
            args=(*rates, 1 - quarantined, kappa, kappa_1, alpha, epsilon),
            rtol=rtol,
            atol=rtol * start.infectious,
        )
        states.extend(solution.y.T)
    return np.array(states).T
