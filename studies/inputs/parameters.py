"""A study's parameters as one validated, frozen object, and the error that bad ones raise."""

from collections.abc import Mapping
from difflib import get_close_matches
from functools import cache
from typing import Any, Self

from pydantic import BaseModel, ConfigDict, ValidationError
from pydantic_core import ErrorDetails

from language import _, joined, sentences
from studies.inputs.declarations import Declaration

# In place of pydantic's own words, which are for programmers.
FAULTS = {"missing": _("This is missing."), "extra_forbidden": _("There is no such column.")}


class InputError(Exception):
    """Bad input, with a message for each parameter that is at fault."""

    def __init__(self, /, **messages: str) -> None:
        named = (_("{name}: {cause}", name=name, cause=text) for name, text in messages.items())
        super().__init__(joined("; ", named))
        self.messages = messages


class Parameters(BaseModel):
    """The base of each study's parameters. Every field is annotated with a Declaration."""

    model_config = ConfigDict(frozen=True, extra="forbid", validate_default=True)

    @classmethod
    @cache
    def declarations(cls) -> dict[str, Declaration]:
        return {name: field.metadata[0] for name, field in cls.model_fields.items()}

    @classmethod
    def defaults(cls) -> dict[str, Any]:
        return {name: field.default for name, field in cls.model_fields.items()}

    @classmethod
    def parse(cls, values: Mapping[str, Any]) -> Self:
        """Checks JSON values, and fills in the defaults. Raises InputError."""
        if unknown := [name for name in values if name not in cls.model_fields]:
            raise InputError(**{_printable(name): cls._unknown(name) for name in unknown[:20]})
        try:
            parameters = cls.model_validate(values)
        except ValidationError as error:
            faults = reversed(error.errors())
            raise InputError(**{str(e["loc"][0]): _message(e) for e in faults}) from None
        parameters.check_together()
        return parameters

    def check_together(self) -> None:
        """Raise an InputError where values that are each in range do not fit together."""

    @property
    def unused(self) -> dict[str, str]:
        """The parameters that the choice of a model makes needless, each with the reason."""
        return {}

    @classmethod
    def _unknown(cls, name: str) -> str:
        close = get_close_matches(name[:100], cls.model_fields, n=1)
        return sentences(
            _("There is no such parameter."),
            _("Did you mean {name}?", name=close[0]) if close else "",
            _("The parameters are {names}.", names=", ".join(cls.model_fields)),
        )


def _printable(name: str) -> str:
    return "".join(letter if letter.isprintable() else "?" for letter in name[:100])


def _message(error: ErrorDetails) -> str:
    """A validation error in words, with its row and column where the parameter is a list."""
    fault = FAULTS.get(error["type"], _("This is not of the kind that belongs here."))
    if error["type"] == "value_error":
        fault = str(error["ctx"]["error"])  # which, unlike `msg`, can still be translated
    place = [
        _("row {number}", number=part + 1) if isinstance(part, int) else _printable(part)
        for part in error["loc"][1:]
    ]
    return _("In {place}: {fault}", place=joined(", ", place), fault=fault) if place else fault
