"""A real town's outbreak in plain Python, which looks at everyone every day.

It shares only its random numbers with the model, so the two must agree to the person.
"""

import itertools
import math

import numpy as np

from models.targeting.chance import keys, uniform
from tests.models.plain_targeting import chance_matrix, contacts_of, next_beliefs


def outbreak(known, conditions, s, seed, trial):
    """Under first-order active testing: infected, total infected, in quarantine and tests."""
    (network, household), courses = conditions.town, conditions.courses
    population, chances = len(household), chance_matrix(known, s.r0)
    generator = np.random.default_rng(np.random.SeedSequence(seed, spawn_key=[trial]))
    _, course_key, exposure, obedience, test = keys(generator, 5)
    first_cases = generator.choice(population, s.initial_infected, replace=False)
    infected_on = dict.fromkeys(first_cases.tolist(), 0)
    course = [int(uniform(course_key, p, 2) * len(courses.onset_day)) for p in range(population)]
    ordered_until, received, obeys = np.zeros((3, population), int)
    beliefs, cases_ever, found, swabs, rows = np.zeros(population), set(), set(), {}, []

    def age(person):
        return day - infected_on.get(person, math.inf)

    def is_out(person):
        return ordered_until[person] <= day or not obeys[person]

    def order(person, until):
        ordered_until[person] = max(ordered_until[person], until)
        received[person] += 1
        obeys[person] = uniform(obedience, person, received[person]) < s.quarantine_success

    def travellers():
        draws = (uniform(exposure, population + day, n) for n in itertools.count())
        moment = 0
        while conditions.imports_per_day:
            moment -= math.log(1 - next(draws)) / conditions.imports_per_day
            if moment >= 1:
                return
            yield int(next(draws) * population)

    for day in range(s.days + 1):
        ill = {
            person
            for person in infected_on.keys() - found
            if uniform(course_key, person, 0) >= s.asymptomatic_share
            and age(person) == courses.onset_day[course[person]] + s.symptom_delay_days
        }
        used = min(len(ill), s.tests_per_day) if conditions.symptoms_use_tests else 0
        cases, negatives, swab_day = set(ill), [], day - s.result_delay_days
        for person in swabs.pop(swab_day, []):
            draw, then = uniform(test, person, swab_day), age(person) - s.result_delay_days
            first, last = courses.first_detectable, courses.last_detectable
            is_visible = first[course[person]] <= then <= last[course[person]]
            if draw >= s.false_negative_rate if is_visible else draw < s.false_positive_rate:
                cases |= {person} - found
            else:
                negatives.append(person)
        by_lot = sorted(cases, key=lambda case: -uniform(course_key, case, 3 + day))
        traced = by_lot[: conditions.traced_cases_per_day]
        for case in cases:
            is_infected = 0 <= age(case) < s.recovery_days
            found |= {case} if is_infected else set()
            order(case, (infected_on[case] if is_infected else day) + s.recovery_days)
            for contact, _ in contacts_of(known, case):
                if case in traced or household[contact] == household[case]:
                    order(contact, day + s.contact_quarantine_days)
        cases_ever |= cases

        if conditions.imports_per_day or any(age(p) < s.recovery_days for p in infected_on):
            beliefs = next_beliefs(beliefs, chances, s, traced, negatives, 1)
            busy = cases_ever.union(*swabs.values())
            ranked = [p for p in np.argsort(-beliefs).tolist() if beliefs[p] >= 1e-9]
            swabs[day] = [p for p in ranked if p not in busy][: s.tests_per_day - used]

        for source in [person for person in infected_on if age(person) < s.recovery_days]:
            days = courses.spreading_days[course[source]]
            strength = conditions.intensity * courses.infectiousness[course[source]]
            for index, (contact, share) in enumerate(
                contacts_of(network, source) if strength else []
            ):
                moment = uniform(exposure, source, index) / min(strength * share, 1)
                if moment < 1 and age(source) == days[int(moment * len(days))]:
                    is_isolating = source in found and not is_out(source)
                    at_home = household[source] == household[contact] and not is_isolating
                    if at_home or (is_out(source) and is_out(contact)):
                        infected_on.setdefault(contact, day)
        for traveller in filter(is_out, travellers() if day else []):
            infected_on.setdefault(traveller, day)

        infected = sum(age(person) < s.recovery_days for person in infected_on)
        tests = used + len(swabs.get(day, []))
        rows.append([infected, len(infected_on), (ordered_until > day).sum(), tests])
    return np.transpose(rows)
