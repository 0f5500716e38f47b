"""The dated results, reports and orders that the posterior strategy keeps on file."""

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from models.numerics import kernel
from models.targeting.assumptions import LONGEST_MEMORY, Assumptions, no_assumptions
from models.targeting.network import Chances, Counts, Network, People, Person
from models.targeting.records import Days, News, Records

NO_DAY = -(2**14)


class Evidence(NamedTuple):
    """All of it comes from `Records` and `News`, but for who lives together, which is known."""

    assumed: Assumptions
    household: People
    ordered_on: Days  # when each person's latest spell in quarantine began
    free_on: Days  # and when it was to end, as of yesterday
    swabbed_on: Days  # of a result that is awaited or was positive
    last_negative: Days  # the day of the swab
    negatives: NDArray[np.uint64]  # bit n is set for a negative swab n days before that one
    reported_on: Days
    cases: People  # in the order of their reports
    recent: Counts  # where among them the recent ones begin and end
    shares_back: Chances  # beside a case's contacts: the share of their exposure that it takes


def blank_evidence(assumed: Assumptions, household: People, contact_count: int) -> Evidence:
    people = len(household)
    ordered_on, free_on, swabbed_on, last_negative, reported_on = np.full(
        (5, people), NO_DAY, np.int16
    )
    return Evidence(
        assumed, household, ordered_on, free_on, swabbed_on, last_negative,
        np.zeros(people, np.uint64), reported_on, np.empty(people, np.int32), np.zeros(2, np.int64),
        np.zeros(contact_count, np.float32),
    )  # fmt: skip


@cache
def no_evidence() -> Evidence:
    """What stands in under the other strategies, since a kernel's arguments have fixed types."""
    return blank_evidence(no_assumptions(), np.empty(0, np.int32), 0)


@kernel
def take_in(evidence: Evidence, records: Records, news: News, result_delay_days: int) -> People:
    """Files the day's news, and returns the recent cases, oldest first."""
    day, swabbed_on, recent = news.day, evidence.swabbed_on, evidence.recent
    ordered_on, free_on, ordered_until = (
        evidence.ordered_on,
        evidence.free_on,
        records.ordered_until,
    )
    for person in range(len(free_on)):
        begins = (free_on[person] < day) & (day < ordered_until[person])
        ordered_on[person] = day if begins else ordered_on[person]
        free_on[person] = ordered_until[person]
    swab_day = day - max(result_delay_days, 1)  # a result on the same day comes after the choice
    for person in news.negatives:
        gap = swab_day - evidence.last_negative[person]
        earlier = evidence.negatives[person] * np.uint64(gap < LONGEST_MEMORY)
        evidence.negatives[person] = earlier << np.uint64(gap % LONGEST_MEMORY) | np.uint64(1)
        evidence.last_negative[person], swabbed_on[person] = swab_day, NO_DAY
    for case in news.cases:
        if evidence.reported_on[case] == NO_DAY:
            evidence.reported_on[case], evidence.cases[recent[1]] = day, case
            recent[1] += 1
            if swabbed_on[case] + result_delay_days > day:  # so symptoms revealed the case
                swabbed_on[case] = NO_DAY
            _look_up_shares_back(evidence.shares_back, records.network, case)
    for case in evidence.cases[recent[0] : recent[1]]:
        if day - evidence.reported_on[case] < evidence.assumed.recent_days:
            break
        recent[0] += 1
    return evidence.cases[recent[0] : recent[1]]


@kernel
def _look_up_shares_back(shares_back: Chances, network: Network, case: Person) -> None:
    contacts, first_contact, shares, first_share = network
    for place in range(first_contact[case], first_contact[case + 1]):
        contact = contacts[place]
        for index in range(first_contact[contact + 1] - first_contact[contact]):
            if contacts[np.uint64(first_contact[contact] + index)] == case:
                shares_back[place] = shares[first_share[contact] + index]
