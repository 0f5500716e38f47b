"""Faults of wording and layout that no study's documents may have."""

import io
import re
from dataclasses import replace

import openpyxl
import pptx
import pypdf
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from pptx.enum.text import PP_ALIGN

from exports import drawing
from exports.briefing import Briefing, Chapter, SummaryRow
from exports.formats import briefing_file
from exports.table_layout import figure_columns
from studies.catalogue import CATALOGUE
from studies.outputs.charts import Axis, Chart, Line, Points, Table
from studies.outputs.panels import Panel
from studies.outputs.report import KeyFigure, Section
from studies.outputs.results import DAYS, MONEY, SHARE, Result
from studies.scenarios.scenario import Scenario
from tests.exports.reading import pdf_pages, slide_texts, texts_of
from tests.studies.harness import (
    another_value,
    counts,
    every_study,
    own_tests,
    quick,
    report_of,
    with_backlog,
)

pytestmark = pytest.mark.slow

SCENARIOS = {name: (name, {}) for name in CATALOGUE} | {
    "planner by viral load": ("planner", {"test_model": "viral-load"}),
    "monitor of an upload": ("monitor", {"series": with_backlog(counts(0.05))}),
}
OF_THE_SCREEN = re.compile(
    r"\b(click|button|slider|drag|hover|scroll)s?\b|mix to open|this page|enter it under", re.I
)
VARIABLE_NAME = re.compile(r"\S*[^\W_]_[^\W_]\S*")


def chapter_of(name, values):
    study = CATALOGUE[name]
    parameters = study.parameters.parse(quick(study) | values)
    return Chapter(
        study, parameters, report_of(study, values, details=True), {}, "http://localhost/"
    )


def file_of(chapter, kind):
    return io.BytesIO(briefing_file(Briefing([chapter]), kind).content)


@pytest.fixture(scope="module", params=SCENARIOS)
def chapter(request):
    return chapter_of(*SCENARIOS[request.param])


@pytest.fixture(scope="module")
def pdf(chapter):
    return file_of(chapter, "pdf")


@pytest.fixture(scope="module")
def deck(chapter):
    return pptx.Presentation(file_of(chapter, "pptx"))


def check_wording(text):
    assert not OF_THE_SCREEN.findall(text)
    assert not VARIABLE_NAME.findall(text)


def test_the_pdf_has_no_words_of_the_screen_or_the_code(pdf):
    check_wording(" ".join(pdf_pages(pdf)))


def test_the_slides_have_no_words_of_the_screen_or_the_code(deck):
    for slide in deck.slides:
        check_wording(" ".join(texts_of(slide)))
        for shape in slide.shapes:
            if getattr(shape, "has_chart", False):
                check_wording(" ".join(shape.chart._chartSpace.xpath("//a:t/text()")))


def test_the_workbook_has_names_of_the_code_only_where_programs_read_them(chapter):
    book = openpyxl.load_workbook(file_of(chapter, "xlsx"))
    for sheet in book:
        if sheet.title.startswith("Chart"):
            rows = sheet.values
        else:
            rows = [row[:2] for row in sheet.values] if sheet.title in ("Summary", "Inputs") else []
        check_wording(" ".join(cell for row in rows for cell in row if isinstance(cell, str)))


@every_study
def test_every_number_of_the_summary_has_a_label_of_its_own(study):
    for values in [{}, *getattr(own_tests(study), "EXAMPLES", [])]:
        names = report_of(study, values, details=True).summary
        assert not [name for name in names if not isinstance(name, Result)], "declare them"
        assert len({name.label for name in names}) == len(names)


@pytest.mark.parametrize(
    ("name", "value", "label", "text"),
    [
        (Result("daily_cost", "Cost a day", MONEY), 21_250_001, "Cost a day", "EUR 21.3 million"),
        (Result("overload", "Chance of overload", SHARE), 0.025, "Chance of overload", "2.5%"),
        (Result("halving_days", "Halving time", DAYS), None, "Halving time", ""),
        ("r_eff_of_icu_staff", 1.2345, "R of ICU staff", "1.23"),
    ],
)
def test_a_result_is_printed_with_its_unit_even_without_a_label(name, value, label, text):
    row = SummaryRow.of(name, value, "EUR")
    assert (row.label, row.text) == (label, text)


def test_the_monitors_verdict_is_printed_as_a_word():
    key = next(key for key in chapter_of("monitor", {}).report.summary if key == "verdict")
    assert [SummaryRow.of(key, sign, "").text for sign in (1, 0, -1)] == [
        "tighten",
        "wait",
        "relax",
    ]


