"""The epidemic's course in the user's place, with and without the tests."""

from typing import NamedTuple

import numpy as np

from language import _, sentences
from models.screening.closed_form import ScreeningProtocol
from models.screening.infections import detectable_days
from models.screening.outbreak import RunRange, Start, infections_by_lag, simulate
from studies.outputs import wording as say
from studies.outputs.calendar import Calendar
from studies.outputs.charts import Axis, Band, Chart, Line, Mark
from studies.outputs.panels import Panel, View
from studies.outputs.report import KeyFigure, ReportPart, Section
from studies.outputs.results import COUNT, MONEY, Result
from studies.questions.screening.comparison import CostedScreening
from studies.questions.screening.findings import Caution, Course
from studies.questions.screening.setup import Setup

# The fewer the infected, the more runs it takes for a steady mean.
FEW_INFECTED, RUNS_IF_FEW, RUNS = 1000, 500, 30
NOTABLE_RANGE = 0.1  # of the mean: how far runs must differ for their range to be given
INFECTIONS = Result("infections", _("Infections with your tests"), COUNT)
INFECTIONS_UNTESTED = Result("infections_without_tests", _("Infections without tests"), COUNT)


class NewAndTotal(NamedTuple):
    new: RunRange
    total: RunRange


def course(screening: CostedScreening) -> ReportPart:
    p = screening.setup.p
    calendar, days = Calendar(p.start_date), np.arange(p.days + 1)
    tested, untested = _run(screening.setup, screening.protocol), _run(screening.setup, None)

    def chart(title: str, unit: str, ours: RunRange, without: RunRange) -> Chart:
        when = calendar.at(days)
        marks: list[Mark] = [
            Band("", when, without.low, without.high, "contrast"),
            Band("", when, ours.low, ours.high),
            Line(_("Without tests"), when, without.mean, "contrast"),
            Line(_("With your tests"), when, ours.mean),
        ]
        note = _(
            "Simulated, with a generation time of {days} and {share} immune at the start. Lines "
            "are means, and eight runs in ten lie within the shading.",
            days=say.days(screening.setup.pathogen.generation_days),
            share=say.percent(p.immune_share),
        )
        return Chart(title, calendar.axis, Axis(unit, floor=0.1), marks, note)

    new = _("New infections, with and without your tests"), _("People a day")
    total = _("Infections so far, with and without your tests"), _("People")
    charts = {
        View("new", _("New infections")): chart(*new, tested.new, untested.new),
        View("total", _("In all")): chart(*total, tested.total, untested.total),
    }
    total_cost, last = p.days * float(screening.totals.testing_cost), calendar.name(p.days)
    spent, period = say.money(total_cost, p.currency), _("in {days}", days=say.days(p.days))
    section = Section(
        _("The epidemic's course until {last_day}", last_day=last),
        [Panel("course", charts, either_scale=True, population=p.population)],
        _lead(screening, tested),
        key_figures=[
            _infected_figure(_("Infected with your tests"), tested.total, "infected"),
            _infected_figure(_("Infected without"), untested.total, "infected-without"),
            KeyFigure(_("Spent on tests"), spent, period, key="test-cost"),
        ],
        warnings=[Caution.STILL_RISING.say(last_day=last)] if _is_rising(screening, tested) else [],
    )
    return ReportPart(
        sections=[section],
        summary={
            INFECTIONS: float(tested.total.mean[-1]),
            INFECTIONS_UNTESTED: float(untested.total.mean[-1]),
            Result("total_testing_cost", _("Cost of all tests"), MONEY): total_cost,
        },
        tables={
            "course": {
                **calendar.columns(days),
                "new_infections": tested.new.mean,
                "new_infections_low": tested.new.low,
                "new_infections_high": tested.new.high,
                "new_infections_without_tests": untested.new.mean,
            }
        },
    )


def _run(setup: Setup, protocol: ScreeningProtocol | None) -> NewAndTotal:
    p = setup.p
    incidence = p.prevalence / detectable_days(setup.pathogen.curve)
    start = Start(round(p.population), 1.0 - p.immune_share, incidence, p.imports_per_100k / 1e5)
    by_lag = infections_by_lag(
        setup.infected, protocol, setup.community, setup.pathogen.generation_days
    )
    runs = RUNS_IF_FEW if p.population * p.prevalence < FEW_INFECTED else RUNS
    return NewAndTotal(*simulate(by_lag, start, p.days, runs))


def _lead(screening: CostedScreening, tested: NewAndTotal) -> str:
    p = screening.setup.p
    susceptible = p.population * (1 - p.immune_share)
    found = []
    if p.imports_per_100k:
        spared = susceptible - tested.total.mean[:-1]
        outside = float(spared.sum()) * p.imports_per_100k / 1e5
        found.append(Course.IMPORTED.say(number=say.number(outside)))
    elif p.population * p.prevalence < 1:
        found.append(Course.NOBODY_INFECTED.say())
    r_at_the_end = screening.setup.r_without_tests * _still_susceptible(screening, tested)
    if r_at_the_end > 1 and screening.r_eff <= 1:
        found.append(Course.ONLY_WHILE_TESTED.say())
    return sentences(*found)


def _still_susceptible(screening: CostedScreening, tested: NewAndTotal) -> float:
    """The share of day 0's susceptible people who are never infected."""
    p = screening.setup.p
    return 1 - float(tested.total.mean[-1]) / max(p.population * (1 - p.immune_share), 1)


def _is_rising(screening: CostedScreening, tested: NewAndTotal) -> bool:
    """Whether the last five days have more infections than the five before, and not by chance."""
    before, latest = tested.new.mean[-10:].reshape(2, 5).sum(axis=1)
    can_grow = screening.r_eff * _still_susceptible(screening, tested) > 1
    return bool(can_grow and latest > max(before, 1))


def _infected_figure(label: str, total: RunRange, key: str) -> KeyFigure:
    mean, low, high = (float(by_day[-1]) for by_day in total)
    varies = high - low > NOTABLE_RANGE * mean
    ends = {"low": say.people(low), "high": say.people(high)}
    note = _("on average; {low} to {high} in eight runs of ten", **ends) if varies else ""
    return KeyFigure(label, say.people(mean), note, key=key)
