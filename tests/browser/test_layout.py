"""What stays in sight while a slider moves, the ways to jump, and the sections that fold."""

import io
import unicodedata

import pypdf
import pytest
from axe_playwright_python.sync_playwright import Axe

from tests.browser.dashboard import PHONE

pytestmark = pytest.mark.slow

FOLD = "Either side of the threshold"  # on the isolation page
# Whether all of an element is in the window, with nothing else on top of it.
IS_IN_SIGHT = """(element) => {
    const { left, width, top, bottom } = element.getBoundingClientRect();
    const onTop = (y) => document.elementFromPoint(left + width / 2, y);
    return [top + 2, bottom - 2].every((y) => element.contains(onTop(y)));
}"""


def is_in_sight(locator):
    return locator.evaluate(IS_IN_SIGHT)


def main_chart(page):
    return page.locator(".main-chart .drawing")


def repeated_headline(page):
    return " ".join(page.locator(".answered p").all_inner_texts())


def drag(dashboard, slider, *shares):
    """Stops at each share of the track, with the slider still held."""
    mouse, track = dashboard.page.mouse, slider.bounding_box()
    middle = track["y"] + track["height"] / 2
    mouse.move(track["x"] + track["width"] / 2, middle)
    mouse.down()
    for share in shares:
        mouse.move(track["x"] + share * track["width"], middle)
        dashboard.settle()
        yield
    mouse.up()


def test_pins_leave_the_main_chart_on_the_first_screen_and_lead_to_the_comparison(dashboard):
    page = dashboard.open("mass-testing").page
    before = main_chart(page).bounding_box()
    dashboard.click("Pin to compare").type("interval_days", "7").click("Pin to compare")
    after = main_chart(page).bounding_box()
    assert after["y"] + after["height"] <= before["y"] + before["height"] + 2
    assert is_in_sight(main_chart(page))
    dashboard.click("See the comparison")
    assert is_in_sight(page.locator(".comparison table"))


def test_far_down_a_laptops_page_the_answer_and_the_main_chart_follow_a_slider(dashboard):
    page = dashboard.open("isolation").page
    heading = page.get_by_role("heading", name="The slow way out")
    heading.scroll_into_view_if_needed()
    slider, place, seen = dashboard.slider("(κ)"), heading.bounding_box(), set()
    for _ in drag(dashboard, slider, 0.4, 0.8):
        assert all(map(is_in_sight, [slider, main_chart(page), page.locator(".answered")]))
        assert repeated_headline(page) == dashboard.headline
        assert heading.bounding_box() == pytest.approx(place, abs=2)
        seen.add((dashboard.headline, dashboard.chart()))
    assert len(seen) == 2
    assert Axe().run(page, context=".answer-bar, .contents, .fold").violations_count == 0
    dashboard.type("kappa", "fast")
    assert not is_in_sight(main_chart(page))
    assert repeated_headline(page).startswith("Out of date")

    page.set_viewport_size({"width": 1366, "height": 420})  # now the chart is below the window
    dashboard.type("kappa", "0.5").page.evaluate("scrollTo(0, 0)")
    slider.press("ArrowRight")
    assert is_in_sight(main_chart(page))


@pytest.mark.parametrize("study", ["surveillance?runs=20&days=60", "screening"])
def test_on_a_phone_every_slider_is_seen_with_the_headline_and_the_chart(dashboard, study):
    """These two have the longest headline and the longest legend."""
    page = dashboard.page
    page.set_viewport_size(PHONE)
    dashboard.open(study)
    # Backwards, since a slider that was scrolled past lies under the chart.
    for slider in reversed(page.get_by_role("slider").all()):
        slider.press("ArrowLeft")
        dashboard.settle()
        for element in (slider, main_chart(page), page.locator(".answered")):
            page.wait_for_function(IS_IN_SIGHT, arg=element.element_handle(), timeout=5000)
        assert repeated_headline(page) == dashboard.headline
        assert page.locator(".main-chart .plot").bounding_box()["height"] >= 220


def test_on_a_phone_a_slider_stays_under_the_finger_while_the_text_above_changes(dashboard):
    page = dashboard.page
    page.set_viewport_size(PHONE)
    slider = dashboard.open("mass-testing").slider("(N)")
    page.add_style_tag(content="* { overflow-anchor: none }")  # as in Safari
    slider.evaluate("(slider) => scrollBy(0, slider.getBoundingClientRect().top - 600)")
    answer = page.locator(".answer")
    top, heights = slider.bounding_box()["y"], {answer.bounding_box()["height"]}
    for _ in drag(dashboard, slider, 0.1, 0.9):
        assert slider.bounding_box()["y"] == pytest.approx(top, abs=2)
        heights.add(answer.bounding_box()["height"])
    assert len(heights) > 1


def test_the_keyboard_jumps_to_every_section_without_changing_the_address(dashboard):
    page = dashboard.open("early-warning").click("Work it out").page
    address, titles = page.url, page.locator(".findings h2").all_inner_texts()
    assert titles[-2:] == ["What matters most", "How this works"]
    assert page.locator(".contents button").all_inner_texts() == titles
    for steps, title in enumerate(titles, start=2):
        page.get_by_role("button", name="Jump to").press("Enter")
        for _ in range(steps):
            page.keyboard.press("Tab")
        page.keyboard.press("Enter")
        assert page.evaluate("document.activeElement.innerText").strip() == title
        assert is_in_sight(page.get_by_role("heading", name=title))
    assert page.locator(".fold:not([open])").count() == 0
    assert page.url == address


def test_a_fold_draws_its_chart_and_stays_open_while_a_slider_moves(dashboard):
    page = dashboard.open("isolation").page
    plot = page.locator(".fold .plot")
    assert not plot.is_visible()
    page.get_by_role("heading", name=FOLD).click()
    dashboard.slider("(R₀)").press("ArrowRight")
    assert dashboard.settle() and plot.is_visible()
    drawn = plot.locator(".main-svg").first.bounding_box()
    assert drawn == pytest.approx(plot.bounding_box(), abs=1)


def test_a_folded_chart_is_printed_and_keeps_its_slide(dashboard):
    page = dashboard.open("isolation").page
    title = page.locator(".fold figcaption").text_content()
    printed = " ".join(p.extract_text() for p in pypdf.PdfReader(io.BytesIO(page.pdf())).pages)
    printed = unicodedata.normalize("NFKC", printed)  # some fonts join "fi" into one letter
    assert "".join(title.split()) in "".join(printed.split())
    page.locator(".fold:not([open])").wait_for()
    dashboard.open("isolation?v=1&view=present:4")
    assert page.locator(".panel:visible figcaption").inner_text() == title
    page.keyboard.press("Escape")
    assert dashboard.settle() and not page.locator(".fold .plot").is_visible()
