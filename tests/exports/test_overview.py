"""The overview: a briefing with a cover, and one page for each question."""

import io
from dataclasses import replace

import pptx
import pytest

from exports.briefing import Assumption, Briefing, Chapter, Cover
from exports.formats import briefing_file
from studies.outputs.charts import Axis, Chart, Line, Table
from studies.overview.brief import Brief
from studies.scenarios.scenario import Scenario
from tests.exports.reading import HOSTILE, has_chart, pdf_pages, texts_of, unspaced

pytestmark = pytest.mark.slow

BRIEF = Brief(
    title="Influenza in our region",
    opening=[("Where are we?", "Admissions are growing, and doubling every 20 days. " * 3)] * 2,
    decision="Test everyone who takes part twice a week, and trace their contacts. " * 7,
    chart=Chart("The course", Axis("Days"), Axis("Patients"), [Line("Advised", [0, 9], [3, 1])]),
    options=Table("Lives and money", ["Option", "Deaths"], [["Tests for all. " * 9, "700"]] * 3),
    closing=[(f"Question {n}?", "Prices and take-up are illustrative. " * 6) for n in range(3)],
    basis="The growth is from cases.csv. " * 8,
)
COVER = Cover(
    BRIEF,
    caveats=[f"Caveat {n}: " + "prices and take-up are illustrative. " * 4 for n in range(3)],
    sections=[("The options", "Screening is not worth it.", [], [BRIEF.options])],
    leaves_out="Masks and ventilation.",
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


def pages(briefing, kind="pdf"):
    return pdf_pages(io.BytesIO(briefing_file(briefing, kind).content))


def slides(briefing, kind="pptx"):
    return list(pptx.Presentation(io.BytesIO(briefing_file(briefing, kind).content)).slides)


def slide_pages(briefing, kind="pptx"):
    return [" ".join(texts_of(slide)) for slide in slides(briefing, kind)]


def holds(page, *texts):
    return all(unspaced(text) in unspaced(page) for text in texts)


@pytest.mark.parametrize(("read", "kind"), [(pages, "brief"), (slide_pages, "brief-slide")])
def test_a_long_brief_is_still_one_page_with_which_the_briefing_opens(read, kind, chapters):
    briefing = Briefing(chapters, "Influenza this winter", cover=COVER)
    (brief,) = read(briefing, kind)
    assert holds(brief, "Influenza this winter", BRIEF.decision, BRIEF.basis, "The course", "700")
    assert holds(brief, *(text for passage in (*BRIEF.opening, *BRIEF.closing) for text in passage))
    assert read(briefing)[0] == brief


def test_the_pdf_has_a_page_for_the_advice_in_full_and_one_for_each_chapter(chapters):
    _, in_full, *rest = pages(Briefing(chapters, cover=COVER))
    assert holds(in_full, *COVER.caveats, "Screening is not worth it.", COVER.leaves_out)
    for chapter, page in zip(chapters, rest, strict=False):
        assert holds(page, chapter.report.headline, *chapter.report.warnings)
        assert holds(page, *chapter.study.leaves_out)
    assert holds(rest[1], chapters[1].first_chart.title)
    assert "Assumptions" in rest[len(chapters)]


def test_the_slides_give_each_chapter_at_most_two(chapters):
    _brief, caveats, _options, _limits, *rest = slides(Briefing(chapters, cover=COVER))
    assert holds(" ".join(texts_of(caveats)), *COVER.caveats)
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
    cover = replace(
        COVER, brief=replace(BRIEF, decision=" ".join(HOSTILE) + "\x00"), assumptions=[]
    )
    first, *rest = read(Briefing([], notes="A long note. " * 300, cover=cover))
    assert holds(first, *HOSTILE)
    assert "A long note." in " ".join(rest)


def test_its_default_name():
    assert briefing_file(Briefing([], cover=COVER), "pdf").name == "swabwise-overview.pdf"
