"""The epidemic under the user's timeline, beside doing nothing."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from language import _, capitalised, joined
from models.mass_testing.effort import Effort, effort
from models.mass_testing.epidemic import MILD, SEVERE, Epidemic, simulate
from models.mass_testing.reproduction import MeasuresInForce, in_fixed_group
from models.mass_testing.timeline import Phase, daily_programmes
from models.numerics import Floats
from models.remembering import cached_property, remembered
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Chart, Limit, Line, Mark, Role, Span
from studies.outputs.panels import Panel, View
from studies.outputs.report import ReportPart, Section
from studies.outputs.results import SHARE, Result
from studies.questions.mass_testing.parameters import MassTestingParameters
from studies.shared.cautions import first_day_nobody_spreads
from studies.shared.figures import R_EFF_AXIS, R_IS_ONE
from studies.shared.results import PEAK_DAY

AFTERMATH_DAYS = 1500  # the days simulated after the last change, to see whether the wave returns


_simulate_once = remembered(simulate, 16)  # for doing nothing, which no main slider changes


def run(p: MassTestingParameters, phases: Sequence[Phase], days: int) -> tuple[Epidemic, Effort]:
    """Simulate these phases for so many days, with the tests and isolation that they bring."""
    timeline = daily_programmes(p.programme, phases, days)
    epidemic = _epidemic(p, timeline)
    return epidemic, effort(epidemic, timeline, p.logistics)


def _epidemic(p: MassTestingParameters, timeline: Sequence[MeasuresInForce]) -> Epidemic:
    return simulate(p.disease, p.hospital, timeline, *_seeded_and_imported(p))


def _unchecked(p: MassTestingParameters, days: int) -> Epidemic:
    no_measures = [MeasuresInForce()] * (days + 1)
    return _simulate_once(p.disease, p.hospital, no_measures, *_seeded_and_imported(p))


def _seeded_and_imported(p: MassTestingParameters) -> tuple[float, float]:
    return p.initial_exposed / p.population, p.imports_per_100k / 100_000


@dataclass(frozen=True)
class Course:
    """The simulated epidemic under the user's measures, and with none."""

    p: MassTestingParameters
    measures: Epidemic  # with the user's measures
    effort: Effort
    unchecked: Epidemic  # with no measures

    @classmethod
    def of(cls, p: MassTestingParameters) -> "Course":
        return cls(p, *run(p, p.all_phases, p.days), _unchecked(p, p.days))

    @property
    def phases(self) -> list[Phase]:
        """The phases that have a measure and last at least a day, in order of their start."""
        return sorted(p for p in self.p.all_phases if p.has_measures and p.end_day > p.start_day)

    @property
    def has_begun(self) -> bool:
        """Whether any measure is in force on a day that is simulated."""
        return any(phase.start_day < self.p.days for phase in self.phases)

    @property
    def last_day(self) -> str:
        return self.p.calendar.name(self.p.days)

    @property
    def peak_day(self) -> int | None:
        """None while infections are still rising on the last day."""
        day = int(self.measures.infected.argmax())
        return day if day < self.p.days else None

    def infected_before(self, day: int) -> float:
        """The share of people who catch it between day 0 and that day, if nothing is done."""
        ever = _unchecked(self.p, max(day, self.p.days)).ever_infected
        return float(ever[day] - ever[0])

    @property
    def fewer_deaths(self) -> float:
        """How many fewer people die within the horizon than if nothing is done."""
        return float(self.unchecked.deceased[-1] - self.measures.deceased[-1]) * self.p.population

    @cached_property
    def fixed_group(self) -> Epidemic | None:
        """The epidemic if the tests always go to the same group. None if no group is tested."""
        p = self.p
        if not p.tests_a_group:
            return None
        timeline = daily_programmes(p.programme, p.all_phases, p.days)
        return _epidemic(p, [in_fixed_group(day, p.group_share_of_infections) for day in timeline])

    @cached_property
    def only_postponed(self) -> bool:
        """Whether most of the deaths that the measures hold off come later all the same."""
        if not self.phases or self.measures.infected.max() == 0:
            return False
        later = self._with_aftermath
        if say.trend(later.r_eff[-1]) == "growing":
            return True
        unchecked = _unchecked(self.p, len(later.r_eff) - 1)
        held_off = float(np.max(unchecked.deceased - later.deceased))
        return bool(unchecked.deceased[-1] - later.deceased[-1] < held_off / 2)

    @cached_property
    def extinction_day(self) -> int | None:
        """The first day with under one person to spread it, before the wave's peak."""
        if self.p.imports_per_100k or not self.phases:
            return None
        later = self._with_aftermath
        spreading = (later.undetected + later.stages(MILD)) * self.p.population
        return first_day_nobody_spreads(spreading, grows_afterwards=bool(later.r_eff[-1] > 1))

    @property
    def returns_after_extinction(self) -> bool:
        """Whether the wave returns only because the model keeps a fraction of a person infected."""
        return self.only_postponed and self.extinction_day is not None

    @cached_property
    def _with_aftermath(self) -> Epidemic:
        """The epidemic under the measures, simulated until long after their last change."""
        changes = [day for phase in self.phases for day in phase[:2] if day < math.inf]
        days = int(max(changes)) + AFTERMATH_DAYS
        return _epidemic(self.p, daily_programmes(self.p.programme, self.phases, days))


