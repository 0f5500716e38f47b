"""Scenarios of one study side by side: what differs, what that does, and their charts overlaid."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from language import _, sentences
from studies.inputs.parameters import Parameters
from studies.outputs.charts import Bars, Chart, Limit, Line, Mark, Marker, Points, Role, Table
from studies.outputs.panels import Panel, Views
from studies.outputs.report import KeyFigure, Report, Section
from studies.outputs.wording import listing
from studies.shared.figures import R_EFF_AXIS, listed_in_quotes
from studies.study import Study

CURRENT, PANEL = _("Current"), "comparison"
ROLES: Sequence[Role] = ("main", "contrast", "second", "third", "reference")
MOST_CHARTS = 3
STOPPED = _(
    "The current scenario's simulation was stopped, and part of a run cannot be compared with a "
    "whole one. Press “Go on” to finish it."
)


class Contender(NamedTuple):
    """One of the scenarios that are compared, with its result."""

    name: str
    parameters: Parameters
    report: Report
    is_finished: bool = True  # false while its simulation has batches left


class Drawn(NamedTuple):
    """One scenario's chart, and the role that gives its line a look of its own."""

    name: str
    role: Role
    chart: Chart
    mark: Line | Bars  # the one that is compared


def with_shared_seed(pinned: Parameters, current: Parameters) -> Parameters:
    """The pin's values with the current seed, so that no difference comes from chance."""
    seed = dict(current).get("seed")
    return pinned if seed is None else pinned.model_copy(update={"seed": seed})


def compare(
    study: Study[Any],
    current: Contender,
    pinned: Sequence[Contender],
    views: Views,
    warnings: Sequence[str] = (),
) -> Section:
    """The section that sets scenarios side by side, of those whose simulation is finished.

    The current scenario is left out while it equals a pinned one.
    """
    is_new = all(current.parameters != pin.parameters for pin in pinned)
    everyone = [current, *pinned] if is_new else list(pinned)
    contenders = [one for one in everyone if one.is_finished]
    if is_new and not current.is_finished:
        warnings = [STOPPED, *warnings]
    lead = ""
    if unfinished := [pin.name for pin in pinned if not pin.is_finished]:
        lead = _("Still simulating {scenarios}…", scenarios=listed_in_quotes(unfinished))
    elif pinned and len(everyone) < 2:
        lead = _("Now change a setting, and see the result beside the pinned one.")
    if len(contenders) < 2:
        return Section(_("Comparison"), lead=lead, warnings=warnings)
    panels = [Panel(PANEL, _table(study, contenders)), *_overlays(contenders, views)]
    return Section(_("Comparison"), panels, lead, warnings=warnings)


def _table(study: Study[Any], contenders: Sequence[Contender]) -> Table:
    rows = []
    for name, declaration in contenders[0].parameters.declarations().items():
        values = [getattr(contender.parameters, name) for contender in contenders]
        if any(value != values[0] for value in values):
            rows.append([declaration.title, *map(declaration.describe, values)])
    results = _key_figure_rows(
        [(*study.compared(c.parameters, c.report), *c.report.key_figures) for c in contenders]
    )
    is_random = "seed" in dict(contenders[0].parameters)
    return Table(
        _("The inputs that differ, and what that does to the key figures"),
        ["", *(contender.name for contender in contenders)],
        rows + results,
        note=_("All scenarios run on the same random numbers.") if is_random else "",
        stressed=[len(rows) + n for n, row in enumerate(results) if len(set(row[1:])) > 1],
    )


def _key_figure_rows(by_scenario: Sequence[Sequence[KeyFigure]]) -> list[list[str]]:
    """A row for each key, for which the label stands in where a figure has none."""
    figures = [{f.key or f.label: f for f in own} for own in by_scenario]
    rows = []
    for key in dict.fromkeys(key for by_key in figures for key in by_key):
        found = [by_key.get(key) for by_key in figures]
        label = next(figure.label for figure in found if figure)
        rows.append([label, *(_cell(figure, label) for figure in found)])
    return rows


