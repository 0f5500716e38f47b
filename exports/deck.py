"""A presentation being written, with a method that adds each kind of slide."""

import io
from collections.abc import Sequence
from copy import deepcopy
from itertools import accumulate
from typing import Any

from pptx.enum.shapes import PP_PLACEHOLDER
from pptx.enum.text import MSO_ANCHOR
from pptx.util import Inches, Pt

from exports import slide_master
from exports.drawing import as_png
from exports.slide_charts import add_chart, is_editable, remarks
from exports.slide_figures import add_figures, figure_columns, figures_height
from exports.slide_master import BOTTOM, INNER_WIDTH, MARGIN, TOP, box
from exports.slide_tables import add_table, parted
from exports.slide_text import Paragraph, add_text, fill, height_of, paint, scaled
from exports.texts import width_of, wrap
from language import _, sentences, translated
from studies.inputs.characters import printable
from studies.outputs.charts import Chart, Exhibit, Surface, Table
from studies.outputs.palette import COLOURS, SOFT
from studies.outputs.report import KeyFigure

GAP, WARNING_PADDING, ASIDE_WIDTH = 0.28, 0.12, 3.9  # inches
PICTURE_ZOOM = 1.7  # makes a picture's type as large as a native chart's
FACTORS = (1, 0.92, 0.85, 0.78, 0.7, 0.62, 0.55)  # by which a crowded slide's type shrinks
LONGEST_TITLE_LINE = 58  # characters, at the master's size
LONGEST_PARAGRAPH = 1200  # characters; a longer one is parted, so that it fits a slide


