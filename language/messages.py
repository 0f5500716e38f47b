"""Marking texts for gettext: whole sentences, with named slots."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from enum import Enum
from typing import Any, NamedTuple

from language.formats import calendar_date, numeral
from language.languages import ENGLISH, Language
from language.translatable import Translatable, in_language

_ELIDED = "\b"  # follows a word that joins the next without a space, as the French d’ does


class Message(NamedTuple):
    """What a marked text is made of."""

    english: str  # which is also its key in a catalogue
    slots: Mapping[str, Any]
    plural: str | None = None
    finding: "Finding | None" = None


def _(english: str, /, **slots: Any) -> str:
    """Marks a text, as in `_("Cases double in {days}.", days=say.days(3))`.

    A slot takes a text, a date or a number, which is printed with all its digits.
    """
    return Translatable(_say, Message(english, slots))


def ngettext(singular: str, plural: str, count: float, /, **slots: Any) -> str:
    """Marks a text whose wording depends on a count, which fills the slot `{count}`."""
    return Translatable(_say, Message(singular, {"count": count, **slots}, plural))


class Finding(Enum):
    """The base of a study's findings. Logic picks a member, whose value is its whole sentence."""

    def say(self, **slots: Any) -> str:
        """The finding in words. It takes the slots that it needs, and leaves any others."""
        return Translatable(_say, Message(self.value, slots, finding=self))


def in_quotes(name: str) -> str:
    return _("“{name}”", name=name)


def sentences(*texts: str | None) -> str:
    """Whole sentences, one after another. Empty ones are left out."""
    return joined(" ", filter(None, texts))


def joined(separator: str, texts: Iterable[str]) -> str:
    """Like `separator.join(texts)`, for texts that each stand by themselves."""
    return Translatable(_say_joined, separator, tuple(texts))


def capitalised(text: str) -> str:
    """The text as it would begin a line."""
    return Translatable(_say_capitalised, text)


def _say(language: Language, message: Message) -> str:
    english, slots, plural = message[:3]
    if plural is None:
        wording = language.catalogue.gettext(english)
    else:
        count = slots["count"]
        whole = int(count) if count % 1 == 0 else 2  # gettext has no form for fractions
        wording = language.catalogue.ngettext(english, plural, whole)
    is_filled_later = not slots and not message.finding  # as the value of a Finding is
    if is_filled_later:
        return wording
    return wording.format_map(_Slots(language, slots)).replace(f"{_ELIDED} ", "")


class _Filling(str):
    """A slot's words, which a translation can fit into its sentence, as docs/languages.md says."""

    def __format__(self, change: str) -> str:
        if change.startswith("+") and self[-1:].isalpha():
            return f"{self} {change[1:]}{_ELIDED * change.endswith('’')}"
        ending, _arrow, other = change.partition(">")
        return self.removesuffix(ending) + other if other and self.endswith(ending) else self[:]


@dataclass
class _Slots:
    """A message's slots, each put into words only if the sentence has it."""

    language: Language
    values: Mapping[str, Any]

    def __getitem__(self, name: str) -> str:
        value = self.values[name]
        if isinstance(value, date):
            value = calendar_date(value)
        elif not isinstance(value, str):
            value = numeral(Decimal(str(value).removesuffix(".0")))
        said = in_language(self.language, value)
        return said if self.language is ENGLISH else _Filling(said)


def _say_joined(language: Language, separator: str, texts: tuple[str, ...]) -> str:
    return separator.join(in_language(language, text) for text in texts)


def _say_capitalised(language: Language, text: str) -> str:
    said = in_language(language, text)
    return said[:1].upper() + said[1:]
