"""A briefing as PDF, set by Typst. Users' text reaches the template as data, never as markup."""

import json
from pathlib import Path
from typing import Any

import typst

from exports import fonts
from exports.briefing import Briefing, Chapter, Cover
from exports.drawing import HALF, TALL, WIDE, as_svg
from exports.table_layout import column_shares, figure_columns
from exports.texts import all_text, with_each_text
from language import _, present_language, translated
from studies.inputs.characters import printable
from studies.outputs.charts import Exhibit, Table

MOST_WARNING_OVER_TALL = 400  # characters
Size = tuple[float, float]
WORDS = {  # the templates' own
    "briefing": _("Briefing"),
    "contents": _("Contents"),
    "notes": _("Notes"),
    "limits": _("What the model leaves out"),
    "results": _("All results"),
    "method": _("Method and source"),
    "open_scenario": _("Open this scenario:"),
    "overview": _("Overview"),
    "recommendation": _("Recommendation"),
    "answers": _("The answers in brief"),
    "assumptions": _("Assumptions"),
    "open_overview": _("Open this overview:"),
    "taken": _("Set by the situation"),
}


def write(briefing: Briefing) -> bytes:
    locale = present_language().locale
    document: dict[str, Any] = {
        "language": locale.language,
        "region": locale.territory,
        "words": WORDS,
        "title": briefing.heading,
        "notes": briefing.paragraphs,
        "imprint": briefing.imprint,
    }
    if briefing.cover:
        template = "overview.typ"
        document["cover"] = _cover(briefing.cover)
        document["chapters"] = [_short_chapter(chapter) for chapter in briefing.chapters]
    else:
        template = "briefing.typ"
        document["chapters"] = [_full_chapter(chapter) for chapter in briefing.chapters]
    document = with_each_text(translated(document), printable)
    fallbacks = fonts.fallbacks_for(all_text(document))
    document |= {
        "fonts": [fonts.OWN_FAMILY, *fallbacks.families],
        "font_warning": fallbacks.warning,
    }
    content = typst.compile(
        str(Path(__file__).with_name(template)),
        font_paths=fonts.installed(),
        sys_inputs={"briefing": json.dumps(document)},
    )
    return bytes(content)


def _cover(cover: Cover) -> dict[str, Any]:
    return {
        "situation": cover.situation,
        "recommendation": cover.recommendation,
        "figures": list(map(vars, cover.key_figures)),
        "caveats": list(cover.caveats),
        "answers": list(cover.answers),
        "assumptions": _exhibit(cover.assumptions_table),
        "link": cover.link,
    }


def _short_chapter(chapter: Chapter) -> dict[str, Any]:
    chart = chapter.first_chart
    return _answer(chapter) | {
        "exhibit": _exhibit(chart, _main_size(chapter)) if chart else None,
        "notes": list(chapter.notes),
        "taken": [(row.label, row.value) for row in chapter.taken_assumptions],
    }


def _full_chapter(chapter: Chapter) -> dict[str, Any]:
    first, sections = None, []
    for section in chapter.printed.sections:
        exhibits = []
        for panel, exhibit in zip(section.panels, chapter.exhibits(section), strict=True):
            if first is None:
                first = _exhibit(exhibit, _main_size(chapter))
            else:
                exhibits.append(
                    _exhibit(exhibit, HALF if panel.size in ("half", "small") else WIDE)
                )
        sections.append(
            {
                "title": section.title,
                "lead": section.lead,
                "warnings": list(section.warnings),
                "figures": list(map(vars, section.key_figures)),
                "exhibits": exhibits,
            }
        )
    return _answer(chapter) | {
        "exhibit": first,
        "sections": sections,
        "assumptions": _exhibit(chapter.assumptions_table),
        "results": chapter.spelled_results,
        "method": chapter.study.method,
    }


def _answer(chapter: Chapter) -> dict[str, Any]:
    """What both documents print of a chapter."""
    study, report = chapter.study, chapter.printed
    return {
        "question": study.question,
        "headline": report.headline,
        "figures": list(map(vars, report.key_figures)),
        "warnings": list(report.warnings),
        "limits": list(study.leaves_out),
        "citation": study.citation,
        "link": chapter.link,
        "link_note": chapter.link_note,
    }


def _main_size(chapter: Chapter) -> Size:
    """The size of the chart on a chapter's first page, where warnings may need the room."""
    return TALL if sum(map(len, chapter.printed.warnings)) < MOST_WARNING_OVER_TALL else WIDE


def _exhibit(exhibit: Exhibit, size: Size = WIDE) -> dict[str, Any]:
    common = {"title": exhibit.title, "note": exhibit.note, "half": size == HALF}
    if isinstance(exhibit, Table):
        exhibit = translated(exhibit)  # before its columns are measured
        return common | {
            "header": list(exhibit.header),
            "rows": [list(row) for row in exhibit.rows],
            "stressed": list(exhibit.stressed),
            "shares": column_shares(exhibit),
            "figures": figure_columns(exhibit),
        }
    return common | {"svg": as_svg(exhibit, size)}
