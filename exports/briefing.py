"""What goes into a document, whatever its format."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from importlib.metadata import PackageNotFoundError, version
from typing import Any, NamedTuple

from exports.on_paper import exhibit_on_paper, report_on_paper, text_on_paper
from language import _, joined, translated
from models.stopping import stop_if_asked
from studies.catalogue import CATALOGUE
from studies.inputs.characters import printable
from studies.inputs.parameters import InputError, Parameters
from studies.inputs.series import Region
from studies.inputs.upload_base import Upload
from studies.outputs import wording as say
from studies.outputs.charts import Chart, Exhibit, Surface, Table
from studies.outputs.panels import Views
from studies.outputs.report import Report, Section, plain
from studies.outputs.results import Result
from studies.overview.answers import naming, with_unconverted_sums
from studies.overview.brief import Brief
from studies.overview.derived import derived
from studies.overview.links import situation_in
from studies.scenarios.reports import report_of
from studies.scenarios.scenario import Scenario
from studies.situation.facts import Facts
from studies.study import Study

LONGEST_TITLE, LONGEST_NOTES, MOST_CHAPTERS = 120, 4000, 10
ASSUMPTION_COLUMNS = (_("Assumption"), _("Value"), _("Changed from"), _("Source"))


class Assumption(NamedTuple):
    """One parameter as a document lists it, with its value in words."""

    name: str
    label: str
    value: str
    default: str  # empty unless the value was changed
    source: str


class SummaryRow(NamedTuple):
    """One number of a summary, as documents list it."""

    key: str
    value: float | None
    label: str
    unit: str  # of the bare value; empty where the label says it
    text: str  # the rounded value with its unit; empty if there is none

    @classmethod
    def of(cls, key: str, value: float | None, currency: str) -> "SummaryRow":
        result = key if isinstance(key, Result) else Result(key)
        unit = result.unit_in(currency)
        return cls(key, value, result.label, unit.name, "" if value is None else unit.say(value))


@dataclass(frozen=True)
class Chapter:
    """The part of a briefing that belongs to one scenario: its values, report and link."""

    study: Study[Any]
    parameters: Parameters
    report: Report
    views: Views
    link: str
    notes: Sequence[str] = ()  # what the study derived from the situation, or could not use
    taken: Sequence[str] = ()  # the names of the parameters that the situation set

    @classmethod
    def of(cls, scenario: Scenario, home: str, state: Any = None) -> "Chapter":
        """Runs the scenario and returns its chapter.

        Raises InputError. `home` is the address of the dashboard, with its last slash. `state` is
        that of a simulation in batches, if the browser has one.
        """
        link = f"{home}{scenario.study}{scenario.query()}"
        study, parameters = scenario.definition, scenario.parsed()
        situation = situation_in(scenario.situation) if scenario.study in CATALOGUE else None
        derivation = derived(scenario.study, situation) if situation else None
        report = with_unconverted_sums(report_of(scenario, state), parameters, derivation)
        if situation:
            report = naming(situation, study, parameters, report)
        notes = [Facts.of(situation).provenance] if situation else []
        return cls(study, parameters, report, scenario.views, link, list(filter(None, notes)))

    @property
    def printed(self) -> Report:
        """The report as documents word it."""
        return report_on_paper(self.report)

    def exhibits(self, section: Section) -> list[Exhibit]:
        """What documents show for each of the section's panels, under the reader's views."""
        stop_if_asked()
        return [exhibit_on_paper(panel.shown(self.views)[0]) for panel in section.panels]

    @property
    def first_chart(self) -> Chart | Surface | None:
        """The first exhibit that is no table, which an overview shows alone."""
        shown = (one for section in self.report.sections for one in self.exhibits(section))
        return next((one for one in shown if not isinstance(one, Table)), None)

    @property
    def assumptions(self) -> list[Assumption]:
        rows, defaults = [], self.parameters.defaults()
        for name, declaration in self.parameters.declarations().items():
            value, hint = getattr(self.parameters, name), self.report.hints.get(name)
            if value is None and isinstance(declaration, Upload):
                continue
            text = declaration.describe(value)
            if hint and hint.chosen is not None and hint.is_shown:
                text = _("{value} (chosen by Swabwise)", value=declaration.describe(hint.chosen))
            if value is None and isinstance(declaration, Region) and self.has_uploads:
                text = _("Uploaded data")  # a blank region otherwise means the simulated example
            default = declaration.describe(defaults[name]) if value != defaults[name] else ""
            source = "" if default else declaration.source  # which is that of the default
            rows.append(Assumption(name, declaration.title, text, default, source))
        return rows

    @property
    def printed_assumptions(self) -> list[Assumption]:
        """The assumptions as documents word them, with those marked that the model ignores."""
        rows, unused = [], self.parameters.unused
        for name, label, value, default, source in self.assumptions:
            text = _("{value} (not used by this model)", value=value) if name in unused else value
            label, default = text_on_paper(label), text_on_paper(default)
            rows.append(Assumption(name, label, text, default, source))
        return rows

    @property
    def assumptions_table(self) -> Table:
        """The assumptions, of which one that the model ignores is listed only if it was changed."""
        unused = self.parameters.unused
        rows = [row for row in self.printed_assumptions if row.default or row.name not in unused]
        return _listed(_("Assumptions"), rows)

    @property
    def taken_assumptions(self) -> list[tuple[str, str]]:
        """The label and the value of each assumption that the situation set."""
        return [
            (row.label, row.value) for row in self.printed_assumptions if row.name in self.taken
        ]

    @property
    def results(self) -> list[SummaryRow]:
        currency = getattr(self.parameters, "currency", "")
        return [SummaryRow.of(key, plain(n), currency) for key, n in self.report.summary.items()]

    @property
    def spelled_results(self) -> list[tuple[str, str]]:
        """The label and the rounded value of each result that this scenario has."""
        return [(result.label, result.text) for result in self.results if result.text]

    @property
    def has_uploads(self) -> bool:
        declarations = self.parameters.declarations().items()
        return any(isinstance(d, Upload) and getattr(self.parameters, n) for n, d in declarations)

    @property
    def link_note(self) -> str:
        """A sentence to print beside the link if the scenario has uploads, or an empty text."""
        note = _("The link does not carry the uploaded data; a scenario file does.")
        return note if self.has_uploads else ""


@dataclass(frozen=True)
class Cover:
    """An overview's own pages: the brief, what backs it, and the situation behind it."""

    brief: Brief
    caveats: Sequence[str]
    sections: Sequence[tuple[str, str, Sequence[str], Sequence[Table]]]  # title, lead and warnings
    leaves_out: str
    assumptions: Sequence[Assumption]  # of the situation
    link: str

    @property
    def assumptions_table(self) -> Table:
        return _listed(_("The situation"), self.assumptions)


