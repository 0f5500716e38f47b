"""One question: its parameters, how it is answered, and what the reader should know of it."""

from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import KW_ONLY, dataclass, field, replace
from functools import partial
from typing import Any, Generic, NamedTuple, TypeVar

from studies.compute.lanes import PAGE_WORK, BusyError
from studies.compute.metering import as_a_step
from studies.inputs.parameters import Parameters
from studies.outputs.charts import Axis
from studies.outputs.report import KeyFigure, Report, ReportPart
from studies.situation.derivation import Derivation
from studies.situation.facts import Facts

P = TypeVar("P", bound=Parameters)


class Progress(NamedTuple):
    """A long simulation so far. The browser hands `state` back, so any worker can go on."""

    report: Report
    state: Any  # JSON data, and as untrusted as any other input when it returns
    done: int
    total: int


@dataclass(frozen=True)
class MainResult:
    """The number of the summary that “What matters most” follows."""

    name: str
    axis: Axis
    of: Callable[[Any], float | None] | None = None  # a quicker way to it than the whole answer
    note: str = ""
    share_of_work: float = 1  # that `of` takes, beside the whole answer


@dataclass(frozen=True)
class Preset:
    """Values to lay over the user's. Presets with a group fold away under its name."""

    label: str
    values: Mapping[str, Any]
    group: str = ""
    _by_name: KW_ONLY
    # Parameters that go back to where the page starts, since another preset may have set them.
    resets: Collection[str] = ()
    # Those of the values that are set only while all of them are still at their defaults.
    unless_chosen: Collection[str] = ()
    is_whole: bool = False  # as a paper's figure is: it keeps nothing but the prices


@dataclass(frozen=True, kw_only=True)
class Study(Generic[P]):
    """One question, with all that its page, route, command and documents are built from."""

    name: str  # in links, routes and commands
    topic: str  # in the menu
    question: str
    teaser: str
    parameters: type[P]
    answer: Callable[[P], Report]  # quick enough to follow a dragged slider
    # Where the question takes a search: its answer, which leads the headline when it is ready.
    advice: Callable[[P], Report] | None = None
    details: Callable[[P], ReportPart] | None = None  # slower work, shown when it is ready
    has_long_details: bool = False  # has no effect, and stays for studies that pass it
    # A quick sketch of long details, which only the page shows, and only until they are ready.
    rough_details: Callable[[P], ReportPart] | None = None
    # What a comparison of scenarios must show, where the answer's key figures leave it out.
    compared: Callable[[P, Report], Sequence[KeyFigure]] = lambda parameters, report: ()
    # Whether `answer` may take a second or more for these values, and so must wait for a turn.
    is_slow: Callable[[P], bool] = lambda parameters: False
    # Where `answer` is too slow for a slider, the page calls this instead, a batch at a time.
    advance: Callable[[P, Any, bool], Progress] | None = None  # with the arguments of `step`
    # What `answer` counts for in a document's limit: 1 for an answer that follows a slider.
    work: Callable[[P], float] = lambda parameters: 1
    from_situation: Callable[[Facts], Derivation] = lambda facts: Derivation({}, ())
    # The situation's fields that a report has estimated from real data; empty if none.
    to_situation: Callable[[P, Report, Facts], Mapping[str, Any]] = lambda p, report, facts: {}
    main_result: MainResult
    warm_up: Mapping[str, Any] = field(default_factory=dict)  # run at start, to compile its kernels
    further_warm_ups: Sequence[Mapping[str, Any]] = ()  # for kernels that `warm_up` misses
    presets: Sequence[Preset] = ()
    method: str
    leaves_out: Sequence[str]
    citation: str

    def schema(self) -> dict[str, Any]:
        return self.parameters.model_json_schema() | {"title": self.question}

    def step(self, parameters: P, state: Any = None, goes_on: bool = True) -> Progress:
        """The answer; or for a study that runs in batches, the next batch after `state`.

        If it is not to go on, or the worker has no place for a batch, `state` is only reported on.
        A slow answer that finds no place raises BusyError.
        """
        if self.advance is None:
            answer = partial(self.answer, parameters)
            report = PAGE_WORK.run(answer) if self.is_slow(parameters) else answer()
            return Progress(report, None, 1, 1)
        if goes_on or state is None:
            with suppress(BusyError):
                return PAGE_WORK.run(partial(self.advance, parameters, state, True))
        return self.advance(parameters, state, False)

    def whole_report(self, parameters: P, state: Any = None) -> Report:
        """The answer with its advice and details, in the page's order.

        A `state` saves running again the batches that it holds.
        """
        progress = self.step(parameters, state, goes_on=False) if state else None
        finished = progress is not None and progress.done == progress.total
        with as_a_step(0.2 if self.details else 1):
            report = progress.report if progress and finished else self.answer(parameters)
        if self.advice:
            with as_a_step(0.3):
                report = report.led_by(self.advice(parameters))
        if self.details:
            report = report.extended(self.details(parameters))
        return replace(report, sections=sorted(report.sections, key=lambda part: part.appendix))

    def run(self, values: Mapping[str, Any]) -> dict[str, Any]:
        """The whole result as JSON data. Raises InputError."""
        parameters = self.parameters.parse(values)
        return self.whole_report(parameters).as_json(parameters.model_dump(mode="json"))
