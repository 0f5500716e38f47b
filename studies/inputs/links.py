"""A scenario as the query of a link: `?v=1&name=value`, with defaults left out.

`view` holds the charts' switches, and each `pin` holds a name and a query of its own.
`situation` holds the query of the situation that the values were derived from.
"""

import re
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple
from urllib.parse import parse_qsl, quote_plus

from studies.inputs.characters import well_formed
from studies.inputs.parameters import Parameters

LINK_VERSION = "1"  # of the links that are written
VERSION_IF_UNSTATED = "1"  # for good: such links were stored under the first release
PIN_NAME, SITUATION, LANGUAGE = "pin-name", "situation", "lang"
PLAIN = re.compile(r"[\w.,:-]*", re.ASCII)  # what a query holds as it is

Values = Mapping[str, Any]


class Link(NamedTuple):
    """What the query of a link holds. Its values are not yet checked."""

    version: str
    values: dict[str, Any]
    views: dict[str, str]
    pins: list[tuple[str, dict[str, Any]]]
    unknown: list[str]
    situation: str | None


def write_query(
    kind: type[Parameters],
    values: Values,
    views: Mapping[str, str] | None = None,
    pins: Sequence[tuple[str, Values]] = (),
    situation: str | None = None,
) -> str:
    """The query for these values, views and pins, without the values that are defaults."""
    pairs = [("v", LINK_VERSION), *_changed(kind, values)]
    if situation is not None:
        pairs.append((SITUATION, situation))
    if views:
        pairs.append(("view", ",".join(f"{key}:{option}" for key, option in views.items())))
    for name, pinned in pins:
        pairs.append(("pin", _encoded([(PIN_NAME, name), *_changed(kind, pinned)])))
    return "?" + _encoded(pairs)


def read_query(kind: type[Parameters], query: str) -> Link:
    """Takes a link's query apart. Names that are no parameters are listed, not refused."""
    pairs = parse_qsl(query.removeprefix("?"), keep_blank_values=True)
    rest = {name: text for name, text in pairs if name != "pin"}
    values = _take_values(kind, rest)
    version = rest.pop("v", VERSION_IF_UNSTATED)
    rest.pop(LANGUAGE, None)
    views = dict(pair.partition(":")[::2] for pair in rest.pop("view", "").split(",") if pair)
    situation = rest.pop(SITUATION, None)
    pins, unknown = [], list(rest)
    for text in (text for name, text in pairs if name == "pin"):
        pin = dict(parse_qsl(text, keep_blank_values=True))
        pins.append((pin.pop(PIN_NAME, ""), _take_values(kind, pin)))
        unknown += pin
    return Link(version, values, views, pins, unknown, situation)


def without_language(query: str) -> str:
    """The language is the reader's, and no part of a scenario: with it alone, a link is bare."""
    return "&".join(pair for pair in query.split("&") if pair.partition("=")[0] != LANGUAGE)


def _encoded(pairs: list[tuple[str, str]]) -> str:
    """As `urlencode`, but quick on the numbers that fill a chart's dozens of links."""
    return "&".join(
        f"{name}={text if PLAIN.fullmatch(text) else quote_plus(well_formed(text), safe=',:')}"
        for name, text in pairs
    )


def _changed(kind: type[Parameters], values: Values) -> list[tuple[str, str]]:
    declared, defaults, texts = kind.declarations(), kind.defaults(), _default_texts(kind)
    # A chart may hold dozens of links, so values that are plainly the default are not spelled.
    others = (name for name in declared if name in values and values[name] != defaults[name])
    return [(n, text) for n in others if (text := declared[n].to_link(values[n])) != texts[n]]


@cache
def _default_texts(kind: type[Parameters]) -> dict[str, str]:
    declared = kind.declarations()
    return {name: declared[name].to_link(value) for name, value in kind.defaults().items()}


def _take_values(kind: type[Parameters], texts: dict[str, str]) -> dict[str, Any]:
    declared = kind.declarations()
    return {name: declared[name].from_link(texts.pop(name)) for name in declared if name in texts}
