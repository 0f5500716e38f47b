"""The JSON API under /api/v1."""

import json
from collections.abc import Mapping
from typing import Any

from flask import Blueprint, Flask, Response, abort, jsonify, request
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from intake.errors import IntakeError, TooLargeError
from intake.reading import LARGEST_FILE_BYTES, read_file
from studies.catalogue import CATALOGUE
from studies.core.parameters import InputError
from studies.core.study import Study

LARGEST_JSON_BYTES = 4_000_000

routes = Blueprint("api", __name__, url_prefix="/api/v1")


def register(server: Flask) -> None:
    server.config["MAX_CONTENT_LENGTH"] = LARGEST_JSON_BYTES
    server.json.sort_keys = False  # type: ignore[attr-defined]
    server.register_blueprint(routes)


@routes.get("/studies")
def list_studies() -> Response:
    return jsonify([{"name": s.name, "question": s.question} for s in CATALOGUE.values()])


@routes.get("/<name>")
def describe_study(name: str) -> Response:
    return jsonify(_study(name).schema())


@routes.post("/<name>")
def run_study(name: str) -> Response:
    study = _study(name)
    if request.args.get("format", "json") != "json":
        raise InputError(format='Enter "json".')
    return jsonify(study.run(_json_object()))


@routes.post("/series")
def read_series() -> Response:
    request.max_content_length = LARGEST_FILE_BYTES
    dataset = read_file(request.get_data())
    region = request.args.get("region")
    if not region:
        return jsonify(regions=dataset.regions, rows=[], notes=["Choose one of the regions."])
    try:
        rows = [row | {"date": row["date"].isoformat()} for row in dataset.rows(region)]
    except IntakeError as error:
        raise InputError(region=str(error)) from None
    return jsonify(regions=dataset.regions, rows=rows, notes=dataset.notes(region))


@routes.errorhandler(InputError)
def refuse_input(error: InputError) -> tuple[Response, int]:
    return _errors(error.messages, 422)


@routes.errorhandler(IntakeError)
def refuse_file(error: IntakeError) -> tuple[Response, int]:
    return _errors({"file": str(error)}, 413 if isinstance(error, TooLargeError) else 422)


@routes.errorhandler(RequestEntityTooLarge)
def refuse_size(error: RequestEntityTooLarge) -> tuple[Response, int]:
    limit = (request.max_content_length or 0) // 10**6
    return _errors({"body": f"The request is larger than {limit} MB."}, 413)


@routes.errorhandler(404)
def refuse_name(error: HTTPException) -> tuple[Response, int]:
    return _errors({"study": str(error.description)}, 404)


def _study(name: str) -> Study[Any]:
    if name not in CATALOGUE:
        abort(404, f"There is no such study. The studies are {', '.join(CATALOGUE)}.")
    return CATALOGUE[name]


def _json_object() -> dict[str, Any]:
    try:
        values = json.loads(request.get_data().strip() or b"{}")
    except (ValueError, RecursionError) as error:
        raise InputError(body=f"This is not valid JSON: {error}") from None
    if not isinstance(values, dict):
        raise InputError(body="Send a JSON object of parameters.")
    return values


def _errors(messages: Mapping[str, str], status: int) -> tuple[Response, int]:
    errors = [{"parameter": name, "message": message} for name, message in messages.items()]
    return jsonify(errors=errors), status
