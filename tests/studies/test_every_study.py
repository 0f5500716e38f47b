"""Every study in the catalogue over the whole of its declared ranges."""

from dataclasses import replace
from datetime import date

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from components.figures import chart_figure
from studies.inputs.declarations import Choice, Day, Number, Switch
from studies.inputs.parameters import InputError
from studies.inputs.rows import Rows
from studies.outputs.charts import Chart, Line, Points
from tests.studies.harness import (
    check_answered_or_refused,
    check_presentable,
    every_study,
    exhibits,
    highest,
    of_kind,
    panels,
    quick,
    report_of,
)

pytestmark = pytest.mark.slow


def reports_at_the_ends(study):
    """Yields the values and report for each number at its lowest, its highest, zero and blank.

    A value may be refused instead, if the message names a parameter.
    """
    for name, number in of_kind(study, Number).items():
        for value in {number.low, highest(study, name, number.high), 0, None}:
            try:
                yield {name: value}, report_of(study, {name: value})
            except InputError as error:
                assert set(error.messages) <= set(study.parameters.model_fields), (name, value)


@every_study
def test_each_parameter_at_its_ends_zero_and_blank(study):
    answered = set()
    for values, report in reports_at_the_ends(study):
        check_presentable(study, report, values)
        answered |= values.keys()
    assert answered == of_kind(study, Number).keys()  # refusing every end is no way to pass
    for name, declaration in study.parameters.declarations().items():
        if not isinstance(declaration, Number):
            for value in (0, None, "", []):
                try:
                    check_presentable(study, report_of(study, {name: value}), {name: value})
                except InputError as error:
                    assert list(error.messages) == [name], value


def logarithmic_charts(report):
    for panel in panels(report):
        for chart in exhibits(panel):
            if isinstance(chart, Chart) and (panel.either_scale or chart.y.log):
                yield replace(chart, y=replace(chart.y, log=True))


def check_not_blank(chart, values):
    """Checks that a logarithmic axis has a finite range that holds the chart's highest point."""
    low, high = 10.0 ** np.array(chart_figure(chart)["layout"]["yaxis"]["range"])
    assert 0 < low < high < np.inf, (values, chart.title)
    drawn = [np.ravel(mark.y) for mark in chart.marks if isinstance(mark, Line | Points)]
    top = np.nanmax(np.concatenate([[0], *drawn]))
    assert top <= (chart.y.floor or 1e-30) or low <= top <= high, (values, chart.title)


def with_zeros(chart, where):
    def zeroed(mark):
        heights = np.array(mark.y, float)
        heights[where] = 0
        return replace(mark, y=heights)

    return replace(chart, marks=[zeroed(m) for m in chart.marks if isinstance(m, Line | Points)])


@every_study
def test_a_zero_does_not_blank_a_logarithmic_chart(study):
    for values, report in reports_at_the_ends(study):
        if not any(values.values()):
            for chart in logarithmic_charts(report):
                check_not_blank(chart, values)
    for chart in logarithmic_charts(report_of(study, {}, details=True)):
        check_not_blank(with_zeros(chart, slice(1)), "the first value zero")
        check_not_blank(with_zeros(chart, slice(None)), "all values zero")


def any_values(study, kind):
    """A Hypothesis strategy for values in range, of the parameters of the class `kind`."""
    ranges = {}
    for name, declaration in kind.declarations().items():
        if isinstance(declaration, Number) and name not in quick(study):
            numbers = st.integers if declaration.whole else st.floats
            ranges[name] = numbers(declaration.low, highest(study, name, declaration.high))
        elif isinstance(declaration, Switch):
            ranges[name] = st.booleans()
        elif isinstance(declaration, Choice):
            ranges[name] = st.sampled_from(list(declaration.options))
        elif isinstance(declaration, Rows):
            ranges[name] = st.lists(any_values(study, declaration.row), max_size=2)
        elif isinstance(declaration, Day) and name == "start_date":  # the others lie in the data
            ranges[name] = st.dates(date(1900, 1, 1), date(2199, 12, 31)).map(str)
    return st.fixed_dictionaries({}, optional=ranges)


@every_study
def test_any_values_in_range_give_a_result_or_name_the_field(study, client):
    answered = []

    @settings(max_examples=16)
    @given(any_values(study, study.parameters).filter(bool))
    def check(values):
        answered.append(check_answered_or_refused(client, study, quick(study) | values))

    check()
    assert sum(answered) >= len(answered) / 4


@every_study
def test_values_out_of_range_are_refused_with_the_range(study, refusal):
    for name, number in of_kind(study, Number).items():
        for value in (number.low - 1, 2 * number.high + 1, "3", True, [1]):
            assert refusal(study.name, **{name: value}) == {name: f"Enter {number.allowed}."}


@every_study
def test_the_schema_gives_defaults_and_bounds(study, client):
    properties = client.get(f"/api/v1/{study.name}").json["properties"]
    assert list(properties) == list(study.parameters.model_fields)
    for name, number in of_kind(study, Number).items():
        assert (properties[name]["minimum"], properties[name]["maximum"]) == (
            number.low,
            number.high,
        )
        assert properties[name]["default"] == study.parameters.defaults()[name]
