"""`swabwise data fetch`, and the reading of files that flags name."""

import argparse
from pathlib import Path
from typing import Any

from commands import Commands
from intake.public import SOURCES
from intake.reading import read_file
from studies.core.parameters import InputError


def add_to(commands: Commands) -> None:
    data = commands.add_parser("data", help="manage the public data")
    actions = data.add_subparsers(required=True, metavar="action")
    fetch = actions.add_parser("fetch", help="download the public files into SWABWISE_DATA")
    fetch.set_defaults(command=_fetch)


def value_from_file(name: str, options: argparse.Namespace) -> Any:
    """The value of a parameter whose flag names a file."""
    path = Path(getattr(options, name))
    try:
        return read_file(path.read_bytes()).rows(getattr(options, "region", ""))
    except OSError as error:
        raise InputError(**{name: f"Cannot read {path}: {error.strerror}."}) from None


def _fetch(options: argparse.Namespace) -> None:
    for source in SOURCES.values():
        print(f"Saved {source.title} as {source.fetch()}")
