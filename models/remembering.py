"""Caches for functions of arrays, and for properties."""

import functools
import hashlib
import pickle
from collections.abc import Callable
from contextlib import nullcontext
from functools import lru_cache, wraps
from typing import TYPE_CHECKING, ParamSpec, TypeVar

from models.stopping import stop_if_asked

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


def remembered(
    function: Callable[Arguments, Result], kept: int = 128
) -> Callable[Arguments, Result]:
    """Memoise a function like `lru_cache`, but for any arguments that can be pickled.

    It keeps only a digest of them. Such work is worth a check on whether anybody still waits.
    """

    @lru_cache(maxsize=kept)
    def results_for(digest: bytes) -> list[Result]:
        return []

    @wraps(function)
    def recall(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
        results = results_for(hashlib.sha256(pickle.dumps((args, kwargs))).digest())
        if not results:
            stop_if_asked()
            results.append(function(*args, **kwargs))
        return results[0]

    return recall


if TYPE_CHECKING:
    from functools import cached_property as cached_property  # noqa: TID251
else:

    class cached_property(functools.cached_property):  # noqa: N801, TID251
        """Without Python 3.11's lock, by which one user's work would wait for another's."""

        def __init__(self, function: Callable[..., object]) -> None:
            super().__init__(function)
            self.lock = nullcontext()
