"""All that a scenario's page shows, for a document, and the limit on the work that this takes."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from language import _
from studies.compute.lanes import LONG_REQUESTS, REQUESTS, Lane
from studies.compute.metering import as_a_step, in_steps
from studies.inputs.parameters import InputError
from studies.outputs.charts import Exhibit
from studies.outputs.report import Report, Section
from studies.scenarios import comparison, sensitivity
from studies.scenarios.comparison import CURRENT, Contender, compare, with_shared_seed
from studies.scenarios.scenario import Scenario

MOST_ANSWERS = 1000
MOST_QUICK_TRIALS = 10  # in answers; with a large outbreak each takes seconds
TORNADO_VIEW = "what-matters"


def report_of(scenario: Scenario, state: Any = None) -> Report:
    """All that the page shows for the scenario, comparison included. Raises InputError."""
    own, pinned, varied = _work_by_part(scenario)
    with as_a_step(own / (own + pinned + varied)):
        report = scenario.definition.whole_report(scenario.parsed(), state)
    sections = list(report.sections)
    if scenario.pins:
        with as_a_step(pinned / (pinned + varied)):
            if (compared := comparison_of(scenario, report)).panels:
                sections.insert(1, compared)
    if TORNADO_VIEW in scenario.views:
        sections.append(sensitivity.whole_tornado(scenario.definition, scenario.parsed()))
    return replace(report, sections=sections)


def exhibit_of(scenario: Scenario, key: str, state: Any = None) -> Exhibit:
    """One panel as the page shows it, without working out more of the page than it needs."""
    for sections in _parts_that_may_hold(scenario, key, state):
        for panel in (panel for section in sections for panel in section.panels):
            if panel.key == key:
                return panel.shown(scenario.views)[0]
    raise InputError(panel=_("This chart is no longer part of the result."))


def work_of(scenario: Scenario) -> float:
    """The work that this scenario's report takes, counted in slider-speed answers."""
    return sum(_work_by_part(scenario))


def lane_for(*scenarios: Scenario) -> Lane:
    """The lane for a request that works these out. Raises InputError."""
    trials = sum(work_of(scenario) for scenario in scenarios if scenario.definition.advance)
    return LONG_REQUESTS if trials > MOST_QUICK_TRIALS else REQUESTS


def takes_other_scenarios(key: str) -> bool:
    """Whether this panel needs runs beyond those of its own scenario."""
    return key.startswith((sensitivity.PANEL, comparison.PANEL))


def _work_by_part(scenario: Scenario) -> tuple[float, float, float]:
    """That of the scenario itself, of its pins, and of its tornado."""
    study, parameters = scenario.definition, scenario.parsed()
    pinned = sum(study.work(study.parameters.parse(pin.parameters)) for pin in scenario.pins)
    varied = sensitivity.work(study, parameters) if TORNADO_VIEW in scenario.views else 0
    return study.work(parameters), pinned, varied


def _parts_that_may_hold(scenario: Scenario, key: str, state: Any) -> Iterator[Sequence[Section]]:
    study, parameters = scenario.definition, scenario.parsed()
    if key.startswith(sensitivity.PANEL):
        yield [sensitivity.whole_tornado(study, parameters)]
        return
    shown = study.step(parameters, state, goes_on=False) if state else None
    report = shown.report if shown else study.answer(parameters)
    if key.startswith(comparison.PANEL):
        yield [comparison_of(scenario, report, shown is None or shown.done == shown.total)]
        return
    yield report.sections
    if study.details:
        yield study.details(parameters).sections


def comparison_of(scenario: Scenario, report: Report, is_finished: bool = True) -> Section:
    study, parameters, pinned = scenario.definition, scenario.parsed(), []
    for pin in in_steps(scenario.pins):
        shared = with_shared_seed(study.parameters.parse(pin.parameters), parameters)
        pinned.append(Contender(pin.name, shared, study.answer(shared)))
    current = Contender(CURRENT, parameters, report, is_finished)
    return compare(study, current, pinned, scenario.views)


def check_work(answers: float) -> None:
    """Refuses a document whose scenarios, pins and tornadoes together are too much."""
    if answers > MOST_ANSWERS:
        message = _(
            "This takes the work of {answers} answers, and one document may take {most}. Remove "
            "scenarios or pins, hide “{section}”, or save the scenario and use “swabwise run”.",
            answers=math.ceil(answers),
            most=MOST_ANSWERS,
            section=sensitivity.TITLE,
        )
        raise InputError(work=message)
