"""The early growth rate and R₀: the paper's Figs. 1 and 2 and Table 1."""

from dataclasses import replace

import numpy as np

from models.isolation.early_growth import (
    FEWEST_POINTS,
    GrowthFit,
    fit_growth,
    fit_growth_to_counts,
    has_low_counts,
)
from models.isolation.reproduction import r0_from_growth
from studies.case_fit import cautions
from studies.case_fit.cases import Cases, load_cases
from studies.case_fit.growth_chart import growth_chart
from studies.case_fit.parameters import CaseFitParameters
from studies.case_fit.windows import Windows, choose_windows, longer_window
from studies.core import wording as say
from studies.core.panels import Panel
from studies.core.parameters import InputError
from studies.core.report import Action, Hint, KeyFigure, Report, Section
from studies.isolation.parameters import IsolationParameters

NOTABLE_GROWTH = 0.02  # a day, between two estimates
# A window that was picked for being steep errs on the high side. `validation.case_fit` checks this.
PICKED_MARGIN_FACTOR = 1.4


def answer(p: CaseFitParameters) -> Report:
    cases = load_cases(p)
    windows = choose_windows(p, cases)
    fitted, fit = (
        cases.between(windows.growth_from, windows.growth_to),
        early_growth(cases, windows),
    )
    low, high = fit.rate - fit.margin, fit.rate + fit.margin
    warnings, actions = cautions.thin_data(fit, fitted), []
    if p.growth_from is None or p.growth_to is None:
        longer = cases.between(*longer_window(p, cases, windows))
        other = _fit(longer) or fit
        low = min(fit.rate - PICKED_MARGIN_FACTOR * fit.margin, other.rate - other.margin)
        if fit.rate - other.rate > min(NOTABLE_GROWTH, fit.margin):
            first, last = map(cases.date_of, longer.days[[0, -1]])
            warnings.append(cautions.slower_over(first, last, other.rate))
            actions.append(
                Action("Fit the longer window", {"growth_from": first, "growth_to": last})
            )
    r0, r0_low, r0_high = (
        r0_from_growth(rate, p.latent_days, p.infectious_days) for rate in (fit.rate, low, high)
    )
    headline = _headline(cases, windows, (low, fit.rate, high), r0)
    of_cases = fit if cases.tests is None else _fit(replace(fitted, tests=None)) or fit
    if abs(of_cases.rate - fit.rate) > NOTABLE_GROWTH:
        r0_of_cases = r0_from_growth(of_cases.rate, p.latent_days, p.infectious_days)
        testing = "grew" if of_cases.rate > fit.rate else "fell"
        headline += f" Reported cases {_pace(of_cases.rate)}, but testing {testing}."
        warnings.append(cautions.changing_tests(r0, r0_of_cases))
    warnings += cautions.unused_tests(p, cases)
    if cases.incomplete and p.incomplete_days is None:
        warnings.append(cautions.incomplete_from(cases.date_of(cases.incomplete.days[0])))
        actions.append(Action("Put the last days back", {"incomplete_days": 0}))
    if low > 0:
        actions += carry("Use this R₀ in “Test and isolate”", p, r0)
    return Report(
        headline=headline,
        key_figures=[
            KeyFigure(
                "Growth rate a day",
                say.decimals(fit.rate, 3),
                f"95% interval ({say.decimals(low, 3)}, {say.decimals(high, 3)})",
                key="growth",
            ),
            _doubling_figure(low, fit.rate, high),
            KeyFigure(
                "Reproduction number R₀",
                say.decimals(r0),
                f"95% interval ({say.decimals(r0_low)}, {say.decimals(r0_high)})",
                key="r0",
            ),
        ],
        warnings=warnings,
        actions=actions,
        sections=[
            Section("", [Panel("growth", growth_chart(cases, windows, fit), either_scale=True)])
        ],
        summary={
            "growth_rate": fit.rate,
            "growth_rate_low": low,
            "growth_rate_high": high,
            "growth_rate_of_cases": of_cases.rate,
            "doubling_days": say.doubling_days(fit.rate) if fit.rate > 0 else None,
            "r0": r0,
            "r0_low": r0_low,
            "r0_high": r0_high,
        },
        tables={
            "growth": {
                "date": cases.calendar.at(fitted.days),
                "cases": fitted.counts,
                "fitted": fit.curve(fitted.days)[0] * fitted.exposure,
            }
        },
        hints=_hints(p, cases, windows),
    )


def early_growth(cases: Cases, windows: Windows) -> GrowthFit:
    fitted = cases.between(windows.growth_from, windows.growth_to)
    fit = _fit(fitted)
    if fit is None:
        raise InputError(
            growth_from=f"The fit needs {FEWEST_POINTS} days with new cases, and {cases.place} has "
            f"{np.sum(fitted.counts > 0)} from {_window(cases, windows)}. Choose a wider window."
        )
    return fit


def _fit(fitted: Cases) -> GrowthFit | None:
    if has_low_counts(fitted.counts):
        return fit_growth_to_counts(fitted.days, fitted.counts, fitted.exposure)
    return fit_growth(fitted.days, fitted.at_even_testing)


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


def _headline(cases: Cases, windows: Windows, rates: tuple[float, float, float], r0: float) -> str:
    low, rate, high = rates
    subject = "cases" if cases.tests is None else "positives per test"
    opening = f"From {_window(cases, windows)}, {subject} in {cases.place}"
    is_level = say.doubling_days(rate) is None
    if low < 0 < high and not (is_level and max(high, -low) < NOTABLE_GROWTH):
        return f"{opening} show no clear trend: growth and decline both fit."
    if is_level:
        return f"{opening} {_pace(rate)}."
    if rate < 0:
        return f"{opening} {_pace(rate)}. R₀ needs a window of early growth."
    return f"{opening} {_pace(rate)}: each case infected about {say.number(r0)} others."


def _pace(rate: float) -> str:
    days = say.doubling_days(rate)
    return (
        f"{'doubled' if rate > 0 else 'halved'} {say.every(days)}" if days else "were about level"
    )


def _doubling_figure(low: float, rate: float, high: float) -> KeyFigure:
    label = "Doubling time" if rate >= 0 else "Halving time"
    least, most = (low, high) if rate >= 0 else (-high, -low)
    pace, fastest, slowest = map(say.doubling_days, (rate, most, max(0, least)))
    if pace is None or fastest is None:
        return KeyFigure(label, "about level", "too slow to matter", key="pace")
    interval = (
        f"95% interval ({say.number(fastest)}, {say.number(slowest) if slowest else 'never'})"
    )
    return KeyFigure(label, say.days(pace), interval, key="pace")


def _hints(p: CaseFitParameters, cases: Cases, windows: Windows) -> dict[str, Hint]:
    covered = cases.start, cases.date_of(cases.days[-1])
    hints = {
        name: Hint(chosen=None if getattr(p, name) else cases.date_of(day), dates=covered)
        for name, day in windows._asdict().items()
    }
    if p.incomplete_days is None:
        last = cases.incomplete.days[-1] if cases.incomplete else cases.days[-1]
        hints["incomplete_days"] = Hint(chosen=int(last - cases.days[-1]))
    return hints | ({} if p.population else {"population": Hint(chosen=cases.population)})
