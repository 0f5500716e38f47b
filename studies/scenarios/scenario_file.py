"""A scenario as a versioned JSON file, which is opened whole or not at all."""

import json
from pathlib import Path

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from language import _
from studies.inputs.parameters import InputError
from studies.scenarios.scenario import LONGEST_NAME, MOST_PINS, Scenario

FILE_FORMAT, FILE_VERSION = "swabwise-scenario", 1
LARGEST_SCENARIO_BYTES = 50_000_000  # a scenario and four pins, each with three uploads of 3 MB
NO_SCENARIO = _("This is not a Swabwise scenario file.")
SAVE_AGAIN = _("Save it again, or ask for a new copy.")


def scenario_file(scenario: Scenario) -> bytes:
    """The file's bytes, indented for reading unless uploaded rows would then swell it."""
    left_out = {"situation"} if scenario.situation is None else None
    indented = scenario.model_dump_json(indent=1, exclude=left_out).encode()
    is_short = len(indented) < 100_000
    return indented if is_short else scenario.model_dump_json(exclude=left_out).encode()


def scenario_in_file(path: str) -> Scenario:
    """Opens the file at a path, or raises an InputError under the name `scenario`."""
    try:
        with Path(path).open("rb") as file:
            return read_scenario(file.read(LARGEST_SCENARIO_BYTES + 1))
    except OSError as error:
        raise InputError(scenario=f"Cannot read {path}: {error.strerror}.") from None


def read_scenario(content: bytes) -> Scenario:
    """Opens a file whole, or raises an InputError under the name `scenario`."""
    if len(content) > LARGEST_SCENARIO_BYTES:
        raise InputError(scenario=f"The file is larger than {LARGEST_SCENARIO_BYTES // 10**6} MB.")
    try:
        document = json.loads(content)
    except UnicodeDecodeError:
        raise InputError(
            scenario=_("The file is not a scenario, or was not saved as UTF-8.")
        ) from None
    except (ValueError, RecursionError) as error:
        raise InputError(scenario=_unreadable(error)) from None
    if not isinstance(document, dict) or document.get("format") != FILE_FORMAT:
        raise InputError(scenario=NO_SCENARIO)
    if isinstance(version := document.get("version"), int) and version > FILE_VERSION:
        raise InputError(
            scenario=f"The file is of version {version}, from a newer Swabwise; this one reads "
            f"version {FILE_VERSION}."
        )
    try:
        scenario = Scenario.model_validate(document)
    except ValidationError as error:
        raise InputError(scenario=_misshapen(error.errors()[0])) from None
    holders = [(f"Its pin “{pin.name}”", pin.parameters) for pin in scenario.pins]
    for holder, values in [(_("The file"), scenario.parameters), *holders]:
        try:
            scenario.definition.parameters.parse(values)
        except InputError as error:
            raise InputError(
                scenario=f"{holder} has a value that cannot be used. {error}"
            ) from None
    return scenario


def _unreadable(error: Exception) -> str:
    """Why a text is no JSON, in words for somebody who has never seen that."""
    if not isinstance(error, json.JSONDecodeError):
        return _("The file is damaged, or is not a scenario.")
    if not error.doc.strip():
        return _("The file is empty.")
    if not error.doc.lstrip().startswith("{"):
        return NO_SCENARIO
    if error.pos >= len(error.doc.rstrip()) or not error.doc.rstrip().endswith("}"):
        return f"The file is damaged: it breaks off before its end. {SAVE_AGAIN}"
    return f"The file is damaged in line {error.lineno:,}. {SAVE_AGAIN}"


def _misshapen(fault: ErrorDetails) -> str:
    """What is wrong with a field of the file."""
    match fault["loc"], fault["type"]:
        case ("pins",), "too_long":
            return f"The file has {len(fault['input'])} pins, and a page can hold {MOST_PINS}."
        case ("pins", int(index), "name"), _:
            return f"Pin {index + 1} needs a name of 1 to {LONGEST_NAME} characters."
        case ("study",), "value_error":
            return f"This Swabwise has no study called “{fault['input'][:40]}”."
        case (*_, name), "missing":
            return f"The file is damaged: “{name}” is missing. {SAVE_AGAIN}"
        case (*_, name), "extra_forbidden":
            return f"The file has a part called “{str(name)[:40]}”, which no scenario has."
    return f"The file is damaged: its “{fault['loc'][0]}” cannot be read. {SAVE_AGAIN}"
