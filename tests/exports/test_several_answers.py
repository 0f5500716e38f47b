"""What a document adds around its chapters, and the corners of its charts and links."""

import io
from datetime import date

import numpy as np
import openpyxl
import pptx
import pytest

from exports import drawing, pdf, slides, workbook
from exports.briefing import Briefing, Chapter
from exports.overview import briefing_of
from studies.outputs.charts import Axis, Chart, Line
from studies.scenarios.scenario import Scenario
from tests.exports.reading import pdf_pages, texts_of

pytestmark = pytest.mark.slow

NOTES = "For the cabinet on Monday."


@pytest.fixture(scope="module")
def briefing():
    scenarios = [Scenario(study="isolation", parameters={"kappa": rate}) for rate in (0.1, 0.9)]
    return Briefing([Chapter.of(scenario, "") for scenario in scenarios], "Winter", NOTES)


def test_a_pdf_opens_with_the_notes_and_each_answers_page(briefing):
    first, *others = pdf_pages(io.BytesIO(pdf.write(briefing)))
    assert NOTES in first
    assert NOTES not in " ".join(others)
    for headline in (chapter.report.headline for chapter in briefing.chapters):
        number = int(first.partition(headline)[2].split()[0])
        assert headline in others[number - 2]


def test_slides_and_a_workbook_open_with_the_notes_and_the_answers(briefing):
    slide = pptx.Presentation(io.BytesIO(slides.write(briefing))).slides[0]
    sheet = openpyxl.load_workbook(io.BytesIO(workbook.write(briefing))).worksheets[0]
    for text in (" ".join(texts_of(slide)), str(list(sheet.values))):
        assert NOTES in text
        assert all(chapter.report.headline in text for chapter in briefing.chapters)


@pytest.mark.parametrize(
    ("first", "years"),
    [(date(2025, 1, 1), "2025"), (date(2024, 12, 1), "2024"), (date(2024, 12, 20), "2024–2025")],
)
def test_a_date_axis_names_only_the_years_of_its_dates(first, years):
    days = np.datetime64(first) + np.arange(31)
    chart = Chart("", Axis("", kind="date"), Axis("y"), [Line("Cases", days, range(31))])
    assert drawing.figure_of(chart, drawing.WIDE, False, False).axes[0].get_xlabel() == years


def test_no_slide_has_a_link_that_powerpoint_would_repair():
    scenario = Scenario(study="situation", parameters={"place_name": "😷" * 60, "population": 1e5})
    overview = briefing_of(scenario, f"https://example.org/{'a' * 900}/")
    deck = pptx.Presentation(io.BytesIO(slides.write(overview)))
    links = [
        r.target_ref for slide in deck.slides for r in slide.part.rels.values() if r.is_external
    ]
    assert max(len(chapter.link) for chapter in overview.chapters) > 2000
    assert 0 < max(map(len, links)) <= 2000
    assert "too long for a slide" in " ".join(t for slide in deck.slides for t in texts_of(slide))
