"""The JSON API under /api/v1."""

import json
from collections.abc import Callable, Iterable
from functools import partial
from io import BytesIO
from typing import Any, TypeVar, cast

from flask import Blueprint, Flask, Response, abort, current_app, jsonify, request
from flask.json.provider import DefaultJSONProvider
from werkzeug.exceptions import RequestEntityTooLarge

from exports.briefing import check_lengths
from exports.formats import BRIEFS, File, briefing_file, formats_of
from exports.overview import briefing_of
from intake.choices import Choices
from intake.errors import IntakeError, TooLargeError
from intake.formats.table import as_bare_file
from intake.limits import LARGEST_FILE_BYTES
from intake.reading import SERIES_CHOICES, read_files, read_tables
from language import _, translated
from language.catalogues import code_for, offered
from models.stopping import StoppedError
from studies.catalogue import CATALOGUE
from studies.compute.hang_ups import while_client_waits
from studies.compute.lanes import REQUESTS, BusyError, Lane
from studies.compute.outage import OutageError
from studies.inputs.parameters import InputError
from studies.inputs.uploads import KINDS, preview, with_iso_dates
from studies.overview import PAGES, result_of
from studies.scenarios.reports import lane_for
from studies.scenarios.scenario import Scenario
from studies.scenarios.scenario_file import LARGEST_SCENARIO_BYTES
from studies.study import Study
from web import languages
from web.request_bodies import not_json, refusal, too_large

LARGEST_JSON_BYTES, FORM_OVERHEAD_BYTES = 10_000_000, 10_000
RETRY_SECONDS = 5
CLIENT_HAS_GONE = 499  # as nginx logs it
Result = TypeVar("Result")

routes = Blueprint("api", __name__, url_prefix="/api/v1")


class _InReadersLanguage(DefaultJSONProvider):
    """Writes every route's JSON, with its keys in their order."""

    sort_keys = False

    def dumps(self, obj: Any, **kwargs: Any) -> str:
        return super().dumps(translated(obj), **kwargs)


def register(server: Flask, home_path: str) -> None:
    """Adds the API to the server. `home_path` is the pages' prefix, for links in documents."""
    server.config["HOME_PATH"] = home_path
    server.config["MAX_CONTENT_LENGTH"] = LARGEST_SCENARIO_BYTES  # the page sends its pins too
    server.json = _InReadersLanguage(server)
    server.register_blueprint(routes)


@routes.before_request
def refuse_unknown_language() -> None:
    if languages.QUERY in request.args and not code_for(request.args[languages.QUERY]):
        raise InputError(lang=_one_of(offered()))


@routes.get("/studies")
def list_studies() -> Response:
    return jsonify([{"name": s.name, "question": s.question} for s in CATALOGUE.values()])


@routes.get("/<name>")
def describe_study(name: str) -> Response:
    return jsonify(_study(name).schema())


@routes.post("/<name>")
def run_study(name: str) -> Response:
    """Runs a study on the JSON body, and replies in JSON or with a document in `?format=`."""
    study, kind = _study(name), request.args.get("format", "json")
    if kind != "json" and kind not in formats_of(study):
        raise InputError(format=_one_of(["json", *formats_of(study)]))
    values = _json_object()
    scenario = Scenario.model_construct(study=name, parameters=values)
    if kind == "json":
        return jsonify(_in_lane(lane_for(scenario), partial(result_of, study, values)))
    home = _home()
    title, notes = request.args.get("title", ""), request.args.get("notes", "")
    check_lengths(title, notes)

    def write() -> File:
        return briefing_file(briefing_of(scenario, home, title, notes, kind in BRIEFS), kind)

    return _in_lane(lane_for(scenario), write).response()


@routes.post("/series")
def read_series() -> Response:
    """Reads uploaded files into rows, with the query's parameters as the choices."""
    _refuse_unknown_choices()
    region = request.args.get("region", "")
    dataset = _in_lane(REQUESTS, partial(read_files, *_files(), choices=Choices(request.args)))
    if not region and not dataset.has_whole:
        notes = [*dataset.assumptions, _("Choose one of the regions.")]
        return jsonify(regions=dataset.regions, rows=[], notes=notes)
    rows = with_iso_dates(dataset.rows(region))
    reply = {"regions": dataset.regions, "rows": rows, "notes": dataset.notes(region)}
    reports = dataset.reports(region)
    return jsonify(reply if reports is None else reply | {"reports": with_iso_dates(reports)})


