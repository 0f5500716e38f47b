"""The cells of a text file, whatever its separator."""

import io
import re

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from intake.choices import Choices
from intake.encoding import decode
from intake.errors import IntakeError
from intake.limits import check_shape

Cells = NDArray[np.object_]  # of str, a row for each of the file's

SEPARATORS = "\t;|,"  # a comma comes last, because it may be a decimal one
SAMPLE = 200_000


def read_delimited(content: bytes, choices: Choices) -> Cells:
    text = decode(content, choices).replace("\r\r\n", "\n").replace("\r\n", "\n")
    text = text.replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a\x00\n ")
    if "\x00" in text or len(re.findall(r"[\x01-\x08\x0e-\x1f]", text[:1000])) > 3:
        raise IntakeError("This is not a table. Upload a CSV, TSV or XLSX file.")
    if not text.strip():
        raise IntakeError("The file is empty.")
    if re.match(r'\s*(<[!?a-zA-Z]|\[\s*\{|\{\s*"|%PDF)', text):
        raise IntakeError("This is a web page, PDF, XML or JSON. Save the table as CSV or XLSX.")
    separator = _separator(_unquoted_lines(text[:SAMPLE])[:200])
    lines = _unquoted_lines(text[:SAMPLE]) + text[-SAMPLE // 10 :].split("\n")[-50:]
    width = 1 + max(line.count(separator) for line in lines)
    check_shape(text.count("\n"), width)
    try:
        frame = pd.read_csv(
            io.BytesIO(text.encode()),
            sep=separator,
            header=None,
            names=range(width),
            dtype=object,
            na_filter=False,
            skip_blank_lines=False,
            skipinitialspace=True,
        )
    except ValueError as error:
        raise IntakeError(_explain(str(error))) from None
    return frame.to_numpy()


def _unquoted_lines(text: str) -> list[str]:
    return [line for line in re.sub(r'"[^"\n]*"', "x", text).split("\n") if line.strip()]


def _separator(lines: list[str]) -> str:
    lines = [line for line in lines if re.search(r"\d", line)] or lines
    counts = {mark: sum(mark in line.strip(" ") for line in lines) for mark in SEPARATORS}
    if not any(counts.values()):
        return " "
    return next(mark for mark in SEPARATORS if counts[mark] >= 0.7 * max(counts.values()))


def _explain(error: str) -> str:
    if place := re.search(r"in line (\d+), saw (\d+)", error):
        return f"Row {place[1]} has {place[2]} cells, which is more than the table has columns."
    if place := re.search(r"inside string starting at row (\d+)", error):
        return f"Row {int(place[1]) + 1} opens a quotation mark that is never closed."
    return "The file cannot be read as a table."
