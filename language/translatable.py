"""A text that can be said in any language, and the step that says it."""

from collections.abc import Callable
from copy import copy
from dataclasses import fields, is_dataclass
from functools import singledispatch
from typing import Any, Self, TypeVar

from language.languages import ENGLISH, Language, present_language

Data = TypeVar("Data")


class Translatable(str):
    """A text that keeps what it is made of, so that `say(language, *parts)` can say it anew.

    It depends on no reader, so any cache or thread may hold it. As a string it is the English, as
    programs are promised. An f-string, `+` or `join` would keep only that.
    """

    say: Callable[..., str]
    parts: tuple[Any, ...]

    def __new__(cls, say: Callable[..., str], *parts: Any) -> Self:
        text = super().__new__(cls, say(ENGLISH, *parts))
        text.say, text.parts = say, parts
        return text

    def __getnewargs__(self) -> tuple[Any, ...]:  # for pickle and copy
        return self.say, *self.parts

    def __str__(self) -> Self:  # so that `str(error)` keeps its message translatable
        return self


def in_language(language: Language, text: str) -> str:
    """The text in this language. A plain string, such as a user's own, stays as it is."""
    if isinstance(text, Translatable) and language is not ENGLISH:
        return text.say(language, *text.parts)
    return text


def translated(data: Data) -> Data:
    """A copy with every text in the present language, however deep in lists, dicts or dataclasses.

    This is the last step before a page, reply or document. No cache may hold its result.
    """
    language = present_language()
    return data if language is ENGLISH else translate_within(data, language)


@singledispatch
def translate_within(data: Any, language: Language) -> Any:
    """The walk behind `translated`. Other kinds of container can be registered with it."""
    if isinstance(data, str):
        return in_language(language, data)
    if isinstance(data, dict):
        return {key: translate_within(value, language) for key, value in data.items()}
    if isinstance(data, list | tuple):
        items = [translate_within(item, language) for item in data]
        return getattr(data, "_make", type(data))(items)  # `_make` builds a NamedTuple
    if is_dataclass(data) and not isinstance(data, type):
        data = copy(data)
        for field in fields(data):
            vars(data)[field.name] = translate_within(getattr(data, field.name), language)
    return data
