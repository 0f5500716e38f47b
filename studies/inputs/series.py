"""The parameters by which a study takes dated rows, and the name of their region."""

import datetime
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Annotated, Any, Self

from pydantic import BaseModel, ConfigDict, Field, StrictBool, model_serializer

from intake.choices import Choices
from intake.columns.marks import FLAGS, IMPORTED
from intake.columns.meaning import Counted
from intake.errors import IntakeError, quoted
from intake.formats.table import SourceTable
from intake.limits import LONGEST_NAME, MOST_REGIONS
from intake.public import Source
from intake.reading import read_series
from language import _, sentences
from studies.inputs.characters import SURROGATE
from studies.inputs.declarations import Day, Text
from studies.inputs.parameters import InputError
from studies.inputs.upload_base import LARGEST_ROWS_BYTES, Name, Reading, Upload

ROW_BYTES_BESIDE_NAME, MARK_BYTES = 110, 24
DATE = Day(_("Date"), help=_("The day, or the first day of the period."))
Amount = Annotated[float, Field(strict=True, ge=-1e20, le=1e20)]


class Row(BaseModel):
    """The results of one day or period. Amounts are per period, never cumulative."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    date: Annotated[datetime.date, DATE]
    cases: Amount | None = None
    tests: Amount | None = None
    positives: Amount | None = None
    value: Amount | None = None

    # Marks, which docs/data.md explains. A row has only those that apply to it.
    incomplete: StrictBool | None = None
    doubtful: StrictBool | None = None
    not_detected: StrictBool | None = None
    missing_regions: Annotated[int, Field(strict=True, ge=0, le=MOST_REGIONS)] | None = None
    missing_share: Annotated[float, Field(strict=True, ge=0, le=1)] | None = None
    period_days: Annotated[int, Field(strict=True, ge=1, le=1_000_000)] | None = None
    new_method: StrictBool | None = None
    counted: Counted | None = None
    rate: StrictBool | None = None
    rolling: StrictBool | None = None
    imported: Amount | None = None

    @model_serializer(mode="wrap")
    def _without_blanks(self, serialize: Callable[[Self], dict[str, Any]]) -> dict[str, Any]:
        return {name: cell for name, cell in serialize(self).items() if cell is not None}


class RegionalRow(Row):
    region: Name


@dataclass(frozen=True, kw_only=True)
class Region(Text):
    """Names a region of the public file, or labels the rows given beside it."""

    public: Source | None
    longest: int = LONGEST_NAME

    refused = SURROGATE  # and nothing else, as a file may give its regions any name

    def rows(self, name: str) -> list[Row]:
        """The public file's rows for a region."""
        assert self.public
        try:
            rows = self.public.load().rows("" if name == self.public.whole else name)
        except IntakeError as error:
            raise InputError(region=str(error)) from None
        return [Row.model_construct(**row) for row in rows]


class Series(Upload):
    """An upload of one place's dated rows.

    Its parameter is named `series`, has the type `tuple[Row, ...] | None`, and stands beside a
    Region named `region`.
    """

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
    def _read(cls, tables: Sequence[SourceTable], choices: Choices, region: str) -> Reading:
        dataset = read_series(tables, choices)
        if not region and not dataset.has_whole:
            region = dataset.regions[0]
            first = _("The first is shown: {name}.", name=quoted(region))
            choices.note(sentences(_("The regions cannot be added up."), first))
        return Reading(
            dataset.rows(region),
            dataset.notes(region),
            dataset.regions,
            region,
            dataset.has_whole,
            dataset.stand_in,
            has_reports=dataset.history is not None,
        )


@dataclass(frozen=True, kw_only=True)
class RegionalSeries(Upload):
    """An upload of every region's dated rows, without the totals.

    Its parameter's type is `tuple[RegionalRow, ...] | None`.
    """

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
    def _read(cls, tables: Sequence[SourceTable], choices: Choices, region: str) -> Reading:
        dataset = read_series(tables, choices)
        if len(dataset.regions) < 2:
            raise IntakeError(_("The file does not hold several regions."), "regions")
        marks = len(dataset.marks) + len({*FLAGS, IMPORTED} & set(dataset.frame))
        name_bytes = max(len(name.encode()) for name in dataset.regions)
        row_bytes = ROW_BYTES_BESIDE_NAME + name_bytes + MARK_BYTES * marks
        rows = dataset.regional_rows(min(cls.most_rows, LARGEST_ROWS_BYTES // row_bytes), choices)
        return Reading(rows, choices.notes, stand_in=dataset.stand_in)


def check_dates_once(rows: Sequence[Row], parameter: str, region: str = "") -> None:
    """Raises an InputError for `parameter` if a date has more than one row."""
    repeated, times = Counter(row.date for row in rows).most_common(1)[0]
    if times > 1:
        day = str(repeated)
        day = _("{date} in {region}", date=day, region=region) if region else day
        message = _("{date} has {count} rows. Give each date once.", date=day, count=times)
        raise InputError(**{parameter: message})
