"""How long a large file takes to read, against pandas reading it as a plain CSV file."""

import io
import time
from collections.abc import Callable
from datetime import date, timedelta

import numpy as np
import pandas as pd

from intake.reading import read_files

DAYS, REGIONS, AGES = 1000, 250, ("0-19", "20-39", "40-59", "60+")


def simulated_file() -> bytes:
    counts = iter(np.random.default_rng(1).poisson(40, DAYS * REGIONS * len(AGES)).tolist())
    days = [f"{date(2020, 3, 1) + timedelta(day):%d.%m.%Y}" for day in range(DAYS)]
    lines = (
        f"{day};Simulated district number {region};{age};{(n := next(counts))};{20 * n + region}"
        for day in days
        for region in range(REGIONS)
        for age in AGES
    )
    return "\n".join(["Datum;Kreis;Altersgruppe;Positive;Tests", *lines]).encode()


def seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def main() -> None:
    content = simulated_file()
    plain = seconds(lambda: pd.read_csv(io.BytesIO(content), sep=";"))
    ours = seconds(lambda: read_files(content).rows())
    print(f"{DAYS * REGIONS * len(AGES):,} rows, {len(content) / 1e6:.0f} MB")
    print(f"{ours:.1f} s of processor time, {ours / plain:.1f} times that of pandas.read_csv")


if __name__ == "__main__":
    main()
