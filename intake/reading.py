"""Reads a file in the layout of Johns Hopkins: a row a province, a column a day."""

import csv
import io
from datetime import datetime
from typing import Any

import numpy as np

from intake.dataset import Dataset
from intake.errors import IntakeError, TooLargeError

LARGEST_FILE_BYTES = 64_000_000
FIRST_DAY_COLUMN = 4


def read_file(content: bytes) -> Dataset:
    if len(content) > LARGEST_FILE_BYTES:
        raise TooLargeError(f"The file is larger than {LARGEST_FILE_BYTES // 10**6} MB.")
    try:
        header, *rows = csv.reader(io.StringIO(content.decode("utf-8-sig"), newline=""))
        dates = [datetime.strptime(cell, "%m/%d/%y").date() for cell in header[FIRST_DAY_COLUMN:]]
    except (ValueError, csv.Error):
        dates = []
    if not dates or header[1] != "Country/Region":
        raise IntakeError("This is not in the layout of the Johns Hopkins file of confirmed cases.")
    totals: dict[str, Any] = {}
    for number, row in enumerate(rows, start=2):
        try:
            counts = np.array(row[FIRST_DAY_COLUMN:], int).reshape(len(dates))
        except (ValueError, OverflowError):
            raise IntakeError(f"Row {number} does not have a count for every day.") from None
        totals[row[1]] = totals.get(row[1], 0.0) + counts
    return Dataset(dates, totals)
