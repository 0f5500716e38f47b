"""How wide a table's columns are and how they align, the same on paper and on slides."""

import re

from exports.texts import width_of
from studies.outputs.charts import Table

NARROWEST, WIDEST, PADDING, LONGEST_FIGURE = 10, 50, 5, 22  # characters
PARAGRAPH = 200  # characters: a column of these may be twice as wide
FIGURE = re.compile(r"(\S{1,3} )?[−+±]?\d")  # starts with a number, or with its currency


def column_shares(table: Table) -> list[float]:
    """Each column's share of the table's width. A header may take two lines."""
    needs = []
    for index, heading in enumerate(table.header):
        cells = [width_of(row[index]) for row in table.rows if row[index]]
        longest = max([0.6 * width_of(heading), *map(width_of, heading.split()), *cells])
        if 5 * len(cells) < len(table.rows):  # its few cells may wrap
            longest = min(longest, LONGEST_FIGURE)
        widest = 2 * WIDEST if longest > PARAGRAPH else WIDEST
        needs.append(min(max(longest, NARROWEST), widest) + PADDING)
    return [need / sum(needs) for need in needs]


def figure_columns(table: Table) -> list[bool]:
    """For each column, whether it holds figures, which align right. Words align left."""
    return [
        index > 0 and not table.has_mixed_columns and _holds_figures([r[index] for r in table.rows])
        for index in range(len(table.header))
    ]


def _holds_figures(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell.strip("– ")]
    figures = [cell for cell in filled if FIGURE.match(cell)]
    return 2 * len(figures) >= len(filled) > 0 and max(map(len, filled)) <= LONGEST_FIGURE
