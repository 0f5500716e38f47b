"""The measures' effect week by week: the paper's Figs. 3 to 6 and 8."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from language import _, sentences
from models.isolation.epidemic import Epidemic, Measures, r_eff_over_time
from models.isolation.reproduction import NO_ISOLATION, Disease
from models.isolation.weekly_fit import Envelope, Problem, envelope, fit, r_squared
from models.numerics import Floats
from models.remembering import cached_property
from studies.outputs import wording as say
from studies.outputs.calendar import Calendar
from studies.outputs.charts import Axis, Band, Chart, Line, Mark, Points, Span
from studies.outputs.panels import Panel, View
from studies.outputs.report import Action, KeyFigure, ReportPart, Section
from studies.outputs.results import COUNT, RATE, SHARE, R, Result
from studies.questions.case_fit.cases import Cases, load_cases
from studies.questions.case_fit.estimate import SHORT_WEEK, Windows, choose_windows, early_growth
from studies.questions.case_fit.findings import Effect, Obstacle, WeeklyCaution
from studies.questions.case_fit.growth import open_in_isolation
from studies.questions.case_fit.parameters import CaseFitParameters
from studies.shared.figures import R_EFF_AXIS, R_IS_ONE, r_eff_figure

TITLE = _("What the measures did, week by week")
FEWEST_DAYS, FEWEST_CASES, POOR_FIT = 14, 100, 0.6
HIGHEST_R0, DAYS_UNTIL_LIFTING = 20, 30
QUARANTINED = Result(
    "latest_quarantined_share", _("People out of circulation in the last week"), SHARE
)
KAPPA = Result("latest_kappa", _("Isolation rate in the last week"), RATE)
LATEST_R_EFF = Result("latest_r_eff", _("R in the last week"), R)
R_SQUARED = Result("r_squared", _("Variation that the fit explains"), SHARE)
FIRST_INFECTED = Result("initial_infected", _("People infected at the start"), COUNT)
SUSCEPTIBLE = Result("susceptible_share", _("People still susceptible at the end"), SHARE)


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


def weekly(p: CaseFitParameters) -> ReportPart:
    """Fit the strength of the measures in each week and report it, or say why that cannot be."""
    cases = load_cases(p)
    windows = choose_windows(p, cases)
    r0 = p.r0_of(early_growth(cases, windows).rate)
    population = p.population or cases.population
    fitted = cases.between(windows.data_from, windows.data_to)
    obstacle = _obstacle(cases, fitted, windows, r0)
    if obstacle or population is None:
        warning = sentences(_("No weekly fit."), obstacle or Obstacle.NO_POPULATION.say())
        blanks: dict[str, None] = dict.fromkeys([QUARANTINED, KAPPA, LATEST_R_EFF, R_SQUARED])
        return ReportPart(sections=[Section(TITLE, warnings=[warning])], summary=blanks)

    days = fitted.days
    problem = Problem(
        Disease(r0, p.latent_days, p.infectious_days),
        (days - days[0]).astype(np.int64),
        fitted.at_even_testing,
        population * p.reported_share * p.symptomatic_share,
        max(0, windows.measures_from - int(days[0])),
        p.held_quarantine if p.explained_by == "isolation" else None,
    )
    best = fit(problem)
    calendar = Calendar(cases.date_of(days[0]))
    result = WeeklyFit(problem, best, envelope(problem, best), calendar, population)
    return _report_part(p, result, fitted)


def _obstacle(cases: Cases, fitted: Cases, windows: Windows, r0: float) -> str:
    """Why these counts allow no weekly fit, as a sentence. Empty if they do allow one."""
    days, counts = fitted.days, fitted.counts
    if cases.is_rate or cases.counted != "cases":
        return Obstacle.NOT_CASES.say(subject=cases.subject)
    if not cases.is_daily:
        return Obstacle.NOT_DAILY.say()
    if len(days) < FEWEST_DAYS:
        return Obstacle.FEW_DAYS.say(fewest=FEWEST_DAYS, days=len(days))
    if counts.sum() < FEWEST_CASES:
        return Obstacle.FEW_CASES.say(fewest=FEWEST_CASES, cases=int(counts.sum()))
    if np.ptp(counts) == 0:
        return Obstacle.FLAT.say()
    if not 1 < r0 <= HIGHEST_R0:
        return Obstacle.R0_OUT_OF_RANGE.say(most=HIGHEST_R0)
    return Obstacle.NO_COUNTS_UNDER_MEASURES.say() if windows.measures_from >= days[-1] else ""


def _report_part(p: CaseFitParameters, result: WeeklyFit, fitted: Cases) -> ReportPart:
    problem, measures = result.problem, result.problem.measures(result.best)
    explained, r_eff = r_squared(problem, result.best), result.r_eff(result.best)
    infected = 1 - result.epidemic.susceptible[-1]
    in_words = say.percent if result.fits_distancing else say.decimals
    low, high = result.envelope.unknowns.min(axis=0), result.envelope.unknowns.max(axis=0)
    latest = in_words(round(result.best[-1], 3))
    if result.fits_distancing:
        label, effect = _("Out of circulation"), Effect.DISTANCING.say(share=latest)
    else:
        label, effect = _("Isolation rate κ = κ₁"), Effect.ISOLATION.say(rate=latest)
    ends = {"low": in_words(round(low[-1], 3)), "high": in_words(high[-1])}
    interval, so_far = _("95% envelope {low} to {high}", **ends), say.percent(infected)
    tests = None if fitted.tests is None else say.people(float(np.median(fitted.tests)))
    section = Section(
        TITLE,
        _panels(result),
        sentences(
            effect, tests and _("Cases are scaled to an even {tests} tests a day.", tests=tests)
        ),
        key_figures=[
            KeyFigure(label, latest, interval, key="latest-measure"),
            r_eff_figure(r_eff[-1]),
            KeyFigure(_("Infected so far"), so_far, _("reported or not"), key="ever-infected"),
            KeyFigure(_("Fit (R²)"), say.decimals(explained), _("1 would be perfect"), key="fit"),
        ],
        actions=_continue_in_isolation(p, result),
        warnings=list(_warnings(result, explained)),
    )
    week_starts = np.arange(problem.measures_day, len(r_eff), 7)
    name = "quarantined_share" if result.fits_distancing else "kappa"
    reported = result.envelope.reported[:, problem.days]
    return ReportPart(
        sections=[section],
        summary={
            QUARANTINED: measures.quarantined[-1],
            KAPPA: measures.kappa[-1],
            LATEST_R_EFF: r_eff[-1],
            R_SQUARED: explained,
            FIRST_INFECTED: np.exp(result.best[0]) * result.population,
            SUSCEPTIBLE: 1 - infected,
        },
        tables={
            "weeks": {
                "date": result.calendar.at(week_starts),
                name: result.best[1:],
                "low": low[1:],
                "high": high[1:],
                "r_eff": r_eff[week_starts],
            },
            "fit": {
                "date": result.calendar.at(problem.days),
                "cases": problem.cases,
                "fitted": reported[0],
                "low": reported.min(axis=0),
                "high": reported.max(axis=0),
            },
        },
    )


def _warnings(result: WeeklyFit, explained: float) -> Iterator[str]:
    problem, (low, high) = result.problem, result.problem.bounds
    (at_bound,) = np.nonzero(np.minimum(result.best - low, high - result.best)[1:] < 1e-3)
    if len(at_bound):
        weeks = [result.calendar.name(problem.measures_day + 7 * int(week)) for week in at_bound]
        yield WeeklyCaution.AT_BOUND.say(dates=say.first_few(weeks, 3))
    last_days = int(np.sum(problem.week_of_day[problem.days] == problem.week_of_day[-2]))
    if last_days < SHORT_WEEK:
        yield WeeklyCaution.SHORT_LAST_WEEK.say(days=say.days(last_days))
    if explained < POOR_FIT:
        yield WeeklyCaution.POOR_FIT.say()
    if days := int(np.sum(problem.cases < 0)):
        yield _("The total was corrected downwards on {days}; kept as is.", days=say.days(days))


def _continue_in_isolation(p: CaseFitParameters, result: WeeklyFit) -> list[Action]:
    """A button that opens the isolation study at the state of the last day fitted."""
    state, measures = result.epidemic.state(-1), result.problem.measures(result.best)
    values = {
        "susceptible_share": state.susceptible,
        "infected_share": state.latent + state.infectious,
        "quarantined_now": measures.quarantined[-1],
    }
    if not result.fits_distancing:
        values |= {"kappa": measures.kappa[-1], "kappa_latent": measures.kappa[-1]}
    return open_in_isolation(
        _("Plan the way out from here"),
        p,
        result.problem.disease.r0,
        **{name: say.rounded(round(value, 12), 4) for name, value in values.items()},
        population=result.population,
        start_date=str(result.calendar.at(len(measures.kappa) - 1)),
        lift_day=DAYS_UNTIL_LIFTING,
    )


def _panels(result: WeeklyFit) -> list[Panel]:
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
    reported = Points(_("Reported"), counted, problem.cases, "reference")
    totals = envelope.reported[:, problem.days].cumsum(axis=1)
    cases = {
        View("daily", _("Daily")): Chart(
            _("The model against the reported cases"),
            calendar.axis,
            Axis(_("New cases a day"), floor=0.5),
            [*fitted(envelope.reported), reported],
        ),
        View("cumulative", _("Cumulative")): Chart(
            _("The model against the running total of the days fitted"),
            calendar.axis,
            Axis(_("Cases so far"), floor=0.5),
            [*fitted(totals, counted), replace(reported, y=problem.cases.cumsum())],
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
    each = map(problem.measures, envelope.unknowns)
    values = np.array([(m.quarantined if result.fits_distancing else m.kappa)[:-1] for m in each])
    r_eff = np.array([result.r_eff(unknowns) for unknowns in envelope.unknowns])
    r_marks = [*fitted(r_eff, steps=True), R_IS_ONE]
    r_chart = Chart(_("Under 1, the epidemic shrinks"), calendar.axis, R_EFF_AXIS, r_marks)
    return [
        Panel("fit", cases, either_scale=True),
        Panel("weeks", Chart(title, calendar.axis, axis, fitted(values, steps=True)), size="half"),
        Panel("r", r_chart, size="half"),
    ]
