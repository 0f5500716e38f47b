"""How much a file may hold. docs/data.md states these."""

from intake.errors import TooLargeError
from language import _, sentences

LARGEST_FILE_BYTES = 100_000_000
LARGEST_UNPACKED_BYTES = 400_000_000
MOST_ROWS, MOST_COLUMNS, MOST_CELLS = 2_000_000, 5_000, 40_000_000
LONGEST_CELL, LONGEST_NAME, MOST_TEXT_BYTES = 1_000, 200, 400_000_000
MOST_OPENING_BYTES, LONGEST_OPENING_SECONDS = 1_500_000_000, 120  # for a workbook or JSON
MOST_ARCHIVED_FILES = 10_000
MOST_JSON_OBJECTS, MOST_JSON_VALUES = 2_000_000, 10_000_000
MOST_DATES, MOST_REGIONS = 50_000, 20_000
MOST_SPREAD_NUMBERS = 5_000_000  # where each date or region has a column of its own


def check_size(size: int) -> None:
    if size > LARGEST_FILE_BYTES:
        raise TooLargeError(_("The file is larger than {size} MB.", size=LARGEST_FILE_BYTES / 1e6))


def check_shape(rows: int, columns: int) -> None:
    check(rows, MOST_ROWS, _("The file has more than {most} rows.", most=MOST_ROWS))
    check(columns, MOST_COLUMNS, _("The file has more than {most} columns.", most=MOST_COLUMNS))
    check_cells(rows * columns)


def check_cells(count: int) -> None:
    check(count, MOST_CELLS, _("The file has more than {most} cells.", most=MOST_CELLS))


def check_regions(count: int, most: int, parameter: str = "file") -> None:
    check(count, most, _("The file has more than {most} regions.", most=most), parameter)


def check_spread(count: int, parameter: str = "file") -> None:
    most = MOST_SPREAD_NUMBERS
    problem = _("For all dates and regions, the table has over {most} numbers.", most=most)
    check(count, most, problem, parameter)


def check(size: int, most: int, problem: str, parameter: str = "file") -> None:
    """Raises TooLargeError if a size is past its limit, and advises a smaller file."""
    if size > most:
        raise TooLargeError(sentences(problem, _("Save a part of it.")), parameter)
