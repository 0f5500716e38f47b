"""Numbers as people type them: 2,5 and 15 000 and 15'000 and 15,000 and 2 million."""

import re
from decimal import Decimal

PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,3})?", re.ASCII | re.IGNORECASE)
GROUPED = re.compile(
    r"(?P<whole>[+-]?[1-9]\d{0,2}(?P<mark>[.,'’\s])\d{3}((?P=mark)\d{3})*)"
    r"((?!(?P=mark))[.,](?P<fraction>\d*))?"
)
IN_LAKHS = re.compile(r"[1-9]\d?(,\d\d)+,\d{3}")  # as in South Asia: 12,50,000
# fmt: off
POWERS_OF_TEN = {
    "thousand": 3, "k": 3, "lakh": 5, "million": 6, "m": 6, "mn": 6, "mio": 6, "crore": 7,
    "billion": 9, "b": 9, "bn": 9, "trillion": 12, "tn": 12,
}
# fmt: on
IN_WORDS = re.compile(
    rf"(?P<figure>.*\d)\s*(?P<word>{'|'.join(POWERS_OF_TEN)})\.?", re.ASCII | re.IGNORECASE
)


def readings(text: str) -> list[Decimal]:
    """What the text may mean, the likeliest first: 1,250 is 1250 or else 1.25."""
    text = " ".join(text.replace("−", "-").split())
    if IN_LAKHS.fullmatch(text):
        text = text.replace(",", "")
    if large := IN_WORDS.fullmatch(text):
        figures = _of_digits(large["figure"], may_be_padded=True)
        return [figure.scaleb(POWERS_OF_TEN[large["word"].lower()]) for figure in figures]
    return _of_digits(text, may_be_padded=False)


def _of_digits(text: str, may_be_padded: bool) -> list[Decimal]:
    found = []
    if grouped := GROUPED.fullmatch(text):
        whole = grouped["whole"].replace(grouped["mark"], "")
        found.append(Decimal(f"{whole}.{grouped['fraction'] or 0}"))
    if PLAIN.fullmatch(text.replace(",", ".")):
        # 15.000 is thousands, while 15.125 and the figure in 1.250 million are not.
        is_decimal = "." in text and (may_be_padded or not text.endswith("0"))
        found.insert(0 if is_decimal else len(found), Decimal(text.replace(",", ".")))
    return found
