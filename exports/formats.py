"""The formats in which a briefing or an exhibit can be saved, and the files that result."""

import io
from importlib import import_module
from typing import NamedTuple

from flask import Response, send_file

from exports import tables
from exports.briefing import Briefing
from exports.file_names import header_names, safe_stem
from exports.on_paper import exhibit_on_paper
from studies.outputs.charts import Exhibit, Table

OFFICE = "application/vnd.openxmlformats-officedocument"
# For each format: the module whose write(briefing) makes it, and its media type.
FORMATS = {
    "pdf": ("exports.pdf", "application/pdf"),
    "pptx": ("exports.slides", f"{OFFICE}.presentationml.presentation"),
    "xlsx": ("exports.workbook", f"{OFFICE}.spreadsheetml.sheet"),
    "csv": ("exports.tables", "text/csv"),
}


class File(NamedTuple):
    """A finished file, ready to be saved or sent as a download."""

    name: str
    media_type: str
    content: bytes

    def response(self) -> Response:
        response = send_file(io.BytesIO(self.content), self.media_type)
        response.headers.set("Content-Disposition", "attachment", **header_names(self.name))
        return response


def briefing_file(briefing: Briefing, kind: str) -> File:
    """The briefing as a file of this `kind`, which is a key of FORMATS."""
    module, media_type = FORMATS[kind]
    subject = "overview" if briefing.cover else briefing.chapters[-1].study.name
    stem = briefing.heading if briefing.title.strip() else f"swabwise-{subject}"
    return File(f"{safe_stem(stem)}.{kind}", media_type, import_module(module).write(briefing))


def exhibit_file(exhibit: Exhibit, stem: str, kind: str) -> File:
    """One exhibit's numbers as CSV, or its picture as PNG. A table always gives CSV."""
    name = safe_stem(stem)
    if kind == "csv" or isinstance(exhibit, Table):
        return File(f"{name}.csv", "text/csv", tables.exhibit_csv(exhibit))
    from exports.drawing import as_png

    return File(f"{name}.png", "image/png", as_png(exhibit_on_paper(exhibit), titled=True))
