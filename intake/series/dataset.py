"""The series of one file, region by region."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from intake.choices import Choices
from intake.columns.headings import AMOUNTS
from intake.columns.marks import FLAGS
from intake.errors import IntakeError, quoted, row_count, some
from intake.formats.cells import as_name
from intake.limits import check_regions
from intake.series.gaps import longer_periods
from intake.series.repeats import amounts_in
from intake.series.totals import Whole, note_totals
from intake.words import plain
from language import Finding, _, ngettext, sentences
from models.remembering import cached_property

LEAST_BEFORE_LATE_ZEROS = 20
Rows = list[dict[str, Any]]


class Sum(Finding):
    """How the series of all regions together was made."""

    OWN_TOTAL = _("{total} was taken as the total of all.")
    OF_ALL = _("The {regions} regions were added up.")
    WITHOUT_TOTALS = _("The regions were added up, {regions} in all, without the totals {totals}.")
    LACKS_REGIONS = _("On {dates} some regions are missing from the sum.")


class Irregular(Finding):
    """Where a series is other than a number for every day."""

    WEEKLY = _("The rows are weekly.")
    SPACED = _("Rows are about {days} days apart.")
    BLANKS = _("{label}: no number for {dates}, left as missing and not counted as zero.")
    NEGATIVE = _("{label}: negative numbers were kept as corrections, on {days}.")
    NEGATIVE_ROWS = _("Negative numbers were kept as corrections, in {rows}.")
    GAPS = _("The rows skip {time}, first after {day}: not counted as zero.")
    LONGER = _("The period is longer in {rows}, first on {day}.")
    SHORTENED = _("To keep within {most} rows, dates before {day} were left out.")
    EXCESS = _("There are more positives than tests on {days}.")


class StandIn(NamedTuple):
    """All that may be kept of a file that names people: a CSV file without them."""

    text: str
    choices: dict[str, str]  # how to read it
    promise: str  # what the user is told of it


@dataclass(frozen=True, eq=False)
class Dataset:
    """The series that were read from a file, with notes on what was assumed.

    The region "" stands for the whole: the file's own total, or else its regions added up.
    """

    frame: pd.DataFrame  # amounts per period and flags, sorted by an index of region and date
    assumptions: Sequence[str] = ()
    whole: Whole = field(default_factory=Whole)
    history: pd.DataFrame | None = None  # the amounts added, by region, date and date of report
    marks: Mapping[str, bool | str] = field(default_factory=dict)  # those on every row
    had_running_totals: bool = False
    stand_in: StandIn | None = None

    @cached_property
    def regions(self) -> list[str]:
        return [name for name in self.frame.index.unique("region") if name]

    @property
    def has_whole(self) -> bool:
        """Whether the regions give one series together, which rates and signals do not."""
        return self.whole.exists or len(self.regions) < 2

    def rows(self, region: str = "") -> Rows:
        """One region's rows by date, or by default those of the whole."""
        return self._records(self._with_periods(self._series(region)))

    def reports(self, region: str = "") -> Rows | None:
        """What each report added to each date of `rows`, if the file has such a history."""
        if self.history is None:
            return None
        name = self.region_named(region) if region else self.whole.total
        regions = self.history.index.get_level_values("region")
        own = self.history[regions == name if name else ~regions.isin(self.whole.left_out)]
        return records(own.groupby(["date", "reported"]).sum(min_count=1))

    def regional_rows(self, most: int, choices: Choices) -> Rows:
        """Every region's rows, without the totals, on as many of the latest dates as fit."""
        note_totals(self.whole.left_out, choices)
        if self._parts.empty:
            raise IntakeError(_("The file holds only totals, and no regions."), "regions")
        rows_since = self._parts.groupby("date").size()[::-1].cumsum()
        kept = rows_since.index[rows_since <= most]
        check_regions(rows_since.iloc[0], most)
        if len(kept) < len(rows_since):
            choices.note(Irregular.SHORTENED.say(most=most, day=f"{kept[-1]:%F}"))
        parts = self._with_periods(self._parts)
        parts = parts[parts.index.isin(kept, "date")]
        if falls := (parts < 0).any(axis=1).sum():
            choices.note(Irregular.NEGATIVE_ROWS.say(rows=row_count(falls)))
        return self._records(parts)

    def notes(self, region: str = "") -> list[str]:
        """What the user should know of a region's rows: assumptions, gaps and corrections."""
        series = self._with_periods(self._series(region))
        return [*self.assumptions, *([] if region else self._whole[1]), *_notes_on(series)]

    def region_named(self, wanted: str) -> str:
        """The file's own name for a region that the user may have spelled differently.

        "Neustadt" also finds "Neustadt, District", unless several regions fit. Raises IntakeError.
        """
        if as_name(wanted) in self.regions:
            return as_name(wanted)
        name, letters = quoted(wanted), _letters(wanted)
        if not self.regions:
            problem = _("The file names no regions, so it has no rows for {name}.", name=name)
            raise IntakeError(problem, "region")
        spellings = {_letters(region): region for region in self.regions}
        if letters in spellings:
            return spellings[letters]
        fits = [one for one in self.regions if letters in map(_letters, _leading_parts(one))]
        if len(fits) == 1:
            return fits[0]
        if fits:
            problem = _("Several regions bear this name. Choose from {names}.", names=some(fits))
            raise IntakeError(problem, "region")
        close = get_close_matches(letters, spellings, n=1, cutoff=0.5)
        hint = _("Did you mean {name}?", name=quoted(spellings[close[0]])) if close else ""
        raise IntakeError(sentences(_("The file has no region {name}.", name=name), hint), "region")

    @cached_property
    def _parts(self) -> pd.DataFrame:
        """The rows of the regions that are not totals of others."""
        return self.frame[~self.frame.index.isin(self.whole.left_out, "region")]

    @cached_property
    def _whole(self) -> tuple[pd.DataFrame, list[str]]:
        """The series of all regions together, and notes on how it was made."""
        if len(self.regions) < 2:
            return self.frame.droplevel("region"), []
        if not self.has_whole:
            problem = _("Choose one of the regions: {names}.", names=some(self.regions))
            raise IntakeError(problem, "region")
        total, left_out = self.whole.total, self.whole.left_out
        if total:
            return self._series(total), [Sum.OWN_TOTAL.say(total=quoted(total))]
        how = Sum.WITHOUT_TOTALS if left_out else Sum.OF_ALL
        notes = [how.say(regions=len(self.regions) - len(left_out), totals=some(left_out))]
        sums = _added_up(self._parts.drop(columns=["value", "not_detected"], errors="ignore"))
        if dates := int(sums["missing_regions"].count()):
            notes.append(Sum.LACKS_REGIONS.say(dates=date_count(dates)))
        return sums, notes

    def _series(self, region: str) -> pd.DataFrame:
        return pd.DataFrame(self.frame.xs(self.region_named(region))) if region else self._whole[0]

    def _with_periods(self, frame: pd.DataFrame) -> pd.DataFrame:
        """Adds `period_days` to the rows that cover more days than usual.

        A signal gets none: it is of its own day alone, however far apart the samples are.
        """
        if amounts_in(frame) == ["value"]:
            return frame
        return frame.assign(period_days=longer_periods(frame.index, self.had_running_totals))

    def _records(self, frame: pd.DataFrame) -> Rows:
        true = np.array(True, object)
        flags = {name: np.where(frame[name] > 0, true, np.nan) for name in FLAGS if name in frame}
        return records(frame.assign(**flags, **self.marks))


