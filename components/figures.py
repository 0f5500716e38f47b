"""A Chart as a plotly figure, and the legend that stands above it."""

import numpy as np

from components.plot_style import (
    DASHES,
    INK,
    Spec,
    axis_spec,
    colour,
    layout,
    literal,
    marker_trace,
    numbers,
    packed,
)
from models.numerics import Floats
from studies.core.charts import (
    Axis,
    Band,
    Bars,
    Chart,
    Limit,
    Line,
    Mark,
    Marker,
    Points,
    Span,
    Surface,
)

SYMBOLS = {
    "dot": ("circle", 5),
    "ring": ("circle-open", 6),
    "up": ("triangle-up", 11),
    "down": ("triangle-down", 11),
    "node": ("circle", 16),
}


def chart_figure(chart: Chart) -> Spec:
    traces = [trace for mark in chart.marks for trace in _traces(mark)]
    spans = [mark for mark in chart.marks if isinstance(mark, Span)]
    shapes = [_span(span, number, len(spans)) for number, span in enumerate(spans, start=1)]
    shapes += [_limit(mark) for mark in chart.marks if isinstance(mark, Limit)]
    x = axis_spec(chart.x, *_log_range(chart.x, _values(chart, "x"), margin=0.01))
    y = axis_spec(chart.y, *_log_range(chart.y, _values(chart, "y", "low", "high"), margin=0.05))
    if chart.y.kind in ("number", "share") and not chart.y.log:
        label_room = [1.09 * float(mark.y) for mark in chart.marks if isinstance(mark, Limit)]
        y |= {"rangemode": "tozero", "autorangeoptions": {"include": label_room}}
    hover = {"names": "y unified", "hidden": False}.get(chart.y.kind, "x unified")
    extras = {"shapes": shapes, "hovermode": hover, "barmode": "overlay"}
    return {"data": traces, "layout": layout(x, y) | extras}


def legend(exhibit: Chart | Surface) -> list[tuple[str, str]]:
    """Each entry's CSS classes and name. As HTML it wraps on a phone, which plotly's does not."""
    if isinstance(exhibit, Surface):
        entries = [
            ("below", exhibit.below),
            ("threshold", exhibit.threshold_name),
            ("above", exhibit.above),
        ]
        return entries + ([("marker", exhibit.marker.name)] if exhibit.marker else [])
    entries = []
    for mark in exhibit.marks:
        match mark:
            case Line():
                entries.append((f"line {mark.role}", mark.name))
            case Band():
                entries.append((f"band {mark.role} {'strong' * mark.strong}", mark.name))
            case Points():
                entries.append((f"{mark.symbol} {mark.role}", mark.name))
            case Bars():
                entries.append((f"bar {mark.role}", mark.name))
            case Marker():
                entries.append(("marker", mark.name))
    spans = [mark.name for mark in exhibit.marks if isinstance(mark, Span)]
    numbered = [f"{number}: {name}" for number, name in enumerate(spans, start=1)]
    return entries + [("span", name) for name in (numbered if len(spans) > 1 else spans)]


def _traces(mark: Mark) -> list[Spec]:
    if isinstance(mark, Marker):
        return [marker_trace(mark)]
    if isinstance(mark, Limit | Span):
        return []
    trace: Spec = {"type": "scatter", "name": literal(mark.name), "x": packed(mark.x)}
    if isinstance(mark, Bars):
        return [trace | _bars(mark)]
    if isinstance(mark, Points):
        symbol, size = SYMBOLS[mark.symbol]
        trace["marker"] = {"color": colour(mark.role), "symbol": symbol, "size": size}
        if mark.error is not None:
            bar = {"color": colour(mark.role), "thickness": 1, "width": 0}
            trace["error_y"] = bar | {"array": packed(mark.error)}
        if mark.labels:
            trace |= {"text": list(map(literal, mark.labels)), "textposition": "top center"}
        mode = "markers+text" if mark.labels else "markers"
        return [trace | {"mode": mode, "y": packed(mark.y), "cliponaxis": not mark.labels}]
    line: Spec = {"shape": "hv" if mark.steps else "linear", "color": colour(mark.role)}
    trace["mode"] = "lines"
    if isinstance(mark, Line):
        line |= {"dash": DASHES[mark.role], "width": 2.75 if mark.role == "main" else 2}
        return [trace | {"y": packed(mark.y), "line": line}]
    trace |= {"line": line | {"width": 0}, "hoverinfo": "skip"}
    fill = {"fill": "tonexty", "fillcolor": colour(mark.role, 0.26 if mark.strong else 0.14)}
    return [trace | {"y": packed(mark.low)}, trace | {"y": packed(mark.high)} | fill]


def _bars(bars: Bars) -> Spec:
    errors = {} if bars.error is None else {"array": packed(bars.error), "color": INK, "width": 3}
    return {
        "type": "bar",
        "orientation": "h",
        "base": float(bars.base),
        "x": packed(np.subtract(bars.x, bars.base)),
        "y": list(map(literal, bars.names)),
        "error_x": errors,
        "marker": {"color": colour(bars.role)},
    }


def _limit(limit: Limit) -> Spec:
    return {
        "type": "line",
        "xref": "paper",
        "x0": 0,
        "x1": 1,
        "y0": float(limit.y),
        "y1": float(limit.y),
        "line": {"color": INK, "width": 1.25},
        "label": {"text": literal(limit.name), "textposition": "end", "yanchor": "bottom"},
    }


def _span(span: Span, number: int, count: int) -> Spec:
    start, end = numbers([span.start, span.end]).tolist()
    label = {"text": str(number), "textposition": "top left", "padding": 4}
    return {
        "type": "rect",
        "layer": "below",
        "yref": "paper",
        "x0": start,
        "x1": end,
        "y0": 0,
        # Each span is a little lower than the last, so that overlapping ones can be told apart.
        "y1": 1 - 0.06 * (number - 1),
        "fillcolor": colour("reference", 0.1),
        "line": {"color": "white", "width": 1},
    } | ({"label": label} if count > 1 else {})


def _values(chart: Chart, *names: str) -> Floats:
    found = [getattr(mark, name) for mark in chart.marks for name in names if hasattr(mark, name)]
    return np.concatenate([[], *(numbers(values).ravel() for values in found)])


def _log_range(axis: Axis, values: Floats, margin: float) -> tuple[float, float]:
    """Zeros cannot be drawn on a logarithmic axis, and must not blank it."""
    drawn = np.maximum(values[np.isfinite(values) & (values > 0)], axis.floor or 1e-30)
    if len(drawn) == 0:
        drawn = np.array([axis.floor or 1.0])
    low, high = float(drawn.min()), float(max(drawn.max(), 2 * drawn.min()))
    room = (high / low) ** margin
    return (low if low == axis.floor else low / room), high * room
