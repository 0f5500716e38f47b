"""The home page: the situation, the recommendation, and each question with its short answer."""

from typing import Any

from dash import html

from components import results
from components.controls import controls
from components.form import answer_form, first_answer, form_from_link, parameters_of
from components.messages import Form
from components.navigation import PAPERS_PAGE, menu, page_link
from components.study_page import how_this_works, slow_part
from components.thumbnail import thumbnail
from components.widgets import widget
from language import _
from studies.catalogue import STAGES
from studies.inputs.links import SITUATION, write_query
from studies.outputs.report import Report
from studies.overview import OVERVIEW, WHY_ANSWERS_DIFFER
from studies.overview.answers import ShortAnswer, short_answer
from studies.overview.links import query_of
from studies.scenarios.host_situation import host_situation
from studies.scenarios.scenario_file import LARGEST_SCENARIO_BYTES
from studies.situation.facts import Facts
from studies.situation.parameters import Situation
from studies.study import Study

CARD = "card:"  # before a study's name, the slow part that holds its short answer
LEVERS = ("tests_per_day", "confidence", "interval_days", "kappa")  # r, α, N and κ
MOST_CAUTIONS = 2  # on a card; its page has them all


def overview_page(query: str) -> list[Any]:
    """The menu and the page. Without a query it shows the host's situation."""
    start = host_situation()
    form, unread = form_from_link(OVERVIEW, query or write_query(Situation, dict(start)))
    report, reply = first_answer(form)
    situation = _situation_of(form if "link" in reply else Form(study=OVERVIEW.name))
    stages = [
        html.Section([html.H2(title), *map(_waiting_card, studies)], className="stage")
        for title, studies in STAGES.items()
    ]
    page = widget(
        "StudyForm",
        id="overview",
        look="overview",
        title=OVERVIEW.topic,
        opening=form.model_dump(),
        reply=reply,
        children=[
            html.H1(OVERVIEW.question),
            html.P(OVERVIEW.teaser, className="introduction"),
            results.warnings(unread),
            controls(OVERVIEW, dict(start)),
            widget("Problem"),
            html.Div(_recommendation(situation, report), id="recommendation", className="result"),
            widget("OverviewTools", fileBytes=LARGEST_SCENARIO_BYTES, papers=PAPERS_PAGE),
            html.P(WHY_ANSWERS_DIFFER, className="note between"),
            *stages,
            how_this_works(OVERVIEW),
        ],
    )
    return [html.Div(menu("", query_of(situation)), id="menu"), html.Main(page)]


def answer_overview(form: Form) -> tuple[Any, ...]:
    """The reply, the recommendation, and the menu, which carries the situation to every page."""
    report, reply = answer_form(form)
    situation = _situation_of(form)
    return reply, _recommendation(situation, report), menu("", query_of(situation))


def card(form: Form, study_name: str) -> list[Any]:
    situation = _situation_of(form)
    answer = short_answer(study_name, situation)
    values = {**answer.derivation.parameters, SITUATION: query_of(situation)}
    link = page_link(study_name, values)
    cautions = answer.report.warnings if answer.report and answer.is_for_this_place else []
    text = [
        html.H3(html.A(answer.study.question, href=link)),
        html.P(answer.sentence, className="sentence" if answer.is_for_this_place else "absent"),
        *(html.P(caution, className="note") for caution in cautions[:MOST_CAUTIONS]),
        _levers(answer, link),
    ]
    return [html.Div(text), _picture(answer)]


def _situation_of(form: Form) -> Situation:
    return Situation.parse(dict(parameters_of(form)))


def _recommendation(situation: Situation, report: Report) -> list[Any]:
    return [html.H2(Facts.of(situation).name), *results.top(OVERVIEW, report)]


def _waiting_card(study: Study[Any]) -> Any:
    waiting = html.Div([html.H3(study.question), html.P(_("Working it out…"), className="note")])
    return slow_part(CARD + study.name, children=waiting)


def _levers(answer: ShortAnswer, link: str) -> Any:
    """Those of LEVERS that the study has, at their starting values."""
    kind = answer.study.parameters
    values = kind.defaults() | dict(answer.derivation.parameters)
    texts = [
        _("{name}: {value}", name=declared.title, value=declared.describe(values[name]))
        for name, declared in kind.declarations().items()
        if declared.main and name in LEVERS
    ]
    levers = [html.A(text, href=link) for text in texts]
    return html.P(levers, className="levers") if answer.report and levers else None


def _picture(answer: ShortAnswer) -> Any:
    if (chart := answer.chart) is None:
        return None
    caption = chart.title if answer.is_for_this_place else _("A simulated example")
    image = html.Img(src=thumbnail(chart), alt="")
    return html.Figure([image, html.Figcaption(caption, className="note")])
