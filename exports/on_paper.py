"""Reports and exhibits without what makes sense only on a screen."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar, cast

from exports.texts import with_each_text
from studies.inputs.characters import printable
from studies.outputs.charts import Axis, Bars, Chart, Exhibit, Mark, Points, Surface, Table
from studies.outputs.report import KeyFigure, Report, Section

E = TypeVar("E", bound=Exhibit)

SUBSCRIPTED_SYMBOL = re.compile(r" \([RTαγξδ]_\w+\)")  # after a label, which does without it


def text_on_paper(text: str) -> str:
    """The text without subscripts, which neither a native chart nor a cell can set."""
    return SUBSCRIPTED_SYMBOL.sub("", text.replace("(R_eff)", "(R)")).strip()


def report_on_paper(report: Report) -> Report:
    """The report's own texts reworded, without the sections that hold only buttons."""
    return replace(
        report,
        key_figures=_figures(report.key_figures),
        warnings=_texts(report.warnings),
        sections=[_section(one) for one in report.sections if one.panels or not one.actions],
    )


def exhibit_on_paper(exhibit: E) -> E:
    note = exhibit.note if exhibit.note_on_paper is None else exhibit.note_on_paper
    printed: Exhibit = replace(
        exhibit, title=text_on_paper(exhibit.title), note=text_on_paper(note)
    )
    match printed:
        case Table():
            rows = [_texts(row) for row in printed.rows]
            printed = replace(printed, header=_texts(printed.header), rows=rows)
        case Surface():
            printed = replace(printed, x=_axis(printed.x), y=_axis(printed.y), z=_axis(printed.z))
        case Chart():
            marks = [_mark(mark) for mark in printed.marks if not _is_screen_only(mark)]
            printed = replace(printed, x=_axis(printed.x), y=_axis(printed.y), marks=marks)
    return cast(E, with_each_text(printed, printable))


def _texts(texts: Sequence[str]) -> list[str]:
    return [text_on_paper(text) for text in texts]


def _figures(figures: Sequence[KeyFigure]) -> list[KeyFigure]:
    return [replace(f, label=text_on_paper(f.label), note=text_on_paper(f.note)) for f in figures]


def _section(section: Section) -> Section:
    return replace(
        section,
        lead=text_on_paper(section.lead),
        key_figures=_figures(section.key_figures),
        warnings=_texts(section.warnings),
    )


def _axis(axis: Axis) -> Axis:
    return replace(axis, title=text_on_paper(axis.title))


def _is_screen_only(mark: Mark) -> bool:
    return isinstance(mark, Points) and mark.screen_only


def _mark(mark: Mark) -> Mark:
    return replace(mark, names=_texts(mark.names)) if isinstance(mark, Bars) else mark
