"""The parts of a page that fill in after the headline. Each request does a short piece of work.

What a part returns to carry comes back with its next request, so it is as untrusted as any input.
"""

import hashlib
import json
import time
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from pydantic import TypeAdapter

from components.form import file_references, link_to, parameters_of, pin_parameters
from components.messages import SlowPartRequest
from components.situation import PageSituation
from language import _, sentences
from studies.compute import lanes
from studies.inputs.links import write_query
from studies.inputs.parameters import InputError
from studies.outputs.report import Report, Section
from studies.scenarios import sensitivity
from studies.scenarios.comparison import CURRENT, Contender, compare, with_shared_seed

SECONDS_A_REQUEST = 0.5
ROUGH = _("This is a rough first picture, from a part of the work. The exact one follows.")
STATES = TypeAdapter(dict[str, Any])
SWINGS = TypeAdapter(dict[str, dict[str, sensitivity.Swing]])


class PartResult(NamedTuple):
    """What one request has worked out of a part."""

    sections: Sequence[Section]
    carry: Any = None  # JSON data with which the next request goes on
    more: bool = False  # the part is unfinished
    advice: Report | None = None  # shown as a headline, in place of sections
    is_rough: bool = False


def work_out(form: SlowPartRequest) -> PartResult:
    """The next piece of the form's part, in its turn. Raises InputError and BusyError."""
    work = PARTS[form.part]
    if work is details and form.definition.rough_details and not is_sketched(form):
        work = rough_details
    return lanes.PAGE_WORK.run(lambda: work(form))


def is_sketched(form: SlowPartRequest) -> bool:
    """Whether the browser already shows details for these entries, if only rough ones."""
    return form.part == "details" and bool(form.carry == _digest(form))


def advice(form: SlowPartRequest) -> PartResult:
    """The answer of a study whose question takes a search. It stands above the headline."""
    study, parameters = form.definition, parameters_of(form)
    if study.advice is None:
        return PartResult([])
    situation = PageSituation(study, form.situation)
    report = situation.qualified(study.advice(parameters), parameters)
    return PartResult([], advice=situation.with_buttons(report, parameters, file_references(form)))


def details(form: SlowPartRequest) -> PartResult:
    """The study's slower sections, such as its sweeps."""
    study = form.definition
    sections = study.details(parameters_of(form)).sections if study.details else []
    return PartResult(PageSituation(study, form.situation).in_links(sections), _digest(form))


def rough_details(form: SlowPartRequest) -> PartResult:
    """A sketch of the details. It draws no conclusions, and is not repeated for its entries."""
    sketch = form.definition.rough_details
    sections = [
        replace(section, lead=ROUGH, key_figures=(), warnings=(), actions=())
        for section in (sketch(parameters_of(form)).sections if sketch else ())
    ]
    return PartResult(sections, _digest(form), more=True, is_rough=True)


def _digest(form: SlowPartRequest) -> str:
    return hashlib.sha256(json.dumps(form.entries, sort_keys=True).encode()).hexdigest()[:16]


def comparison(form: SlowPartRequest) -> PartResult:
    """The pins beside the current scenario.

    It carries the pins' batches, finished or not, so that a slider's move does not rerun them.
    """
    study, current = form.definition, parameters_of(form)
    states = STATES.validate_python(form.carry or {})
    pinned, warnings, carry = [], [], {}
    for pin in form.pins:
        try:
            parameters = with_shared_seed(pin_parameters(pin, study.parameters), current)
            key = write_query(study.parameters, dict(parameters) | pin.files)
            report, carry[key], done, total = study.step(parameters, states.get(key))
        except InputError as error:
            notice = _("“{pin}” cannot be shown.", pin=pin.name)
            warnings.append(sentences(notice, *error.messages.values()))
            continue
        pinned.append(Contender(pin.name, parameters, report, done == total))
    report, _state, done, total = study.step(current, form.state, goes_on=False)
    own = Contender(CURRENT, current, report, done == total)
    section = compare(study, own, pinned, form.views, warnings)
    return PartResult([section], carry, more=not all(pin.is_finished for pin in pinned))


def tornado(form: SlowPartRequest) -> PartResult:
    """“What matters most”, for as many parameters as one request has time for.

    It carries the results so far, under the link of the scenario that they belong to.
    """
    study = form.definition
    parameters = sensitivity.filled(study, parameters_of(form))
    key = link_to(form.model_copy(update={"views": {}, "pins": []}), parameters)
    results = SWINGS.validate_python(form.carry or {}).get(key, {})
    deadline = time.monotonic() + SECONDS_A_REQUEST
    for name in sensitivity.pending(parameters, results):
        results[name] = sensitivity.evaluate(study, parameters, name)
        if time.monotonic() > deadline:
            break
    more = bool(sensitivity.pending(parameters, results))
    return PartResult([sensitivity.tornado(study, parameters, results)], {key: results}, more)


PARTS = {"advice": advice, "details": details, "comparison": comparison, "tornado": tornado}
