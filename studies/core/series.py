"""The two parameters by which a study takes data: rows, and the name of their region."""

import datetime
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, Field

from intake.public import Source
from studies.core.declarations import Day, Declaration, Text

MOST_ROWS = 20_000
Amount = Annotated[float, Field(strict=True, ge=-1e20, le=1e20)]


class Row(BaseModel):
    """Amounts are per period, never cumulative."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    date: Annotated[datetime.date, Day("Date", help="The day, or the first day of the period.")]
    cases: Amount | None = None
    tests: Amount | None = None
    positives: Amount | None = None
    value: Amount | None = None


@dataclass(frozen=True, kw_only=True)
class Region(Text):
    """Names a region of the public file, or labels the rows given beside it."""

    public: Source


@dataclass(frozen=True, kw_only=True)
class Upload(Declaration):
    """Data too long for a link, which holds only a reference to a file that the browser keeps.

    On the page its entry is `{"file": reference, "rows": value}`.
    """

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
    @property
    def allowed(self) -> str:
        return f'a list of 1 to {MOST_ROWS:,} rows like {{"date": "2020-03-08", "cases": 12}}'

    def accepts(self, value: Any) -> bool:
        return isinstance(value, list | tuple) and 0 < len(value) <= MOST_ROWS
