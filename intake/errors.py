"""The errors of this package, and how its messages quote a file's texts and count its rows."""

from collections.abc import Sequence
from typing import SupportsInt

from language import in_quotes, joined, ngettext

JOINERS = "\u200c\u200d"  # invisible, but a part of the spelling in Sinhala, Persian and others


class IntakeError(Exception):
    """A file or source cannot be used. `parameter` names the choice that would settle it."""

    def __init__(self, message: str, parameter: str = "file") -> None:
        super().__init__(message)
        self.parameter = parameter


class TooLargeError(IntakeError):
    """The file exceeds one of the documented limits."""


def cause_of(error: Exception) -> str:
    """The error's own words, without the system's number or path."""
    return str(getattr(error, "reason", None) or getattr(error, "strerror", None) or error)


def quoted(text: str) -> str:
    """A user's text inside a message: short, and with nothing that a terminal would act on."""
    safe = "".join(
        letter if letter.isprintable() or letter in JOINERS else " " for letter in text[:60]
    )
    safe += "…" if len(text) > 60 else ""
    return in_quotes(text if safe == text else safe)  # a label stays translatable


def some(names: Sequence[str], most: int = 5) -> str:
    """The first few names in quotation marks, for a message: “A”, “B” and 3 more."""
    first = joined(", ", map(quoted, names[:most]))
    if (rest := len(names) - most) <= 0:
        return first
    return ngettext("{names} and {count} more", "{names} and {count} more", rest, names=first)


def row_count(count: SupportsInt) -> str:
    return ngettext("{count} row", "{count} rows", int(count))
