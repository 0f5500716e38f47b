"""What goes into a document, whatever its format."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from importlib.metadata import PackageNotFoundError, version
from typing import Any, NamedTuple

from exports.on_paper import exhibit_on_paper, report_on_paper, text_on_paper
from exports.result_labels import Result
from models.stopping import stop_if_asked
from studies.catalogue import CATALOGUE
from studies.inputs.characters import printable
from studies.inputs.parameters import InputError, Parameters
from studies.inputs.series import Region
from studies.inputs.upload_base import Upload
from studies.outputs import wording as say
from studies.outputs.charts import Chart, Exhibit, Surface, Table
from studies.outputs.panels import Views
from studies.outputs.report import KeyFigure, Report, Section, plain
from studies.overview.answers import naming, with_unconverted_sums
from studies.overview.derived import derived
from studies.overview.links import situation_in
from studies.scenarios.reports import report_of
from studies.scenarios.scenario import Scenario
from studies.study import Study

LONGEST_TITLE, LONGEST_NOTES, MOST_CHAPTERS = 120, 4000, 10


class Assumption(NamedTuple):
    """One parameter as a document lists it, with its value in words."""

    name: str
    label: str
    value: str
    default: str  # empty unless the value was changed
    source: str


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
        report = report_of(scenario, state)
        situation = situation_in(scenario.situation) if scenario.study in CATALOGUE else None
        derivation = derived(scenario.study, situation) if situation else None
        report = with_unconverted_sums(report, scenario.parsed(), derivation)
        if situation:
            report = naming(situation, scenario.definition, scenario.parsed(), report)
        return cls(scenario.definition, scenario.parsed(), report, scenario.views, link)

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
                text = f"{declaration.describe(hint.chosen)} (chosen by Swabwise)"
            if value is None and isinstance(declaration, Region) and self.has_uploads:
                text = "Uploaded data"  # a blank region otherwise means the simulated example
            default = declaration.describe(defaults[name]) if value != defaults[name] else ""
            source = "" if default else declaration.source  # which is that of the default
            rows.append(Assumption(name, declaration.title, text, default, source))
        return rows

    @property
    def printed_assumptions(self) -> list[Assumption]:
        """The assumptions as documents word them, with those marked that the model ignores."""
        unused = self.parameters.unused
        return [
            row._replace(
                label=text_on_paper(row.label),
                default=text_on_paper(row.default),
                value=f"{row.value} (not used by this model)" if row.name in unused else row.value,
            )
            for row in self.assumptions
        ]

    @property
    def assumptions_table(self) -> Table:
        """The assumptions, of which one that the model ignores is listed only if it was changed."""
        unused = self.parameters.unused
        rows = [row for row in self.printed_assumptions if row.default or row.name not in unused]
        return _listed("Assumptions", rows)

    @property
    def taken_assumptions(self) -> list[Assumption]:
        """The assumptions that the situation set."""
        return [row for row in self.printed_assumptions if row.name in self.taken]

    @property
    def results(self) -> list[Result]:
        currency = getattr(self.parameters, "currency", "")
        return [Result.of(name, plain(n), currency) for name, n in self.report.summary.items()]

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
        return "The link does not carry the uploaded data; a scenario file does." * self.has_uploads


@dataclass(frozen=True)
class Cover:
    """An overview's first page, which a minister can read alone, and the situation behind it."""

    situation: str  # one or two sentences: the place and the disease
    recommendation: str  # up to about 300 characters
    key_figures: Sequence[KeyFigure]  # three or four
    caveats: Sequence[str]  # one to three, the main one first
    answers: Sequence[tuple[str, str]]  # each question, with its answer or why it has none here
    assumptions: Sequence[Assumption]  # of the situation
    link: str

    @property
    def assumptions_table(self) -> Table:
        return _listed("The situation", self.assumptions)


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
        return " ".join(printable(self.title).split()) or "Swabwise briefing"

    @property
    def paragraphs(self) -> list[str]:
        return [line for line in printable(self.notes).splitlines() if line.strip()]

    @property
    def imprint(self) -> str:
        """The line at the foot of each page: the date, the version and a caution."""
        try:
            product = f"Swabwise {version('swabwise')}"
        except PackageNotFoundError:
            product = "Swabwise (development copy)"
        return f"{say.long_date(self.day)} · {product} · Model results, not a forecast"


def _listed(title: str, assumptions: Sequence[Assumption]) -> Table:
    """The assumptions as a table, with changed ones in bold, and without empty columns."""
    header = ("Assumption", "Value", "Changed from", "Source")
    rows = [(text_on_paper(row.label), row.value, row.default, row.source) for row in assumptions]
    filled = [index for index in range(len(header)) if index < 2 or any(r[index] for r in rows)]
    return Table(
        title,
        [header[index] for index in filled],
        [[row[index] for index in filled] for row in rows],
        stressed=[index for index, row in enumerate(assumptions) if row.default],
    )


def check_lengths(title: str, notes: str) -> None:
    """Raises InputError if the title or the notes are too long."""
    for name, text, longest in (("title", title, LONGEST_TITLE), ("notes", notes, LONGEST_NOTES)):
        if len(text) > longest:
            raise InputError(**{name: f"Keep the {name} to {longest:,} characters."})
