"""An Excel workbook: the summary, the inputs, every table and every chart's series.

The sheets of uploads and tables are for programs, and the same in every language.
"""

import io
import re
from collections.abc import Callable, Mapping, Sequence
from datetime import date
from typing import Any

from xlsxwriter import Workbook

from exports import sheets
from exports.briefing import ASSUMPTION_COLUMNS, Briefing, Chapter, SummaryRow
from exports.on_paper import exhibit_on_paper
from language import _, present_language, sentences, translated
from models.stopping import stop_if_asked
from studies.outputs.chart_data import Grid, data_of
from studies.outputs.palette import COLOURS
from studies.outputs.panels import view_of
from studies.outputs.results import in_words
from studies.questions.protocol import order

LONGEST_SHEET_NAME = 31
ISO_DATE = re.compile(r"(19|20|21)\d\d-\d\d-\d\d")
OPTIONS = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}


def write(briefing: Briefing) -> bytes:
    return _workbook(briefing, _write_chapters)


def write_order(briefing: Briefing) -> bytes:
    return _workbook(briefing, _write_order)


def _workbook(briefing: Briefing, fill: Callable[["_Book", Briefing], None]) -> bytes:
    content = io.BytesIO()
    with Workbook(content, OPTIONS) as workbook:
        workbook.set_properties({"title": briefing.heading})
        workbook.set_custom_property("language", str(present_language().locale).replace("_", "-"))
        fill(_Book(workbook), briefing)
    return content.getvalue()


def _write_order(book: "_Book", briefing: Briefing) -> None:
    sheet, setting = sheets.order_sheet(briefing), sheets.setting_of(briefing)
    items = order.items_of(setting)
    cost = _("{label} ({unit})", label=_("Cost"), unit=setting.society["currency"])
    header = (*sheet.table.header[:3], _("Pack size"), _("Packs"), cost)
    rows: list[Sequence[Any]] = [
        (order.LABELS[name], round(item.expected, 1), *item[1:]) for name, item in items.items()
    ]
    rows.append((order.TOTAL, None, None, None, None, order.cost_of(items)))
    title = _("{place}. {title}", place=sheet.place, title=sheet.table.title)
    book.sheet(sheet.title, title, Grid(header, rows), (40, 14, 14, 14, 14, 18))
    texts = (sheet.plan, *sheet.warnings, sheet.table.note, sheet.basis, *briefing.paragraphs)
    about = [(text,) for text in (*texts, sheet.link, briefing.imprint)]
    book.sheet(_("Notes"), sheet.place, Grid((), about), (110,))


def _write_chapters(book: "_Book", briefing: Briefing) -> None:
    if len(briefing.chapters) > 1 and not briefing.cover:
        _write_contents(book, briefing)
    for number, chapter in enumerate(briefing.chapters, start=1):
        prefix = str(number) if len(briefing.chapters) > 1 else ""
        _write_chapter(book, briefing, chapter, prefix)


def _write_contents(book: "_Book", briefing: Briefing) -> None:
    notes = [(_("Note"), paragraph) for paragraph in briefing.paragraphs]
    contents = [
        (sentences(str(number), chapter.study.question), chapter.printed.headline)
        for number, chapter in enumerate(briefing.chapters, start=1)
    ]
    book.sheet(_("Contents"), briefing.heading, Grid((), [*notes, *contents]), widths=(56, 90))


