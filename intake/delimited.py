"""The cells of a text file, whatever its encoding and separator."""

import codecs
import io
import re

import numpy as np
import pandas as pd
from charset_normalizer import from_bytes
from numpy.typing import NDArray

from intake.choices import Choices
from intake.errors import IntakeError
from intake.limits import check_shape

Cells = NDArray[np.object_]  # of str, a row for each of the file's

MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1257", "mac_roman", "cp850"]
# What a wrong code page puts inside words: symbols, two alphabets, or nothing but accents.
ODD = re.compile(r"\ufffd|[a-z][¡-¿†‡‰ˆ˜™‚„ƒŸŠŽ][a-z]|[a-zA-Z][α-ωа-я]|[α-ωа-я][a-zA-Z]|[À-ž]{5}")
SEPARATORS = "\t;|,"  # a comma comes last, because it may be a decimal one
SAMPLE = 200_000


def read_delimited(content: bytes, choices: Choices) -> Cells:
    text = _decode(content, choices).replace("\r\r\n", "\n").replace("\r\n", "\n")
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


def _decode(content: bytes, choices: Choices) -> str:
    encoding = next((name for mark, name in MARKS.items() if content.startswith(mark)), None)
    start = content[:400]
    if encoding is None and start.count(0) > len(start) / 4:
        encoding = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        return content.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding:
            raise IntakeError("This is not a table, or it is damaged: it cannot be read.") from None
    encoding = _code_page(content)
    choices.note(
        f"The text is not clean UTF-8, and was read as {encoding}. If names look wrong, save the "
        "file as UTF-8."
    )
    return content.removeprefix(codecs.BOM_UTF8).decode(encoding, errors="replace")


def _code_page(content: bytes) -> str:
    """A few accents fit many code pages, so the commonest wins unless it reads clearly worse."""
    cells = dict.fromkeys(re.split(rb'[,;\t\r\n"]', content[: 10 * SAMPLE]))
    sample = b" ".join([cell for cell in cells if not cell.isascii()][:500])
    as_utf8 = sample.decode(errors="replace")
    if 2 * as_utf8.count("\ufffd") <= sum(not letter.isascii() for letter in as_utf8) > 0:
        return "utf-8"  # with a stray byte
    pages = [page for page in CODE_PAGES if not ODD.search(sample.decode(page, "replace"))]
    windows = [page for page in pages if page.startswith("cp125")]
    matches = from_bytes(sample, cp_isolation=windows or pages or CODE_PAGES, threshold=1.0)
    mess = {name: match.chaos for match in matches for name in match.could_be_from_charset}
    fitting = (name for name in CODE_PAGES if name in mess)
    return next((name for name in fitting if mess[name] <= min(mess.values()) + 0.1), "cp1252")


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
