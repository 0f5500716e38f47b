"""A made-up town of households, classes or workplaces, and other acquaintances."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from models.numerics import kernel
from models.stopping import stop_if_asked
from models.targeting.network import Chances, Counts, Network, People, block_starts

# Illustrative.
SHARE_IN_A_GROUP = 0.6  # of people: they go to school or to work
GROUPS_SHARE_OF_CONTACTS = 2 / 3  # of those outside the home
FEWEST_OUTSIDE_CONTACTS = 2
SOCIABILITY_SHAPE = 2  # of the gamma distribution by which people's other contacts vary

STEPS = 16


class Town(NamedTuple):
    network: Network
    household: People  # a number for each person, which only their housemates share


class Circles(NamedTuple):
    """Groups within each of which everyone meets everyone."""

    members: People  # all groups, one after another
    sizes: Counts


def living_alone(network: Network) -> Town:
    """A network that says nothing of households."""
    return Town(network, np.arange(len(network.first_share), dtype=np.int32))


def made_up_town(population: int, household_size: float, mean_contacts: float, seed: int) -> Town:
    """A town with a third of its exposure each at home, at school or work, and elsewhere.

    The thirds are those of Ferguson et al. (2020). Within each, all pairs carry the same risk.
    """
    generator, everyone = np.random.default_rng(seed), np.arange(population, dtype=np.int32)
    outside = max(mean_contacts - mean_housemates(household_size), FEWEST_OUTSIDE_CONTACTS)
    homes = _split(everyone, 1 + generator.poisson(household_size - 1, population))

    attending = generator.permutation(everyone)[: round(SHARE_IN_A_GROUP * population)]
    mean_others = GROUPS_SHARE_OF_CONTACTS * outside / SHARE_IN_A_GROUP
    # A Poisson size has the property that a member meets as many others as its mean.
    groups = _split(attending, generator.poisson(mean_others, population))

    scale = (1 - GROUPS_SHARE_OF_CONTACTS) * outside / SOCIABILITY_SHAPE
    ends = everyone.repeat(generator.poisson(generator.gamma(SOCIABILITY_SHAPE, scale, population)))
    stop_if_asked()
    generator.shuffle(ends)
    pairs = Circles(ends[: len(ends) // 2 * 2], np.full(len(ends) // 2, 2))

    household = np.arange(len(homes.sizes), dtype=np.int32).repeat(homes.sizes)
    return Town(_network_of(population, [homes, groups, pairs]), household)


def mean_housemates(household_size: float) -> float:
    """Of a person, where households are of one plus a Poisson number, with this mean."""
    return household_size - 1 / household_size


def _split(people: People, sizes: Counts) -> Circles:
    """Fills circles of these sizes in turn, as far as the people last."""
    stop_if_asked()
    ends = np.minimum(sizes.cumsum(), len(people))
    ends[-1] = len(people)
    filled = np.diff(ends, prepend=0)
    return Circles(people, filled[filled > 0])


def _in_steps(circles: Circles) -> Iterator[Circles]:
    """The circles a part at a time, so that building can be stopped."""
    first = 0
    for sizes in np.array_split(circles.sizes, STEPS):
        stop_if_asked()
        yield Circles(circles.members[first:], sizes)
        first += sizes.sum()


def _network_of(population: int, layers: list[Circles]) -> Network:
    """The network in which each layer that has any contacts carries the same exposure in all."""
    counts = np.zeros((len(layers), population), np.int64)
    for layer, count in zip(layers, counts, strict=True):
        for part in _in_steps(layer):
            _count_contacts(part, count)
    first_contact = block_starts(counts.sum(axis=0))
    contacts, shares = (np.empty(first_contact[-1], kind) for kind in (np.int32, np.float32))
    exposure_of_a_layer = population / sum(count.any() for count in counts)
    next_free = first_contact[:-1].copy()
    for layer, count in zip(layers, counts, strict=True):
        share = exposure_of_a_layer / max(count.sum(), 1)
        for part in _in_steps(layer):
            _connect(part, share, contacts, shares, next_free)
    return Network(contacts, first_contact, shares, first_contact[:-1])


@kernel
def _count_contacts(circles: Circles, counts: Counts) -> None:
    """Adds the others in each circle to every member's count."""
    first = 0
    for size in circles.sizes:
        for member in range(first, first + size):
            counts[circles.members[member]] += size - 1
        first += size


@kernel
def _connect(
    circles: Circles, share: float, contacts: People, shares: Chances, next_free: Counts
) -> None:
    """Appends the others in each circle to every member's contacts."""
    members, first = circles.members, 0
    for size in circles.sizes:
        for member in range(first, first + size):
            for other in range(first, first + size):
                if other != member:
                    place = next_free[members[member]]
                    contacts[place], shares[place] = members[other], share
                    next_free[members[member]] += 1
        first += size
