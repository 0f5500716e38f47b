"""The kinds of parameter. A declaration is all that a slider, link, flag or schema needs.

A value has three spellings: JSON in the API, text in a link or flag, and an entry in the page's
form, where shares are percentages. `check` guards them all.
"""

import math
import re
from abc import ABC, abstractmethod
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import KW_ONLY, dataclass
from datetime import date
from decimal import Decimal
from functools import cache, lru_cache
from typing import Any, ClassVar, Literal

from babel import Locale
from babel.numbers import get_decimal_symbol, get_group_symbol
from pydantic import GetCoreSchemaHandler, GetJsonSchemaHandler
from pydantic_core import CoreSchema, core_schema

from language import (
    ENGLISH,
    _,
    listing,
    ngettext,
    present_language,
    sentences,
    speaking,
    translated,
)
from language.formats import numeral
from studies.inputs.characters import UNPRINTABLE, code_of
from studies.inputs.typed_numbers import PLAIN, readings
from studies.outputs.origins import Origin
from studies.outputs.wording import exact, long_date

DATE_LENGTH = len("2020-03-08")
PERCENT = "%"  # a sign, which each language sets beside a number in its own way


@dataclass(frozen=True)
class Declaration(ABC):
    """What one parameter is called and means, which values it takes, and how they are spelled."""

    label: str
    _by_name: KW_ONLY
    help: str
    symbol: str = ""
    source: str = ""
    main: bool = False  # always in view; the others fold away under their group
    group: str = _("Other assumptions")
    blank: str = ""  # what no value means, where that is allowed
    origin: Origin = Origin.SOURCE  # of the default

    @property
    def title(self) -> str:
        if not self.symbol:
            return self.label
        return _("{label} ({symbol})", label=self.label, symbol=self.symbol)

    @property
    def explanation(self) -> str:
        """The help, and a word on a default that is only illustrative."""
        is_illustrative = self.origin is Origin.ILLUSTRATION
        return sentences(self.help, _("The default is illustrative.") if is_illustrative else "")

    @property
    @abstractmethod
    def allowed(self) -> str:
        """A noun phrase for the values that are accepted, such as "a number from 0 to 1"."""

    @abstractmethod
    def accepts(self, value: Any) -> bool: ...

    def check(self, value: Any) -> Any:
        """Returns the value if it is accepted, and raises ValueError with advice if not."""
        if (value is None and self.blank) or self.accepts(value):
            return value
        raise ValueError(_("Enter {allowed_values}.", allowed_values=self.allowed))

    def from_link(self, text: str) -> Any:
        """The value for a link's or a flag's text. What is unreadable, `check` then refuses."""
        return text or None

    def to_link(self, value: Any) -> str:
        return "" if value is None else str(value)

    def from_entry(self, entry: Any) -> Any:
        """The value for what was typed on the page, not yet checked."""
        return self.from_link(entry.strip()) if isinstance(entry, str) else entry

    def to_entry(self, value: Any) -> Any:
        return self.to_link(value)

    def describe(self, value: Any) -> str:
        """The value in plain words, for a comparison or a document."""
        if value is None:
            return self.blank
        if isinstance(value, tuple):
            return ngettext("{count} row", "{count} rows", len(value))
        return long_date(value) if isinstance(value, date) else str(self.to_entry(value))

    def schema(self) -> dict[str, Any]:
        """What this declaration adds to the parameter's JSON Schema."""
        return {"title": self.title, "description": self.explanation}

    def __get_pydantic_core_schema__(self, kind: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.no_info_before_validator_function(self.check, handler(kind))

    def __get_pydantic_json_schema__(
        self, core: CoreSchema, handler: GetJsonSchemaHandler
    ) -> dict[str, Any]:
        return handler(core) | self.schema()


@dataclass(frozen=True, kw_only=True)
class Number(Declaration):
    """A number within a range, shown as a slider with a box."""

    low: float
    high: float
    unit: str = ""
    scale: Literal["linear", "log"] = "linear"
    usual: tuple[float, float] | None = None  # the slider's span, if narrower than the range
    plausible: tuple[float, float] | None = None  # what “What matters most” tries
    whole: bool = False
    prefers_whole: bool = False  # so that a typed 84.512 is thousands, though fractions are allowed
    slider: bool = True

    shown_times: ClassVar[int] = 1

    @property
    def allowed(self) -> str:
        ends = {"low": self.low, "high": self.high}
        if self.whole:
            return _("a whole number from {low} to {high}", **ends)
        return _("a number from {low} to {high}", **ends)

    def accepts(self, value: Any) -> bool:
        if isinstance(value, bool) or not isinstance(value, int | float):
            return False
        return self.low <= value <= self.high and not (self.whole and value != int(value))

    def from_link(self, text: str) -> Any:
        if PLAIN.fullmatch(text) and math.isfinite(float(text)):
            return float(text)
        return None if text in ("", "null") else text

    def to_link(self, value: Any) -> str:
        return exact(value) if isinstance(value, int | float) else super().to_link(value)

    def from_entry(self, entry: Any) -> Any:
        text = "" if entry is None else str(entry).strip()
        if not text and self.blank:
            return None
        found = readings(text) or readings(self._without_unit(text))
        if self.prefers_whole:
            found.sort(key=lambda reading: reading != reading.to_integral_value())
        for reading in found:
            if self.accepts(value := float(reading / self.shown_times)):
                return value
        ends = {"low": self._numeral(self.low), "high": self._numeral(self.high)}
        if self.whole:
            raise ValueError(_("Enter a whole number from {low} to {high}.", **ends))
        raise ValueError(_("Enter a number from {low} to {high}.", **ends))

    def to_entry(self, value: Any) -> Any:
        """As the present reader writes it. A text is a link's, which is always in English."""
        if isinstance(value, str) and present_language() is not ENGLISH:
            with speaking(ENGLISH), suppress(ValueError):
                value = self.from_entry(value)
        return _grouped(self.shown(value)) if isinstance(value, int | float) else value or ""

    def describe(self, value: Any) -> str:
        if value is None:
            return self.blank
        if self.unit in ("", PERCENT):
            return self._numeral(value)
        return _("{number} {unit}", number=self._numeral(value), unit=self.unit)

    def shown(self, value: float) -> Decimal:
        """The value in the page's unit, which for a Share is percent."""
        return Decimal(str(value)) * self.shown_times

    def schema(self) -> dict[str, Any]:
        return super().schema() | {"minimum": self.low, "maximum": self.high}

    def _without_unit(self, text: str) -> str:
        singular = translated(self.describe(1)).lstrip("10").strip()
        return text.removesuffix(translated(self.unit)).removesuffix(singular)

    def _numeral(self, value: float) -> str:
        shown = Decimal(exact(self.shown(value)))
        return numeral(shown, "percent" if self.unit == PERCENT else "digits")


@dataclass(frozen=True, kw_only=True)
class Share(Number):
    """A fraction in links and the API, and a percentage on the page."""

    low: float = 0
    high: float = 1
    unit: str = PERCENT

    shown_times: ClassVar[int] = 100


@dataclass(frozen=True, kw_only=True)
class Duration(Number):
    """A number of days."""

    unit: str = _("days")

    def describe(self, value: Any) -> str:
        return self.blank if value is None else ngettext("{count} day", "{count} days", value)


@dataclass(frozen=True, kw_only=True)
class Headcount(Number):
    """A number of people."""

    unit: str = _("people")

    def describe(self, value: Any) -> str:
        return self.blank if value is None else ngettext("{count} person", "{count} people", value)


class Switch(Declaration):
    """True or false, shown as a checkbox."""

    @property
    def allowed(self) -> str:
        return listing(["true", "false"], "or")

    def accepts(self, value: Any) -> bool:
        return isinstance(value, bool)

    def from_link(self, text: str) -> Any:
        return {"true": True, "1": True, "false": False, "0": False}.get(text.lower(), text)

    def to_link(self, value: Any) -> str:
        return str(value).lower()

    def describe(self, value: Any) -> str:
        return _("Yes") if value else _("No")


@dataclass(frozen=True, kw_only=True)
class Choice(Declaration):
    """One of a few named options, shown as a list."""

    options: Mapping[str, str]  # value → label

    @property
    def allowed(self) -> str:
        return listing([f'"{value}"' for value in self.options], "or")

    def accepts(self, value: Any) -> bool:
        return isinstance(value, str) and value in self.options

    def describe(self, value: Any) -> str:
        return self.blank if value is None else self.options[value]

    def schema(self) -> dict[str, Any]:
        return super().schema() | {"enum": [*self.options, *[None] * bool(self.blank)]}


@dataclass(frozen=True, kw_only=True)
class Text(Declaration):
    """One short line of text."""

    longest: int = 100

    refused: ClassVar[re.Pattern[str]] = re.compile(f"[\t\n\u2028\u2029]|{UNPRINTABLE.pattern}")

    @property
    def allowed(self) -> str:
        return _("a text of 1 to {most} characters", most=self.longest)

    def accepts(self, value: Any) -> bool:
        return isinstance(value, str) and 0 < len(value) <= self.longest

    def check(self, value: Any) -> Any:
        if isinstance(value, str) and self.accepts(value) and (found := self.refused.search(value)):
            raise ValueError(_("Remove the invisible character {code}.", code=code_of(found[0])))
        return super().check(value)

    def schema(self) -> dict[str, Any]:
        return super().schema() | {"maxLength": self.longest}


class Day(Declaration):
    """A date."""

    @property
    def allowed(self) -> str:
        return _("a date from 1900 to 2199, written like 2020-03-08")

    def accepts(self, value: Any) -> bool:
        if isinstance(value, str):
            return len(value) == DATE_LENGTH and _is_iso_date(value)
        return isinstance(value, date) and self.accepts(value.isoformat())


@dataclass(frozen=True, kw_only=True)
class Days(Declaration):
    """A list of dates. In a link or a box, commas or spaces part them."""

    most: int = 200

    @property
    def allowed(self) -> str:
        return _("up to {most} dates, each written like 2020-03-08", most=self.most)

    def accepts(self, value: Any) -> bool:
        is_list = isinstance(value, list | tuple) and len(value) <= self.most
        return is_list and all(map(Day("", help="").accepts, value))

    def from_link(self, text: str) -> Any:
        return re.findall(r"[^,;\s]+", text)

    def to_link(self, value: Any) -> str:
        return ",".join(map(str, value or ()))

    def to_entry(self, value: Any) -> Any:
        return ", ".join(map(str, value or ()))

    def describe(self, value: Any) -> str:
        return self.to_entry(value) or _("None")

    def schema(self) -> dict[str, Any]:
        return super().schema() | {"maxItems": self.most}


@lru_cache(maxsize=4096)  # a series' dates come again with every move of a slider
def _is_iso_date(text: str) -> bool:
    try:
        return "1900" <= date.fromisoformat(text).isoformat() == text < "2200"
    except ValueError:
        return False


def _grouped(value: float | Decimal) -> str:
    """A number with thousands separators. Below 10,000 one could pass for a decimal mark."""
    text = exact(value)
    text = format(Decimal(text), ",f") if abs(float(value)) >= 10_000 else text
    return text.translate(_marks_of(present_language().locale))


@cache
def _marks_of(locale: Locale) -> dict[int, str]:
    return {ord(","): get_group_symbol(locale), ord("."): get_decimal_symbol(locale)}
