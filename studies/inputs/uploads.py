"""Every kind of upload, and what the user is shown of a file before it is used."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any

from intake.choices import NONE, Choices, Offer, shown
from intake.columns.people import LABELS, PLACES, is_line_list, may_hold_names
from intake.columns.subsets import ADD
from intake.errors import IntakeError
from intake.formats.table import BARE, SourceTable, may_have_unused_parts
from intake.reading import read_tables
from intake.recall import one_reading
from intake.series.dataset import Rows
from studies.inputs.late_reports import Reports
from studies.inputs.lists import Commuters, Contacts, Populations
from studies.inputs.series import RegionalSeries, Series
from studies.inputs.upload_base import Reading, Upload

_KINDS: list[type[Upload]] = [Series, RegionalSeries, Reports, Contacts, Populations, Commuters]
KINDS = {upload.kind: upload for upload in _KINDS}
SHOWN_ROWS, SHOWN_COLUMNS, MOST_OPTIONS = 4, 40, 300


@one_reading()
def preview(
    upload: type[Upload], contents: Sequence[bytes], given: Mapping[str, str]
) -> dict[str, Any]:
    """What was understood of some files, as JSON data for the preview dialog.

    A file that cannot be read yet still shows the choices that may mend it.
    """
    # Any question is put at once, because the page goes on to the other regions and their whole.
    answers = {name: answer for name, answer in given.items() if name != "region"}
    choices, tables, problem = Choices(answers, on_page=True), [], ""
    may_quote = True
    try:
        tables = read_tables(contents, choices)
        reading = upload.read(tables, choices, given.get("region", ""))
    except IntakeError as error:
        offer = choices.offers.get(error.parameter)
        reading, problem = Reading([], choices.notes), (offer and offer.question) or str(error)
        if error.parameter == LABELS:  # then even a heading or a note may hold a name
            reading, may_quote = Reading([], []), False
        elif error.parameter == "region":
            whole = upload.read(tables, Choices(answers))
            reading = whole._replace(rows=[], region=given["region"])
    return reading._asdict() | {
        "rows": with_iso_dates(reading.rows),
        "problem": problem,
        "stand_in": reading.stand_in and reading.stand_in._asdict(),
        "tables": [_first_rows(table, upload, choices) for table in tables if may_quote],
        "has_unused_parts": [
            may_have_unused_parts(content) and not choices.of_file(place).has(BARE)
            for place, content in enumerate(contents)
        ],
        "choices": [
            _offered(name, offer)
            for name, offer in choices.offers.items()
            if may_quote or name in (LABELS, "sheet", "sheet_2")
        ],
    }


def with_iso_dates(rows: Rows) -> Rows:
    return [
        {name: str(cell) if isinstance(cell, date) else cell for name, cell in row.items()}
        for row in rows
    ]


def _offered(name: str, offer: Offer) -> dict[str, Any]:
    """A choice with its likeliest options, and those that must always be at hand."""
    always, options = (offer.chosen, NONE, ADD), enumerate(offer.options.items())
    listed = [option for place, option in options if place < MOST_OPTIONS or option[0] in always]
    return offer._asdict() | {"name": name, "options": listed, "chosen": offer.chosen or ""}


def _first_rows(table: SourceTable, upload: type[Upload], choices: Choices) -> list[list[str]]:
    """The column names and, unless they may be personal data, a few rows."""
    is_personal = upload is Contacts or is_line_list(table, choices)
    columns, rows = table.columns[:SHOWN_COLUMNS], range(min(SHOWN_ROWS, len(table.rows)))
    hidden = [] if choices.answer(LABELS) == PLACES else list(filter(may_hold_names, columns))
    cells = [["…" if c in hidden else c[row][:60] for c in columns] for row in rows]
    return [[shown(column.name[:60]) for column in columns], *([] if is_personal else cells)]
