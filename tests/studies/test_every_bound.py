"""Bounds that need no model, on seeded scenarios from all over each study's sliders."""

import math
from contextlib import suppress

import numpy as np
import pytest

from studies.inputs.declarations import Number, Switch
from studies.inputs.parameters import InputError
from studies.shared.parameters import SIMULATION
from tests.studies.harness import (
    declared,
    each_study,
    highest,
    own_tests,
    quick,
    report_of,
    takes,
    warnings,
)

pytestmark = pytest.mark.slow

POPULATIONS = (2000, 20_000, 200_000, 60_000_000)


def any_value(study, name, random):
    """A random value for a switch, or for a number within its usual range."""
    declaration = study.parameters.declarations()[name]
    if isinstance(declaration, Switch):
        return bool(random.integers(2))
    low, high = declaration.usual or (declaration.low, declaration.high)
    high = highest(study, name, high)
    low = min(low, high)
    if declaration.scale == "log":
        value = math.exp(random.uniform(math.log(low), math.log(high)))
    else:
        value = random.uniform(low, high)
    return round(value) if declaration.whole else value


def scenarios(study, count):
    """Yields `count` valid scenarios, each with the random generator that drew it.

    Each changes about a third of the numbers and switches, and takes one of POPULATIONS.
    """
    random, found = np.random.default_rng(0), 0
    names = [
        name
        for name, declaration in study.parameters.declarations().items()
        if isinstance(declaration, Number | Switch) and declaration.group != SIMULATION
    ]
    for _ in range(20 * count):
        values = {name: any_value(study, name, random) for name in names if random.random() < 1 / 3}
        if takes("population")(study):
            values["population"] = highest(study, "population", int(random.choice(POPULATIONS)))
        with suppress(InputError):
            study.parameters.parse(quick(study) | values)
            found += 1
            yield values, random
        if found == count:
            return
    raise AssertionError("Too few scenarios are valid")


def declared_numbers(study, report, list_name):
    """The summary's numbers that the study's test module lists under `list_name`, unless blank."""
    names, summary = declared(study, list_name, may_be_empty=True), report.as_json({})["summary"]
    unknown = set(names) - set(summary)
    assert not unknown, f"{list_name} of {study.name} lists what its summary lacks: {unknown}"
    return {name: summary[name] for name in names if summary[name] is not None}


def gives_r_eff_from_r0(study):
    return takes("r0")(study) and "r_eff" in report_of(study, {}).summary


@each_study(gives_r_eff_from_r0)
def test_r_is_never_under_what_the_untested_the_refusers_and_the_leak_leave(study):
    for values, _ in scenarios(study, 60):
        p, summary = study.parameters.parse(quick(study) | values), report_of(study, values).summary
        r0 = report_of(study, values).as_json(dict(p))["parameters"]["r0"]  # filled in, if blank
        for name, floor in declared(study, "floors")(p, summary).items():
            assert floor - 1e-9 <= summary[name] <= r0 + 1e-9, (name, values)


@each_study(takes("population"))
def test_no_page_advises_more_tests_than_people_or_takes_them_without_a_word(study):
    for values, _ in scenarios(study, 8):
        report, people = report_of(study, values, details=True), values["population"]
        given = dict(study.parameters.parse(quick(study) | values)) | dict(report.summary)
        is_warned_of = "more tests than people" in " ".join(warnings(report))
        assert is_warned_of == (given.get("tests_per_day", 0) > people), values
        advised = declared_numbers(study, report, "ADVISED_TESTS")
        for action in [*report.actions, *(a for part in report.sections for a in part.actions)]:
            if not action.study:
                applied = report_of(study, values | action.values).summary | action.values
                advised[action.label] = applied.get("tests_per_day", 0)
        assert max(advised.values(), default=0) <= people, (advised, values)


@each_study(takes("days"))
def test_nothing_lasts_more_days_than_the_horizon(study):
    horizon = (study.parameters.defaults() | quick(study))["days"]
    columns, checked = set(getattr(own_tests(study), "DAY_COLUMNS", [])), set()
    for values, _ in scenarios(study, 8):
        report = report_of(study, values, details=True)
        days = declared_numbers(study, report, "DAY_COUNTS")
        counted = list(days.values())
        for table, column in columns:
            if table in report.tables:  # some scenarios leave a table out
                counted += np.abs(report.tables[table][column]).tolist()
                checked.add((table, column))
        assert all(0 <= count <= horizon + 1 for count in counted), (days, values)
    assert checked == columns, f"DAY_COLUMNS of {study.name} lists a table that no report has"


@each_study(lambda study: hasattr(own_tests(study), "NEVER_HURTS"))
def test_more_money_capacity_or_accuracy_never_hurts(study):
    def result(name, values):
        is_quick = name in report_of(study, {}).summary
        number = report_of(study, values, details=not is_quick).summary[name]
        return math.inf if number is None else number

    for name, more_of, less_of, slack, start, count in declared(study, "NEVER_HURTS"):
        for values, random in scenarios(study, count):
            for varied in (*more_of, *less_of):
                ends = sorted(any_value(study, varied, random) for _ in range(2))
                worse, better = ends if varied in more_of else ends[::-1]
                before, after = (
                    result(name, values | (start or {}) | {varied: v}) for v in (worse, better)
                )
                assert after <= before + slack * abs(before) + 1e-9, (name, varied, ends, values)
