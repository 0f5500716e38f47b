"""Swabwise installed outside the checkout: from a wheel and from git."""

import json
import re
import shutil
import subprocess
import sys
import sysconfig
from urllib.request import Request, urlopen

import pytest

from studies.catalogue import CATALOGUE
from studies.inputs.declarations import Switch
from tests.servers import ROOT, free_port, running
from tests.studies.harness import own_tests, quick
from web.browser_modules import BrowserModules

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(sys.platform == "win32", reason="these steps need a POSIX shell"),
]


def run(*command, **options):
    subprocess.run(command, check=True, **options)


def copy_project(target):
    """What a commit of the working tree would hold."""
    listing = ["git", "ls-files", "--cached", "--others", "--exclude-standard"]
    for name in subprocess.check_output(listing, cwd=ROOT, text=True).splitlines():
        if (ROOT / name).is_file():
            (target / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, target / name)
    return target


def scenarios(study):
    """Small ones that take other paths through the kernels than the warm-up did."""
    switches = [
        name for name, d in study.parameters.declarations().items() if isinstance(d, Switch)
    ]
    flipped = {name: not study.parameters.defaults()[name] for name in switches}
    extras = getattr(own_tests(study), "SETTINGS", [])
    return [quick(study) | values for values in ({}, flipped, *extras)]


def check_serves_everything(address, studies):
    def fetch(path, body=None):
        with urlopen(Request(address + path, body)) as response:
            return response.read()

    for study in CATALOGUE:
        page = fetch(f"/{study}").decode()
    files = re.findall(r'(?:src|href)="/?((?:assets|_dash|_modules)[^"]+)"', page)
    assert {f"assets/{file.name}" for file in (ROOT / "assets").glob("*.*")} <= {
        f.split("?")[0] for f in files
    }
    assert f"_modules/{BrowserModules(ROOT / 'assets/js').digest}/main.js" in files
    assert all(fetch(f"/{file}") for file in files)
    for study in studies:
        for values in scenarios(CATALOGUE[study]):
            assert json.loads(fetch(f"/api/v1/{study}", json.dumps(values).encode()))["headline"]
    assert b"Link kopieren" in fetch("/?lang=de")
    assert fetch("/api/v1/protocol?format=protocol&lang=fr", b"{}").startswith(b"%PDF")
    assert json.loads(fetch("/api/v1/options", b'{"country": "KE", "runs": 8}'))["headline"]
    for kind, start in {"pdf": b"%PDF", "pptx": b"PK", "xlsx": b"PK"}.items():
        assert fetch(f"/api/v1/early-warning?format={kind}", b"{}").startswith(start)


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_it_serves_when_installed_from(tmp_path, origin):
    """Into a new environment, which borrows only the libraries of this one."""
    run(sys.executable, "-m", "venv", tmp_path / "venv")
    (packages,) = tmp_path.glob("venv/lib/*/site-packages")
    pip, source = tmp_path / "venv/bin/pip", copy_project(tmp_path / "source")
    if origin == "wheel":
        run(pip, "wheel", "--quiet", "--no-deps", "--wheel-dir", tmp_path, source)
        (requirement,) = tmp_path.glob("*.whl")
    else:
        git = ["git", "-C", source, "-c", "user.name=test", "-c", "user.email=test@example.org"]
        for arguments in (["init", "-q"], ["add", "."], ["commit", "-qm", "Test"]):
            run(*git, *arguments)
        requirement = f"git+{source.as_uri()}"
    run(pip, "install", "--quiet", "--no-deps", requirement)
    assert not {"models", "app.py", "cli.py"} & {path.name for path in packages.iterdir()}
    (packages / "libraries.pth").write_text(sysconfig.get_path("purelib"))

    address = f"http://127.0.0.1:{(port := free_port())}"
    command = [tmp_path / "venv/bin/swabwise", "serve", "--port", str(port)]
    with running(command, f"{address}/healthz", cwd=tmp_path):
        check_serves_everything(address, ["isolation"])
