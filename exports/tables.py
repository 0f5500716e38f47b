"""Writes a briefing, or one exhibit's numbers, as CSV."""

import codecs
import csv
import io
from collections.abc import Iterable, Sequence
from typing import Any

from exports.briefing import Briefing
from models.stopping import stop_if_asked
from studies.outputs.chart_data import data_of
from studies.outputs.charts import Exhibit


def write(briefing: Briefing) -> bytes:
    """The briefing as CSV, one value a line, so that inputs, summary and tables fit one file."""
    rows: list[Sequence[Any]] = [("study", "table", "row", "name", "value")]
    for chapter in briefing.chapters:
        study, result = chapter.study, chapter.report.as_json({})
        about = {"headline": result["headline"], "source": study.citation, "link": chapter.link}
        inputs = {assumption.label: assumption.value for assumption in chapter.assumptions}
        single = {"about": [about], "inputs": [inputs], "summary": [result["summary"]]}
        for table, records in (single | result["tables"]).items():
            for number, record in enumerate(records, start=1):
                stop_if_asked()
                rows += [(study.name, table, number, *cell) for cell in record.items()]
    return _csv(rows)


def exhibit_csv(exhibit: Exhibit) -> bytes:
    header, rows = data_of(exhibit)
    content = _csv([header, *rows])
    unmarked = content.removeprefix(codecs.BOM_UTF8)  # which a program would take for a letter
    return unmarked if unmarked.isascii() else content


def _csv(rows: Iterable[Sequence[Any]]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows([_escape_formula(cell) for cell in row] for row in rows)
    return text.getvalue().encode("utf-8-sig")  # without the mark, Excel garbles Greek letters


def _escape_formula(cell: Any) -> Any:
    """Puts an apostrophe before text that a spreadsheet would run as a formula."""
    return f"'{cell}" if isinstance(cell, str) and cell.lstrip().startswith(tuple("=+-@")) else cell
