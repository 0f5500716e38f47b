"""The cells of a JSON file that holds a list of records, as agencies' APIs return them."""

import json
import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import chain
from typing import Any

from intake.choices import LIST_NAME, Choices
from intake.errors import IntakeError, TooLargeError
from intake.formats.cells import Cells
from intake.formats.numbers import unambiguous_decimal
from intake.limits import MOST_JSON_OBJECTS, MOST_JSON_VALUES, check_shape
from language import _

Record = dict[str, Any]

START = re.compile(r'\s*(\[\s*[\[{\]]|\{\s*["}])')
MORE_PAGES = ("next", "exceededTransferLimit", "@odata.nextLink")
SHARED_NUMBERS = 10_000


def is_json(text: str) -> bool:
    return bool(START.match(text))


def read_records(text: str, choices: Choices) -> Cells:
    """A row of names, then a row for each record of the longest list and of all lists like it."""
    try:
        document = _parse(text)
        records = _records_of_like_lists(list(_lists_of_records(document, {})))
    except RecursionError:
        raise IntakeError(_("The JSON is nested too deeply to be a table.")) from None
    if isinstance(document, dict) and any(document.get(name) for name in MORE_PAGES):
        choices.note(_("The file is one page of a longer reply, so rows may be missing."))
    names = list(dict.fromkeys(name for record in records for name in record))
    check_shape(len(records), len(names))
    values = (record.get(name) for record in records for name in names)
    return Cells.of(map(_text, chain(names, values)), len(names))


def _parse(text: str) -> Any:
    """Parses one JSON document, or one on each line. Numbers stay text, as in other formats."""
    if text.count("{") + text.count("[") > MOST_JSON_OBJECTS or text.count(",") > MOST_JSON_VALUES:
        most = {"objects": MOST_JSON_OBJECTS, "values": MOST_JSON_VALUES}
        raise TooLargeError(_("The JSON has over {objects} objects or {values} values.", **most))
    number = lru_cache(SHARED_NUMBERS)(unambiguous_decimal)  # equal ones then share their memory
    decoder = json.JSONDecoder(parse_int=number, parse_float=number, parse_constant=str)
    documents, place, blanks = [], 0, re.compile(r"\s*")
    try:
        while (gap := blanks.match(text, place)) and gap.end() < len(text):
            document, place = decoder.raw_decode(text, gap.end())
            documents.append(document)
    except json.JSONDecodeError as error:
        problem = _("The JSON is damaged or cut short, in line {line}.", line=str(error.lineno))
        raise IntakeError(problem) from None
    return documents[0] if len(documents) == 1 else documents


def _lists_of_records(node: Any, around: Record) -> Iterator[tuple[Record, list[Record]]]:
    """Yields each list of records with the labels of the objects around it, such as a country."""
    if isinstance(node, dict):
        labels = {k: v for k, v in node.items() if isinstance(v, str) and v[:1].isalpha()}
        for key, value in node.items():
            if isinstance(value, dict | list):
                path = f"{around.get(LIST_NAME, '')} {key}".strip()
                yield from _lists_of_records(value, around | labels | {LIST_NAME: path})
    elif isinstance(node, list) and node and all(isinstance(item, dict) for item in node):
        inner = [found for record in node for found in _lists_of_records(record, around)]
        holds_series = sum(len(records) for _labels, records in inner) > 2 * len(node)
        yield from inner if holds_series else [(around, node)]


def _records_of_like_lists(lists: list[tuple[Record, list[Record]]]) -> list[Record]:
    """The records of the longest list, and of the lists that share at least half of its fields."""
    if not lists:
        raise IntakeError(_("The JSON holds no list of records, each with its names and values."))
    longest = max((own for _labels, own in lists), key=lambda own: len(own) * len(own[0]))
    names = longest[0].keys()
    alike = [(a, found) for a, found in lists if 2 * len(names & found[0].keys()) >= len(names)]
    if len(alike) == 1:
        return list(map(_flat, longest))
    return [around | _flat(record) for around, records in alike for record in records]


def _flat(record: Record, prefix: str = "") -> Record:
    """The record without nesting.

    An inner object's fields take its name before theirs, unless it only wraps the record.
    """
    record = record.get("attributes") or record.get("properties") or record
    flat: Record = {}
    for name, value in record.items() if isinstance(record, dict) else ():
        if isinstance(value, dict):
            flat |= _flat(value, f"{prefix}{name} ")
        elif not isinstance(value, list):
            flat[prefix + name] = value
    return flat


def _text(value: Any) -> str:
    """The value as text, without lone surrogates: JSON can spell them, but no reply could."""
    text = "" if value is None else str(value)
    return text if text.isascii() else text.encode(errors="replace").decode()
