"""A Chart as a native PowerPoint chart, whose data can be edited."""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import date
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from pptx.chart.data import CategoryChartData, XyChartData
from pptx.enum.chart import XL_CHART_TYPE, XL_LEGEND_POSITION, XL_MARKER_STYLE
from pptx.enum.chart import XL_TICK_LABEL_POSITION as LABEL_POSITION
from pptx.enum.dml import MSO_LINE
from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls
from pptx.oxml.xmlchemy import OxmlElement
from pptx.util import Pt

from exports.slide_master import FONT, Box
from exports.slide_text import paint, rgb
from language import _, translated
from models.numerics import Floats
from models.stopping import stop_if_asked
from studies.outputs import charts, scales
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Band, Bars, Chart, Limit, Line, Mark, Marker, Points, Span
from studies.outputs.palette import COLOURS, GRID, INK, RULE
from studies.outputs.ticks import round_step

MOST_TICKS = 8
NARROWEST_LOG_AXIS = 5  # its top over its bottom
GENERAL = "General"  # not for readers
EXCEL_DAY_ZERO = np.datetime64("1899-12-30")
DASHES = {
    "contrast": MSO_LINE.DASH,
    "reference": MSO_LINE.SQUARE_DOT,
    "second": MSO_LINE.LONG_DASH,
    "third": MSO_LINE.DASH_DOT,
    "fourth": MSO_LINE.DASH_DOT_DOT,
}
SYMBOLS = {
    "dot": (XL_MARKER_STYLE.CIRCLE, 4),
    "ring": (XL_MARKER_STYLE.CIRCLE, 5),
    "up": (XL_MARKER_STYLE.TRIANGLE, 10),
    "down": (XL_MARKER_STYLE.SQUARE, 8),
    "node": (XL_MARKER_STYLE.CIRCLE, 11),
}


def is_editable(chart: Chart) -> bool:
    """Whether a native chart can show it.

    That draws only the edges of a shaded band, and a logarithmic axis only in whole decades.
    """
    shades = {mark.role for mark in chart.marks if isinstance(mark, Band) and mark.name}
    if chart.y.kind == "hidden" or len(shades) > 1 or len(_finite(chart, "x")) == 0:
        return False
    low, high = scales.log_ranges(chart)[1]
    return not chart.y.log or high / low >= NARROWEST_LOG_AXIS


def remarks(exhibit: charts.Exhibit) -> list[str]:
    """In words, what a native chart cannot draw."""
    if not (isinstance(exhibit, Chart) and is_editable(exhibit)):
        return []
    spans = [_in_words(mark, exhibit.x) for mark in exhibit.marks if isinstance(mark, Span)]
    hides_intervals = any(
        (isinstance(mark, Band) and not mark.name) or getattr(mark, "error", None) is not None
        for mark in exhibit.marks
    )
    return [*spans, _("The intervals are drawn in the PDF only.")] if hides_intervals else spans


def _in_words(span: Span, axis: Axis) -> str:
    if axis.kind == "date":
        start, end = (date.fromisoformat(str(day)[:10]) for day in (span.start, span.end))
        return _("{name}: {start} to {end}.", name=span.name, start=start, end=end)
    name, low, high = span.name, say.number(span.start, 4), say.number(span.end, 4)
    return _("{name}: {low} to {high} ({axis}).", name=name, low=low, high=high, axis=axis.title)


def add_chart(shapes: Any, chart: Chart, box: Box) -> None:
    """Adds the chart to a slide's shapes, in a box of left, top, width and height."""
    bars = [mark for mark in chart.marks if isinstance(mark, Bars)]
    drawn = _bar_chart(shapes, chart, bars, box) if bars else _line_chart(shapes, chart, box)
    drawn.font.name, drawn.font.size, drawn.font.color.rgb = FONT, Pt(13), rgb(INK)
    drawn.has_title = False


def _add_legend(drawn: Any, marks: Sequence[Mark]) -> None:
    """Takes the mark of each series. Leaves out unnamed ones, and the second edge of each band."""
    drawn.has_legend = True
    drawn.legend.position, drawn.legend.include_in_layout = XL_LEGEND_POSITION.BOTTOM, False
    drawn.legend._element.get_or_add_legendPos()
    for index, mark in reversed(list(enumerate(marks))):
        if not mark.name or (index > 0 and mark is marks[index - 1]):
            entry = OxmlElement("c:legendEntry")
            entry.extend([_setting("c:idx", index), _setting("c:delete", 1)])
            drawn.legend._element.legendPos.addnext(entry)


