"""The Dockerfile, built by buildah without a container engine, and its image run on loopback.

A Debian with Python and the wheels stands in for the base image, so that no registry is needed.
"""

import json
import os
import re
import shutil
import subprocess
import sys

import psutil
import pytest

from studies.catalogue import CATALOGUE
from tests.hosting.test_installed import check_serves_everything, copy_project, run
from tests.servers import ROOT, free_port, running

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(
        not (shutil.which("buildah") and shutil.which("debootstrap") and os.geteuid() == 0),
        reason="building the image takes buildah, debootstrap and root",
    ),
]
BASE = re.match(
    r"FROM python:(?P<python>\d+\.\d+)\S*-(?P<debian>\w+)", (ROOT / "Dockerfile").read_text()
)


def output(*command):
    return subprocess.check_output(command, text=True).strip()


def make_base(buildah, folder):
    programs = "--include=python3-venv,python-is-python3"
    run("debootstrap", "--variant=minbase", programs, BASE["debian"], folder)
    wanted = ["-r", ROOT / "requirements.txt", "--no-deps"], ["hatchling"]
    for requirements in wanted:
        download = [sys.executable, "-m", "pip", "download", "--quiet", "--only-binary=:all:"]
        run(*download, "--python-version", BASE["python"], "-d", folder / "wheels", *requirements)
    (folder / "etc/pip.conf").write_text("[global]\nno-index = true\nfind-links = /wheels\n")
    container = output(*buildah, "from", "scratch")
    run(*buildah, "copy", "--quiet", container, folder, "/")
    run(*buildah, "config", "--env", "PATH=/usr/sbin:/usr/bin:/sbin:/bin", container)
    run(*buildah, "commit", "--quiet", "--rm", container, "base")


@pytest.fixture(scope="module")
def image(tmp_path_factory):
    """The command that runs another in a container of the image, and the image's settings."""
    folder = tmp_path_factory.mktemp("image")
    buildah = ["buildah", "--root", folder / "store", "--runroot", folder / "run"]
    buildah += ["--storage-driver", "vfs"]
    try:
        make_base(buildah, folder / "base")
        options = ["--isolation", "chroot", "--format", "docker", "--from", "localhost/base"]
        run(
            *buildah,
            "bud",
            *options,
            "--pull-never",
            "--tag",
            "swabwise",
            copy_project(folder / "context"),
        )
        settings = json.loads(output(*buildah, "inspect", "swabwise"))["Docker"]["config"]
        container = output(*buildah, "from", "--pull-never", "localhost/swabwise")
        yield [*buildah, "run", "--isolation", "chroot", container, "--"], settings
    finally:
        shutil.rmtree(folder, ignore_errors=True)  # several gigabytes


def test_the_image_serves_as_its_own_user_and_compiles_nothing(image):
    (inside, settings), port = image, free_port()
    address = f"http://127.0.0.1:{port}"

    def on_loopback(command):
        return [part.replace("0.0.0.0", "127.0.0.1").replace("8050", str(port)) for part in command]

    def kernels():
        return output(*inside, "find", "/app/kernels", "-name", "*.nbc", "-printf", "%p %T@\n")

    built, health_check = kernels(), [*inside, *on_loopback(settings["Healthcheck"]["Test"][1:])]
    assert subprocess.run(health_check, capture_output=True).returncode != 0
    # As Compose passes it on when the host has not set it.
    command = [*inside, "env", "WEB_CONCURRENCY=", *on_loopback(settings["Cmd"])]
    with running(command, f"{address}/healthz") as process:
        run(*health_check)
        check_serves_everything(address, CATALOGUE)
        *_, worker = psutil.Process(process.pid).children(recursive=True)
        assert worker.uids().real == 10001
    assert built
    assert kernels() == built
    assert "NotoSansCJK" in output(*inside, "find", "/usr/share/fonts")
