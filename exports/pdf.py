"""A briefing as PDF, set by Typst. Users' text reaches the template as data, never as markup."""

import json
from pathlib import Path
from typing import Any

import typst

from exports import fonts
from exports.briefing import Briefing, Chapter
from exports.drawing import HALF, TALL, WIDE, as_svg
from exports.on_paper import exhibit_on_paper
from exports.sheets import Sheet, order_sheet, protocol_sheet
from exports.table_layout import column_shares, figure_columns
from exports.texts import all_text, with_each_text
from language import _, present_language, translated
from studies.inputs.characters import printable
from studies.outputs.charts import Exhibit, Table
from studies.overview.brief import Brief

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
    "brief": _("Brief"),
    "decision": _("The decision asked for"),
    "in_full": _("The advice in full"),
    "annex": _("Annex: one question, by its own model"),
    "assumptions": _("Assumptions"),
    "open_overview": _("Open this overview:"),
    "taken": _("Set by the situation"),
}


def write(briefing: Briefing) -> bytes:
    if not (cover := briefing.cover):
        return _typeset("briefing", briefing, chapters=list(map(_full_chapter, briefing.chapters)))
    sections = [
        {"title": title, "lead": lead, "warnings": warnings, "tables": list(map(_exhibit, tables))}
        for title, lead, warnings, tables in cover.sections
    ]
    backing = _fields(cover, "caveats", "leaves_out", "link")
    backing |= {"sections": sections, "assumptions": _exhibit(cover.assumptions_table)}
    chapters = list(map(_short_chapter, briefing.chapters))
    return _typeset(
        "overview", briefing, brief=_brief(cover.brief), cover=backing, chapters=chapters
    )


def write_brief(briefing: Briefing) -> bytes:
    assert briefing.cover
    return _typeset("overview", briefing, brief=_brief(briefing.cover.brief))


def write_protocol(briefing: Briefing) -> bytes:
    return _typeset("sheet", briefing, sheet=_sheet(protocol_sheet(briefing)), is_protocol=True)


def write_order(briefing: Briefing) -> bytes:
    return _typeset("sheet", briefing, sheet=_sheet(order_sheet(briefing)), is_protocol=False)


def _sheet(sheet: Sheet) -> dict[str, Any]:
    return sheet._asdict() | {"table": _exhibit(sheet.table)}


def _typeset(template: str, briefing: Briefing, **content: Any) -> bytes:
    locale = present_language().locale
    document: dict[str, Any] = content | {
        "language": locale.language,
        "region": locale.territory,
        "words": WORDS,
        "title": briefing.heading,
        "notes": briefing.paragraphs,
        "imprint": briefing.imprint,
    }
    document = with_each_text(translated(document), printable)
    fallbacks, missing = fonts.fallbacks_for(all_text(document))
    document["fonts"] = [fonts.OWN_FAMILY, *fallbacks]
    document["font_warning"] = fonts.warning_about(missing)
    source = Path(__file__).with_name(f"{template}.typ")
    inputs = {"briefing": json.dumps(document, default=vars)}
    return bytes(typst.compile(str(source), font_paths=fonts.installed(), sys_inputs=inputs))


def _brief(brief: Brief) -> dict[str, Any]:
    exhibits = [_exhibit(exhibit_on_paper(one)) for one in (brief.chart, brief.options) if one]
    return _fields(brief, "title", "opening", "decision", "closing", "basis") | {
        "exhibits": exhibits
    }


def _short_chapter(chapter: Chapter) -> dict[str, Any]:
    chart = chapter.first_chart
    return _answer(chapter) | {
        "exhibit": _exhibit(chart, _main_size(chapter)) if chart else None,
        "notes": chapter.notes,
        "taken": chapter.taken_assumptions,
    }


def _full_chapter(chapter: Chapter) -> dict[str, Any]:
    first, sections = None, []
    for section in chapter.printed.sections:
        exhibits = []
        for panel, exhibit in zip(section.panels, chapter.exhibits(section), strict=True):
            if first is None:
                first = _exhibit(exhibit, _main_size(chapter))
            else:
                size = HALF if panel.size in ("half", "small") else WIDE
                exhibits.append(_exhibit(exhibit, size))
        opening = _fields(section, "title", "lead", "key_figures", "warnings")
        sections.append(opening | {"exhibits": exhibits})
    return _answer(chapter) | {
        "exhibit": first,
        "sections": sections,
        "assumptions": _exhibit(chapter.assumptions_table),
        "results": chapter.spelled_results,
        "method": chapter.study.method,
    }


def _answer(chapter: Chapter) -> dict[str, Any]:
    """What both documents print of a chapter."""
    return (
        _fields(chapter.study, "question", "leaves_out", "citation")
        | _fields(chapter.printed, "headline", "key_figures", "warnings")
        | _fields(chapter, "link", "link_note")
    )


def _fields(source: object, *names: str) -> dict[str, Any]:
    return {name: getattr(source, name) for name in names}


def _main_size(chapter: Chapter) -> Size:
    """The size of the chart on a chapter's first page, where warnings may need the room."""
    return TALL if sum(map(len, chapter.printed.warnings)) < MOST_WARNING_OVER_TALL else WIDE


def _exhibit(exhibit: Exhibit, size: Size = WIDE) -> dict[str, Any]:
    common = _fields(exhibit, "title", "note") | {"half": size == HALF}
    if not isinstance(exhibit, Table):
        return common | {"svg": as_svg(exhibit, size)}
    table = translated(exhibit)  # before its columns are measured
    columns = {"shares": column_shares(table), "figures": figure_columns(table)}
    return common | columns | _fields(table, "header", "rows") | {"stressed": list(table.stressed)}
