"""The network and the conditions that a scenario's outbreaks take place in."""

import threading
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from models.screening.pathogens import Pathogen
from models.targeting.conditions import Conditions
from models.targeting.courses import Courses, paper_courses, viral_load_courses
from models.targeting.intensity import Calibration, calibrate
from models.targeting.known_contacts import known_network
from models.targeting.network import Network, network_of_pairs, random_network
from models.targeting.town import Town, living_alone, made_up_town
from studies.questions.targeting import parameters
from studies.questions.targeting.parameters import Contact, TargetingParameters, numbered

CALIBRATED_PEOPLE = 20_000  # enough that a few generations of cases use up hardly anyone
# In a town, first cases infect more than later ones, who find housemates infected already.
SETTLED_GENERATION = 2

_building = threading.Lock()  # or every thread would build a copy of its own


class Blueprint(NamedTuple):
    """All that a made-up network is built from. A cluster's workers each build it themselves."""

    is_town: bool
    population: int
    passing_weight: float
    household_size: float
    mean_contacts: float | None
    seed: int

    def build(self) -> Town:
        if self.is_town:
            contacts = self.mean_contacts or parameters.TOWN_CONTACTS
            return made_up_town(self.population, self.household_size, contacts, self.seed)
        shape = self.population, self.passing_weight, self.seed, self.mean_contacts
        return living_alone(random_network(*shape))


class World(NamedTuple):
    """A scenario's `Conditions`, small enough to be sent to a cluster."""

    town: Blueprint | Town  # the latter for a user's own contacts, which are never kept
    courses: Courses
    intensity: float
    traced_cases_per_day: int
    symptoms_use_tests: bool
    imports_per_day: float
    immune_share: float

    def built(self, known_share: float, seed: int) -> tuple[Network, Conditions]:
        """The contacts that the authority knows of, and the true conditions."""
        if isinstance(self.town, Town):
            town, known = self.town, known_network(self.town, known_share, seed)
        else:
            with _building:
                town, known = _cached_town(self.town), _cached_known(self.town, known_share)
        return known, Conditions(town, *self[1:])


def world_of(p: TargetingParameters) -> World:
    return World(
        living_alone(network_of(p.contacts)) if p.contacts else blueprint_of(p),
        _courses_of(p),
        calibration_of(p).intensity,
        p.traced_cases_per_day or p.people,
        p.symptoms_use_tests,
        float(p.imports_per_day),
        float(p.immune_share),
    )


def network_of(rows: Sequence[Contact]) -> Network:
    numbers = numbered(rows)
    people, contacts = [numbers[r.person] for r in rows], [numbers[r.contact] for r in rows]
    return network_of_pairs(people, contacts, [row.weight for row in rows])


def blueprint_of(p: TargetingParameters) -> Blueprint:
    contacts = p.passing_contact_weight, p.household_size, p.mean_contacts
    return Blueprint(p.is_town, p.population, *contacts, p.seed)


def sample_network(p: TargetingParameters) -> Network:
    """The user's contacts, or a network like the scenario's that is quick to build."""
    return network_of(p.contacts) if p.contacts else _cached_sample(_sample_blueprint(p))


def calibration_of(p: TargetingParameters) -> Calibration:
    """The intensity that gives R₀. On the paper's terms it is R₀ itself (Eq. 7)."""
    if p.pathogen is None and (p.contacts or not (p.is_town or p.mean_contacts)):
        return Calibration(float(p.r0), p.r0)
    if p.contacts:
        infectiousness = _courses_of(p).infectiousness
        return calibrate(network_of(p.contacts), infectiousness, p.r0, 0, p.immune_share)
    return _cached_calibration(_sample_blueprint(p), p.viral_load, p.r0, p.immune_share)


def _courses_of(p: TargetingParameters) -> Courses:
    return viral_load_courses(p.viral_load) if p.viral_load else paper_courses(p.setting)


def _sample_blueprint(p: TargetingParameters) -> Blueprint:
    return blueprint_of(p)._replace(population=CALIBRATED_PEOPLE, seed=0)


@lru_cache(maxsize=64)
def _cached_calibration(
    blueprint: Blueprint, pathogen: Pathogen | None, r0: float, immune_share: float
) -> Calibration:
    infectiousness = viral_load_courses(pathogen).infectiousness if pathogen else np.ones(1)
    generation = SETTLED_GENERATION if blueprint.is_town else 0
    return calibrate(_cached_sample(blueprint), infectiousness, r0, generation, immune_share)


@lru_cache(maxsize=4)
def _cached_sample(blueprint: Blueprint) -> Network:
    return blueprint.build().network


_cached_town = lru_cache(maxsize=2)(Blueprint.build)


@lru_cache(maxsize=1)
def _cached_known(blueprint: Blueprint, known_share: float) -> Network:
    return known_network(_cached_town(blueprint), known_share, blueprint.seed)
