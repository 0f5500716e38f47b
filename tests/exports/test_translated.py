"""Documents in a pseudo-language, in which any Latin word is a text that was not marked."""

import io
import re
from dataclasses import replace

import openpyxl
import pptx
import pypdf
import pytest
from matplotlib.text import Text

from exports import drawing
from exports.briefing import Briefing, Chapter
from exports.formats import briefing_file, exhibit_file
from exports.overview import briefing_of
from language import speaking
from studies.catalogue import CATALOGUE
from studies.outputs.charts import Table
from studies.scenarios.scenario import Scenario
from tests.exports.reading import pdf_pages, texts_of
from tests.pseudo_language import PSEUDO, disguised, english_in
from tests.studies.harness import quick, report_of

pytestmark = pytest.mark.slow

VERSION = re.compile(r"Swabwise \d\S*")
# The papers' symbols, such as FN, which no language changes.
SYMBOLS = {d.symbol for one in CATALOGUE.values() for d in one.parameters.declarations().values()}


@pytest.fixture(scope="module", params=CATALOGUE)
def chapter(request):
    study = CATALOGUE[request.param]
    report = report_of(study, {}, details=True)
    return Chapter(study, study.parameters.parse(quick(study)), report, {}, link="")


@pytest.fixture(scope="module", params=[{}, {"disease": "rsv", "country": "IE"}], ids=str)
def overview(request):
    scenario = Scenario(study="situation", parameters=request.param)
    briefing = briefing_of(scenario, home="", notes="Заметка")
    chapters = [replace(chapter, link="") for chapter in briefing.chapters]
    return replace(briefing, chapters=chapters, cover=replace(briefing.cover, link=""))


def in_pseudo_language(briefing, kind):
    with speaking(PSEUDO):
        return io.BytesIO(briefing_file(briefing, kind).content)


def translated_file(kind, *chapters):
    return in_pseudo_language(Briefing(chapters, notes="Заметка"), kind)


def texts_in(deck):
    texts = [text for slide in deck.slides for text in texts_of(slide)]
    for shape in (shape for slide in deck.slides for shape in slide.shapes):
        if getattr(shape, "has_chart", False):
            texts += shape.chart._chartSpace.xpath("//a:t/text() | //c:strCache//c:v/text()")
    return texts


def english_of(texts):
    return sorted({word for text in texts for word in english_in(VERSION.sub("", text))} - SYMBOLS)


def panels_of(chapter):
    return [panel for section in chapter.report.sections for panel in section.panels]


def test_the_pdf_is_translated_and_names_its_language(chapter):
    file = translated_file("pdf", chapter)
    assert not english_of(pdf_pages(file))
    assert pypdf.PdfReader(file).root_object["/Lang"] == "ru"


def test_the_slides_are_translated_and_name_their_language(chapter):
    deck = pptx.Presentation(translated_file("pptx", chapter))
    assert not english_of(texts_in(deck))
    assert {deck.core_properties.language, *deck.element.xpath("//@lang")} == {"ru"}


def test_the_workbook_is_translated_but_for_what_programs_read(chapter):
    english = openpyxl.load_workbook(io.BytesIO(briefing_file(Briefing([chapter]), "xlsx").content))
    book = openpyxl.load_workbook(translated_file("xlsx", chapter))
    data = [name[:31] for name in chapter.report.tables if name[:31] in english]
    for name in data:
        assert list(book[name].values) == list(english[name].values)

    summary, inputs, *others = book
    rows = [row[:4] for row in inputs.values] + [(summary.title, inputs.title)]
    rows += [row[:2] if row[2] in chapter.report.summary else row for row in summary.values]
    rows += [row for sheet in others if sheet.title not in data for row in sheet.values]
    assert not english_of(cell for row in rows for cell in row if isinstance(cell, str))


def test_a_picture_is_translated(chapter, monkeypatch):
    figures, figure_of = [], drawing.figure_of

    def keep(*arguments, **options):
        figures.append(figure_of(*arguments, **options))
        return figures[-1]

    monkeypatch.setattr(drawing, "figure_of", keep)
    exhibits = (panel.shown({})[0] for panel in panels_of(chapter))
    with speaking(PSEUDO):
        exhibit_file(next(one for one in exhibits if not isinstance(one, Table)), "chart", "png")
        texts = [text.get_text() for text in figures[0].findobj(Text)]
    assert any(texts)
    assert not english_of(texts)


def test_csv_is_the_same_in_every_language(chapter):
    def files():
        panels = [exhibit_file(one.shown({})[0], "chart", "csv") for one in panels_of(chapter)]
        return [briefing_file(Briefing([chapter]), "csv"), *panels]

    with speaking(PSEUDO):
        in_pseudo = files()
    assert in_pseudo == files()


@pytest.mark.parametrize("chapter", ["isolation"], indirect=True)
def test_the_contents_of_several_answers_are_translated(chapter):
    pdf, deck, book = (translated_file(kind, chapter, chapter) for kind in ("pdf", "pptx", "xlsx"))
    contents = openpyxl.load_workbook(book).worksheets[0]
    assert not english_of(pdf_pages(pdf)[:1])
    assert not english_of(texts_of(pptx.Presentation(deck).slides[0]))
    assert not english_of([contents.title, *(c for row in contents.values for c in row if c)])


def test_the_overviews_pdf_is_translated(overview):
    assert not english_of(pdf_pages(in_pseudo_language(overview, "pdf")))


def test_the_overviews_slides_are_translated(overview):
    assert not english_of(texts_in(pptx.Presentation(in_pseudo_language(overview, "pptx"))))


def test_the_overviews_workbook_is_translated_but_for_what_programs_read(overview):
    book = openpyxl.load_workbook(in_pseudo_language(overview, "xlsx"))
    chapters = list(enumerate(overview.chapters, start=1))
    data = {f"{n} {name}"[:31] for n, chapter in chapters for name in chapter.report.tables}
    keys = {key for one in overview.chapters for key in one.report.summary}
    inputs = [book[f"{n} {disguised('Inputs')}"] for n, _ in chapters]
    others = [sheet for sheet in book if sheet.title not in data and sheet not in inputs]
    rows = [row[:4] for sheet in inputs for row in sheet.values]
    rows += [row for sheet in others for row in sheet.values]
    cells = {cell for row in rows for cell in row if isinstance(cell, str)}
    assert not english_of(cells - keys)
