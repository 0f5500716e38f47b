"""What the catalogue-wide tests share: each study's own scenarios, and ways to read a report."""

import json
import re
from collections.abc import Mapping
from datetime import date, timedelta
from functools import lru_cache
from importlib import import_module
from typing import NamedTuple
from unittest import mock

import numpy as np
import pytest
from plotly.io.json import to_json_plotly

from components import results
from studies.catalogue import CATALOGUE
from studies.inputs.declarations import Choice, Number, Switch
from studies.outputs.charts import Chart
from studies.outputs.report import Report

RAW_MISSING_VALUE = re.compile(r"\b(nan|inf|infinity|None)\b", re.IGNORECASE)
MONDAY = date(2020, 1, 6)


class Effects(NamedTuple):
    """Values that must each lower or raise the summary's number `result`.

    Each is tried alone, on the study's QUICK values with `start` laid over them.
    """

    result: str
    lowered_by: dict
    raised_by: dict
    start: dict | None = None


class NeverHurts(NamedTuple):
    """Parameters for which more, or less, must never raise the summary's number `result`.

    A rise within `slack`, a share of the result, is allowed. Each parameter is tried in as many
    random `scenarios`, with `start` laid over them.
    """

    result: str
    more_of: tuple = ()
    less_of: tuple = ()
    slack: float = 0
    start: dict | None = None
    scenarios: int = 20


def each_study(applies=lambda study: True):
    """A decorator that runs a test once for each study to which it applies."""
    chosen = {name: study for name, study in CATALOGUE.items() if applies(study)}
    assert chosen
    return pytest.mark.parametrize("study", chosen.values(), ids=chosen)


every_study = each_study()


def own_tests(study):
    """The study's test module, which holds its scenarios; docs/extending.md names them."""
    return import_module(f"tests.studies.test_{study.name.replace('-', '_')}")


def declared(study, name, may_be_empty=False):
    """What the study's test module sets under this name. The test fails if it sets nothing."""
    module = own_tests(study)
    assert hasattr(module, name), f"{module.__name__} must set {name}"
    assert may_be_empty or getattr(module, name), f"{module.__name__} must not leave {name} empty"
    return getattr(module, name)


def quick(study):
    """The values that make the study quick to run, if its test module gives any."""
    return getattr(own_tests(study), "QUICK", {})


def of_kind(study, kind):
    """The study's declarations of this class, by parameter name."""
    return {name: d for name, d in study.parameters.declarations().items() if isinstance(d, kind)}


def takes(name):
    """A filter for `each_study`: whether a study has a parameter of this name."""
    return lambda study: name in study.parameters.model_fields


def has_declared_values(declaration):
    """Whether the declaration alone gives values to try, as a range or a list of options does."""
    return isinstance(declaration, Number | Switch | Choice)


def highest(study, name, high):
    """The highest value to try for a parameter: `high`, unless the study's MOST is lower."""
    return min(high, getattr(own_tests(study), "MOST", {}).get(name, high))


def another_value(study, name, value):
    """A value within the parameter's range or options that differs from this one."""
    declaration = study.parameters.declarations()[name]
    if isinstance(declaration, Switch):
        return not value
    if isinstance(declaration, Choice):
        return next(option for option in declaration.options if option != value)
    low, high = declaration.usual or (declaration.low, declaration.high)
    high = highest(study, name, high)
    other = (value + (low if value > low else high)) / 2 if value is not None else (low + high) / 2
    return round(other) if declaration.whole else other


def examples(study):
    """For each text, date, table or upload, the first of the study's EXAMPLES that sets it."""
    found = {}
    for name, declaration in study.parameters.declarations().items():
        if not has_declared_values(declaration):
            setting = [values for values in declared(study, "EXAMPLES") if name in values]
            assert setting, f"None of the EXAMPLES of {study.name} sets {name}"
            found[name] = setting[0]
    return found


def day(number):
    """The ISO date that lies this many days after MONDAY."""
    return str(MONDAY + timedelta(number))


def counts(growth, days=28, **labels):
    """Daily rows of cases that grow at a steady rate."""
    return [labels | {"date": day(n), "cases": 500 * np.exp(growth * n)} for n in range(days)]


def with_backlog(rows, on=20):
    """The rows with twenty times the cases on one day, as when a backlog is reported."""
    return [row | {"cases": 20 * row["cases"]} if row["date"] == day(on) else row for row in rows]


def report_of(study, values, details=False):
    """The study's report for its QUICK values with these laid over them.

    Raises InputError. With `details` it includes the advice and the slow parts. Reports are cached
    between tests.
    """
    return _report(study.name, json.dumps(quick(study) | values, sort_keys=True), details)


@lru_cache(maxsize=256)
def _report(name, values, details):
    study = CATALOGUE[name]
    parameters = study.parameters.parse(json.loads(values))
    if not details:
        return study.answer(parameters)
    report = _report(name, values, False)
    if study.advice:
        report = report.led_by(study.advice(parameters))
    return report.extended(study.details(parameters)) if study.details else report


def panels(report):
    return [panel for section in report.sections for panel in section.panels]


def exhibits(panel):
    shown = panel.exhibits
    return list(shown.values()) if isinstance(shown, Mapping) else [shown]


def charts(report):
    return [one for panel in panels(report) for one in exhibits(panel) if isinstance(one, Chart)]


def key_figures(report):
    return [*report.key_figures, *(f for part in report.sections for f in part.key_figures)]


def warnings(report):
    return [*report.warnings, *(text for part in report.sections for text in part.warnings)]


def sentences(report):
    """The report's main texts: headline, warnings, leads, key figures and exhibits' titles."""
    return [
        report.headline,
        *warnings(report),
        *(section.lead for section in report.sections),
        *(f"{figure.label} {figure.value} {figure.note}" for figure in key_figures(report)),
        *(exhibit.title for panel in panels(report) for exhibit in exhibits(panel)),
    ]


def same_numbers(one, other):
    """Whether two reports have the same summary and tables."""
    try:
        np.testing.assert_equal((one.summary, one.tables), (other.summary, other.tables))
    except AssertionError:
        return False
    return True


def check_presentable(study, report, values):
    """Checks that the report gives valid JSON and a page, and prints no "nan" or "None"."""
    json.dumps(report.as_json({}), allow_nan=False)
    to_json_plotly(results.answer(study, report, {}))
    for text in sentences(report):
        assert not RAW_MISSING_VALUE.search(text.replace("none", "")), (values, text)


def check_answered_or_refused(client, study, values):
    """Checks that the API gives a presentable report, or a refusal that names a parameter.

    Returns whether it was answered.
    """
    with mock.patch.object(Report, "as_json", autospec=True, side_effect=Report.as_json) as spy:
        response = client.post(f"/api/v1/{study.name}", json=values)
    assert response.status_code in (200, 422), values
    reply = json.loads(response.text, parse_constant=pytest.fail)
    if response.status_code == 200:
        check_presentable(study, spy.call_args.args[0], values)
    else:
        named = {error["parameter"] for error in reply["errors"] if error["message"]}
        assert named, values
        assert named <= set(study.parameters.model_fields), values
    return response.status_code == 200
