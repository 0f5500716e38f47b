"""A scenario as the query of a link: `?v=1&name=value`, with defaults left out."""

from collections.abc import Mapping
from typing import Any
from urllib.parse import parse_qsl, urlencode

from studies.core.parameters import Parameters

LINK_VERSION = "1"


def write_query(kind: type[Parameters], values: Mapping[str, Any], **extra: str) -> str:
    pairs = {"v": LINK_VERSION}
    for name, declaration in kind.declarations().items():
        default = declaration.to_link(kind.model_fields[name].default)
        if name in values and (text := declaration.to_link(values[name])) != default:
            pairs[name] = text
    return "?" + urlencode(pairs | {name: text for name, text in extra.items() if text}, safe=",:")


def read_query(kind: type[Parameters], query: str) -> tuple[dict[str, Any], dict[str, str]]:
    """The parameters' values, not yet checked, and whatever else the link holds."""
    pairs = dict(parse_qsl(query.removeprefix("?"), keep_blank_values=True))
    declarations = kind.declarations()
    values = {n: declarations[n].from_link(pairs.pop(n)) for n in list(pairs) if n in declarations}
    return values, pairs
