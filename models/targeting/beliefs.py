"""How likely each person is to be infected, and who is likeliest: Eqs. 8 to 11 of the paper.

A day touches only the people near its news. Instead of every belief fading, the unit in which
they are scored grows; and the likeliest are picked from a shortlist of those above a bar.
"""

from typing import NamedTuple

import numpy as np

from models.numerics import Floats, kernel, prefetch
from models.targeting.network import Chances, Network, People
from models.targeting.ranking import highest
from models.targeting.records import News, Records
from models.targeting.roster import Roster, empty_roster, enlist
from models.targeting.setting import TrialSetting

NEGLIGIBLE = 1e-9  # a smaller belief is not worth a test
LARGEST_UNIT = 1e24  # keeps scores within single precision
BAR_STEP = 2.0  # sets the length of the shortlist, and so the speed, but never who is picked
FETCHED_AHEAD, CONTACTS_A_FETCH = 4, 16  # sources; and the contacts in a cache line


class Beliefs(NamedTuple):
    """Each person's estimated chance of being infected, held as scores in a growing unit."""

    scores: Chances  # belief × unit, and −∞ for a known case
    unit: Floats  # one number
    bar: Floats  # one number: everyone with at least this score is on the shortlist
    shortlist: Roster
    exposed_today: Roster  # scratch space for the second order: the contacts of today's cases
    exposure_today: Chances  # and each one's chance of having been infected by them


def no_beliefs(population: int) -> Beliefs:
    scores, exposure = np.zeros(population, np.float32), np.zeros(population, np.float32)
    shortlist, exposed = empty_roster(population), empty_roster(population)
    return Beliefs(scores, np.ones(1), np.full(1, NEGLIGIBLE), shortlist, exposed, exposure)


@kernel
def update(
    beliefs: Beliefs, network: Network, setting: TrialSetting, news: News, second_order: bool
) -> None:
    """Advance the beliefs by a day: fade them, and take in the new cases and negative results."""
    _fade(beliefs, setting.belief_kept_daily)
    scores, exposure = beliefs.scores, beliefs.exposure_today
    for person in news.negatives:
        if scores[person] > 0:
            scores[person] *= setting.belief_kept_after_negative  # Eq. 11
    for case in news.cases:
        scores[case] = -np.inf
    _raise_contacts_beliefs(
        beliefs, network, news.cases, np.ones(len(news.cases)), setting.r0
    )  # Eq. 8
    if not second_order:
        return
    # The second sum of Eq. 9, with the paths through each intermediary taken together.
    contacts, first_contact, shares, first_share = network
    exposed, _, is_exposed = beliefs.exposed_today
    count = 0
    for case in news.cases:
        first, to_share = first_contact[case], first_share[case] - first_contact[case]
        for place in range(first, first_contact[case + 1]):
            contact = np.uint32(contacts[place])
            exposure[contact] += setting.r0 * shares[place + to_share]
            if not is_exposed[contact]:
                exposed[count], is_exposed[contact] = contact, True
                count += 1
    intermediaries, chances = exposed[:count], np.empty(count)
    for index, person in enumerate(intermediaries):
        chances[index], exposure[person], is_exposed[person] = exposure[person], 0, False
    _raise_contacts_beliefs(beliefs, network, intermediaries, chances, setting.r0)


@kernel
def likeliest(beliefs: Beliefs, records: Records, day: int, count: int) -> People:
    """The `count` people with the highest beliefs among those who can be tested today.

    There are fewer if too few beliefs are more than negligible.
    """
    if count == 0:
        return np.empty(0, np.int32)
    lowest_bar = NEGLIGIBLE * beliefs.unit[0]
    beliefs.bar[0] = max(beliefs.bar[0], lowest_bar)
    people, scores = _candidates(beliefs, records, day)
    while len(people) < count and beliefs.bar[0] > lowest_bar:
        beliefs.bar[0] = max(beliefs.bar[0] / BAR_STEP**2, lowest_bar)
        _refill_shortlist(beliefs)
        people, scores = _candidates(beliefs, records, day)
    if len(people) <= count:
        return people
    picked, cutoff = highest(people, scores, count)
    beliefs.bar[0] = max(beliefs.bar[0], cutoff / BAR_STEP)
    return picked


@kernel
def _fade(beliefs: Beliefs, kept: float) -> None:
    """Multiply every belief by `kept` (Eq. 10), by enlarging the unit of the scores."""
    unit, scores = beliefs.unit[0] / kept, beliefs.scores
    beliefs.unit[0] = unit
    if unit > LARGEST_UNIT:
        for person in range(len(scores)):
            is_forgotten = 0 < scores[person] < unit * NEGLIGIBLE**2
            scores[person] = 0.0 if is_forgotten else scores[person] / unit
        beliefs.unit[0], beliefs.bar[0] = 1.0, beliefs.bar[0] / unit


@kernel
def _raise_contacts_beliefs(
    beliefs: Beliefs, network: Network, sources: People, chances: Floats, r0: float
) -> None:
    """Adds to each contact the chance that a source is infected and has infected them.

    A large outbreak spends most of its time here. Indices are unsigned, which spares a check on
    each, and the lists of later sources are fetched from memory meanwhile.
    """
    contacts, first_contact, shares, first_share = network
    scores, bar, unit = beliefs.scores, np.float32(beliefs.bar[0]), beliefs.unit[0]
    places, size, is_listed = beliefs.shortlist
    listed, last = size[0], len(sources) - 1
    for number in range(len(sources)):
        prefetch(first_contact, sources[min(number + 2 * FETCHED_AHEAD, last)])
        prefetch(first_share, sources[min(number + 2 * FETCHED_AHEAD, last)])
        soon = sources[min(number + FETCHED_AHEAD, last)]
        for place in range(first_contact[soon], first_contact[soon + 1], CONTACTS_A_FETCH):
            prefetch(contacts, place)
        source, weight = sources[number], np.float32(chances[number] * r0 * unit)
        first, first_of_shares = np.uint64(first_contact[source]), np.uint64(first_share[source])
        for index in range(np.uint64(first_contact[source + 1]) - first):
            contact = np.uint32(contacts[first + index])
            before = scores[contact]
            score = scores[contact] = before + weight * shares[first_of_shares + index]
            # Only who crosses the bar can be new to the list. That is rare, and so well predicted.
            crosses = (before - bar) * (score - bar) <= 0
            if crosses and score >= bar and not is_listed[contact]:
                places[listed], is_listed[contact] = contact, True
                listed += 1
    size[0] = listed


@kernel
def _candidates(beliefs: Beliefs, records: Records, day: int) -> tuple[People, Chances]:
    """Drops from the shortlist whoever is under the bar, and returns the rest who are testable."""
    places, size, is_listed = beliefs.shortlist
    people, scores = np.empty(size[0], np.int32), np.empty(size[0], np.float32)
    bar, kept, testable = np.float32(beliefs.bar[0]), 0, 0
    for person in places[: size[0]]:
        score = beliefs.scores[person]
        stays = score >= bar
        places[kept], is_listed[person] = person, stays
        people[testable], scores[testable] = person, score
        kept += stays
        testable += stays & (records.testable_from[person] <= day)
    size[0] = kept
    return people[:testable], scores[:testable]


@kernel
def _refill_shortlist(beliefs: Beliefs) -> None:
    scores, bar = beliefs.scores, np.float32(beliefs.bar[0])
    above, count = np.empty(len(scores), np.int32), 0
    for person in range(len(scores)):
        above[count] = person
        count += scores[person] >= bar
    enlist(beliefs.shortlist, above[:count])
