"""The one page that serves every study."""

from typing import Any

from dash import html

from components import results
from components.controls import controls
from components.form import Form, form_from_link
from components.widgets import widget
from studies.core.parameters import InputError
from studies.core.report import Report
from studies.core.study import Study


def study_page(study: Study[Any], query: str) -> Any:
    form, unread = form_from_link(study, query)
    report, reply = _first_answer(study, form)
    top, first, rest = results.answer(study, report, form.views)
    details = html.P("Working out the rest…", className="note waiting") if study.details else None
    return widget(
        "Scenario",
        id="scenario",
        title=study.question,
        opening=form.model_dump(),
        reply=reply,
        hasDetails=study.details is not None,
        children=[
            html.Div(
                [
                    html.H1(study.question),
                    *(html.P(sentence, className="warning") for sentence in unread),
                    widget("Problem"),
                    html.Div(top, id="top", className="result"),
                    widget("Progress"),
                ],
                className="answer",
            ),
            controls(study),
            html.Div(
                [
                    html.Div(first, id="first", className="result"),
                    html.Div(details, id="details", className="result details"),
                    html.Div(rest, id="rest", className="result"),
                    _how_this_works(study),
                ],
                className="findings",
            ),
        ],
    )


def _first_answer(study: Study[Any], form: Form) -> tuple[Report, dict[str, Any]]:
    """A link with a bad value still opens: on the defaults, marked as out of date."""
    try:
        return form.answer()
    except InputError as error:
        return Form(study=study.name).answer()[0], form.refused(error)


def _how_this_works(study: Study[Any]) -> html.Section:
    return html.Section(
        [
            html.H2("How this works"),
            html.P(study.method),
            html.H3("What the model leaves out"),
            html.Ul([html.Li(limit) for limit in study.leaves_out]),
            html.P(f"Source: {study.citation}", className="note"),
        ],
        className="method",
    )
