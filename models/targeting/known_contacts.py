"""The part of a town's contacts that the authority knows of."""

import numpy as np

from models.numerics import kernel
from models.stopping import StopSignal, present_signal, stop_if_asked
from models.targeting.chance import keys, uniform
from models.targeting.network import Network
from models.targeting.town import Town


def known_network(town: Town, known_share: float, seed: int) -> Network:
    """All pairs of housemates, and each other pair with the chance `known_share`.

    A pair is known from both ends or from neither, and stays known at any higher share.
    """
    if known_share == 1:
        return town.network
    key = keys(np.random.default_rng([seed, 1]), 1)[0]
    known = _filtered(town, float(known_share), key, present_signal())
    stop_if_asked()
    return known


@kernel
def _filtered(town: Town, known_share: float, key: int, signal: StopSignal) -> Network:
    (contacts, first_contact, shares, first_share), household = town
    # As long as the whole lists, but only what is written to takes memory.
    kept, kept_shares = np.empty(len(contacts), np.int32), np.empty(len(contacts), np.float32)
    first_kept, count = np.zeros(len(first_contact), np.int64), 0
    for person in range(len(household)):
        if signal[0]:
            break
        to_share = first_share[person] - first_contact[person]
        for place in range(first_contact[person], first_contact[person + 1]):
            contact = contacts[place]
            kept[count], kept_shares[count] = contact, shares[place + to_share]
            draw = uniform(key, min(person, contact), max(person, contact))
            count += (draw < known_share) | (household[person] == household[contact])
        first_kept[person + 1] = count
    return Network(kept[:count], first_kept, kept_shares[:count], first_kept[:-1])
