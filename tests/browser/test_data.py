"""Getting data in, on a server that starts with none."""

import pytest

from intake.public import JOHNS_HOPKINS
from tests.intake.samples import jhu_layout
from tests.servers import file_server, swabwise_server


@pytest.fixture(scope="module")
def bare(tmp_path_factory):
    """The address of a server without data, and the folder that its publisher serves."""
    published, data = tmp_path_factory.mktemp("published"), tmp_path_factory.mktemp("data")
    with (
        file_server(published) as mirror,
        swabwise_server(SWABWISE_DATA=str(data), SWABWISE_DATA_MIRROR=mirror) as address,
    ):
        yield address, published


def upload(dashboard, content):
    file = {"name": "cases.csv", "mimeType": "text/csv", "buffer": content}
    dashboard.page.locator("input[type=file]").set_input_files(file)


def test_an_upload_survives_a_reload_and_another_browser_says_that_it_lacks_it(visit, bare):
    dashboard = visit(bare[0]).open("case-fit")
    assert "simulated example" in dashboard.headline
    upload(dashboard, jhu_layout())
    dashboard.page.get_by_text("cases in Atlantis doubled every 3 days").wait_for()
    dashboard.box("region").select_option("Zürich <b>Nord</b>")
    assert "Zürich <b>Nord</b> doubled" in dashboard.settle().reload().headline

    elsewhere = visit(bare[0]).open(dashboard.page.url.rsplit("/", 1)[-1])
    assert elsewhere.is_out_of_date
    assert "not in this browser" in elsewhere.message("region")


def test_a_file_that_cannot_be_read_leaves_the_result_alone(visit, bare):
    dashboard = visit(bare[0]).open("case-fit")
    upload(dashboard, b"\x89PNG\r\n")
    dashboard.page.get_by_text("cases.csv was not used").wait_for()
    assert "simulated example" in dashboard.headline
    dashboard.expect_fault("422")


def test_the_download_button_reports_a_failure_and_then_fetches_the_file(visit, bare):
    address, published = bare
    dashboard = visit(address).open("case-fit?region=Atlantis")
    assert "does not have the Johns Hopkins file" in dashboard.message("region")
    dashboard.click("Download the Johns Hopkins file")
    dashboard.page.get_by_text("Could not download").wait_for()
    (published / JOHNS_HOPKINS.file_name).write_bytes(jhu_layout())
    dashboard.click("Download the Johns Hopkins file")
    dashboard.page.get_by_text("cases in Atlantis doubled every 3 days").wait_for()
