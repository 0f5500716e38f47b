"""A scenario as a versioned file: a study, all its values, its pins and its views."""

import json
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, ValidationError

from studies import comparison, sensitivity
from studies.catalogue import CATALOGUE
from studies.comparison import CURRENT, Contender, compare, on_shared_luck
from studies.core.charts import Exhibit
from studies.core.links import write_query
from studies.core.parameters import InputError, Parameters
from studies.core.report import Report, Section
from studies.core.study import Study

FILE_FORMAT, FILE_VERSION = "swabwise-scenario", 1
MOST_PINS, LONGEST_NAME, MOST_ANSWERS = 4, 60, 1000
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
        report = self.definition.whole_report(self.parsed(), state)
        sections = list(report.sections)
        if self.pins and (compared := self._comparison(report)).panels:
            sections.insert(1, compared)
        if TORNADO_VIEW in self.views:
            sections.append(sensitivity.whole_tornado(self.definition, self.parsed()))
        return replace(report, sections=sections)

    def exhibit(self, key: str, state: Any = None) -> Exhibit:
        """One panel as the page shows it, without working out more of the page than it needs."""
        for sections in self._parts_that_may_hold(key, state):
            for panel in (panel for section in sections for panel in section.panels):
                if panel.key == key:
                    return panel.shown(self.views)[0]
        raise InputError(panel="This chart is no longer part of the result.")

    def work(self) -> float:
        """Of its report, in answers."""
        study, parameters = self.definition, self.parsed()
        pinned = sum(study.work(study.parameters.parse(pin.parameters)) for pin in self.pins)
        varied = sensitivity.work(study, parameters) if TORNADO_VIEW in self.views else 0
        return study.work(parameters) + pinned + varied

    def _parts_that_may_hold(self, key: str, state: Any) -> Iterator[Sequence[Section]]:
        study, parameters = self.definition, self.parsed()
        if key.startswith(sensitivity.PANEL):
            yield [sensitivity.whole_tornado(study, parameters)]
            return
        shown = study.step(parameters, state, goes_on=False) if state else None
        report = shown.report if shown else study.answer(parameters)
        yield [self._comparison(report)] if key.startswith(comparison.PANEL) else report.sections
        if study.details:
            yield study.details(parameters).sections

    def _comparison(self, report: Report) -> Section:
        study, parameters, pinned = self.definition, self.parsed(), []
        for pin in self.pins:
            shared = on_shared_luck(study.parameters.parse(pin.parameters), parameters)
            pinned.append(Contender(pin.name, shared, study.answer(shared)))
        return compare(Contender(CURRENT, parameters, report), pinned, self.views)


def check_work(answers: float) -> None:
    """Refuses a document whose scenarios, pins and tornadoes together are too much."""
    if answers > MOST_ANSWERS:
        raise InputError(
            work=f"This takes the work of {math.ceil(answers):,} answers, and one document may "
            f"take {MOST_ANSWERS:,}. Remove scenarios or pins, hide “{sensitivity.TITLE}”, or save "
            "the scenario and use “swabwise run”."
        )


def read_scenario(content: bytes) -> Scenario:
    """Raises InputError, under the name `scenario`, unless all of it can be opened."""
    if len(content) > LARGEST_SCENARIO_BYTES:
        raise InputError(scenario=f"The file is larger than {LARGEST_SCENARIO_BYTES // 10**6} MB.")
    try:
        document = json.loads(content)
    except UnicodeDecodeError:
        raise InputError(
            scenario="The file is not a scenario, or was not saved as UTF-8."
        ) from None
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
