"""A chart as a small picture without axes, so that the overview need not load plotly."""

# not for readers: SVG

from typing import Literal
from urllib.parse import quote

import numpy as np
from numpy.typing import ArrayLike

from studies.outputs.charts import Band, Bars, Chart, Floats, Limit, Line, Mark, Marker, Points
from studies.outputs.palette import COLOURS, DASHES, INK, RULE, STRONG_BAND_OPACITY
from studies.outputs.scales import log_ranges

WIDTH, HEIGHT, MARGIN = 240, 100, 6
MOST_POINTS = 120


def thumbnail(chart: Chart) -> str:
    """The chart's marks, but for its spans, as the address of an SVG image."""
    frame = _Frame(chart)
    ground = f'<path d="M0 {HEIGHT - 0.5}H{WIDTH}" stroke="{RULE}"/>'
    shapes = "".join(frame.shape(mark) for mark in chart.marks)
    box = f'viewBox="0 0 {WIDTH} {HEIGHT}" fill="none"'
    image = f'<svg xmlns="http://www.w3.org/2000/svg" {box}>{ground}{shapes}</svg>'
    return f"data:image/svg+xml,{quote(image)}"


class _Frame:
    """Places a chart's values in the picture."""

    def __init__(self, chart: Chart) -> None:
        self.chart = chart
        x_range, y_range = log_ranges(chart)
        self.ends = {
            "x": np.log(x_range) if chart.x.log else self._linear_ends("x"),
            "y": np.log(y_range) if chart.y.log else self._linear_ends("y", "low", "high"),
        }

    def shape(self, mark: Mark) -> str:
        match mark:
            case Line():
                dashes = " ".join(str(length / 1.5) for length in DASHES[mark.role]) or "none"
                look = f'stroke="{COLOURS[mark.role]}" stroke-dasharray="{dashes}"'
                width = 2 if mark.role == "main" else 1.25
                points = " ".join(self._points(mark.x, mark.y))
                return f'<polyline points="{points}" {look} stroke-width="{width}"/>'
            case Band():
                edges = [*self._points(mark.x, mark.low), *self._points(mark.x, mark.high)[::-1]]
                look = f'fill="{COLOURS[mark.role]}" opacity="{STRONG_BAND_OPACITY / 1.4:.2f}"'
                return f'<polygon points="{" ".join(edges)}" {look}/>'
            case Bars():
                ends, lane = self._placed("x", mark.x), (HEIGHT - MARGIN) / len(mark.names)
                bars = [f"M{MARGIN} {(n + 0.5) * lane:.1f}H{x:.1f}" for n, x in enumerate(ends)]
                look = f'stroke="{COLOURS[mark.role]}" stroke-width="{0.6 * lane:.1f}"'
                return f'<path d="{"".join(bars)}" {look}/>'
            case Points(symbol="dot", opens=()):
                dots = "".join(f"M{point}h0" for point in self._points(mark.x, mark.y))
                look = f'stroke="{COLOURS[mark.role]}" stroke-width="2.5" stroke-linecap="round"'
                return f'<path d="{dots}" {look}/>'
            case Limit():
                height = self._placed("y", mark.y)[0]
                return f'<path d="M0 {height:.1f}H{WIDTH}" stroke="{INK}" stroke-width="0.75"/>'
            case Marker():
                x, y = self._placed("x", mark.x)[0], self._placed("y", mark.y)[0]
                return f'<path d="M{x:.1f} {y - 5:.1f}l5 5-5 5-5-5z" fill="{INK}"/>'
        return ""

    def _points(self, xs: ArrayLike, ys: ArrayLike) -> list[str]:
        pairs = np.column_stack([self._placed("x", xs), self._placed("y", ys)])
        drawn = pairs[np.isfinite(pairs).all(axis=1)]
        return [f"{x:.1f},{y:.1f}" for x, y in drawn[:: len(drawn) // MOST_POINTS + 1]]

    def _placed(self, axis: Literal["x", "y"], values: ArrayLike) -> Floats:
        numbers, (low, high) = np.ravel(values).astype(float), self.ends[axis]
        if getattr(self.chart, axis).log:
            numbers = np.log(np.maximum(numbers, np.exp(low)))
        share = (numbers - low) / (high - low or 1)
        if axis == "x":
            return np.asarray(MARGIN + share * (WIDTH - 2 * MARGIN))
        return np.asarray(HEIGHT - 1 - share * (HEIGHT - 1 - MARGIN))

    def _linear_ends(self, *names: str) -> Floats:
        """From the least to the most that is drawn. Heights and bars start at zero."""
        marks = self.chart.marks
        found = [getattr(mark, name) for mark in marks for name in names if hasattr(mark, name)]
        zero = [0.0] if "y" in names or self.chart.y.kind == "names" else []
        values = np.concatenate([zero, *(np.ravel(one).astype(float) for one in found)])
        values = values[np.isfinite(values)]
        return np.array([values.min(), values.max()] if len(values) else [0.0, 1.0])
