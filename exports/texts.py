"""Reaches every text inside an exhibit or a document's data, wherever a user's may stand."""

from collections.abc import Callable
from dataclasses import is_dataclass, replace
from typing import Any


def with_each_text(data: Any, change: Callable[[str], str]) -> Any:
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

    def keep(text: str) -> str:
        found.append(text)
        return text

    with_each_text(data, keep)
    return " ".join(found)
