"""Every call from the browser to the server. A request that the page never makes gets a 422."""

import hashlib
from collections.abc import Callable, Sequence
from typing import Any

from dash import MATCH, Dash, Input, Output, no_update
from flask import Flask, Response, abort, request
from plotly.io.json import to_json_plotly
from pydantic import ValidationError

from components import data_field, file_routes, overview, results, shell, slow_parts
from components.form import answer_form, refuse_form
from components.messages import Answer, AnswerRequest, SlowPartReply, SlowPartRequest
from language import _, translated
from studies.compute.hang_ups import while_client_waits
from studies.compute.headlines import headline_first
from studies.compute.lanes import BusyError
from studies.inputs.links import without_language
from studies.inputs.parameters import InputError
from studies.overview import OVERVIEW


def register(app: Dash) -> None:
    """Adds the page's callbacks and private routes to the app."""
    server: Flask = app.server

    @server.after_request
    def mark_unknown_pages(response: Response) -> Response:
        """Dash answers any address with its page."""
        if request.endpoint == "/<path:path>" and not shell.is_a_page(request.path[1:]):
            response.status_code = 404
        return response

    @server.errorhandler(ValidationError)
    def refuse_malformed(error: ValidationError) -> tuple[str, int]:
        return translated(_("Malformed request.")), 422

    _connect(app, open_page, Input("address", "location"), Output("page", "children"))
    _exchange(app, answer, "form", "top", "body", "appendix")
    _exchange(app, answer_overview, "overview", *overview.PARTS)
    _exchange(app, fill_slow_part, {"slow_part": MATCH}, {"slow_part": MATCH})
    server.register_blueprint(file_routes.routes)
    data_field.register(app)


def _exchange(app: Dash, callback: Callable[[Any], Any], sender: Any, *filled: Any) -> None:
    """The callback takes the sender's request, and gives its reply and the children of `filled`."""
    children = [Output(part, "children") for part in filled]
    _connect(app, callback, Input(sender, "request"), Output(sender, "reply"), *children)


def _connect(app: Dash, callback: Callable[[Any], Any], source: Input, *outputs: Output) -> None:
    """The callback is stopped if its client hangs up, and replies in the reader's language."""

    @app.callback(*outputs, source, prevent_initial_call=True)
    def served(sent: Any) -> Any:
        with while_client_waits(request.environ):
            return translated(callback(sent))


@headline_first()
def open_page(location: Any) -> Any:
    """The page for the path and query in the browser's address bar."""
    if not isinstance(location, str) or not location.startswith("/"):
        abort(422)
    path, _unused, query = location.partition("?")
    return shell.page(path, without_language(query))


@headline_first()
def answer(sent: Any) -> tuple[Any, ...]:
    """For an AnswerRequest: the reply, and the components of the top, the body and the appendix."""
    form = AnswerRequest.model_validate(sent)
    try:
        report, reply = answer_form(form, form.goes_on)
    except (BusyError, InputError) as error:
        return refuse_form(form, error) | {"ticket": form.ticket}, no_update, no_update, no_update
    reply |= {"ticket": form.ticket}
    parts = results.answer(form.definition, report, form.views)
    return _without_repeats(form, reply, parts) if form.definition.advance else (reply, *parts)


def _without_repeats(form: AnswerRequest, reply: Answer, parts: Sequence[Any]) -> tuple[Any, ...]:
    """A batch's reply with only the state that changed, followed by only the `parts` that did.

    The browser lays the new state over the one that it sent, and hands the parts' digests back.
    """
    held = form.state if isinstance(form.state, dict) else {}
    progress = reply["progress"]
    state = {name: value for name, value in progress["state"].items() if held.get(name) != value}
    digests = [hashlib.sha256(to_json_plotly(part).encode()).hexdigest()[:16] for part in parts]
    changed = [
        no_update if digest in form.digests else part
        for part, digest in zip(parts, digests, strict=True)
    ]
    return reply | {"progress": progress | {"state": state}, "digests": digests}, *changed


@headline_first()
def answer_overview(sent: Any) -> tuple[Any, ...]:
    """For the overview's AnswerRequest: the reply, and the children of its PARTS."""
    form = AnswerRequest.model_validate(sent)
    if form.definition is not OVERVIEW:
        abort(422)
    try:
        reply, *parts = overview.answer_overview(form)
    except (BusyError, InputError) as error:
        reply, parts = refuse_form(form, error), [no_update] * len(overview.PARTS)
    return reply | {"ticket": form.ticket}, *parts


def fill_slow_part(sent: Any) -> tuple[SlowPartReply, Any]:
    """For a SlowPartRequest: the reply, and the part's components as far as they are worked out."""
    form = SlowPartRequest.model_validate(sent)
    reply = SlowPartReply(ticket=form.ticket, revision=form.revision)
    try:
        result = slow_parts.work_out(form) if form.part in slow_parts.PARTS else abort(422)
    except InputError as error:
        return reply, results.warnings(list(error.messages.values()))
    except BusyError:
        reply |= {"carry": form.carry, "more": True, "rough": slow_parts.is_sketched(form)}
        return reply | {"busy": True}, no_update
    reply |= {"carry": result.carry, "more": result.more, "rough": result.is_rough}
    if result.advice:
        return reply, results.top(form.definition, result.advice)
    look = "rough" if result.is_rough else ""
    return reply, results.sections(form.definition, result.sections, form.views, look=look)
