"""Swabwise installed outside the checkout: by the Dockerfile's steps, from a wheel and from git."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from urllib.request import Request, urlopen

import pytest

from studies.catalogue import CATALOGUE
from studies.inputs.declarations import Switch
from tests.servers import ROOT, free_port, running
from tests.studies.harness import own_tests, quick
from web.browser_modules import BrowserModules

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="these steps need a POSIX shell")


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
    for kind, start in {"pdf": b"%PDF", "pptx": b"PK", "xlsx": b"PK"}.items():
        assert fetch(f"/api/v1/early-warning?format={kind}", b"{}").startswith(start)


@pytest.fixture(scope="module")
def image(tmp_path_factory):
    """The Dockerfile's steps, replayed with a folder in place of /app.

    Left out are the base image, for which this Python stands in, its fonts and the change of user.
    """
    app, context = tmp_path_factory.mktemp("app"), copy_project(tmp_path_factory.mktemp("context"))
    outside = {name: text for name, text in os.environ.items() if not name.startswith("SWABWISE")}
    environment = outside | {"PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}"}
    environment["PIP_NO_COMPILE"] = "0"  # pip's way to skip the bytecode, which halves the time
    settings = {}
    for line in (ROOT / "Dockerfile").read_text().replace("/app", str(app)).splitlines():
        step, _, rest = line.partition(" ")
        if step in ("ENV", "ARG"):
            name, value = rest.split("=", 1)
            environment[name] = value.replace("$PATH", environment["PATH"])
        elif step == "COPY":
            run("sh", "-c", f"cp -r {rest.replace(' ./', f' {app}')}", cwd=context)
        elif step == "RUN" and not rest.startswith(("apt-get", "useradd", "chown")):
            run("sh", "-c", rest, cwd=app, env=environment)
        elif step in ("CMD", "HEALTHCHECK", "USER"):
            settings[step] = rest
    return app, environment, settings


def test_the_dockerfiles_steps_give_a_healthy_server_that_compiles_nothing(image):
    app, environment, settings = image
    port = free_port()

    def on_loopback(step):
        text = settings[step][settings[step].index("[") :]
        program, *rest = json.loads(text.replace("0.0.0.0", "127.0.0.1").replace("8050", str(port)))
        return [shutil.which(program, path=environment["PATH"]), *rest]

    def kernels():
        return {file: file.stat().st_mtime for file in (app / "kernels").rglob("*.nbc")}

    built, address = kernels(), f"http://127.0.0.1:{port}"
    assert settings["USER"] != "root"
    assert subprocess.run(on_loopback("HEALTHCHECK"), capture_output=True).returncode != 0
    with running(on_loopback("CMD"), f"{address}/healthz", cwd=app, **environment):
        run(*on_loopback("HEALTHCHECK"))
        check_serves_everything(address, CATALOGUE)
    assert built
    assert kernels() == built


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_it_serves_when_installed_from(image, tmp_path, origin):
    app, environment, _ = image
    pip, source = app / "venv/bin/pip", copy_project(tmp_path / "source")
    if origin == "wheel":
        run(pip, "wheel", "--quiet", "--no-deps", "--wheel-dir", tmp_path, source)
        (requirement,) = tmp_path.glob("*.whl")
    else:
        git = ["git", "-C", source, "-c", "user.name=test", "-c", "user.email=test@example.org"]
        for arguments in (["init", "-q"], ["add", "."], ["commit", "-qm", "Test"]):
            run(*git, *arguments)
        requirement = f"git+{source.as_uri()}"
    (package,) = app.glob("venv/lib/*/site-packages/swabwise")
    run(pip, "install", "--quiet", "--no-deps", "--force-reinstall", requirement)
    assert not {"models", "app.py", "cli.py"} & {path.name for path in package.parent.iterdir()}

    port = free_port()
    address, command = (
        f"http://127.0.0.1:{port}",
        [app / "venv/bin/swabwise", "serve", "--port", str(port)],
    )
    with running(command, f"{address}/healthz", cwd=tmp_path, **environment):
        check_serves_everything(address, ["isolation"])