def trajectories(course: Course) -> ReportPart:
    """The charts, table and summary of the epidemic's course, day by day."""
    p, ours = course.p, course.measures
    calendar, days = p.calendar, np.arange(p.days + 1)
    when = calendar.at(days)
    spans = [_span(p, phase) for phase in course.phases if phase.start_day < p.days]
    runs: list[tuple[str, Role, Epidemic]] = [
        (_("A group chosen anew") if course.fixed_group else _("Your measures"), "main", ours),
        (_("Doing nothing"), "contrast", course.unchecked),
    ]
    if course.fixed_group:
        runs.insert(1, (_("Always the same group"), "third", course.fixed_group))

    def in_people(title: str, unit: str, *marks: Mark) -> Chart:
        return Chart(title, calendar.axis, Axis(unit, floor=1), [*spans, *marks])

    def lines(name: str) -> list[Line]:
        return [Line(who, when, getattr(one, name) * p.population, role) for who, role, one in runs]

    def icu_need(epidemic: Epidemic) -> Floats:
        return epidemic.stages(SEVERE) * p.icu_share

    patients = [Line(name, when, icu_need(one) * p.population, role) for name, role, one in runs]
    beds = Limit(_("ICU capacity"), p.icu_beds_per_100k * p.population / 100_000)
    infected = _("People infected at a time, with your measures and without"), _("People infected")
    ever = _("How many have been infected so far"), _("People ever infected")
    deaths = _("How many have died so far"), _("Deaths")
    icu = _("Need for intensive care against the beds"), _("Patients")
    views = {
        View("infected", _("Infected")): in_people(*infected, *lines("infected")),
        View("ever-infected", _("Ever infected")): in_people(*ever, *lines("ever_infected")),
        View("deaths", _("Deaths")): in_people(*deaths, *lines("deceased")),
        View("intensive-care", _("Intensive care")): in_people(*icu, *patients, beds),
    }
    hidden = in_people(
        _("Only the undetected spread it freely"),
        _("People infected"),
        Line(_("Undetected"), when, ours.undetected * p.population, "contrast"),
        Line(_("Isolated, by a test or by illness"), when, ours.detected * p.population),
    )
    r_lines = [
        Line(name, when, epidemic.r_eff, role, steps=epidemic is not course.unchecked)
        for name, role, epidemic in runs
    ]
    title = _("Measures and immunity move the reproduction number")
    r_eff = Chart(title, calendar.axis, R_EFF_AXIS, [*spans, *r_lines, R_IS_ONE])
    panels = [
        Panel("course", views, either_scale=True, population=p.population),
        Panel("hidden", hidden, size="half", either_scale=True, population=p.population),
        Panel("r-over-time", r_eff, size="half"),
    ]
    table = {
        **calendar.columns(days),
        "infected_share": ours.infected,
        "undetected_share": ours.undetected,
        "ever_infected_share": ours.ever_infected,
        "deceased_share": ours.deceased,
        "icu_need_share": icu_need(ours),
        "r_eff": ours.r_eff,
        "infected_share_without_measures": course.unchecked.infected,
        "deceased_share_without_measures": course.unchecked.deceased,
    }
    summary: dict[str, float | None] = {
        Result("ever_infected_share", _("People ever infected"), SHARE): ours.ever_infected[-1],
        Result("deceased_share", _("People who die"), SHARE): ours.deceased[-1],
        Result("peak_infected_share", _("People infected at the peak"), SHARE): ours.infected.max(),
        PEAK_DAY: course.peak_day,
    }
    return ReportPart(sections=[Section("", panels)], summary=summary, tables={"course": table})


def _span(p: MassTestingParameters, phase: Phase) -> Span:
    measures = []
    if phase.interval_days < math.inf:
        measures.append(_("tests {every}", every=say.every(phase.interval_days, 3)))
    if phase.distancing:
        measures.append(_("{share} distancing", share=say.percent(phase.distancing)))
    if phase.tracing_success:
        measures.append(_("{share} tracing", share=say.percent(phase.tracing_success)))
    ends = p.calendar.at(phase.start_day), p.calendar.at(min(phase.end_day, p.days))
    return Span(capitalised(joined(", ", measures)), *ends)
