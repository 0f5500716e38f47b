"""How every study's numbers respond to its parameters, and what they must not respond to."""

import time

import pytest

from studies.inputs.declarations import Day
from tests.studies.harness import (
    another_value,
    day,
    declared,
    each_study,
    every_study,
    examples,
    has_declared_values,
    of_kind,
    own_tests,
    quick,
    report_of,
    same_numbers,
    sentences,
    takes,
    warnings,
)

pytestmark = pytest.mark.slow


def differ(study, values, others, wording, details):
    """Whether two scenarios differ in their numbers, or in the texts that `wording` picks."""
    one, other = (report_of(study, given, details) for given in (values, others))
    return not same_numbers(one, other) or wording(one) != wording(other)


@every_study
def test_every_number_switch_and_choice_changes_some_output_under_some_setting(study):
    def verdict(report):
        return report.headline, warnings(report)

    settings = getattr(own_tests(study), "SETTINGS", [{}])
    usual = study.parameters.defaults() | quick(study)
    for name, declaration in study.parameters.declarations().items():
        if has_declared_values(declaration):
            assert any(
                differ(study, values, values | changed, verdict, details)
                for details in (False, True)
                for values in settings
                for changed in [{name: another_value(study, name, (usual | values)[name])}]
            ), name


@every_study
def test_every_text_date_table_and_upload_changes_some_output(study):
    for name, values in examples(study).items():
        without = {key: value for key, value in values.items() if key != name}
        assert any(differ(study, values, without, sentences, d) for d in (False, True)), name


@every_study
def test_effects_have_the_right_sign_over_seeds(study):
    def number(name, values):
        if name == study.main_result.name and study.main_result.of:
            return study.main_result.of(study.parameters.parse(quick(study) | values))
        return report_of(study, values).summary[name]

    effects = declared(study, "EFFECTS")
    assert study.main_result.name in [effect.result for effect in effects]
    for result, lowered_by, raised_by, start in effects:
        assert lowered_by or raised_by
        for seeding in [{"seed": seed} for seed in (1, 2, 3)] if takes("seed")(study) else [{}]:
            values = (start or {}) | seeding
            before = number(result, values)
            for name, value in lowered_by.items():
                assert number(result, values | {name: value}) < before, (result, name, seeding)
            for name, value in raised_by.items():
                assert number(result, values | {name: value}) > before, (result, name, seeding)


@each_study(takes("days"))
def test_a_longer_horizon_only_extends_the_tables_by_day(study):
    def by_day(values, details=False):
        tables = report_of(study, values, details).as_json({})["tables"]
        return {name: rows for name, rows in tables.items() if rows and "day" in rows[0]}

    def check(short, long):
        assert short
        for name, rows in short.items():
            last = max(row["day"] for row in rows)
            assert [row for row in long[name] if row["day"] <= last] == rows, name

    check(by_day({"days": 180}), by_day({"days": 365}))
    if by_day({}, details=True).keys() != by_day({}).keys():  # which are slow over a year
        check(by_day({"days": 15}, details=True), by_day({}, details=True))


@each_study(takes("start_date"))
def test_moving_the_start_moves_the_dates_and_nothing_else(study):
    undated = report_of(study, {}, details=True).as_json({})["tables"]
    for start in (0, 53):  # the second is the eve of a leap day
        tables = report_of(study, {"start_date": day(start)}, details=True).as_json({})["tables"]
        for name, rows in undated.items():
            dated = [row | {"date": day(start + int(row["day"]))} for row in rows if "day" in row]
            assert tables[name] == (dated or rows), name


@every_study
def test_the_result_is_the_same_in_any_time_zone(study, monkeypatch):
    dated = [examples(study)[name] for name in of_kind(study, Day)]
    values = quick(study) | (dated[0] if dated else {})
    results = []
    for zone in ("Pacific/Kiritimati", "Pacific/Pago_Pago"):
        monkeypatch.setenv("TZ", zone)
        time.tzset()
        results.append(study.run(values))
    monkeypatch.undo()
    time.tzset()
    assert results[0] == results[1]
