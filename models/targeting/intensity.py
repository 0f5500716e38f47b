"""How likely an exposure must be for a case to infect R₀ others.

In Eq. 7 the factor is R₀ itself. That falls short where a chance would exceed 1, as it does for
the highest viral loads, and where a case's housemates or classmates are often infected already.
"""

from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from models.numerics import Floats, Mask, kernel
from models.targeting.chance import uniform
from models.targeting.network import Network

CASES_COUNTED, MOST_CHAINS = 40_000, 100_000  # the measured R is then good to about 1%
HIGHEST_INTENSITY = 1000.0
KEY = 1


class Calibration(NamedTuple):
    intensity: float  # takes the place of R₀ in Eq. 7
    r0: float  # that it gives: less than was asked where there are too few contacts


def calibrate(
    network: Network, infectiousness: Floats, r0: float, generation: int, immune_share: float = 0
) -> Calibration:
    """The intensity at which a case of this generation infects `r0` × the susceptible share.

    Generation 0 is a first case, picked at random. No measures are taken.
    """
    is_immune = np.random.default_rng(KEY).random(len(network.first_share)) < immune_share

    def reached(intensity: float) -> float:
        offspring = _offspring_per_case(network, infectiousness, is_immune, intensity, generation)
        return offspring / (1 - immune_share)

    if r0 == 0:
        return Calibration(0.0, 0.0)
    high = 2 * r0
    while (most := reached(high)) < r0:
        if high >= HIGHEST_INTENSITY:
            return Calibration(high, most)
        high *= 4
    return Calibration(brentq(lambda intensity: reached(intensity) - r0, 0, high, rtol=0.002), r0)


@kernel
def _offspring_per_case(
    network: Network, infectiousness: Floats, is_immune: Mask, intensity: float, generation: int
) -> float:
    """Follows separate chains of infection, each from one first case, and counts offspring."""
    contacts, first_contact, shares, first_share = network
    population = len(first_share)
    infected_in_chain, cases = np.full(population, -1, np.int32), np.empty(population, np.int32)
    parents = offspring = draws = 0
    for chain in range(MOST_CHAINS):
        cases[0] = chain * 7919 % population  # a prime step, to take people from all over
        infected_in_chain[cases[0]], first, count = chain, 0, 1
        for depth in range(generation + 1):
            last = count
            for case in cases[first:last]:
                draws += 1
                course = int(uniform(KEY, draws, 0) * len(infectiousness))
                for index in range(first_contact[case + 1] - first_contact[case]):
                    chance = intensity * infectiousness[course] * shares[first_share[case] + index]
                    contact = contacts[first_contact[case] + index]
                    if (
                        uniform(KEY, draws, index + 1) < chance
                        and infected_in_chain[contact] < chain
                        and not is_immune[contact]
                    ):
                        infected_in_chain[contact], cases[count] = chain, contact
                        count += 1
            if depth == generation:
                parents, offspring = parents + last - first, offspring + count - last
            first = last
        if parents >= CASES_COUNTED:
            break
    return offspring / max(parents, 1)