def without_unpaired_counts(counts: pd.DataFrame) -> pd.DataFrame:
    """Blanks a region's tests where it lacks positives, and the reverse.

    One without the other would skew the share of positives in that date's sum. A date on which no
    region gives tests, or none gives positives, is left as it is.
    """
    pair = ["tests", "positives"]
    if not set(pair) <= set(counts):
        return counts
    is_given = counts[pair].notna()
    if is_given.all(axis=None):
        return counts
    skews = ~is_given.all(axis=1) & is_given.groupby("date").transform("any").all(axis=1)
    return counts.assign(**{name: counts[name].mask(skews) for name in pair})


def records(frame: pd.DataFrame) -> Rows:
    """The frame's rows as dicts, without the missing cells (NaN, which differs from itself)."""
    table = frame.reset_index()
    dates = [name for name in ("date", "reported") if name in table]
    columns = {name: table[name].to_numpy("datetime64[D]").tolist() for name in dates}
    columns |= {str(name): table[name].tolist() for name in table if name not in dates}
    return [
        {name: _plain(cell) for name, cell in zip(columns, row, strict=True) if cell == cell}
        for row in zip(*columns.values(), strict=True)
    ]


def _added_up(parts: pd.DataFrame) -> pd.DataFrame:
    """The regions' sum by date, with how many are missing and their usual share of that sum."""
    usual = parts[amounts_in(parts)].clip(lower=0).groupby("region").mean()
    parts = without_unpaired_counts(parts)
    counts = _without_sudden_zeros(parts[amounts_in(parts)])
    present = counts.notna() * usual.reindex(counts.index.get_level_values("region")).to_numpy()
    reporting = counts.groupby("date").count()
    missing = len(usual) - reporting.where(reporting > 0).min(axis=1)
    shares = (1 - present.groupby("date").sum() / usual.sum()).where(reporting > 0).max(axis=1)
    sums = parts.groupby("date").sum(min_count=1)
    return sums.assign(
        missing_regions=missing.where(missing > 0),
        missing_share=shares.clip(0, 1).round(3).where(missing > 0),
    )


