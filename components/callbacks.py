"""Every call from the browser to the server. A request that the page never makes gets a 422."""

from collections.abc import Callable
from typing import Any

from dash import MATCH, Dash, Input, Output, no_update
from flask import Flask, Response, abort, request
from pydantic import ValidationError

from components import batches, data_field, file_routes, overview, results, shell, slow_parts
from components.form import answer_form, refuse_form
from components.messages import AnswerRequest, SlowPartReply, SlowPartRequest
from components.study_page import busy_refusal
from language import _, translated
from studies.catalogue import CATALOGUE
from studies.compute.hang_ups import while_client_waits
from studies.compute.headlines import headline_first
from studies.compute.lanes import PAGE_WORK, BusyError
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

    server.register_error_handler(ValidationError, _refuse_malformed)
    app.callback(
        Output("page", "children"), Input("address", "location"), prevent_initial_call=True
    )(_served(open_page))
    app.callback(
        Output("form", "reply"),
        Output("top", "children"),
        Output("body", "children"),
        Output("appendix", "children"),
        Input("form", "request"),
        prevent_initial_call=True,
    )(_served(answer))
    app.callback(
        Output("overview", "reply"),
        Output("recommendation", "children"),
        Output("menu", "children"),
        Input("overview", "request"),
        prevent_initial_call=True,
    )(_served(answer_overview))
    app.callback(
        Output({"slow_part": MATCH}, "reply"),
        Output({"slow_part": MATCH}, "children"),
        Input({"slow_part": MATCH}, "request"),
        prevent_initial_call=True,
    )(_served(fill_slow_part))
    server.register_blueprint(file_routes.routes)
    data_field.register(app)


@headline_first()
def open_page(location: Any) -> Any:
    """The page for the path and query in the browser's address bar."""
    if not isinstance(location, str) or not location.startswith("/"):
        abort(422)
    path, _unused, query = location.partition("?")
    return shell.page(path, query)


@headline_first()
def answer(sent: Any) -> tuple[Any, ...]:
    """For an AnswerRequest: the reply, and the components of the top, the body and the appendix."""
    form = AnswerRequest.model_validate(sent)
    try:
        report, reply = answer_form(form, form.goes_on)
    except BusyError:
        return busy_refusal(form) | {"ticket": form.ticket}, no_update, no_update, no_update
    except InputError as error:
        refusal = refuse_form(form, error)
        refusal["ticket"] = form.ticket
        return refusal, no_update, no_update, no_update
    reply |= {"ticket": form.ticket}
    parts = results.answer(form.definition, report, form.views)
    if form.definition.advance:
        return batches.without_repeats(form, reply, parts)
    return reply, *parts


@headline_first()
def answer_overview(sent: Any) -> tuple[Any, ...]:
    """For the overview's AnswerRequest: the reply, the recommendation and the menu."""
    form = AnswerRequest.model_validate(sent)
    if form.definition is not OVERVIEW:
        abort(422)
    try:
        reply, *parts = overview.answer_overview(form)
    except InputError as error:
        reply, parts = refuse_form(form, error), [no_update, no_update]
    return reply | {"ticket": form.ticket}, *parts


def fill_slow_part(sent: Any) -> tuple[SlowPartReply, Any]:
    """For a SlowPartRequest: the reply, and the part's components as far as they are worked out."""
    form = SlowPartRequest.model_validate(sent)
    reply = SlowPartReply(ticket=form.ticket, revision=form.revision)
    try:
        if form.definition is OVERVIEW:
            return reply, _card(form)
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


def _refuse_malformed(error: ValidationError) -> tuple[str, int]:
    return translated(_("Malformed request.")), 422


def _card(form: SlowPartRequest) -> Any:
    study = CATALOGUE.get(form.part.removeprefix(overview.CARD)) or abort(422)
    return PAGE_WORK.run(lambda: overview.card(form, study.name))


def _served(callback: Callable[[Any], Any]) -> Callable[[Any], Any]:
    """The callback, stopped if its client hangs up, and with its reply in the reader's language."""

    def watched(sent: Any) -> Any:
        with while_client_waits(request.environ):
            return translated(callback(sent))

    return watched
