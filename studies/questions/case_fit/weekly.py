"""The measures' effect week by week: the paper's Figs. 3 to 6 and 8."""

import numpy as np

from language import _, sentences
from models.isolation.epidemic import Measures
from models.isolation.reproduction import Disease
from models.isolation.weekly_fit import Problem, envelope, fit, r_squared
from studies.outputs import wording as say
from studies.outputs.calendar import Calendar
from studies.outputs.report import Action, KeyFigure, ReportPart, Section
from studies.outputs.results import COUNT, RATE, SHARE, R, Result
from studies.questions.case_fit.cases import Cases, load_cases
from studies.questions.case_fit.estimate import early_growth
from studies.questions.case_fit.findings import Effect, Obstacle, WeeklyCaution
from studies.questions.case_fit.growth import open_in_isolation
from studies.questions.case_fit.parameters import CaseFitParameters
from studies.questions.case_fit.weekly_charts import WeeklyFit, panels
from studies.questions.case_fit.windows import SHORT_WEEK, Windows, choose_windows
from studies.shared.figures import r_eff_figure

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

    days, counts = fitted.days, fitted.at_even_testing
    problem = Problem(
        Disease(r0, p.latent_days, p.infectious_days),
        (days - days[0]).astype(np.int64),
        counts,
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
    if counts.sum() < FEWEST_CASES or np.ptp(counts) == 0:
        return Obstacle.FEW_CASES.say(fewest=FEWEST_CASES, cases=round(counts.sum()))
    if not 1 < r0 <= HIGHEST_R0:
        return Obstacle.R0_OUT_OF_RANGE.say(highest=HIGHEST_R0)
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
    interval = _("95% envelope {low} to {high}", **ends)
    section = Section(
        TITLE,
        panels(result),
        sentences(effect, _scaling(fitted)),
        key_figures=[
            KeyFigure(label, latest, interval, key="latest-measure"),
            r_eff_figure(r_eff[-1]),
            KeyFigure(
                _("Infected so far"),
                say.percent(infected),
                _("reported or not"),
                key="ever-infected",
            ),
            KeyFigure(_("Fit (R²)"), say.decimals(explained), _("1 would be perfect"), key="fit"),
        ],
        actions=_continue_in_isolation(p, result, measures),
        warnings=_warnings(result, explained),
    )
    days = np.arange(len(r_eff))
    week_starts = days[problem.measures_day :: 7]
    name = "quarantined_share" if result.fits_distancing else "kappa"
    reported = result.envelope.reported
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
                "fitted": reported[0, problem.days],
                "low": reported.min(axis=0)[problem.days],
                "high": reported.max(axis=0)[problem.days],
            },
        },
    )


def _scaling(fitted: Cases) -> str:
    if fitted.tests is None:
        return ""
    tests = say.people(float(np.median(fitted.tests)))
    return _("Cases are scaled to an even {tests} tests a day.", tests=tests)


def _warnings(result: WeeklyFit, explained: float) -> list[str]:
    problem, warnings = result.problem, []
    low, high = problem.bounds
    (at_bound,) = np.nonzero(np.minimum(result.best - low, high - result.best)[1:] < 1e-3)
    if len(at_bound):
        weeks = [result.calendar.name(problem.measures_day + 7 * week) for week in at_bound[:3]]
        more = [_("{count} more", count=len(at_bound) - 3)] if len(at_bound) > 3 else []
        found = WeeklyCaution.WEEKS_AT_BOUND if len(weeks) > 1 else WeeklyCaution.WEEK_AT_BOUND
        warnings.append(found.say(dates=say.listing(weeks + more)))
    last_days = int(np.sum(problem.week_of_day[problem.days] == problem.week_of_day[-2]))
    if last_days < SHORT_WEEK:
        warnings.append(WeeklyCaution.SHORT_LAST_WEEK.say(days=say.days(last_days)))
    if explained < POOR_FIT:
        warnings.append(WeeklyCaution.POOR_FIT.say())
    if corrections := int(np.sum(problem.cases < 0)):
        warnings.append(WeeklyCaution.CORRECTIONS.say(days=say.days(corrections)))
    return warnings


def _continue_in_isolation(
    p: CaseFitParameters, result: WeeklyFit, measures: Measures
) -> list[Action]:
    """A button that opens the isolation study at the state of the last day fitted."""
    state = result.epidemic.state(-1)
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
