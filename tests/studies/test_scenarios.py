"""Scenario files, comparisons and “What matters most”."""

import json
from datetime import date, timedelta

import pytest

from components import slow_parts
from components.messages import SlowPartRequest
from studies.catalogue import CATALOGUE
from studies.inputs.parameters import InputError
from studies.scenarios import reports, sensitivity
from studies.scenarios.comparison import STOPPED
from studies.scenarios.scenario import Scenario
from studies.scenarios.scenario_file import read_scenario
from tests.studies.harness import counts, every_study, quick

pytestmark = pytest.mark.slow

PIN = {"name": "A", "parameters": {}}
GOOD = {"format": "swabwise-scenario", "version": 1, "study": "isolation", "parameters": {"r0": 3}}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_opens_however_an_editor_saved_it(encoding):
    assert read_scenario(json.dumps(GOOD).encode(encoding)).parsed().r0 == 3


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (json.dumps(GOOD)[:-9], "damaged: it breaks off before its end"),
        (json.dumps(GOOD, indent=1).replace('"study":', "study:"), r"damaged in line \d+\. Save"),
        ("", "The file is empty"),
        (
            json.dumps(GOOD | {"study": "monitor", "parameters": {"series": [{"cases": 1}]}}),
            "date: This is missing",
        ),
        ("date,cases", "not a Swabwise scenario"),
        (json.dumps(GOOD | {"pins": [PIN] * 5}), "has 5 pins, and a page can hold 4"),
        (json.dumps(GOOD | {"pins": [PIN, PIN | {"name": ""}]}), "Pin 2 needs a name of 1 to 60"),
        (json.dumps(GOOD | {"pins": [{"name": "A"}]}), "“parameters” is missing"),
        (json.dumps(GOOD | {"colour": 1}), "a part called “colour”"),
        (json.dumps(GOOD | {"views": [1]}), "its “views” cannot be read"),
        (json.dumps(GOOD | {"study": 7}), "its “study” cannot be read"),
        ("[" * 100_000, "damaged"),
        ("[]", "not a Swabwise scenario"),
        (json.dumps(GOOD | {"version": 2, "future": 1}), "version 2, from a newer Swabwise"),
        (json.dumps(GOOD | {"study": "vaccines"}), "no study called “vaccines”"),
        (json.dumps(GOOD | {"parameters": {"r0": 99}}), "r0: Enter a number from 0.1 to 20"),
        (json.dumps(GOOD | {"pins": [{"name": "A", "parameters": {"x": 1}}]}), "pin “A”.* no such"),
        (" " * 50_000_001, "larger than 50 MB"),
    ],
    ids=lambda value: value[:20],
)
def test_a_file_that_cannot_be_opened_whole_names_the_cause(content, cause):
    with pytest.raises(InputError, match=cause):
        read_scenario(content.encode())


def test_a_file_in_a_windows_code_page_names_the_cause():
    with pytest.raises(InputError, match="not saved as UTF-8"):
        read_scenario(json.dumps(GOOD | {"views": {"ü": ""}}, ensure_ascii=False).encode("cp1252"))


def comparison(study, parameters, **pins):
    pins = [{"name": name, "parameters": values} for name, values in pins.items()]
    sections = reports.report_of(Scenario(study=study, parameters=parameters, pins=pins)).sections
    return [
        panel.exhibits for part in sections if part.title == "Comparison" for panel in part.panels
    ]


def test_a_comparison_lists_only_what_differs_and_overlays_every_scenario():
    table, chart, *_ = comparison("isolation", {"kappa": 0.6}, A={}, B={"test_price": 5})
    assert table.header == ["", "Current", "A", "B"]
    assert table.rows[:4] == [
        ["Isolation of the infectious (κ)", "0.6 a day", "0.4 a day", "0.4 a day"],
        ["Price of a test", "20", "20", "5"],
        ["Spent on tests a day", "CHF 100 million", "CHF 68 million", "CHF 17 million"],
        ["Reproduction number", "0.73", "0.91", "0.91"],
    ]
    assert len({line.role for line in chart.marks}) == 3
    assert "A and B lie on top of one another" in chart.note


def compared_rows(study, parameters, pinned):
    return {label: cells for label, *cells in comparison(study, parameters, A=pinned)[0].rows}


