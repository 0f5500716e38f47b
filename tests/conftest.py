import os
from pathlib import Path
from unittest import mock

import pytest
from hypothesis import HealthCheck, settings
from threadpoolctl import threadpool_limits

from app import server
from studies.outputs.report import Report
from tests.findings import findings_in
from tests.servers import file_server

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=[*HealthCheck]
)
settings.load_profile("seeded")
threadpool_limits(1)  # as on the server: the matrices are small, and a second thread only spins

PUBLIC_DATA = os.environ.get("SWABWISE_DATA")


def pytest_collection_modifyitems(items):
    """Starts with the slow tests, so that no core idles at the end."""
    items.sort(key=lambda item: item.get_closest_marker("slow") is None)


@pytest.fixture(scope="session")
def data_folder():
    """Real public files, which the project does not hold."""
    if not PUBLIC_DATA:
        pytest.skip("SWABWISE_DATA does not name a folder of public data files")
    return Path(PUBLIC_DATA).resolve()


@pytest.fixture(scope="session")
def jhu_file(data_folder):
    path = data_folder / "jhu_confirmed_global_2020-04-21.csv"
    if not path.exists():
        pytest.skip(f"SWABWISE_DATA has no {path.name}")
    return path


@pytest.fixture
def publisher(tmp_path, monkeypatch):
    """A folder served on loopback in the publishers' place, with an empty data folder."""
    folder = tmp_path / "publisher"
    folder.mkdir()
    with file_server(folder) as address:
        monkeypatch.setenv("SWABWISE_DATA_MIRROR", address)
        monkeypatch.setenv("SWABWISE_DATA", str(tmp_path / "data"))
        yield folder


@pytest.fixture(scope="session")
def client():
    return server.test_client()


class Reply(dict):
    """The API's result, with the `report` behind it."""

    @property
    def findings(self):
        return findings_in(self.report)


@pytest.fixture(scope="session")
def ask(client):
    """Posts parameters to a study and returns its result."""

    def post(study, **parameters):
        with mock.patch.object(Report, "as_json", autospec=True, side_effect=Report.as_json) as spy:
            response = client.post(f"/api/v1/{study}", json=parameters)
        assert response.status_code == 200, response.text
        reply = Reply(response.json)
        reply.report = spy.call_args.args[0]
        return reply

    return post


@pytest.fixture(scope="session")
def refusal(client):
    """Posts parameters that must be refused, and returns the message for each."""

    def post(study, **parameters):
        response = client.post(f"/api/v1/{study}", json=parameters)
        assert response.status_code == 422, response.text[:300]
        return {error["parameter"]: error["message"] for error in response.json["errors"]}

    return post
