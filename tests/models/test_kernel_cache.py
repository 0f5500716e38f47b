"""Compiled kernels follow the source, wherever Swabwise is installed."""

import os
import shutil
import subprocess
import sys

import pytest

from tests.servers import ROOT

pytestmark = pytest.mark.slow

INNER = "from models.numerics import kernel\n@kernel\ndef inner(): return {}\n"
OUTER = """from models.inner import inner
from models.numerics import kernel
@kernel
def outer(): return inner()
"""
ASK = "from models.outer import outer; print(outer(), len(outer.stats.cache_hits))"


@pytest.fixture
def install(tmp_path):
    """The models' way of compiling, with a kernel that calls one in another file."""
    models = tmp_path / "models"
    models.mkdir()
    for name in ("__init__.py", "numerics.py", "_kernel_cache.py"):
        shutil.copy(ROOT / "models" / name, models)
    (models / "inner.py").write_text(INNER.format(11))
    (models / "outer.py").write_text(OUTER)
    return tmp_path


def answer_and_cache_hits(folder, **settings):
    inherited = {name: text for name, text in os.environ.items() if name != "NUMBA_CACHE_DIR"}
    command = [sys.executable, "-B", "-c", ASK]
    return subprocess.check_output(command, cwd=folder, env=inherited | settings, text=True).split()


def test_a_change_in_a_kernel_of_another_file_is_noticed(install):
    assert answer_and_cache_hits(install) == ["11", "0"]
    (install / "models/inner.py").write_text(INNER.format(33))
    assert answer_and_cache_hits(install) == ["33", "0"]
    assert answer_and_cache_hits(install) == ["33", "1"]


@pytest.mark.skipif(sys.platform != "linux", reason="the user's cache lies elsewhere")
def test_a_read_only_install_without_a_home_keeps_its_kernels_in_a_private_folder(install):
    blocked = install / "models/__pycache__"
    blocked.touch()  # a file in the folder's place stops even root
    settings = {"HOME": str(blocked), "XDG_CACHE_HOME": str(blocked), "TMPDIR": str(install)}
    assert answer_and_cache_hits(install, **settings) == ["11", "0"]
    assert answer_and_cache_hits(install, **settings) == ["11", "1"]
    (install / f"swabwise-{os.getuid()}").chmod(0o777)
    assert answer_and_cache_hits(install, **settings) == ["11", "0"]


@pytest.mark.skipif(sys.platform == "win32", reason="it has no limit on a file's size")
def test_a_full_cache_costs_one_line_in_the_log_and_stops_nothing(install):
    no_room = (
        "import resource, signal; signal.signal(signal.SIGXFSZ, signal.SIG_IGN); "
        "resource.setrlimit(resource.RLIMIT_FSIZE, (0, 0)); "
    )
    command = [sys.executable, "-B", "-c", no_room + ASK]
    done = subprocess.run(command, cwd=install, capture_output=True, text=True, check=True)
    assert done.stdout.split() == ["11", "0"]
    (line,) = (line for line in done.stderr.splitlines() if "cannot be kept" in line)
    assert "Traceback" not in done.stderr
    assert "NUMBA_CACHE_DIR" in line