class Deck:
    """A presentation being written. Each method translates its texts before it measures them."""

    def __init__(self, title: str, imprint: str) -> None:
        self.presentation = slide_master.blank_presentation()
        properties = self.presentation.core_properties
        properties.title = title
        properties.last_modified_by = properties.comments = ""
        self.imprint = translated(imprint)

    def content(self) -> bytes:
        file = io.BytesIO()
        self.presentation.save(file)
        return file.getvalue()

    def answer(
        self,
        title: str,
        opening: Sequence[Paragraph],
        figures: Sequence[KeyFigure],
        warnings: Sequence[str],
        closing: Sequence[Paragraph] = (),
    ) -> None:
        """Adds one slide with these under one another, in the largest type at which they fit."""
        opening, figures, warnings, closing = translated((opening, figures, warnings, closing))
        cautions = [Paragraph(warning, 15) for warning in warnings]
        for factor in FACTORS:
            above, boxed, below = (scaled(part, factor) for part in (opening, cautions, closing))
            columns = figure_columns(figures, factor)
            padding = 2 * WARNING_PADDING * bool(boxed)
            box_height = height_of(boxed, INNER_WIDTH - padding) + padding
            heights = [height_of(above), figures_height(columns), box_height, height_of(below)]
            spare = BOTTOM - TOP - sum(heights)
            gap = min(spare / max(sum(map(bool, heights)) - 1, 1), 2 * GAP)
            if spare >= 0 and gap >= 0.8 * GAP * factor:
                break
        tops = list(accumulate((h + max(gap, 0) if h else 0 for h in heights), initial=TOP))
        shapes = self.slide(title)
        if above:
            add_text(shapes, box(tops[0], heights[0]), above)
        add_figures(shapes, columns, tops[1])
        if boxed:
            _add_warnings(shapes, boxed, tops[2], heights[2])
        if below:
            add_text(shapes, box(tops[3], heights[3]), below)

    def exhibit(self, exhibit: Exhibit, lead: str = "", aside: Sequence[Paragraph] = ()) -> None:
        """Adds an exhibit as a table, as an editable chart where possible, or as a picture.

        An `aside` stands to the right of a chart.
        """
        lead, note, aside = translated((lead, sentences(exhibit.note, *remarks(exhibit)), aside))
        above = [Paragraph(lead, 15, COLOURS["main"])] if lead else []
        below = [Paragraph(note, 12, SOFT)] if note else []
        if isinstance(exhibit, Table):
            self.table(exhibit, above, below)
            return
        top, room = _room_between(above, below)
        shapes = self.slide(exhibit.title)
        _add_around(shapes, above, below, top + room)
        width = INNER_WIDTH - (ASIDE_WIDTH + GAP if aside else 0)
        if aside:
            sizes = (scaled(aside, factor) for factor in FACTORS)
            fitted = next((one for one in sizes if height_of(one, ASIDE_WIDTH) <= room), aside)
            add_text(shapes, box(top, room, MARGIN + width + GAP, ASIDE_WIDTH), fitted)
        if isinstance(exhibit, Chart) and is_editable(exhibit):
            add_chart(shapes, exhibit, box(top, room, width=width))
        else:
            add_picture(shapes, exhibit, top, (width, room), PICTURE_ZOOM)

    def table(
        self, table: Table, above: Sequence[Paragraph] = (), below: Sequence[Paragraph] = ()
    ) -> None:
        """Adds a table, on as many slides as it needs, each with this text around it."""
        table, above, below = translated((table, above, below))
        top, room = _room_between(above, below)
        size, parts = parted(table, room)
        for number, part in enumerate(parts, start=1):
            title = _("{title} ({part} of {all})", title=table.title, part=number, all=len(parts))
            shapes = self.slide(title if len(parts) > 1 else table.title)
            height = add_table(shapes, table, part, size, top)
            _add_around(shapes, above, below, min(top + height + 0.1, top + room))

    def prose(self, title: str, paragraphs: Sequence[Paragraph]) -> None:
        """Adds paragraphs of text, on as many slides as they need."""
        pages: list[list[Paragraph]] = [[]]
        for paragraph in translated(paragraphs):
            for text in wrap(paragraph.text, LONGEST_PARAGRAPH, break_on_hyphens=False):
                piece = paragraph._replace(text=text)
                if pages[-1] and height_of([*pages[-1], piece]) > BOTTOM - TOP:
                    pages.append([])
                pages[-1].append(piece)
        for page in pages:
            add_text(self.slide(title), box(TOP, BOTTOM - TOP), page)

    def slide(self, title: str) -> Any:
        """Adds a slide with a title, the footer and its number, and returns its shapes."""
        layout = self.presentation.slide_layouts.get_by_name(slide_master.TITLE_ONLY)
        shapes = self.presentation.slides.add_slide(layout).shapes
        shapes.title.text = title = printable(translated(title))
        if width_of(title) > LONGEST_TITLE_LINE:
            shapes.title.text_frame.paragraphs[0].runs[0].font.size = Pt(22)
        for placeholder in layout.placeholders:  # python-pptx copies neither of these two
            kind = placeholder.placeholder_format.type
            if kind in (PP_PLACEHOLDER.FOOTER, PP_PLACEHOLDER.SLIDE_NUMBER):
                shapes.element.append(deepcopy(placeholder.element))
                shape = shapes[-1]
                shape.element.xpath(".//p:cNvPr")[0].set("id", str(len(shapes) + 1))
                # Without a place of its own, LibreOffice sets it in a style of its own.
                shape.left, shape.top, shape.width, shape.height = slide_master.PLACES[kind]
                if kind == PP_PLACEHOLDER.FOOTER:
                    fill(shape.text_frame, [Paragraph(self.imprint, 10, SOFT)])
        return shapes


def add_picture(
    shapes: Any, exhibit: Chart | Surface, top: float, size: tuple[float, float], zoom: float
) -> None:
    """At the left margin, so many inches wide and high."""
    width, height = size
    picture = io.BytesIO(as_png(exhibit, (width / zoom, height / zoom)))
    shape = shapes.add_picture(picture, *box(top, height, width=width))
    shape.element.xpath(".//p:cNvPr")[0].set("descr", exhibit.title)


def _add_around(
    shapes: Any, above: Sequence[Paragraph], below: Sequence[Paragraph], bottom: float
) -> None:
    """Adds text at the top of a slide, and under an exhibit that ends at `bottom`."""
    if above:
        add_text(shapes, box(TOP, height_of(above)), above)
    if below:
        add_text(shapes, box(bottom + 0.1, height_of(below)), below)


def _room_between(above: Sequence[Paragraph], below: Sequence[Paragraph]) -> tuple[float, float]:
    """The top and the height of what a slide has left between these texts."""
    taken = [height_of(text) + 0.12 if text else 0 for text in (above, below)]
    return TOP + taken[0], BOTTOM - TOP - sum(taken)


def _add_warnings(shapes: Any, warnings: Sequence[Paragraph], top: float, height: float) -> None:
    shape = add_text(shapes, box(top, height), warnings)
    paint(shape, "#fdf6e5")
    frame = shape.text_frame
    frame.margin_left = frame.margin_right = Inches(WARNING_PADDING)
    frame.vertical_anchor = MSO_ANCHOR.MIDDLE
