"""The overview: a briefing with a cover, and one page for each question."""

import io
from dataclasses import replace

import pptx
import pytest

from exports.briefing import Assumption, Briefing, Chapter, Cover
from exports.formats import briefing_file
from studies.outputs.report import KeyFigure
from studies.scenarios.scenario import Scenario
from tests.exports.reading import HOSTILE, has_chart, pdf_pages, texts_of, unspaced

pytestmark = pytest.mark.slow

COVER = Cover(
    situation="Our region has 650,000 people and 60 intensive care beds. Seasonal influenza is "
    "spreading, and about 1 in 200 people is infected now.",
    recommendation="Test everyone who takes part twice a week with rapid tests, and trace the "
    "contacts of those found. That costs CHF 1.2 million a day and brings the reproduction number "
    "from 1.3 to 0.92, so that the epidemic shrinks without any closures. Check it each week with "
    "2,000 random tests a day.",
    key_figures=[
        KeyFigure("Cost", "CHF 1.2 million a day", "CHF 1.80 a head"),
        KeyFigure("Chance that it holds", "78%", "over what is not known"),
        KeyFigure("Reproduction number", "0.92", "from 1.3 without measures"),
        KeyFigure("Tests", "130,000 a day", "rapid tests"),
    ],
    caveats=[f"Caveat {n}: " + "prices and take-up are illustrative. " * 4 for n in range(3)],
    answers=[
        (f"How often must everyone be tested, {n}?", "Every 3 days would hold it level. " * 4)
        for n in range(10)
    ],
    assumptions=[
        Assumption("population", "Population", "650,000", "", "Entered"),
        Assumption("price", "Price of a rapid test", "CHF 5", "", "Illustrative"),
    ],
    link="http://localhost/?population=650000",
)
WARNINGS = [f"Warning {n}: " + "this is a long reason for doubt. " * 10 for n in range(4)]


@pytest.fixture(scope="module")
def chapters():
    plain = Chapter.of(Scenario(study="early-warning", parameters={}), "http://localhost/")
    crowded = replace(
        plain,
        report=replace(plain.report, warnings=WARNINGS, headline=plain.report.headline * 2),
        notes=["The laboratory's capacity is not used here."],
        taken=["population"],
    )
    return [plain, crowded, replace(plain, report=replace(plain.report, sections=[]))]


def pages(briefing):
    return pdf_pages(io.BytesIO(briefing_file(briefing, "pdf").content))


def slides(briefing):
    return list(pptx.Presentation(io.BytesIO(briefing_file(briefing, "pptx").content)).slides)


def slide_pages(briefing):
    return [" ".join(texts_of(slide)) for slide in slides(briefing)]


def holds(page, *texts):
    return all(unspaced(text) in unspaced(page) for text in texts)


@pytest.mark.parametrize("read", [pages, slide_pages])
def test_the_first_page_can_be_read_alone(read, chapters):
    first = read(Briefing(chapters, "Influenza this winter", cover=COVER))[0]
    assert holds(first, "Influenza this winter", COVER.situation, COVER.recommendation)
    assert holds(first, *COVER.caveats, *(figure.value for figure in COVER.key_figures))


def test_the_pdf_has_the_answers_on_its_cover_and_one_page_for_each_chapter(chapters):
    cover, *rest = pages(Briefing(chapters, cover=COVER))
    assert holds(cover, *(text for pair in COVER.answers for text in pair))
    for chapter, page in zip(chapters, rest, strict=False):
        assert holds(page, chapter.report.headline, *chapter.report.warnings)
        assert holds(page, *chapter.study.leaves_out)
    assert holds(rest[1], chapters[1].first_chart.title)
    assert "Assumptions" in rest[len(chapters)]


def test_the_slides_give_the_answers_one_slide_and_each_chapter_at_most_two(chapters):
    _, answers, *rest = slides(Briefing(chapters, cover=COVER))
    assert holds(" ".join(texts_of(answers)), *(text for pair in COVER.answers for text in pair))
    assert [has_chart(slide) for slide in rest[:5]] == [False, True, False, True, False]
    assert rest[5].shapes.title.text == "The situation"


@pytest.mark.parametrize("read", [pages, slide_pages])
def test_the_assumptions_are_at_the_back_and_the_results_tables_left_out(read, chapters):
    whole = " ".join(read(Briefing(chapters, cover=COVER)))
    back = whole[whole.index("The situation") :]
    (taken,) = chapters[1].taken_assumptions
    assert holds(back, "Illustrative", *chapters[1].notes, *taken)
    assert holds(back, chapters[1].study.citation, "Open this scenario", "Open this overview")
    assert "All results" not in whole


@pytest.mark.parametrize("read", [pages, slide_pages])
def test_an_overview_needs_no_chapters_and_keeps_users_text_as_text(read):
    cover = replace(COVER, situation=" ".join(HOSTILE) + "\x00", answers=[], assumptions=[])
    first, *rest = read(Briefing([], notes="A long note. " * 300, cover=cover))
    assert holds(first, *HOSTILE)
    assert "A long note." in rest[0]


def test_its_default_name():
    assert briefing_file(Briefing([], cover=COVER), "pdf").name == "swabwise-overview.pdf"