def _cell(figure: KeyFigure | None, row_label: str) -> str:
    """A figure whose label differs from the row's names its own."""
    if figure is None:
        return "–"
    if figure.label == row_label:
        return figure.value
    return _("{value} ({label})", value=figure.value, label=figure.label)


def _overlays(contenders: Sequence[Contender], views: Views) -> list[Panel]:
    """Panels with a line for each scenario: the first chart, and others where they differ."""
    charts = [_charts(contender.report, views) for contender in contenders]
    overlays: dict[str, Panel] = {}
    for key, first in charts[0].items():
        drawn = [
            Drawn(contender.name, role, chart, _main_marks(chart)[0])
            for contender, by_key, role in zip(contenders, charts, ROLES, strict=False)
            if (chart := by_key.get(key)) and chart.x.kind == first.x.kind
        ]
        if _have_one_shape(drawn):
            drawn = [one._replace(mark=_users_line(one.chart) or one.mark) for one in drawn]
        coinciding = _coinciding(drawn)
        if len(drawn) > 1 and not (overlays and len(coinciding) == len(drawn)):
            overlay = _overlay(drawn, coinciding)
            overlays.setdefault(overlay.title, Panel(f"{PANEL}-{key}", overlay))
    return list(overlays.values())[:MOST_CHARTS]


def _overlay(drawn: Sequence[Drawn], coinciding: list[str]) -> Chart:
    first = drawn[0].chart
    marks: list[Mark] = []
    limits: dict[float, Limit] = {}
    for name, role, chart, compared in drawn:
        marks.append(replace(compared, name=name, role=role))
        for mark in chart.marks:
            if isinstance(mark, Marker):
                label = _("{scenario}: setting", scenario=name)
                marks.append(Points(label, [mark.x], [mark.y], role, "node"))
            elif isinstance(mark, Limit):
                label = _("{limit} ({scenario})", limit=mark.name, scenario=name)
                limits.setdefault(mark.y, replace(mark, name=label) if limits else mark)
    note = _("Shown for each: “{line}”.", line=drawn[0].mark.name)
    if coinciding:
        names = listing(coinciding)
        note = sentences(note, _("{scenarios} lie on top of one another.", scenarios=names))
    shown = (first.x if first.y.kind == "names" else first.y).title
    if shown == R_EFF_AXIS.title:  # whose symbol is for the axis alone
        shown = _("Reproduction number")
    title = _("{quantity}, scenario by scenario", quantity=shown)
    return Chart(title, first.x, first.y, [*marks, *limits.values()], note)


def _coinciding(drawn: Sequence[Drawn]) -> list[str]:
    series = [_values(one.mark) for one in drawn]
    return [one.name for one, own in zip(drawn, series, strict=True) if series.count(own) > 1]


def _values(mark: Line | Bars) -> list[float]:
    return list(np.nan_to_num(np.ravel(mark.y if isinstance(mark, Line) else mark.x)))


def _have_one_shape(drawn: Sequence[Drawn]) -> bool:
    """Whether the lines coincide as far as all of them go."""
    return all(len(set(row)) == 1 for row in zip(*(_values(d.mark) for d in drawn), strict=False))


def _users_line(chart: Chart) -> Line | None:
    return next((m for m in chart.marks if isinstance(m, Line) and m.follows_sliders), None)


def _charts(report: Report, views: Views) -> dict[str, Chart]:
    shown = {p.key: p.shown(views)[0] for section in report.sections for p in section.panels}
    return {
        key: chart
        for key, chart in shown.items()
        if isinstance(chart, Chart) and chart.y.kind != "hidden" and _main_marks(chart)
    }


def _main_marks(chart: Chart) -> list[Line | Bars]:
    return [mark for mark in chart.marks if isinstance(mark, Line | Bars) and mark.role == "main"]
