"""The early growth rate and R₀: the paper's Figs. 1 and 2 and Table 1."""

import numpy as np

from models.isolation.early_growth import FEWEST_POINTS, GrowthFit, fit_growth
from models.isolation.reproduction import r0_from_growth
from studies.case_fit.cases import Cases, Windows, choose_windows, load_cases
from studies.case_fit.parameters import CaseFitParameters
from studies.core import wording as say
from studies.core.charts import Axis, Band, Chart, Line, Points, Span
from studies.core.panels import Panel
from studies.core.parameters import InputError
from studies.core.report import Action, Hint, KeyFigure, Report, Section
from studies.isolation.parameters import IsolationParameters

FEW_DAYS, FEW_CASES, POOR_FIT = 7, 100, 0.5
DAYS_SHOWN_AROUND = 45


def answer(p: CaseFitParameters) -> Report:
    cases = load_cases(p)
    windows = choose_windows(p, cases)
    fit = early_growth(cases, windows)
    low, high = fit.rate - fit.margin, fit.rate + fit.margin
    r0, r0_low, r0_high = (
        r0_from_growth(rate, p.latent_days, p.infectious_days) for rate in (fit.rate, low, high)
    )
    days, counts = cases.between(windows.growth_from, windows.growth_to)
    return Report(
        headline=_headline(cases, windows, fit, r0),
        key_figures=[
            KeyFigure(
                "Growth rate a day",
                say.decimals(fit.rate, 3),
                f"95% interval ({say.decimals(low, 3)}, {say.decimals(high, 3)})",
                key="growth",
            ),
            _doubling_figure(fit),
            KeyFigure(
                "Reproduction number R₀",
                say.decimals(r0),
                f"95% interval ({say.decimals(r0_low)}, {say.decimals(r0_high)})",
                key="r0",
            ),
        ],
        warnings=_warnings(fit, counts.sum()),
        actions=carry("Use this R₀ in “Test and isolate”", p, r0),
        sections=[Section("", [Panel("growth", _chart(cases, windows, fit), either_scale=True)])],
        summary={
            "growth_rate": fit.rate,
            "growth_rate_low": low,
            "growth_rate_high": high,
            "doubling_days": say.doubling_days(fit.rate) if fit.rate > 0 else None,
            "r0": r0,
            "r0_low": r0_low,
            "r0_high": r0_high,
        },
        tables={
            "growth": {
                "date": cases.calendar.at(days),
                "cases": counts,
                "fitted": fit.curve(days)[0],
            }
        },
        hints=_hints(p, cases, windows),
    )


def early_growth(cases: Cases, windows: Windows) -> GrowthFit:
    days, counts = cases.between(windows.growth_from, windows.growth_to)
    fit = fit_growth(days, counts)
    if fit is None:
        raise InputError(
            growth_from=f"The fit needs {FEWEST_POINTS} days with new cases, and {cases.place} has "
            f"{np.sum(counts > 0)} from {_window(cases, windows)}. Choose a wider window."
        )
    return fit


def carry(label: str, p: CaseFitParameters, r0: float, **state: object) -> list[Action]:
    """A button that opens `isolation` with this disease, if that page can take it."""
    disease = {"latent_days": p.latent_days, "infectious_days": p.infectious_days}
    values = {"r0": say.rounded(r0, 4), **disease, **state}
    try:
        IsolationParameters.parse(values)
    except InputError:
        return []
    return [Action(label, values, "isolation")]


def _window(cases: Cases, windows: Windows) -> str:
    return say.period(cases.date_of(windows.growth_from), cases.date_of(windows.growth_to))


def _headline(cases: Cases, windows: Windows, fit: GrowthFit, r0: float) -> str:
    opening = f"From {_window(cases, windows)}, cases in {cases.place}"
    pace = say.doubling_days(fit.rate)
    if pace is None:
        return f"{opening} were about level."
    if abs(fit.rate) < fit.margin:
        return f"{opening} show no clear trend: growth and decline both fit."
    if fit.rate < 0:
        return f"{opening} halved {say.every(pace)}. R₀ needs a window of early growth."
    return f"{opening} doubled {say.every(pace)}: each case infected about {say.number(r0)} others."


def _doubling_figure(fit: GrowthFit) -> KeyFigure:
    label, speed = "Doubling time" if fit.rate >= 0 else "Halving time", abs(fit.rate)
    pace, fastest = say.doubling_days(speed), say.doubling_days(speed + fit.margin)
    if pace is None or fastest is None:
        return KeyFigure(label, "about level", "too slow to matter", key="pace")
    slowest = say.doubling_days(max(0, speed - fit.margin))
    upper = say.number(slowest) if slowest else "never"
    return KeyFigure(
        label, say.days(pace), f"95% interval ({say.number(fastest)}, {upper})", key="pace"
    )


def _warnings(fit: GrowthFit, total: float) -> list[str]:
    doubts = [
        f"only {fit.points} counts above zero" if fit.points < FEW_DAYS else "",
        f"only {total:,.0f} cases" if total < FEW_CASES else "",
        "counts that scatter widely around the line" if fit.r_squared < POOR_FIT else "",
    ]
    found = say.listing([doubt for doubt in doubts if doubt])
    return [f"The data can hardly carry this fit: the window has {found}."] if found else []


def _shown_days(cases: Cases, windows: Windows) -> tuple[float, float]:
    first = min(windows.growth_from - DAYS_SHOWN_AROUND // 3, windows.data_from)
    last = max(windows.growth_to + DAYS_SHOWN_AROUND, windows.data_to)
    return first, last


def _chart(cases: Cases, windows: Windows, fit: GrowthFit) -> Chart:
    at = cases.calendar.at
    days, counts = cases.between(*_shown_days(cases, windows))
    fitted_days, fitted_counts = cases.between(windows.growth_from, windows.growth_to)
    used = np.isin(days, fitted_days) & (counts > 0)
    line_days = np.arange(days[used][0], days[used][-1] + 1)
    line, low, high = fit.curve(line_days)
    left_out = {
        "without new cases": np.sum(fitted_counts == 0),
        "with a downward correction": np.sum(fitted_counts < 0),
    }
    gaps = [f"{say.days(n)} {why}" for why, n in left_out.items() if n]
    return Chart(
        f"Reported cases in {cases.place}: steady growth is a straight line on a logarithmic scale",
        cases.calendar.axis,
        Axis("New cases a day" if cases.is_daily else "New cases a period", log=True, floor=0.5),
        [
            Span("Early growth", at(fitted_days[0]), at(fitted_days[-1])),
            Band("95% interval", at(line_days), low, high),
            Points("Cases fitted", at(days[used]), counts[used]),
            Points("Other days", at(days[~used]), counts[~used], "reference", "ring"),
            Line("Fit", at(line_days), line),
        ],
        note=f"Left out of the fit: {say.listing(gaps)}." if gaps else "",
    )


def _hints(p: CaseFitParameters, cases: Cases, windows: Windows) -> dict[str, Hint]:
    covered = cases.start, cases.date_of(cases.days[-1])
    hints = {
        name: Hint(chosen=None if getattr(p, name) else cases.date_of(day), dates=covered)
        for name, day in windows._asdict().items()
    }
    return hints | ({} if p.population else {"population": Hint(chosen=cases.population)})
