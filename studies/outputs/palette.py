"""The look of each role, shared by the page and the documents. assets/results.css repeats it."""

from studies.outputs.charts import Role

INK, SOFT, RULE, GRID = "#1c2630", "#55626e", "#9aa5af", "#e8ebee"
COLOURS: dict[Role, str] = {
    "main": "#0b5c8a",
    "contrast": "#c44e0a",
    "reference": "#707c87",
    "second": "#00876c",
    "third": "#9e5296",
    "fourth": "#1c2630",
}
# Lengths of dashes and gaps, in pixels: colour is never the only cue.
DASHES: dict[Role, tuple[int, ...]] = {
    "main": (),
    "contrast": (7, 4),
    "reference": (2, 3),
    "second": (12, 4),
    "third": (8, 3, 2, 3),
    "fourth": (12, 3, 2, 3, 2, 3),
}
BAND_OPACITY, STRONG_BAND_OPACITY, SPAN_OPACITY = 0.14, 0.26, 0.1
FAR_BELOW, JUST_BELOW, JUST_ABOVE, FAR_ABOVE = "#8fbbd8", "#d3e5f1", "#fcebdc", "#e8975a"
