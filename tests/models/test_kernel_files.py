"""Two processes may compile one kernel at the same time."""

from models import numerics


def double(number):
    return 2 * number


def test_kernels_that_are_compiled_at_once_never_share_a_file(tmp_path, monkeypatch):
    monkeypatch.setattr(numerics, "kernel_folder", lambda: tmp_path)
    for number in (1, 1.5):
        assert numerics.kernel(double)(number) == 2 * number
        next(tmp_path.rglob("*.nbi")).unlink()  # as if the next had read the index before this
    assert len(list(tmp_path.rglob("*.nbc"))) == 2
