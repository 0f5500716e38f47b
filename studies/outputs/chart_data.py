"""The numbers behind an exhibit, as one table."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from language import _, joined
from studies.outputs.charts import Band, Bars, Chart, Exhibit, Line, Marker, Points, Surface, Table
from studies.outputs.report import plain


class Grid(NamedTuple):
    header: Sequence[str]
    rows: Sequence[Sequence[Any]]


def data_of(exhibit: Exhibit) -> Grid:
    """The exhibit's numbers, for its table view, its CSV file and the workbook."""
    if isinstance(exhibit, Table):
        return Grid(exhibit.header, exhibit.rows)
    if isinstance(exhibit, Surface):
        columns = (*np.meshgrid(exhibit.xs, exhibit.ys), exhibit.values)
        header = [exhibit.x.title, exhibit.y.title, exhibit.z.title]
        return Grid(header, list(zip(*map(_cells, columns), strict=True)))
    return _merged(exhibit)


def _merged(chart: Chart) -> Grid:
    """A column for each series, joined on the values that they are drawn against."""
    series: list[tuple[str, ArrayLike, ArrayLike]] = []
    lines = {mark.role: mark.name for mark in chart.marks if isinstance(mark, Line)}
    # The lines' intervals stand after all the lines.
    for mark in sorted(chart.marks, key=lambda mark: isinstance(mark, Band) and not mark.name):
        if isinstance(mark, Band):
            name = mark.name or lines.get(mark.role, "")
            series.append((_("{series}, low", series=name), mark.x, mark.low))
            series.append((_("{series}, high", series=name), mark.x, mark.high))
        elif isinstance(mark, Line | Points | Marker | Bars):
            keys, values = (mark.names, mark.x) if isinstance(mark, Bars) else (mark.x, mark.y)
            series.append((mark.name, keys, values))
            if (error := getattr(mark, "error", None)) is not None:
                series.append((joined(", ", (mark.name, "±")), keys, error))

    rows: dict[tuple[Any, int], list[Any]] = {}
    for column, (_name, keys, values) in enumerate(series, start=1):
        repeats: dict[Any, int] = {}  # a series may come back to a value, as a drawing does
        for key, value in zip(_cells(keys), _cells(values), strict=True):
            if key is not None:
                repeats[key] = repeats.get(key, 0) + 1
                rows.setdefault((key, repeats[key]), [key] + [None] * len(series))[column] = value
    by_name = chart.y.kind == "names"
    key_axis, value_axis = (chart.y, chart.x) if by_name else (chart.x, chart.y)
    header = [key_axis.title, *(_heading(name, value_axis.title) for name, *_data in series)]
    return Grid(header, [rows[key] for key in (rows if by_name else sorted(rows))])


def _heading(series: str, quantity: str) -> str:
    if series and quantity:
        return _("{series}: {quantity}", series=series, quantity=quantity)
    return series or quantity


def _cells(values: ArrayLike) -> list[Any]:
    if isinstance(values, list | tuple) and all(isinstance(cell, str) for cell in values):
        return list(values)  # an array would keep only their English
    return [plain(cell) for cell in np.ravel(values).tolist()]
