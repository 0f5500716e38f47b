"""Who meets whom: a random network in the manner of the paper, or a given list of pairs."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.sparse import coo_array

from models.numerics import kernel
from models.stopping import stop_if_asked
from models.targeting.chance import keys, uniform

Person = np.int32
People = NDArray[Person]
Counts = NDArray[np.int64]
Chances = NDArray[np.float32]

# Calibrated: the paper gives its distribution only as a figure.
CONTACT_COUNTS = np.array([10, 25, 50, 100, 200])
SHARE_OF_PEOPLE = np.array([0.15, 0.45, 0.25, 0.10, 0.05])
MEAN_CONTACTS = float(CONTACT_COUNTS @ SHARE_OF_PEOPLE)
ENDS_A_STEP = 2**22  # an even number; building can be stopped between steps


class Network(NamedTuple):
    """Each person's contacts, and the share of that person's exposure that each one takes."""

    contacts: People  # all people's lists of contacts, one after another
    first_contact: Counts  # where each person's list begins, and where the last one ends
    shares: Chances
    first_share: Counts  # where each person's shares begin; equal patterns share one copy


@kernel
def contacts_of(network: Network, person: Person) -> People:
    return network.contacts[network.first_contact[person] : network.first_contact[person + 1]]


@kernel
def shares_of(network: Network, person: Person) -> Chances:
    """The share of a person's exposure that goes to each contact: r / |N₁| in the paper's Eq. 7.

    Times R₀, it is the chance of infecting that contact.
    """
    first = network.first_share[person]
    count = network.first_contact[person + 1] - network.first_contact[person]
    return network.shares[first : first + count]


def random_network(
    population: int, passing_weight: float, seed: int, mean_contacts: float | None = None
) -> Network:
    """A random network by the configuration model.

    Each person's contacts are alternately close, with weight 2 − `passing_weight`, and passing.
    """
    counts = contact_counts(mean_contacts)
    first_person = np.rint(block_starts(SHARE_OF_PEOPLE) * population).astype(np.int64)
    group_sizes = np.diff(first_person)
    first_contact = block_starts(np.repeat(counts, group_sizes))
    contacts = np.empty(first_contact[-1], np.int32)
    contacts[-1] = len(contacts) - 1  # with an odd number of ends, this one stays alone
    key = keys(np.random.default_rng(seed), 1)[0]
    steps = range(0, len(contacts), ENDS_A_STEP)
    for first in steps:
        stop_if_asked()
        _pair_at_random(contacts[: first + ENDS_A_STEP], first, key)
    for first in steps:
        stop_if_asked()
        ends = contacts[first : first + ENDS_A_STEP]
        _replace_ends_by_people(ends, counts, first_person, first_contact[first_person])
    weights = [np.resize([2 - passing_weight, passing_weight], count) for count in counts]
    shares = np.concatenate([row / row.sum() for row in weights]).astype(np.float32)
    first_share = np.repeat(block_starts(counts)[:-1], group_sizes)
    return Network(contacts, first_contact, shares, first_share)


def contact_counts(mean_contacts: float | None) -> Counts:
    """The contacts of each of SHARE_OF_PEOPLE: CONTACT_COUNTS, or those scaled to this mean."""
    factor = 1 if mean_contacts is None else mean_contacts / MEAN_CONTACTS
    return np.asarray(np.rint(factor * CONTACT_COUNTS).clip(1), np.int64)


def network_of_pairs(people: ArrayLike, contacts: ArrayLike, weights: ArrayLike) -> Network:
    """The network in which `people[i]` meets `contacts[i]` with `weights[i]`.

    People are numbered from 0. A pair holds both ways, and repeated pairs add up.
    """
    ends = np.array([people, contacts])
    one_way = coo_array((np.asarray(weights, float), tuple(ends)), shape=(ends.max() + 1,) * 2)
    matrix = (one_way + one_way.T).tocsr()
    first = matrix.indptr.astype(np.int64)
    shares = matrix.data / np.repeat(matrix.sum(axis=1), np.diff(first))
    return Network(matrix.indices.astype(np.int32), first, shares.astype(np.float32), first[:-1])


def block_starts(sizes: NDArray[np.number]) -> Counts:
    """Where each block of these sizes begins, followed by where the last one ends."""
    return np.concatenate([[0], np.cumsum(sizes)])


@kernel
def _pair_at_random(partner: People, first_new: int, key: int) -> None:
    """Joins loose ends, each pairing as likely as any other, in one pass and one array.

    Of each two new ends, one picks an end at random, and the other takes that end's old partner.
    """
    for end in range(first_new, len(partner) - 1, 2):
        partner[end] = end
        picked = int(uniform(key, 0, end) * (end + 1))
        abandoned = partner[picked]
        partner[end], partner[abandoned] = abandoned, end
        partner[end + 1], partner[picked] = picked, end + 1


@kernel
def _replace_ends_by_people(
    ends: People, counts: Counts, first_person: Counts, first_end: Counts
) -> None:
    """Replaces each end by its person. People are in order of their number of contacts."""
    for index in range(len(ends)):
        end, group = ends[index], 0
        for later in range(1, len(counts)):
            group += end >= first_end[later]
        ends[index] = first_person[group] + int((end - first_end[group]) / counts[group])
