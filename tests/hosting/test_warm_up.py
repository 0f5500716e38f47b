"""The first start shares its compiling among the cores, and says how far it is."""

import threading

import pytest

from studies.catalogue import CATALOGUE
from web import warm_up


@pytest.mark.parametrize("is_first_start", [True, False])
def test_other_processes_compile_only_at_the_first_start(monkeypatch, tmp_path, is_first_start):
    compiled, has_begun = [], threading.Event()
    if not is_first_start:
        (tmp_path / "kernel.nbi").touch()
        has_begun.set()

    def compile_elsewhere(command, **_):
        compiled.append(command[-1])
        has_begun.set()

    monkeypatch.setattr(warm_up, "CORES", 3)
    monkeypatch.setattr(warm_up._kernel_cache, "kernel_folder", lambda: tmp_path)
    monkeypatch.setattr(warm_up.subprocess, "run", compile_elsewhere)
    here = [name for name in warm_up._shared_with_other_cores() if has_begun.wait(20)]
    assert sorted(here) == sorted(CATALOGUE)
    assert bool(compiled) == is_first_start
    assert set(here[len(here) - len(compiled) :]) == set(compiled)
