"""How many a whole wave infects, where everyone mixes evenly."""

import math

from scipy.special import lambertw


def final_size(r_eff: float, seeded_share: float = 0, outside_hazard: float = 0) -> float:
    """The share z of the susceptible who are ever infected, with those seeded at the start.

    It solves 1 − z = (1 − seeded_share) exp(−r_eff z − outside_hazard), the final-size equation of
    Kermack and McKendrick (1927, Proc. R. Soc. A 115, 700), by Lambert's W. `outside_hazard` is
    the force of infection from outside, summed over the wave.
    """
    unseeded = (1 - seeded_share) * math.exp(-outside_hazard)
    if r_eff == 0 or (r_eff <= 1 and unseeded == 1):  # SciPy's W is NaN at its branch point
        return 1 - unseeded
    return 1 + float(lambertw(-r_eff * unseeded * math.exp(-r_eff)).real) / r_eff
