"""Takes the one table out of a ZIP or gzip file."""

import gzip
import io
import re
import zipfile
import zlib
from typing import IO

from intake.errors import IntakeError, TooLargeError, some
from intake.limits import LARGEST_FILE_BYTES, MOST_ARCHIVED_FILES, check
from language import _

ZIP, GZIP = b"PK\x03\x04", b"\x1f\x8b"
ZIP_ENTRY = b"PK\x01\x02"
WORKBOOK_PARTS = {"xl/workbook.xml", "content.xml"}  # XLSX and ODS are ZIP files too
NO_TABLE = re.compile(
    r"(^|/)(\.|__MACOSX/|read_?me|licen[cs]e|meta_?data)|/$|\.(pdf|md|html?|docx?|png|jpe?g|xml)$",
    re.IGNORECASE,
)


def unpacked(content: bytes) -> bytes:
    """The file inside an archive. Any other file, a workbook included, comes back as it is."""
    try:
        if content.startswith(GZIP):
            return _within_limit(gzip.open(io.BytesIO(content)))  # type: ignore[arg-type]
        if content.startswith(ZIP):
            if content.count(ZIP_ENTRY) > MOST_ARCHIVED_FILES:  # merely listing them takes memory
                most = MOST_ARCHIVED_FILES
                raise TooLargeError(_("The archive holds over {most} files.", most=most))
            with zipfile.ZipFile(io.BytesIO(content)) as archive:
                if not WORKBOOK_PARTS & set(archive.namelist()):
                    return _within_limit(archive.open(_only_table(archive)))
    except (zipfile.BadZipFile, zlib.error, OSError, EOFError, ValueError, RuntimeError):
        raise IntakeError(_("The archive is damaged, or needs a password.")) from None
    return content


def _only_table(archive: zipfile.ZipFile) -> zipfile.ZipInfo:
    tables = [part for part in archive.infolist() if not NO_TABLE.search(part.filename)]
    if not tables:
        raise IntakeError(_("The archive holds no table. Upload one table."))
    if tables[1:]:
        names = some([table.filename for table in tables])
        raise IntakeError(_("The archive holds several files: {names}. Upload one.", names=names))
    # The other methods unpack without bound in a single step.
    if tables[0].compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise IntakeError(_("The archive is packed in an unusual way. Unpack it first."))
    return tables[0]


def _within_limit(stream: IO[bytes]) -> bytes:
    """Reads the stream, but stops at the size limit, whatever size the archive claims."""
    with stream:
        content = stream.read(LARGEST_FILE_BYTES + 1)
    problem = _("The archive unpacks to more than {size} MB.", size=LARGEST_FILE_BYTES / 1e6)
    check(len(content), LARGEST_FILE_BYTES, problem)
    return content
