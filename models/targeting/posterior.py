"""Tests the people in whom a test is expected to find an infection.

Each day it works out, for the recent cases and their contacts, the chance that they were infected
on each past day. The idea is that of Baker et al. (2021); Eqs. P1 to P4 are in
docs/models/targeting.md.
"""

import numpy as np

from models.numerics import Floats, kernel, vector_kernel
from models.targeting.evidence import NO_DAY, Evidence, take_in
from models.targeting.network import Chances, People
from models.targeting.ranking import highest
from models.targeting.records import News, Records
from models.targeting.setting import TrialSetting
from models.targeting.suspects import Suspects, suspects_of

AWAY, AT_HOME = 0, 1  # where two people meet
TINY = 1e-30  # so that a case that nothing explains does not divide by zero


@kernel
def choose_by_posterior(
    evidence: Evidence, setting: TrialSetting, records: Records, news: News, tests_used: int
) -> People:
    """The people to test today: each of them testable, and at most the day's unused tests."""
    cases = take_in(evidence, records, news, setting.result_delay_days)
    people, scores = chances_of_finding(evidence, records, cases, news.day)
    count, candidates = setting.tests_per_day - tests_used, 0
    for index in range(len(people)):
        is_candidate = scores[index] > 0 and records.testable_from[people[index]] <= news.day
        people[candidates], scores[candidates] = people[index], scores[index]
        candidates += is_candidate
    chosen = people[: min(candidates, count)].copy()
    if 0 < count < candidates:
        chosen = highest(people[:candidates], scores[:candidates], count)[0]
    for person in chosen:
        evidence.swabbed_on[person] = news.day
    return chosen


@kernel
def chances_of_finding(
    evidence: Evidence, records: Records, cases: People, day: int
) -> tuple[People, Chances]:
    """The cases' contacts, and each one's chance of an infection that a test could see today."""
    suspects = suspects_of(evidence, records, cases, day)
    passed_on, explained = _pass_forward(suspects, evidence, records, len(cases), day)
    infected, visible = _weigh_exposures(suspects, evidence.assumed.visible)
    _pass_backward(suspects, evidence, records, passed_on, explained, infected, visible)
    for row in range(len(visible)):
        visible[row] /= max(infected[row], 1)  # Eq. P4
    return suspects.people[len(cases) :], visible[len(cases) :]


@vector_kernel
def _pass_forward(
    suspects: Suspects, evidence: Evidence, records: Records, case_count: int, day: int
) -> tuple[Chances, Floats]:
    """Adds to everyone's exposure what the cases, oldest first, have passed on (Eq. P2).

    Returns that by case, place and day; and how well each case is explained without it.
    """
    contacts, first_contact, shares, first_share = records.network
    people, row_of, exposure, likelihood, spell = suspects
    assumed, household, ages = evidence.assumed, evidence.household, exposure.shape[1]
    mixing, ignores = assumed.mixing, np.float32(1 - assumed.quarantine_success)
    passed_on, explained = np.zeros((case_count, 2, ages), np.float32), np.zeros(case_count)
    for row in range(case_count):
        case = people[row]
        explained[row] = TINY + assumed.false_positive_rate * (evidence.swabbed_on[case] != NO_DAY)
        for age in range(ages):
            explained[row] += exposure[row, age] * likelihood[row, age]
        reported, ordered = day - evidence.reported_on[case], day - evidence.ordered_on[case]
        for age in range(ages):
            posterior = np.float32(exposure[row, age] * likelihood[row, age] / explained[row])
            # Whoever was infected in quarantine was ignoring it, and went on doing so.
            quarantined = ordered if age > ordered > reported else reported
            for then in range(1, age):
                spread = posterior * assumed.spread[np.uint32(age - then)]
                passed_on[row, AT_HOME, then] += spread * ignores if then <= reported else spread
                passed_on[row, AWAY, then] += spread * ignores if then <= quarantined else spread
        for index in range(first_contact[case + 1] - first_contact[case]):
            contact = contacts[first_contact[case] + index]
            other, share = row_of[contact], shares[first_share[case] + index]
            if other > row:
                place = AT_HOME if household[contact] == household[case] else AWAY
                their_spell = 0 if place == AT_HOME else spell[other]
                for age in range(ages):
                    exposure[other, age] += (
                        share * passed_on[row, place, age] * mixing[their_spell, age]
                    )
    return passed_on, explained


@vector_kernel
def _weigh_exposures(suspects: Suspects, visible_at: Chances) -> tuple[Chances, Chances]:
    """Each suspect's chance of an infection by their exposure, and of one that a test can see."""
    exposure, likelihood = suspects.exposure, suspects.likelihood
    infected, visible = np.empty(len(exposure), np.float32), np.empty(len(exposure), np.float32)
    for row in range(len(exposure)):
        chance = chance_visible = np.float32(0)
        for age in range(exposure.shape[1]):
            chance += exposure[row, age] * likelihood[row, age]
            chance_visible += exposure[row, age] * likelihood[row, age] * visible_at[age]
        infected[row], visible[row] = chance, chance_visible
    return infected, visible


@vector_kernel
def _pass_backward(
    suspects: Suspects,
    evidence: Evidence,
    records: Records,
    passed_on: Chances,
    explained: Floats,
    infected: Chances,
    visible: Chances,
) -> None:
    """Adds to each suspect's two chances that of having infected one of the cases (Eq. P3)."""
    contacts, first_contact, shares, first_share = records.network
    people, row_of, exposure, likelihood, spell = suspects
    assumed, household, ages = evidence.assumed, evidence.household, exposure.shape[1]
    mixing, visible_at, zero = assumed.mixing, assumed.visible, np.float32(0)
    for row in range(len(explained)):
        case, total = people[row], explained[row]
        fit = np.zeros((2, ages), np.float32)  # of the case's evidence to a source of each age
        for age in range(ages):
            for then in range(1, age):
                weight = assumed.spread[np.uint32(age - then)] * likelihood[row, then]
                fit[AT_HOME, age] += weight
                fit[AWAY, age] += weight * mixing[spell[row], then]
        first, count = first_contact[case], first_contact[case + 1] - first_contact[case]
        blame = np.zeros((count, 2))
        for index in range(count):
            contact = contacts[first + index]
            other, share = row_of[contact], shares[first_share[case] + index]
            if other <= row:
                continue
            place = AT_HOME if household[contact] == household[case] else AWAY
            their_spell = 0 if place == AT_HOME else spell[other]
            chance = chance_visible = zero
            for age in range(ages):
                # The case cannot have infected its own source.
                from_case = share * passed_on[row, place, age] * mixing[their_spell, age]
                weight = (
                    max(exposure[other, age] - from_case, zero)
                    * likelihood[other, age]
                    * fit[place, age]
                )
                chance += weight
                chance_visible += weight * visible_at[age]
            share_back = evidence.shares_back[first + index]
            factor = share_back / explained[other] if other < len(explained) else share_back
            blame[index, 0], blame[index, 1] = factor * chance, factor * chance_visible
            total += factor * chance
        for index in range(count):
            other = row_of[contacts[first + index]]
            infected[other] += blame[index, 0] / total
            visible[other] += blame[index, 1] / total
