"""How long a large file takes to read, against pandas reading it as a plain CSV file."""

import io
import sys
from datetime import date, timedelta

import numpy as np
import pandas as pd

from benchmarks.timing import least_seconds
from intake.reading import read_files

DAYS, REGIONS, AGES = 1000, 250, ("0-19", "20-39", "40-59", "60+")
TARGET = 8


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


def main() -> None:
    content = simulated_file()
    plain, ours = least_seconds(
        lambda: pd.read_csv(io.BytesIO(content), sep=";"),
        lambda: read_files(content).rows(),
        repeats=5,
    )
    print(f"{DAYS * REGIONS * len(AGES):,} rows, {len(content) / 1e6:.0f} MB")
    print(f"{ours:.1f} s, {ours / plain:.1f} times as long as pandas.read_csv (target {TARGET})")
    if ours / plain > TARGET:
        sys.exit("The target is missed.")


if __name__ == "__main__":
    main()
