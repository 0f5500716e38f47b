"""A file's cells, as every format hands them on: each text once, and a code for each cell."""

import re
import sys
import zlib
from array import array
from collections.abc import Iterable
from dataclasses import dataclass, field
from unicodedata import normalize

from intake.errors import JOINERS, TooLargeError
from intake.limits import LONGEST_CELL, LONGEST_NAME, MOST_TEXT_BYTES
from language import _

EMPTY = 0  # the code of a cell that holds nothing at all, and the only false one
# What is invisible, unless it follows a letter of a script that needs it; and a footnote's mark.
NOT_CONTENT = re.compile(
    f"[\u200b\u200e\u200f\ufeff]|(?<![\u0600-\u1cff{JOINERS}])[{JOINERS}]+|[¹²³⁴⁵⁶⁷⁸⁹]+⁾?$"
)


@dataclass
class Cells:
    """A grid that fills row by row. It raises TooLargeError once its texts take too much memory."""

    width: int
    codes: "array[int]" = field(default_factory=lambda: array("i"))  # each cell's place in texts
    texts: list[str] = field(default_factory=lambda: [""])  # tidied, so some may be equal
    text_bytes: int = 0

    @classmethod
    def of(cls, texts: Iterable[str], width: int) -> "Cells":
        """The grid of these cells, which come row after row."""
        cells, known = cls(width), dict[str, int]()
        for text in map(_shortened, texts):
            if text not in known:
                known[text] = cells.code_for(text)
            cells.codes.append(known[text])
        return cells

    def code_for(self, text: str) -> int:
        """Keeps a text under a new code."""
        if not text:
            return EMPTY
        tidied = _shortened(tidy(_shortened(text)))  # one character can become 18
        self.text_bytes += sys.getsizeof(tidied)
        if self.text_bytes > MOST_TEXT_BYTES:
            size = MOST_TEXT_BYTES / 1e6
            problem = _("The file's texts take over {size} MB of memory. Save a part.", size=size)
            raise TooLargeError(problem)
        self.texts.append(text if tidied == text else tidied)
        return len(self.texts) - 1


def tidy(text: str) -> str:
    """A cell's text with plain spaces, and without invisible characters or a footnote's mark.

    It also takes off the ="…" by which spreadsheets are told to leave a cell alone.
    """
    if text.isalnum() and text.isascii():
        return text
    text = " ".join(normalize("NFKC", NOT_CONTENT.sub("", text)).split())
    return text[2:-1] if text.startswith('="') and text.endswith('"') else text.removeprefix("'")


def as_name(text: str) -> str:
    """The name of a region or a person, no longer than a study takes it."""
    return _shortened(text, LONGEST_NAME)


def _shortened(text: str, longest: int = LONGEST_CELL) -> str:
    """The start of a very long text, such as a note or a map's outline.

    A checksum keeps different texts different.
    """
    if len(text) <= longest or len(text := text.strip()) <= longest:
        return text
    checksum = f"... {zlib.crc32(text.encode()):08x}"
    return text[: longest - len(checksum)] + checksum
