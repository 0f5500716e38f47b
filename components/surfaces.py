"""A Surface as a contour map, or in 3D."""

import numpy as np

from components import plot_style
from components.plot_style import HOVER_FORMATS, Spec, axis_spec, colour, literal, packed
from studies.outputs.charts import Surface
from studies.outputs.palette import INK
from studies.outputs.scales import colour_scale, extent, levels


def surface_figure(surface: Surface) -> Spec:
    """The plotly figure of a surface, with its threshold and the user's marker."""
    x = axis_spec(surface.x, surface.xs[0], surface.xs[-1])
    y = axis_spec(surface.y, surface.ys[0], surface.ys[-1], upright=True)
    grid = {"x": packed(surface.xs), "y": packed(surface.ys), "z": packed(surface.values)}
    axes = {"x": surface.x, "y": surface.y, "z": surface.z}
    lines = [f"{literal(a.title)}: %{{{name}:{HOVER_FORMATS[a.kind]}}}" for name, a in axes.items()]
    grid_style = {"showscale": False, "hovertemplate": "<br>".join(lines) + "<extra></extra>"}
    return (_in_3d if surface.in_3d else _as_map)(surface, grid | grid_style, x, y)


def _as_map(surface: Surface, grid: Spec, x: Spec, y: Spec) -> Spec:
    first, last, step = levels(surface)
    labels = {"labelformat": HOVER_FORMATS[surface.z.kind], "labelfont": {"color": INK}}
    filled = {
        "type": "contour",
        "contours": {"start": first, "end": last, "size": step, "showlabels": True, **labels},
        "line": {"color": "white", "width": 0.75},
        # Plotly stretches the scale from half a step under the first level to half over the last.
        "colorscale": colour_scale(surface, first - step / 2, last + step / 2),
    }
    level = {"start": surface.threshold, "end": surface.threshold, "size": 1, "coloring": "none"}
    bold = {"type": "contour", "contours": level, "line": {"color": INK, "width": 3}}
    marker = [plot_style.marker_trace(surface.marker)] if surface.marker else []
    for spec, values in ((x, surface.xs), (y, surface.ys)):
        spec.setdefault("range", [float(values[0]), float(values[-1])])
    return {"data": [grid | filled, grid | bold, *marker], "layout": plot_style.layout(x, y)}


def _in_3d(surface: Surface, grid: Spec, x: Spec, y: Spec) -> Spec:
    low, high = extent(surface)
    colours = {"cmin": low, "cmax": high, "colorscale": colour_scale(surface, low, high)}
    relief = {"type": "surface", **colours, "lighting": {"ambient": 0.9, "diffuse": 0.3}}
    plane = {
        "type": "surface",
        "name": literal(surface.threshold_name),
        "x": packed(surface.xs[[0, -1]]),
        "y": packed(surface.ys[[0, -1]]),
        "z": packed(np.full((2, 2), surface.threshold)),
        "colorscale": [[0, colour("reference")], [1, colour("reference")]],
        "opacity": 0.35,
        "showscale": False,
        "hoverinfo": "name",
    }
    traces = [grid | relief, plane]
    if surface.marker:
        point = {"size": 6, "symbol": "diamond", "color": INK}
        height = {"type": "scatter3d", "z": [surface.marker_value], "marker": point}
        traces.append(plot_style.marker_trace(surface.marker) | height)
    scene = {
        "xaxis": x,
        "yaxis": y,
        "zaxis": axis_spec(surface.z, low, high),
        "aspectmode": "manual",
        "aspectratio": {"x": 1.3, "y": 1.2, "z": 0.75},
        "camera": {"eye": {"x": 0.9, "y": -1.6, "z": 0.45}, "center": {"z": -0.2}},
        "dragmode": "turntable",
        "uirevision": "kept",  # the reader's angle survives a slider's move
    }
    extras = {"scene": scene, "margin": dict.fromkeys("lrtb", 0)}
    return {"data": traces, "layout": plot_style.layout({}, {}) | extras}
