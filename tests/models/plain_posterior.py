"""Eqs. P1 to P4 in plain Python, from a full history and for everyone at once."""

from typing import NamedTuple

import numpy as np

from models.targeting.suspects import BACKGROUND
from tests.models.plain_targeting import chance_matrix


class History(NamedTuple):
    reports: dict  # case → the day of the report, and that of the positive swab or None
    negatives: list  # of (person, day of the swab)
    spells: dict  # person → the first day of their latest quarantine, and the first day after it


def chances_of_finding(network, household, a, history, day):
    """For each contact of a recent case who is no recent case themselves."""
    population, ages = len(household), np.arange(len(a.spread))
    shares, counts = chance_matrix(network, 1), np.diff(network.first_contact)
    cases = [case for case, (on, _) in history.reports.items() if day - on < a.recent_days]
    since = ages[:, None] - ages  # by the age of the source, and that of the exposure
    spread = np.where((since > 0) & (ages > 0), a.spread[since], 0)

    def later(curve, days_ago, otherwise):
        return np.where(ages > days_ago, curve[np.maximum(ages - days_ago, 0)], otherwise)

    out, likelihood = np.ones((population, len(ages))), np.tile(a.unreported, (population, 1))
    for person, (first, free) in history.spells.items():
        out[person, (first <= day - ages) & (day - ages < free)] -= a.quarantine_success
    for case, (on, swab) in history.reports.items():
        likelihood[case] = later(a.reported, day - on, 0)
        if swab is not None:
            likelihood[case] = later(a.positive, day - swab, 0) * later(
                a.unreported, day - on + 1, 1
            )
        likelihood[case] *= case in cases
    for person, swab in history.negatives:
        likelihood[person] *= later(a.negative, day - swab, 1)

    reports_a_day = (len(cases) + 1) / min(day + 1, a.recent_days)
    exposure = (reports_a_day * BACKGROUND * (counts + 1) / (counts + 1).sum())[:, None] * out
    exposure[:, ages > day], exposure[:, ages == day] = 0, a.first_cases / population

    def onward(case):
        """Its contacts, but for the cases reported before it."""
        return set(np.flatnonzero(shares[case])) - set(cases[: cases.index(case) + 1])

    explained, sent = {}, {}
    for case in cases:
        on, swab = history.reports[case]
        joint = exposure[case] * likelihood[case]
        explained[case] = joint.sum() + (swab is not None) * a.false_positive_rate + 1e-30
        isolating, began = day - ages >= on, history.spells[case][0]
        quarantined = (day - ages[:, None] < began) & (day - ages >= began)
        for contact in onward(case):
            at_home = household[case] == household[contact]
            held = isolating | (quarantined & (not at_home))
            passed = joint / explained[case] @ (spread * (1 - a.quarantine_success * held))
            sent[case, contact] = shares[case, contact] * passed * (1 if at_home else out[contact])
            exposure[contact] += sent[case, contact]

    infected = exposure * likelihood
    for case in cases:
        blame = {}
        for contact in onward(case):
            at_home = household[case] == household[contact]
            fit = spread @ (likelihood[case] * (1 if at_home else out[case]))
            without_case = (exposure[contact] - sent[case, contact]) * likelihood[contact]
            blame[contact] = shares[contact, case] * without_case * fit / explained.get(contact, 1)
        for contact, by_age in blame.items():
            infected[contact] += by_age / (explained[case] + np.sum(list(blame.values())))

    suspects = {contact for case in cases for contact in onward(case)} - set(cases)
    return {p: infected[p] @ a.visible / max(infected[p].sum(), 1) for p in suspects}
