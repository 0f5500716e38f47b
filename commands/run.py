"""`swabwise run <study>`, with a flag for each declared parameter."""

import argparse
import json
from typing import Any

from commands import Commands
from commands.data import value_from_file
from studies.catalogue import CATALOGUE
from studies.core.series import Upload
from studies.core.study import Study


def add_to(commands: Commands) -> None:
    run = commands.add_parser("run", help="answer one question, as JSON")
    studies = run.add_subparsers(required=True, metavar="study")
    for study in CATALOGUE.values():
        _add_flags(studies.add_parser(study.name, help=study.question, allow_abbrev=False), study)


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


def _run(options: argparse.Namespace) -> None:
    values = {}
    for name, declaration in options.study.parameters.declarations().items():
        if name in options and isinstance(declaration, Upload):
            values[name] = value_from_file(name, options)
        elif name in options:
            values[name] = declaration.from_link(getattr(options, name))
    print(json.dumps(options.study.run(values), indent=2))
