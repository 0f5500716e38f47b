"""The ranges, ticks and levels that every drawing of a chart shares."""

import math
from collections.abc import Sequence
from decimal import Decimal

import numpy as np
from numpy.typing import ArrayLike

from language import _
from language.formats import numeral
from models.numerics import Floats
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Bars, Chart, Limit, Mark, Span, Surface
from studies.outputs.palette import FAR_ABOVE, FAR_BELOW, JUST_ABOVE, JUST_BELOW
from studies.outputs.ticks import round_step

MOST_LEVELS = 12
LABEL_ROOM = 0.09  # of an axis, above a limit


def is_dates(values: ArrayLike) -> bool:
    return np.asarray(values).dtype.kind == "M"


def log_ranges(chart: Chart) -> tuple[tuple[float, float], tuple[float, float]]:
    """The ends that the horizontal and the vertical axis have if they are logarithmic."""
    low, high = _log_range(chart.y, _values(chart, "y", "low", "high"), margin=0.05)
    limits = [mark.y for mark in chart.marks if isinstance(mark, Limit)]
    label_tops = [limit * (high / low) ** LABEL_ROOM for limit in limits if limit <= high]
    return _log_range(chart.x, _values(chart, "x"), margin=0.01), (low, max([high, *label_tops]))


def linear_range(axis: Axis, chart: Chart) -> tuple[float, float]:
    """From zero to all that is drawn along one of the chart's axes of plain numbers."""
    names = ("x",) if axis is chart.x else ("y", "low", "high")
    values = _values(chart, *names) if axis.kind == "number" else np.zeros(0)
    values = values[np.isfinite(values)]
    return float(values.min(initial=0)), float(values.max(initial=0))


def tick_label(axis: Axis, tick: float) -> str:
    if axis.kind == "share":
        return numeral(Decimal(say.exact(say.rounded(100 * tick, 4))), "percent")
    for size in (1e12, 1e9, 1e6):
        if abs(tick) >= size:
            return abbreviated(say.number(tick / size, 4), size)
    return say.number(round(tick, 30), 6)


def abbreviated(number: str, size: float) -> str:
    """So many millions, billions or trillions, short enough for an axis."""
    if size == 1e6:
        return _("{number}M", number=number)
    return _("{number}B", number=number) if size == 1e9 else _("{number}T", number=number)


def named_spans(chart: Chart) -> list[tuple[Span, str, str]]:
    """Each span, the number written on it where there are several, and its name in the legend."""
    spans = [mark for mark in chart.marks if isinstance(mark, Span)]
    if len(spans) == 1:
        return [(spans[0], "", spans[0].name)]
    return [
        (span, str(n), _("{number}: {name}", number=n, name=span.name))
        for n, span in enumerate(spans, start=1)
    ]


def side_by_side(marks: Sequence[Mark]) -> bool:
    """Whether bars of one name need lanes of their own. A tornado's two wings share theirs."""
    bars = [mark for mark in marks if isinstance(mark, Bars)]
    names = [name for group in bars for name in group.names]
    return len(set(names)) < len(names) and not any(group.base for group in bars)


def extent(surface: Surface) -> tuple[float, float]:
    """The range of a surface's colours, which always has the threshold strictly inside."""
    low, high = float(np.nanmin(surface.values)), float(np.nanmax(surface.values))
    room = 0.01 * (abs(surface.threshold) or max(high - low, 1e-6))
    return min(low, surface.threshold - room), max(high, surface.threshold + room)


def levels(surface: Surface) -> tuple[float, float, float]:
    """The lowest and highest contour line, and their round step. One lies on the threshold."""
    low, high = extent(surface)
    step = round_step((high - low) / MOST_LEVELS)
    first = surface.threshold - step * math.floor((surface.threshold - low) / step)
    last = surface.threshold + step * max(1, math.floor((high - surface.threshold) / step))
    return first, last, step


def colour_scale(surface: Surface, low: float, high: float) -> list[tuple[float, str]]:
    split = (surface.threshold - low) / (high - low)
    return [(0, FAR_BELOW), (split, JUST_BELOW), (split, JUST_ABOVE), (1, FAR_ABOVE)]


def _values(chart: Chart, *names: str) -> Floats:
    found = [getattr(mark, name) for mark in chart.marks for name in names if hasattr(mark, name)]
    return np.concatenate([[], *(np.ravel(values).astype(float) for values in found)])


def _log_range(axis: Axis, values: Floats, margin: float) -> tuple[float, float]:
    """The ends of a logarithmic axis. Zeros cannot be drawn on it, and must not blank it."""
    drawn = np.maximum(values[np.isfinite(values) & (values > 0)], axis.floor or 1e-30)
    if len(drawn) == 0:
        drawn = np.array([axis.floor or 1.0])
    low, high = float(drawn.min()), float(max(drawn.max(), 2 * drawn.min()))
    room = (high / low) ** margin
    return (low if low == axis.floor else low / room), high * room
