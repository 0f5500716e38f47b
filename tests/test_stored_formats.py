"""Links and scenario files as users stored them with each release. Never rewrite these fixtures.

`results.json` holds what each one opens as, and `reports.json` an outline of its whole report.
"""

import json
from functools import cache
from pathlib import Path

import pytest

from components.form import form_from_link, scenario_of
from studies.inputs import links
from studies.overview import PAGES
from studies.scenarios.scenario_file import read_scenario
from tests.studies.harness import panels

FIXTURES = Path(__file__).parent / "fixtures"
RELEASES = ("v1", "c001fe5")


def of_every_release(file):
    """The entries of each release's file of this name, by the release and their own name."""
    files = {release: FIXTURES / release / file for release in RELEASES}
    return {
        (release, name): entry
        for release, path in files.items()
        if path.exists()
        for name, entry in json.loads(path.read_text(encoding="utf-8")).items()
    }


STORED, REPORTS = of_every_release("results.json"), of_every_release("reports.json")
# By release and study: the stored numbers that were wrong. Each study's tests hold the right ones.
CORRECTED = {
    # Every country had Switzerland's prices, where none were entered.
    ("c001fe5", "situation"): ("daily_cost",),
    # Calm regions were charged for more than a full lockdown.
    ("v1", "regions"): (
        "national_economic_cost",
        "local_economic_cost",
        "strategies.economic_cost",
        "flip.extra_lockdown_days",
    ),
    # Deaths that distancing prevented were credited to the tests' cost.
    ("v1", "mass-testing"): ("cost_per_death_averted", "cost_per_death_postponed"),
    # The interval of a suggested window ignored that the window was picked for being steep.
    ("v1", "case-fit"): ("growth_rate_low", "r0_low"),
    # One straight line missed a turn. With `fit=steady`, a test below, every number stands.
    ("v1", "monitor"): (
        "growth_rate",
        "growth_rate_se",
        "growth_rate_low",
        "growth_rate_high",
        "doubling_days",
        "r_eff",
        "days_to_wait",
        "first_verdict_day",
        "results.fitted",
        "replay.growth_rate",
        "replay.growth_rate_se",
        "regions.growth_rate",
        "regions.growth_rate_se",
        "regions.growth_rate_low",
        "regions.growth_rate_high",
    ),
    # Random tests took up to all of the smallest budgets.
    ("v1", "planner"): (
        "frontier.r_eff",
        "frontier.interval_days",
        "frontier.tracing_success",
        "frontier.distancing",
        "frontier.r_eff_testing_alone",
        "frontier.r_eff_distancing_alone",
    ),
}
each_stored = pytest.mark.parametrize(("release", "name"), STORED, ids=lambda text: text[:50])


def opened(release, name):
    if name.endswith(".json"):
        return read_scenario((FIXTURES / release / name).read_bytes())
    study, _, query = name.removeprefix("/").partition("?")
    form, unread = form_from_link(PAGES[study], query)
    assert unread == []
    return scenario_of(form)


def outline(report):
    """The summary; each column's length and sum; and the keys of every panel and view."""
    result = report.as_json({})

    def column(rows, name):
        return [len(rows), sum(row[name] for row in rows if isinstance(row[name], int | float))]

    return {
        "summary": result["summary"],
        "tables": {
            table: {name: column(result["tables"][table], name) for name in columns}
            for table, columns in report.tables.items()
        },
        "panels": {
            panel.key: {
                key: [view.key for view in options] for key, options, _ in panel.shown({})[1]
            }
            for panel in panels(report)
        },
    }


def numbers_in(outlined):
    """By a summary's name, or by `table.column`."""
    tables = outlined.get("tables", {})
    return outlined["summary"] | {
        f"{table}.{name}": column for table in tables for name, column in tables[table].items()
    }


def slides(report):
    """The keys of the presented panels, by the edition that added them."""
    shown = [panel for part in report.sections if not part.folded for panel in part.panels]
    editions = sorted({panel.edition for panel in shown})
    return {str(n): [panel.key for panel in shown if panel.edition == n] for n in editions}


@cache
def report_today(release, name):
    scenario = opened(release, name)
    return scenario.definition.whole_report(scenario.parsed())


@each_stored
def test_it_opens_whole(release, name):
    scenario, stored = opened(release, name), STORED[release, name]
    assert stored["parameters"].items() <= scenario.parsed().model_dump(mode="json").items()
    assert [pin.name for pin in scenario.pins] == stored["pins"]
    assert scenario.views == stored["views"]
    if "situation" in stored:
        assert scenario.situation == stored["situation"]
    else:
        assert (scenario.situation is not None) == ("situation=" in name)


@each_stored
def test_every_number_and_column_is_as_it_was(release, name):
    today = numbers_in(outline(report_today(release, name)))
    stored = numbers_in(REPORTS[release, name]) | numbers_in(STORED[release, name])
    for key, value in stored.items():
        assert key in today
        if key not in CORRECTED.get((release, opened(release, name).study), ()):
            assert today[key] == (value and pytest.approx(value, rel=1e-4, abs=1e-9)), key


@pytest.mark.parametrize(
    "name", [n for release, n in REPORTS if release == "v1" and "monitor" in n]
)
def test_the_monitors_one_rate_is_as_it_was(name):
    steady = opened("v1", name).parsed().model_copy(update={"fit": "steady"})
    today = numbers_in(outline(PAGES["monitor"].whole_report(steady)))
    for key, value in numbers_in(REPORTS["v1", name]).items():
        assert today[key] == (value and pytest.approx(value, rel=1e-4, abs=1e-9)), key


@each_stored
def test_every_panel_and_view_that_a_link_can_name_is_still_there(release, name):
    today = outline(report_today(release, name))["panels"]
    for panel, switches in REPORTS[release, name]["panels"].items():
        assert panel in today
        for switch, options in switches.items():
            assert set(options) <= set(today[panel][switch]), switch
            assert options[0] == today[panel][switch][0], switch


@each_stored
def test_every_slide_keeps_its_number_up_to_the_tornado_after_the_last(release, name):
    stored, today = REPORTS[release, name], slides(report_today(release, name))
    for edition, keys in stored.get("slides", {"1": list(stored["panels"])}).items():
        assert today.get(edition, []) == keys


def test_the_defaults_of_every_study_are_held():
    held = {name for _, name in STORED.keys() & REPORTS.keys()}
    assert {f"/{name}?v=1" for name in PAGES} <= held


@pytest.mark.parametrize(("release", "name"), [key for key in STORED if "situation" in key[1][:10]])
def test_a_situation_gives_every_study_its_values_and_notes(ask, release, name):
    studies = ask("situation", **STORED[release, name]["parameters"])["studies"]
    assert {f"/{study}?v=1" for study in (*studies, "situation")} >= {
        link for own, link in STORED if own == release and link.endswith("?v=1")
    }
    for study, derived in studies.items():
        assert derived.keys() >= {"parameters", "notes", "applies", "unused"}
        PAGES[study].parameters.parse(derived["parameters"])


def test_a_link_without_a_version_stays_one_of_version_1(monkeypatch):
    monkeypatch.setattr(links, "LINK_VERSION", "2")
    assert links.read_query(PAGES["isolation"].parameters, "?kappa=0.3").version == "1"
