"""A Chart as a plotly figure, and the legend that stands above it."""

# not for readers: plotly's and CSS's own words

import numpy as np

from components import plot_style
from components.navigation import page_link
from components.plot_style import Spec, axis_spec, colour, literal, packed
from studies.outputs import charts, palette
from studies.outputs.charts import Band, Bars, Chart, Limit, Line, Mark, Marker, Points, Span
from studies.outputs.palette import DASHES, INK
from studies.outputs.scales import LABEL_ROOM, linear_range, log_ranges, named_spans, side_by_side

HALO = ", ".join(["0 0 3px white"] * 6)  # keeps a label readable where lines run through it
SYMBOLS = {
    "dot": ("circle", 5),
    "ring": ("circle-open", 6),
    "up": ("triangle-up", 11),
    "down": ("triangle-down", 11),
    "node": ("circle", 16),
}


def chart_figure(chart: Chart) -> Spec:
    """The chart's marks as plotly traces and shapes, with its axes."""
    traces = [trace for mark in chart.marks for trace in _traces(mark)]
    spans = enumerate(named_spans(chart))
    shapes = [_span(span, number, lane) for lane, (span, number, _) in spans]
    shapes += [_limit(mark) for mark in chart.marks if isinstance(mark, Limit)]
    x_range = log_ranges(chart)[0] if chart.x.log else linear_range(chart.x, chart)
    y_range = log_ranges(chart)[1] if chart.y.log else linear_range(chart.y, chart)
    x, y = axis_spec(chart.x, *x_range), axis_spec(chart.y, *y_range, upright=True)
    if chart.y.kind in ("number", "share") and not chart.y.log:
        limits = [float(mark.y) for mark in chart.marks if isinstance(mark, Limit)]
        label_room = [(1 + LABEL_ROOM) * limit for limit in limits]
        y |= {"rangemode": "tozero", "autorangeoptions": {"include": label_room}}
    hover = {"names": "y unified", "hidden": False}.get(chart.y.kind, "x unified")
    lanes = "group" if side_by_side(chart.marks) else "overlay"
    extras = {"shapes": shapes, "hovermode": hover, "barmode": lanes}
    return {"data": traces, "layout": plot_style.layout(x, y) | extras}


def legend(exhibit: Chart | charts.Surface) -> list[tuple[str, str]]:
    """Each entry's CSS classes and name. As HTML it wraps on a phone, which plotly's does not."""
    if isinstance(exhibit, charts.Surface):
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
    entries = [(look, name) for look, name in entries if name]
    return entries + [("span", name) for _, _, name in named_spans(exhibit)]


def _traces(mark: Mark) -> list[Spec]:
    if isinstance(mark, Marker):
        return [plot_style.marker_trace(mark)]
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
        if mark.opens:
            trace["customdata"] = [page_link(study, values) for study, values in mark.opens]
        mode = "markers+text" if mark.labels else "markers"
        return [trace | {"mode": mode, "y": packed(mark.y), "cliponaxis": not mark.labels}]
    line: Spec = {"shape": "hv" if mark.steps else "linear", "color": colour(mark.role)}
    trace["mode"] = "lines"
    if isinstance(mark, Line):
        dash = ",".join(f"{length}px" for length in DASHES[mark.role]) or "solid"
        line |= {"dash": dash, "width": 2.75 if mark.role == "main" else 2}
        return [trace | {"y": packed(mark.y), "line": line}]
    trace |= {"line": line | {"width": 0}, "hoverinfo": "skip"}
    opacity = palette.STRONG_BAND_OPACITY if mark.strong else palette.BAND_OPACITY
    fill = {"fill": "tonexty", "fillcolor": colour(mark.role, opacity)}
    return [trace | {"y": packed(mark.low)}, trace | {"y": packed(mark.high)} | fill]


def _bars(bars: Bars) -> Spec:
    errors = {} if bars.error is None else {"array": packed(bars.error), "color": INK, "width": 3}
    hatching = {"shape": "/" if bars.role == "contrast" else "", "fillmode": "overlay"}
    return {
        "type": "bar",
        "orientation": "h",
        "base": float(bars.base),
        "x": packed(np.subtract(bars.x, bars.base)),
        "y": list(map(literal, bars.names)),
        "error_x": errors,
        "marker": {"color": colour(bars.role), "pattern": hatching},
    }


def _limit(limit: Limit) -> Spec:
    place = {"xref": "paper", "x0": 0, "x1": 1, "y0": float(limit.y), "y1": float(limit.y)}
    look = {"textposition": "end", "yanchor": "bottom", "font": {"shadow": HALO}}
    label = {"text": literal(limit.name), **look}
    return {"type": "line", **place, "line": {"color": INK, "width": 1.25}, "label": label}


def _span(span: Span, number: str, lane: int) -> Spec:
    start, end = plot_style.numbers([span.start, span.end]).tolist()
    # Each span is a little lower than the last, so that overlapping ones can be told apart.
    place = {"yref": "paper", "x0": start, "x1": end, "y0": 0, "y1": 1 - 0.06 * lane}
    shade = {"layer": "below", "fillcolor": colour("reference", palette.SPAN_OPACITY)}
    shape = {"type": "rect", **place, **shade, "line": {"color": "white", "width": 1}}
    label = {"text": number, "textposition": "top left", "padding": 4}
    return shape | ({"label": label} if number else {})
