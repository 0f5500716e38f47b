"""The three tables that describe a user's own regions."""

from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, Field

from studies.core.declarations import Text
from studies.core.series import Row, Upload

Name = Annotated[str, Text("Region", help="Spelt the same in every table.")]
People = Annotated[float, Field(strict=True, ge=0, le=1e10)]


class PopulationRow(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")

    region: Name
    population: Annotated[People, Field(ge=1)]


class CommuterRow(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")

    origin: Name
    destination: Name
    people: People


class RegionalRow(Row):
    region: Name


@dataclass(frozen=True, kw_only=True)
class RegionalTable(Upload):
    example: str
    most: int

    @property
    def allowed(self) -> str:
        return f"a list of 1 to {self.most:,} rows like {self.example}"

    def accepts(self, value: Any) -> bool:
        return isinstance(value, list | tuple) and 0 < len(value) <= self.most


YOUR_REGIONS = "Your own regions"

# fmt: off
Populations = Annotated[tuple[PopulationRow, ...] | None, RegionalTable(
    "Populations", blank="None", group=YOUR_REGIONS, most=1000,
    example='{"region": "ZH", "population": 1520968}', help="One row for each region.",
)]
Commuters = Annotated[tuple[CommuterRow, ...] | None, RegionalTable(
    "Commuters", blank="None", group=YOUR_REGIONS, most=100_000,
    example='{"origin": "AG", "destination": "ZH", "people": 59229}',
    help="People who live in one region and work in another. They decide which regions mix.",
)]
RegionalSeries = Annotated[tuple[RegionalRow, ...] | None, RegionalTable(
    "Counts by region", blank="None", group=YOUR_REGIONS, most=50_000,
    example='{"region": "ZH", "date": "2020-10-05", "cases": 41}',
    help="Daily or weekly cases, or tests and positives. The growth rates are estimated from them.",
)]
# fmt: on