def test_a_comparison_of_mass_testing_shows_what_each_costs():
    rows = compared_rows(
        "mass-testing", {"interval_days": 5, "test_price": 10}, {"interval_days": 5}
    )
    assert rows["Spent on tests a day"] == ["CHF 17 million", "CHF 34 million"]  # 8.5 million ÷ 5
    assert len(set(rows["Spent on tests"])) == 2


def test_a_comparison_of_reopenings_shows_each_ones_advice(ask):
    small = {"runs": 20, "days": 30}
    rows = compared_rows("surveillance", small, small | {"prevalence": 0.02})
    advised = ask("surveillance", **small)["summary"]["recommended_tests_per_day"]
    assert rows["Advice"][0] == f"{advised:,.0f} random tests a day"
    assert rows["Advice"][1].startswith("Intensive care is already over its limit")


def test_a_comparison_of_budgets_shows_each_ones_mix(ask):
    rows = compared_rows("planner", {"daily_budget": 5e6}, {"daily_budget": 0})
    tracing = ask("planner", daily_budget=5e6)["summary"]["tracing_success"]
    assert rows["Tests in the mix"][0].startswith("rapid tests every")
    assert rows["Tests in the mix"][1] == "none"
    assert rows["Tracing in the mix"] == [f"{tracing:.0%}", "0%"]


def test_a_comparison_of_trends_shows_each_ones_verdict_and_date():
    rows = compared_rows("monitor", {"series": counts(0.1)}, {"series": counts(-0.1, days=21)})
    assert rows["Verdict"] == ["Tighten", "Relax"]
    assert rows["As of"] == ["2 February 2020", "26 January 2020"]


def test_part_of_a_simulation_is_never_compared_with_a_whole_one():
    study, values = CATALOGUE["targeting"], {"population": 2000, "trials": 400, "days": 30}
    state = study.step(study.parameters.parse(values)).state
    pins = [{"name": "A", "parameters": values | {"trials": 2}}]
    form = {"study": "targeting", "entries": values, "pins": pins, "state": state}
    request = SlowPartRequest(**form, ticket=1, part="comparison")
    while (result := slow_parts.comparison(request)).more:
        assert not result.sections[0].panels
        request = request.model_copy(update={"carry": result.carry})
    assert (result.sections[0].panels, result.sections[0].warnings) == ((), [STOPPED])


def test_compared_scenarios_share_their_random_numbers():
    small = {"runs": 20, "days": 30}
    _, chart, *_ = comparison("surveillance", small, A=small | {"seed": 9, "test_price": 1})
    assert "Current and A lie on top" in chart.note


@every_study
def test_every_study_can_be_compared_and_has_a_tornado(study):
    parameters = sensitivity.filled(study, study.parameters.parse(quick(study)))
    base = study.answer(parameters).summary[study.main_result.name]
    results = {sensitivity.BASE: (base, None)}
    for name, (low, _) in sensitivity.ranges(parameters).items():
        results[name] = sensitivity.evaluate(study, parameters, name)
        if results[name][0] not in (base, None):
            changed = quick(study) | {name: low}
            break
    wings = sensitivity.tornado(study, parameters, results).panels[0].exhibits.marks
    assert wings[0].base == base
    assert results[name][0] in wings[0].x
    assert len(comparison(study.name, quick(study), Other=changed)) >= 2


def test_the_tornado_ranks_assumptions_by_their_swing():
    scenario = Scenario(study="isolation", parameters={}, views={"what-matters": "shown"})
    low, high = reports.report_of(scenario).sections[-1].panels[0].exhibits.marks
    assert low.names[0] == "Basic reproduction number (1.88 to 3.12)"
    assert (low.x[0], high.x[0]) == pytest.approx((low.base * 1.88 / 2.5, low.base * 3.12 / 2.5))
    assert not any("Price" in name for name in low.names)


def test_the_largest_upload_with_four_pins_is_saved_and_opens_again(client):
    days = [str(date(2020, 1, 1) + timedelta(n)) for n in range(900)]
    rows = [
        {"region": f"R{n}", "date": d, "tests": 9000, "positives": 9}
        for n in range(26)
        for d in days
    ]
    pins = [{"name": name, "parameters": {"regional_series": rows}} for name in "ABCD"]
    form = {
        "study": "regions",
        "entries": {"regional_series": {"file": "f", "rows": rows}},
        "pins": pins,
    }
    saved = client.post("/_files/scenario", json={"form": form}).data
    held = client.post("/_files/open", data=saved).json["held"]
    assert [upload["rows"] for upload in held] == [rows] * 5
