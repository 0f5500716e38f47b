"""The home page: the user's data, what is coming, and what to do, with the sliders beside it."""

from typing import Any

from dash import html

from components import results
from components.controls import controls, field_for
from components.form import answer_form, file_references, form_from_link, refuse_form
from components.messages import Form
from components.navigation import PAPERS_PAGE, menu, question_list, study_link
from components.study_page import LIMITS, how_this_works, slow_part
from components.widgets import element, widget
from language import _
from studies.compute.lanes import BusyError
from studies.inputs.links import write_query
from studies.inputs.parameters import InputError
from studies.overview import OVERVIEW, DecidedReport
from studies.overview.links import query_of
from studies.overview.memo import memo_of
from studies.overview.parameters import OverviewParameters
from studies.overview.report import opening_of
from studies.scenarios.host_situation import host_situation
from studies.scenarios.scenario import LONGEST_NAME
from studies.situation.parameters import Situation

PLACE = ("disease", "country", "population", "region")  # across the top of the page
PARTS = ("opening", "name", "recommendation", "options", "questions", "menu")  # as answered
BEHIND_THE_OPENING = ("monitor", "forecast")


def overview_page(query: str) -> list[Any]:
    """The menu and the page. Without a query it shows the host's situation."""
    start = OverviewParameters.defaults() | dict(host_situation())
    form, unread = form_from_link(OVERVIEW, query or write_query(Situation, start))
    try:
        reply, *parts = answer_overview(form)
    except (BusyError, InputError) as error:  # as while the browser reads a link's file
        waiting = [None, OVERVIEW.question, None, None, question_list(None), menu("", None)]
        reply, parts = refuse_form(form, error), waiting
    opening, name, recommendation, options, questions, masthead = parts
    place = [field_for(OVERVIEW, field) for field in PLACE]
    label: dict[str, Any] = {"aria-label": _("Place, disease and data")}
    title = [html.H1(name, id="name"), widget("Toolbar", limits=LIMITS, hasBrief=True)]
    answer = [
        results.warnings(unread),
        widget("Problem"),
        widget("AnswerBar", question=OVERVIEW.question),
        html.Div(recommendation, id="recommendation", className="result"),
        widget("PinList", longestName=LONGEST_NAME),
    ]
    findings = [
        html.Div(slow_part("comparison"), className="comparison"),
        html.Div(options, id="options", className="result"),
        widget("OverviewTools", fileBytes=LIMITS["fileBytes"], papers=PAPERS_PAGE),
        html.Div(questions, id="questions", className="result"),
        how_this_works(OVERVIEW),
    ]
    settings = controls(OVERVIEW, start, without=PLACE)
    settings.children = [html.H2(_("Try your own option")), *settings.children]
    page = widget(
        "StudyForm",
        id="overview",
        look="study overview",  # not for readers
        title=OVERVIEW.topic,
        opening=form.model_dump(),
        reply=reply,
        children=[
            html.Section(
                [widget("LastVisit", isOffered=not query), *place], className="place", **label
            ),
            html.Div(opening, id="opening", className="result"),
            html.Div(title, className="title-row"),
            html.Div(answer, className="answer"),
            html.Div([widget("MainChart"), settings], className="chart-and-controls"),
            html.Div(findings, className="findings"),
        ],
    )
    return [html.Div(masthead, id="menu"), html.Main(page)]


def answer_overview(form: Form) -> tuple[Any, ...]:
    """The reply, and the children of PARTS. The links carry the situation to every page."""
    report, reply = answer_form(form)
    assert isinstance(report, DecidedReport)
    decision = report.decision
    carried = query_of(dict(decision.p) | dict(decision.situation) | file_references(form))
    top, options, _appendix = results.answer(OVERVIEW, report, form.views)
    opening = _opening(report, carried)
    if decision.is_one_building:  # for which the style sheet hides all that is a society's
        top = [element("Div", top, className="one-building")]
    return reply, opening, decision.name, top, options, question_list(carried), menu("", carried)


def _opening(report: DecidedReport, carried: str) -> list[Any]:
    """Where we are and what is coming, each with a link to the page that has it in full."""
    decision, parts = report.decision, []
    for section, study in zip(opening_of(decision), BEHIND_THE_OPENING, strict=False):
        title = element("A", section.title, href=study_link(study, carried))
        content = [
            element("H2", title if decision.measured else section.title),
            element("P", section.lead),
            results.warnings(section.warnings),
            results.buttons(OVERVIEW, section.actions),
        ]
        parts.append(element("Section", content))
    return [*parts, widget("WhatChanged", memo=memo_of(decision))]
