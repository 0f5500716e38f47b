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
    envelope: Envelope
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
    problem, calendar, envelope = result.problem, result.calendar, result.envelope
    days = np.arange(envelope.reported.shape[1])
    when, counted = calendar.at(days), calendar.at(problem.days)
    span = Span(_("Measures"), when[problem.measures_day], when[-1])

    def fitted(solutions: Floats, dates: ArrayLike = when, steps: bool = False) -> list[Mark]:
        """The marks of a fit: a band over all solutions, and a line for the first and best."""
        low, high = solutions.min(axis=0), solutions.max(axis=0)
        band = Band(_("95% envelope"), dates, low, high, steps=steps)
        return [span, band, Line(_("Fit"), dates, solutions[0], steps=steps)]

    no_measures = problem.epidemic(result.best, Measures.steady(len(days), 0, NO_ISOLATION))
    infections = result.epidemic.new_infections[:-1] * result.population
    unchecked_cases = no_measures.new_cases * problem.cases_per_share
    unchecked_infections = no_measures.new_infections * result.population
    cases = {
        View("daily", _("Daily")): Chart(
            _("The model against the reported cases"),
            calendar.axis,
            Axis(_("New cases a day"), floor=0.5),
            [
                *fitted(envelope.reported),
                Points(_("Reported"), counted, problem.cases, "reference"),
            ],
        ),
        View("cumulative", _("Cumulative")): Chart(
            _("The model against the running total of the days fitted"),
            calendar.axis,
            Axis(_("Cases so far"), floor=0.5),
            [
                *fitted(envelope.reported[:, problem.days].cumsum(axis=1), counted),
                Points(_("Reported"), counted, problem.cases.cumsum(), "reference"),
            ],
        ),
        View("unreported-and-without-measures", _("Unreported, and without measures")): Chart(
            _("What the reports miss, and what the measures prevented"),
            calendar.axis,
            Axis(_("New a day"), log=True, floor=0.5),
            [
                span,
                Line(_("Reported cases"), when, envelope.reported[0]),
                Line(_("All infections"), when, infections, "second"),
                Line(_("Reported, no measures"), when, unchecked_cases, "contrast"),
                Line(_("All, no measures"), when, unchecked_infections, "third"),
            ],
        ),
    }
    if result.fits_distancing:
        title = _("Distancing in effect each week")
        axis = Axis(_("Out of circulation (q)"), kind="share")
    else:
        title, axis = _("Speed of isolation each week"), Axis(_("κ = κ₁, a day"))
    values = np.array([result.by_day(unknowns) for unknowns in envelope.unknowns])
    r_eff = np.array([result.r_eff(unknowns) for unknowns in envelope.unknowns])
    r_marks = [*fitted(r_eff, steps=True), R_IS_ONE]
    r_chart = Chart(_("Under 1, the epidemic shrinks"), calendar.axis, R_EFF_AXIS, r_marks)
    return [
        Panel("fit", cases, either_scale=True),
        Panel("weeks", Chart(title, calendar.axis, axis, fitted(values, steps=True)), size="half"),
        Panel("r", r_chart, size="half"),
    ]
