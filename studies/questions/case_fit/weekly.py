"""The measures' effect week by week: the paper's Figs. 3 to 6 and 8."""

import numpy as np

from language import _
from models.isolation.epidemic import Measures
from models.isolation.reproduction import Disease
from models.isolation.weekly_fit import Problem, envelope, fit, r_squared
from studies.outputs import wording as say
from studies.outputs.calendar import Calendar
from studies.outputs.report import Action, KeyFigure, ReportPart, Section
from studies.questions.case_fit.cases import Cases, load_cases
from studies.questions.case_fit.estimate import early_growth
from studies.questions.case_fit.growth import open_in_isolation
from studies.questions.case_fit.parameters import CaseFitParameters
from studies.questions.case_fit.weekly_charts import WeeklyFit, panels
from studies.questions.case_fit.windows import SHORT_WEEK, Windows, choose_windows
from studies.shared.figures import r_eff_figure

TITLE = _("What the measures did, week by week")
FEWEST_DAYS, FEWEST_CASES, POOR_FIT = 14, 100, 0.6
HIGHEST_R0, DAYS_UNTIL_LIFTING = 20, 30
NO_FIT = dict.fromkeys(["latest_quarantined_share", "latest_kappa", "latest_r_eff", "r_squared"])


def weekly(p: CaseFitParameters) -> ReportPart:
    """Fit the strength of the measures in each week and report it, or say why that cannot be."""
    cases = load_cases(p)
    windows = choose_windows(p, cases)
    r0 = p.r0_of(early_growth(cases, windows).rate)
    population = p.population or cases.population
    obstacle = _obstacle(cases, windows, r0)
    if obstacle or population is None:
        why = obstacle or f"Enter the population of {cases.place}."
        return ReportPart(
            sections=[Section(TITLE, warnings=[f"No weekly fit. {why}"])], summary=NO_FIT
        )

    fitted = cases.between(windows.data_from, windows.data_to)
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


def _obstacle(cases: Cases, windows: Windows, r0: float) -> str:
    """Why these counts allow no weekly fit, as a sentence. Empty if they do allow one."""
    fitted = cases.between(windows.data_from, windows.data_to)
    days, counts = fitted.days, fitted.counts
    if cases.is_rate or cases.counted != "cases":
        return f"It needs counts of cases, and your rows hold {cases.subject}."
    if not cases.is_daily:
        return _("It needs daily counts: with one count a week, any weekly values would fit.")
    if len(days) < FEWEST_DAYS:
        return f"It needs {FEWEST_DAYS} days of counts, and these dates hold {len(days)}."
    if counts.sum() < FEWEST_CASES or np.ptp(counts) == 0:
        return f"It needs {FEWEST_CASES} cases that vary, and these dates hold {counts.sum():,.0f}."
    if not 1 < r0 <= HIGHEST_R0:
        return f"It needs an R₀ over 1 and up to {HIGHEST_R0}: choose a window of early growth."
    if windows.measures_from >= days[-1]:
        return _("There are no counts after the measures began.")
    return ""


def _report_part(p: CaseFitParameters, result: WeeklyFit, fitted: Cases) -> ReportPart:
    problem, measures = result.problem, result.problem.measures(result.best)
    explained, r_eff = r_squared(problem, result.best), result.r_eff(result.best)
    infected = 1 - result.epidemic.susceptible[-1]
    spell = say.percent if result.fits_distancing else say.decimals
    low, high = result.edge.unknowns.min(axis=0), result.edge.unknowns.max(axis=0)
    latest = spell(round(result.best[-1], 3))
    if result.fits_distancing:
        label, effect = _("Out of circulation"), f"holding {latest} of people out of circulation"
    else:
        label, effect = _("Isolation rate κ = κ₁"), f"isolating cases at a rate of {latest} a day"
    section = Section(
        TITLE,
        panels(result),
        f"In the last week fitted, the measures worked like {effect}.{_scaling(fitted)}",
        key_figures=[
            KeyFigure(
                label,
                latest,
                f"95% envelope {spell(round(low[-1], 3))} to {spell(high[-1])}",
                key="latest-measure",
            ),
            r_eff_figure(r_eff[-1]),
            KeyFigure(
                _("Infected so far"), say.percent(infected), "reported or not", key="ever-infected"
            ),
            KeyFigure("Fit (R²)", say.decimals(explained), _("1 would be perfect"), key="fit"),
        ],
        actions=_continue_in_isolation(p, result, measures),
        warnings=_warnings(result, explained),
    )
    days = np.arange(len(r_eff))
    week_starts = days[problem.measures_day :: 7]
    name = "quarantined_share" if result.fits_distancing else "kappa"
    reported = result.edge.reported
    return ReportPart(
        sections=[section],
        summary={
            "latest_quarantined_share": measures.quarantined[-1],
            "latest_kappa": measures.kappa[-1],
            "latest_r_eff": r_eff[-1],
            "r_squared": explained,
            "initial_infected": np.exp(result.best[0]) * result.population,
            "susceptible_share": 1 - infected,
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
    return f" Cases are scaled to an even {say.people(float(np.median(fitted.tests)))} tests a day."


def _warnings(result: WeeklyFit, explained: float) -> list[str]:
    problem, warnings = result.problem, []
    low, high = problem.bounds
    (at_bound,) = np.nonzero(np.minimum(result.best - low, high - result.best)[1:] < 1e-3)
    if len(at_bound):
        weeks = [result.calendar.name(problem.measures_day + 7 * week) for week in at_bound[:3]]
        more = [f"{len(at_bound) - 3} more"] if len(at_bound) > 3 else []
        warnings.append(
            f"The value is at its bound in the week{'s' * (len(weeks) > 1)} from "
            f"{say.listing(weeks + more)}: the model cannot follow the data there."
        )
    last_days = int(np.sum(problem.week_of_day[problem.days] == problem.week_of_day[-2]))
    if last_days < SHORT_WEEK:
        warnings.append(f"The last week has only {say.days(last_days)} of data: too short to tell.")
    if explained < POOR_FIT:
        warnings.append(
            _(
                "The model follows these cases poorly. Check the dates, the population and the "
                "share of cases reported."
            )
        )
    if (corrections := int(np.sum(problem.cases < 0))) > 0:
        warnings.append(
            f"The total was corrected downwards on {say.days(corrections)}; kept as is."
        )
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
