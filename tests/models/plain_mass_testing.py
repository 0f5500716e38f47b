"""Eqs. 1, 2 and 10 to 26 of Gorji et al. (2021) as printed, solved by scipy."""

import numpy as np
from scipy.integrate import solve_ivp

ALPHA_A, ALPHA_S, GAMMA_A, XI_MS, GAMMA_MS, XI_SS = 0.078, 0.156, 0.087, 1 / 1.5, 0.08, 0.02
EPSILON, THETA_0, THETA_SAT, STAY, C_SAT = 0.1, 0.2 / 11, 0.4 / 11, 11, 0.0002


def slopes(t, y, beta, k_e, k_s, k_a):
    s, e, ia, im, ms, ss, _, _, e_, ia_, im_, ms_, ss_, _, _ = y
    load = max(ss + ss_, 1e-300)
    theta = (min(C_SAT, load) * THETA_0 + max(0, load - C_SAT) * THETA_SAT) / load
    gamma_ss = 1 / STAY - theta
    new = beta * (ia / 2 + im + EPSILON * ms) * s
    return [
        -new,
        new - (ALPHA_A + ALPHA_S + k_e) * e,
        ALPHA_A * e - (GAMMA_A + k_a) * ia,
        ALPHA_S * e - (XI_MS + k_s) * im,
        XI_MS * im - (GAMMA_MS + XI_SS) * ms,
        XI_SS * ms - (gamma_ss + theta) * ss,
        GAMMA_A * ia + GAMMA_MS * ms + gamma_ss * ss,
        theta * ss,
        k_e * e - (ALPHA_A + ALPHA_S) * e_,
        ALPHA_A * e_ - GAMMA_A * ia_ + k_a * ia,
        ALPHA_S * e_ - XI_MS * im_ + k_s * im,
        XI_MS * im_ - (GAMMA_MS + XI_SS) * ms_,
        XI_SS * ms_ - (gamma_ss + theta) * ss_,
        GAMMA_A * ia_ + GAMMA_MS * ms_ + gamma_ss * ss_,
        theta * ss_,
    ]


def infected_and_deceased(beta, found, seeded, days, rtol, method="RK45"):
    start = [1 - seeded, seeded] + [0] * 13
    y = solve_ivp(
        slopes,
        (0, days),
        start,
        method,
        t_eval=np.arange(days + 1),
        args=(beta, *map(float, found)),
        rtol=rtol,
        atol=rtol * seeded,
    ).y
    return y[[1, 2, 3, 4, 5, 8, 9, 10, 11, 12]].sum(axis=0), y[7] + y[14]
