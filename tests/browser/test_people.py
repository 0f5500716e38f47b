"""No name from a list reaches the page, a document, a scenario file or the browser's storage."""

import io
import zipfile

import pytest
from pypdf import PdfReader

from tests.browser.test_data import choose, use
from tests.browser.test_sharing import download
from tests.browser.test_stored_data import STORE
from tests.intake.test_people import FIRST_NAMES, roster, workbook_with_a_staff_sheet

pytestmark = pytest.mark.slow

# Every record of every database, with packed files unpacked; and the two simpler stores.
ALL_STORED = """async () => {
  const result = (asked) => new Promise((done) => (asked.onsuccess = () => done(asked.result)));
  const texts = [JSON.stringify([localStorage, sessionStorage, document.cookie])];
  for (const { name } of await indexedDB.databases()) {
    const database = await result(indexedDB.open(name));
    for (const store of database.objectStoreNames) {
      const all = (what) => result(database.transaction(store).objectStore(store)[what]());
      const records = await all("getAll");
      texts.push(JSON.stringify([await all("getAllKeys"), records]));
      for (const file of records.flatMap((record) => record.files ?? [])) {
        const isPacked = (await file.bytes())[0] === 0x1f;
        const unpacked = () => file.stream().pipeThrough(new DecompressionStream("gzip"));
        texts.push(await new Response(isPacked ? unpacked() : file).text());
      }
    }
  }
  return texts.join(" ");
}"""


def text_of(content):
    if content.startswith(b"%PDF"):
        return " ".join(page.extract_text() for page in PdfReader(io.BytesIO(content)).pages)
    if content.startswith(b"PK"):
        archive = zipfile.ZipFile(io.BytesIO(content))
        return " ".join(text_of(archive.read(name)) for name in archive.namelist())
    return content.decode(errors="replace")


def downloaded(dashboard, button):
    return text_of(download(dashboard, button).path().read_bytes())


def names_in(text):
    return [name for name in FIRST_NAMES if f"{name} " in text]


@pytest.mark.parametrize(("heading", "is_asked"), [("Employee name", False), ("Who", True)])
def test_a_staff_list_leaves_only_its_counts(dashboard, heading, is_asked):
    page, preview = dashboard.page, choose(dashboard.open("monitor"), roster(heading).encode())
    if is_asked:
        assert "places, or people?" in preview.get_by_role("alert").inner_text()
        assert preview.get_by_role("button", name="Use this data").is_disabled()
        assert names_in(page.content()) == []
        preview.get_by_label("Places or people").select_option(label="This is a list of people")
    preview.get_by_text("Only the counts by date and region will be kept").wait_for()
    outputs = {"preview": page.content()}
    assert "positive tests in your data" in use(dashboard).headline
    dashboard.click("Pin to compare").click("Copy link")
    outputs["scenario file"] = downloaded(dashboard, "Save scenario")
    dashboard.click("Briefing").click("Add this answer")
    outputs |= {kind: downloaded(dashboard, kind) for kind in ("PDF", "PowerPoint", "Excel")}
    outputs |= {"page": page.content() + page.url, "storage": page.evaluate(ALL_STORED)}
    assert {where: names_in(text) for where, text in outputs.items() if names_in(text)} == {}
    assert "2026-02-09,5,1" in outputs["storage"]
    assert all("ositiv" in text for text in outputs.values())


def test_of_a_workbook_only_the_table_is_stored(dashboard):
    choose(dashboard.open("monitor"), workbook_with_a_staff_sheet())
    headline = use(dashboard).headline
    stored = dashboard.page.evaluate(ALL_STORED)
    assert '"2021-03-10"\t"31"' in stored
    assert names_in(stored) == []
    dashboard.reload().page.get_by_text(headline).first.wait_for()
    assert not dashboard.is_out_of_date


def test_what_the_second_release_stored_opens_without_the_new_questions(dashboard):
    lines = (f"2026{10 + n},{place},{90 * 2**n}" for n in range(6) for place in ("Elm", "Ash"))
    text, record = "\n".join(["week,site,new cases", *lines]), {"choices": {}, "version": 2}
    dashboard.open("").page.evaluate(STORE, ["swabwise", "uploads", "1-a", record, text])
    dashboard.open("monitor?v=1&series=1-a&regional_series=1-a&region=Elm")
    dashboard.page.get_by_text("week of 6 April 2026, the number of cases in Elm").first.wait_for()


def test_a_workbook_that_the_second_release_stored_whole_opens(dashboard):
    record = "{ files: [new File([new Uint8Array(bytes)], 'a.xlsx')], choices: {}, version: 2 }"
    store = f"(bytes) => ({STORE})(['swabwise', 'uploads', '1-a', {record}])"
    dashboard.open("").page.evaluate(store, list(workbook_with_a_staff_sheet()))
    dashboard.open("monitor?v=1&series=1-a").page.get_by_text("19 March 2021").first.wait_for()