def _line_chart(shapes: Any, chart: Chart, box: Box) -> Any:
    """Adds lines and points as an XY chart, since a category chart spaces points evenly."""
    xs, ys = _finite(chart, "x"), _finite(chart, "y", "low", "high")
    ends = float(xs.min()), float(xs.max())
    x_range, y_range = scales.log_ranges(chart)
    data, marks = _without_formulas(XyChartData()), []
    for mark in chart.marks:
        stop_if_asked()
        for name, x, y in _series(mark, ends):
            series = data.add_series(name)
            for point in zip(x.tolist(), y.tolist(), strict=True):
                drawable = np.isfinite(point).all() and not (chart.y.log and point[1] <= 0)
                series.add_data_point(*(point if drawable else (None, None)))
            marks.append(mark)
    drawn = shapes.add_chart(XL_CHART_TYPE.XY_SCATTER_LINES_NO_MARKERS, *box, data).chart
    for series, mark in zip(drawn.series, marks, strict=True):
        _style_series(series, mark)
    _style_axis(drawn.category_axis, chart.x, _without_margin(x_range, xs), grid=False)
    _style_axis(drawn.value_axis, chart.y, _without_margin(y_range, ys), grid=True)
    if ends[0] < ends[1]:
        _set_ends(drawn.category_axis, chart.x, ends[0], x_range[1] if chart.x.log else ends[1])
    if chart.y.kind in ("number", "share") and not chart.y.log and (ys >= 0).all():
        drawn.value_axis.minimum_scale = 0
        if chart.y.kind == "share" and 0.9 < ys.max(initial=0) < 1.0001:
            drawn.value_axis.maximum_scale = 1  # PowerPoint would go on to 120%
    _add_legend(drawn, marks)
    return drawn


def _set_ends(drawn: Any, axis: Axis, low: float, high: float) -> None:
    """Fits the horizontal axis to the data. Ticks count from its start, so that must be round."""
    drawn.maximum_scale = high
    if axis.kind == "date":
        drawn.minimum_scale, drawn.major_unit = low, math.ceil((high - low) / MOST_TICKS)
    elif not axis.log:
        step = round_step((high - low) / MOST_TICKS)
        drawn.minimum_scale = say.rounded(step * math.floor(low / step + 1e-9), 9)
        drawn.major_unit = step


def _finite(chart: Chart, *fields: str) -> Floats:
    """All finite values that the chart's marks have in these fields."""
    found = [getattr(mark, name) for mark in chart.marks for name in fields if hasattr(mark, name)]
    values: Floats = np.concatenate([[], *map(_numbers, found)])
    return values[np.isfinite(values)]


def _without_margin(log_range: tuple[float, float], values: Floats) -> tuple[float, float]:
    """The range of a logarithmic axis, without the margin below its smallest value.

    The axis starts at a power of ten, and a margin under one would add an empty decade.
    """
    low, high = log_range
    return max(low, min(values[values > 0], default=low)), high


def _series(mark: Mark, ends: tuple[float, float]) -> list[tuple[str, Floats, Floats]]:
    """The name, x and y of each PowerPoint series that draws a mark.

    A band becomes its two edges, and a limit a line from end to end.
    """
    if isinstance(mark, Limit):
        return [(mark.name, np.array(ends), np.full(2, mark.y))]
    if isinstance(mark, Band) and mark.name:
        upper_edge = translated(_("{series}, upper edge", series=mark.name))
        found = [(mark.name, mark.low), (upper_edge, mark.high)]
    elif isinstance(mark, Line | Points | Marker):
        found = [(mark.name, mark.y)]
    else:
        return []
    x = _numbers(mark.x)
    if getattr(mark, "steps", False):
        return [(name, x.repeat(2)[1:], _numbers(y).repeat(2)[:-1]) for name, y in found]
    return [(name, x, _numbers(y)) for name, y in found if len(x)]


def _style_series(series: Any, mark: Mark) -> None:
    role = getattr(mark, "role", None)
    colour, line = COLOURS[role] if role else INK, series.format.line
    series.smooth = False
    if isinstance(mark, Points | Marker):
        symbol = SYMBOLS[mark.symbol] if isinstance(mark, Points) else (XL_MARKER_STYLE.DIAMOND, 14)
        series.marker.style, series.marker.size = symbol
        paint(series.marker.format, colour)
        series.marker.format.line.color.rgb = rgb(colour)
        line.fill.background()
        return
    line.color.rgb = rgb(colour)
    line.width = Pt(2.5 if isinstance(mark, Line) else 1 if isinstance(mark, Limit) else 0.75)
    if isinstance(mark, Band):
        line.dash_style = MSO_LINE.SOLID if mark.strong else MSO_LINE.SQUARE_DOT
    elif role in DASHES:
        line.dash_style = DASHES[role]


