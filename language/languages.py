"""A language, and the one in which the request in hand is answered."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from gettext import NullTranslations

from babel import Locale


@dataclass(frozen=True, eq=False)
class Language:
    """Babel's locale for numbers, dates, lists and money, and gettext's catalogue for the rest."""

    locale: Locale
    catalogue: NullTranslations


ENGLISH = Language(Locale("en", "GB"), NullTranslations())

_present: ContextVar[Language] = ContextVar("language", default=ENGLISH)


def present_language() -> Language:
    return _present.get()


@contextmanager
def speaking(language: Language) -> Iterator[None]:
    """Makes this the language of all that is translated in this block."""
    token = _present.set(language)
    try:
        yield
    finally:
        _present.reset(token)
