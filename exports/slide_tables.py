"""A Table as a native PowerPoint table, parted evenly over as many slides as it needs."""

from collections.abc import Sequence
from typing import Any

from pptx.enum.text import MSO_ANCHOR, PP_ALIGN
from pptx.util import Inches

from exports.slide_master import INNER_WIDTH, box
from exports.slide_text import Paragraph, fill, height_of, paint
from exports.table_layout import column_shares, figure_columns
from studies.outputs.charts import Table
from studies.outputs.palette import INK, SOFT

SIZES = (15, 14, 13, 12, 11)  # of the type, in points
SIDE_MARGIN, PADDING = 0.12, 0.12  # of a cell, in inches


def parted(table: Table, room: float) -> tuple[int, list[range]]:
    """The size of type, and the rows of each slide, given so many inches of height on each.

    It takes the fewest slides, and on those the largest type.
    """
    fewest = len(_filled(table, SIZES[-1], room))
    size = next(size for size in SIZES if len(_filled(table, size, room)) == fewest)
    while room > 1 and len(_filled(table, size, room - 0.1)) == fewest:
        room -= 0.1  # evens the parts out, so that no row stands alone on the last slide
    return size, _filled(table, size, room)


def table_height(table: Table, size: int) -> float:
    """In inches, if all its rows are on one slide."""
    return sum(_row_height(row, column_shares(table), size) for row in (table.header, *table.rows))


def add_table(shapes: Any, table: Table, part: range, size: int, top: float) -> float:
    """Adds the header and the rows in `part`, and returns their height in inches."""
    rows = [table.header, *table.rows[part.start : part.stop]]
    shares, figures = column_shares(table), figure_columns(table)
    heights = [_row_height(row, shares, size) for row in rows]
    drawn = shapes.add_table(len(rows), len(shares), *box(top, sum(heights))).table
    for column, share in zip(drawn.columns, shares, strict=True):
        column.width = Inches(share * INNER_WIDTH)
    for number, row in enumerate(rows):
        drawn.rows[number].height = Inches(heights[number])
        is_stressed = number > 0 and part.start + number - 1 in table.stressed
        for index, text in enumerate(row):
            cell = drawn.cell(number, index)
            paint(cell, "#ffffff" if number % 2 else "#f4f6f8")
            cell.vertical_anchor = MSO_ANCHOR.MIDDLE
            cell.margin_left = cell.margin_right = Inches(SIDE_MARGIN)
            paragraph = Paragraph(text, size, INK if number else SOFT, is_stressed)
            fill(cell.text_frame, [paragraph], PP_ALIGN.RIGHT if figures[index] else PP_ALIGN.LEFT)
    return sum(heights)


def _filled(table: Table, size: int, room: float) -> list[range]:
    """The rows of each slide, if each is filled before the next begins."""
    shares = column_shares(table)
    header = _row_height(table.header, shares, size)
    starts, used = [0], header
    for index, row in enumerate(table.rows):
        height = _row_height(row, shares, size)
        if used + height > room and index > starts[-1]:
            starts.append(index)
            used = header
        used += height
    return [range(*ends) for ends in zip(starts, [*starts[1:], len(table.rows)], strict=True)]


def _row_height(row: Sequence[str], shares: Sequence[float], size: int) -> float:
    return PADDING + max(
        height_of([Paragraph(text, size)], share * INNER_WIDTH - 2 * SIDE_MARGIN)
        for text, share in zip(row, shares, strict=True)
    )
