"""What every model shares: array types, and the one way in which kernels are compiled."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Values = float | Floats  # one number, or a grid of them
Amount = TypeVar("Amount", float, Floats)
Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile serially and without the GIL: a parallel kernel would kill a forked worker."""
    return cast(Function, numba.njit(cache=True, nogil=True, error_model="numpy")(function))
