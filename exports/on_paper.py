"""Reports and exhibits in the reader's language, without what makes sense only on a screen."""

import re
from dataclasses import replace
from typing import Any, TypeVar, cast

from exports.texts import with_each_text
from language import translated
from studies.inputs.characters import printable
from studies.outputs.charts import Chart, Exhibit, Points
from studies.outputs.report import Report

SomeExhibit = TypeVar("SomeExhibit", bound=Exhibit)

SUBSCRIPTED_SYMBOL = re.compile(r" \([RTαγξδ]_\w+\)")  # after a label, which does without it


def text_on_paper(text: str) -> str:
    """The text translated, without subscripts, which neither a native chart nor a cell can set."""
    text = printable(translated(text)).replace("(R_eff)", "(R)")
    return SUBSCRIPTED_SYMBOL.sub("", text).strip()


def report_on_paper(report: Report) -> Report:
    """The report's own texts reworded, without the sections that hold only buttons."""
    sections = [
        replace(section, **_reworded(section, "title", "lead", "key_figures", "warnings"))
        for section in report.sections
        if section.panels or not section.actions
    ]
    opening = _reworded(report, "headline", "key_figures", "warnings")
    return replace(report, sections=sections, **opening)


def exhibit_on_paper(exhibit: SomeExhibit) -> SomeExhibit:
    note = exhibit.note if exhibit.note_on_paper is None else exhibit.note_on_paper
    printed: Any = replace(exhibit, note=note)
    if isinstance(exhibit, Chart):
        marks = [m for m in exhibit.marks if not (isinstance(m, Points) and m.screen_only)]
        printed = replace(printed, marks=marks)
    return cast(SomeExhibit, with_each_text(printed, text_on_paper))


def _reworded(part: Any, *fields: str) -> dict[str, Any]:
    return {field: with_each_text(getattr(part, field), text_on_paper) for field in fields}
