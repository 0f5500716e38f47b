"""What earlier releases left in a browser's IndexedDB still opens."""

from urllib.parse import quote

import pytest

from tests.intake.samples import jhu_layout

pytestmark = pytest.mark.slow

STORE = """async ([name, store, key, value, fileText]) => {
  if (fileText) value.files = [new File([fileText], "cases.csv")];
  const opening = indexedDB.open(name, 1);
  opening.onupgradeneeded = () => opening.result.createObjectStore(store);
  await new Promise((done) => (opening.onsuccess = done));
  const transaction = opening.result.transaction(store, "readwrite");
  transaction.objectStore(store).put(value, key);
  await new Promise((done) => (transaction.oncomplete = done));
  opening.result.close();
}"""


def test_an_upload_from_when_the_reader_guessed(dashboard):
    lines = (f"2021-03-{d + 1:02},{2 ** (9 - d)},{2**d}" for d in range(9))
    text = "\n".join(["date,cases_pcr,cases_antigen", *lines])
    dashboard.open("").page.evaluate(STORE, ["swabwise", "uploads", "1-a", {"choices": {}}, text])
    dashboard.open("monitor?v=1&series=1-a").page.get_by_text("halving every day").wait_for()


def test_an_upload(dashboard):
    record, text = {"choices": {}, "version": 2}, jhu_layout(["Atlantis"]).decode()
    dashboard.open("").page.evaluate(STORE, ["swabwise", "uploads", "1f-cases.csv", record, text])
    dashboard.open("case-fit?v=1&series=1f-cases.csv")
    assert "cases in your data doubled" in dashboard.headline
    assert dashboard.message("region").startswith("From cases.csv.")


def test_the_rows_of_an_opened_scenario_file(dashboard):
    rows = [{"date": f"2021-03-{day + 1:02}", "cases": 10 * 2**day} for day in range(9)]
    key = ["rows", "1f-the scenario file", ""]
    dashboard.open("").page.evaluate(STORE, ["swabwise-scenarios", "kept", key, rows])
    dashboard.open("monitor?v=1&series=1f-the+scenario+file")
    dashboard.page.get_by_text("doubling every day").first.wait_for()


def test_a_briefings_draft(dashboard):
    scenario = {"format": "swabwise-scenario", "version": 1, "study": "isolation", "parameters": {}}
    draft = {"title": "Plan", "notes": "", "gathered": [{"label": "Earlier", "scenario": scenario}]}
    dashboard.open("").page.evaluate(STORE, ["swabwise-scenarios", "kept", "briefing-1", draft])
    page = dashboard.open("early-warning").click("Briefing").page
    page.get_by_role("listitem").filter(has_text="Earlier").wait_for()
    with page.expect_download() as event:
        page.get_by_role("button", name="Excel").click()
    assert event.value.suggested_filename == "Plan.xlsx"


BY_REGION = [
    {"date": f"2021-03-{day + 1:02}", "region": region, "cases": 10 * 2**day}
    for day in range(9)
    for region in ("North", "South")
]
BY_REGION_TEXT = "date,region,cases\n" + "\n".join(
    ",".join(map(str, row.values())) for row in BY_REGION
)


def test_a_pin_whose_series_was_replaced_by_the_rows_by_region(dashboard):
    page, upload = dashboard.open("").page, {"choices": {}, "version": 2}
    page.evaluate(STORE, ["swabwise", "uploads", "1-a", upload, BY_REGION_TEXT])
    page.evaluate(STORE, ["swabwise-scenarios", "kept", ["rows", "1-a", ""], BY_REGION])
    files = "series=1-a&regional_series=1-a"
    dashboard.open(f"monitor?v=1&{files}&pin={quote(f'pin-name=A&confidence=3&{files}')}")
    page.get_by_text("The inputs that differ").wait_for()
    assert "cannot be shown" not in dashboard.settle().text
    assert "doubling every day" in dashboard.headline


def test_a_pin_of_a_file_with_regions_outlasts_a_reload(dashboard):
    dashboard.open("monitor").upload(BY_REGION_TEXT.encode())
    dashboard.page.get_by_text("doubling every day").first.wait_for()
    dashboard.settle().click("Pin to compare").type("confidence", "3")
    dashboard.page.evaluate("indexedDB.deleteDatabase('swabwise')")  # the pin has its own rows
    dashboard.reload().page.get_by_text("The inputs that differ").wait_for()
    assert "cannot be shown" not in dashboard.settle().text
    assert not dashboard.is_out_of_date
