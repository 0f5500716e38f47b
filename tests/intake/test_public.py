import pytest

import cli
from intake.countries import population_of
from intake.errors import IntakeError
from intake.public import JOHNS_HOPKINS
from tests.intake.samples import jhu_layout, react_layout


def test_fetch_saves_the_publishers_files(publisher, ask):
    (publisher / JOHNS_HOPKINS.files[0].published_as).write_bytes(jhu_layout())
    for name, content in react_layout().items():
        (publisher / name).write_bytes(content)
    assert cli.main(["data", "fetch"]) == 0
    assert "doubling every 5 days" in ask("monitor", region="England")["headline"]
    assert "Atlantis doubled every 3 days" in ask("case-fit", region="Atlantis")["headline"]


def test_a_bad_download_keeps_the_older_copy(publisher):
    (publisher / JOHNS_HOPKINS.files[0].published_as).write_bytes(jhu_layout())
    JOHNS_HOPKINS.fetch()
    (publisher / JOHNS_HOPKINS.files[0].published_as).write_text("<html>Please sign in</html>")
    with pytest.raises(IntakeError, match="Could not download"):
        JOHNS_HOPKINS.fetch()
    assert "Atlantis" in JOHNS_HOPKINS.load().regions


def test_a_missing_file_is_named_on_the_command_line(publisher, capsys):
    assert cli.main(["data", "fetch"]) == 1
    assert "Could not download the Johns Hopkins file" in capsys.readouterr().err


def test_population_comes_with_a_country_and_not_with_a_province_code():
    assert population_of("Korea, South") == pytest.approx(51e6, rel=0.05)
    assert population_of("US") == pytest.approx(330e6, rel=0.05)
    assert population_of("GE") is None
    assert population_of("Diamond Princess") is None
