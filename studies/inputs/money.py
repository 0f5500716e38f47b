"""Sums of money as people type them, such as ¥3,000. Nothing is ever converted."""

import re
import unicodedata
from collections.abc import Mapping
from functools import cache
from typing import Any

from intake.countries import countries
from language import _, sentences
from studies.inputs.declarations import Number
from studies.inputs.parameters import Parameters
from studies.inputs.typed_numbers import has_decimal_comma

EXAMPLE_CURRENCY = "CHF"
# Each sign, with the currencies that are written so.
# fmt: off
SIGNS = {sign: codes.split() for sign, codes in {
    "$": "USD CAD AUD NZD SGD HKD TWD MXN ARS CLP COP UYU DOP JMD TTD XCD", "US$": "USD",
    "C$": "CAD", "CA$": "CAD", "A$": "AUD", "AU$": "AUD", "NZ$": "NZD", "S$": "SGD", "HK$": "HKD",
    "NT$": "TWD", "R$": "BRL", "€": "EUR", "EURO": "EUR", "EUROS": "EUR", "£": "GBP EGP",
    "¥": "JPY CNY", "円": "JPY", "YEN": "JPY", "元": "CNY TWD", "₹": "INR", "₩": "KRW", "₽": "RUB",
    "₺": "TRY", "₦": "NGN", "₪": "ILS", "₫": "VND", "฿": "THB", "₱": "PHP", "₴": "UAH",
    "ZŁ": "PLN", "KČ": "CZK", "FT": "HUF", "KR": "SEK NOK DKK ISK", "FR": "CHF XOF XAF",
    "RS": "INR PKR LKR NPR", "RP": "IDR", "RM": "MYR", "R": "ZAR", "KSH": "KES",
    "FRANCS": "CHF XOF XAF",
}.items()}  # not for readers
# fmt: on
AMBIGUOUS = re.compile(r"[1-9]\d{0,2}\.\d\d[1-9]")  # 12.345 € is thousands in Europe
NO_CENTS = re.compile(r"[.,][-–—]+$")


class Money(Number):
    """A sum in the page's currency. Its entry may name that, by a sign or a code."""

    def from_entry(self, entry: Any) -> Any:
        amount, currency = _parted(entry)
        is_european = currency and entry.strip().startswith(amount) and not has_decimal_comma()
        if is_european and AMBIGUOUS.fullmatch(amount):
            ways = {"thousands": amount.replace(".", ""), "decimal": amount}
            advice = _("Write {thousands}, or {decimal} alone.", **ways)
            raise ValueError(sentences(_("That can be read in two ways."), advice))
        return super().from_entry(NO_CENTS.sub("", amount) or entry)

    def check_currency(self, entry: Any, currency: str) -> None:
        """Raises ValueError if the entry names another currency."""
        if (named := _parted(entry)[1]) and not stands_for(named, currency):
            codes = {"named": named, "own": currency}
            found = _("This sum is in {named}, and this page counts in {own}.", **codes)
            advice = _("Nothing is converted: enter it in {own}, or change “Currency”.", **codes)
            raise ValueError(sentences(found, advice))


def sums_of(kind: type[Parameters]) -> dict[str, Money]:
    """The declarations of the sums of money, by name."""
    return {name: d for name, d in kind.declarations().items() if isinstance(d, Money)}


def currency_of(values: Mapping[str, Any]) -> str:
    """The currency in which sums are entered beside these values."""
    country = countries().get(values.get("country") or "")
    return values.get("currency") or (country and country.currency) or EXAMPLE_CURRENCY


def stands_for(sign: str, currency: str) -> bool:
    """Whether two signs or codes can mean the same currency."""
    first, second = (SIGNS.get(text.upper(), [text.upper()]) for text in (sign, currency))
    return not set(first).isdisjoint(second)


def _parted(entry: Any) -> tuple[str, str]:
    """The amount as typed, and the currency that stands before or after it, if any."""
    text = unicodedata.normalize("NFKC", entry).strip() if isinstance(entry, str) else ""
    if found := _currency_pattern().search(text):
        return text.replace(found[0], "", 1).strip(), found["before"] or found["after"]
    return text, ""


@cache
def _currency_pattern() -> re.Pattern[str]:
    codes = {country.currency for country in countries().values() if country.currency}
    names = "|".join(map(re.escape, sorted({*SIGNS, *codes}, key=len, reverse=True)))
    return re.compile(
        rf"^(?P<before>{names})(\.(?=\s))?(?=\s*[\d.])|(?<![a-z])(?P<after>{names})\.?$",
        re.IGNORECASE,
    )
