"""A long simulation replies batch after batch, so a reply leaves out what the browser has."""

import hashlib
from collections.abc import Sequence
from typing import Any

from dash import no_update
from plotly.io.json import to_json_plotly


def without_repeats(
    reply: dict[str, Any], parts: Sequence[Any], held_state: Any, held_digests: Sequence[str]
) -> tuple[Any, ...]:
    """The browser lays the new state over the one that it sent, and hands `digests` back."""
    held = held_state if isinstance(held_state, dict) else {}
    progress = reply["progress"]
    state = {name: value for name, value in progress["state"].items() if held.get(name) != value}
    digests = [hashlib.sha256(to_json_plotly(part).encode()).hexdigest()[:16] for part in parts]
    changed = [
        no_update if digest in held_digests else part
        for part, digest in zip(parts, digests, strict=True)
    ]
    return reply | {"progress": progress | {"state": state}, "digests": digests}, *changed
