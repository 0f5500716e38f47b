"""The parameters by which a study takes data: rows from a file, and the name of their region."""

import datetime
import json
from abc import abstractmethod
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Annotated, Any, ClassVar, NamedTuple, Self

from pydantic import BaseModel, ConfigDict, Field, model_serializer

from intake.choices import Choices
from intake.dataset import Rows
from intake.errors import IntakeError, TooLargeError
from intake.public import Source
from intake.reading import read_series
from intake.table import Table
from studies.core.declarations import Day, Declaration, Text
from studies.core.parameters import InputError

# The rows travel with every request, beside the other parameters.
LARGEST_ROWS_BYTES, ROW_BYTES_BESIDE_NAME = 3_000_000, 110
Name = Annotated[str, Field(min_length=1, max_length=200, coerce_numbers_to_str=True)]
Amount = Annotated[float, Field(strict=True, ge=-1e20, le=1e20)]


class Row(BaseModel):
    """Amounts are per period, never cumulative."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    date: Annotated[datetime.date, Day("Date", help="The day, or the first day of the period.")]
    cases: Amount | None = None
    tests: Amount | None = None
    positives: Amount | None = None
    value: Amount | None = None

    @model_serializer(mode="wrap")
    def _without_blanks(self, serialize: Callable[[Self], dict[str, Any]]) -> dict[str, Any]:
        return {name: cell for name, cell in serialize(self).items() if cell is not None}


class RegionalRow(Row):
    region: Name


class Reading(NamedTuple):
    """What files give for one parameter."""

    rows: Rows
    notes: Sequence[str]
    regions: Sequence[str] = ()  # those that a series could be of instead
    region: str = ""
    has_whole: bool = False


@dataclass(frozen=True, kw_only=True)
class Region(Text):
    """Names a region of the public file, or labels the rows given beside it."""

    public: Source

    def rows(self, name: str) -> list[Row]:
        """The public file's rows for a region."""
        try:
            rows = self.public.load().rows("" if name == self.public.whole else name)
        except IntakeError as error:
            raise InputError(region=str(error)) from None
        return [Row.model_construct(**row) for row in rows]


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
    def _read(cls, tables: Sequence[Table], choices: Choices, region: str) -> Reading: ...

    @classmethod
    def read(cls, tables: Sequence[Table], choices: Choices, region: str = "") -> Reading:
        if len(tables) > cls.most_files:
            raise IntakeError("Give one file.")
        reading = cls._read(tables, choices, region)
        if len(reading.rows) > cls.most_rows or _size(reading.rows) > LARGEST_ROWS_BYTES:
            raise TooLargeError(
                f"The file gives {len(reading.rows):,} rows. A study takes {cls.most_rows:,}, and "
                f"{LARGEST_ROWS_BYTES // 10**6} MB, at most."
            )
        return reading

    @property
    def allowed(self) -> str:
        return f"a list of 1 to {self.most_rows:,} rows with {self.template[0].replace(',', ', ')}"

    def accepts(self, value: Any) -> bool:
        return isinstance(value, list | tuple) and 0 < len(value) <= self.most_rows

    def reference(self, entry: Any) -> str:
        return str(entry.get("file", "")) if isinstance(entry, dict) else ""

    def to_link(self, value: Any) -> str:
        return value if isinstance(value, str) else ""

    def from_entry(self, entry: Any) -> Any:
        if not isinstance(entry, dict):
            return None
        if "rows" not in entry:
            raise ValueError(
                "This scenario rests on an uploaded file that is not in this browser. "
                "Upload the file again, or remove it."
            )
        return entry["rows"]

    def to_entry(self, value: Any) -> Any:
        return {"file": value} if isinstance(value, str) else None


@dataclass(frozen=True, kw_only=True)
class Series(Upload):
    """For `tuple[Row, ...] | None`, named `series`, beside a Region named `region`."""

    kind = "series"
    template = (
        "date,cases,tests,positives",
        "2025-03-03,120,4000,24",
        "2025-03-04,131,5200,35",
        "2025-03-05,140,3100,23",
        "2025-03-06,158,4800,39",
    )
    most_files, most_rows = 2, 20_000

    @classmethod
    def _read(cls, tables: Sequence[Table], choices: Choices, region: str) -> Reading:
        dataset = read_series(tables, choices)
        if not region and not dataset.has_whole:
            region = dataset.regions[0]
        rows, notes = dataset.rows(region), dataset.notes(region)
        return Reading(rows, notes, dataset.regions, region, dataset.has_whole)


@dataclass(frozen=True, kw_only=True)
class RegionalSeries(Upload):
    """For `tuple[RegionalRow, ...] | None`: every region's series, without the totals."""

    with_series: bool = False  # filled from the upload of `series`, with no control of its own

    kind = "regional-series"
    template = (
        "region,date,cases,tests,positives",
        "North,2025-03-03,120,4000,24",
        "North,2025-03-04,131,5200,35",
        "South,2025-03-03,64,2100,9",
        "South,2025-03-04,58,2500,11",
    )
    most_files, most_rows = 2, 25_000

    @classmethod
    def _read(cls, tables: Sequence[Table], choices: Choices, region: str) -> Reading:
        dataset = read_series(tables, choices)
        if len(dataset.regions) < 2:
            raise IntakeError("The file does not hold several regions.", "regions")
        row_bytes = ROW_BYTES_BESIDE_NAME + max(len(name.encode()) for name in dataset.regions)
        most = min(cls.most_rows, LARGEST_ROWS_BYTES // row_bytes)
        return Reading(dataset.regional_rows(most, choices), choices.notes)


def _size(rows: Rows) -> int:
    return len(json.dumps(rows, default=str, ensure_ascii=False, separators=(",", ":")).encode())


def check_dates_once(rows: Sequence[Row], parameter: str, place: str = "") -> None:
    repeated, times = Counter(row.date for row in rows).most_common(1)[0]
    if times > 1:
        raise InputError(**{parameter: f"{repeated}{place} has {times} rows. Give each date once."})
