"""How an infection runs its course and is passed on.

It schedules its exposures and symptoms in advance, so a day costs only its events.
"""

import math

import numpy as np

from models.numerics import kernel
from models.targeting.chance import uniform
from models.targeting.conditions import Conditions
from models.targeting.network import People, Person
from models.targeting.records import NEVER
from models.targeting.setting import TrialSetting
from models.targeting.truth import Fate, Truth

Exposures = list[tuple[Person, Person]]  # one day's, as (source, contact)


@kernel
def course_of(fate: Fate, person: Person, course_count: int) -> int:
    return int(uniform(fate.course, person, 2) * course_count)


@kernel
def days_until_reported(
    setting: TrialSetting, fate: Fate, person: Person, onset_day: int = 0
) -> int:
    """The days from infection until symptoms reveal a case, or NEVER if they do not.

    They are the `onset_day` or else a Rayleigh incubation period, plus the delay after symptoms.
    The paper drops a report after recovery. A short infection would then never be traced.
    """
    if uniform(fate.course, person, 0) < setting.asymptomatic_share:
        return NEVER
    if onset_day:
        return onset_day + setting.symptom_delay_days
    still_well = 1 - uniform(fate.course, person, 1)
    incubation = setting.incubation_days * math.sqrt(-math.log2(still_well))
    days = max(1, round(incubation)) + setting.symptom_delay_days
    return days if days < setting.recovery_days else NEVER


@kernel
def newly_infected(conditions: Conditions, truth: Truth, exposures: Exposures, day: int) -> People:
    """Infect those of today's exposed contacts and travellers whom nothing protects.

    Staying at home protects from all but housemates, and from those only if they are a known case
    in isolation.
    """
    household, home_until, infected_on = (
        conditions.town.household,
        truth.home_until,
        truth.infected_on,
    )
    arrival, draws = 0.0, 0
    while conditions.imports_per_day > 0:  # a Poisson process, at positions that no person has
        wait = -math.log(1 - uniform(truth.fate.exposure, len(household) + day, draws))
        arrival += wait / conditions.imports_per_day
        if arrival >= 1:
            break
        draw = uniform(truth.fate.exposure, len(household) + day, draws + 1)
        traveller, draws = np.int32(draw * len(household)), draws + 2
        if home_until[traveller] <= day:
            exposures.append((traveller, traveller))
    infected, count = np.empty(len(exposures), np.int32), 0
    for source, contact in exposures:
        is_out = home_until[source] <= day
        if household[source] == household[contact]:
            do_meet = is_out or not truth.is_found[source]
        else:
            do_meet = is_out and home_until[contact] <= day
        if do_meet and infected_on[contact] == NEVER:
            infected_on[contact], infected[count] = day, contact
            count += 1
    return infected[:count]


@kernel
def schedule(
    setting: TrialSetting,
    conditions: Conditions,
    fate: Fate,
    exposures: list[Exposures],
    reports: list[list[Person]],
    infected: People,
    day: int,
) -> None:
    """Add the exposures that newly infected people will cause, and their reports, to their days.

    Each contact is exposed with the chance of Eq. 7, on one of the course's spreading days.
    """
    contacts, first_contact, shares, first_share = conditions.town.network
    courses = conditions.courses
    infectiousness, spreading_days = courses.infectiousness, courses.spreading_days
    for person in infected:
        course = course_of(fate, person, len(infectiousness))
        intensity, first = conditions.intensity * infectiousness[course], first_contact[person]
        for index in range(first_contact[person + 1] - first):
            draw = uniform(fate.exposure, person, index)
            chance = intensity * shares[np.uint64(first_share[person] + index)]
            if draw < chance:
                # Given that it is under the chance, the draw is uniform again, and picks the day.
                column = int(draw / min(chance, 1) * spreading_days.shape[1])
                when = day + spreading_days[course, column]
                if when <= setting.days:
                    exposures[when].append((person, contacts[first + index]))
        report_day = day + days_until_reported(setting, fate, person, courses.onset_day[course])
        if report_day <= setting.days:
            reports[report_day].append(person)
