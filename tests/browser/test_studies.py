"""What single studies add to the common page."""

import pytest

pytestmark = pytest.mark.slow


def test_the_headline_does_not_wait_for_the_sweeps(dashboard):
    page = dashboard.open("surveillance?runs=20").page
    held = []

    def hold_details(route):
        is_details = '"details"' in route.request.post_data
        held.append(route) if is_details else route.continue_()

    page.route("**/_dash-update-component*", hold_details)
    for tests in ("20,000", "30,000"):
        dashboard.box("tests_per_day").fill(tests)
        page.get_by_text(f"With your {tests} tests").wait_for()
        page.wait_for_timeout(400)
    assert held


def test_one_click_applies_the_fewest_tests(dashboard, ask):
    fewest = ask("surveillance", days=90)["summary"]["recommended_tests_per_day"]
    dashboard.open("surveillance?days=90").click(f"Apply {fewest:,.0f} tests and these rules")
    assert float(dashboard.query["tests_per_day"]) == fewest
    assert "within the 5% you accept" in dashboard.text


def test_phases_are_edited_shaded_and_kept_in_the_link(dashboard):
    page = dashboard.open("mass-testing").page
    dashboard.click("The timeline").click("Add a phase")
    phase = page.get_by_role("group", name="Phase 1")
    phase.get_by_label("Until day").fill("60")
    phase.get_by_label("Distancing").fill("171")
    page.get_by_text("Phase 1, Distancing: Enter a number from 0% to 100%.").wait_for()
    phase.get_by_label("Distancing").fill("71")
    phase.get_by_label("Distancing").press("Enter")
    assert dashboard.settle().query["phases"] == "0,60,0.71,,0"
    assert "1: 71% distancing" in dashboard.reload().text
    assert "phases" not in dashboard.click("The timeline").click("Remove").query


@pytest.mark.usefixtures("jhu_file")
def test_italys_growth_rate_and_its_way_to_isolation(dashboard):
    dashboard.open("case-fit").box("region").select_option("Italy")
    dashboard.settle().type("growth_from", "2020-02-21").type("growth_to", "2020-03-08")
    assert "0.238" in dashboard.text
    assert "(0.206, 0.270)" in dashboard.text
    dashboard.click("Use this R₀ in “Test and isolate”")
    assert "/isolation?" in dashboard.page.url
    assert dashboard.box("r0").input_value() == "2.544"


@pytest.mark.usefixtures("jhu_file")
def test_presets_show_the_other_countries_and_carry_their_state(dashboard):
    dashboard.open("case-fit")
    for country, rate, interval in [
        ("South Korea", "0.222", "(0.154, 0.291)"),
        ("Canada", "0.226", "(0.192, 0.260)"),
        ("United States", "0.331", "(0.301, 0.362)"),
    ]:
        dashboard.page.get_by_role("button", name=country).click()
        assert f"{rate}\n95% interval {interval}" in dashboard.settle().text
    dashboard.click("Plan the way out from here")
    assert dashboard.query["start_date"] == "2020-04-20"
    assert float(dashboard.query["quarantined_now"]) == pytest.approx(0.68, abs=0.01)
    assert not dashboard.is_out_of_date
