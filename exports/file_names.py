"""The name of a download, made from a user's title."""

import re
import unicodedata
from urllib.parse import quote

LONGEST_STEM_BYTES = 200  # file systems take 255, and a browser may add a number
REFUSED = re.compile(r'[\\/:*?"<>|]+')
DIRECTION_MARKS = re.compile("[\u202a-\u202e\u2066-\u2069]")  # they would turn the ending round


def safe_stem(stem: str) -> str:
    """The stem of a file name, without what file systems refuse."""
    safe = REFUSED.sub("_", DIRECTION_MARKS.sub("", stem))
    return safe.encode()[:LONGEST_STEM_BYTES].decode(errors="ignore").strip(". ") or "swabwise"


def header_names(name: str) -> dict[str, str]:
    """For Content-Disposition: the name, and one in ASCII for clients that read no other."""
    if name.isascii():
        return {"filename": name}
    stem, _, ending = name.rpartition(".")
    plain = safe_stem(unicodedata.normalize("NFKD", stem).encode("ascii", "ignore").decode())
    return {"filename": f"{plain}.{ending}", "filename*": f"UTF-8''{quote(name, safe='')}"}
