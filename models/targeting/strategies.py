"""Who gets today's tests. A strategy sees the authority's records and news, and nothing else.

These are the paper's five. The sixth, which needs more on file, is in `posterior`.
"""

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from models.numerics import kernel
from models.targeting.beliefs import Beliefs, likeliest, no_beliefs, update
from models.targeting.chance import uniform
from models.targeting.network import People, contacts_of
from models.targeting.records import News, Records
from models.targeting.roster import Roster, empty_roster, enlist, strike
from models.targeting.setting import TrialSetting


class Strategy(IntEnum):
    """The paper's NTI, RTI, DTI, and first- and second-order ATI."""

    SYMPTOMS = 0
    RANDOM = 1
    CONTACTS = 2
    ACTIVE_1 = 3
    ACTIVE_2 = 4


POSTERIOR = len(Strategy)  # no member, because programs take `Strategy` for the paper's five


class Notes(NamedTuple):
    """The state that a strategy keeps from day to day."""

    lottery: int  # the key to its own random numbers
    pool: Roster  # the people whom random testing or contact tracing samples from
    beliefs: Beliefs


def blank_notes(population: int, lottery: int) -> Notes:
    return Notes(lottery, empty_roster(population), no_beliefs(population))


@kernel
def choose(
    strategy: int,
    notes: Notes,
    setting: TrialSetting,
    records: Records,
    news: News,
    tests_used: int = 0,
) -> People:
    """The people to test today: each of them testable, and at most the day's unused tests."""
    count = setting.tests_per_day - tests_used
    if strategy == Strategy.SYMPTOMS or setting.tests_per_day == 0:
        return np.empty(0, np.int32)
    if strategy == Strategy.RANDOM:
        if news.day == 0:
            enlist(notes.pool, np.arange(len(records.testable_from), dtype=np.int32))
        return _sample_pool(notes, records, news.day, count, False)
    if strategy == Strategy.CONTACTS:
        for case in news.cases:
            enlist(notes.pool, contacts_of(records.network, case))
        return _sample_pool(notes, records, news.day, count, True)
    update(notes.beliefs, records.network, setting, news, strategy == Strategy.ACTIVE_2)
    return likeliest(notes.beliefs, records, news.day, count)


@kernel
def _sample_pool(
    notes: Notes, records: Records, day: int, count: int, only_in_quarantine: bool
) -> People:
    """A random sample of `count` testable people from the pool, by a partial shuffle."""
    pool, places = notes.pool, notes.pool.places
    chosen, found, place, draws = np.empty(count, np.int32), 0, 0, 0
    while found < count and place < pool.size[0]:
        drawn = place + int(uniform(notes.lottery, day, draws) * (pool.size[0] - place))
        person, draws = places[drawn], draws + 1
        if only_in_quarantine and records.ordered_until[person] <= day:
            strike(pool, drawn)
            continue
        places[drawn], places[place] = places[place], person
        place += 1
        if records.testable_from[person] <= day:
            chosen[found] = person
            found += 1
    return chosen[:found]
