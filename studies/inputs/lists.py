"""Uploads without dates: who meets whom, who lives where, and who commutes."""

from collections.abc import Sequence
from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field

from intake.choices import Choices
from intake.formats.table import SourceTable
from intake.series.dataset import StandIn
from intake.series.lists import read_commuters, read_contacts, read_populations
from language import _
from studies.inputs.upload_base import Name, Reading, Upload

NO_NAMES = _("Everyone gets a number in place of their name, and only the numbers will be kept.")
Size = Annotated[float, Field(strict=True, ge=0, le=1e20)]


class _Row(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")


class ContactRow(_Row):
    person: Name
    contact: Name
    weight: Size = 1


class PopulationRow(_Row):
    region: Name
    population: Annotated[Size, Field(ge=1)]


class CommuterRow(_Row):
    origin: Name
    destination: Name
    people: Size


class Contacts(Upload):
    """An upload of who meets whom. Its parameter's type is `tuple[ContactRow, ...] | None`."""

    kind = "contacts"
    template = ("person,contact,weight", "A,B,3", "A,C,1", "B,D,2")
    most_rows = 50_000

    @classmethod
    def _read(cls, tables: Sequence[SourceTable], choices: Choices, region: str) -> Reading:
        rows = read_contacts(tables[0], choices)
        if not choices.on_page:
            return Reading(rows, choices.notes)
        # In the order of the names, as the simulation numbers people, so that no result changes.
        names = sorted({row[end] for row in rows for end in ("person", "contact")})
        alias = {name: f"P{n:0{len(str(len(names)))}}" for n, name in enumerate(names, start=1)}
        rows = [r | {"person": alias[r["person"]], "contact": alias[r["contact"]]} for r in rows]
        lines = [cls.template[0], *("{person},{contact},{weight}".format(**row) for row in rows)]
        stand_in = StandIn("\n".join(lines), {"decimal": "."}, NO_NAMES)
        return Reading(rows, choices.notes, stand_in=stand_in)


class Populations(Upload):
    """An upload of regions' sizes. Its parameter's type is `tuple[PopulationRow, ...] | None`."""

    kind = "populations"
    template = ("region,population", "North,1200000", "South,450000")
    most_rows = 5_000

    @classmethod
    def _read(cls, tables: Sequence[SourceTable], choices: Choices, region: str) -> Reading:
        return Reading(read_populations(tables[0], choices), choices.notes)


class Commuters(Upload):
    """An upload of who travels where. Its parameter's type is `tuple[CommuterRow, ...] | None`."""

    kind = "commuters"
    template = ("origin,destination,people", "North,South,15000", "South,North,42000")
    most_rows = 10_000

    @classmethod
    def _read(cls, tables: Sequence[SourceTable], choices: Choices, region: str) -> Reading:
        return Reading(read_commuters(tables[0], choices), choices.notes)
