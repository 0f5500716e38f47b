"""What every model shares: array types, and the one way in which kernels are compiled."""

import logging
import secrets
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import Any, TypeVar, cast

import numba
import numpy as np
from llvmlite import ir  # type: ignore[import-untyped]
from numba.core import cgutils
from numba.extending import intrinsic
from numpy.typing import NDArray

from models._kernel_cache import kernel_folder

Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]
Values = float | Floats  # one number, or a grid of them
Amount = TypeVar("Amount", float, Floats)
Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function, fastmath: bool | set[str] = False) -> Function:
    """Compile a function with numba, cached on disk and without the GIL.

    It is compiled serially, because a parallel kernel would kill a forked worker.
    """
    folder = kernel_folder()
    compile_ = numba.njit(
        cache=folder is not None, nogil=True, error_model="numpy", fastmath=fastmath
    )
    # Numba reads its folder as it decorates, so other code in the process keeps its own.
    settings = vars(numba.config)
    usual, settings["CACHE_DIR"] = settings["CACHE_DIR"], str(folder or "")
    try:
        compiled = compile_(function)
    finally:
        settings["CACHE_DIR"] = usual
    _name_cache_files_at_random(compiled)
    _run_on_if_not_saved(compiled)
    return cast(Function, compiled)


def _run_on_if_not_saved(compiled: Any) -> None:
    """Numba would let a full disk fail the call, although the kernel is compiled by then."""
    with suppress(AttributeError):  # numba has changed
        save = compiled._cache.save_overload

        def try_to_save(*compilation: Any) -> None:
            try:
                save(*compilation)
            except OSError as error:
                _say_not_saved(error.strerror)

        compiled._cache.save_overload = try_to_save


@cache
def _say_not_saved(reason: str) -> None:
    logging.getLogger(__name__).warning(
        "The compiled models cannot be kept in %s (%s), so every start compiles them again. "
        "Free some space, or set NUMBA_CACHE_DIR.",
        kernel_folder(),
        reason,
    )


def _name_cache_files_at_random(compiled: Any) -> None:
    """Numba counts its files up, so two processes may give one name to different machine code."""
    with suppress(AttributeError):  # there is no cache, or numba has changed
        files = compiled._cache._cache_file
        name_for = files._data_name
        files._data_name = lambda _: name_for(secrets.randbits(63))


def vector_kernel(function: Function) -> Function:
    """A kernel that may add up its sums in any order, and so several terms at once."""
    return kernel(function, fastmath={"reassoc", "nsz"})


@intrinsic
def _prefetch(typing_context: Any, array: Any, index: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        data = context.make_array(array)(context, builder, arguments[0]).data
        address = builder.bitcast(builder.gep(data, [arguments[1]]), cgutils.voidptr_t)
        for_reading, keep_close, is_data = (cgutils.int32_t(flag) for flag in (0, 3, 1))
        kind = ir.FunctionType(ir.VoidType(), [address.type, *[cgutils.int32_t] * 3])
        function = builder.module.declare_intrinsic("llvm.prefetch.p0", fnty=kind)
        builder.call(function, [address, for_reading, keep_close, is_data])

    return numba.void(array, index), generate


# In a kernel, has the processor start to load an array's element that will be needed soon.
prefetch = cast(Callable[[NDArray[Any], Any], None], _prefetch)
