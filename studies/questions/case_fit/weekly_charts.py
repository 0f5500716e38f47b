"""A finished weekly fit, and its charts."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from language import _
from models.isolation.epidemic import Epidemic, Measures, r_eff_over_time
from models.isolation.reproduction import NO_ISOLATION
from models.isolation.weekly_fit import Envelope, Problem
from models.numerics import Floats
from models.remembering import cached_property
from studies.outputs.calendar import Calendar
from studies.outputs.charts import Axis, Band, Chart, Line, Mark, Points, Span
from studies.outputs.panels import Panel, View
from studies.shared.figures import R_EFF_AXIS, R_IS_ONE


@dataclass(frozen=True)
class WeeklyFit:
    problem: Problem
    best: Floats  # the fitted unknowns, as `Problem` orders them
    edge: Envelope
    calendar: Calendar
    population: float

    @cached_property
    def epidemic(self) -> Epidemic:
        return self.problem.epidemic(self.best)

    @property
    def fits_distancing(self) -> bool:
        return self.problem.held_quarantine is None

    def r_eff(self, unknowns: Floats) -> Floats:
        """R_eff on each day, under these unknowns."""
        epidemic, measures = self.problem.epidemic(unknowns), self.problem.measures(unknowns)
        return r_eff_over_time(self.problem.disease, epidemic, measures)[:-1]

    def by_day(self, unknowns: Floats) -> Floats:
        """The fitted weekly value, for each day."""
        measures = self.problem.measures(unknowns)
        return (measures.quarantined if self.fits_distancing else measures.kappa)[:-1]


def panels(result: WeeklyFit) -> list[Panel]:
    problem, calendar, edge = result.problem, result.calendar, result.edge
    days = np.arange(edge.reported.shape[1])
    when, counted = calendar.at(days), calendar.at(problem.days)
    span = Span(_("Measures"), when[problem.measures_day], when[-1])

    def fitted(solutions: Floats, dates: ArrayLike = when, steps: bool = False) -> list[Mark]:
        """The marks of a fit: a band over all solutions, and a line for the first and best."""
        return [
            span,
            Band("95% envelope", dates, solutions.min(axis=0), solutions.max(axis=0), steps=steps),
            Line(_("Fit"), dates, solutions[0], steps=steps),
        ]

    no_measures = problem.epidemic(result.best, Measures.steady(len(days), 0, NO_ISOLATION))
    cases = {
        View("daily", _("Daily")): Chart(
            _("The model against the reported cases"),
            calendar.axis,
            Axis(_("New cases a day"), floor=0.5),
            [*fitted(edge.reported), Points(_("Reported"), counted, problem.cases, "reference")],
        ),
        View("cumulative", _("Cumulative")): Chart(
            _("The model against the running total of the days fitted"),
            calendar.axis,
            Axis(_("Cases so far"), floor=0.5),
            [
                *fitted(edge.reported[:, problem.days].cumsum(axis=1), counted),
                Points(_("Reported"), counted, problem.cases.cumsum(), "reference"),
            ],
        ),
        View("unreported-and-without-measures", _("Unreported, and without measures")): Chart(
            _("What the reports miss, and what the measures prevented"),
            calendar.axis,
            Axis("New a day", log=True, floor=0.5),
            [
                span,
                Line(_("Reported cases"), when, edge.reported[0]),
                Line(
                    _("All infections"),
                    when,
                    result.epidemic.new_infections[:-1] * result.population,
                    "second",
                ),
                Line(
                    _("Reported, no measures"),
                    when,
                    no_measures.new_cases * problem.cases_per_share,
                    "contrast",
                ),
                Line(
                    _("All, no measures"),
                    when,
                    no_measures.new_infections * result.population,
                    "third",
                ),
            ],
        ),
    }
    if result.fits_distancing:
        title, axis = (
            _("Distancing in effect each week"),
            Axis(_("Out of circulation (q)"), kind="share"),
        )
    else:
        title, axis = _("Speed of isolation each week"), Axis("κ = κ₁, a day")
    values = np.array([result.by_day(unknowns) for unknowns in edge.unknowns])
    r_eff = np.array([result.r_eff(unknowns) for unknowns in edge.unknowns])
    r_marks = [*fitted(r_eff, steps=True), R_IS_ONE]
    return [
        Panel("fit", cases, either_scale=True),
        Panel("weeks", Chart(title, calendar.axis, axis, fitted(values, steps=True)), size="half"),
        Panel(
            "r",
            Chart(_("Under 1, the epidemic shrinks"), calendar.axis, R_EFF_AXIS, r_marks),
            size="half",
        ),
    ]
