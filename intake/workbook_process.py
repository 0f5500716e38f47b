"""A program that turns the XLS or ODS workbook on its input into a pickle of its sheets.

A few bytes in these formats can ask for gigabytes, upon which calamine ends its whole process. So
it runs apart from the server, with little memory, and imports nothing of ours.
"""

import io
import pickle
import sys
from contextlib import suppress
from typing import Any

from python_calamine import CalamineWorkbook, SheetVisibleEnum

MOST_MEMORY_BYTES = 1_500_000_000
DAMAGED = 3  # an exit status


def visible_sheets(content: bytes) -> dict[str, list[list[Any]]]:
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    return {
        sheet.name: book.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
        for sheet in book.sheets_metadata
        if sheet.visible == SheetVisibleEnum.Visible
    }


def main() -> None:
    with suppress(ImportError, ValueError):  # Windows and macOS have no such limit
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (MOST_MEMORY_BYTES, MOST_MEMORY_BYTES))
    try:
        pickle.dump(visible_sheets(sys.stdin.buffer.read()), sys.stdout.buffer)
    except MemoryError:
        raise
    except BaseException:  # a panic in calamine is no Exception
        sys.exit(DAMAGED)


if __name__ == "__main__":
    main()
