"""Getting data in. With the `publisher` fixture, the app `here` starts with none."""

import pytest

from intake.public import JOHNS_HOPKINS
from tests.intake.samples import jhu_layout
from tests.intake.test_agencies import ERVISS, written
from tests.intake.test_line_lists import people
from tests.studies.test_monitor_reports import as_csv, reports
from tests.studies.test_monitor_verdicts import FOLDER as VERDICTS

pytestmark = pytest.mark.slow

STORED_FILES = """async () => {
  const result = (asked) => new Promise((done) => (asked.onsuccess = () => done(asked.result)));
  const database = await result(indexedDB.open("swabwise"));
  const records = await result(database.transaction("uploads").objectStore("uploads").getAll());
  return Promise.all(records.flatMap((record) => record.files).map((file) => file.text()));
}"""


def choose(dashboard, *contents):
    """Returns the preview of the files."""
    files = [{"name": "cases.csv", "mimeType": "text/csv", "buffer": c} for c in contents]
    dashboard.page.locator("input[type=file]").last.set_input_files(files)
    return dashboard.page.get_by_role("dialog")


def use(dashboard):
    dashboard.page.get_by_role("button", name="Use this data").click()
    dashboard.page.get_by_text("Remove the file").wait_for()
    return dashboard.settle()


@pytest.mark.usefixtures("publisher")
def test_an_upload_survives_a_reload_and_another_browser_says_that_it_lacks_it(visit, here):
    dashboard = visit(here).open("case-fit")
    preview = choose(dashboard, jhu_layout())
    preview.get_by_label("Places or people").select_option("places")
    preview.get_by_label("Region to show").select_option("Atlantis")
    assert "simulated example" in dashboard.headline
    assert "cases in Atlantis doubled every 3 days" in use(dashboard).headline
    dashboard.box("region").select_option("Zürich <b>Nord</b>")
    dashboard.settle().reload().page.get_by_text("Zürich <b>Nord</b> doubled").wait_for()

    elsewhere = visit(here).open(dashboard.page.url.rsplit("/", 1)[-1])
    elsewhere.page.get_by_role("alert").get_by_text("not in this browser").wait_for()
    assert elsewhere.is_out_of_date


def test_a_bad_file_is_refused_and_pasted_cells_are_asked_about(dashboard):
    dashboard.open("monitor")
    preview = choose(dashboard, b"\x89PNG\r\n\x00\x01")
    assert "not a table" in preview.get_by_role("alert").inner_text()
    assert preview.get_by_role("button", name="Use this data").is_disabled()
    assert "simulated example" in dashboard.click("Cancel").headline

    lines = [
        f"2021-03-{d + 1:02}\t{s}\t{n}"
        for d in range(9)
        for s, n in (("a", 9), ("b", 2 ** (9 - d)))
    ]
    dashboard.click("Paste").page.get_by_role("textbox", name="Cells").fill(
        "\n".join(["date\tsource\tcases", *lines])
    )
    dashboard.click("Read")
    assert "differ in “source”" in preview.get_by_role("alert").inner_text()
    preview.get_by_label("Rows that share a date").select_option("source=b")
    assert "halving every day" in use(dashboard).headline


def test_react_1_from_its_two_files(dashboard, data_folder):
    dashboard.open("monitor")
    preview = choose(dashboard, (data_folder / "react1_total.csv").read_bytes())
    preview.get_by_label("Places or people").select_option("places")
    preview.get_by_text("does not say what it counts").wait_for()
    choose(dashboard, (data_folder / "react1_positive.csv").read_bytes())
    preview.get_by_text("counted as zero positives").wait_for()
    use(dashboard)
    for first, last, rate in [
        ("05-01", "06-01", "−0.077"),
        ("06-19", "07-07", "−0.080"),
        ("08-22", "09-07", "0.091"),
    ]:
        dashboard.type("data_to", f"2020-{last}").type("data_from", f"2020-{first}")
        assert f"Growth rate a day\n{rate}\n" in dashboard.text
    dashboard.reload().page.get_by_text("Among 9 regions").wait_for()


def test_the_download_button_reports_a_failure_and_then_fetches_the_file(visit, here, publisher):
    dashboard = visit(here).open("case-fit?region=Atlantis")
    assert "does not have the Johns Hopkins file" in dashboard.message("region")
    dashboard.click("Download the Johns Hopkins file")
    dashboard.page.get_by_text("Could not download").wait_for()
    (publisher / JOHNS_HOPKINS.files[0].published_as).write_bytes(jhu_layout())
    dashboard.click("Download the Johns Hopkins file")
    dashboard.page.get_by_text("cases in Atlantis doubled every 3 days").wait_for()


def test_pathogens_ages_and_regions_take_three_plain_choices(dashboard):
    preview = choose(dashboard.open("monitor"), written(ERVISS).encode())
    assert preview.get_by_role("alert").inner_text().endswith("pathogens. Which do you want?")
    preview.get_by_label("Pathogen").select_option(label="Influenza")
    preview.get_by_label("Places or people").select_option("places")
    preview.get_by_label("Region to show").select_option(label="Veridia")
    assert "positive tests in Veridia" in use(dashboard).headline
    dashboard.reload().page.get_by_text("positive tests in Veridia").first.wait_for()


def test_of_a_line_list_the_browser_keeps_only_the_counts(dashboard):
    content = people("Surname,Onset date,County", "{s},{d},{place}")
    preview = choose(dashboard.open("monitor"), content.encode())
    preview.get_by_text("Only the counts by date and region will be kept").wait_for()
    assert "Quixote" not in preview.inner_text()
    headline = use(dashboard).headline
    (kept,) = dashboard.page.evaluate(STORED_FILES)
    assert kept.startswith("date,region,cases\n2021-03-10,North,2\n2021-03-10,South,1\n")
    assert "Quixote" not in kept
    dashboard.reload().page.get_by_text(headline).first.wait_for()
    assert not dashboard.is_out_of_date


def test_a_files_reports_complete_its_counts_and_an_odd_row_can_be_put_back(dashboard):
    choose(dashboard.open("monitor"), as_csv(reports()).encode())
    use(dashboard).page.get_by_text("completed from earlier delays").wait_for()
    dashboard.reload().page.get_by_text("completed from earlier delays").wait_for()
    dashboard.settle().click("Remove the file")

    choose(dashboard, (VERDICTS / "backlog.csv").read_bytes())
    assert use(dashboard).headline.endswith("relax.")
    assert not dashboard.click("Put back 27 March").headline.endswith("relax.")
    assert dashboard.query["put_back"] == "2021-03-27"
