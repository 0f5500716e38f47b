"""The routes by which the page saves and opens files. They are not part of the public API."""

import hashlib
import json
from functools import partial
from typing import Any

from flask import Blueprint, Response, abort, jsonify, request

from components.file_delivery import deliver, deliver_now, refusal
from components.form import scenario_of
from components.messages import FileRequest, HeldRows, OpenedScenario
from exports import formats
from exports.briefing import Briefing, Chapter, check_lengths
from exports.overview import briefing_of
from language import present_language, speaking
from language.catalogues import code_for, language_for
from studies.compute.lanes import REQUESTS
from studies.compute.metering import as_a_step, in_steps
from studies.inputs.links import write_query
from studies.inputs.parameters import InputError
from studies.inputs.upload_base import uploads_of
from studies.overview import OVERVIEW
from studies.scenarios import reports
from studies.scenarios.scenario import Scenario
from studies.scenarios.scenario_file import read_scenario, scenario_file

WRITING_SHARE = 0.2  # of the progress bar, after the chapters are worked out

routes = Blueprint("files", __name__, url_prefix="/_files")


@routes.post("/briefing/<kind>")
def briefing(kind: str) -> Response:
    """A document of the gathered scenarios, and then the current one."""
    wanted = FileRequest.model_validate_json(request.get_data())
    if kind not in formats.formats_of(wanted.form.definition):
        abort(404)
    current = scenario_of(wanted.form)
    scenarios = [read_scenario(json.dumps(document).encode()) for document in wanted.gathered]
    scenarios = _each_once([*scenarios, current])
    work = [reports.work_of(scenario) for scenario in scenarios]
    reports.check_work(sum(work))
    check_lengths(wanted.title, wanted.notes)

    def chapter(scenario: Scenario) -> Chapter:
        return Chapter.of(scenario, wanted.home, wanted.form.state if scenario == current else None)

    def content() -> Briefing:
        if current.definition is OVERVIEW:
            return briefing_of(
                current, wanted.home, wanted.title, wanted.notes, kind in formats.BRIEFS
            )
        chapters = map(chapter, in_steps(scenarios, work))
        return Briefing(list(chapters), wanted.title, wanted.notes)

    def write() -> formats.File:
        code = code_for(wanted.language)
        with speaking(language_for(code) if code else present_language()):
            with as_a_step(1 - WRITING_SHARE):
                worked_out = content()
            return formats.briefing_file(worked_out, kind)

    return deliver(reports.lane_for(*scenarios), write)


@routes.post("/panel/<kind>")
def panel(kind: str) -> Response:
    """One panel's exhibit, as CSV or as a picture."""
    wanted = FileRequest.model_validate_json(request.get_data())
    scenario = scenario_of(wanted.form)

    def write() -> formats.File:
        exhibit = reports.exhibit_of(scenario, wanted.panel, wanted.form.state)
        return formats.exhibit_file(exhibit, f"{scenario.study}-{wanted.panel}", kind)

    is_simulated = wanted.form.state and not reports.takes_other_scenarios(wanted.panel)
    return deliver(REQUESTS if is_simulated else reports.lane_for(scenario), write)


@routes.post("/scenario")
def save_scenario() -> Response:
    """The form as a scenario file."""
    scenario = scenario_of(FileRequest.model_validate_json(request.get_data()).form)
    name = f"{scenario.study}.swabwise.json"
    return deliver_now(formats.File(name, "application/json", scenario_file(scenario)))


@routes.post("/open")
def open_scenario() -> Response:
    """A scenario file's link, and the rows that the browser must store for that link to open."""
    scenario = REQUESTS.run(partial(read_scenario, request.get_data()))
    held: list[HeldRows] = []
    pins = [(pin.name, _values_for_link(scenario, pin.parameters, held)) for pin in scenario.pins]
    values = _values_for_link(scenario, scenario.parameters, held)
    kind = scenario.definition.parameters
    query = write_query(kind, values, scenario.views, pins, scenario.situation)
    return jsonify(OpenedScenario(link=scenario.study + query, held=held))


@routes.errorhandler(InputError)
def explain(error: InputError) -> Response:
    """Turns bad input into a sentence for the page to show."""
    return jsonify(refusal(error))


def _each_once(scenarios: list[Scenario]) -> list[Scenario]:
    """One chapter for each answer, whatever the views: the latest, unless it has lost a pin."""
    answers = [(one.study, one.situation, one.parsed()) for one in scenarios]
    pins = [[one.definition.parameters.parse(p.parameters) for p in one.pins] for one in scenarios]

    def holds_all_of(one: int, other: int) -> bool:
        return answers[one] == answers[other] and all(pin in pins[one] for pin in pins[other])

    kept: list[int] = []
    for new in range(len(scenarios)):
        kept = [new if holds_all_of(new, old) else old for old in kept]
        if not any(holds_all_of(old, new) for old in kept):
            kept.append(new)
    return [scenarios[place] for place in dict.fromkeys(kept)]


def _values_for_link(
    scenario: Scenario, values: dict[str, Any], held: list[HeldRows]
) -> dict[str, Any]:
    """The values, with each upload's rows moved to `held` under a reference."""
    kind = scenario.definition.parameters
    linked = dict(kind.parse(values))
    for name in uploads_of(kind):
        if rows := values.get(name):
            digest = hashlib.sha256(json.dumps(rows).encode()).hexdigest()[:8]
            linked[name] = f"{digest}-the scenario file"  # not for readers: links hold it
            region = values.get("region")
            held.append(HeldRows(parameter=name, file=linked[name], region=region, rows=rows))
    return linked
