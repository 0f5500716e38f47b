"""What every plot shares. Figures are plain dicts, which build many times faster than go.Figure."""

# not for readers: plotly's and CSS's own words

import base64
import html
import math
import textwrap
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from studies.outputs.charts import Axis, Floats, Marker, Role
from studies.outputs.palette import COLOURS, GRID, INK, RULE
from studies.outputs.scales import is_dates, tick_label
from studies.outputs.ticks import log_ticks, round_step

Spec = dict[str, Any]

FONT = '-apple-system, BlinkMacSystemFont, "Segoe UI", Roboto, "Helvetica Neue", Arial, sans-serif'
LONGEST_TITLE, LONGEST_UPRIGHT_TITLE = 50, 38  # characters in a line, on a phone
NEAR_A_BILLION = 5e8  # for which plotly writes B, a thousand times as much in German
HOVER_FORMATS = {"number": ",.3~r", "share": ".3~p", "date": "%e %b %Y"}


@cache
def colour(role: Role, opacity: float = 1) -> str:
    """A role's colour, as CSS."""
    return "rgba({}, {}, {}, {})".format(*bytes.fromhex(COLOURS[role][1:]), opacity)


def literal(text: str) -> str:
    """Text that plotly shows as it is. It would read tags, and a label may hold a user's text."""
    return html.escape(text, quote=False).replace("R_eff", "R<sub>eff</sub>")


def numbers(values: ArrayLike) -> Floats:
    """The values as floats. Dates become milliseconds, as plotly counts them."""
    array = np.asarray(values)
    return (array.astype("datetime64[ms]") if is_dates(array) else array).astype(float)


def packed(values: ArrayLike) -> Spec:
    """The values as one of plotly's binary arrays, which take under half the bytes of JSON."""
    array = np.asarray(values)
    if is_dates(array):
        kind, array = "f8", numbers(array).astype("<f8")
    else:
        kind, array = "f4", np.minimum(np.maximum(array, -1e38), 1e38).astype("<f4")
    shape = ",".join(map(str, array.shape))
    return {"dtype": kind, "bdata": base64.b64encode(array.tobytes()).decode(), "shape": shape}


def layout(x: Spec, y: Spec) -> Spec:
    """The plotly layout that every plot starts from, around the two axes."""
    return {
        "font": {"family": FONT, "size": 12.5, "color": INK},
        # Room for the usual labels. Where they need more, plotly draws the chart a second time.
        "margin": {"l": 74, "r": 14, "t": 8, "b": 44},
        "showlegend": False,
        "dragmode": False,
        "hoverlabel": {"bgcolor": "white", "bordercolor": RULE, "font": {"color": INK}},
        "xaxis": x | {"showgrid": False, "showline": True, "ticks": "outside"},
        "yaxis": y,
    }


def axis_spec(axis: Axis, low: float, high: float, upright: bool = False) -> Spec:
    """A plotly axis for values from `low` to `high`. Unless logarithmic, it finds its own ends."""
    if axis.kind == "hidden":
        return {"visible": False, "fixedrange": True}
    if axis.kind == "names":
        return {"type": "category", "autorange": "reversed", "automargin": True, "fixedrange": True}
    lines = textwrap.wrap(axis.title, LONGEST_UPRIGHT_TITLE if upright else LONGEST_TITLE)
    spec: Spec = {
        "title": {"text": "<br>".join(map(literal, lines)), "font": {"size": 12.5}, "standoff": 8},
        "type": "date" if axis.kind == "date" else "log" if axis.log else "linear",
        "hoverformat": HOVER_FORMATS[axis.kind],
        "automargin": True,
        "fixedrange": True,
        "zeroline": False,
        "separatethousands": True,
        "gridcolor": GRID,
        "linecolor": RULE,
        "tickcolor": RULE,
    }
    if axis.log:
        ticks = log_ticks(low, high)
        labels, ends = [tick_label(axis, tick) for tick in ticks], np.log10([low, high]).tolist()
        return spec | {"range": ends, "tickvals": ticks, "ticktext": labels}
    if axis.kind == "number" and max(-low, high) > NEAR_A_BILLION and high > low:
        step = round_step((high - low) / 6)
        ticks = [n * step for n in range(math.floor(low / step), math.ceil(high / step) + 1)]
        return spec | {"tickvals": ticks, "ticktext": [tick_label(axis, tick) for tick in ticks]}
    return spec | ({"tickformat": HOVER_FORMATS["share"]} if axis.kind == "share" else {})


def marker_trace(marker: Marker) -> Spec:
    """The diamond that marks the user's own setting."""
    outline = {"color": "white", "width": 2}
    return {
        "type": "scatter",
        "mode": "markers",
        "name": literal(marker.name),
        "x": [float(marker.x)],
        "y": [float(marker.y)],
        "cliponaxis": False,
        "marker": {"size": 14, "symbol": "diamond", "color": INK, "line": outline},
    }
