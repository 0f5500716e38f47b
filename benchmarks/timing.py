"""Ratios of times taken in one run, so that they mean the same on any machine."""

import sys
import time


def least_seconds(*jobs, repeats=7):
    """Takes turns, after one run each to warm up, so that a busy spell hits all jobs alike."""
    times = [[] for _ in jobs]
    for _ in range(repeats + 1):
        for job, taken in zip(jobs, times, strict=True):
            start = time.perf_counter()
            job()
            taken.append(time.perf_counter() - start)
    return [min(taken[1:]) for taken in times]


def require_speedup(plain, ours, target, repeats=7):
    slow, fast = least_seconds(plain, ours, repeats=repeats)
    print(f"plain {1000 * slow:.2f} ms, ours {1000 * fast:.3f} ms")
    print(f"{slow / fast:.0f} times faster (target {target})")
    if slow / fast < target:
        sys.exit("The target is missed.")
