"""The paper's supplement in plain Python, which looks at everyone every day.

It shares only its random numbers with the model, so the two must agree to the person.
"""

import math

import numpy as np

from models.targeting.chance import keys, uniform


def chance_matrix(network, r0):
    """Eq. 7: row n holds the chances that n infects each of the others."""
    population = len(network.first_share)
    chances = np.zeros((population, population))
    for person in range(population):
        for contact, share in contacts_of(network, person):
            chances[person, contact] += r0 * share
    return chances


def next_beliefs(beliefs, chances, s, cases, negatives, order):
    beliefs = s.belief_kept_daily * beliefs
    beliefs[negatives] *= s.belief_kept_after_negative
    first = chances[cases].sum(axis=0)
    return beliefs + first + (first @ chances if order == 2 else 0)


def outbreak(network, s, seed, trial, order):
    """Infected, total infected, in quarantine and tests by day. Order 0 tests nobody."""
    population, chances = len(network.first_share), chance_matrix(network, s.r0)
    generator = np.random.default_rng(np.random.SeedSequence(seed, spawn_key=[trial]))
    _, course, exposure, obedience, test = keys(generator, 5)
    first_cases = generator.choice(population, s.initial_infected, replace=False)
    infected_on = dict.fromkeys(first_cases.tolist(), 0)
    ordered_until, received, obeys = np.zeros((3, population), int)
    beliefs, known, found, swabs, rows = np.zeros(population), set(), set(), {}, []

    def is_infected(person, day):
        return 0 <= day - infected_on.get(person, math.inf) < s.recovery_days

    def is_out(person):
        return ordered_until[person] <= day or not obeys[person]

    def confirm(case):
        if case in found:
            return
        since = infected_on[case] if is_infected(case, day) else day
        orders = [(c, day + s.contact_quarantine_days) for c, _ in contacts_of(network, case)]
        for person, until in [(case, since + s.recovery_days), *orders]:
            ordered_until[person] = max(ordered_until[person], until)
            received[person] += 1
            obeys[person] = uniform(obedience, person, received[person]) < s.quarantine_success
        found.update([case] if is_infected(case, day) else [])
        known.add(case)
        cases.append(case)

    for day in range(s.days + 1):
        reported, cases, negatives, swab_day = [], [], [], day - s.result_delay_days
        for person, since in list(infected_on.items()):
            scale = s.incubation_days / math.sqrt(2 * math.log(2))
            incubation = scale * math.sqrt(-2 * math.log(1 - uniform(course, person, 1)))
            is_due = day == since + max(1, round(incubation)) + s.symptom_delay_days
            has_symptoms = uniform(course, person, 0) >= s.asymptomatic_share
            if is_due and has_symptoms and is_infected(person, day):
                reported.append(person)
        for person in swabs.pop(swab_day, []):
            draw = uniform(test, person, swab_day)
            carries = is_infected(person, swab_day) and infected_on[person] < swab_day
            if draw >= s.false_negative_rate if carries else draw < s.false_positive_rate:
                reported.append(person)
            else:
                negatives.append(person)
                if s.release_on_negative and person not in known:
                    ordered_until[person] = 0
        for person in reported:
            confirm(person)

        if order and any(is_infected(person, day) for person in infected_on):
            beliefs = next_beliefs(beliefs, chances, s, cases, negatives, order)
            busy = known.union(*swabs.values())
            ranked = [p for p in np.argsort(-beliefs).tolist() if beliefs[p] >= 1e-9]
            swabs[day] = [person for person in ranked if person not in busy][: s.tests_per_day]

        for source, since in list(infected_on.items()):
            for index, (contact, share) in enumerate(contacts_of(network, source)):
                moment = uniform(exposure, source, index) / min(s.r0 * share, 1)
                is_today = moment < 1 and day == since + 1 + int(moment * s.infectious_days)
                if is_today and is_out(source) and is_out(contact):
                    infected_on.setdefault(contact, day)

        infected = sum(is_infected(person, day) for person in infected_on)
        at_home = (ordered_until > day).sum()
        rows.append([infected, len(infected_on), at_home, len(swabs.get(day, []))])
    return np.transpose(rows)


def contacts_of(network, person):
    first, last = network.first_contact[person : person + 2]
    shares = network.shares[network.first_share[person] :][: last - first]
    return list(zip(network.contacts[first:last].tolist(), shares.tolist(), strict=True))
