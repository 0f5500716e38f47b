"""A user's list of contacts, as a network."""

from collections.abc import Sequence
from typing import Self

from pydantic import model_validator

from language import _
from models.targeting.network import Network, network_of_pairs
from studies.inputs.lists import ContactRow


class Contact(ContactRow):
    """Two people who meet. The weight is how much, in any unit, such as minutes."""

    @model_validator(mode="after")
    def _is_of_two_people(self) -> Self:
        if self.person == self.contact:
            raise ValueError(_("Nobody is their own contact. Remove the row."))
        return self


def numbered(rows: Sequence[Contact]) -> dict[str, int]:
    """A number for each person, in order of name so that the rows' order does not matter."""
    names = {name for row in rows for name in (row.person, row.contact)}
    return {name: number for number, name in enumerate(sorted(names))}


def network_of(rows: Sequence[Contact]) -> Network:
    numbers = numbered(rows)
    people, contacts = [numbers[r.person] for r in rows], [numbers[r.contact] for r in rows]
    return network_of_pairs(people, contacts, [row.weight for row in rows])