def _without_sudden_zeros(counts: pd.DataFrame) -> pd.DataFrame:
    """Blanks the zeros that end a region's large counts: those days are not reported yet."""
    reported = counts.where(counts != 0).groupby("region")
    is_at_end = reported.bfill().isna()
    return counts.mask((counts == 0) & is_at_end & (reported.ffill() >= LEAST_BEFORE_LATE_ZEROS))


def _letters(name: str) -> str:
    return plain(name).replace(" ", "")


def _leading_parts(name: str) -> list[str]:
    """The starts of a name up to each comma: "A" and "A, B" for "A, B, C"."""
    return [name[:place] for place in range(len(name)) if name.startswith(", ", place)]


def _plain(cell: Any) -> Any:
    return int(cell) if isinstance(cell, float) and cell.is_integer() and cell < 1e15 else cell


def _notes_on(series: pd.DataFrame) -> list[str]:
    """Notes on one region's spacing of rows, its gaps and its corrections."""
    days = series.index.to_numpy("datetime64[D]")
    steps = np.diff(days).astype(int)
    step = int(np.median(steps)) if len(steps) else 1
    notes = []
    if step > 1:
        notes.append((Irregular.WEEKLY if step == 7 else Irregular.SPACED).say(days=step))
    if step in (1, 7) and (gaps := steps >= 2 * step).any():
        count, day = int(np.sum(steps[gaps] // step - 1)), str(days[:-1][gaps][0])
        weeks = ngettext("{count} week", "{count} weeks", count)
        time = weeks if step == 7 else ngettext("{count} day", "{count} days", count)
        notes.append(Irregular.GAPS.say(time=time, day=day))
    if "period_days" in series and len(longer := days[series["period_days"].notna()]):
        notes.append(Irregular.LONGER.say(rows=row_count(len(longer)), day=str(longer[0])))
    for name in amounts_in(series):
        amounts, label = series[name], AMOUNTS[name]
        if 0 < (blanks := int(amounts.isna().sum())) < len(amounts):
            notes.append(Irregular.BLANKS.say(label=label, dates=date_count(blanks)))
        if falls := [str(day) for day in days[amounts < 0]]:
            notes.append(Irregular.NEGATIVE.say(label=label, days=some(falls)))
    if {"tests", "positives"} <= set(series):
        excess = [str(day) for day in days[series["positives"] > series["tests"]]]
        notes += [Irregular.EXCESS.say(days=some(excess))] if excess else []
    return notes


def date_count(count: int) -> str:
    return ngettext("{count} date", "{count} dates", count)
