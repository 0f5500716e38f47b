"""A bounded cache for functions of arrays. It keeps results, and only a digest of the inputs."""

import hashlib
import pickle
from collections.abc import Callable
from functools import lru_cache, wraps
from typing import ParamSpec, TypeVar

from models.stopping import stop_if_asked

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


def remembered(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Memoise a function like `lru_cache`, but for any arguments that can be pickled.

    Such work is worth a check on whether anybody still waits for it.
    """

    @lru_cache(maxsize=128)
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
