"""A Report as components."""

from collections.abc import Sequence
from typing import Any
from urllib.parse import quote

from components.figures import chart_figure, legend
from components.form import entries_for
from components.navigation import page_link
from components.surfaces import surface_figure
from components.widgets import element, widget
from exports.formats import exhibit_file
from language import translated
from studies.outputs.chart_data import data_of
from studies.outputs.charts import Chart, Table
from studies.outputs.panels import Panel, Views
from studies.outputs.report import Action, KeyFigure, Report, Section
from studies.study import Study


def answer(study: Study[Any], report: Report, views: Views) -> tuple[list[Any], ...]:
    """The three parts of a reply: the top, the sections before the slower details, those after."""
    body = [part for part in report.sections if not part.appendix]
    appendix = [part for part in report.sections if part.appendix]
    main = next((panel for part in body for panel in part.panels), None)
    return top(study, report), sections(study, body, views, main), sections(study, appendix, views)


def top(study: Study[Any], report: Report) -> list[Any]:
    """The headline, with the key figures, warnings and suggested actions under it."""
    return [
        element("P", report.headline, role="status", className="headline"),
        _key_figures(report.key_figures),
        warnings(report.warnings),
        buttons(study, report.actions),
    ]


def sections(
    study: Study[Any],
    parts: Sequence[Section],
    views: Views,
    main: Panel | None = None,
    look: str = "",
) -> list[Any]:
    """Each section with its panels, showing the exhibits that `views` choose.

    The browser draws the `main` panel next to the controls. `look` is a CSS class.
    """
    return [element("Section", _section(study, one, views, main), className=look) for one in parts]


def _section(study: Study[Any], part: Section, views: Views, main: Panel | None) -> Any:
    panels = [_panel(study, panel, views, is_main=panel is main) for panel in part.panels]
    content = [
        element("P", part.lead, className="lead") if part.lead else None,
        _key_figures(part.key_figures),
        warnings(part.warnings),
        buttons(study, part.actions),
        element("Div", panels, className="panels"),
    ]
    if part.folded or part.supporting:
        return widget("Fold", title=part.title, hasSlides=not part.folded, children=content)
    return [element("H2", part.title) if part.title else None, *content]


def _key_figures(figures: Sequence[KeyFigure]) -> Any:
    def item(figure: KeyFigure) -> Any:
        value = element("Dd", figure.value, className="value")
        return element("Div", [element("Dt", figure.label), value, element("Dd", figure.note)])

    return element("Dl", list(map(item, figures)), className="key-figures")


def warnings(texts: Sequence[str]) -> Any:
    """A highlighted paragraph for each text."""
    return element("Div", [element("P", text, className="warning") for text in texts])


def buttons(study: Study[Any], actions: Sequence[Action]) -> Any:
    def button(action: Action) -> Any:
        if action.saves:
            file = exhibit_file(action.saves, action.saves.title, "csv")
            link = f"data:{file.media_type},{quote(file.content)}"
            return element("A", action.label, href=link, download=file.name, className="button")
        if action.document:
            return widget("DocumentButton", label=action.label, format=action.document)
        if action.study:
            link = page_link(action.study, action.values)
            return element("A", action.label, href=link, className="button")
        entries = entries_for(study.parameters, action.values)
        return widget("ApplyButton", label=action.label, entries=entries, className="button")

    language = [widget("DocumentLanguage")] * any(action.document for action in actions)
    return element("Div", [*map(button, actions), *language], className="actions")


def _panel(study: Study[Any], panel: Panel, views: Views, is_main: bool) -> Any:
    exhibit, switches = panel.shown(views)
    exhibit = translated(exhibit)  # before a figure escapes its texts and builds on them
    content: dict[str, Any]
    if isinstance(exhibit, Table):
        settings = [entries_for(study.parameters, values) for values in exhibit.settings]
        content = {
            "table": data_of(exhibit)._asdict()
            | {"stressed": list(exhibit.stressed), "settings": settings}
        }
    elif views.get(f"{panel.key}-as") == "table":
        content = {"table": data_of(exhibit)._asdict()}
    elif isinstance(exhibit, Chart):
        content = {"figure": chart_figure(exhibit), "legend": legend(exhibit)}
    else:
        content = {"figure": surface_figure(exhibit), "legend": legend(exhibit), "tall": True}
    return widget(
        "Panel",
        name=panel.key,
        title=exhibit.title,
        note=exhibit.note,
        size=panel.size,
        edition=panel.edition,
        isMain=is_main,
        isChart=not isinstance(exhibit, Table),
        switches=[
            {"name": key, "options": [[v.key, v.label] for v in options], "chosen": chosen.key}
            for key, options, chosen in switches
        ],
        **content,
    )
