"""`swabwise run <study>`, with a flag for each declared parameter."""

import argparse
import json
import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from commands import Commands, warn
from commands.data import regions_beside_series, reports_beside_series, value_from_file
from commands.worker import add_scheduler_flag
from exports.formats import BRIEFS, briefing_file, formats_of
from exports.overview import briefing_of
from language import _, translated
from language.catalogues import offered
from studies.inputs.declarations import Text
from studies.inputs.parameters import InputError
from studies.inputs.upload_base import Upload, uploads_of
from studies.overview import OVERVIEW, PAGES, result_of
from studies.overview.derived import derived
from studies.overview.links import brought_along, query_of
from studies.questions import targeting
from studies.scenarios.host_situation import situation_in_file
from studies.scenarios.scenario import Scenario
from studies.scenarios.scenario_file import scenario_in_file
from studies.study import Study
from web.hosting import DEFAULT_HOST, DEFAULT_PORT


def add_to(commands: Commands) -> None:
    run = commands.add_parser("run", help="answer one question, or a scenario file")
    studies = run.add_subparsers(required=True, metavar="study")
    local_targeting = targeting.for_command_line(_show_progress)
    for study in {**PAGES, local_targeting.name: local_targeting}.values():
        parser = studies.add_parser(study.name, help=study.question, allow_abbrev=False)
        _add_flags(parser, study)
        if study.advance:
            add_scheduler_flag(parser)


def with_study_named(arguments: Sequence[str]) -> list[str]:
    """Turns `run plan.json` into `run <its study> --scenario plan.json`."""
    match arguments:
        case ["run", path, *rest] if path not in PAGES and (
            path.endswith(".json") or Path(path).is_file()
        ):
            return ["run", scenario_in_file(path).study, "--scenario", path, *rest]
    return list(arguments)


def flag(name: str) -> str:
    """A parameter's flag on the command line: tests_per_day becomes --tests-per-day."""
    return "--" + name.replace("_", "-")


def _add_flags(parser: argparse.ArgumentParser, study: Study[Any]) -> None:
    defaults = study.parameters.defaults()
    for name, declaration in study.parameters.declarations().items():
        text = f"{declaration.title}. {declaration.explanation}"
        is_file = isinstance(declaration, Upload)
        if not is_file:
            default = declaration.to_link(defaults[name]) or "none"
            text += f" Takes {declaration.allowed}. Default: {default}."  # not for readers
        parser.add_argument(
            flag(name),
            dest=name,
            default=argparse.SUPPRESS,
            metavar="FILE" if is_file else "VALUE",
            help=text.replace("%", "%%"),
        )
    parser.add_argument("--scenario", metavar="FILE", help="a saved scenario; flags override it")
    if "series" in defaults:
        parser.add_argument(
            "--answer", dest="answers", action="append", default=[], metavar="NAME=VALUE",
            help="on how to read the file, such as pathogen=influenza: see `inspect --help`",
        )  # fmt: skip
    if study is not OVERVIEW:
        parser.add_argument("--situation", metavar="FILE", help="a saved one to start from")
    parser.add_argument("--format", choices=["json", *formats_of(study)], default="json")
    parser.add_argument("--lang", choices=offered(), default="en", help="of texts and documents")
    parser.add_argument("--output", metavar="FILE", help="default: JSON is printed")
    parser.set_defaults(command=_run, study=study)


def _show_progress(done: int, total: int) -> None:
    """Prints progress: on one line that a terminal overwrites, or at each tenth in a log."""
    in_place = sys.stderr.isatty() and done < total
    if in_place or 10 * done // total > 10 * (done - 1) // total:
        line = _("Simulated {done} of {total}", done=done, total=total)
        print(translated(line), end="\r" if in_place else "\n", file=sys.stderr)


def _run(options: argparse.Namespace) -> None:
    study = options.study
    scenario = Scenario(study=study.name, parameters={})
    if options.scenario:
        scenario = scenario_in_file(options.scenario)
    if scenario.study != study.name:
        raise InputError(scenario=_("This is a scenario of {study}.", study=scenario.study))
    if getattr(options, "situation", None):
        scenario = _in_situation(scenario, options)
    if "series" in options and "region" not in options and study is OVERVIEW:
        options.region = scenario.parameters.get("region") or ""  # next week's file, of that place
    scenario.parameters |= _flagged_values(options)
    if options.format == "json":
        result = translated(result_of(study, scenario.parameters))
        content = json.dumps(result, indent=2).encode() + b"\n"
    elif options.output:
        briefing = briefing_of(
            scenario, f"http://{DEFAULT_HOST}:{DEFAULT_PORT}/", in_brief=options.format in BRIEFS
        )
        content = briefing_file(briefing, options.format).content
    else:
        raise InputError(output=_("Name the file to write."))
    if not options.output:
        print(content.decode(), end="")
        return
    try:
        Path(options.output).write_bytes(content)
    except OSError as error:
        cause = str(error.strerror)
        message = _("Cannot write {path}: {cause}.", path=options.output, cause=cause)
        raise InputError(output=message) from None


def _in_situation(scenario: Scenario, options: argparse.Namespace) -> Scenario:
    """The scenario laid over the values of a situation, whose notes are printed as warnings.

    The situation's data come along, unless the scenario or a flag has others.
    """
    situation, saved = situation_in_file(options.situation)
    derivation, study = derived(scenario.study, situation), options.study
    files = uploads_of(study.parameters)
    has_other_data = any(name in options or scenario.parameters.get(name) for name in files)
    brought = {} if has_other_data else brought_along(saved, study)
    if has_other_data or any(map(brought.get, files)):
        derivation = replace(derivation, needs="")
    for note in derivation.all_notes:
        warn(note)
    values = {**derivation.parameters, **brought, **scenario.parameters}
    return scenario.model_copy(update={"parameters": values, "situation": query_of(situation)})


def _flagged_values(options: argparse.Namespace) -> dict[str, Any]:
    """The values of the parameters that flags set, with any files read."""
    values = {}
    for name, declaration in options.study.parameters.declarations().items():
        if name in options and isinstance(declaration, Upload):
            values[name] = value_from_file(name, options)
        elif name in options:
            values[name] = declaration.from_link(getattr(options, name))
    if "series" in values and "reports" in options.study.parameters.model_fields.keys() - values:
        values["reports"] = reports_beside_series(options)
    if "series" in values and options.study is OVERVIEW:
        values.setdefault("regional_series", regions_beside_series(options))
        values.setdefault("data_name", Path(options.series).name[: Text.longest])
    return values
