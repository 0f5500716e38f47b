"""A task for a cluster's worker that ends only when it is asked to, and says so in files."""

import time

from models.stopping import stop_if_asked


def run_for_ever(folder):
    (folder / "started").touch()
    try:
        while True:
            stop_if_asked()
            time.sleep(0.01)
    finally:
        (folder / "stopped").touch()
