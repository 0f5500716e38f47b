"""The ways from one page to another: links, the masthead's menu, and the cards of all questions."""

from collections.abc import Mapping
from typing import Any
from urllib.parse import urlencode

from dash import get_relative_path, html

from components.widgets import element, widget
from language import _
from studies.catalogue import CATALOGUE, STAGES
from studies.inputs.links import SITUATION, write_query
from studies.overview import OVERVIEW, PAGES
from studies.overview.links import as_entered, values_in
from studies.study import Study

PAPERS_PAGE, IN_THE_MENU = "papers", ("monitor", "forecast", "options", "protocol")


def page_link(study: str, values: Mapping[str, Any]) -> str:
    """The link that opens a study on `values`. It is relative, and holds under any path prefix.

    Beside the parameters, `values` may hold a situation's query under SITUATION.
    """
    return study + write_query(PAGES[study].parameters, values, situation=values.get(SITUATION))


def study_link(name: str, situation: str | None) -> str:
    """The link that starts a page in a situation, which is given as its query."""
    query = "" if situation is None else "?" + urlencode({SITUATION: situation})
    return str(get_relative_path(f"/{name}")) + query


def home_link(situation: str | None) -> str:
    home = str(get_relative_path("/"))
    return (
        home
        if situation is None
        else home + write_query(OVERVIEW.parameters, as_entered(values_in(situation)))
    )


def menu(current: str, situation: str | None) -> Any:
    """The pages behind the advice, the current one, and the way to all others."""
    names = dict.fromkeys([*IN_THE_MENU, current] if current in CATALOGUE else IN_THE_MENU)
    home = home_link(situation)
    pages = {"": (OVERVIEW.topic, home)}
    pages |= {name: (CATALOGUE[name].topic, study_link(name, situation)) for name in names}
    pages[PAPERS_PAGE] = _("All questions"), study_link(PAPERS_PAGE, situation)
    links = [
        element("A", label, href=address, **({"aria-current": "page"} if name == current else {}))
        for name, (label, address) in pages.items()
    ]
    brand = element("A", "Swabwise", href=home, className="brand")
    return element(
        "Header", [brand, element("Nav", links), widget("LanguageSwitch")], className="masthead"
    )


def question_list(situation: str | None) -> list[Any]:
    """The papers' pages, as links alone: each has a model of its own, and so its own answer."""
    studies = [s for stage in STAGES.values() for s in stage if s.name not in IN_THE_MENU]
    items = [
        element("Li", element("A", s.question, href=study_link(s.name, situation))) for s in studies
    ]
    lead = _("Each opens in your situation, and answers with its paper's own, simpler model.")
    return [
        element("H2", _("The papers behind it")),
        element("P", lead, className="note"),
        element("Ul", items, className="question-list"),
    ]


def questions_page(name: str, situation: str | None) -> html.Div:
    """A card for each question: in a situation or the papers', or for an address of no page."""
    if name == PAPERS_PAGE and situation is not None:
        title, lead = _("All questions"), _("Opened from here, a page starts in your situation.")
    elif name == PAPERS_PAGE:
        title = _("The papers' setting")
        lead = _(
            "Switzerland and the coronavirus of 2020, with each paper's own assumptions and "
            "shortcuts. Opened from here, a page reproduces its paper."
        )
    else:
        title, lead = _("There is no page at this address"), _("These are the questions on offer.")
    caveat = _(
        "Each page says what its model leaves out. Beyond four weeks, they compare choices and are "
        "not forecasts. Default prices are illustrative."
    )
    cards = [_card(study, situation) for studies in STAGES.values() for study in studies]
    opening = html.H1(title), html.P(lead, className="introduction")
    content = html.Div(cards, className="questions"), html.P(caveat, className="note")
    return html.Div([*opening, *content], className="home")


def _card(study: Study[Any], situation: str | None) -> html.A:
    topic, address = html.Span(study.topic, className="topic"), study_link(study.name, situation)
    text = [topic, html.H2(study.question), html.P(study.teaser)]
    return html.A(text, href=address, className="question")
