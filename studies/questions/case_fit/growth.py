"""The early growth rate and R₀: the paper's Figs. 1 and 2 and Table 1."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from language import _, capitalised, sentences
from models.isolation.early_growth import GrowthFit
from models.numerics import Floats
from studies.cleaning.flags import flagged_table, put_back_actions
from studies.cleaning.results import counted_column
from studies.inputs.parameters import InputError
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Band, Chart, Line, Mark, Points, Span
from studies.outputs.origins import ILLUSTRATIVE, Origin
from studies.outputs.panels import Panel
from studies.outputs.report import Action, Hint, KeyFigure, Report, Section
from studies.outputs.results import GROWTH, R, Result
from studies.questions.case_fit.cases import Cases, load_cases
from studies.questions.case_fit.estimate import EarlyGrowth, Windows, cautions, choose_windows
from studies.questions.case_fit.findings import Growth, OtherReading
from studies.questions.case_fit.parameters import CaseFitParameters
from studies.questions.isolation.parameters import IsolationParameters
from studies.shared.counted import NOUNS
from studies.shared.results import DOUBLING_DAYS, GROWTH_RATE, GROWTH_RATE_HIGH, GROWTH_RATE_LOW

LEVEL_RATE = 0.02  # cases count as level if the interval of growth per day is within this of zero
R0 = Result("r0", _("Basic reproduction number (R₀)"), R)
OF_CASES = Result("growth_rate_of_cases", _("Growth rate without allowing for tests"), GROWTH)
DAYS_SHOWN_AROUND = 45


def answer(p: CaseFitParameters) -> Report:
    cases = load_cases(p)
    windows = choose_windows(p, cases)
    estimate = EarlyGrowth.of(p, cases, windows)
    fitted, fit, low, high = estimate.fitted, estimate.fit, estimate.low, estimate.high
    r0, r0_low, r0_high = map(p.r0_of, (fit.rate, low, high))
    rates = _interval(say.decimals(low, 3), say.decimals(high, 3))
    r0s = _interval(say.decimals(r0_low), say.decimals(r0_high))
    chart = _chart(cases, windows, fitted, fit)
    return Report(
        headline=sentences(_growth(estimate, r0), _other_reading(estimate)),
        key_figures=[
            KeyFigure(_("Growth rate a day"), say.decimals(fit.rate, 3), rates, key="growth"),
            _doubling_figure(low, fit.rate, high),
            KeyFigure(_("Reproduction number R₀"), say.decimals(r0), r0s, key="r0"),
        ],
        warnings=list(cautions(p, cases, estimate)),
        actions=list(_actions(p, cases, estimate)),
        sections=[Section("", [Panel("growth", chart, either_scale=True)])],
        summary={
            GROWTH_RATE: fit.rate,
            GROWTH_RATE_LOW: low,
            GROWTH_RATE_HIGH: high,
            OF_CASES: estimate.rate_of_cases,
            DOUBLING_DAYS: say.doubling_days(fit.rate) if fit.rate > 0 else None,
            R0: r0,
            Result("r0_low", _("R₀, low end of the interval"), R): r0_low,
            Result("r0_high", _("R₀, high end of the interval"), R): r0_high,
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
    """A button that opens the isolation study with this disease and state, if it takes them."""
    disease = {"latent_days": p.latent_days, "infectious_days": p.infectious_days}
    values = {"r0": say.rounded(r0, 4), **disease, **state}
    try:
        IsolationParameters.parse(values)
    except InputError:
        return []
    return [Action(label, values, "isolation")]


def _actions(p: CaseFitParameters, cases: Cases, estimate: EarlyGrowth) -> Iterator[Action]:
    if estimate.slower:
        first, last = estimate.slower[0].period
        yield Action(_("Fit the longer window"), {"growth_from": first, "growth_to": last})
    if cases.incomplete and cases.doubtful_after:
        yield Action(_("Put the last days back"), {"incomplete_days": 0})
    yield from put_back_actions(cases.flags, cases.row_days, p.put_back)
    if estimate.low > 0:
        label = _("Use this R₀ in “Test and isolate”")
        yield from open_in_isolation(label, p, p.r0_of(estimate.rate))


def _growth(estimate: EarlyGrowth, r0: float) -> str:
    fitted, low, rate, high = estimate.fitted, estimate.low, estimate.rate, estimate.high
    is_level = say.doubling_days(rate) is None
    if low < 0 < high and not (is_level and max(high, -low) < LEVEL_RATE):
        found = Growth.UNCLEAR
    else:
        found = Growth.LEVEL if is_level else Growth.DOUBLED if rate > 0 else Growth.HALVED
    slots = {"period": say.period(*fitted.period), "every": _every(rate), "r0": say.number(r0)}
    return found.say(subject=fitted.subject, in_place=fitted.in_place, **slots)


def _other_reading(estimate: EarlyGrowth) -> str:
    """More for the headline, if the reported cases or a longer window grew differently."""
    if estimate.testing_matters:
        rate, cases = estimate.rate_of_cases, OtherReading.CASES_LEVEL
        if say.doubling_days(rate):
            cases = OtherReading.CASES_DOUBLED if rate > 0 else OtherReading.CASES_HALVED
        tests = OtherReading.TESTING_GREW if rate > estimate.rate else OtherReading.TESTING_FELL
        return sentences(cases.say(every=_every(rate)), tests.say())
    if not estimate.slower:
        return ""
    rate = estimate.slower[1]  # which is above zero
    longer = OtherReading.LONGER_DOUBLED if say.doubling_days(rate) else OtherReading.LONGER_LEVEL
    return longer.say(every=_every(rate))


def _every(rate: float) -> str:
    return say.every(say.doubling_days(rate) or math.inf)


def _interval(low: str, high: str) -> str:
    return _("95% interval ({low}, {high})", low=low, high=high)


def _doubling_figure(low: float, rate: float, high: float) -> KeyFigure:
    label = _("Doubling time") if rate >= 0 else _("Halving time")
    least, most = (low, high) if rate >= 0 else (-high, -low)
    pace, fastest, slowest = map(say.doubling_days, (rate, most, max(0, least)))
    if pace is None or fastest is None:
        return KeyFigure(label, _("about level"), _("too slow to matter"), key="pace")
    interval = _interval(say.number(fastest), say.number(slowest) if slowest else _("never"))
    return KeyFigure(label, say.days(pace), interval, key="pace")


def _hints(p: CaseFitParameters, cases: Cases, windows: Windows) -> dict[str, Hint]:
    covered = cases.start, cases.date_of(cases.days[-1])
    suggested = partial(Hint, origin=Origin.DATA)
    hints = {
        name: suggested(chosen=None if getattr(p, name) else cases.date_of(day), dates=covered)
        for name, day in windows._asdict().items()
    }
    if p.incomplete_days is None:
        last = cases.incomplete.days[-1] if cases.incomplete else cases.days[-1]
        hints["incomplete_days"] = suggested(chosen=int(last - cases.days[-1]))
    if not p.population:
        origin = Origin.SOURCE if p.region else ILLUSTRATIVE
        hints["population"] = Hint(chosen=cases.population, origin=origin)
    return hints


def _chart(cases: Cases, windows: Windows, fitted: Cases, fit: GrowthFit) -> Chart:
    """The counts around the window of early growth, and the line through them."""
    at = cases.calendar.at
    first = min(windows.growth_from - DAYS_SHOWN_AROUND // 3, windows.data_from)
    last = max(windows.growth_to + DAYS_SHOWN_AROUND, windows.data_to)
    shown = cases.between(first, last)
    counts_zeros = fitted.are_low_counts
    is_usable = shown.counts >= 0 if counts_zeros else shown.counts > 0
    used = np.isin(shown.days, fitted.days) & is_usable
    line_days = np.arange(shown.days[used][0], shown.days[used][-1] + 1)
    median_tests = 1 if fitted.tests is None else np.median(fitted.tests)
    line, low, high = (curve / median_tests for curve in fit.curve(line_days))
    marks: list[Mark] = [
        Span(_("Early growth"), at(fitted.days[0]), at(fitted.days[-1])),
        Band(_("95% interval"), at(line_days), low, high),
        Points(_("Days fitted"), at(shown.days[used]), _heights(shown)[used]),
        Points(_("Other days"), at(shown.days[~used]), _heights(shown)[~used], "reference", "ring"),
        Line(_("Fit"), at(line_days), line),
    ]
    if (cut := cases.incomplete) and shown.days[-1] == cases.days[-1]:
        name = _("Incomplete, left out")
        marks.append(Points(name, at(cut.days), _heights(cut), "contrast", "down"))
    subject, axis = _subject_and_axis(cases)
    title = _(
        "{subject} {in_place}: steady growth is a straight line on a logarithmic scale",
        subject=subject,
        in_place=cases.in_place,
    )
    return Chart(title, cases.calendar.axis, axis, marks, note=_note(fitted, counts_zeros))


def _subject_and_axis(cases: Cases) -> tuple[str, Axis]:
    subject = capitalised(cases.subject)
    if cases.tests is not None:
        return subject, Axis(subject, kind="share", log=True)
    if cases.is_rate:
        return subject, Axis(_("{subject}, in the file's unit", subject=subject), log=True)
    nouns = NOUNS[cases.counted]
    unit = _("{new_cases} a day", new_cases=nouns.new)
    if not cases.is_daily:
        unit = _("{new_cases} a period", new_cases=nouns.new)
    return capitalised(nouns.reported), Axis(unit, log=True, floor=0.5)


def _heights(cases: Cases) -> Floats:
    """The values to plot: the cases, or the positives per test."""
    return cases.counts if cases.tests is None else cases.counts / cases.tests


def _note(fitted: Cases, counts_zeros: bool) -> str:
    gaps = []
    if not counts_zeros and (zeros := int(np.sum(fitted.counts == 0))):
        gaps.append(_("{days} at zero", days=say.days(zeros)))
    if corrections := int(np.sum(fitted.counts < 0)):
        gaps.append(_("{days} with a downward correction", days=say.days(corrections)))
    method = _("Counts are low, so the fit is a count regression, which uses days at zero too.")
    left_out = _("Left out of the fit: {days}.", days=say.listing(gaps))
    return sentences(method if counts_zeros else "", left_out if gaps else "")
