"""What a study returns. The page, the API and the command line all render this one object."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from language import sentences
from studies.outputs.charts import Table
from studies.outputs.origins import Origin
from studies.outputs.panels import Panel

Columns = Mapping[str, ArrayLike]


@dataclass(frozen=True)
class KeyFigure:
    """One of the few large numbers under a headline, already put into words."""

    label: str
    value: str
    note: str = ""
    key: str = field(default="", kw_only=True)  # stays the same however the label is worded


@dataclass(frozen=True)
class Action:
    """A button that sets these values: on this page, or in the study that it names."""

    label: str
    values: Mapping[str, Any]
    study: str = ""
    saves: Table | None = field(default=None, kw_only=True)  # instead: as CSV, under its title
    document: str = field(default="", kw_only=True)  # instead: the page's, in this format


@dataclass(frozen=True)
class Hint:
    """What the result has to say beside one control."""

    note: str = ""
    chosen: Any = None  # the value used where the user left it blank
    dates: tuple[date, date] | None = None  # the stretch that a date's slider covers
    is_shown: bool = True  # false where the reader would take `chosen` for a setting of theirs
    origin: Origin = Origin.SOURCE  # of `chosen`


@dataclass(frozen=True)
class Section:
    """A titled stretch of the page: a lead sentence, then its figures and panels."""

    title: str
    panels: Sequence[Panel] = ()
    lead: str = ""
    key_figures: Sequence[KeyFigure] = ()
    actions: Sequence[Action] = ()
    warnings: Sequence[str] = ()
    appendix: bool = False  # stands after the slower details instead of before them
    folded: bool = False  # on the page, shown only when the reader opens it; and never a slide
    supporting: bool = False  # only backs the answer up: folded too, but its panels stay slides


@dataclass(frozen=True, kw_only=True)
class ReportPart:
    """Some sections, summary numbers, tables and hints, to be joined into a Report."""

    sections: Sequence[Section] = ()
    summary: Mapping[str, float | None] = field(default_factory=dict)
    tables: Mapping[str, Columns] = field(default_factory=dict)
    hints: Mapping[str, Hint] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class Report(ReportPart):
    """A study's result: the answer in a sentence, and all that backs it."""

    headline: str
    key_figures: Sequence[KeyFigure]
    warnings: Sequence[str] = ()
    actions: Sequence[Action] = ()

    def extended(self, *parts: ReportPart) -> "Report":
        """A copy with these parts added after its own."""
        return replace(self, **vars(gather(self, *parts)))

    def led_by(self, advice: "Report") -> "Report":
        """A copy whose headline, warnings and buttons begin with those of the advice."""
        return replace(
            self.extended(advice),
            headline=sentences(advice.headline, self.headline),
            warnings=[*advice.warnings, *self.warnings],
            actions=[*advice.actions, *self.actions],
        )

    def as_json(self, parameters: Mapping[str, Any]) -> dict[str, Any]:
        """The API's result. Values that the study chose take the place of blank parameters."""
        chosen = {name: plain(h.chosen) for name, h in self.hints.items() if h.chosen is not None}
        return {
            "parameters": {**parameters, **chosen},
            "headline": self.headline,
            "summary": {str(name): plain(value) for name, value in self.summary.items()},
            "tables": {name: _rows(columns) for name, columns in self.tables.items()},
            "warnings": [*self.warnings, *(w for part in self.sections for w in part.warnings)],
        }


def gather(*parts: ReportPart) -> ReportPart:
    """Joins parts in their order. Where names recur, the later one wins."""
    return ReportPart(
        sections=[section for part in parts for section in part.sections],
        summary={name: value for part in parts for name, value in part.summary.items()},
        tables={name: table for part in parts for name, table in part.tables.items()},
        hints={name: hint for part in parts for name, hint in part.hints.items()},
    )


def _rows(columns: Columns) -> list[dict[str, Any]]:
    cells = [[plain(cell) for cell in np.asarray(column).tolist()] for column in columns.values()]
    return [dict(zip(columns, row, strict=True)) for row in zip(*cells, strict=True)]


def plain(value: Any) -> Any:
    """A value as JSON has it: dates in ISO form, and null where there is no finite answer."""
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, date):
        return value.isoformat()
    return None if isinstance(value, float) and not math.isfinite(value) else value
