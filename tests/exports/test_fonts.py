"""Names in other scripts, in pictures and PDFs."""

import io
import shutil
import subprocess
import warnings
from dataclasses import replace

import matplotlib.image
import numpy as np
import pypdf
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg

from exports import drawing, pdf
from exports.briefing import Briefing, Chapter
from exports.slide_text import Paragraph, height_of
from studies.catalogue import CATALOGUE
from studies.outputs.charts import Axis, Chart, Line
from studies.outputs.panels import Panel
from studies.outputs.report import Report, Section
from tests.exports.reading import pdf_pages

pytestmark = pytest.mark.slow

NAMES = {"zh-cn": ("北京", "上海"), "ko": ("서울", "부산"), "hi": ("कमल", "नगर")}
UNASSIGNED = "\u0378"
NOTE_COLOUR = np.array([0xFD, 0xF6, 0xE5])


@pytest.fixture(scope="module")
def system_fonts():
    for language in NAMES:
        if not (
            shutil.which("fc-list") and subprocess.check_output(["fc-list", f":lang={language}"])
        ):
            pytest.skip(f"this system has no font for {language}")


def chart_of(*names):
    return Chart("Title", Axis("x"), Axis("y"), [Line(name, [0, 1], [0, 1]) for name in names])


def pixels(name):
    return matplotlib.image.imread(io.BytesIO(drawing.as_png(chart_of(name), drawing.HALF)))


def has_note(picture):
    return (np.rint(255 * picture[..., :3]) == NOTE_COLOUR).all(axis=-1).sum() > 1000


def pdf_of(title, line="Line"):
    """A short document with one chart, whose line has this name."""
    study, panel = CATALOGUE["early-warning"], Panel("chart", chart_of(line))
    report = Report(headline="Answer", key_figures=[], sections=[Section("", [panel])])
    chapter = Chapter(replace(study, method=""), study.parameters(), report, {}, "")
    return io.BytesIO(pdf.write(Briefing([chapter], title)))


@pytest.mark.usefixtures("system_fonts")
@pytest.mark.parametrize("language", NAMES)
def test_a_picture_tells_two_names_apart(language):
    one, other = map(pixels, NAMES[language])  # a script's boxes are all alike
    assert not np.array_equal(one, other)
    assert not has_note(one)


@pytest.mark.usefixtures("system_fonts")
def test_a_pdf_sets_mixed_scripts_without_boxes():
    names = [name for name, _ in NAMES.values()]
    # As an SVG's text, Typst would set all of this line's name in boxes.
    file = pdf_of(" ".join(names), "서울특별시 계획 😷 👩\u200d⚕\ufe0f")
    assert all(name in pdf_pages(file)[0] for name in names)
    reader = pypdf.PdfReader(file)
    objects = (reader.get_object(number) for number in range(1, reader.trailer["/Size"]))
    fonts = [one["/BaseFont"] for one in objects if isinstance(one, dict) and "/BaseFont" in one]
    assert fonts
    assert not [font for font in fonts if "LastResort" in font]  # the font of boxes


def test_a_character_without_a_font_gets_a_warning():
    assert "has no font for U+0378." in pdf_pages(pdf_of(f"A{UNASSIGNED}\u200d\ufe0f"))[0]
    assert has_note(pixels(UNASSIGNED))


def test_the_warning_stands_under_a_picture_and_only_for_what_that_draws():
    plain, warned = pixels("Line"), pixels(UNASSIGNED)
    assert not has_note(warned[: len(plain)])
    assert has_note(warned[len(plain) :])
    is_blue = warned[..., 2] - warned[..., 0] > 0.3  # the line, and its key in the legend
    assert not is_blue[len(plain) :].any()
    set_by_the_document = replace(chart_of("Line"), title=UNASSIGNED, note=UNASSIGNED)
    assert drawing.as_png(set_by_the_document) == drawing.as_png(chart_of("Line"))


def test_wide_characters_get_the_room_that_they_take():
    figure = drawing.figure_of(chart_of("北" * 60), drawing.HALF, titled=False, may_grow=True)
    with warnings.catch_warnings(action="ignore"):  # a box is as wide
        FigureCanvasAgg(figure).draw()
    assert figure.legends[0].get_window_extent().width <= 1.15 * figure.bbox.width
    wide, narrow = (height_of([Paragraph(text, 17)], 10) for text in ("北" * 500, "n" * 1000))
    assert wide == narrow


def test_a_long_word_is_broken_and_an_open_direction_mark_turns_nothing_around():
    page = pdf_pages(pdf_of("w" * 100 + " \u202eour own words"))[0]
    assert page.count("w") > 100
    assert "w" * 100 not in page
    assert "our own words" in page
