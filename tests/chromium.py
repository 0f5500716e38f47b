"""Finds a Chromium for the browser tests. Run as a script, it installs one if there is none."""

import os
import platform
import shutil
import subprocess
import sys

# The headless shell is the same engine without a window, and a quarter quicker here.
NAMES = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")


def find():
    """None leaves it to Playwright's own download."""
    return next(filter(None, map(shutil.which, NAMES)), None)


def launch(playwright):
    # Software WebGL, for the 3D surfaces on a machine without a graphics card.
    flags = ["--enable-unsafe-swiftshader", "--disable-gpu-compositing"]
    return playwright.chromium.launch(executable_path=find(), args=flags)


def install():
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    if is_root and shutil.which("apt-get") and platform.freedesktop_os_release()["ID"] == "debian":
        subprocess.run(["apt-get", "update", "-qq"], check=True)
        packages = ["--no-install-recommends", "chromium-headless-shell", "fonts-liberation"]
        subprocess.run(["apt-get", "install", "-y", "-qq", *packages], check=True)
    else:
        subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=True)


if __name__ == "__main__" and not find():
    install()
