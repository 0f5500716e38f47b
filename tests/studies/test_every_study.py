"""Faults that users met in similar dashboards, tested on every study in the catalogue."""

import json
import re
import time
from importlib import import_module

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from plotly.io.json import to_json_plotly

from components import results
from components.form import Form, entries_for, form_from_link
from studies.catalogue import CATALOGUE
from studies.core.charts import Line
from studies.core.declarations import Choice, Number, Switch
from studies.core.palette import DASHES
from studies.core.parameters import InputError
from studies.core.wording import exact

NONSENSE = re.compile(r"\b(nan|inf|infinity|None)\b", re.IGNORECASE)
every_study = pytest.mark.parametrize("study", CATALOGUE.values(), ids=CATALOGUE)


def own_tests(study):
    """A study's test module may set QUICK, SETTINGS and MOST; see docs/architecture.md."""
    return import_module(f"tests.studies.test_{study.name.replace('-', '_')}")


def quick(study):
    return getattr(own_tests(study), "QUICK", {})


def numbers(study):
    declarations = study.parameters.declarations().items()
    return {
        name: declaration for name, declaration in declarations if isinstance(declaration, Number)
    }


def highest(study, name):
    return getattr(own_tests(study), "MOST", {}).get(name, numbers(study)[name].high)


def check_answered_or_refused(study, values, details=False):
    try:
        parameters = study.parameters.parse(values)
        report = study.answer(parameters)
        if details and study.details:
            report = report.extended(study.details(parameters))
    except InputError as error:
        assert set(error.messages) <= set(study.parameters.model_fields), values
        return
    json.dumps(report.as_json({}), allow_nan=False)
    to_json_plotly(results.answer(study, report, {}))
    texts = [report.headline, *report.warnings, *(section.lead for section in report.sections)]
    figures = [*report.key_figures, *(f for part in report.sections for f in part.key_figures)]
    for text in texts + [f"{figure.value} {figure.note}" for figure in figures]:
        assert not NONSENSE.search(text.replace("none", "")), (values, text)


@every_study
def test_each_parameter_at_its_ends_zero_and_blank(study):
    for name, number in numbers(study).items():
        for value in {number.low, highest(study, name), 0, None}:
            check_answered_or_refused(study, quick(study) | {name: value})


@every_study
@settings(max_examples=12)
@given(data=st.data())
def test_any_values_in_range_give_a_result_or_name_the_field(study, data):
    ranges = {}
    for name, declaration in study.parameters.declarations().items():
        if isinstance(declaration, Number) and name not in quick(study):
            kind = st.integers if declaration.whole else st.floats
            ranges[name] = kind(declaration.low, highest(study, name))
        elif isinstance(declaration, Switch):
            ranges[name] = st.booleans()
        elif isinstance(declaration, Choice):
            ranges[name] = st.sampled_from(list(declaration.options))
    values = data.draw(st.fixed_dictionaries({}, optional=ranges))
    check_answered_or_refused(study, quick(study) | values, details=True)


@every_study
def test_values_out_of_range_are_refused_with_the_range(study, refusal):
    for name, number in numbers(study).items():
        for value in (number.low - 1, 2 * number.high + 1, "3", True, [1]):
            assert refusal(study.name, **{name: value}) == {name: f"Enter {number.allowed}."}


@every_study
def test_every_parameter_changes_some_output_under_some_setting(study):
    def output(values):
        return study.run(values) | {"parameters": None}

    def another(declaration, value):
        if isinstance(declaration, Switch):
            return not value
        if isinstance(declaration, Choice):
            return next(option for option in declaration.options if option != value)
        low, high = declaration.usual or (declaration.low, declaration.high)
        other = (
            (value + (low if value > low else high)) / 2 if value is not None else (low + high) / 2
        )
        return round(other) if declaration.whole else other

    settings = [quick(study) | extra for extra in getattr(own_tests(study), "SETTINGS", [{}])]
    plain = [(study.parameters.defaults() | values, values, output(values)) for values in settings]
    for name, declaration in study.parameters.declarations().items():
        if isinstance(declaration, Number | Switch | Choice):
            assert any(
                output(values | {name: another(declaration, filled[name])}) != result
                for filled, values, result in plain
            ), name


@every_study
def test_presets_survive_the_form_and_the_link(study):
    for preset in study.presets:
        parameters = study.parameters.parse(preset.values)
        form = Form(study=study.name, entries=entries_for(study.parameters, preset.values))
        assert form.parameters() == parameters
        from_link, unread = form_from_link(study, form.link(parameters))
        assert (from_link.parameters(), unread) == (parameters, [])


@every_study
def test_the_schema_gives_defaults_and_bounds(study, client):
    properties = client.get(f"/api/v1/{study.name}").json["properties"]
    assert list(properties) == list(study.parameters.model_fields)
    for name, number in numbers(study).items():
        assert (properties[name]["minimum"], properties[name]["maximum"]) == (
            number.low,
            number.high,
        )
        assert properties[name]["default"] == study.parameters.defaults()[name]


@pytest.mark.parametrize(
    "study",
    [s for s in CATALOGUE.values() if "days" in s.parameters.model_fields],
    ids=lambda s: s.name,
)
def test_a_longer_horizon_only_extends_the_tables_by_day(study):
    short, long = (study.run(quick(study) | {"days": days})["tables"] for days in (180, 365))
    by_day = [name for name, rows in short.items() if "day" in rows[0]]
    assert by_day
    for name in by_day:
        last = max(row["day"] for row in short[name])
        assert [row for row in long[name] if row["day"] <= last] == short[name], name


@every_study
def test_lines_differ_by_more_than_their_colour(study):
    """So that those which coincide can be told apart, and by the colour-blind."""
    report = study.whole_report(study.parameters.parse(quick(study)))
    for panel in (panel for section in report.sections for panel in section.panels):
        chart = panel.shown({})[0]
        roles = [mark.role for mark in getattr(chart, "marks", []) if isinstance(mark, Line)]
        assert len({DASHES[role] for role in roles}) == len(roles), panel.key


@every_study
def test_every_number_is_taken_exactly_as_typed_with_a_point_or_a_comma(study):
    for number in numbers(study).values():
        low, high = number.usual or (number.low, number.high)
        value = low + 0.377 * (high - low)
        value = round(value) if number.whole else float(f"{value:.5g}")
        typed = exact(number.shown(value))
        if not re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", typed):  # which could be thousands
            assert number.from_entry(typed.replace(".", ",")) == value
        assert number.from_entry(typed) == number.from_entry(number.to_entry(value)) == value


@every_study
def test_the_result_is_the_same_in_any_time_zone(study, monkeypatch):
    results = []
    for zone in ("Pacific/Kiritimati", "Pacific/Pago_Pago"):
        monkeypatch.setenv("TZ", zone)
        time.tzset()
        results.append(study.run(quick(study)))
    monkeypatch.undo()
    time.tzset()
    assert results[0] == results[1]
