"""The ways from one page to another: links, the masthead's menu, and the cards of all questions."""

from collections.abc import Mapping
from typing import Any
from urllib.parse import urlencode

from dash import get_relative_path, html

from language import _
from studies.catalogue import STAGES
from studies.inputs.links import LINK_VERSION, SITUATION, write_query
from studies.overview import PAGES
from studies.study import Study

PAPERS_PAGE = "papers"


def page_link(study: str, values: Mapping[str, Any]) -> str:
    """The link that opens a study on `values`. It is relative, and holds under any path prefix.

    Beside the parameters, `values` may hold a situation's query under SITUATION.
    """
    return study + write_query(PAGES[study].parameters, values, situation=values.get(SITUATION))


def menu(current: str, situation: str | None) -> html.Header:
    """The questions in the order in which they arise, with any situation's query in their links."""
    query = "" if situation is None else "?" + urlencode({SITUATION: situation})
    groups = []
    for title, studies in STAGES.items():
        links = []
        for study in studies:
            state: dict[str, Any] = {"aria-current": "page"} if study.name == current else {}
            address = get_relative_path(f"/{study.name}") + query
            links.append(html.A(study.topic, href=address, **state))
        groups.append(html.Div([html.Span(title), *links]))
    home = "" if situation is None else f"?v={LINK_VERSION}&{situation}".removesuffix("&")
    brand = html.A("Swabwise", href=get_relative_path("/") + home, className="brand")
    return html.Header([brand, html.Nav(groups)], className="masthead")


def questions_page(name: str) -> html.Div:
    """A card for each question: in the papers' setting, or for an address that leads nowhere."""
    if name == PAPERS_PAGE:
        title = _("The papers' setting")
        lead = _(
            "Switzerland and the coronavirus of 2020, with each paper's own assumptions and "
            "shortcuts. Opened from here, a page reproduces its paper."
        )
    else:
        title, lead = _("There is no page at this address"), _("These are the questions on offer.")
    caveat = _(
        "Every answer comes from a published model, and each page says what its model "
        "leaves out. They compare choices; they are not forecasts. Default prices are illustrative."
    )
    cards = [_card(study) for studies in STAGES.values() for study in studies]
    opening = html.H1(title), html.P(lead, className="introduction")
    content = html.Div(cards, className="questions"), html.P(caveat, className="note")
    return html.Div([*opening, *content], className="home")


def _card(study: Study[Any]) -> html.A:
    topic, address = html.Span(study.topic, className="topic"), get_relative_path(f"/{study.name}")
    text = [topic, html.H2(study.question), html.P(study.teaser)]
    return html.A(text, href=address, className="question")
