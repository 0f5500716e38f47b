"""Our own React components, for where Dash's fall short."""

from typing import Any

from dash.development.base_component import Component

from language import Language
from language.translatable import translate_within


@translate_within.register
def _translate_component(component: Component, language: Language) -> Any:
    return translate_within(component.to_plotly_json(), language)


def widget(component: str, /, **props: Any) -> Any:
    """A component for a Dash layout, by one of the names that assets/js/main.js lists."""
    return {"namespace": "swabwise", "type": component, "props": props}


def element(tag: str, /, children: Any = None, **props: Any) -> Any:
    """One of `dash.html` by its name. As a plain dict it is many times quicker to make and send."""
    props["children"] = children
    return {"namespace": "dash_html_components", "type": tag, "props": props}
