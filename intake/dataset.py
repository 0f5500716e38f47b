"""The series of one file, region by region."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from difflib import get_close_matches
from typing import Any

import numpy as np
from numpy.typing import NDArray

from intake.errors import IntakeError


@dataclass(frozen=True)
class Dataset:
    dates: Sequence[date]
    totals: Mapping[str, NDArray[np.float64]]  # cumulative cases by region

    @property
    def regions(self) -> list[str]:
        return sorted(self.totals)

    def rows(self, region: str) -> list[dict[str, Any]]:
        cases = self._new_cases(region).tolist()
        return [{"date": day, "cases": n} for day, n in zip(self.dates, cases, strict=True)]

    def notes(self, region: str) -> list[str]:
        notes = ["Running totals were turned into new cases; the first day keeps its whole total."]
        falls = [str(self.dates[day]) for day, n in enumerate(self._new_cases(region)) if n < 0]
        if falls:
            notes.append(f"The total falls on {', '.join(falls)}: kept as negative cases.")
        return notes

    def _new_cases(self, region: str) -> NDArray[np.float64]:
        if region not in self.totals:
            close = get_close_matches(region, self.totals, n=1, cutoff=0.5)
            hint = f" Did you mean “{close[0]}”?" if close else ""
            raise IntakeError(f"The file has no region “{region}”.{hint}")
        return np.diff(self.totals[region], prepend=0)
