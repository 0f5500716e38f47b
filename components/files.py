"""What the page saves and opens. These routes serve the page alone, and are not public."""

import hashlib
import json
from typing import Annotated, Any

from flask import Blueprint, Response, abort, jsonify, request
from pydantic import BaseModel, Field

from components.form import Form, uploads_of
from exports import formats
from exports.briefing import MOST_CHAPTERS, Briefing, Chapter, check_lengths
from studies.core.links import write_query
from studies.core.parameters import InputError
from studies.core.workers import patiently
from studies.scenarios import Scenario, check_work, read_scenario

routes = Blueprint("files", __name__, url_prefix="/_files")


class Order(BaseModel):
    form: Form
    home: Annotated[str, Field(max_length=500)] = ""  # its address, as the browser sees it
    title: str = ""
    notes: str = ""
    gathered: Annotated[list[dict[str, Any]], Field(max_length=MOST_CHAPTERS - 1)] = []
    panel: str = ""


@routes.post("/briefing/<kind>")
def briefing(kind: str) -> Response:
    """The gathered scenarios in their order, and the current one last unless it is among them."""
    if kind not in formats.FORMATS:
        abort(404)
    order = Order.model_validate_json(request.get_data())
    current = order.form.scenario()
    scenarios = [read_scenario(json.dumps(document).encode()) for document in order.gathered]
    scenarios += [current] * (current not in scenarios)
    check_work(sum(scenario.work() for scenario in scenarios))
    check_lengths(order.title, order.notes)

    def write() -> formats.File:
        chapters = [
            Chapter.of(scenario, order.home, order.form.state if scenario == current else None)
            for scenario in scenarios
        ]
        return formats.briefing_file(Briefing(chapters, order.title, order.notes), kind)

    return patiently(write).response()


@routes.post("/panel/<kind>")
def panel(kind: str) -> Response:
    order = Order.model_validate_json(request.get_data())
    scenario = order.form.scenario()
    exhibit = patiently(lambda: scenario.exhibit(order.panel, order.form.state))
    return formats.exhibit_file(exhibit, f"{scenario.study}-{order.panel}", kind).response()


@routes.post("/scenario")
def scenario_file() -> Response:
    scenario = Order.model_validate_json(request.get_data()).form.scenario()
    name = f"{scenario.study}.swabwise.json"
    return formats.File(name, "application/json", scenario.as_file()).response()


@routes.post("/open")
def open_scenario() -> Response:
    """Its link, and the data that the browser must keep for that link to open."""
    scenario = read_scenario(request.get_data())
    held: list[dict[str, Any]] = []
    pins = [(pin.name, _linked(scenario, pin.parameters, held)) for pin in scenario.pins]
    values = _linked(scenario, scenario.parameters, held)
    query = write_query(scenario.definition.parameters, values, scenario.views, pins)
    return jsonify(link=scenario.study + query, held=held)


@routes.errorhandler(InputError)
def explain(error: InputError) -> Response:
    return jsonify(problem=" ".join(error.messages.values()))


def _linked(scenario: Scenario, values: dict[str, Any], held: list[Any]) -> dict[str, Any]:
    """The values, with each upload's rows moved to `held` under a reference."""
    kind = scenario.definition.parameters
    linked = dict(kind.parse(values))
    for name in uploads_of(kind):
        if rows := values.get(name):
            digest = hashlib.sha256(json.dumps(rows).encode()).hexdigest()[:8]
            linked[name] = f"{digest}-the scenario file"
            held.append({"file": linked[name], "region": values.get("region"), "rows": rows})
    return linked
