"""What a study found, for tests that must not depend on how it is worded."""

from collections.abc import Mapping
from dataclasses import fields, is_dataclass

from language import Translatable
from language.messages import Message


def findings_in(*data):
    """Each Finding that is said anywhere in these reports, texts or errors, with its slots."""
    found = {}
    for item in data:
        if isinstance(item, Message) and item.finding:
            found[item.finding] = item.slots
        found |= findings_in(*_inside(item))
    return found


def _inside(item):
    if isinstance(item, Translatable):
        return item.parts
    if isinstance(item, Exception):
        return [*item.args, vars(item)]
    if isinstance(item, Mapping):
        return item.values()
    if is_dataclass(item) and not isinstance(item, type):
        return [getattr(item, field.name) for field in fields(item)]
    return item if isinstance(item, list | tuple) else ()
