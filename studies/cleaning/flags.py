"""What the checks say of single rows, and the reader's warnings about them."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from language import Finding, _, sentences
from models.numerics import Floats, Mask
from studies.cleaning.results import Results
from studies.outputs import wording as say
from studies.outputs.calendar import as_dates
from studies.outputs.report import Action, Columns


class Treatment(StrEnum):
    """What was done with a flagged row. The values are those of the API's tables."""

    SET_ASIDE, PUT_BACK = "set aside", "put back"  # not for readers
    JOINED, COMPLETED, DOUBTED = "joined", "completed", "doubted"


CONSEQUENCES: dict[Treatment, str] = {
    Treatment.SET_ASIDE: _("The fit leaves this out."),
    Treatment.JOINED: _("The count is spread over the days that it covers."),
    Treatment.COMPLETED: _(
        "The counts are completed from earlier delays: if reporting has slowed since, "
        "that looks like a fall."
    ),
    Treatment.PUT_BACK: _("You have put this back."),
}
MOST_STRETCHES_NAMED, MOST_WARNINGS, MOST_BUTTONS = 4, 4, 3


class Cause(Finding):
    """Why a row is flagged. Each stands by itself, after its dates or in a table's cell."""

    IMPOSSIBLE = _("a negative correction, or more positives than tests")
    NO_TESTS = _("the number of tests is missing")
    DOUBTFUL = _("the publisher flags the quality")
    MARKED_INCOMPLETE = _("the publisher marks the counts as incomplete")
    SAID_INCOMPLETE = _("you gave these days as incomplete")
    LOOKS_INCOMPLETE = _("the counts look incomplete, as if reports were still coming in")
    PARTIAL_PERIOD = _("the last row looks incomplete, as if it held only a part of its period")
    LATE_REPORTS = _("reports are still coming in")
    HARDLY_REPORTED = _("hardly any of the reports are in yet")
    LATE_REGION = _("some regions have not reported")
    REGIONS_CHANGED = _("from here on the sum holds other regions")
    LONGER_PERIOD = _("the reporting period changes")
    MISSED_REPORT = _("little or nothing was reported, as on a holiday or after a missed report")
    HOLIDAY = _("fewer are tested and reported over the holidays")
    SUDDEN_FALL = _("a sudden step down, as on a holiday or with a gap in reporting")
    NEW_METHOD = _("the unit or the method changes, so the step from the rows before is no trend")
    OTHER_METHOD = _("in another unit or by another method than most rows")
    STRAY_DATE = _("dated far from all the other rows, as if its year were mistyped")
    BACKLOG = _("far above the rows around it, like a backlog")
    HIGH_SAMPLE = _("an outlier, far above the samples around it")
    LOW_SAMPLE = _("an outlier, far below the samples around it")
    NO_NEGATIVES = _("negative results are no longer reported")
    TESTING_JUMP = _("the number of tests jumps")


# No fit could take these rows, so they cannot be put back.
FOR_GOOD = {Cause.IMPOSSIBLE, Cause.NO_TESTS, Cause.HARDLY_REPORTED, Cause.LONGER_PERIOD}
FOR_GOOD |= {Cause.SAID_INCOMPLETE}  # which the user has a setting of their own for


class Flag(NamedTuple):
    """What one check says of one row, and what was done with the row."""

    day: int
    cause: Cause
    treatment: Treatment
    detail: str = ""

    @property
    def date(self) -> date:
        return date.fromordinal(self.day)

    @property
    def reason(self) -> str:
        cause = self.cause.say()
        return _("{cause} ({detail})", cause=cause, detail=self.detail) if self.detail else cause

    @property
    def can_be_put_back(self) -> bool:
        is_changed = self.treatment in (Treatment.SET_ASIDE, Treatment.JOINED)
        return is_changed and self.cause not in FOR_GOOD


