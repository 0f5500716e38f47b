"""A study's page in a situation: where its values start, and what it says of and carries on."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from components.navigation import home_link
from components.widgets import widget
from language import _
from studies.inputs.declarations import Text
from studies.inputs.links import SITUATION
from studies.inputs.parameters import InputError, Parameters
from studies.outputs.charts import Chart, Points
from studies.outputs.panels import Panel
from studies.outputs.report import Action, Report, Section
from studies.overview import OVERVIEW, answers
from studies.overview.derived import derived
from studies.overview.links import as_entered, brought_along, situation_in, values_in
from studies.overview.parameters import DATA
from studies.scenarios.host_situation import host_situation
from studies.situation.derivation import Derivation
from studies.situation.facts import Facts
from studies.situation.parameters import Situation
from studies.study import Study


class PageSituation(NamedTuple):
    """The situation of a form. Without one, the page is in the papers' setting."""

    study: Study[Any]
    query: str | None

    @property
    def situation(self) -> Situation | None:
        return None if self.study is OVERVIEW else situation_in(self.query)

    @property
    def derivation(self) -> Derivation | None:
        return derived(self.study.name, self.situation) if self.situation else None

    @property
    def start(self) -> dict[str, Any]:
        """The values that the page starts from, and that Reset goes back to."""
        return answers.starting_values(self.study.parameters, self.derivation)

    def changed_labels(self, parameters: Parameters) -> list[str]:
        declared = parameters.declarations()
        return [declared[name].label for name in answers.changed_from(parameters, self.derivation)]

    def qualified(self, report: Report, parameters: Parameters) -> Report:
        """The report that leads the page, with what the situation has to say of it."""
        derivation = self.derivation
        if derivation:
            report = answers.qualified(report, answers.still_holding(parameters, derivation))
        if self.situation and derivation and not derivation.needs:
            measured = Facts.of(self.situation).provenance
            report = replace(report, warnings=[*report.warnings, *filter(None, [measured])])
        return answers.with_unconverted_sums(report, parameters, derivation)

    def with_buttons(
        self, report: Report, parameters: Parameters, files: Mapping[str, str]
    ) -> Report:
        """The report with a button for any estimate, and with the situation in all its links."""
        actions = [*map(self._carried, report.actions), *self._adoption(report, parameters, files)]
        return replace(report, actions=actions, sections=self.in_links(report.sections))

    def in_links(self, sections: Sequence[Section]) -> Sequence[Section]:
        if self.situation is None:
            return sections
        return [
            replace(
                section,
                actions=list(map(self._carried, section.actions)),
                panels=list(map(self._in_points, section.panels)),
            )
            for section in sections
        ]

    def line(self) -> Any:
        """The line above the title that names the situation."""
        if not (self.situation and (derivation := self.derivation)):
            return widget("SituationLine", name="", overview=".", notes=[], papers="")
        has_file = "series" in brought_along(values_in(self.query), self.study)
        return widget(
            "SituationLine",
            name=Facts.of(self.situation).name,
            overview=home_link(self.query),
            notes=[
                text for text in ("" if has_file else derivation.needs, *derivation.notes) if text
            ],
            papers=self.study.name,
        )

    def _adoption(
        self, report: Report, parameters: Parameters, files: Mapping[str, str]
    ) -> list[Action]:
        """The overview takes a file that it can read itself, and otherwise the estimate."""
        if self.study is OVERVIEW:
            return []
        situation = self.situation or host_situation()
        if "series" in files and set(DATA) <= set(dict(parameters)):
            data = {name: getattr(parameters, name) for name in DATA} | dict(files)
            name = files["series"].partition("-")[2][: Text.longest] or None
            values = (
                as_entered(values_in(self.query) | dict(situation)) | data | {"data_name": name}
            )
            return [Action(_("Use these data in the overview"), values, OVERVIEW.name)]
        estimates = self.study.to_situation(parameters, report, Facts.of(situation))
        if not estimates:
            return []
        try:
            adopted = Situation.parse(dict(situation) | dict(estimates))
        except InputError:  # an estimate beyond any disease's is no start for the other pages
            return []
        return [Action(_("Use this estimate in the overview"), dict(adopted), OVERVIEW.name)]

    def _carried(self, action: Action) -> Action:
        if not action.study:
            return action
        return replace(action, values=self._opening(action.study, action.values))

    def _opening(self, study: str, values: Mapping[str, Any]) -> Mapping[str, Any]:
        """A link's values, laid over what its study makes of the situation."""
        if self.situation is None:
            return values
        return {**derived(study, self.situation).parameters, **values, SITUATION: self.query}

    def _in_points(self, panel: Panel) -> Panel:
        if not isinstance(chart := panel.exhibits, Chart):
            return panel
        marks = list(chart.marks)
        for place, mark in enumerate(marks):
            if isinstance(mark, Points):
                opens = [(study, self._opening(study, values)) for study, values in mark.opens]
                marks[place] = replace(mark, opens=opens)
        return replace(panel, exhibits=replace(chart, marks=marks))
