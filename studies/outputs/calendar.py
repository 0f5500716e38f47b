"""Days of a simulation, shown as dates once the user says when day 0 is."""

from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from language import _
from studies.outputs.charts import Axis
from studies.outputs.report import Columns
from studies.outputs.results import DAY
from studies.outputs.wording import long_date

EPOCH = date(1970, 1, 1).toordinal()


def as_dates(ordinals: ArrayLike) -> Any:
    """Days given as `date.toordinal` numbers, as an array of dates."""
    return (np.asarray(ordinals) - EPOCH).astype(int).astype("datetime64[D]")


@dataclass(frozen=True)
class Calendar:
    """Names a simulation's days: as dates from `start` on, or else by their numbers."""

    start: date | None

    @property
    def axis(self) -> Axis:
        return Axis(_("Date"), kind="date") if self.start else Axis(_("Days from now"))

    def at(self, days: ArrayLike) -> Any:
        """These days' places on a chart's horizontal axis."""
        return np.datetime64(self.start) + np.asarray(days, int) if self.start else days

    def name(self, day: int) -> str:
        return long_date(self.start + timedelta(int(day))) if self.start else DAY.say(day)

    def columns(self, days: ArrayLike) -> Columns:
        """A table's column of days, and one of dates if there is a start."""
        return {"day": days} | ({"date": self.at(days)} if self.start else {})
