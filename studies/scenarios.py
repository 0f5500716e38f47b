"""A scenario as a versioned file: a study, all its values, its pins and its views."""

import json
from dataclasses import replace
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, ValidationError

from studies import sensitivity
from studies.catalogue import CATALOGUE
from studies.comparison import CURRENT, Contender, compare, on_shared_luck
from studies.core.links import write_query
from studies.core.parameters import InputError, Parameters
from studies.core.report import Report
from studies.core.study import Study

FILE_FORMAT, FILE_VERSION = "swabwise-scenario", 1
MOST_PINS, LONGEST_NAME = 4, 60
LARGEST_SCENARIO_BYTES = 50_000_000  # a scenario and four pins, each with three uploads of 3 MB
TORNADO_VIEW = "what-matters"


def _known(name: str) -> str:
    if name not in CATALOGUE:
        raise ValueError(f"this Swabwise has no study called “{name[:40]}”")
    return name


StudyName = Annotated[str, AfterValidator(_known)]


class Pin(BaseModel):
    model_config = ConfigDict(extra="forbid")

    name: Annotated[str, Field(min_length=1, max_length=LONGEST_NAME)]
    parameters: dict[str, Any]


class Scenario(BaseModel):
    model_config = ConfigDict(extra="forbid")

    format: Literal["swabwise-scenario"] = "swabwise-scenario"
    version: Literal[1] = 1
    study: StudyName
    parameters: dict[str, Any]
    views: dict[str, str] = {}
    pins: Annotated[list[Pin], Field(max_length=MOST_PINS)] = []

    @property
    def definition(self) -> Study[Any]:
        return CATALOGUE[self.study]

    def parsed(self) -> Parameters:
        return self.definition.parameters.parse(self.parameters)  # type: ignore[no-any-return]

    def as_file(self) -> bytes:
        """Indented to be read, unless uploaded rows would then swell it."""
        indented = self.model_dump_json(indent=1).encode()
        return indented if len(indented) < 100_000 else self.model_dump_json().encode()

    def query(self) -> str:
        """The query of its link, which cannot carry uploaded data."""
        kind = self.definition.parameters
        pins = [(pin.name, dict(kind.parse(pin.parameters))) for pin in self.pins]
        return write_query(kind, dict(self.parsed()), self.views, pins)

    def report(self, state: Any = None) -> Report:
        """All that the page shows for it, comparison included. Raises InputError."""
        study, parameters = self.definition, self.parsed()
        report = study.whole_report(parameters, state)
        sections = list(report.sections)
        if self.pins:
            pinned = [
                Contender(pin.name, shared, study.answer(shared))
                for pin in self.pins
                for shared in [on_shared_luck(study.parameters.parse(pin.parameters), parameters)]
            ]
            comparison = compare(Contender(CURRENT, parameters, report), pinned, self.views)
            sections[1:1] = [comparison] if comparison.panels else []
        if TORNADO_VIEW in self.views:
            parameters = sensitivity.filled(study, parameters)
            names = sensitivity.pending(parameters, {})
            results = {name: sensitivity.evaluate(study, parameters, name) for name in names}
            sections.append(sensitivity.tornado(study, parameters, results))
        return replace(report, sections=sections)


def read_scenario(content: bytes) -> Scenario:
    """Raises InputError, under the name `scenario`, unless all of it can be opened."""
    if len(content) > LARGEST_SCENARIO_BYTES:
        raise InputError(scenario=f"The file is larger than {LARGEST_SCENARIO_BYTES // 10**6} MB.")
    try:
        document = json.loads(content)
    except (ValueError, RecursionError) as error:
        raise InputError(scenario=f"The file is damaged, or is not a scenario: {error}.") from None
    if not isinstance(document, dict) or document.get("format") != FILE_FORMAT:
        raise InputError(scenario="This is not a Swabwise scenario file.")
    if isinstance(version := document.get("version"), int) and version > FILE_VERSION:
        raise InputError(
            scenario=f"The file is of version {version}, from a newer Swabwise; this one reads "
            f"version {FILE_VERSION}."
        )
    try:
        scenario = Scenario.model_validate(document)
        for values in (scenario.parameters, *(pin.parameters for pin in scenario.pins)):
            scenario.definition.parameters.parse(values)
    except ValidationError as error:
        fault = error.errors()[0]
        place, cause = ".".join(map(str, fault["loc"])), fault["msg"].removeprefix("Value error, ")
        raise InputError(scenario=f"The file is damaged at “{place[:80]}”: {cause}.") from None
    except InputError as error:
        raise InputError(scenario=f"The file has a value that cannot be used. {error}") from None
    return scenario
