"""Charts and surfaces as pictures, drawn without a browser. They come translated."""

import io
import math
import threading
import warnings
from collections.abc import Sequence
from functools import cache
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.dates import AutoDateLocator, num2date
from matplotlib.figure import Figure
from matplotlib.font_manager import fontManager
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.text import Text
from matplotlib.ticker import FixedLocator, FuncFormatter, MaxNLocator, NullLocator
from matplotlib.transforms import Bbox

from exports import fonts
from exports.texts import all_text, width_of, wrapped
from language import translated
from language.formats import calendar_date
from models.stopping import stop_if_asked
from studies.outputs import palette, scales
from studies.outputs.charts import Axis, Band, Bars, Chart, Limit, Line, Marker, Points, Surface
from studies.outputs.palette import COLOURS, DASHES, INK
from studies.outputs.ticks import log_ticks

TALL, WIDE, HALF = (6.7, 3.8), (6.7, 3.1), (3.3, 2.5)  # inches
LETTER, LEGEND_KEY, LEGEND_ROW = 0.058, 0.44, 0.16  # inches
MOST_DAYS_BY_DAY = 150  # a longer axis of dates is marked by months
SHAPES = {"up": "^", "down": "v"}  # of points; the others are round
SIZES = {"dot": 2.2, "ring": 3.2, "up": 6, "down": 6, "node": 8}
OF_AXES, OFFSET = "axes fraction", "offset points"  # not for readers
LegendEntry = tuple[Any, str]

mpl.rcParams.update(
    {
        "font.size": 7.5,
        "text.parse_math": False,  # a user's "$" is only a dollar
        "text.color": INK,
        "axes.labelcolor": INK,
        "axes.edgecolor": palette.RULE,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.axisbelow": True,
        "axes.xmargin": 0.01,
        "grid.color": palette.GRID,
        "lines.scale_dashes": False,
    }
)
_ONE_AT_A_TIME = threading.Lock()  # matplotlib's fonts are shared between threads


def as_svg(exhibit: Chart | Surface, size: tuple[float, float] = WIDE) -> str:
    return _render(exhibit, size, "svg", titled=False).decode()


def as_png(
    exhibit: Chart | Surface, size: tuple[float, float] = TALL, titled: bool = False
) -> bytes:
    return _render(exhibit, size, "png", titled)


def _render(exhibit: Chart | Surface, size: tuple[float, float], kind: str, titled: bool) -> bytes:
    stop_if_asked()
    with _ONE_AT_A_TIME, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # the reader is told instead
        fallbacks, missing = fonts.fallbacks_for(all_text(exhibit), outlines_only=True)
        families = [fonts.OWN_FAMILY, *map(_registered, fallbacks)]
        # Typst garbles an SVG's text that needs several fonts, so that is drawn as outlines.
        text_as: Any = "path" if fallbacks or missing else "none"
        content = io.BytesIO()
        with mpl.rc_context({"font.family": families, "svg.fonttype": text_as}):
            figure = figure_of(exhibit, size, titled, may_grow=kind == "svg")
            # The document sets the title and the note, and has more fonts than a picture.
            shown = "".join(text.get_text() for text in figure.findobj(Text))
            warning = fonts.warning_about([c for c in missing if c in shown])
            frame = _add_warning(figure, warning) if warning else None
            figure.savefig(content, format=kind, dpi=240, bbox_inches=frame)
    return content.getvalue()


@cache
def _registered(family: str) -> str:
    """Makes a family known to matplotlib, and returns the name that it has there."""
    files = {font.path for font in fonts.installed().fonts() if font.family == family and font.path}
    for file in files:
        fontManager.addfont(file)
    names = [font.name for font in fontManager.ttflist if font.fname in files]
    return family if family in names else names[0]


def _add_warning(figure: Figure, warning: str) -> Bbox:
    """Puts the warning under the figure, and returns the frame that holds both, in inches."""
    # A legend would move down with the frame, so it is fixed where the layout has put it.
    figure.draw_without_rendering()
    figure.set_layout_engine("none")
    for legend in figure.legends:
        legend.set_bbox_to_anchor((0, 0, 1, 1), figure.transFigure)
    width, height = figure.get_size_inches()
    text = wrapped(warning, int((width - 0.2) / LETTER))
    box = {"facecolor": "#fdf6e5", "linewidth": 0, "pad": 2}
    figure.text(0.08 / width, -0.05 / height, text, size=6.5, va="top", bbox=box)
    return Bbox([[0, -LEGEND_ROW * (text.count("\n") + 1.3)], [width, height]])


