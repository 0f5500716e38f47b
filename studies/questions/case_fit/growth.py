"""The early growth rate and R₀: the paper's Figs. 1 and 2 and Table 1."""

from language import _
from studies.cleaning.flags import flagged_table, put_back_actions
from studies.cleaning.results import counted_column
from studies.inputs.parameters import InputError
from studies.outputs import wording as say
from studies.outputs.panels import Panel
from studies.outputs.report import Action, Hint, KeyFigure, Report, Section
from studies.questions.case_fit.cases import Cases, load_cases
from studies.questions.case_fit.cautions import cautions
from studies.questions.case_fit.estimate import EarlyGrowth
from studies.questions.case_fit.growth_chart import growth_chart
from studies.questions.case_fit.parameters import CaseFitParameters
from studies.questions.case_fit.windows import Windows, choose_windows
from studies.questions.isolation.parameters import IsolationParameters

LEVEL_RATE = 0.02  # cases count as level if the interval of growth per day is within this of zero


def answer(p: CaseFitParameters) -> Report:
    cases = load_cases(p)
    windows = choose_windows(p, cases)
    estimate = EarlyGrowth.of(p, cases, windows)
    fitted, fit, low, high = estimate.fitted, estimate.fit, estimate.low, estimate.high
    r0, r0_low, r0_high = map(p.r0_of, (fit.rate, low, high))
    return Report(
        headline=f"{_growth(estimate, r0)}{_other_readings(estimate)}",
        key_figures=[
            KeyFigure(
                _("Growth rate a day"),
                say.decimals(fit.rate, 3),
                f"95% interval ({say.decimals(low, 3)}, {say.decimals(high, 3)})",
                key="growth",
            ),
            _doubling_figure(low, fit.rate, high),
            KeyFigure(
                _("Reproduction number R₀"),
                say.decimals(r0),
                f"95% interval ({say.decimals(r0_low)}, {say.decimals(r0_high)})",
                key="r0",
            ),
        ],
        warnings=cautions(p, cases, estimate),
        actions=_actions(p, cases, estimate),
        sections=[
            Section("", [Panel("growth", growth_chart(cases, windows, fit), either_scale=True)])
        ],
        summary={
            "growth_rate": fit.rate,
            "growth_rate_low": low,
            "growth_rate_high": high,
            "growth_rate_of_cases": estimate.rate_of_cases,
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
                **counted_column(fitted.counted, len(fitted.days)),
            },
            "flagged": flagged_table(cases.flags),
        },
        hints=_hints(p, cases, windows),
    )


def open_in_isolation(label: str, p: CaseFitParameters, r0: float, **state: object) -> list[Action]:
    """A button that opens the isolation study with this disease and state.

    The list is empty if that study does not accept the values.
    """
    disease = {"latent_days": p.latent_days, "infectious_days": p.infectious_days}
    values = {"r0": say.rounded(r0, 4), **disease, **state}
    try:
        IsolationParameters.parse(values)
    except InputError:
        return []
    return [Action(label, values, "isolation")]


def _actions(p: CaseFitParameters, cases: Cases, estimate: EarlyGrowth) -> list[Action]:
    actions = []
    if estimate.slower:
        first, last = estimate.slower[0].period
        actions.append(
            Action(_("Fit the longer window"), {"growth_from": first, "growth_to": last})
        )
    if cases.incomplete and cases.doubtful_after:
        actions.append(Action(_("Put the last days back"), {"incomplete_days": 0}))
    actions += put_back_actions(cases.flags, cases.row_days, p.put_back)
    if estimate.low > 0:
        actions += open_in_isolation(
            _("Use this R₀ in “Test and isolate”"), p, p.r0_of(estimate.rate)
        )
    return actions


def _growth(estimate: EarlyGrowth, r0: float) -> str:
    fitted, low, rate, high = estimate.fitted, estimate.low, estimate.rate, estimate.high
    subject = fitted.subject if fitted.tests is None else "positives per test"
    opening = f"From {say.period(*fitted.period)}, {subject} in {fitted.place}"
    is_level = say.doubling_days(rate) is None
    if low < 0 < high and not (is_level and max(high, -low) < LEVEL_RATE):
        return f"{opening} show no clear trend: growth and decline both fit."
    if is_level:
        return f"{opening} {_pace(rate)}."
    if rate < 0:
        return f"{opening} {_pace(rate)}. R₀ needs a window of early growth."
    return f"{opening} {_pace(rate)}: each case infected about {say.number(r0)} others."


def _other_readings(estimate: EarlyGrowth) -> str:
    """A further sentence for the headline, if raw cases or a longer window grew differently."""
    if estimate.testing_matters:
        testing = "grew" if estimate.rate_of_cases > estimate.rate else "fell"
        return f" Reported cases {_pace(estimate.rate_of_cases)}, but testing {testing}."
    return f" Over a longer window they {_pace(estimate.slower[1])}." if estimate.slower else ""


def _pace(rate: float) -> str:
    days = say.doubling_days(rate)
    return (
        f"{'doubled' if rate > 0 else 'halved'} {say.every(days)}" if days else "were about level"
    )


def _doubling_figure(low: float, rate: float, high: float) -> KeyFigure:
    label = _("Doubling time") if rate >= 0 else _("Halving time")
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
