"""A Report as components."""

from collections.abc import Sequence
from typing import Any

from dash import get_relative_path, html

from components.figures import chart_figure, legend
from components.form import entries_for
from components.surfaces import surface_figure
from components.widgets import widget
from studies.catalogue import CATALOGUE
from studies.core.charts import Chart, Table
from studies.core.links import write_query
from studies.core.panels import Panel, Views, slug
from studies.core.report import Action, KeyFigure, Report, Section
from studies.core.study import Study


def answer(study: Study[Any], report: Report, views: Views) -> tuple[list[Any], ...]:
    """The top of the page, then what stands before the slower details, and what after."""
    top = [
        html.P(report.headline, role="status", className="headline"),
        _key_figures(report.key_figures),
        _warnings(report.warnings),
        _actions(study, report.actions),
    ]
    body = [part for part in report.sections if not part.appendix]
    appendix = [part for part in report.sections if part.appendix]
    return top, sections(study, body, views), sections(study, appendix, views)


def sections(study: Study[Any], parts: Sequence[Section], views: Views) -> list[html.Section]:
    return [
        html.Section(
            [
                html.H2(part.title) if part.title else None,
                html.P(part.lead, className="lead") if part.lead else None,
                _key_figures(part.key_figures),
                _warnings(part.warnings),
                _actions(study, part.actions),
                html.Div([_panel(panel, views) for panel in part.panels], className="panels"),
            ]
        )
        for part in parts
    ]


def _key_figures(figures: Sequence[KeyFigure]) -> html.Dl:
    items = [
        html.Div([html.Dt(f.label), html.Dd(f.value, className="value"), html.Dd(f.note)])
        for f in figures
    ]
    return html.Dl(items, className="key-figures")


def _warnings(warnings: Sequence[str]) -> html.Div:
    return html.Div([html.P(warning, className="warning") for warning in warnings])


def _actions(study: Study[Any], actions: Sequence[Action]) -> html.Div:
    def button(action: Action) -> Any:
        if action.study:
            query = write_query(CATALOGUE[action.study].parameters, action.values)
            link = get_relative_path(f"/{action.study}") + query
            return html.A(action.label, href=link, className="button")
        entries = entries_for(study.parameters, action.values)
        return widget("Apply", label=action.label, entries=entries, className="button")

    return html.Div([button(action) for action in actions], className="actions")


def _panel(panel: Panel, views: Views) -> html.Figure:
    exhibit, switches = panel.shown(views)
    buttons = [
        widget(
            "ViewSwitch",
            name=switch.key,
            options=[[slug(option), option] for option in switch.options],
            chosen=slug(switch.chosen),
        )
        for switch in switches
    ]
    if isinstance(exhibit, Table):
        body: list[Any] = [_table(exhibit)]
    else:
        figure = chart_figure(exhibit) if isinstance(exhibit, Chart) else surface_figure(exhibit)
        keys = [
            html.Li([html.Span(className=f"swatch {look}"), name]) for look, name in legend(exhibit)
        ]
        body = [
            html.Ul(keys, className="legend"),
            widget("Plot", figure=figure, label=exhibit.title, tall=not isinstance(exhibit, Chart)),
        ]
    return html.Figure(
        [
            html.Figcaption(exhibit.title),
            html.Div(buttons, className="switches"),
            *body,
            html.P(exhibit.note, className="note") if exhibit.note else None,
        ],
        className=f"panel {panel.size}",
    )


def _table(table: Table) -> html.Div:
    head = html.Tr([html.Th(title, scope="col") if title else html.Td() for title in table.header])
    rows = [html.Tr([html.Th(row[0], scope="row"), *map(html.Td, row[1:])]) for row in table.rows]
    return html.Div(html.Table([html.Thead(head), html.Tbody(rows)]), className="table", tabIndex=0)
