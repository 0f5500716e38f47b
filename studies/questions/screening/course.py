"""The epidemic's course in the user's place, with and without the tests."""

from typing import NamedTuple

import numpy as np

from language import _
from models.screening.closed_form import Regimen
from models.screening.infections import detectable_days
from models.screening.outbreak import RunRange, Start, infections_by_lag, simulate
from studies.outputs import wording as say
from studies.outputs.calendar import Calendar
from studies.outputs.charts import Axis, Band, Chart, Line, Mark
from studies.outputs.panels import Panel, View
from studies.outputs.report import KeyFigure, ReportPart, Section
from studies.questions.screening.schemes import Scheme
from studies.questions.screening.setup import Setup

# The fewer the infected, the more runs it takes for a steady mean.
FEW_INFECTED, RUNS_IF_FEW, RUNS = 1000, 500, 30
NOTABLE_RANGE = 0.1  # of the mean: how far runs must differ for their range to be given


class Infecting(NamedTuple):
    new: RunRange
    total: RunRange


def course(scheme: Scheme) -> ReportPart:
    p = scheme.setup.p
    calendar, days = Calendar(p.start_date), np.arange(p.days + 1)
    tested, untested = _run(scheme.setup, scheme.regimen), _run(scheme.setup, None)

    def chart(title: str, unit: str, ours: RunRange, without: RunRange) -> Chart:
        when = calendar.at(days)
        marks: list[Mark] = [
            Band("", when, without.low, without.high, "contrast"),
            Band("", when, ours.low, ours.high),
            Line(_("Without tests"), when, without.mean, "contrast"),
            Line(_("With your tests"), when, ours.mean),
        ]
        note = (
            "Simulated, with a generation time of "
            f"{say.days(scheme.setup.pathogen.generation_days)} and {say.percent(p.immune_share)} "
            "immune at the start. Lines are means, and eight runs in ten lie within the shading."
        )
        return Chart(title, calendar.axis, Axis(unit, floor=0.1), marks, note)

    charts = {
        View("new", _("New infections")): chart(
            _("New infections, with and without your tests"),
            "People a day",
            tested.new,
            untested.new,
        ),
        View("total", _("In all")): chart(
            _("Infections so far, with and without your tests"),
            _("People"),
            tested.total,
            untested.total,
        ),
    }
    total_cost, last = p.days * float(scheme.totals.testing_cost), calendar.name(p.days)
    section = Section(
        f"The epidemic's course until {last}",
        [Panel("course", charts, either_scale=True, population=p.population)],
        _lead(scheme, tested),
        key_figures=[
            _infected_figure(_("Infected with your tests"), tested.total, "infected"),
            _infected_figure(_("Infected without"), untested.total, "infected-without"),
            KeyFigure(
                _("Spent on tests"),
                say.money(total_cost, p.currency),
                f"in {say.days(p.days)}",
                key="test-cost",
            ),
        ],
        warnings=[f"Infections are still rising on {last}: more follow."]
        * _is_rising(scheme, tested),
    )
    return ReportPart(
        sections=[section],
        summary={
            "infections": float(tested.total.mean[-1]),
            "infections_without_tests": float(untested.total.mean[-1]),
            "total_testing_cost": total_cost,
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


def _run(setup: Setup, regimen: Regimen | None) -> Infecting:
    p = setup.p
    incidence = p.prevalence / detectable_days(setup.pathogen.curve)
    start = Start(round(p.population), 1.0 - p.immune_share, incidence, p.imports_per_100k / 1e5)
    by_lag = infections_by_lag(
        setup.infected, regimen, setup.community, setup.pathogen.generation_days
    )
    runs = RUNS_IF_FEW if p.population * p.prevalence < FEW_INFECTED else RUNS
    return Infecting(*simulate(by_lag, start, p.days, runs))


def _lead(scheme: Scheme, tested: Infecting) -> str:
    p = scheme.setup.p
    susceptible = p.population * (1 - p.immune_share)
    sentences = []
    if p.imports_per_100k:
        spared = susceptible - tested.total.mean[:-1]
        outside = float(spared.sum()) * p.imports_per_100k / 1e5
        sentences.append(
            f"Of the infections with your tests, about {say.number(outside)} are caught outside, "
            "where no test here prevents them."
        )
    elif p.population * p.prevalence < 1:
        sentences.append(
            _(
                "Probably nobody here is infected now. Without infections from outside, most runs "
                "have no outbreak at all."
            )
        )
    r_at_the_end = scheme.setup.r_without_tests * _still_susceptible(scheme, tested)
    if r_at_the_end > 1 and scheme.r_eff <= 1:
        sentences.append(_("The tests hold it only for as long as they go on."))
    return " ".join(sentences)


def _still_susceptible(scheme: Scheme, tested: Infecting) -> float:
    """The share of day 0's susceptible people who are never infected."""
    p = scheme.setup.p
    return 1 - float(tested.total.mean[-1]) / max(p.population * (1 - p.immune_share), 1)


def _is_rising(scheme: Scheme, tested: Infecting) -> bool:
    """Whether the last five days have more infections than the five before, and not by chance."""
    before, latest = tested.new.mean[-10:].reshape(2, 5).sum(axis=1)
    can_grow = scheme.r_eff * _still_susceptible(scheme, tested) > 1
    return bool(can_grow and latest > max(before, 1))


def _infected_figure(label: str, total: RunRange, key: str) -> KeyFigure:
    mean, low, high = (float(by_day[-1]) for by_day in total)
    varies = high - low > NOTABLE_RANGE * mean
    note = f"on average; {say.people(low)} to {say.people(high)} in eight runs of ten" * varies
    return KeyFigure(label, say.people(mean), note, key=key)
