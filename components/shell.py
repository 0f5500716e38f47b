"""What surrounds every page, and which page an address leads to."""

import json
import re
from functools import cache
from html import escape
from pathlib import Path
from typing import Any

from babel.messages.extract import extract_from_dir
from dash import Dash, get_relative_path, html

from components.navigation import PAPERS_PAGE, menu, questions_page
from components.overview import overview_page
from components.study_page import study_page
from components.widgets import widget
from language import ENGLISH, Language, _, present_language, translated
from language.catalogues import offered
from studies.catalogue import CATALOGUE
from studies.inputs.links import read_query
from studies.overview import OVERVIEW, PAGES
from studies.overview.links import situation_in
from studies.scenarios.scenario import LONGEST_SITUATION

MODULES = Path(__file__).parent.parent / "assets" / "js"
COUNTS_TRIED = 200  # enough to meet each of a language's plural forms
# Without {%renderer%}: our modules start Dash's renderer, once they have defined their components.
INDEX = """<!DOCTYPE html>
<html lang="{%lang%}">
<head>{%metas%}<title>{%title%}</title><link rel="icon" href="assets/icon.svg">{%css%}</head>
<body>
<noscript>{%noscript%}</noscript>
{%app_entry%}
<script id="translations" type="application/json">{%translations%}</script>
<script id="languages" type="application/json">{%languages%}</script>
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
            "{%translations%}": _browser_translations(language),
            "{%languages%}": json.dumps(offered()),
            "Loading...": escape(translated(_("Loading…"))),  # not for readers: Dash's own
        }
        for place, text in in_language.items():
            page = page.replace(place, text)
        return page


@cache
def _browser_translations(language: Language) -> str:
    """The browser's texts as JSON: English to its translation, or to one for each plural form."""
    found: dict[str, Any] = {}
    marked = extract_from_dir(MODULES, [("**.js", "javascript")]) if language is not ENGLISH else ()
    for english in (extracted[2] for extracted in marked):
        if isinstance(english, str):
            found[english] = language.catalogue.gettext(english)
        else:
            singular, plural = english
            found[singular] = {
                language.locale.plural_form(n): language.catalogue.ngettext(singular, plural, n)
                for n in range(COUNTS_TRIED)
            }
    return json.dumps(found).replace("<", "\\u003c")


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
    carried = read_query(PAGES.get(name, OVERVIEW).parameters, query).situation
    carried = carried if situation_in(carried) and len(carried or "") <= LONGEST_SITUATION else None
    page = (
        study_page(CATALOGUE[name], query) if name in CATALOGUE else questions_page(name, carried)
    )
    return [menu(name, carried), html.Main(page)]
