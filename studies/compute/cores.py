"""How many cores this process can use, which in a container is fewer than the machine has."""

import math
import os
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath


def usable_cores(root: Path = Path("/")) -> int:
    """Those of its affinity, or fewer if a quota allows less. A part of a core counts as one."""
    if sys.platform != "linux":
        return os.cpu_count() or 1
    return min([len(os.sched_getaffinity(0)), *map(math.ceil, _quotas(root))])


def _quotas(root: Path) -> Iterator[float]:
    """In cores, of each control group that holds this process, in either version of those."""
    top = root / "sys/fs/cgroup"
    for group in _groups(root):
        for files in (
            [top / group / "cpu.max"],
            [top / "cpu" / group / name for name in ("cpu.cfs_quota_us", "cpu.cfs_period_us")],
        ):
            with suppress(OSError, ValueError):  # without a quota there is no file, "max" or -1
                quota, period = map(int, " ".join(file.read_text() for file in files).split())
                if quota > 0:
                    yield quota / period


def _groups(root: Path) -> set[PurePosixPath]:
    """Its own and those above them. A container may see its own as the topmost."""
    groups = {PurePosixPath()}
    with suppress(OSError):
        for line in (root / "proc/self/cgroup").read_text().splitlines():
            _, controllers, path = line.split(":", 2)
            if not controllers or "cpu" in controllers.split(","):
                own = PurePosixPath(path.lstrip("/"))
                groups |= {own, *own.parents}
    return groups


CORES = usable_cores()
