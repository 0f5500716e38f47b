"""The cells of an XLSX, XLS or ODS workbook, spelled as a text file would have them."""

import io
import zipfile
from itertools import chain
from typing import Any

from python_calamine import CalamineSheet, CalamineWorkbook, SheetVisibleEnum

from intake.choices import Choices
from intake.errors import IntakeError, TooLargeError, quoted
from intake.formats.archives import WORKBOOK_PARTS, ZIP
from intake.formats.cells import Cells
from intake.formats.numbers import unambiguous_decimal
from intake.limits import LARGEST_UNPACKED_BYTES, check_shape
from language import _

XLS = b"\xd0\xcf\x11\xe0"
SAMPLED_ROWS = 1000
UNREADABLE = _("The workbook is damaged, needs a password, or is far too large to open.")


def is_workbook(content: bytes) -> bool:
    return content.startswith((ZIP, XLS))


def read_workbook(content: bytes, choices: Choices) -> Cells:
    """The cells of the chosen sheet. Raises IntakeError, and a bad file can end the process."""
    try:
        if content.startswith(ZIP):
            _check_parts(content)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        return _cells_of(_chosen_sheet(book, choices))
    except (IntakeError, MemoryError):
        raise
    except BaseException:  # a panic in calamine is no Exception
        raise IntakeError(UNREADABLE) from None


def _check_parts(content: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(part.file_size for part in archive.infolist()) > LARGEST_UNPACKED_BYTES:
            size = LARGEST_UNPACKED_BYTES / 1e6
            problem = _("The workbook unpacks to more than {size} MB. Save it as CSV.", size=size)
            raise TooLargeError(problem)
        if not WORKBOOK_PARTS & set(archive.namelist()):
            raise IntakeError(_("The archive holds another archive. Unpack it first."))


def _chosen_sheet(book: CalamineWorkbook, choices: Choices) -> CalamineSheet:
    """The sheet with the most numbers, unless the user names another."""

    def numbers_in(name: str) -> int:
        rows = book.get_sheet_by_name(name).to_python(nrows=SAMPLED_ROWS)
        return sum(str(cell)[:1].isdigit() for row in rows for cell in row)

    names = [s.name for s in book.sheets_metadata if s.visible == SheetVisibleEnum.Visible]
    name = names[0]
    if len(names) > 1:
        name = choices.pick("sheet", _("Sheet"), {n: n for n in names}, max(names, key=numbers_in))
        choices.note(_("Of {count} sheets, {name} was read.", count=len(names), name=quoted(name)))
    return book.get_sheet_by_name(name)


def _cells_of(sheet: CalamineSheet) -> Cells:
    if sheet.end is None:
        raise IntakeError(_("The sheet {name} is empty.", name=quoted(sheet.name)))
    check_shape(sheet.end[0] + 1, sheet.end[1] + 1)
    rows = sheet.iter_rows()  # from the sheet's first row, so that each keeps its number
    first = next(rows)
    return Cells.of(map(_text, chain(first, chain.from_iterable(rows))), len(first))


def _text(cell: Any) -> str:
    if isinstance(cell, float):
        return unambiguous_decimal(repr(cell).removesuffix(".0"))
    return str(cell)
