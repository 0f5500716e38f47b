"""Every kind of upload, and what the user is shown of a file before it is used."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any

from intake.choices import NONE, Choices
from intake.columns.personal import is_line_list
from intake.columns.subsets import ADD
from intake.errors import IntakeError
from intake.formats.table import SourceTable
from intake.reading import read_tables
from intake.series.dataset import Rows
from studies.inputs.late_reports import Reports
from studies.inputs.lists import Commuters, Contacts, Populations
from studies.inputs.series import RegionalSeries, Series
from studies.inputs.upload_base import Reading, Upload

_KINDS: list[type[Upload]] = [Series, RegionalSeries, Reports, Contacts, Populations, Commuters]
KINDS = {upload.kind: upload for upload in _KINDS}
SHOWN_ROWS, SHOWN_COLUMNS, MOST_OPTIONS = 4, 40, 300


def preview(
    upload: type[Upload], contents: Sequence[bytes], given: Mapping[str, str]
) -> dict[str, Any]:
    """What was understood of some files, as JSON data for the preview dialog.

    A file that cannot be read yet still shows the choices that may mend it.
    """
    # Any question is put at once, because the page goes on to the other regions and their whole.
    answers = {name: answer for name, answer in given.items() if name != "region"}
    choices, tables, problem = Choices(answers), [], ""
    try:
        tables = read_tables(contents, choices)
        reading = upload.read(tables, choices, given.get("region", ""))
    except IntakeError as error:
        offer = choices.offers.get(error.parameter)
        reading, problem = Reading([], choices.notes), (offer and offer.question) or str(error)
        if error.parameter == "region":
            reading = upload.read(tables, Choices(answers))._replace(
                rows=[], region=given["region"]
            )
    return reading._asdict() | {
        "rows": with_iso_dates(reading.rows),
        "problem": problem,
        "counts": reading.counts and reading.counts._asdict(),
        "tables": [_first_rows(table, choices) for table in tables],
        "choices": [
            {
                "name": name,
                "label": offer.label,
                "options": [
                    option
                    for place, option in enumerate(offer.options.items())
                    if place < MOST_OPTIONS or option[0] in (offer.chosen, NONE, ADD)
                ],
                "chosen": offer.chosen or "",
                "question": offer.question,
            }
            for name, offer in choices.offers.items()
        ],
    }


def with_iso_dates(rows: Rows) -> Rows:
    return [
        {name: str(cell) if isinstance(cell, date) else cell for name, cell in row.items()}
        for row in rows
    ]


def _first_rows(table: SourceTable, choices: Choices) -> list[list[str]]:
    """The column names and, unless they may be personal data, a few rows."""
    shown = 0 if is_line_list(table, choices) else min(SHOWN_ROWS, len(table.rows))
    columns, rows = table.columns[:SHOWN_COLUMNS], range(shown)
    return [[c.name[:60] for c in columns], *([c[row][:60] for c in columns] for row in rows)]