def _write_chapter(book: "_Book", briefing: Briefing, chapter: Chapter, prefix: str) -> None:
    study, report = chapter.study, chapter.printed
    result = report.as_json({})
    about = [
        (_("Briefing"), briefing.heading),
        *((_("Note"), paragraph) for paragraph in briefing.paragraphs),
        (_("Answer"), report.headline),
        *((figure.label, figure.value, figure.note) for figure in report.key_figures),
        *((_("Warning"), warning) for warning in result["warnings"]),
        (),
        *((_with_unit(one), one.value, one.key) for one in chapter.results),
        (),
        *((_("The model leaves out"), limit) for limit in chapter.study.leaves_out),
        (_("Source"), study.citation),
        (_("Link"), chapter.link, chapter.link_note),
        (_("Made"), briefing.imprint),
    ]
    book.sheet(sentences(prefix, _("Summary")), study.question, Grid((), about), (56, 90, 36))

    values = chapter.parameters.model_dump(mode="json")
    scalars = {name: value for name, value in values.items() if not isinstance(value, list)}
    inputs = [
        (row.label, row.value, row.default, row.source, row.name, scalars.get(row.name))
        for row in chapter.printed_assumptions
    ]
    header = (*ASSUMPTION_COLUMNS, _("Name in links"), _("Value in links"))
    widths = (44, 24, 18, 28, 28, 16)
    book.sheet(sentences(prefix, _("Inputs")), _("Inputs"), Grid(header, inputs), widths)

    uploads = {name: rows for name, rows in values.items() if isinstance(rows, list) and rows}
    for name, records in (uploads | result["tables"]).items():
        if records and isinstance(records[0], Mapping):
            columns = list(dict.fromkeys(column for record in records for column in record))
            grid = Grid(columns, [list(map(record.get, columns)) for record in records])
            book.sheet(sentences(prefix, name), in_words(name), grid)
    for panel in (panel for section in report.sections for panel in section.panels):
        exhibits = panel.exhibits if isinstance(panel.exhibits, Mapping) else {"": panel.exhibits}
        for label, exhibit in exhibits.items():
            printed = exhibit_on_paper(exhibit)
            name = sentences(prefix, _("Chart"), panel.key, view_of(label).label)
            book.sheet(name, printed.title, data_of(printed))


def _with_unit(row: SummaryRow) -> str:
    return _("{label} ({unit})", label=row.label, unit=row.unit) if row.unit else row.label


class _Book:
    """A workbook being written, with its cell formats and the sheet names in use."""

    def __init__(self, workbook: Workbook) -> None:
        self.workbook = workbook
        self.names: set[str] = set()
        self.title = workbook.add_format({"bold": True, "font_size": 14, "color": COLOURS["main"]})
        self.header = workbook.add_format({"bold": True, "bottom": 1, "text_wrap": True})
        self.text = workbook.add_format({"text_wrap": True, "valign": "top", "align": "left"})
        self.date = workbook.add_format({"num_format": "yyyy-mm-dd", "align": "left"})

    def sheet(self, name: str, title: str, grid: Grid, widths: Sequence[int] = ()) -> None:
        """Adds a sheet: of wrapped text if `widths` are given, and otherwise of numbers."""
        name, title, grid = translated((name, title, grid))
        sheet = self.workbook.add_worksheet(self._unused_name(name))
        for column, width in enumerate(widths or [20] * len(grid.header)):
            sheet.set_column(column, column, width)
        sheet.write_string(0, 0, title, self.title)
        for column, heading in enumerate(grid.header):
            sheet.write_string(1, column, heading, self.header)
        sheet.freeze_panes(2, 0)
        if widths:  # a sheet of text, which is also printed
            sheet.set_landscape()
            sheet.fit_to_pages(1, 0)
        for row, cells in enumerate(grid.rows, start=2):
            stop_if_asked()
            for column, cell in enumerate(cells):
                if isinstance(cell, str) and not widths and (day := _as_date(cell)):
                    sheet.write_datetime(row, column, day, self.date)
                elif isinstance(cell, str):  # never write(): it takes "{=…}" for a formula
                    sheet.write_string(row, column, cell, self.text if widths else None)
                elif cell is not None:
                    sheet.write(row, column, cell, self.text if widths else None)

    def _unused_name(self, wanted: str) -> str:
        """A sheet name close to the wanted one that Excel allows and no other sheet has."""
        stem = re.sub(r"[\[\]:*?/\\']", "", wanted).strip()
        name, number = stem[:LONGEST_SHEET_NAME], 1
        while name.lower() in self.names:
            number += 1
            name = f"{stem[: LONGEST_SHEET_NAME - 3]} {number}"
        self.names.add(name.lower())
        return name


def _as_date(text: str) -> date | None:
    try:
        return date.fromisoformat(text) if ISO_DATE.fullmatch(text) else None
    except ValueError:
        return None