@dataclass
class Review:
    """The results while the checks go over them, and what those have found so far."""

    results: Results
    put_back: Collection[date] = ()
    is_end_stated: bool = False  # the user has said which of the last rows are complete
    country: str | None = None  # whose holidays apply
    flags: list[Flag] = field(default_factory=list)

    def flag(
        self, rows: Mask, cause: Cause, treatment: Treatment, details: Sequence[str] = ()
    ) -> Mask:
        """Flags these rows, and returns those to treat: all that the user has not put back."""
        treated = rows.copy()
        for number, row in enumerate(np.flatnonzero(rows)):
            detail = details[number] if details else ""
            flag = Flag(int(self.results.days[row]), cause, treatment, detail)
            if flag.can_be_put_back and flag.date in self.put_back:
                flag, treated[row] = flag._replace(treatment=Treatment.PUT_BACK), False
            self.flags.append(flag)
        return treated

    def set_aside(self, rows: Mask, cause: Cause, details: Sequence[str] = ()) -> None:
        if rows.any():
            self.results = self.results.where(~self.flag(rows, cause, Treatment.SET_ASIDE, details))

    def begin_era(self, day: float) -> None:
        """Gives the results from this day on a level of their own in the fit."""
        results = self.results
        self.results = replace(results, eras=results.eras + (results.days >= day))


def days_of(flags: Iterable[Flag], *treatments: Treatment) -> Floats:
    return np.array([flag.day for flag in flags if flag.treatment in treatments], float)


def flagged_table(flags: Sequence[Flag]) -> Columns:
    return {
        "date": as_dates([flag.day for flag in flags]),
        "reason": [flag.reason for flag in flags],
        "treatment": [str(flag.treatment) for flag in flags],
    }


def grouped(flags: Iterable[Flag]) -> list[list[Flag]]:
    """The flags by cause and treatment, starting with the group that has the latest row."""
    groups: dict[tuple[Cause, Treatment], list[Flag]] = defaultdict(list)
    for flag in flags:
        groups[flag.cause, flag.treatment].append(flag)
    return sorted(groups.values(), key=lambda group: -group[-1].day)


def stretches(flags: Sequence[Flag], period: float) -> list[list[Flag]]:
    """The flags in runs of rows that follow one another."""
    breaks = np.flatnonzero(np.diff([flag.day for flag in flags]) > period) + 1
    return [list(flags[a:b]) for a, b in zip([0, *breaks], [*breaks, len(flags)], strict=True)]


def named_dates(flags: Sequence[Flag], period: float) -> str:
    """The flags' dates in words, such as “27 March and 2 to 5 April”."""
    if flags[0].cause == Cause.STRAY_DATE:  # whose year is the point
        return say.listing([say.long_date(flag.date) for flag in flags])
    runs = stretches(flags, period)
    if len(runs) > MOST_STRETCHES_NAMED:
        last = say.short_date(flags[-1].date)
        return _("{count} dates up to {last}", count=len(flags), last=last)
    return say.listing([say.short_period(run[0].date, run[-1].date) for run in runs])


def flag_warnings(flags: Sequence[Flag], period: float) -> list[str]:
    """A sentence for each of the latest causes, with its dates."""
    warnings = []
    for group in grouped(flags)[:MOST_WARNINGS]:
        reason = group[0].reason if len(group) == 1 else group[0].cause.say()
        found = _("{dates}: {reason}.", dates=named_dates(group, period), reason=reason)
        warnings.append(sentences(found, CONSEQUENCES.get(group[0].treatment)))
    return warnings


def put_back_actions(
    flags: Sequence[Flag], period: float, already: Collection[date]
) -> list[Action]:
    """A button for each of the latest causes, which adds its dates to those `already` put back."""
    actions = []
    for group in grouped(flag for flag in flags if flag.can_be_put_back)[:MOST_BUTTONS]:
        label = _("Put back {dates}", dates=named_dates(group, period))
        actions.append(Action(label, {"put_back": sorted({*already, *(f.date for f in group)})}))
    return actions + [Action(_("Set odd rows aside again"), {"put_back": []})] * bool(already)
