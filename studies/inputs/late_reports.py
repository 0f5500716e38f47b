"""The parameter by which a study takes a series' history: what each report added to each date."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Any, NotRequired

from pydantic import ConfigDict, Field, with_config
from typing_extensions import TypedDict

from intake.choices import Choices
from intake.errors import IntakeError
from intake.formats.table import SourceTable
from intake.reading import read_series
from language import _
from studies.inputs.series import Amount
from studies.inputs.upload_base import Reading, Upload

MOST_ON_THE_PAGE = 15_000  # rows, which travel with every move of a slider
Date = Annotated[datetime.date, Field(ge=datetime.date(1900, 1, 1), lt=datetime.date(2200, 1, 1))]


# A plain dict, because tens of thousands of them are checked with every request.
@with_config(ConfigDict(extra="forbid"))
class ReportRow(TypedDict):
    """The amounts that were added to `date` on the day `reported`."""

    date: Date
    reported: Date
    cases: NotRequired[Amount | None]
    tests: NotRequired[Amount | None]
    positives: NotRequired[Amount | None]


@dataclass(frozen=True, kw_only=True)
class Reports(Upload):
    """An upload of what each report added to each date, taken from the file of `series`.

    Its parameter is named `reports`, and has the type `tuple[ReportRow, ...] | None`.
    """

    with_series: bool = True

    kind = "reports"
    template = (
        "date,reported,cases",
        "2025-03-03,2025-03-03,40",
        "2025-03-03,2025-03-04,65",
        "2025-03-03,2025-03-05,15",
        "2025-03-04,2025-03-04,44",
        "2025-03-04,2025-03-05,71",
        "2025-03-05,2025-03-05,47",
    )
    most_files, most_rows = 2, 150_000

    @classmethod
    def _read(cls, tables: Sequence[SourceTable], choices: Choices, region: str) -> Reading:
        reports = read_series(tables, choices).reports(region)
        if reports is None:
            raise IntakeError(_("The file does not say when each count was reported."))
        if len(reports) <= MOST_ON_THE_PAGE:
            return Reading(reports, choices.notes)
        too_early = sorted(row["reported"] for row in reports)[-MOST_ON_THE_PAGE - 1]
        choices.note(_("Of the reports, those after {date} were kept.", date=too_early))
        return Reading([row for row in reports if row["reported"] > too_early], choices.notes)

    def from_entry(self, entry: Any) -> Any:
        """None for an empty list too, as a region of the file may have no reports of its own."""
        return super().from_entry(entry) or None
