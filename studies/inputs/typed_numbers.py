"""Numbers as people type them: 2,5 and 15 000 and 15'000 and 15,000 and 2 million."""

import re
from decimal import Decimal
from functools import cache

from babel import Locale
from babel.numbers import get_decimal_symbol

from language import present_language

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
IN_WORDS = re.compile(r"(?P<figure>.*[0-9])(?P<word>[^0-9]+)")


def readings(text: str) -> list[Decimal]:
    """What the text may mean to the present reader, the likeliest first.

    In English 1,250 is 1250 or else 1.25. With a decimal comma it is only 1.25, and 1.250 is 1250.
    """
    text, locale = " ".join(text.replace("−", "-").split()), present_language().locale
    if IN_LAKHS.fullmatch(text):
        text = text.replace(",", "")
    powers, large = _powers_of_ten(locale), IN_WORDS.fullmatch(text)
    power = large and powers.get(_as_a_key(large["word"]))
    figure = large["figure"] if large and power else text
    found = _with_decimal_comma(figure) if has_decimal_comma() else _of_digits(figure, bool(power))
    return [number.scaleb(power) if power else number for number in found]


def has_decimal_comma() -> bool:
    return get_decimal_symbol(present_language().locale) == ","


@cache
def _powers_of_ten(locale: Locale) -> dict[str, int]:
    """The language's own words alone: a German Billion is a thousand English ones."""
    if locale.language == "en":
        return POWERS_OF_TEN
    styles = locale.compact_decimal_formats.values()
    patterns = (pair for style in styles for forms in style.values() for pair in forms.items())
    powers = {
        _as_a_key(re.sub(r"[0']", "", one.pattern)): len(size) - one.pattern.count("0")
        for size, one in patterns
    }
    return {"k": 3} | {word: power for word, power in powers.items() if word}


def _as_a_key(word: str) -> str:
    return " ".join(word.lower().replace(".", "").split())


def _with_decimal_comma(text: str) -> list[Decimal]:
    if (grouped := GROUPED.fullmatch(text)) and not re.fullmatch(r"[+-]?\d+,\d+", text):
        return [_ungrouped(grouped)]
    return [Decimal(text.replace(",", "."))] if PLAIN.fullmatch(text.replace(",", ".")) else []


def _ungrouped(grouped: re.Match[str]) -> Decimal:
    return Decimal(f"{grouped['whole'].replace(grouped['mark'], '')}.{grouped['fraction'] or 0}")


def _of_digits(text: str, may_be_padded: bool) -> list[Decimal]:
    found = [_ungrouped(grouped)] if (grouped := GROUPED.fullmatch(text)) else []
    if PLAIN.fullmatch(text.replace(",", ".")):
        # 15.000 is thousands, while 15.125 and the figure in 1.250 million are not.
        is_decimal = "." in text and (may_be_padded or not text.endswith("0"))
        found.insert(0 if is_decimal else len(found), Decimal(text.replace(",", ".")))
    return found
