"""Numbers as files spell them: 1,234.5 and 1.234,5 and 1 234 and 1'234."""

import math
import re
from collections.abc import Iterable

PLAIN_PUNCTUATION = str.maketrans(
    {"−": "-", "–": "-"} | dict.fromkeys("'’ \u00a0\u202f\u2009", "'")
)
MISSING = re.compile(
    r"|[-–—.…:?*x/]{1,3}|#?n[./]? ?[adv]\.?|nan|null|none|k\. ?a\.|missing|unknown|[<≤] ?[\w.,]+",
    re.IGNORECASE,
)
DAMAGE = "\ufffd"  # stands where a byte of the file could not be read
# What a failed formula leaves, in any language: #DIV/0!, #WERT!, #NAME?, Err:502.
FAILED = re.compile(
    rf"#[¡¿]?[\w/]+[!?]|#{{3,}}|err:\d+|-?inf(inity)?|[\d.,]*{DAMAGE}.*", re.IGNORECASE
)
# In place of a count: too small to publish, or a program's stand-in for a gap.
WITHHELD = re.compile(
    r"\d ?(-|–|to) ?\d\d?|suppressed|withheld|redacted|\[?c\]?|-9{3,}([.,]0+)?", re.IGNORECASE
)
# "n.d." is left out, because in French and Italian it means "not available".
BELOW_LIMIT = re.compile(
    r"(?-i:ND)|[<≤] ?[\w.,+-]+|b?(lo[dq]|[dq]l)|(no[nt]?|un)[ -]?detect\w*|below .*|neg(ative?)?",
    re.IGNORECASE,
)
SPELLINGS = {
    point: re.compile(
        rf"[+-]?[1-9]\d{{0,2}}(['{group}]\d{{3}})+([{point}]\d*)?"  # in groups: no exponent
        rf"|[+-]?(\d+|(?=[{point}]\d))([{point}]\d*)?([eE][+-]?\d{{1,3}})?",
        re.ASCII,
    )
    for point, group in (".,", ",.")
}
LARGEST = 1e20


def is_missing(text: str) -> bool:
    """Whether the text stands for no value, as a blank, "n/a" or a withheld "<5" does."""
    return bool(MISSING.fullmatch(text))


def gives_no_number(text: str) -> bool:
    """Whether the text may stand in a column of numbers in place of one."""
    return is_missing(text) or bool(FAILED.fullmatch(text) or BELOW_LIMIT.fullmatch(text))


def unambiguous_decimal(number: str) -> str:
    """Adds a zero to a number with three decimals, so that 1.234 cannot be read as 1,234."""
    return number + "0" if number[-4:-3] == "." and number[-3:].isdigit() else number


def read_number(text: str, point: str) -> float:
    """The number that the text spells with `point` as its decimal mark, or else NaN."""
    if text.isascii() and text.isdigit() and len(text) < 20:
        return float(text)
    text = text.rstrip("*%† ").translate(PLAIN_PUNCTUATION)
    if text.startswith("(") and text.endswith(")"):
        text = "-" + text[1:-1]
    if not SPELLINGS[point].fullmatch(text):
        return math.nan
    group = "," if point == "." else "."
    number = float(text.replace("'", "").replace(group, "").replace(",", "."))
    return number if abs(number) <= LARGEST else math.nan


def is_number(text: str) -> bool:
    return any(not math.isnan(read_number(text, point)) for point in ".,")


def decimal_marks(texts: Iterable[str]) -> tuple[str | None, str | None]:
    """The mark that most texts prove to be the decimal one, and a text that reads both ways."""
    votes, doubtful = {".": 0, ",": 0}, None
    for text in texts:
        if "." in text or "," in text:
            fits = [point for point in votes if not math.isnan(read_number(text, point))]
            if len(fits) == 1:
                votes[fits[0]] += 1
            elif fits and (doubtful is None or doubtful.endswith("000")):
                doubtful = text
        if max(votes.values()) > 100:
            break
    return (max(votes, key=votes.__getitem__) if any(votes.values()) else None), doubtful
