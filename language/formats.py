"""Numbers, money, dates and lists as each language writes them. Babel knows how."""

import re
from collections.abc import Iterable
from datetime import date
from decimal import Decimal, localcontext
from functools import lru_cache
from typing import Literal

from babel import dates, lists, numbers

from language.languages import Language
from language.translatable import Translatable, in_language

Style = Literal["digits", "words", "percent"]
MOST_DIGITS = 700  # enough for the largest float and for the smallest


def numeral(value: Decimal, style: Style = "digits") -> str:
    """A number with the digits that it has: 7,700 or 1.20; in words, 1.1 million; or 12%."""
    return _cached_numeral(f"{value:f}", style)


def amount(figure: str, currency: str) -> str:
    """A sum of money. The currency is any label that the user chose."""
    return Translatable(_say_amount, figure, currency)


def calendar_date(day: date, fields: str = "yMMMMd") -> str:
    """The parts of a date that a CLDR skeleton names: by default, as in 8 March 2020."""
    return Translatable(_say_date, day, fields)


def listing(names: Iterable[str], joiner: str = "and") -> str:
    """Names in a sentence, as "A, B and C" or, with the joiner "or", as "A, B or C"."""
    return Translatable(_say_list, tuple(names), "or" if joiner == "or" else "standard")


@lru_cache(maxsize=8192)
def _cached_numeral(digits: str, style: Style) -> str:
    """Keyed by the digits, since Decimal takes 1.2 and 1.20 for the same."""
    return Translatable(_say_numeral, Decimal(digits), style)


def _say_numeral(language: Language, value: Decimal, style: Style) -> str:
    locale = language.locale
    if not value.is_finite():
        return str(float(value))
    with localcontext(prec=MOST_DIGITS):
        if style == "words":
            text = numbers.format_compact_decimal(
                value, format_type="long", locale=locale, fraction_digits=6
            )
        else:
            pattern = _pattern(language, style, places=len(f"{value:f}".partition(".")[2]))
            text = pattern.apply(value.scaleb(-2) if style == "percent" else value, locale)
    return text.replace("-", "−")


@lru_cache(maxsize=256)
def _pattern(language: Language, style: Style, places: int) -> numbers.NumberPattern:
    """The language's pattern for a number or a percentage, with so many decimal places."""
    locale = language.locale
    usual = (locale.percent_formats if style == "percent" else locale.decimal_formats)[None]
    return numbers.parse_pattern(
        re.sub(r"0(\.#+)?", f"0.{'0' * places}".rstrip("."), usual.pattern)
    )


def _say_amount(language: Language, figure: str, currency: str) -> str:
    figure = in_language(language, figure)
    currency_leads = "¤" in language.locale.currency_formats["standard"].prefix[0]
    return f"{currency} {figure}" if currency_leads else f"{figure} {currency}"


@lru_cache(maxsize=4096)
def _say_date(language: Language, day: date, fields: str) -> str:
    if fields == "yMMMMd":  # which most locales give only as their long format
        return dates.format_date(day, "long", language.locale)
    return dates.format_skeleton(fields, day, locale=language.locale)


def _say_list(language: Language, names: tuple[str, ...], style: Literal["standard", "or"]) -> str:
    said = [in_language(language, name) for name in names]
    return lists.format_list(said, style, language.locale)