def figure_of(
    exhibit: Chart | Surface, size: tuple[float, float], titled: bool, may_grow: bool
) -> Figure:
    """The drawing. If it may grow, a long legend adds to its height and squeezes nothing."""
    width, height = size
    figure = Figure(size, layout="constrained")
    axes = figure.add_subplot()
    entries = _chart(axes, exhibit) if isinstance(exhibit, Chart) else _surface(axes, exhibit)
    # The layout makes room across a label, but cuts off what is too long for the axis.
    axes.set_xlabel(wrapped(axes.get_xlabel(), int((width - 0.9) / LETTER)))
    axes.set_ylabel(wrapped(axes.get_ylabel(), int((height - 0.8) / LETTER)))
    if titled:
        figure.suptitle(wrapped(exhibit.title, 85), x=0.01, ha="left", weight="bold", size=9)
    if entries:
        handles, names = zip(*entries, strict=True)
        columns = _legend_columns(names, width)
        if may_grow:
            figure.set_figheight(height + LEGEND_ROW * (math.ceil(len(names) / columns) - 2))
        figure.legend(
            handles,
            [wrapped(name, int((width - LEGEND_KEY) / LETTER)) for name in names],
            loc="outside lower left",  # not for readers
            ncols=columns,
            frameon=False,
            handlelength=2.6,
            handletextpad=0.5,
            columnspacing=1.1,
        )
    return figure


def _legend_columns(names: Sequence[str], width: float) -> int:
    """The most columns of these names that fit into so many inches."""
    inches = LEGEND_KEY + LETTER * np.array([width_of(name) for name in names])
    counts = range(len(names), 1, -1)
    return next((n for n in counts if sum(map(max, np.array_split(inches, n))) <= width), 1)


def _chart(axes: Axes, chart: Chart) -> list[LegendEntry]:
    """Draws the chart on the axes, and returns the entries of its legend."""
    bars = [mark for mark in chart.marks if isinstance(mark, Bars)]
    entries = _bars(axes, bars)
    for mark in chart.marks:
        if isinstance(mark, Limit):
            axes.axhline(mark.y, color=INK, linewidth=0.7)
            place = (1, mark.y), (0, 3), (OF_AXES, "data"), OFFSET
            label = axes.annotate(mark.name, *place, ha="right")
            label.set_bbox({"facecolor": "white", "alpha": 0.7, "linewidth": 0, "pad": 0.5})
        elif isinstance(mark, Line | Band | Points | Marker):
            entries.append((_mark(axes, mark), mark.name))
    for lane, (span, number, name) in enumerate(translated(scales.named_spans(chart))):
        top, style = 1 - 0.07 * lane, {"color": COLOURS["reference"], "linewidth": 0}
        shade = axes.axvspan(span.start, span.end, 0, top, alpha=palette.SPAN_OPACITY, **style)
        axes.annotate(number, (span.start, top), (2, -8), ("data", OF_AXES), OFFSET)
        entries.append((shade, name))

    x_range, y_range = scales.log_ranges(chart)
    _style_axis(axes, "x", chart.x, x_range)
    _style_axis(axes, "y", chart.y, y_range)
    if chart.y.kind in ("number", "share") and not chart.y.log:
        low, high = axes.dataLim.intervaly
        room = scales.LABEL_ROOM * ((max(high, 0) - min(low, 0)) or 1)
        axes.set_ylim(0 if low >= 0 else low - room, max(high, 0) + room)
    if chart.y.kind == "hidden":
        axes.margins(0.12)
        axes.set_axis_off()
    axes.grid(axis="x" if bars else "y")
    return [(handle, name) for handle, name in entries if name]


def _mark(axes: Axes, mark: Line | Band | Points | Marker) -> Any:
    """Draws one mark, and returns its handle for the legend."""
    if isinstance(mark, Marker):
        style: dict[str, Any] = {"color": INK, "markeredgecolor": "white", "markersize": 7}
        return axes.plot(mark.x, mark.y, "D", zorder=5, clip_on=False, **style)[0]
    colour = COLOURS[mark.role]
    if isinstance(mark, Band):
        alpha = palette.STRONG_BAND_OPACITY if mark.strong else palette.BAND_OPACITY
        style = {"color": colour, "alpha": alpha, "step": "post" if mark.steps else None}
        return axes.fill_between(mark.x, mark.low, mark.high, linewidth=0, **style)
    if isinstance(mark, Line):
        dashes = [0.6 * length for length in DASHES[mark.role]]
        style = {
            "linestyle": (0, dashes) if dashes else "solid",
            "linewidth": 1.7 if mark.role == "main" else 1.2,
            "drawstyle": "steps-post" if mark.steps else "default",
        }
        return axes.plot(mark.x, mark.y, color=colour, **style)[0]
    symbol, size = SHAPES.get(mark.symbol, "o"), SIZES[mark.symbol]
    if mark.error is not None:
        axes.errorbar(mark.x, mark.y, mark.error, fmt="none", color=colour, linewidth=0.6)
    for label, x, y in zip(mark.labels, np.ravel(mark.x), np.ravel(mark.y), strict=False):
        axes.annotate(label, (x, y), (0, 6), textcoords=OFFSET, ha="center")
    fill = "none" if mark.symbol == "ring" else colour
    style = {"color": colour, "markersize": size, "markerfacecolor": fill, "markeredgewidth": 0.6}
    return axes.plot(mark.x, mark.y, symbol, **style)[0]


