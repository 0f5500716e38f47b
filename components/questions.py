"""The questions in the papers' setting, and the page for an address that leads nowhere."""

from dash import get_relative_path, html

from language import _
from studies.catalogue import STAGES


def papers_page() -> html.Div:
    """A card for each study's question."""
    return _questions(
        _("The papers' setting"),
        _(
            "Switzerland and the coronavirus of 2020, with each paper's own assumptions and "
            "shortcuts. Opened from here, a page reproduces its paper."
        ),
    )


def missing_page() -> html.Div:
    """The same cards, under a notice that the address is unknown."""
    return _questions(_("There is no page at this address"), _("These are the questions on offer."))


def _questions(title: str, introduction: str) -> html.Div:
    cards = [
        html.A(
            [
                html.Span(study.topic, className="topic"),
                html.H2(study.question),
                html.P(study.teaser),
            ],
            href=get_relative_path(f"/{study.name}"),
            className="question",
        )
        for studies in STAGES.values()
        for study in studies
    ]
    caveat = _(
        "Every answer comes from a published model, and each page says what its model "
        "leaves out. They compare choices; they are not forecasts. Default prices are illustrative."
    )
    return html.Div(
        [
            html.H1(title),
            html.P(introduction, className="introduction"),
            html.Div(cards, className="questions"),
            html.P(caveat, className="note"),
        ],
        className="home",
    )
