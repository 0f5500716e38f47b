"""The forecast against the US hubs and against “no change”. The files must be in SWABWISE_DATA."""

import sys

import pandas as pd

from validation import forecast_backtests as real
from validation import print_table
from validation.monitor_backtests import CANTONS
from validation.us_admissions import CHOSEN_ON

DISEASES = {"Influenza": ("influenza", 0.68), "COVID-19": ("covid", 0.85)}  # with their targets
GIVEN = {
    "the series alone": {},
    "with `reports`": {"with_reports": True},
    "with `reports` and the other states": {"with_reports": True, "with_regions": True},
}
HELD = ["50% holds", "95% holds"]


def relative(rows, score="score"):
    return rows[score].sum() / rows.baseline.sum()


def cells(rows):
    return f"{relative(rows):.2f}", f"{rows.held_50.mean():.0%}", f"{rows.held_95.mean():.0%}"


def meets(rows, target):
    is_held = rows.held_95.mean() >= 0.9 and 0.42 <= rows.held_50.mean() <= 0.62
    return is_held and relative(rows) <= target


table, alone, missed = [], [], []
for name, (disease, target) in DISEASES.items():
    for words, given in GIVEN.items():
        rows = real.against_the_hub(disease, **given)
        parts = {f"{name}, {words}": rows}
        if not given:
            alone.append(rows)
            is_chosen = rows.state.isin(CHOSEN_ON)
            parts |= {
                "… six states to choose on": rows[is_chosen],
                "… the other six": rows[~is_chosen],
            }
        for part, own in parts.items():
            table.append([part, f"{len(own):,}", f"{relative(own, 'ensemble'):.2f}", *cells(own)])
        missed += [] if meets(rows, target) else [f"{name}, {words}"]
print_table(["Data", "Forecasts", "The hub's ensemble", "Ours", *HELD], table)

others = {
    "German admissions, daily": real.german("germany_hospital_reports_daily.csv", False),
    "German influenza, weekly": real.german("germany_influenza_reports_weekly.csv", True),
    "Eight cantons' cases, daily": real.with_final_counts(
        "swiss_cantons_wide_2021-03.csv", CANTONS
    ),
    "Eight cantons' cases, weekly": real.with_final_counts(
        "swiss_foph_tests_weekly.csv", CANTONS, "positives", first=8, every=1
    ),
}
table = []
for name, rows in others.items():
    later = rows[rows.as_of > rows.as_of.median()]
    table.append([name, f"{len(rows):,}", *cells(rows), f"{relative(later):.2f}"])
print_table(["Data", "Forecasts", "Ours", *HELD, "Ours, second half"], table)

table = []
for name, rows in {"American": pd.concat(alone), "Other": pd.concat(others.values())}.items():
    said = pd.cut(rows.chance_of_rise.to_numpy(), [0, 0.05, 0.25, 0.5, 0.75, 0.95, 1])
    groups = rows.groupby(said, observed=False)
    table.append([name, *(f"{g.rose.mean():.0%} of {len(g):,}" for _, g in groups)])
print_table(
    ["Chance of a rise", "Under 5%", "To 25%", "To 50%", "To 75%", "To 95%", "Over 95%"], table
)
if missed:
    sys.exit(f"The target is missed: {'; '.join(missed)}.")
