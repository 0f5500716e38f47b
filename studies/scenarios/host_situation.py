"""The situation that visitors start from, which whoever hosts the dashboard can set."""

import os
from functools import cache
from typing import Any

from language import _, sentences
from studies.inputs.parameters import InputError
from studies.overview import OVERVIEW
from studies.overview.decision import Decision
from studies.overview.parameters import OverviewParameters
from studies.scenarios.scenario_file import scenario_in_file
from studies.situation.parameters import Situation

VARIABLE = "SWABWISE_SITUATION"


def host_situation() -> Situation:
    """That of the file which VARIABLE names, read once; or else the example. Raises InputError."""
    return _read_once(os.environ.get(VARIABLE, ""))


def situation_in_file(path: str) -> tuple[Situation, dict[str, Any]]:
    """With all that was saved beside it. Raises InputError under the name `situation`."""
    try:
        scenario = scenario_in_file(path)
    except InputError as error:
        raise InputError(situation=sentences(*error.messages.values())) from None
    if scenario.study != OVERVIEW.name:
        other = _("This is a scenario of {study}.", study=scenario.study)
        raise InputError(situation=sentences(other, _("Save a situation from the home page.")))
    return Decision(OverviewParameters.parse(scenario.parameters)).situation, scenario.parameters


@cache
def _read_once(path: str) -> Situation:
    return situation_in_file(path)[0] if path else Situation()
