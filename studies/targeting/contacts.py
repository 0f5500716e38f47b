"""The parameter by which the study takes a real list of contacts."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Any, Self

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, model_validator

from models.targeting.network import Network, network_of_pairs
from studies.core.series import Upload

MOST_CONTACTS, LONGEST_NAME = 50_000, 100


def _as_name(value: Any) -> str:
    name = str(value) if type(value) in (str, int) else ""
    if not 0 < len(name) <= LONGEST_NAME or not name.isprintable():
        raise ValueError(f"Enter a whole number, or a name of 1 to {LONGEST_NAME} characters.")
    return name


Name = Annotated[str, BeforeValidator(_as_name, json_schema_input_type=str | int)]


class Contact(BaseModel):
    """Two people who meet. The weight is how much, in any unit, such as minutes."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    person: Name
    contact: Name
    weight: Annotated[float, Field(strict=True, gt=0, le=1e12)] = 1

    @model_validator(mode="after")
    def _is_of_two_people(self) -> Self:
        if self.person == self.contact:
            raise ValueError("Nobody is their own contact. Remove the row.")
        return self


@dataclass(frozen=True, kw_only=True)
class Contacts(Upload):
    @property
    def allowed(self) -> str:
        row = '{"person": "A", "contact": "B", "weight": 2}'
        return f"a list of 1 to {MOST_CONTACTS:,} rows like {row}"

    def accepts(self, value: Any) -> bool:
        return isinstance(value, list | tuple) and 0 < len(value) <= MOST_CONTACTS


def numbered(rows: Sequence[Contact]) -> dict[str, int]:
    """In order of name, so that the order of the rows does not matter."""
    names = {name for row in rows for name in (row.person, row.contact)}
    return {name: number for number, name in enumerate(sorted(names))}


def network_of(rows: Sequence[Contact]) -> Network:
    numbers = numbered(rows)
    people, contacts = [numbers[r.person] for r in rows], [numbers[r.contact] for r in rows]
    return network_of_pairs(people, contacts, [row.weight for row in rows])