@routes.post("/_preview/_table")
def bare_table() -> Response:
    """The one table that is read of a file, which the browser keeps in place of the whole."""
    contents, choices = _files(), Choices(request.args)
    content = _in_lane(REQUESTS, lambda: as_bare_file(read_tables(contents, choices)[0]))
    return Response(content, mimetype="application/gzip")


@routes.post("/_preview/<kind>")
def preview_file(kind: str) -> Response:
    """Says how uploaded files are understood. Only the page's upload control calls it."""
    if kind not in KINDS:
        raise InputError(kind=_one_of(KINDS))
    return jsonify(_in_lane(REQUESTS, partial(preview, KINDS[kind], _files(), request.args)))


@routes.errorhandler(InputError)
def refuse_input(error: InputError) -> Response:
    return refusal(error.messages, 422)


@routes.app_errorhandler(OutageError)
@routes.app_errorhandler(BusyError)
def ask_to_come_back(error: OutageError | BusyError) -> Response:
    messages = error.messages if isinstance(error, OutageError) else {"server": str(error)}
    response = refusal(messages, 503)
    response.headers["Retry-After"] = str(RETRY_SECONDS)
    return response


@routes.app_errorhandler(StoppedError)
def end_unheard(error: StoppedError) -> Response:
    message = _("The connection was closed, so the work stopped.")
    return refusal({"request": message}, CLIENT_HAS_GONE)


@routes.errorhandler(IntakeError)
def refuse_file(error: IntakeError) -> Response:
    return refusal({error.parameter: str(error)}, 413 if isinstance(error, TooLargeError) else 422)


@routes.errorhandler(RequestEntityTooLarge)
def refuse_size(error: RequestEntityTooLarge) -> Response:
    return refusal({"body": too_large(request.max_content_length or 0)}, 413)


def _in_lane(lane: Lane, work: Callable[[], Result]) -> Result:
    with while_client_waits(request.environ):
        return lane.run(work)


def _home() -> str:
    """The home page's address as the client knows it.

    Gunicorn believes only a proxy on loopback, which the host's is not to a container. Here anyone
    may be believed, since the scheme goes only into the links of their own document.
    """
    is_secure = request.is_secure or request.headers.get("X-Forwarded-Proto") == "https"
    return f"{'https' if is_secure else 'http'}://{request.host}{current_app.config['HOME_PATH']}"


def _study(name: str) -> Study[Any]:
    if name not in PAGES:
        message = _("There is no such study. The studies are {names}.", names=", ".join(CATALOGUE))
        abort(refusal({"study": message}, 404))
    return PAGES[name]


def _files() -> list[bytes]:
    """The uploaded files: those of a multipart form, or else the body itself."""
    is_form = request.mimetype == "multipart/form-data"
    request.max_content_length = LARGEST_FILE_BYTES + FORM_OVERHEAD_BYTES * is_form
    if is_form:
        return [cast(BytesIO, f.stream).getvalue() for _name, f in request.files.items(multi=True)]
    return [request.get_data()]


def _refuse_unknown_choices() -> None:
    for name in request.args:
        if (
            name not in ("name", "region", languages.QUERY)
            and name.removesuffix("_2") not in SERIES_CHOICES
        ):
            known = ", ".join(["name", "region", *SERIES_CHOICES])
            message = _("There is no such parameter. The parameters are {names}.", names=known)
            raise InputError(**{name[:100]: message})


def _json_object() -> dict[str, Any]:
    request.max_content_length = LARGEST_JSON_BYTES
    try:
        values = json.loads(request.get_data().strip() or b"{}")
    except (ValueError, RecursionError) as error:
        raise InputError(body=not_json(error)) from None
    if not isinstance(values, dict):
        raise InputError(body=_("Send a JSON object of parameters."))
    return values


def _one_of(names: Iterable[str]) -> str:
    return _("Enter one of {names}.", names=", ".join(names))
