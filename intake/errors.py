"""The errors of this package, whose messages are written for the user."""

from collections.abc import Sequence

JOINERS = "\u200c\u200d"  # invisible, but a part of the spelling in Sinhala, Persian and others


class IntakeError(Exception):
    """A file or source cannot be used. `parameter` names the choice that would settle it."""

    def __init__(self, message: str, parameter: str = "file") -> None:
        super().__init__(message)
        self.parameter = parameter


class TooLargeError(IntakeError):
    """The file exceeds one of the documented limits."""


def quoted(text: str) -> str:
    """A user's text inside a message: short, and with nothing that a terminal would act on."""
    shown = "".join(
        letter if letter.isprintable() or letter in JOINERS else " " for letter in text[:60]
    )
    return f"“{shown}{'…' * (len(text) > 60)}”"


def some(names: Sequence[str], most: int = 5) -> str:
    """The first few names in quotation marks, for a message: “A”, “B” and 3 more."""
    rest = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(map(quoted, names[:most])) + rest


def counted(count: int, noun: str) -> str:
    """A count with its noun, such as "1 row" or "1,200 rows"."""
    return f"{count:,} {noun}{'s' * (count != 1)}"
