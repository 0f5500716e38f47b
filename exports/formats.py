"""The formats in which a briefing or an exhibit can be saved, and the files that result."""

import io
import re
import unicodedata
from importlib import import_module
from typing import Any, NamedTuple
from urllib.parse import quote

from flask import Response, send_file

from exports import tables
from exports.briefing import Briefing
from exports.on_paper import exhibit_on_paper
from studies.inputs.characters import DIRECTION_MARKS
from studies.outputs.charts import Exhibit, Table
from studies.overview import OVERVIEW
from studies.questions import protocol
from studies.study import Study

OFFICE = "application/vnd.openxmlformats-officedocument"
# For each format: the module whose write(briefing) makes it, and its media type.
FORMATS = {
    "pdf": ("exports.pdf", "application/pdf"),
    "pptx": ("exports.slides", f"{OFFICE}.presentationml.presentation"),
    "xlsx": ("exports.workbook", f"{OFFICE}.spreadsheetml.sheet"),
    "csv": ("exports.tables", "text/csv"),
}
# The short documents of one page alone: the format of each, and that module's function for it.
BRIEFS = {"brief": ("pdf", "write_brief"), "brief-slide": ("pptx", "write_brief")}
SHEETS = {
    "protocol": ("pdf", "write_protocol"),
    "order": ("pdf", "write_order"),
    "order-workbook": ("xlsx", "write_order"),
}
LONGEST_STEM_BYTES = 200  # file systems take 255, and a browser may add a number
REFUSED = re.compile(r'[\\/:*?"<>|]+')


class File(NamedTuple):
    """A finished file, ready to be saved or sent as a download."""

    name: str
    media_type: str
    content: bytes

    def response(self) -> Response:
        response = send_file(io.BytesIO(self.content), self.media_type)
        response.headers.set("Content-Disposition", "attachment", **_header_names(self.name))
        return response


def formats_of(study: Study[Any]) -> list[str]:
    return [*FORMATS, *{OVERVIEW.name: BRIEFS, protocol.STUDY.name: SHEETS}.get(study.name, ())]


def briefing_file(briefing: Briefing, kind: str) -> File:
    """The briefing as a file of this `kind`, which is a key of FORMATS, BRIEFS or SHEETS."""
    ending, function = (BRIEFS | SHEETS).get(kind, (kind, "write"))
    module, media_type = FORMATS[ending]
    subject = "overview" if briefing.cover else briefing.chapters[-1].study.name
    if kind in SHEETS:
        subject = f"{kind.removesuffix('-workbook')}-sheet"
    stem = briefing.heading if briefing.title.strip() else f"swabwise-{subject}"
    content = getattr(import_module(module), function)(briefing)
    return File(f"{_safe_stem(stem)}.{ending}", media_type, content)


def exhibit_file(exhibit: Exhibit, stem: str, kind: str) -> File:
    """One exhibit's numbers as CSV, or its picture as PNG. A table always gives CSV."""
    name = _safe_stem(stem)
    if kind == "csv" or isinstance(exhibit, Table):
        return File(f"{name}.csv", "text/csv", tables.exhibit_csv(exhibit))
    from exports.drawing import as_png

    return File(f"{name}.png", "image/png", as_png(exhibit_on_paper(exhibit), titled=True))


def _safe_stem(stem: str) -> str:
    """The stem of a file name, without what file systems refuse."""
    safe = REFUSED.sub("_", DIRECTION_MARKS.sub("", stem))
    return safe.encode()[:LONGEST_STEM_BYTES].decode(errors="ignore").strip(". ") or "swabwise"


def _header_names(name: str) -> dict[str, str]:
    """For Content-Disposition: the name, and one in ASCII for clients that read no other."""
    if name.isascii():
        return {"filename": name}
    stem, _, ending = name.rpartition(".")
    plain = _safe_stem(unicodedata.normalize("NFKD", stem).encode("ascii", "ignore").decode())
    return {"filename": f"{plain}.{ending}", "filename*": f"UTF-8''{quote(name, safe='')}"}
