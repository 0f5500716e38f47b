"""What follows from a swab or from symptoms: a result, a known case, and orders to stay home."""

import numpy as np

from models.numerics import kernel
from models.targeting.chance import uniform
from models.targeting.conditions import Conditions
from models.targeting.infection import course_of
from models.targeting.network import People, Person
from models.targeting.ranking import highest
from models.targeting.records import NEVER, Records
from models.targeting.setting import TrialSetting
from models.targeting.truth import Daily, Truth


@kernel
def read_results(
    setting: TrialSetting,
    conditions: Conditions,
    records: Records,
    truth: Truth,
    daily: Daily,
    swabbed: People,
    reported: list[Person],
    day: int,
) -> People:
    """Adds today's positive results to the reported, and returns the people who were negative."""
    swab_day, courses = day - setting.result_delay_days, conditions.courses
    negatives, count = np.empty(len(swabbed), np.int32), 0
    for person in swabbed:
        draw = uniform(truth.fate.test, person, swab_day)
        course = course_of(truth.fate, person, len(courses.infectiousness))
        age = swab_day - truth.infected_on[person]
        if courses.first_detectable[course] <= age <= courses.last_detectable[course]:
            is_positive = draw >= setting.false_negative_rate
        else:
            is_positive = draw < setting.false_positive_rate
        if is_positive:
            reported.append(person)
            continue
        negatives[count] = person
        count += 1
        is_contact = setting.release_on_negative and records.testable_from[person] != NEVER
        if is_contact and records.ordered_until[person] > day:
            daily.quarantine_change[day] -= 1
            daily.quarantine_change[records.ordered_until[person]] += 1
            records.ordered_until[person] = truth.home_until[person] = day
    return negatives[:count]


@kernel
def confirm(
    setting: TrialSetting, records: Records, truth: Truth, reported: list[Person], day: int
) -> People:
    """Empties the list of the reported into the records, and returns those who are new cases."""
    cases, count = np.empty(len(reported), np.int32), 0
    while reported:
        case = reported.pop()
        if not truth.is_found[case]:
            truth.is_found[case] = 0 <= day - truth.infected_on[case] < setting.recovery_days
            records.testable_from[case], cases[count] = NEVER, case
            count += 1
    return cases[:count]


@kernel
def to_be_traced(truth: Truth, cases: People, capacity: int, day: int) -> People:
    """As many of the cases as the tracers can follow, by lot. The others are never traced."""
    if len(cases) <= capacity or capacity == 0:
        return cases[:capacity]
    lots = np.empty(len(cases), np.float32)
    for index, case in enumerate(cases):
        lots[index] = uniform(truth.fate.course, case, 3 + day)
    return highest(cases, lots, capacity)[0]


@kernel
def order_home(
    setting: TrialSetting,
    conditions: Conditions,
    records: Records,
    truth: Truth,
    daily: Daily,
    cases: People,
    traced: People,
    day: int,
) -> None:
    """Order home the cases, their housemates, and all known contacts of those who are traced.

    A case stays home until recovered. After a false positive, that is a whole `recovery_days`.
    Obedience is drawn anew with each order. One that is ignored still counts as quarantine.
    """
    contacts, first_contact, _, _ = records.network
    household, change = conditions.town.household, daily.quarantine_change
    ordered_until, home_until = records.ordered_until, truth.home_until
    received, obedience = truth.orders_received, truth.fate.obedience

    def order(person: np.uint32, until: int) -> None:
        change[np.uint32(min(max(ordered_until[person], day), until))] += 1
        change[np.uint32(until)] -= 1
        ordered_until[person] = max(ordered_until[person], until)
        received[person] += 1
        obeys = uniform(obedience, person, received[person]) < setting.quarantine_success
        home_until[person] = ordered_until[person] * obeys

    next_traced = 0  # they are in the order of the cases
    for case in cases:
        is_traced = next_traced < len(traced) and traced[next_traced] == case
        next_traced += is_traced
        since = truth.infected_on[case] if truth.is_found[case] else day
        order(np.uint32(case), since + setting.recovery_days)
        for place in range(np.uint64(first_contact[case]), np.uint64(first_contact[case + 1])):
            contact = np.uint32(contacts[place])
            if is_traced or household[contact] == household[case]:
                order(contact, day + setting.contact_quarantine_days)
