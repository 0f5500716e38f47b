"""The settings that a host gives, by either way of starting and through Compose."""

import errno
import io
import os
import re
import runpy
import sys
import tempfile

import openpyxl
import pytest
import yaml

from studies.compute.cores import usable_cores
from tests.servers import ROOT
from web import hosting

pytestmark = pytest.mark.slow

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="only Linux has control groups")


@pytest.mark.parametrize(("variable", "workers"), [("", 4), ("3", 3)])
def test_gunicorns_own_command_gets_the_same_settings_and_keeps_its_port(
    monkeypatch, variable, workers
):
    monkeypatch.setattr(hosting, "CORES", 6)
    monkeypatch.setenv("WEB_CONCURRENCY", variable)
    read = runpy.run_path(str(ROOT / "gunicorn.conf.py"))
    assert hosting.gunicorn_settings().items() <= read.items()
    assert (read["workers"], "bind" in read) == (workers, False)


@pytest.mark.parametrize("variable", ["0", "two"])
def test_a_bad_number_of_workers_is_named(monkeypatch, variable):
    monkeypatch.setenv("WEB_CONCURRENCY", variable)
    with pytest.raises(SystemExit, match="Set WEB_CONCURRENCY to a whole number"):
        hosting.gunicorn_settings()


@on_linux
@pytest.mark.parametrize(
    ("groups", "files", "cores"),
    [
        ("0::/", {"cpu.max": "max 100000"}, 8),
        ("0::/", {"cpu.max": "150000 100000"}, 2),
        ("0::/", {"cpu.max": "3200000 100000"}, 8),
        ("0::/a/b", {"a/cpu.max": "300000 100000", "a/b/cpu.max": "max 100000"}, 3),
        (
            "1:cpu,cpuacct:/x",
            {"cpu/cpu.cfs_quota_us": "50000", "cpu/cpu.cfs_period_us": "100000"},
            1,
        ),
        ("1:cpu:/", {"cpu/cpu.cfs_quota_us": "-1", "cpu/cpu.cfs_period_us": "100000"}, 8),
    ],
)
def test_cores_are_counted_by_affinity_and_quota(monkeypatch, tmp_path, groups, files, cores):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: set(range(8)))
    texts = {"proc/self/cgroup": groups} | {f"sys/fs/cgroup/{n}": t for n, t in files.items()}
    for name, text in texts.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text + "\n")
    assert usable_cores(tmp_path) == cores


def test_compose_passes_on_every_variable_that_the_image_does_not_fix():
    documented = re.findall(
        r"^\| `([A-Z_]+)` \|", (ROOT / "docs/hosting.md").read_text("utf-8"), re.M
    )
    fixed = re.findall(r"^ENV (\w+)=", (ROOT / "Dockerfile").read_text(), re.M)
    service = yaml.safe_load((ROOT / "compose.yaml").read_text())["services"]["swabwise"]
    assert service["environment"].keys() == set(documented) - set(fixed)
    assert service["volumes"][-1]["target"] in service["environment"]["SWABWISE_SITUATION"]


def test_documents_link_to_https_behind_a_proxy_on_another_address(client):
    proxied = {
        "headers": {"X-Forwarded-Proto": "https"},
        "environ_base": {"REMOTE_ADDR": "172.18.0.1"},
    }
    content = client.post("/api/v1/isolation?format=xlsx", **proxied).data
    rows = dict(row[:2] for row in openpyxl.load_workbook(io.BytesIO(content))["Summary"].values)
    assert rows["Link"] == "https://localhost/isolation?v=1"


def test_an_upload_needs_no_temporary_folder(client, monkeypatch):
    def full(*_, **__):
        raise OSError(errno.ENOSPC, "No space left on device")

    head = b'--x\r\nContent-Disposition: form-data; name="file"; filename="a.csv"\r\n\r\n'
    table = b"date,cases\n2021-03-01,5\n2021-03-02,6\n" + b"\n" * 2_000_000
    monkeypatch.setattr(tempfile, "TemporaryFile", full)
    kind = "multipart/form-data; boundary=x"
    reply = client.post("/api/v1/series", data=head + table + b"\r\n--x--\r\n", content_type=kind)
    assert [row["cases"] for row in reply.json["rows"]] == [5, 6]