def _bar_chart(shapes: Any, chart: Chart, groups: list[Bars], box: Box) -> Any:
    data = _without_formulas(CategoryChartData())
    data.categories = names = list(dict.fromkeys(name for bars in groups for name in bars.names))
    for bars in groups:
        values = dict(zip(bars.names, _numbers(bars.x).tolist(), strict=True))
        finite = {name: value for name, value in values.items() if np.isfinite(value)}
        data.add_series(bars.name, [finite.get(name) for name in names])
    drawn = shapes.add_chart(XL_CHART_TYPE.BAR_CLUSTERED, *box, data).chart
    plot = drawn.plots[0]
    plot.gap_width, plot.overlap = 40, 0 if scales.side_by_side(groups) else 100
    plot.vary_by_categories = False
    for series, bars in zip(drawn.series, groups, strict=True):
        paint(series.format, COLOURS[bars.role])
        series.invert_if_negative = False
    drawn.category_axis.reverse_order = True
    drawn.category_axis.tick_label_position = LABEL_POSITION.LOW
    _style_axis(drawn.value_axis, chart.x, scales.log_ranges(chart)[0], grid=True)
    drawn.value_axis.tick_label_position = LABEL_POSITION.HIGH  # the foot, once reversed
    drawn.value_axis.crosses_at = float(groups[0].base)
    _add_legend(drawn, groups)
    return drawn


def _style_axis(drawn: Any, axis: Axis, log_range: tuple[float, float], grid: bool) -> None:
    drawn.axis_title.text_frame.text = axis.title
    font = drawn.axis_title.text_frame.paragraphs[0].font
    font.size, font.bold = Pt(13), False
    drawn.has_major_gridlines, drawn.format.line.color.rgb = grid, rgb(RULE)
    if grid:
        drawn.major_gridlines.format.line.color.rgb = rgb(GRID)
    drawn.tick_label_position = LABEL_POSITION.LOW
    drawn.tick_labels.number_format = _number_format(axis, log_range[1])
    drawn.tick_labels.number_format_is_linked = False
    if axis.log:
        drawn.minimum_scale = 10 ** np.floor(np.log10(log_range[0]))
        drawn._element.scaling.insert(0, _setting("c:logBase", 10))


def _setting(tag: str, value: int) -> Any:
    """The XML of a setting that python-pptx does not offer."""
    return parse_xml(f'<{tag} {nsdecls("c")} val="{value}"/>')  # not for readers


def _number_format(axis: Axis, largest: float) -> str:
    if axis.kind == "share":
        return "0%" if largest >= 0.1 and not axis.log else "0.00%"
    if axis.kind == "date":
        return "d mmm yy"  # not for readers
    if axis.log:
        return f"[>=1000000]{_counted_in(1e6)};[>=1000]#,##0;{GENERAL}"
    # No conditions here: under one, negative numbers lose their sign.
    if largest >= 1e7:
        return _counted_in(1e9 if largest >= 1e10 else 1e6)
    return "#,##0" if largest >= 1000 else GENERAL


def _counted_in(size: float) -> str:
    """Excel's format for millions or billions: a comma drops three digits, and words are quoted."""
    digits = "#,##0,," if size == 1e6 else "#,##0,,,"
    before, after = translated(scales.abbreviated(digits, size)).split(digits)
    return f'"{before}"{digits}"{after}"'.replace('""', "")


def _numbers(values: ArrayLike) -> Floats:
    """The values as floats, with dates as Excel's day numbers."""
    array = np.ravel(values)
    numbers = array.astype("M8[D]") - EXCEL_DAY_ZERO if scales.is_dates(array) else array
    return np.asarray(numbers).astype(float)


def _without_formulas(data: Any) -> Any:
    """Makes the chart's data write all text as text, and returns that data.

    python-pptx would put a name such as "=1+1" into the chart's workbook as a formula.
    """
    writer = data._workbook_writer
    open_sheet = writer._open_worksheet

    @contextmanager
    def open_for_text(file: Any) -> Iterator[Any]:
        with open_sheet(file) as (workbook, sheet):
            sheet.add_write_handler(str, type(sheet).write_string)
            yield workbook, sheet

    writer._open_worksheet = open_for_text
    return data