def _bars(axes: Axes, groups: list[Bars]) -> list[LegendEntry]:
    names = list(dict.fromkeys(name for bars in groups for name in bars.names))
    lanes = len(groups) if scales.side_by_side(groups) else 1
    entries = []
    for index, bars in enumerate(groups):
        offset = (index % lanes - (lanes - 1) / 2) * 0.75 / lanes
        places = np.array([names.index(name) for name in bars.names]) + offset
        widths = np.subtract(bars.x, bars.base)
        style: dict[str, Any] = {"color": COLOURS[bars.role], "error_kw": {"linewidth": 0.7}}
        axes.barh(places, widths, 0.75 / lanes, bars.base, xerr=bars.error, **style)
        entries.append((Patch(color=COLOURS[bars.role]), bars.name))
    if names:
        axes.use_sticky_edges = False
        longest = int(_inches_wide(axes) / 2 / LETTER)  # so that the bars keep half the width
        axes.set_yticks(range(len(names)), [wrapped(name, longest) for name in names])
        axes.invert_yaxis()
    return entries


def _surface(axes: Axes, surface: Surface) -> list[LegendEntry]:
    """Draws the surface as filled contours, and returns the entries of its legend."""
    first, last, step = scales.levels(surface)
    edges = np.arange(first - step, last + 1.5 * step, step)
    scale = scales.colour_scale(surface, edges[0], edges[-1])
    grid = surface.xs, surface.ys, surface.values
    axes.contourf(*grid, edges, cmap=LinearSegmentedColormap.from_list("sides", scale))
    _style_axis(axes, "x", surface.x, (surface.xs[0], surface.xs[-1]))
    _style_axis(axes, "y", surface.y, (surface.ys[0], surface.ys[-1]))
    lines = axes.contour(*grid, edges, colors="white", linewidths=0.5)
    steps_off = np.rint((edges - surface.threshold) / step)
    labelled = edges[(steps_off != 0) & (steps_off % (2 if len(edges) > 9 else 1) == 0)]
    axes.clabel(lines, labelled, colors=INK, fontsize=6.5, fmt=_number_labels(surface.z, places=9))
    axes.contour(*grid, [surface.threshold], colors=INK, linewidths=1.8)
    entries: list[LegendEntry] = [
        (Patch(color=palette.FAR_BELOW), surface.below),
        (Line2D([], [], color=INK, linewidth=1.8), surface.threshold_name),
        (Patch(color=palette.FAR_ABOVE), surface.above),
    ]
    if surface.marker:
        entries.append((_mark(axes, surface.marker), surface.marker.name))
    return entries


def _style_axis(axes: Axes, name: str, axis: Axis, log_range: tuple[float, float]) -> None:
    """Sets the title, scale and ticks of the axis `name`, which is "x" or "y"."""
    drawn = axes.xaxis if name == "x" else axes.yaxis
    drawn.set_label_text(axis.title)
    if axis.kind == "date":
        _style_dates(drawn, axis.title, 6 if _inches_wide(axes) > HALF[0] + 1 else 4)
    elif axis.kind in ("number", "share"):
        if axis.log:
            axes.set(**{f"{name}lim": log_range})
            axes.set(**{f"{name}scale": "log"})
            drawn.set_minor_locator(NullLocator())
            drawn.set_major_locator(FixedLocator(log_ticks(*log_range, 5)))
        else:
            most = 4 if name == "x" and _inches_wide(axes) <= HALF[0] else 6
            drawn.set_major_locator(MaxNLocator(most, steps=[1, 2, 5, 10]))
        drawn.set_major_formatter(_number_labels(axis, places=12))


def _number_labels(axis: Axis, places: int) -> FuncFormatter:
    """Rounded to so many places, which hides the errors of floating point."""
    return FuncFormatter(lambda tick, _n: translated(scales.tick_label(axis, round(tick, places))))


def _date_labels(fields: str) -> FuncFormatter:
    return FuncFormatter(lambda day, _n: translated(calendar_date(num2date(day).date(), fields)))


def _inches_wide(axes: Axes) -> float:
    return float(axes.figure.bbox.width / axes.figure.dpi)


def _style_dates(drawn: Any, title: str, most_ticks: int) -> None:
    """Marks the axis as "Mar 2025"; or as "5 Mar", with the year in its title."""
    first, last = drawn.get_view_interval()
    if last - first > MOST_DAYS_BY_DAY:
        drawn.set_major_locator(AutoDateLocator(minticks=2, maxticks=most_ticks + 1))
        drawn.set_major_formatter(_date_labels("yMMM"))
        return
    drawn.set_major_locator(MaxNLocator(most_ticks, steps=[1, 1.4, 2, 2.8, 4, 7], integer=True))
    drawn.set_major_formatter(_date_labels("MMMd"))
    first, last = np.clip(drawn.get_data_interval(), first, last)  # without the axis's margins
    start, end = (str(num2date(day).year) for day in (first, last))
    years = start if start == end else f"{start}–{end}"
    drawn.set_label_text(f"{title} ({years})" if title else years)
