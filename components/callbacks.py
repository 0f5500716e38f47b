"""Every call from the browser to the server. A request that the page never makes gets a 422."""

from typing import Annotated, Any

from dash import MATCH, Dash, Input, Output, no_update
from flask import Flask, abort, request
from pydantic import BaseModel, Field, ValidationError

from components import batches, data_field, files, later, results, shell
from components.form import Form
from components.turns import in_turn
from studies.core.parameters import InputError


class FormRequest(Form):
    ticket: int  # comes back in the reply, so that the browser can tell which request it answers
    part: str = ""
    carry: Any = None
    digests: tuple[str, ...] = ()  # of the parts of the page that the browser shows


class Call(BaseModel):
    """The envelope of a callback's request, which Dash trusts without looking."""

    output: str
    outputs: dict[str, Any] | list[dict[str, Any]]
    inputs: Annotated[list[dict[str, Any]], Field(min_length=1, max_length=1)]
    stream: Annotated[None, Field(alias="streamDownlink")] = None  # no callback of ours streams


def register(app: Dash) -> None:
    server: Flask = app.server

    @server.before_request
    def check_envelope() -> None:
        is_call = request.method == "POST" and request.path == "/_dash-update-component"
        if is_call and Call.model_validate(request.get_json()).output not in app.callback_map:
            abort(422)

    server.register_error_handler(ValidationError, lambda _: ("Malformed request.", 422))
    app.callback(
        Output("page", "children"), Input("address", "location"), prevent_initial_call=True
    )(open_page)
    app.callback(
        Output("scenario", "reply"),
        Output("top", "children"),
        Output("body", "children"),
        Output("appendix", "children"),
        Input("scenario", "request"),
        prevent_initial_call=True,
    )(answer)
    app.callback(
        Output({"later": MATCH}, "reply"),
        Output({"later": MATCH}, "children"),
        Input({"later": MATCH}, "request"),
        prevent_initial_call=True,
    )(fill_in)
    server.register_blueprint(files.routes)
    data_field.register(app)


def open_page(location: Any) -> Any:
    if not isinstance(location, str) or not location.startswith("/"):
        abort(422)
    path, _, query = location.partition("?")
    return shell.page(path, query)


def answer(sent: Any) -> tuple[Any, ...]:
    form = FormRequest.model_validate(sent)
    try:
        report, reply = form.answer()
    except InputError as error:
        return form.refused(error) | {"ticket": form.ticket}, no_update, no_update, no_update
    reply |= {"ticket": form.ticket}
    parts = results.answer(form.definition, report, form.views)
    if form.definition.advance:
        return batches.without_repeats(reply, parts, form.state, form.digests)
    return reply, *parts


def fill_in(sent: Any) -> tuple[Any, ...]:
    form = FormRequest.model_validate(sent)
    reply = {"ticket": form.ticket, "revision": form.revision}
    work = later.PARTS.get(form.part) or abort(422)
    try:
        piece = in_turn(form.definition, form.part, lambda: work(form, form.carry))
    except InputError as error:
        return reply, results.warnings(list(error.messages.values()))
    if piece is None:
        return reply | {"carry": form.carry, "more": True, "busy": True}, no_update
    reply |= {"carry": piece.carry, "more": piece.more}
    if piece.advice:
        return reply, results.top(form.definition, piece.advice)
    return reply, results.sections(form.definition, piece.sections, form.views)
