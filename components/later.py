"""The parts of a page that fill in after the headline. Each request does a short piece of work.

What a part returns to carry comes back with its next request, so it is as untrusted as any input.
"""

import time
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from pydantic import TypeAdapter

from components.form import Form
from studies import sensitivity
from studies.comparison import CURRENT, Contender, compare, on_shared_luck
from studies.core.links import write_query
from studies.core.parameters import InputError
from studies.core.report import Report, Section

SECONDS_A_REQUEST = 0.5
STATES = TypeAdapter(dict[str, Any])
SWINGS = TypeAdapter(dict[str, dict[str, tuple[float | None, float | None]]])


class Piece(NamedTuple):
    sections: Sequence[Section]
    carry: Any = None
    more: bool = False
    advice: Report | None = None


def advice(form: Form, carried: Any) -> Piece:
    study = form.definition
    return Piece([], advice=study.advice(form.parameters()) if study.advice else None)


def details(form: Form, carried: Any) -> Piece:
    study = form.definition
    return Piece(study.details(form.parameters()).sections if study.details else [])


def comparison(form: Form, carried: Any) -> Piece:
    """Carries the pins' unfinished or finished batches, so that a slider does not rerun them."""
    study, current = form.definition, form.parameters()
    states = STATES.validate_python(carried or {})
    pinned, warnings, carry, more = [], [], {}, False
    for pin in form.pins:
        try:
            parameters = on_shared_luck(pin.parse(form.kind), current)
            key = write_query(form.kind, dict(parameters) | pin.files)
            report, carry[key], done, total = study.step(parameters, states.get(key))
        except InputError as error:
            warnings.append(f"“{pin.name}” cannot be shown. {' '.join(error.messages.values())}")
            continue
        pinned.append(Contender(pin.name, parameters, report))
        more |= done < total
    report = study.step(current, form.state, goes_on=False).report
    section = compare(Contender(CURRENT, current, report), pinned, form.views, warnings)
    return Piece([section], carry, more)


def tornado(form: Form, carried: Any) -> Piece:
    """Carries the results so far, under the link of the scenario that they belong to."""
    study = form.definition
    parameters = sensitivity.filled(study, form.parameters())
    key = form.model_copy(update={"views": {}, "pins": []}).link(parameters)
    results = SWINGS.validate_python(carried or {}).get(key, {})
    deadline = time.monotonic() + SECONDS_A_REQUEST
    for name in sensitivity.pending(parameters, results):
        results[name] = sensitivity.evaluate(study, parameters, name)
        if time.monotonic() > deadline:
            break
    more = bool(sensitivity.pending(parameters, results))
    return Piece([sensitivity.tornado(study, parameters, results)], {key: results}, more)


PARTS: dict[str, Callable[[Form, Any], Piece]] = {
    "advice": advice,
    "details": details,
    "comparison": comparison,
    "tornado": tornado,
}
