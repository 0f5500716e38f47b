"""The text of a file, whatever its encoding."""

import codecs
import json
import re

from charset_normalizer import from_bytes

from intake.choices import Choices
from intake.errors import IntakeError
from language import _, sentences

BYTE_ORDER_MARKS = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE, codecs.BOM_UTF32_BE)
EUROPEAN_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1257", "mac_roman", "cp850"]
# What a wrong code page puts inside words: symbols, two alphabets, or nothing but accents.
GARBLED = re.compile(
    r"\ufffd|[a-z][¡-¿†‡‰ˆ˜™‚„ƒŸŠŽ][a-z]|[a-zA-Z][α-ωа-я]|[α-ωа-я][a-zA-Z]|[À-ž]{5}"
)
# The two bytes of each page's everyday characters. Korean's lie within GBK's, so it comes first.
EAST_ASIAN_PAGES = {
    "cp949": re.compile(rb"[\xb0-\xc8][\xa1-\xfe]"),
    "gbk": re.compile(rb"[\xb0-\xd7][\xa1-\xfe]"),
    "cp950": re.compile(rb"[\xa4-\xc6].", re.DOTALL),
    "cp932": re.compile(rb"[\x82\x83\x88-\x98].", re.DOTALL),
}
WIDE = "[\u3000-\uffff]"
WIDE_WORD = re.compile(rf"(?<![a-zA-Z])(?<!{WIDE}){WIDE}{{2,}}+(?![a-zA-Z])")
SAMPLED_BYTES = 2_000_000
FEWEST_WIDE, LEAST_EVERYDAY = 4, 0.75


def decode(content: bytes, choices: Choices) -> str:
    """The file's text. Unless it is UTF-8, 16 or 32, a code page is guessed and noted."""
    encoding = json.detect_encoding(content) if content.startswith(BYTE_ORDER_MARKS) else None
    start = content[:400]
    if encoding is None and start.count(0) > len(start) / 4:
        encoding = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        return content.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding:
            raise IntakeError(_("This is not a table, or it is damaged.")) from None
    page = _code_page(content)
    found = _("The text is not clean UTF-8, and was read as {encoding}.", encoding=page)
    choices.note(sentences(found, _("If names look wrong, save the file as UTF-8.")))
    return content.removeprefix(codecs.BOM_UTF8).decode(page, errors="replace")


def _code_page(content: bytes) -> str:
    cells = dict.fromkeys(re.split(rb'[,;\t\r\n"]', content[:SAMPLED_BYTES]))
    sample = b" ".join([cell for cell in cells if not cell.isascii()][:500])
    as_utf8 = sample.decode(errors="replace")
    if 2 * as_utf8.count("\ufffd") <= sum(not letter.isascii() for letter in as_utf8) > 0:
        return "utf-8"  # with a stray byte
    return _east_asian_page(sample) or _european_page(sample)


def _european_page(sample: bytes) -> str:
    """The European code page that reads the sample best.

    A few accents fit many code pages, so the commonest wins unless it reads clearly worse.
    """
    pages = [page for page in EUROPEAN_PAGES if not GARBLED.search(sample.decode(page, "replace"))]
    windows = [page for page in pages if page.startswith("cp125")]
    matches = from_bytes(sample, cp_isolation=windows or pages or EUROPEAN_PAGES, threshold=1.0)
    mess = {name: match.chaos for match in matches for name in match.could_be_from_charset}
    fitting = (name for name in EUROPEAN_PAGES if name in mess)
    return next((name for name in fitting if mess[name] <= min(mess.values()) + 0.1), "cp1252")


def _east_asian_page(sample: bytes) -> str | None:
    if any(_reads_as_words(sample, page) for page in ("cp1251", "cp1253")):
        return None  # Cyrillic and Greek letters can pair up into Chinese characters
    shares = {page: _everyday_share(sample, page) for page in EAST_ASIAN_PAGES}
    best = max(shares, key=shares.__getitem__)
    return best if shares[best] >= LEAST_EVERYDAY else None


def _reads_as_words(sample: bytes, page: str) -> bool:
    words = re.findall(r"[^\x00-\x7f]+", sample.decode(page, "replace"))
    return all(w.isalpha() and (w.istitle() or w.isupper() or w.islower()) for w in words)


def _everyday_share(sample: bytes, page: str) -> float:
    """The share of the sample's wide characters that are everyday ones in this code page.

    Only those in words count, since accents also decode as wide characters, but alone or amid Latin
    letters.
    """
    text = sample.decode(page, "replace")
    letters = (letter.encode(page, "replace") for letter in "".join(WIDE_WORD.findall(text)))
    everyday = sum(bool(EAST_ASIAN_PAGES[page].fullmatch(letter)) for letter in letters)
    return everyday / max(len(re.findall(WIDE, text)), FEWEST_WIDE)