@dataclass(frozen=True)
class Briefing:
    """A document's content: one chapter for each scenario, and the user's title and notes.

    With a cover, the PDF and the slides are an overview, which gives each chapter only a page.
    """

    chapters: Sequence[Chapter]
    title: str = ""
    notes: str = ""
    day: date = field(default_factory=date.today)
    cover: Cover | None = None

    def __post_init__(self) -> None:
        check_lengths(self.title, self.notes)

    @property
    def heading(self) -> str:
        title = " ".join(printable(translated(self.title)).split())
        return title or translated(_("Swabwise briefing"))

    @property
    def paragraphs(self) -> list[str]:
        return [line for line in printable(self.notes).splitlines() if line.strip()]

    @property
    def imprint(self) -> str:
        """The line at the foot of each page: the date, the version and a caution."""
        try:
            product = f"Swabwise {version('swabwise')}"
        except PackageNotFoundError:
            product = _("Swabwise (development copy)")
        return joined(" · ", (say.long_date(self.day), product, _("Model results")))


def _listed(title: str, assumptions: Sequence[Assumption]) -> Table:
    """The assumptions as a table, with changed ones in bold, and without empty columns."""
    rows = [(text_on_paper(row.label), row.value, row.default, row.source) for row in assumptions]
    filled = [0, 1, *(index for index in (2, 3) if any(row[index] for row in rows))]
    return Table(
        title,
        [ASSUMPTION_COLUMNS[index] for index in filled],
        [[row[index] for index in filled] for row in rows],
        stressed=[index for index, row in enumerate(assumptions) if row.default],
        has_mixed_columns=True,
    )


def check_lengths(title: str, notes: str) -> None:
    """Raises InputError if the title or the notes are too long."""
    if len(title) > LONGEST_TITLE:
        raise InputError(title=_("Keep the title to {most} characters.", most=LONGEST_TITLE))
    if len(notes) > LONGEST_NOTES:
        raise InputError(notes=_("Keep the notes to {most} characters.", most=LONGEST_NOTES))
