"""Every call from the browser to the server."""

from typing import Any

from dash import Dash, Input, Output, no_update
from flask import abort
from pydantic import ValidationError

from components import data_field, results, shell
from components.form import Form
from studies.catalogue import CATALOGUE
from studies.core.parameters import InputError


def register(app: Dash) -> None:
    app.callback(
        Output("page", "children"), Input("address", "pathname"), Input("address", "search")
    )(open_page)
    app.callback(
        Output("scenario", "reply"),
        Output("top", "children"),
        Output("first", "children"),
        Output("rest", "children"),
        Input("scenario", "request"),
        prevent_initial_call=True,
    )(answer)
    app.callback(
        Output("scenario", "detailsReply"),
        Output("details", "children"),
        Input("scenario", "detailsRequest"),
        prevent_initial_call=True,
    )(details)
    data_field.register(app)


def open_page(path: Any, query: Any) -> Any:
    return shell.page(path, str(query or "")) if isinstance(path, str) else no_update


def answer(request: Any) -> tuple[Any, ...]:
    form = _form(request)
    study = CATALOGUE[form.study]
    try:
        report, reply = form.answer()
    except InputError as error:
        return form.refused(error), no_update, no_update, no_update
    return reply, *results.answer(study, report, form.views)


def details(request: Any) -> tuple[Any, ...]:
    form = _form(request)
    study, reply = CATALOGUE[form.study], {"revision": form.revision}
    try:
        sections = study.details(form.parameters()).sections if study.details else []
    except InputError:
        return reply, no_update
    return reply, results.sections(study, sections, form.views)


def _form(request: Any) -> Form:
    try:
        return Form.model_validate(request)
    except ValidationError:
        abort(422)
