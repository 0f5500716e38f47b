import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings
from threadpoolctl import threadpool_limits

from app import server
from tests.servers import file_server

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=[*HealthCheck]
)
settings.load_profile("seeded")
threadpool_limits(1)  # as on the server: the matrices are small, and a second thread only spins

PUBLIC_DATA = os.environ.get("SWABWISE_DATA")
# Folders and files that `make test-quick` leaves out, the slowest first.
SLOW = (
    "hosting/", "browser/", "test_cluster.py", "exports/",
    "studies/test_every_bound.py", "studies/test_every_study.py", "studies/test_every_model.py",
    "studies/test_case_fit.py", "studies/test_monitor", "studies/test_targeting.py",
    "studies/test_scenarios.py", "studies/test_regions_tables.py", "models/test_targeting",
    "models/test_kernel_cache.py", "intake/test_layouts.py", "intake/test_random_surveillance.py",
    "intake/test_real_files.py", "test_reference.py", "test_situation.py", "test_work_limits.py",
    "studies/test_every_situation.py", "models/test_screening.py",
    "studies/test_planner_viral_load.py",
)  # fmt: skip
# The longest tests, by a part of their id. `make test` leaves them to `make test-long`.
LONG = (
    "hosting/test_installed.py", "browser/test_nginx.py",
    "browser/test_sharing.py", "browser/test_studies.py", "browser/test_layout.py",
    "browser/test_slow_line.py", "browser/test_entries.py", "hosting/test_image.py",
    "browser/test_modules.py", "test_the_situation_outlasts", "test_the_papers_setting_leads",
    "test_an_upload_waits_for_a_busy", "test_a_pin_whose_series", "browser/test_uploads.py",
    "test_an_upload_survives_a_reload", "charts_and_address[surveillance",
    "browser/test_regions.py", "browser/test_resilience.py", "test_react_1_from_its_two_files",
    "test_a_files_reports_complete", "test_a_scenario_file_carries_uploaded_data",
    "test_a_long_run_shows_results", "test_a_surface_switches_to_3d",
    "exports/test_every_document.py", "test_every_country_gives_a_fit",
    "test_any_rows_give_a_result", "even_if_a_worker_dies", "models/test_kernel_cache.py",
    "intake/test_layouts.py", "intake/test_random_surveillance.py",
)  # fmt: skip


@pytest.hookimpl(tryfirst=True)  # before `-m` picks by the marks
def pytest_collection_modifyitems(items):
    """Marks the slow tests and starts with them, so that no core idles at the end."""

    def rank(item):
        path = item.path.relative_to(Path(__file__).parent).as_posix()
        return next((place for place, name in enumerate(SLOW) if path.startswith(name)), len(SLOW))

    items.sort(key=rank)
    for item in items:
        if rank(item) < len(SLOW):
            item.add_marker("slow")
        if any(part in item.nodeid for part in LONG):
            item.add_marker("long")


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


@pytest.fixture(scope="session")
def ask(client):
    """Posts parameters to a study and returns its result."""

    def post(study, **parameters):
        response = client.post(f"/api/v1/{study}", json=parameters)
        assert response.status_code == 200, response.text
        return response.json

    return post


@pytest.fixture(scope="session")
def refusal(client):
    """Posts parameters that must be refused, and returns the message for each."""

    def post(study, **parameters):
        response = client.post(f"/api/v1/{study}", json=parameters)
        assert response.status_code == 422, response.text[:300]
        return {error["parameter"]: error["message"] for error in response.json["errors"]}

    return post
