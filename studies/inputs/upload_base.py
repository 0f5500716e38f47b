"""What every kind of uploaded file shares: its limits, and its place in links and pages."""

import json
from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Any, ClassVar, NamedTuple

from pydantic import Field

from intake.choices import Choices
from intake.errors import IntakeError, TooLargeError, row_count
from intake.formats.table import SourceTable
from intake.limits import LONGEST_NAME
from intake.series.dataset import Rows, StandIn
from language import _, sentences
from studies.inputs.characters import well_formed
from studies.inputs.declarations import Declaration
from studies.inputs.parameters import Parameters

LARGEST_ROWS_BYTES = 3_000_000  # the rows travel with every request
Name = Annotated[str, Field(min_length=1, max_length=LONGEST_NAME, coerce_numbers_to_str=True)]


class Reading(NamedTuple):
    """The rows that uploaded files give for one parameter, with notes on how they were read."""

    rows: Rows
    notes: Sequence[str]
    regions: Sequence[str] = ()  # those that a series could be of instead
    region: str = ""
    has_whole: bool = False
    stand_in: StandIn | None = None  # which the browser keeps in place of a file with names
    has_reports: bool = False  # the file says when each count was reported


@dataclass(frozen=True, kw_only=True)
class Upload(Declaration):
    """Data too long for a link, which holds only a reference to a file that the browser keeps.

    On the page its entry is `{"file": reference, "rows": value}`. A subclass is a kind of file.
    """

    kind: ClassVar[str]
    template: ClassVar[tuple[str, ...]]  # the lines of a small file with made-up figures
    most_files: ClassVar[int] = 1
    most_rows: ClassVar[int]

    @classmethod
    @abstractmethod
    def _read(cls, tables: Sequence[SourceTable], choices: Choices, region: str) -> Reading: ...

    @classmethod
    def read(cls, tables: Sequence[SourceTable], choices: Choices, region: str = "") -> Reading:
        """The rows in these tables. Raises IntakeError for a question, or past a limit."""
        if len(tables) > cls.most_files:
            raise IntakeError(_("Give one file."))
        reading = cls._read(tables, choices, region)
        if len(reading.rows) > cls.most_rows or _size(reading.rows) > LARGEST_ROWS_BYTES:
            found = _("The file gives {rows}.", rows=row_count(len(reading.rows)))
            most = {"rows": cls.most_rows, "size": LARGEST_ROWS_BYTES / 1e6}
            limit = _("A study takes at most {rows} rows and {size} MB.", **most)
            raise TooLargeError(sentences(found, limit))
        return reading

    @property
    def allowed(self) -> str:
        columns = self.template[0].replace(",", ", ")
        return _("a list of 1 to {most} rows with {columns}", most=self.most_rows, columns=columns)

    def accepts(self, value: Any) -> bool:
        return isinstance(value, list | tuple) and 0 < len(value) <= self.most_rows

    def reference(self, entry: Any) -> str:
        """The name under which the browser keeps the entry's file, or nothing."""
        return well_formed(str(entry.get("file", ""))) if isinstance(entry, dict) else ""

    def to_link(self, value: Any) -> str:
        return value if isinstance(value, str) else ""

    def from_entry(self, entry: Any) -> Any:
        if not isinstance(entry, dict):
            return None
        if "rows" not in entry:
            problem = _("This scenario rests on an uploaded file that is not in this browser.")
            raise ValueError(sentences(problem, _("Upload the file again, or remove it.")))
        return entry["rows"]

    def to_entry(self, value: Any) -> Any:
        return {"file": value} if isinstance(value, str) else None


def uploads_of(kind: type[Parameters]) -> dict[str, Upload]:
    """The declarations of the parameters that take a file, by name."""
    return {name: d for name, d in kind.declarations().items() if isinstance(d, Upload)}


def _size(rows: Rows) -> int:
    return len(json.dumps(rows, default=str, ensure_ascii=False, separators=(",", ":")).encode())
