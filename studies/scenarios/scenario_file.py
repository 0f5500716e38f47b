"""A scenario as a versioned JSON file, which is opened whole or not at all."""

import json
from pathlib import Path
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from language import _, sentences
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
        cause = str(error.strerror)
        raise _refusal(_("Cannot read {path}: {cause}.", path=path, cause=cause)) from None


def read_scenario(content: bytes) -> Scenario:
    """Opens a file whole, or raises an InputError under the name `scenario`."""
    if len(content) > LARGEST_SCENARIO_BYTES:
        size = LARGEST_SCENARIO_BYTES // 10**6
        raise _refusal(_("The file is larger than {size} MB.", size=size))
    try:
        document = json.loads(content)
    except (ValueError, RecursionError) as error:
        raise _unreadable(error) from None
    if not isinstance(document, dict) or document.get("format") != FILE_FORMAT:
        raise _refusal(NO_SCENARIO)
    if isinstance(version := document.get("version"), int) and version > FILE_VERSION:
        newer = _("The file is of version {version}, from a newer Swabwise.", version=str(version))
        raise _refusal(newer, _("This one reads version {ours}.", ours=FILE_VERSION))
    try:
        scenario = Scenario.model_validate(document)
    except ValidationError as error:
        raise _misshapen(error.errors()[0]) from None
    _check(scenario, scenario.parameters, _("The file has a value that cannot be used."))
    for pin in scenario.pins:
        fault = _("Its pin “{name}” has a value that cannot be used.", name=pin.name)
        _check(scenario, pin.parameters, fault)
    return scenario


def _refusal(*causes: str) -> InputError:
    return InputError(scenario=sentences(*causes))


def _check(scenario: Scenario, values: dict[str, Any], fault: str) -> None:
    try:
        scenario.definition.parameters.parse(values)
    except InputError as error:
        raise _refusal(fault, str(error)) from None


def _unreadable(error: Exception) -> InputError:
    """Why a text is no JSON, in words for somebody who has never seen that."""
    if isinstance(error, UnicodeDecodeError):
        return _refusal(_("The file is not a scenario, or was not saved as UTF-8."))
    if not isinstance(error, json.JSONDecodeError):
        return _refusal(_("The file is damaged, or is not a scenario."))
    if not error.doc.strip():
        return _refusal(_("The file is empty."))
    if not error.doc.lstrip().startswith("{"):
        return _refusal(NO_SCENARIO)
    if error.pos >= len(error.doc.rstrip()) or not error.doc.rstrip().endswith("}"):
        return _refusal(_("The file is damaged: it breaks off before its end."), SAVE_AGAIN)
    return _refusal(_("The file is damaged in line {line}.", line=error.lineno), SAVE_AGAIN)


def _misshapen(fault: ErrorDetails) -> InputError:
    """What is wrong with a field of the file."""
    match fault["loc"], fault["type"]:
        case ("pins",), "too_long":
            counts = {"pins": len(fault["input"]), "most": MOST_PINS}
            return _refusal(_("The file has {pins} pins, and a page can hold {most}.", **counts))
        case ("pins", int(index), "name"), _:
            counts = {"number": index + 1, "most": LONGEST_NAME}
            return _refusal(_("Pin {number} needs a name of 1 to {most} characters.", **counts))
        case ("study",), "value_error":
            return _refusal(str(fault["ctx"]["error"]))
        case (*_, name), "missing":
            return _refusal(_("The file is damaged: “{part}” is missing.", part=name), SAVE_AGAIN)
        case (*_, name), "extra_forbidden":
            part = str(name)[:40]
            extra = _("The file has a part called “{part}”, which no scenario has.", part=part)
            return _refusal(extra)
    unreadable = _("The file is damaged: its “{part}” cannot be read.", part=fault["loc"][0])
    return _refusal(unreadable, SAVE_AGAIN)
