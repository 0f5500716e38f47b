"""The room that a text takes, in Latin letters: a Chinese character or an emoji takes two."""

import textwrap
import unicodedata

FILLER = "\0"  # stands for the second half of a wide character


def width_of(text: str) -> int:
    return len(_widened(text))


def wrap(text: str, width: int, break_on_hyphens: bool = True) -> list[str]:
    lines = textwrap.wrap(_widened(text), width, break_on_hyphens=break_on_hyphens)
    return [line.replace(FILLER, "") for line in lines if line != FILLER]


def wrapped(text: str, width: int) -> str:
    return "\n".join(wrap(text, width))


def _widened(text: str) -> str:
    if text.isascii():
        return text
    return "".join(c + FILLER * (unicodedata.east_asian_width(c) in ("W", "F")) for c in text)
