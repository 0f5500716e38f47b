"""How many a whole wave infects, sends to hospital and kills."""

from typing import NamedTuple, Self

from models.final_size import final_size
from studies.situation.facts import Facts

IMPORT_DAYS = 365  # for which infections from outside are counted


class Wave(NamedTuple):
    """People, while hospitals cope."""

    infected: float
    admitted: float
    deaths: float

    @classmethod
    def at(cls, r_eff: float, facts: Facts) -> Self:
        """The wave that starts from those infected now, and from outside."""
        seeded = min(facts.given.prevalence / facts.susceptible_share, 1)
        from_outside = IMPORT_DAYS * facts.given.imports_per_100k / 100_000
        susceptible = facts.population * facts.susceptible_share
        infected = susceptible * final_size(r_eff, seeded, from_outside)
        return cls(infected, infected * facts["admitted_share"], infected * facts["fatality"])
