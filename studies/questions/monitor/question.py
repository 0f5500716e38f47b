"""How the results are to be read, so that the same can be asked on any day."""

from collections.abc import Collection
from dataclasses import dataclass, field, replace
from datetime import date

import numpy as np

from studies.cleaning.checks import clean
from studies.cleaning.late_rows import Histories
from studies.cleaning.results import Results
from studies.questions.monitor.assessment import Assessment

USUAL_DAYS, SHORT_SERIES_DAYS, USUAL_FEWEST_ROWS = 28, 45, 6
CONTEXT_ROWS = 190  # more than the delays are learned from


@dataclass(frozen=True)
class Question:
    """How the results are to be read, on whichever day."""

    steady: bool = False  # one rate over the window, instead of the growth now
    since: int | None = None  # the window's first day, if the user gave one
    histories: Histories = field(default_factory=dict)
    incomplete_days: int | None = None
    put_back: Collection[date] | None = None
    country: str | None = None  # whose holidays apply
    like: Results | None = None  # completed results whose delays stand in for unknown ones

    def since_day(self, first: int) -> "Question":
        """The same question with the window's first day fixed."""
        return replace(self, since=first)

    def asked_again_on(self, today: float, results: Results) -> Assessment:
        """As `asked_on`, but quicker: without the old rows that no verdict rests on."""
        first = min(self.since or today, today - CONTEXT_ROWS * max(results.period, results.step))
        recent = results.between(first, today)
        return self.asked_on(today, recent if len(recent) else results)

    def asked_on(self, today: float, results: Results) -> Assessment:
        """Cleans the results as they were known on that day, an ordinal, and assesses them."""
        cleaned = clean(
            results,
            today=today,
            histories=self.histories,
            incomplete_days=self.incomplete_days,
            put_back=self.put_back,
            like=self.like,
            country=self.country,
        )
        days = cleaned.reported.days
        first = max(self.since, days[0]) if self.since else usual_first_day(days)
        if not self.since and len(cleaned.usable):
            first = min(first, cleaned.usable.days[-USUAL_FEWEST_ROWS:][0])
        return Assessment(cleaned, self.steady, int(first), int(today))


def usual_first_day(days: np.ndarray) -> int:
    """The window's start: all of a short series, or the last four weeks and six rows."""
    if days[-1] - days[0] < SHORT_SERIES_DAYS:
        return int(days[0])
    return int(min(days[-1] - USUAL_DAYS + 1, days[-USUAL_FEWEST_ROWS:][0]))
