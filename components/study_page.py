"""The one page that serves every study."""

from typing import Any

from dash import html

from components import results
from components.controls import controls
from components.form import first_answer, form_from_link
from components.situation import PageSituation
from components.widgets import widget
from exports.briefing import LONGEST_NOTES, LONGEST_TITLE, MOST_CHAPTERS
from language import _
from studies.scenarios.reports import TORNADO_VIEW
from studies.scenarios.scenario import LONGEST_NAME, MOST_PINS
from studies.scenarios.scenario_file import LARGEST_SCENARIO_BYTES
from studies.study import Study

LIMITS = {
    "pins": MOST_PINS,
    "title": LONGEST_TITLE,
    "notes": LONGEST_NOTES,
    "gathered": MOST_CHAPTERS - 1,
    "fileBytes": LARGEST_SCENARIO_BYTES,
}


def study_page(study: Study[Any], query: str) -> Any:
    """The page for a link's query, with its first answer already in place."""
    form, unread = form_from_link(study, query)
    report, reply = first_answer(form)
    situation = PageSituation(study, form.situation)
    top, body, appendix = results.answer(study, report, form.views)
    settings, toolbar = controls(study, situation.start), widget("Toolbar", limits=LIMITS)
    answer = [
        situation.line(),
        html.Div([html.H1(study.question), toolbar], className="title-row"),
        results.warnings(unread),
        widget("Problem"),
        widget("AnswerBar", question=study.question),
        slow_part("advice") if study.advice else None,
        html.Div(top, id="top", className="result"),
        widget("BatchProgress"),
        widget("PinList", longestName=LONGEST_NAME),
    ]
    findings = [
        widget("Contents"),
        html.Div(slow_part("comparison"), className="comparison"),
        html.Div(body, id="body", className="result"),
        slow_part("details") if study.details else None,
        html.Div(appendix, id="appendix", className="result"),
        slow_part("tornado", view=TORNADO_VIEW),
        how_this_works(study),
    ]
    return widget(
        "StudyForm",
        id="form",
        title=study.question,
        opening=form.model_dump(),
        reply=reply,
        children=[
            html.Div(answer, className="answer"),
            html.Div([widget("MainChart"), settings], className="chart-and-controls"),
            html.Div(findings, className="findings"),
        ],
    )


def slow_part(part: str, **props: Any) -> Any:
    return widget("SlowPart", id={"slow_part": part}, part=part, **props)


def how_this_works(study: Study[Any]) -> html.Section:
    content = [
        html.H2(_("How this works")),
        html.P(study.method),
        html.H3(_("What the model leaves out")),
        html.Ul([html.Li(limit) for limit in study.leaves_out]),
        html.P(_("Source: {citation}", citation=study.citation), className="note"),
    ]
    return html.Section(content, className="method")
