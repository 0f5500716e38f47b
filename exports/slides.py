"""A briefing as PowerPoint: the answer first, then one exhibit a slide."""

from collections.abc import Sequence

from exports.briefing import Briefing, Chapter, Cover
from exports.deck import Deck
from exports.slide_brief import add_brief
from exports.slide_text import Paragraph
from language import _, joined, sentences, translated
from studies.outputs.charts import Table
from studies.outputs.palette import COLOURS, INK, SOFT
from studies.outputs.report import KeyFigure

LIMITS = _("What the model leaves out")
LONGEST_NOTES_OVER_A_TABLE = 1300  # characters, with 100 more for each note's last line


def write(briefing: Briefing) -> bytes:
    deck = Deck(briefing.heading, briefing.imprint)
    if briefing.cover:
        _write_overview(deck, briefing, briefing.cover)
        return deck.content()
    if briefing.title.strip() or briefing.paragraphs or len(briefing.chapters) > 1:
        has_contents = len(briefing.chapters) > 1 or not briefing.paragraphs
        contents = _contents(briefing) if has_contents else []
        deck.prose(briefing.heading, _body(briefing.paragraphs) + contents)
    for chapter in briefing.chapters:
        _write_chapter(deck, chapter)
    return deck.content()


def _contents(briefing: Briefing) -> list[Paragraph]:
    """Each question with its answer, which tells apart two chapters on one question."""
    lines = [sentences(one.study.question, one.printed.headline) for one in briefing.chapters]
    return [Paragraph(_("Contents"), 14, SOFT, bold=True), *_bullets(lines, 15)]


def _write_chapter(deck: Deck, chapter: Chapter) -> None:
    study, report = chapter.study, chapter.printed
    deck.answer(study.question, _headline(report.headline), report.key_figures, report.warnings)
    for section in report.sections:
        lead, exhibits = section.lead, chapter.exhibits(section)
        if section.key_figures and exhibits and not (lead or section.warnings):
            lead = _in_a_line(section.key_figures)  # too little for a slide of their own
        elif section.warnings or section.key_figures or (lead and not exhibits):
            title = section.title or study.question
            deck.answer(title, _headline(lead), section.key_figures, section.warnings)
            lead = ""
        for index, exhibit in enumerate(exhibits):
            deck.exhibit(exhibit, "" if index else lead)
    deck.table(chapter.assumptions_table)
    if results := chapter.spelled_results:
        deck.table(_in_two_halves(_("All results"), _("Result"), results))
    deck.prose(LIMITS, _bullets(chapter.study.leaves_out, 18))
    link = sentences(_("Open this scenario:"), chapter.link, chapter.link_note)
    sources = [Paragraph(study.citation, 14, SOFT), Paragraph(link, 14, SOFT)]
    deck.prose(_("Method and source"), [*_body([study.method]), *sources])


def write_brief(briefing: Briefing) -> bytes:
    assert briefing.cover
    deck = Deck(briefing.heading, briefing.imprint)
    add_brief(deck, briefing.heading, briefing.cover.brief)
    return deck.content()


def _write_overview(deck: Deck, briefing: Briefing, cover: Cover) -> None:
    add_brief(deck, briefing.heading, cover.brief)
    if cover.caveats:
        deck.answer(_("What to keep in mind"), [], [], cover.caveats)
    for title, lead, warnings, tables in cover.sections:
        if warnings or not tables:
            deck.answer(title, _body([lead]), [], warnings)
        for place, table in enumerate(tables):
            deck.exhibit(table, "" if place or warnings else lead)
    deck.prose(LIMITS, _body([cover.leaves_out]))
    if briefing.paragraphs:
        deck.prose(_("Notes"), _body(briefing.paragraphs))
    for chapter in briefing.chapters:
        _write_short_chapter(deck, chapter)
    link = Paragraph(_("Open this overview"), 12, link=cover.link)
    deck.table(cover.assumptions_table, below=[link])
    for chapter in briefing.chapters:
        _write_what_was_taken(deck, chapter)


def _write_short_chapter(deck: Deck, chapter: Chapter) -> None:
    report, chart = chapter.printed, chapter.first_chart
    limits = [Paragraph(LIMITS, 13, SOFT, bold=True), *_bullets(chapter.study.leaves_out, 13, SOFT)]
    # Warnings need the room under the answer, so then the limits stand beside the chart.
    under, beside = ([], limits) if chart and report.warnings else (limits, [])
    headline = _headline(report.headline)
    deck.answer(chapter.study.question, headline, report.key_figures, report.warnings, under)
    if chart:
        deck.exhibit(chart, aside=beside)


def _write_what_was_taken(deck: Deck, chapter: Chapter) -> None:
    """Adds what a study made of the situation, with its source and link."""
    title = _("Assumptions: {question}", question=chapter.study.question)
    notes = _bullets(translated(chapter.notes), 13)
    sources = [
        Paragraph(sentences(chapter.study.citation, chapter.link_note), 11, SOFT),
        Paragraph(_("Open this scenario"), 11, link=chapter.link),
    ]
    if not (taken := chapter.taken_assumptions):
        deck.prose(title, notes + sources)
        return
    if sum(len(note.text) + 100 for note in notes) > LONGEST_NOTES_OVER_A_TABLE:
        deck.prose(title, notes)
        notes = []
    deck.table(_in_two_halves(title, _("Set by the situation"), taken), notes, sources)


def _in_two_halves(title: str, heading: str, pairs: Sequence[tuple[str, str]]) -> Table:
    """Labels with their values, in two lists side by side, which suits a wide slide."""
    half = (len(pairs) + 1) // 2
    halves = zip(pairs[:half], [*pairs[half:], ("", "")], strict=False)
    rows = [(*left, *right) for left, right in halves]
    return Table(title, (heading, _("Value")) * 2, rows, has_mixed_columns=True)


def _in_a_line(figures: Sequence[KeyFigure]) -> str:
    said = [_("{name}: {value}", name=f.label, value=sentences(f.value, f.note)) for f in figures]
    return joined(" · ", said)


def _headline(sentence: str) -> list[Paragraph]:
    size = 26 if len(sentence) < 190 else 22
    return [Paragraph(sentence, size, COLOURS["main"])] if sentence else []


def _body(texts: Sequence[str]) -> list[Paragraph]:
    return [Paragraph(text, 17) for text in texts]


def _bullets(texts: Sequence[str], size: int, colour: str = INK) -> list[Paragraph]:
    return [Paragraph(text, size, colour, bullet=True) for text in texts]
