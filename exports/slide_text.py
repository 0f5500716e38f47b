"""Text on slides, and the room that it takes: PowerPoint does not fit text until it is edited."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from pptx.dml.color import RGBColor
from pptx.enum.text import PP_ALIGN
from pptx.oxml.xmlchemy import OxmlElement
from pptx.util import Pt

from exports.slide_master import INNER_WIDTH
from exports.texts import wrap
from language import _, translated
from studies.inputs.characters import printable
from studies.outputs.palette import INK

POINTS_AN_INCH = 72
# In ems of Arial, on the generous side.
LETTER_WIDTH, BOLD_LETTER_WIDTH, LINE_HEIGHT, GAP = 0.49, 0.56, 1.2, 0.4
LONGEST_LINK = 2000  # characters; PowerPoint is reported to repair a file with a longer one
NO_LINK = _("The link is too long for a slide, and is in the PDF.")


class Paragraph(NamedTuple):
    text: str
    size: float  # in points
    colour: str = INK
    bold: bool = False
    bullet: bool = False
    link: str = ""
    bold_letters: int = 0  # at its start, for a heading that runs in


def rgb(colour: str) -> RGBColor:
    return RGBColor(*bytes.fromhex(colour[1:]))


def paint(area: Any, colour: str) -> None:
    area.fill.solid()
    area.fill.fore_color.rgb = rgb(colour)


def scaled(paragraphs: Sequence[Paragraph], factor: float) -> list[Paragraph]:
    return [one._replace(size=round(one.size * factor)) for one in paragraphs]


def height_of(paragraphs: Sequence[Paragraph], width: float = INNER_WIDTH) -> float:
    """About how many inches high the paragraphs are in a box so many inches wide."""
    points = 0.0
    for index, one in enumerate(paragraphs):
        letter = one.size * (BOLD_LETTER_WIDTH if one.bold else LETTER_WIDTH)
        room = width * POINTS_AN_INCH - one.size * one.bullet
        lines = len(wrap(one.text, max(1, int(room / letter)))) or 1
        points += one.size * (lines * LINE_HEIGHT + (GAP if index else 0))
    return points / POINTS_AN_INCH


def fill(frame: Any, paragraphs: Sequence[Paragraph], align: Any = PP_ALIGN.LEFT) -> None:
    """Writes the paragraphs into a shape's or a cell's text frame."""
    frame.word_wrap = True
    for index, one in enumerate(paragraphs):
        paragraph = frame.add_paragraph() if index else frame.paragraphs[0]
        paragraph.alignment, paragraph.space_before = align, Pt(GAP * one.size if index else 0)
        if one.bold_letters:
            heading = paragraph.add_run()
            heading.text, heading.font.size = printable(one.text[: one.bold_letters]), Pt(one.size)
            heading.font.bold, one = True, one._replace(text=one.text[one.bold_letters :])
        run = paragraph.add_run()
        is_too_long = len(one.link) > LONGEST_LINK
        run.text = printable(translated(NO_LINK) if is_too_long else one.text) or " "
        run.font.size, run.font.bold, run.font.color.rgb = Pt(one.size), one.bold, rgb(one.colour)
        if one.link and not is_too_long:
            run.hyperlink.address = printable(one.link)
        if one.bullet:
            style, bullet = paragraph._p.get_or_add_pPr(), OxmlElement("a:buChar")
            style.attrib.update({"marL": str(Pt(one.size)), "indent": str(-Pt(one.size))})
            bullet.set("char", "•")
            style.append(bullet)


def add_text(shapes: Any, place: Sequence[int], paragraphs: Sequence[Paragraph]) -> Any:
    """Adds a text box without margins, so that it lines up with the title, and returns it."""
    shape = shapes.add_textbox(*place)
    frame = shape.text_frame
    frame.margin_left = frame.margin_right = frame.margin_top = frame.margin_bottom = 0
    fill(frame, paragraphs)
    return shape
