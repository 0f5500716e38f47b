"""A row of key figures on a slide."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from pptx.enum.shapes import MSO_CONNECTOR
from pptx.util import Inches, Pt

from exports.slide_master import INNER_WIDTH, MARGIN, box
from exports.slide_text import POINTS_AN_INCH, Paragraph, add_text, height_of, rgb
from exports.texts import width_of
from studies.outputs.palette import RULE, SOFT
from studies.outputs.report import KeyFigure

GUTTER, PADDING = 0.28, 0.08  # inches
VALUE_SIZE, DIGIT_WIDTH = 26, 0.58  # a value's type in points, and its letters in ems


class FigureColumn(NamedTuple):
    width: float  # in inches
    label: list[Paragraph]
    value_and_note: list[Paragraph]


def figure_columns(figures: Sequence[KeyFigure], factor: float) -> list[FigureColumn]:
    """The figures side by side, with their type scaled by the factor.

    Each value stays on one line: a long one widens its column, and then all of them shrink.
    """
    if not figures:
        return []
    room = INNER_WIDTH - GUTTER * (len(figures) - 1)
    letter = VALUE_SIZE * factor * DIGIT_WIDTH / POINTS_AN_INCH
    widths = [width_of(figure.value) * letter for figure in figures]
    even = room / len(figures)
    needs = [max(width, 0.85 * even if max(widths) > even else even) for width in widths]
    stretch = room / sum(needs)
    size = max(1, int(VALUE_SIZE * factor * min(1, round(stretch, 6))))
    columns = []
    for figure, need in zip(figures, needs, strict=True):
        label = Paragraph(figure.label, round(14 * factor))
        value = Paragraph(figure.value, size, bold=True)
        note = Paragraph(figure.note, round(13 * factor), SOFT)
        columns.append(FigureColumn(need * stretch, [label], [value, note]))
    return columns


def figures_height(columns: Sequence[FigureColumn]) -> float:
    return 2 * PADDING + sum(_row_heights(columns)) if columns else 0


def add_figures(shapes: Any, columns: Sequence[FigureColumn], top: float) -> None:
    """Adds the figures, with their values level even if a label takes two lines."""
    left, (labels, values) = MARGIN, _row_heights(columns)
    for width, label, value_and_note in columns:
        ends = map(Inches, (left, top, left + width, top))
        rule = shapes.add_connector(MSO_CONNECTOR.STRAIGHT, *ends)
        rule.line.color.rgb, rule.line.width = rgb(RULE), Pt(0.5)
        rule.element.remove(rule.element.xpath("p:style")[0])  # the theme's shadow
        add_text(shapes, box(top + PADDING, labels, left, width), label)
        add_text(shapes, box(top + 2 * PADDING + labels, values, left, width), value_and_note)
        left += width + GUTTER


def _row_heights(columns: Sequence[FigureColumn]) -> tuple[float, float]:
    return (
        max((height_of(one.label, one.width) for one in columns), default=0),
        max((height_of(one.value_and_note, one.width) for one in columns), default=0),
    )
