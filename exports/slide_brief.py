"""The brief as one slide: the decision on top, the chart beside the reasons, the options below."""

from exports.deck import FACTORS, GAP, Deck, add_picture
from exports.on_paper import exhibit_on_paper
from exports.slide_master import BOTTOM, INNER_WIDTH, MARGIN, TOP, box
from exports.slide_tables import add_table, table_height
from exports.slide_text import Paragraph, add_text, height_of, scaled
from language import translated
from studies.outputs.palette import COLOURS, SOFT
from studies.overview.brief import Brief

CHART_WIDTH, TALLEST_TABLE = 5.9, 1.7  # inches
TABLE_TYPES = (12, 11, 10)  # points
CHART_ZOOM = 1.15  # it is a picture, as an editable chart needs more room


def add_brief(deck: Deck, title: str, brief: Brief) -> None:
    shapes, passages = deck.slide(title), translated([*brief.opening, *brief.closing])
    said = [
        Paragraph(f"{heading} {text}", 14, bold_letters=len(heading)) for heading, text in passages
    ]
    reasons = translated([*said, Paragraph(brief.basis, 11, SOFT)])
    decision = translated([Paragraph(brief.decision, 17, COLOURS["main"], bold=True)])
    table, left = translated(brief.options), CHART_WIDTH + GAP if brief.chart else 0
    fitting = (size for size in TABLE_TYPES if table and table_height(table, size) <= TALLEST_TABLE)
    table_type = next(fitting, TABLE_TYPES[-1])
    bottom = BOTTOM - (table_height(table, table_type) + GAP / 2 if table else 0)
    for factor in FACTORS:
        above, beside = scaled(decision, factor), scaled(reasons, factor)
        top = TOP + height_of(above) + GAP / 2
        if height_of(beside, INNER_WIDTH - left) <= bottom - top:
            break
    add_text(shapes, box(TOP, height_of(above)), above)
    add_text(shapes, box(top, bottom - top, MARGIN + left, INNER_WIDTH - left), beside)
    if brief.chart:
        chart = exhibit_on_paper(brief.chart)
        caption = [Paragraph(chart.title, 11, bold=True)]
        add_text(shapes, box(top, height_of(caption, CHART_WIDTH), width=CHART_WIDTH), caption)
        top += height_of(caption, CHART_WIDTH)
        add_picture(shapes, chart, top, (CHART_WIDTH, bottom - top), CHART_ZOOM)
    if table:
        add_table(shapes, table, range(len(table.rows)), table_type, bottom + GAP / 2)