def test_no_label_of_a_drawing_is_cut_off(chapter):
    for section in chapter.report.sections:
        for panel, exhibit in zip(section.panels, chapter.exhibits(section), strict=True):
            if isinstance(exhibit, Table):
                continue
            size = drawing.HALF if panel.size in ("half", "small") else drawing.WIDE
            figure = drawing.figure_of(exhibit, size, titled=False, may_grow=True)
            FigureCanvasAgg(figure).draw()
            axes, page = figure.axes[0], figure.bbox.padded(1)
            labels = [axes.xaxis.label, axes.yaxis.label] if axes.axison else []
            for part in [*(label for label in labels if label.get_text()), *figure.legends]:
                corners = part.get_window_extent().corners()
                assert all(page.contains(*corner) for corner in corners), (exhibit.title, part)


def test_the_last_page_is_not_nearly_empty(pdf):
    assert len(pdf_pages(pdf)[-1]) > 1200


def test_no_prose_on_a_slide_is_aligned_right(deck):
    for shape in (shape for slide in deck.slides for shape in slide.shapes):
        for cell in shape.table.iter_cells() if getattr(shape, "has_table", False) else ():
            if cell.text_frame.paragraphs[0].alignment == PP_ALIGN.RIGHT:
                assert len(cell.text) <= 40


def test_figures_align_right_and_words_left():
    rows = [
        ("A", "CHF 1.2 million", "wait", "2 papers assume that a test finds all"),
        ("B", "–", "relax", ""),
    ]
    assert figure_columns(Table("", ("", "Cost", "Rule", "Why"), rows)) == [
        False,
        True,
        False,
        False,
    ]


def test_all_lies_on_its_slide_and_the_master_is_as_wide(deck):
    for slide in deck.slides:
        assert len({shape.shape_id for shape in slide.shapes}) == len(slide.shapes)
        for shape in slide.shapes:
            assert shape.left + shape.width <= deck.slide_width
            assert shape.top + shape.height <= deck.slide_height
    assert deck.element.sldSz.get("type") is None
    for layout in [deck.slide_master, *deck.slide_layouts]:
        right = max(shape.left + shape.width for shape in layout.placeholders)
        assert 0.9 < right / deck.slide_width < 1


def test_a_long_key_figure_stays_on_one_line(chapter):
    long_ones = [KeyFigure("Cost", f"IDR 12{n} trillion a day") for n in range(4)]
    for figures in (chapter.report.key_figures, long_ones):
        report = replace(chapter.report, key_figures=figures, sections=[], headline="")
        page = pypdf.PdfReader(file_of(replace(chapter, report=report), "pdf")).pages[0]
        assert all(figure.value in page.extract_text() for figure in figures)


def test_what_is_for_the_screen_only_stays_out_of_documents():
    marks = [Line("Line", [1, 2], [1, 2]), Points("Handles", [1], [1], screen_only=True)]
    chart = Chart("Title", Axis("x"), Axis("y"), marks, "Pick one.", note_on_paper="Printed.")
    chapter = chapter_of("early-warning", {})
    report = replace(chapter.report, sections=[Section("", [Panel("one", chart)])])
    chapter = replace(chapter, report=report)
    for texts in (pdf_pages(file_of(chapter, "pdf")), slide_texts(file_of(chapter, "pptx"))):
        text = " ".join(texts)
        assert "Printed." in text
        assert "Pick one." not in text
        assert "Handles" not in text


@pytest.mark.parametrize("name", ["monitor", "case-fit"])
def test_an_upload_is_not_called_a_simulated_example(name):
    def place(values):
        chapter = Chapter.of(Scenario(study=name, parameters=values), "http://localhost/")
        return next(row.value for row in chapter.assumptions if row.name == "region")

    assert place({}) == "Simulated example"
    assert place({"series": counts(0.1)}) == "Uploaded data"


@pytest.mark.parametrize("model", ["paper", "viral-load"])
def test_settings_that_the_model_ignores_are_listed_only_if_changed(model):
    study, plain = CATALOGUE["planner"], chapter_of("planner", {"test_model": model})
    unused = plain.parameters.unused
    assert len(plain.assumptions_table.rows) == len(plain.assumptions) - len(unused)
    for name in unused:
        other = another_value(study, name, getattr(plain.parameters, name))
        changed = chapter_of("planner", {"test_model": model, name: other})
        assert changed.report.key_figures == plain.report.key_figures, name
        assert sum("not used" in row[1] for row in changed.assumptions_table.rows) == 1
