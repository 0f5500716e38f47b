"""The cells of an XLSX workbook, spelled as a text file would have them."""

import io
import re
import zipfile
from functools import reduce
from typing import IO, Any

import numpy as np
from python_calamine import CalamineWorkbook, SheetVisibleEnum

from intake.choices import Choices
from intake.delimited import Cells
from intake.errors import IntakeError, TooLargeError, quoted, some
from intake.limits import LARGEST_UNPACKED_BYTES, check_shape

# The place of a cell or row, unless it is empty and only formatted.
PLACE = re.compile(rb"""\sr\s*=\s*["']([A-Za-z]{0,9})(\d{1,12})[^<>]{0,999}(?<!/)>""")
CHUNK, OVERLAP = 4_000_000, 2_000


def read_workbook(content: bytes, choices: Choices) -> Cells:
    try:
        _check_unpacked(content)
        rows = _sheet(CalamineWorkbook.from_filelike(io.BytesIO(content)), choices)
    except (IntakeError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # a panic in calamine is no Exception
        raise IntakeError("The workbook is damaged and cannot be opened.") from None
    return np.array([[_text(cell) for cell in row] for row in rows], dtype=object)


def _check_unpacked(content: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(part.file_size for part in archive.infolist()) > LARGEST_UNPACKED_BYTES:
            most = LARGEST_UNPACKED_BYTES // 10**6
            raise TooLargeError(f"The workbook unpacks to more than {most} MB. Save it as CSV.")
        if "xl/workbook.xml" not in archive.namelist():
            raise IntakeError("This archive is not an XLSX workbook. Upload a CSV or XLSX file.")
        for part in archive.infolist():
            with archive.open(part) as stream:
                _check_extent(stream)


def _check_extent(stream: IO[bytes]) -> None:
    """A sheet is held as a full grid, so that one far-off cell would take gigabytes."""
    rows = columns = rows_seen = 0
    chunk = b""
    while more := stream.read(CHUNK):
        chunk = chunk[-OVERLAP:] + more
        places = PLACE.findall(chunk)
        # Cells need not state their place, so they are counted too.
        lines = chunk.split(b"</row>")
        rows_seen += more.count(b"</row>")
        rows = max(rows, rows_seen, *map(int, {number for _, number in places}))
        columns = max(
            columns,
            *(line.count(b"</c>") for line in lines),
            *map(_column_number, {letters for letters, _ in places}),
        )
        check_shape(rows, columns)


def _column_number(letters: bytes) -> int:
    return reduce(lambda number, letter: 26 * number + letter - ord("@"), letters.upper(), 0)


def _sheet(book: CalamineWorkbook, choices: Choices) -> list[list[Any]]:
    names = [s.name for s in book.sheets_metadata if s.visible == SheetVisibleEnum.Visible]
    name = names[0]
    if len(names) > 1:
        largest = max(names, key=lambda name: _numbers_in(book, name))
        name = choices.pick("sheet", "Sheet", {name: name for name in names}, largest)
        others = [other for other in names if other != name]
        choices.note(f"The sheet {quoted(name)} was read, and not {some(others)}.")
    rows = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
    if not rows:
        raise IntakeError(f"The sheet {quoted(name)} is empty.")
    return rows


def _numbers_in(book: CalamineWorkbook, name: str) -> int:
    rows = book.get_sheet_by_name(name).to_python(nrows=1000)
    return sum(str(cell)[:1].isdigit() for row in rows for cell in row)


def _text(cell: Any) -> str:
    if not isinstance(cell, float):
        return str(cell)
    # With a fourth decimal, 1.234 cannot be taken for a thousand and more.
    return re.sub(r"(\.\d{3})$", r"\g<1>0", repr(cell).removesuffix(".0"))
