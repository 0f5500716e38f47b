"""Every kind of upload, and what the user is shown of a file before it is used."""

from collections.abc import Mapping, Sequence
from typing import Any

from intake.choices import Choices
from intake.errors import IntakeError
from intake.reading import read_tables
from intake.table import Table
from studies.core.lists import Commuters, Contacts, Populations
from studies.core.series import RegionalSeries, Series
from studies.core.upload_base import Reading, Upload

_KINDS: list[type[Upload]] = [Series, RegionalSeries, Contacts, Populations, Commuters]
KINDS = {upload.kind: upload for upload in _KINDS}
SHOWN_ROWS, SHOWN_COLUMNS, MOST_OPTIONS = 4, 40, 300


def preview(
    upload: type[Upload], contents: Sequence[bytes], given: Mapping[str, str]
) -> dict[str, Any]:
    """As JSON data. A file that cannot be read yet still shows the choices that may mend it."""
    choices, tables, problem = Choices(given), [], ""
    try:
        tables = read_tables(contents, choices)
        reading = upload.read(tables, choices, given.get("region", ""))
    except IntakeError as error:
        reading, problem = Reading([], choices.notes), str(error)
        if error.parameter == "region":
            reading = upload.read(tables, Choices(given))._replace(rows=[], region=given["region"])
    return reading._asdict() | {
        "rows": with_iso_dates(reading),
        "problem": problem,
        "tables": [_first_rows(table) for table in tables],
        "choices": [
            {
                "name": name,
                "label": offer.label,
                "options": list(offer.options.items())[:MOST_OPTIONS],
                "chosen": offer.chosen or "",
            }
            for name, offer in choices.offers.items()
        ],
    }


def with_iso_dates(reading: Reading) -> list[dict[str, Any]]:
    return [row | {"date": str(row["date"])} if "date" in row else row for row in reading.rows]


def _first_rows(table: Table) -> list[list[str]]:
    columns, rows = table.columns[:SHOWN_COLUMNS], range(min(SHOWN_ROWS, len(table.rows)))
    return [[c.name[:60] for c in columns], *([c[row][:60] for c in columns] for row in rows)]
