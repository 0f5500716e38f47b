"""What every study's page says and draws is true of its numbers, and can be read."""

import re

import numpy as np
import pytest

from studies.outputs.charts import Axis, Bars, Chart, Line, Marker
from studies.outputs.palette import DASHES
from studies.outputs.panels import Panel, View
from studies.scenarios.comparison import CURRENT, Contender, compare
from tests.studies.harness import (
    charts,
    declared,
    each_study,
    every_study,
    key_figures,
    own_tests,
    panels,
    quick,
    report_of,
    sentences,
    takes,
    warnings,
)

PRINTED = re.compile(r"(−?\d[\d,]*(?:\.\d+)?)(%| million| billion| trillion)?")
UNITS = {"": 1, "%": 0.01, " million": 1e6, " billion": 1e9, " trillion": 1e12}
DOUBLING_OR_HALVING_TIME = re.compile(
    r"(?:doubl|halv)\w* (?:every|time) ([\d,.]+) days", re.IGNORECASE
)
RISING = re.compile("still rising|not begun to fall")


def shows_number(text, value):
    """Whether the text holds this value, rounded to the digits that it shows."""
    for digits, unit in PRINTED.findall(text):
        digits = digits.replace(",", "").replace("−", "-")
        whole, _, fraction = digits.partition(".")
        zeros = min(len(whole) - len(whole.rstrip("0")), max(0, len(whole.lstrip("-")) - 2))
        last_place = 10.0 ** (-len(fraction) if fraction else zeros)
        if abs(float(digits) - value / UNITS[unit]) <= 0.501 * last_place:
            return True
    return False


def before_and_after(study):
    """Two scenarios with different answers, taken from the first of the study's EFFECTS."""
    effect = declared(study, "EFFECTS")[0]
    name, value = next(iter((effect.lowered_by or effect.raised_by).items()))
    return effect.start or {}, (effect.start or {}) | {name: value}


def main_y_values(chart):
    """The y values of the chart's main lines and markers."""
    lines = [mark for mark in chart.marks if isinstance(mark, Line) and mark.role == "main"]
    markers = [mark for mark in chart.marks if isinstance(mark, Marker)]
    return [np.ravel(mark.y).astype(float) for mark in (*lines, *markers)]


def columns(report):
    """Yields each column of numbers in the report's tables, whole and split by each label."""
    for table in report.tables.values():
        arrays = [np.asarray(column) for column in table.values()]
        groups = [a == name for a in arrays if a.dtype.kind == "U" for name in np.unique(a)]
        for column in (array for array in arrays if array.dtype.kind in "fi"):
            yield from (column, *(column[group] for group in groups))


@every_study
def test_the_headline_and_key_figures_quote_the_summary(study):
    for values in before_and_after(study):
        report = report_of(study, values)
        texts = {figure.label: figure.value for figure in report.key_figures}
        texts["Headline"] = report.headline
        quoted = declared(study, "quoted")(report.summary)
        assert {"Headline", report.key_figures[0].label} <= set(quoted)
        for label, value in quoted.items():
            assert shows_number(texts[label], value), (texts[label], value)


@every_study
def test_the_first_chart_draws_the_tables_or_marks_the_summary(study):
    for values in before_and_after(study):
        report = report_of(study, values, details=True)
        people = getattr(study.parameters.parse(quick(study) | values), "population", None) or 1
        results = [*columns(report), *(np.ravel(value or 0) for value in report.summary.values())]
        lines = [np.ravel(m.y) for m in charts(report)[0].marks if isinstance(m, Line | Marker)]
        assert any(
            line.shape == result.shape and line == pytest.approx(result * unit, nan_ok=True)
            for line in lines
            for result in results
            for unit in (1, people)
        )


@every_study
def test_the_headline_figures_summary_and_charts_move_together(study):
    before, after = (report_of(study, values) for values in before_and_after(study))
    assert before.headline != after.headline
    assert before.key_figures != after.key_figures
    assert before.summary != after.summary
    one, other = (
        np.concatenate([n for c in charts(r) for n in main_y_values(c)]) for r in (before, after)
    )
    assert not np.array_equal(one, other, equal_nan=True)


@every_study
def test_a_study_of_r_or_growth_declares_scenarios_near_r_of_one(study):
    names = {*study.parameters.model_fields, *report_of(study, {}).summary}
    if names & {"r_eff", "growth_rate"}:
        assert declared(study, "LEVEL")


@every_study
def test_near_r_of_one_the_page_says_about_level_and_gives_no_doubling_time(study):
    can_be_level = hasattr(own_tests(study), "LEVEL")
    for values in declared(study, "LEVEL") if can_be_level else [{}]:
        report = report_of(study, values)
        text = " ".join(sentences(report))
        assert ("about level" in text) == can_be_level, values
        assert all(
            float(days.replace(",", "")) <= 100 for days in DOUBLING_OR_HALVING_TIME.findall(text)
        ), values
        if can_be_level:
            assert not any(report.summary.get(name) for name in ("doubling_days", "halving_days"))


@each_study(takes("days"))
def test_a_curve_still_rising_is_said_to_be_and_has_no_peak(study):
    report = report_of(study, declared(study, "RISING"))
    assert RISING.search(" ".join(warnings(report)))
    assert report.summary.get("peak_day") is None
    for text in (report.headline, *(figure.label for figure in key_figures(report))):
        assert "peak" not in text.lower()
    assert not RISING.search(" ".join(warnings(report_of(study, {"days": 180}))))


@every_study
def test_lines_differ_by_more_than_their_colour(study):
    """Dashes tell apart lines that coincide, and serve readers who are colour-blind."""
    for chart in charts(report_of(study, {}, details=True)):
        roles = [mark.role for mark in chart.marks if isinstance(mark, Line)]
        assert len({DASHES[role] for role in roles}) == len(roles), chart.title


@every_study
def test_compared_scenarios_that_coincide_are_each_drawn_and_named(study):
    def contender(name, values):
        parameters = study.parameters.parse(quick(study) | values)
        return Contender(name, parameters, report_of(study, values))

    before, after = before_and_after(study)
    pinned = [contender(name, before) for name in "AB"]
    _, *overlays = compare(study, contender(CURRENT, after), pinned, {}).panels
    assert overlays
    for chart in (panel.exhibits for panel in overlays):
        marks = [mark for mark in chart.marks if isinstance(mark, Line | Bars)]
        assert [mark.name for mark in marks] == [CURRENT, "A", "B"]
        assert len({DASHES[mark.role] for mark in marks}) == 3
        assert "A and B lie on top of one another" in chart.note


@every_study
def test_every_view_and_key_figure_has_a_key_of_its_own(study):
    for values in before_and_after(study):
        report = report_of(study, values, details=not values)
        keys = [panel.key for panel in panels(report)]
        assert len(set(keys)) == len(keys)
        for figures in (report.key_figures, *(part.key_figures for part in report.sections)):
            assert len({figure.key for figure in figures if figure.key}) == len(figures)
        for switch in (switch for panel in panels(report) for switch in panel.shown({})[1]):
            assert len({view.key for view in switch.options}) == len(switch.options)


def test_a_link_shows_the_same_chart_after_its_label_is_reworded():
    infected, deaths = (Chart(title, Axis("Day"), Axis("People"), []) for title in "AB")
    panel = Panel("course", {View("infected", "Ill"): infected, View("deaths", "Lost"): deaths})
    assert panel.shown({"course": "deaths"})[0] is deaths
