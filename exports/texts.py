"""The texts inside an exhibit or a document's data, and the room that a text takes.

Room is counted in Latin letters: a Chinese character or an emoji takes two.
"""

import textwrap
import unicodedata
from collections.abc import Callable
from dataclasses import is_dataclass, replace
from typing import Any

FILLER = "\0"  # stands for the second half of a wide character


def with_each_text(data: Any, change: Callable[[str], Any]) -> Any:
    """A copy of nested dataclasses, dicts, lists and tuples, with every text changed."""
    if is_dataclass(data) and not isinstance(data, type):
        return replace(data, **with_each_text(vars(data), change))
    if isinstance(data, dict):
        return {key: with_each_text(value, change) for key, value in data.items()}
    if isinstance(data, list | tuple):
        return [with_each_text(value, change) for value in data]
    return change(data) if isinstance(data, str) else data


def all_text(data: Any) -> str:
    found: list[str] = []
    with_each_text(data, found.append)
    return " ".join(found)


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
