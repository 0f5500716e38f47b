"""An empty 16:9 presentation, whose master gives slides that users add the same look."""

# not for readers

import re
from typing import Any

from pptx import Presentation
from pptx.enum.shapes import PP_PLACEHOLDER
from pptx.opc.constants import RELATIONSHIP_TYPE
from pptx.util import Inches

from language import present_language
from studies.outputs.palette import COLOURS, INK, SOFT

WIDTH, HEIGHT, MARGIN = 13.333, 7.5, 0.6  # inches
INNER_WIDTH = WIDTH - 2 * MARGIN
TOP, BOTTOM = 1.35, 6.9  # of the room between the title and the footer
FONT, TITLE_SIZE = "Arial", 28
TITLE_ONLY = "Title Only"
LAYOUTS = (TITLE_ONLY, "Title and Content", "Blank")  # those that follow the master's places
Box = tuple[int, int, int, int]


def box(top: float, height: float, left: float = MARGIN, width: float = INNER_WIDTH) -> Box:
    """A place on a slide, from inches to python-pptx's left, top, width and height."""
    return Inches(left), Inches(top), Inches(width), Inches(height)


PLACES = {
    PP_PLACEHOLDER.TITLE: box(0.35, 0.9),
    PP_PLACEHOLDER.BODY: box(TOP, BOTTOM - TOP),
    PP_PLACEHOLDER.FOOTER: box(7.0, 0.3, MARGIN, 8.5),
    PP_PLACEHOLDER.DATE: box(7.0, 0.3, MARGIN + 8.6, 2),
    PP_PLACEHOLDER.SLIDE_NUMBER: box(7.0, 0.3, WIDTH - MARGIN - 1, 1),
}


def blank_presentation() -> Any:
    """python-pptx's own template, which is 4:3, made over."""
    presentation: Any = Presentation()
    presentation.slide_width, presentation.slide_height = Inches(WIDTH), Inches(HEIGHT)
    del presentation.element.sldSz.attrib["type"]  # "screen4x3"
    for layout in list(presentation.slide_layouts):
        if layout.name not in LAYOUTS:
            presentation.slide_layouts.remove(layout)
    master = presentation.slide_master
    for shape in master.placeholders:
        kind = shape.placeholder_format.type
        shape.left, shape.top, shape.width, shape.height = PLACES[kind]
        shape.text_frame.margin_left = shape.text_frame.margin_right = 0
        for style in shape.element.xpath(".//a:lstStyle/a:lvl1pPr"):
            style.set("algn", "l" if kind == PP_PLACEHOLDER.FOOTER else "r")
        for font in shape.element.xpath(".//a:lstStyle/a:lvl1pPr/a:defRPr"):
            font.set("sz", "1000")
    master.element.xpath("//p:titleStyle/a:lvl1pPr")[0].set("algn", "l")
    title_font = master.element.xpath("//p:titleStyle/a:lvl1pPr/a:defRPr")[0]
    title_font.attrib.update({"sz": str(100 * TITLE_SIZE), "b": "1"})
    for level, font in enumerate(master.element.xpath("//p:bodyStyle/*/a:defRPr")):
        font.set("sz", "1600" if level else "1800")
    presentation.core_properties.language = tag = str(present_language().locale).replace("_", "-")
    for part in (presentation, master, *presentation.slide_layouts):
        for text_style in part.element.xpath("//*[@lang]"):
            text_style.set("lang", tag)
    _set_theme(master.part.part_related_by(RELATIONSHIP_TYPE.THEME))
    return presentation


def _set_theme(part: Any) -> None:
    """Puts our font and colours into the theme, which python-pptx holds only as bytes."""
    theme = part.blob.decode().replace('latin typeface="Calibri"', f'latin typeface="{FONT}"')
    colours = {"dk1": INK, "dk2": SOFT, "hlink": COLOURS["main"]}
    colours |= {f"accent{n}": colour for n, colour in enumerate(COLOURS.values(), start=1)}
    for name, colour in colours.items():
        ours = f'<a:{name}><a:srgbClr val="{colour[1:]}"/></a:{name}>'
        theme = re.sub(f"<a:{name}>.*?</a:{name}>", ours, theme, flags=re.DOTALL)
    part._blob = theme.encode()
