"""All that the model is told of a building, and of the plans for it."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from models.options.assumptions import Epidemic, Kit

GROUPS = PEOPLE, STAFF = 0, 1  # the first are residents, pupils or students
QUIET_DAYS = 14  # without a new case, after which the tests that a case has started end


class Building(NamedTuple):
    epidemic: Epidemic  # of the society around it, but for the prevalence
    prevalence: float  # in the community today
    wave_r: float | None  # R there, of a wave that meets no new measures; None if the level stays
    sizes: tuple[int, int]
    ages: tuple[int, int] | None  # of its people, from and under; None for a care home's residents
    contacts: float  # in the building, for each person and day
    r_inside: float | None  # if it is not to follow from the contacts
    exposure: tuple[float, float]  # to the community, as a share of anyone else's
    infected_now: int
    days: int
    kit: Kit


class SitePlan(NamedTuple):
    """Who is tested. With no argument it is those with symptoms alone."""

    rounds: tuple[int, int] = (0, 0)  # a week, for each group
    rounds_after_a_case: int = 0  # a week, for everyone
    tests_the_ill: bool = True

    @property
    def rounds_by_phase(self) -> NDArray[np.int64]:
        """For each group: with no measures, as a routine, and after a case."""
        return np.array([(0, 0), self.rounds, np.maximum(self.rounds, self.rounds_after_a_case)])

    @property
    def option(self) -> str:
        if self.rounds[PEOPLE] or self.rounds[STAFF]:
            return "everyone" if self.rounds[PEOPLE] else "staff"
        if self.rounds_after_a_case:
            return "after-a-case"
        return "symptoms" if self.tests_the_ill else "nothing"
