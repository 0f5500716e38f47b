"""`swabwise run <study>`, with a flag for each declared parameter."""

import argparse
import json
import sys
from typing import Any

from commands import Commands
from commands.data import value_from_file
from commands.worker import add_scheduler_flag
from studies import targeting
from studies.catalogue import CATALOGUE
from studies.core.series import Upload
from studies.core.study import Study


def add_to(commands: Commands) -> None:
    run = commands.add_parser("run", help="answer one question, as JSON")
    studies = run.add_subparsers(required=True, metavar="study")
    unshared = targeting.on_own_machine(_show_progress)
    for study in (CATALOGUE | {unshared.name: unshared}).values():
        parser = studies.add_parser(study.name, help=study.question, allow_abbrev=False)
        _add_flags(parser, study)
        if study.advance:
            add_scheduler_flag(parser)


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def _add_flags(parser: argparse.ArgumentParser, study: Study[Any]) -> None:
    defaults = study.parameters.defaults()
    for name, declaration in study.parameters.declarations().items():
        text, is_file = f"{declaration.title}. {declaration.help}", isinstance(declaration, Upload)
        if not is_file:
            default = declaration.to_link(defaults[name]) or "none"
            text += f" Takes {declaration.allowed}. Default: {default}."
        parser.add_argument(
            flag(name),
            dest=name,
            default=argparse.SUPPRESS,
            metavar="FILE" if is_file else "VALUE",
            help=text.replace("%", "%%"),
        )
    parser.set_defaults(command=_run, study=study)


def _show_progress(done: int, total: int) -> None:
    """One line that a terminal overwrites, or a line for each tenth in a log."""
    in_place = sys.stderr.isatty() and done < total
    if in_place or 10 * done // total > 10 * (done - 1) // total:
        print(f"Simulated {done} of {total}", end="\r" if in_place else "\n", file=sys.stderr)


def _run(options: argparse.Namespace) -> None:
    values = {}
    for name, declaration in options.study.parameters.declarations().items():
        if name in options and isinstance(declaration, Upload):
            values[name] = value_from_file(name, options)
        elif name in options:
            values[name] = declaration.from_link(getattr(options, name))
    print(json.dumps(options.study.run(values), indent=2))
