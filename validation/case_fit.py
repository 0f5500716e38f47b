"""The suggested window on simulated outbreaks, and the guess at incomplete days on real counts."""

import os
from pathlib import Path

import numpy as np
import pandas as pd

from intake.public import JOHNS_HOPKINS
from models.late_reports import incomplete_rows
from tests.models.simulated_counts import OUTBREAKS, fitted
from validation import print_table

SEEDS = range(1000, 1100)

rows = []
for name, (truth, *_) in OUTBREAKS.items():
    results = [fitted(name, seed) for seed in SEEDS]
    held = np.mean([r["growth_rate_low"] < truth < r["growth_rate_high"] for r in results])
    rows.append([name, truth, f"{np.mean([r['growth_rate'] for r in results]):.3f}", f"{held:.0%}"])
print_table(["Simulated counts", "True growth", "Mean estimate", "Interval holds it"], rows)


def share_flagged(series):
    flags = [incomplete_rows(np.arange(float(len(counts))), counts) > 0 for counts in series]
    return [f"{len(flags):,}", f"{np.mean(flags):.0%}"]


countries = JOHNS_HOPKINS.load()
final = [np.array([row["cases"] for row in countries.rows(name)]) for name in countries.regions]
ends = [
    counts[:end] for counts in final for end in range(65, 91) if counts[end - 7 : end].sum() > 100
]

reports = pd.read_csv(Path(os.environ["SWABWISE_DATA"]) / "germany_hospital_reports_daily.csv")
dates = sorted(reports.reference_date.unique())


def admissions(last, reported_by):
    known = reports[reports.report_date <= reported_by].groupby("reference_date").cases.sum()
    return known.reindex([date for date in dates if date <= last], fill_value=0).to_numpy(float)


asked = dates[70:-45]
print_table(
    ["Real counts", "Series", "End taken for incomplete"],
    [
        ["German admissions, as known on the day", *share_flagged(admissions(d, d) for d in asked)],
        ["The same, once complete", *share_flagged(admissions(d, "9999") for d in asked)],
        ["Countries' cases, spring 2020", *share_flagged(ends)],
    ],
)
