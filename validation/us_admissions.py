"""Twelve states' weekly admissions as they were known, and the hubs' scores, from SWABWISE_DATA."""

import os
from functools import cache
from pathlib import Path

import pandas as pd

CHOSEN_ON = ("AL", "GA", "KY", "MO", "NJ", "TX")  # the states on which the constants were chosen
WEEK_BEGINS = pd.Timedelta(days=6)  # before it ends


def _read(name, *dates):
    return pd.read_csv(Path(os.environ["SWABWISE_DATA"]) / name, parse_dates=list(dates))


@cache
def hub_scores(disease):
    return _read("us_hub_scores.csv", "as_of").query("disease == @disease")


@cache
def versions(disease):
    rows = _read("us_admissions_as_known.csv", "as_of", "week_ending").query("disease == @disease")
    rows = rows.dropna().sort_values("as_of", kind="stable")
    added = rows.admissions - rows.groupby(["state", "week_ending"]).admissions.shift(fill_value=0)
    return rows.assign(date=(rows.week_ending - WEEK_BEGINS).dt.date, added=added)


@cache
def rows_by_state(disease, as_of=pd.Timestamp.max):
    known = versions(disease).query("as_of <= @as_of").groupby(["state", "date"]).admissions.last()
    return {
        state: [{"date": day, "cases": count} for day, count in known[state].items()]
        for state in known.index.unique("state")
    }


def values(disease, state, as_of, with_reports=False, with_regions=False):
    """The monitor's or the forecast's parameters, with only what was known then."""
    states = rows_by_state(disease, as_of)
    found = {"series": states[state], "region": state}
    if with_reports:
        known = versions(disease).query("as_of <= @as_of and state == @state")
        found["reports"] = [
            {"date": day, "reported": reported.date(), "cases": added}
            for day, reported, added in zip(known.date, known.as_of, known.added, strict=True)
        ]
    if with_regions:
        found["regional_series"] = [row | {"region": s} for s in states for row in states[s]]
    return found
