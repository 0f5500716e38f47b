"""What surrounds every page, and which page an address leads to."""

import re
from html import escape
from typing import Any

from dash import Dash, get_relative_path, html

from components.browser_texts import browser_translations
from components.menu import menu
from components.overview import PAPERS_PAGE, overview_page
from components.questions import missing_page, papers_page
from components.study_page import study_page
from components.widgets import widget
from language import _, present_language, translated
from studies.catalogue import CATALOGUE
from studies.inputs.links import read_query
from studies.overview import OVERVIEW, PAGES
from studies.overview.links import query_of, situation_in

# Without {%renderer%}: our modules start Dash's renderer, once they have defined their components.
INDEX = """<!DOCTYPE html>
<html lang="{%lang%}">
<head>{%metas%}<title>{%title%}</title><link rel="icon" href="assets/icon.svg">{%css%}</head>
<body>
<noscript>{%noscript%}</noscript>
{%app_entry%}
<script id="translations" type="application/json">{%translations%}</script>
{%config%}{%scripts%}{%modules%}
</body>
</html>"""  # not for readers


class Dashboard(Dash):
    """Dash, with a page in the reader's language, and without the unused script of DataTable."""

    def interpolate_index(self, *args: Any, **parts: Any) -> Any:
        parts["scripts"] = re.sub(r'<script src="[^"]*/dash_table/.*\n?', "", parts["scripts"])
        page = super().interpolate_index(*args, **parts)  # type: ignore[no-untyped-call]
        language = present_language()
        in_language = {
            "{%lang%}": str(language.locale).replace("_", "-"),
            "{%noscript%}": escape(translated(_("Swabwise needs JavaScript."))),
            "{%translations%}": browser_translations(language),
        }
        for place, text in in_language.items():
            page = page.replace(place, text)
        return page


def index(module_tags: str) -> str:
    """The HTML template that Dash serves at every page's address."""
    return INDEX.replace("{%modules%}", module_tags)


def layout() -> html.Div:
    """An empty page, which asks the server for the content of its address."""
    return html.Div([widget("PageAddress", id="address"), html.Div(id="page")])


def is_a_page(name: str) -> bool:
    return name in PAGES or name == PAPERS_PAGE


def page(path: str, query: str) -> list[Any]:
    """The menu, and under it the study, the overview or the notice that `path` leads to."""
    name = path.removeprefix(get_relative_path("/"))
    if name in ("", OVERVIEW.name):
        return overview_page(query)
    if name not in CATALOGUE:
        return [
            menu(name, None),
            html.Main(papers_page() if name == PAPERS_PAGE else missing_page()),
        ]
    situation = situation_in(read_query(CATALOGUE[name].parameters, query).situation)
    carried = query_of(situation) if situation else None
    return [menu(name, carried), html.Main(study_page(CATALOGUE[name], query))]
