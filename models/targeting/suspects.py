"""The recent cases and their contacts, each with what their own results and symptoms say."""

from typing import NamedTuple

import numpy as np

from models.numerics import kernel, vector_kernel
from models.targeting.evidence import NO_DAY, Evidence
from models.targeting.network import Chances, Network, People, Person
from models.targeting.records import Records

# Infections that no known case explains, for each report; they fall on people by their contacts.
BACKGROUND = 0.5


class Suspects(NamedTuple):
    """A row for each: first the cases, oldest first. Columns are days before today."""

    people: People
    row_of: People  # for everyone in the town, or −1
    exposure: Chances  # the chance of an infection on that day, before their own evidence
    likelihood: Chances  # of their results and symptoms, had they been infected on that day
    spell: People  # their row of `Assumptions.mixing`


@vector_kernel
def suspects_of(evidence: Evidence, records: Records, cases: People, day: int) -> Suspects:
    """Their likelihoods (Eq. P1), and their exposure to people other than the known cases."""
    people, row_of = _with_contacts(records.network, cases)
    assumed, first_contact = evidence.assumed, records.network.first_contact
    mixing, unreported, negative = assumed.mixing, assumed.unreported, assumed.negative
    population, ages = len(row_of), len(unreported)
    exposure = np.empty((len(people), ages), np.float32)
    likelihood, spell = np.empty_like(exposure), np.empty(len(people), np.int32)
    incidence = BACKGROUND * (len(cases) + 1) / min(day + 1, assumed.recent_days)
    per_contact = incidence / (first_contact[population] + population)
    for row, person in enumerate(people):
        began = min(day - evidence.ordered_on[person], ages - 1) + 1
        ended = min(max(day - records.ordered_until[person] + 1, 0), began)
        spell[row] = their_spell = ended * (ages + 1) + began
        background = np.float32(
            per_contact * (first_contact[person + 1] - first_contact[person] + 1)
        )
        for age in range(ages):
            exposure[row, age] = background * mixing[their_spell, age]
            likelihood[row, age] = unreported[age]
        if day < ages:  # the outbreak began on day 0, with people picked at random
            exposure[row, day:] = 0
            exposure[row, day] = assumed.first_cases / population
        if row < len(cases):
            _weigh_report(likelihood[row], evidence, person, day)
        elif evidence.reported_on[person] != NO_DAY:
            likelihood[row] = 0
        swabs, swabbed = evidence.negatives[person], day - evidence.last_negative[person]
        while swabs and swabbed < ages:
            if swabs & np.uint64(1):
                for since in range(ages - swabbed):
                    likelihood[row, np.uint32(swabbed + since)] *= negative[since]
            swabs, swabbed = swabs >> np.uint64(1), swabbed + 1
    return Suspects(people, row_of, exposure, likelihood, spell)


@kernel
def _with_contacts(network: Network, cases: People) -> tuple[People, People]:
    """The cases and then their contacts, each once; and everyone's place among them."""
    contacts, first_contact, _, first_share = network
    people, row_of = np.empty(len(first_share), np.int32), np.full(len(first_share), -1, np.int32)
    count = 0
    for case in cases:
        people[count], row_of[case] = case, count
        count += 1
    for case in cases:
        for place in range(first_contact[case], first_contact[case + 1]):
            if row_of[contacts[place]] < 0:
                people[count], row_of[contacts[place]] = contacts[place], count
                count += 1
    return people[:count], row_of


@kernel
def _weigh_report(by_age: Chances, evidence: Evidence, case: Person, day: int) -> None:
    """Writes the likelihood of the symptoms or the positive result that revealed a case."""
    assumed = evidence.assumed
    reported, swabbed = day - evidence.reported_on[case], day - evidence.swabbed_on[case]
    for age in range(len(by_age)):
        if evidence.swabbed_on[case] == NO_DAY:
            by_age[age] = assumed.reported[age - reported] if age > reported else 0
        elif age > swabbed:
            by_age[age] = assumed.positive[age - swabbed] * assumed.unreported[age - reported - 1]
        else:
            by_age[age] = 0
