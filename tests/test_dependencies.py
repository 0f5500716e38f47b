"""A library whose undocumented hooks we use may not move on by itself."""

import re
import tomllib

import pytest
from packaging.requirements import Requirement
from packaging.version import Version

from tests.servers import ROOT

TABLE = (ROOT / "docs/dependencies.md").read_text("utf-8").partition("## Undocumented hooks")[2]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
RANGES = {wanted.name: wanted.specifier for wanted in map(Requirement, PROJECT["dependencies"])}
PINS = dict(re.findall(r"^(\S+)==(\S+)", (ROOT / "requirements.txt").read_text("utf-8"), re.M))
# Another object's private attribute, or the insides of Dash or python-pptx.
HOOK = re.compile(
    r"(?<!self)(?<!cls)(?<=[\w)\]])\._(?!_|replace|asdict|fields)\w|pptx\.o|\.xpath\(|callback_map"
)


@pytest.mark.parametrize("library", sorted(set(re.findall(r"^\| `(.+?)`", TABLE, re.M))))
def test_only_the_pinned_minor_release_is_admitted(library):
    pinned = Version(PINS[library])
    assert pinned in RANGES[library]
    assert f"{pinned.major}.{pinned.minor + 1}" not in RANGES[library]
    assert f"{pinned.major + 1}" not in RANGES[library]


def test_every_file_that_reaches_into_a_library_is_listed():
    files = [
        file for part in ("components", "exports", "web") for file in ROOT.glob(f"{part}/*.py")
    ]
    reaching = {f.relative_to(ROOT).as_posix() for f in files if HOOK.search(f.read_text("utf-8"))}
    assert reaching
    assert {name for name in reaching if f"`{name}`" not in TABLE} == set()
