"""Sliders, boxes, links and what happens to bad input."""

import pytest

pytestmark = pytest.mark.slow

COUNT_REQUESTS_IN_FLIGHT = """() => {
    const send = fetch;
    let inFlight = (window.mostInFlight = 0);
    window.fetch = (...request) => {
        mostInFlight = Math.max(mostInFlight, ++inFlight);
        return send(...request).finally(() => inFlight--);
    };
}"""


@pytest.mark.parametrize(
    ("study", "slider", "parameter"),
    [
        ("surveillance?runs=50", "Tests per day (r)", "tests_per_day"),
        ("surveillance?runs=50", "(α)", "confidence"),
        ("mass-testing", "(N)", "interval_days"),
        ("isolation", "(κ)", "kappa"),
    ],
)
def test_a_slider_changes_the_headline_charts_and_address(dashboard, study, slider, parameter):
    dashboard.open(study)
    before = dashboard.headline, dashboard.chart(0), dashboard.chart(1)
    for _ in range(3):
        dashboard.slider(slider).press("ArrowLeft")
    dashboard.settle()
    after = dashboard.headline, dashboard.chart(0), dashboard.chart(1)
    assert all(old != new for old, new in zip(before, after, strict=True))
    assert parameter in dashboard.query
    assert (dashboard.reload().headline, dashboard.chart(0)) == after[:2]


def test_charts_follow_a_drag_with_one_request_in_flight(dashboard):
    page = dashboard.open("isolation").page
    page.evaluate(COUNT_REQUESTS_IN_FLIGHT)
    track = dashboard.slider("(κ)").bounding_box()
    page.mouse.move(track["x"] + 5, track["y"] + 12)
    page.mouse.down()
    seen = set()
    for part in (0.1, 0.5, 0.99):
        page.mouse.move(track["x"] + part * track["width"], track["y"] + 12, steps=15)
        seen.add((dashboard.settle().headline, dashboard.chart()))
    page.mouse.up()
    assert len(seen) == 3
    assert page.evaluate("mostInFlight") == 1
    assert dashboard.box("kappa").input_value() == "1.5"
    assert "after 0.67 days" in dashboard.headline


def test_typed_numbers_are_read_as_meant_and_shown_as_understood(dashboard):
    dashboard.open("early-warning")
    for text in ("25 000", "25'000", "25,000", "25.000"):
        dashboard.type("tests_per_day", "100").type("tests_per_day", text)
        assert dashboard.box("tests_per_day").input_value() == "25,000"
        assert dashboard.query["tests_per_day"] == "25000"
    dashboard.type("confidence", "2,57").type("prevalence", "0,6 %")
    assert dashboard.box("confidence").input_value() == "2.57"
    assert (dashboard.query["confidence"], dashboard.query["prevalence"]) == ("2.57", "0.006")


def test_bad_input_names_the_range_and_keeps_the_last_result(dashboard):
    dashboard.open("isolation?kappa=0.7")
    good = dashboard.headline, dashboard.chart()
    dashboard.type("quarantined_share", "140")
    assert dashboard.message("quarantined_share") == "Enter a number from 0% to 100%."
    assert dashboard.is_out_of_date
    assert (dashboard.headline, dashboard.chart()) == good
    assert dashboard.query == {"v": "1", "kappa": "0.7"}
    dashboard.type("quarantined_share", "40")
    assert not dashboard.is_out_of_date
    assert "40% distancing" in dashboard.headline


def test_a_link_says_what_it_could_not_read(dashboard):
    dashboard.open("isolation?v=7&latent_days=soon&kapa=1&r0=3")
    assert "version “7”" in dashboard.text
    assert "no setting called “kapa”" in dashboard.text
    assert dashboard.is_out_of_date
    assert dashboard.page.locator("#latent_days").is_visible()
    assert dashboard.type("latent_days", "3").query == {"v": "1", "r0": "3", "latent_days": "3"}


def test_presets_and_reset_are_one_click(dashboard):
    dashboard.open("isolation").click("Italy, June 2020")
    assert dashboard.box("r0").input_value() == "2.56"
    assert dashboard.query["start_date"] == "2020-06-01"
    assert dashboard.click("Reset").query == {"v": "1"}


def test_a_surface_switches_to_3d_with_its_plane_and_the_link_keeps_that(dashboard):
    dashboard.open("isolation")
    assert '"contour"' in dashboard.chart(1)
    dashboard.click("3D").reload()
    assert dashboard.chart(1).count('"surface"') == 2
    assert dashboard.page.locator(".plot canvas").count() > 0


def test_the_page_says_when_the_server_is_out_of_reach_and_recovers(dashboard):
    page = dashboard.open("isolation").page
    page.route("**/*", lambda route: route.abort())
    dashboard.box("kappa").fill("1")
    page.get_by_text("the server does not answer").wait_for()
    page.unroute_all()
    page.get_by_text("after 1 day").wait_for()
    assert not dashboard.settle().is_out_of_date
    dashboard.expect_fault("ERR_FAILED")


def test_a_slider_can_come_back_from_a_refused_stop(dashboard):
    dashboard.open("targeting?v=1&population=2000&trials=1&initial_infected=1&days=30")
    slider = dashboard.slider("Infected on day 0")
    slider.press("Home")
    slider.press("End")
    assert dashboard.settle().is_out_of_date
    slider.press("Home")
    assert not dashboard.settle().is_out_of_date
