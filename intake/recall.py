"""A cache that lasts for one reading, so that the server keeps no text of a file."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, TypeVar, cast

Result = TypeVar("Result")
MOST_RECALLED = 10_000
_recalled = ContextVar[dict[Any, Any] | None]("recalled", default=None)


@contextmanager
def one_reading() -> Iterator[None]:
    """The time for which `recalled` functions keep results."""
    token = _recalled.set({})
    try:
        yield
    finally:
        _recalled.reset(token)


def recalled(function: Callable[[str], Result]) -> Callable[[str], Result]:
    """Caches a function of a text within `one_reading`."""

    def recall(text: str) -> Result:
        if (results := _recalled.get()) is None:
            return function(text)
        if len(results) > MOST_RECALLED:
            results.clear()
        if (key := (function, text)) not in results:
            results[key] = function(text)
        return cast(Result, results[key])

    return recall
