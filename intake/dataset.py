"""The series of one file, region by region."""

from collections.abc import Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from intake.choices import Choices
from intake.errors import IntakeError, TooLargeError, counted, quoted, some
from intake.regions import totals_among
from intake.words import plain

Rows = list[dict[str, Any]]
COVERS_ALL, MOST_FAMILIES, MOST_COMPARED_CELLS = 0.9, 300, 10_000_000


@dataclass(frozen=True, eq=False)
class Dataset:
    """The region "" is the whole: the file's own total, or else its regions added up."""

    frame: pd.DataFrame  # amounts per period, sorted by an index of region and date
    assumptions: Sequence[str] = ()
    families: Sequence[Sequence[str]] = ()  # regions that lie within the same wider one

    @cached_property
    def regions(self) -> list[str]:
        return [name for name in self.frame.index.unique("region") if name]

    @cached_property
    def totals(self) -> list[str]:
        """The regions that hold others."""
        if self._is_signal or len(self.regions) < 2:
            return []
        amounts = self.frame.iloc[:, 0]  # the cases, or else the tests
        most_dates = MOST_COMPARED_CELLS // len(self.regions)
        latest = amounts.index.unique("date").sort_values()[-most_dates:]
        table = amounts[amounts.index.isin(latest, "date")].unstack("region")
        groups = [table, *(table.filter(list(family)) for family in self.families[:MOST_FAMILIES])]
        return list(dict.fromkeys(name for group in groups for name in totals_among(group)))

    @cached_property
    def parts(self) -> pd.DataFrame:
        return self.frame[~self.frame.index.isin(self.totals, "region")]

    @property
    def has_whole(self) -> bool:
        """Signals from several places cannot be added up."""
        return not self._is_signal or len(self.regions) < 2

    def rows(self, region: str = "") -> Rows:
        return records(self._series(region))

    def regional_rows(self, most: int, choices: Choices) -> Rows:
        """Every region's rows, without the totals, on as many of the latest dates as fit."""
        if self.totals:
            choices.note(f"Left out as a total: {some(self.totals)}.")
        rows_since = self.parts.groupby("date").size()[::-1].cumsum()
        kept = rows_since.index[rows_since <= most]
        if kept.empty:
            raise TooLargeError(f"The file has more than {most:,} regions.")
        if len(kept) < len(rows_since):
            choices.note(f"To keep within {most:,} rows, dates before {kept[-1]:%F} were left out.")
        parts = self.parts[self.parts.index.isin(kept, "date")]
        if falls := int((parts < 0).any(axis=1).sum()):
            choices.note(f"Negative numbers were kept as corrections, in {counted(falls, 'row')}.")
        return records(parts)

    def notes(self, region: str = "") -> list[str]:
        series = self._series(region)
        return [*self.assumptions, *([] if region else self._whole[1]), *_remarks(series)]

    @property
    def _is_signal(self) -> bool:
        return list(self.frame) == ["value"]

    @cached_property
    def _whole(self) -> tuple[pd.DataFrame, list[str]]:
        if len(self.regions) < 2:
            return self.frame.droplevel("region"), []
        if not self.has_whole:
            raise IntakeError(f"Choose one of the regions: {some(self.regions)}.", "region")
        sizes = self.frame.iloc[:, 0].groupby("region").sum()
        largest = max(self.totals, key=lambda name: sizes[name], default="")
        if largest and sizes[largest] >= COVERS_ALL * sizes.drop(self.totals).sum():
            return self._series(largest), [f"{quoted(largest)} was taken as the total of all."]
        counts = in_pairs(self.parts.drop(columns="value", errors="ignore"))
        count = len(self.regions) - len(self.totals)
        without = f", without the totals {some(self.totals)}" if self.totals else ""
        notes = [f"The {count:,} regions were added up{without}."]
        reporting = counts.groupby("date").count()
        if incomplete := int((reporting.where(reporting > 0).min(axis=1) < count).sum()):
            notes.append(f"On {counted(incomplete, 'date')} some regions are missing from the sum.")
        return counts.groupby("date").sum(min_count=1), notes

    def _series(self, region: str) -> pd.DataFrame:
        if not region or not self.regions:
            return self._whole[0]
        if region not in self.regions:
            spellings = {plain(name).replace(" ", ""): name for name in self.regions}
            wanted = plain(region).replace(" ", "")
            if wanted not in spellings:
                close = get_close_matches(wanted, spellings, n=1, cutoff=0.5)
                hint = f" Did you mean {quoted(spellings[close[0]])}?" if close else ""
                raise IntakeError(f"The file has no region {quoted(region)}.{hint}", "region")
            region = spellings[wanted]
        return pd.DataFrame(self.frame.xs(region))


def in_pairs(counts: pd.DataFrame) -> pd.DataFrame:
    """On a date with tests and positives, a region's one without the other would skew their sum."""
    pair = ["tests", "positives"]
    if not set(pair) <= set(counts):
        return counts
    is_given = counts[pair].notna()
    skews = ~is_given.all(axis=1) & is_given.groupby("date").transform("any").all(axis=1)
    return counts.assign(**{name: counts[name].mask(skews) for name in pair})


def records(frame: pd.DataFrame) -> Rows:
    """Without the missing cells: NaN alone differs from itself."""
    table = frame.reset_index()
    columns = {str(name): table[name].tolist() for name in table if name != "date"}
    columns = {"date": table["date"].to_numpy("datetime64[D]").tolist()} | columns
    return [
        {name: _plain(cell) for name, cell in zip(columns, row, strict=True) if cell == cell}
        for row in zip(*columns.values(), strict=True)
    ]


def _plain(cell: Any) -> Any:
    return int(cell) if isinstance(cell, float) and cell.is_integer() and cell < 1e15 else cell


def _remarks(series: pd.DataFrame) -> list[str]:
    """On one region's spacing, gaps and corrections."""
    days = series.index.to_numpy("datetime64[D]")
    steps = np.diff(days).astype(int)
    step = int(np.median(steps)) if len(steps) else 1
    notes = []
    if step > 1:
        notes.append("The rows are weekly." if step == 7 else f"Rows are about {step} days apart.")
    if step in (1, 7) and (gaps := steps >= 2 * step).any():
        missing = counted(int(np.sum(steps[gaps] // step - 1)), "day" if step == 1 else "week")
        notes.append(f"{missing} missing, first after {days[:-1][gaps][0]}: not counted as zero.")
    for measure, amounts in series.items():
        if amounts.isna().any() and amounts.notna().any():
            blank = counted(int(amounts.isna().sum()), "date")
            notes.append(f"No {measure} for {blank}: left as missing, not counted as zero.")
        if falls := [str(day) for day in days[amounts < 0]]:
            notes.append(f"Negative {measure} were kept as corrections, on {some(falls)}.")
    if {"tests", "positives"} <= set(series):
        excess = [str(day) for day in days[series["positives"] > series["tests"]]]
        notes += [f"There are more positives than tests on {some(excess)}."] if excess else []
    return notes
