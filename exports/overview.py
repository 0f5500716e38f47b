"""The briefing of a situation: the brief, the options in full, and the papers' answers."""

from typing import Any

from exports.briefing import Assumption, Briefing, Chapter, Cover
from language import _, sentences
from studies.catalogue import STAGES
from studies.inputs.links import write_query
from studies.inputs.parameters import Parameters
from studies.outputs.charts import Table
from studies.outputs.report import Section
from studies.overview import OVERVIEW, answer
from studies.overview.answers import short_answer
from studies.overview.brief import brief_of
from studies.overview.decision import Decision
from studies.overview.derived import derived
from studies.overview.links import query_of
from studies.overview.parameters import DATA, OverviewParameters
from studies.overview.report import opening_of
from studies.questions import forecast, monitor, options, protocol
from studies.scenarios.reports import comparison_of
from studies.scenarios.scenario import Scenario
from studies.situation.facts import NAMES_ONLY
from studies.situation.parameters import Situation
from studies.study import Study


def briefing_of(
    scenario: Scenario, home: str, title: str = "", notes: str = "", in_brief: bool = False
) -> Briefing:
    """The briefing of one scenario. That of a situation can be had `in_brief`. Raises InputError.

    `home` is the address of the dashboard, with its last slash.
    """
    if scenario.definition is not OVERVIEW:
        return Briefing([Chapter.of(scenario, home)], title, notes)
    report = answer(OverviewParameters.parse(scenario.parameters))
    decision, sections = report.decision, list(report.sections[1:])
    if scenario.pins and not in_brief:
        sections.append(comparison_of(scenario, report))
    without_data = {name: OverviewParameters.defaults()[name] for name in DATA}
    cover = Cover(
        brief_of(decision, report),
        [*report.warnings, *(text for part in opening_of(decision) for text in part.warnings)],
        [(part.title, part.lead, part.warnings, _tables(part, scenario)) for part in sections],
        sentences(*OVERVIEW.leaves_out),
        _assumptions(decision),
        home
        + write_query(
            OverviewParameters, dict(decision.p) | dict(decision.situation) | without_data
        ),
    )
    chapters = [] if in_brief else [*_on_the_data(decision, home), *_of_the_papers(decision, home)]
    return Briefing(chapters, title.strip() or decision.name, notes, cover=cover)


def _tables(section: Section, scenario: Scenario) -> list[Table]:
    shown = (panel.shown(scenario.views)[0] for panel in section.panels)
    return [exhibit for exhibit in shown if isinstance(exhibit, Table)]


def _assumptions(decision: Decision) -> list[Assumption]:
    """Those of the advice. The sources of measured figures stand beside them."""
    figures = {
        name: decision.facts.sourced(name)
        for name in Situation.model_fields
        if name not in NAMES_ONLY
    }
    declared = Situation.declarations()
    return [
        Assumption(name, declared[name].title, declared[name].describe(used.value), "", used.credit)
        for name, used in (figures | decision.in_the_field).items()
        if used.value is not None
    ]


def _on_the_data(decision: Decision, home: str) -> list[Chapter]:
    if not (measured := decision.measured):
        return []
    asked: list[tuple[Study[Any], Parameters]] = [
        (monitor.STUDY, measured.for_monitor),
        (forecast.STUDY, measured.for_forecast),
    ]
    note = _("The data are from {source}.", source=measured.source)
    return [
        Chapter(
            study, p, study.answer(p), {}, home + study.name + write_query(type(p), dict(p)), [note]
        )
        for study, p in asked
    ]


def _of_the_papers(decision: Decision, home: str) -> list[Chapter]:
    """Those that apply. The cover has the options, and a building's plan needs its kind."""
    situation, chapters = decision.situation, []
    is_open = decision.is_one_building or (decision.measured and decision.measured.without_advice)
    for study in (study for stage in STAGES.values() for study in stage):
        is_wanted = study not in (options.STUDY, protocol.STUDY) and not is_open
        if is_wanted and (report := short_answer(study.name, situation)):
            derivation = derived(study.name, situation)
            values, notes = derivation.parameters, [*derivation.notes, decision.facts.provenance]
            query = write_query(study.parameters, values, situation=query_of(situation))
            taken = [name for name, value in values.items() if value is not None]
            parameters, link = study.parameters.parse(values), home + study.name + query
            chapters.append(
                Chapter(study, parameters, report, {}, link, list(filter(None, notes)), taken)
            )
    return chapters
