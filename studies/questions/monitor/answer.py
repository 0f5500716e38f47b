"""The report on the latest results: key figures, summary, table and hints."""

from dataclasses import replace
from datetime import date
from functools import partial
from typing import Any

import numpy as np

from language import _, capitalised, ngettext
from models.monitoring._growth import GrowthEstimate
from models.monitoring._hindsight import Peak
from models.surveillance import trend_rule as rule
from studies.cleaning.flags import flag_warnings, flagged_table
from studies.cleaning.results import counted_column
from studies.outputs import wording as say
from studies.outputs.origins import Origin
from studies.outputs.panels import Panel
from studies.outputs.report import Columns, Hint, KeyFigure, Report, Section
from studies.outputs.results import DAYS, GROWTH, SHARE, R, Result, Unit
from studies.questions.monitor import phrases
from studies.questions.monitor.assessment import Assessment
from studies.questions.monitor.cautions import actions, cautions
from studies.questions.monitor.charts import trend_chart
from studies.questions.monitor.data import Look, take_look
from studies.questions.monitor.findings import Pace
from studies.questions.monitor.headline import headline
from studies.questions.monitor.parameters import MonitorParameters
from studies.questions.monitor.verdict import VERDICT_SIGNS, Outlook, outlook_on, verdict_on
from studies.shared import results

VERDICT = Unit(
    _("1 tighten, 0 wait, −1 relax"),
    lambda sign: next(phrases.VERDICTS[v] for v, own in VERDICT_SIGNS.items() if own == sign),
)


def answer(p: MonitorParameters) -> Report:
    look = take_look(p)
    assessment, outlook = look.assessment, outlook_on(p, look.assessment)
    chart = trend_chart(assessment, outlook.alert)
    return Report(
        headline=headline(look.place, assessment, outlook),
        key_figures=key_figures(p, assessment, outlook.peak),
        warnings=[*flag_warnings(look.strays, 1), *cautions(p, assessment, outlook.hold)],
        actions=actions(p, assessment, outlook.hold, look.strays),
        sections=[Section("", [Panel("trend", chart, either_scale=True)])],
        summary=_summary(p, assessment, outlook),
        tables={
            "results": _results_table(assessment),
            "flagged": flagged_table([*assessment.cleaned.flags, *look.strays]),
        },
        hints=_hints(p, look),
    )


def compared(p: MonitorParameters, report: Report) -> list[KeyFigure]:
    """The verdict and the day that it holds for, to set beside another scenario's."""
    look = take_look(p)
    verdict = phrases.VERDICTS[verdict_on(look.assessment, p.confidence)]
    day = phrases.on(look.today)
    return [KeyFigure(_("Verdict"), capitalised(verdict)), KeyFigure(_("As of"), day)]


def _summary(p: MonitorParameters, assessment: Assessment, outlook: Outlook) -> dict[str, Any]:
    estimate, rows, peak = assessment.estimate, assessment.window, outlook.peak
    rate = low = high = r_eff = r_low = r_high = error = chance = level = pace = turn = None
    if estimate:
        rate, error, level = estimate.rate, estimate.error, estimate.level
        (low, high), chance = estimate.interval(), estimate.chance_of_growth
        r_eff, r_low, r_high = p.r_eff_at([rate, low, high])
        pace = say.doubling_days(rate)
        turn = estimate.turned_on and round(assessment.now - estimate.turned_on)
    grows, days_to_level = rate and rate > 0, outlook.alert and outlook.alert.when.days
    of_peak = level / peak.level if peak and level is not None else None
    positivity = rows.amounts.sum() / rows.exposure.sum() if rows.has_tests and len(rows) else None
    return {
        Result("verdict", _("What the rule says"), VERDICT): VERDICT_SIGNS[outlook.verdict],
        results.GROWTH_RATE: rate,
        Result("growth_rate_se", _("Standard error of the growth rate"), GROWTH): error,
        results.GROWTH_RATE_LOW: low,
        results.GROWTH_RATE_HIGH: high,
        Result("chance_of_growth", _("Chance that it is growing"), SHARE): chance,
        results.DOUBLING_DAYS: pace if grows else None,
        Result("halving_days", _("Halving time"), DAYS): None if grows else pace,
        results.R_EFF: r_eff,
        Result("r_eff_low", _("R, low end of the interval"), R): r_low,
        Result("r_eff_high", _("R, high end of the interval"), R): r_high,
        Result("level", _("Fitted level now, in the data's own unit")): level,
        Result("share_of_peak", _("Level now, against the earlier peak"), SHARE): of_peak,
        Result("days_since_turn", _("Time since the trend turned"), DAYS): turn,
        Result("days_to_wait", _("Time until the trend should be clear"), DAYS): outlook.wait,
        Result("days_to_level", _("Time until the alert level"), DAYS): days_to_level,
        Result("positivity", _("Tests positive in the window"), SHARE): positivity,
    }


def _results_table(assessment: Assessment) -> Columns:
    rows, estimate = assessment.window, assessment.estimate
    curve = estimate.curve[0] if estimate else np.full(len(rows), np.nan)
    fitted = {"fitted": curve, "completed": rows.levels}
    if not rows.has_tests:
        name = "cases" if rows.kind == "cases" else "value"
        counted = counted_column(rows.counted, len(rows))
        return {"date": rows.dates, name: rows.amounts, **fitted, **counted}
    low, high = rule.positivity_interval(np.minimum(rows.amounts, rows.tests), rows.tests)
    return {
        "date": rows.dates,
        "tests": rows.tests,
        "positives": rows.amounts,
        "positivity": rows.amounts / rows.tests,
        "positivity_low": low,
        "positivity_high": high,
        **fitted,
    }


def _hints(p: MonitorParameters, look: Look) -> dict[str, Hint]:
    """The values that were chosen for blanks. Written out, they give the same answer."""
    assessment = look.assessment
    dates = date.fromordinal(int(look.results.days[0])), date.fromordinal(look.last_day)
    suggested = partial(Hint, dates=dates, origin=Origin.DATA)
    hints = {
        name: suggested(chosen=None if getattr(p, name) else date.fromordinal(day))
        for name, day in (("data_from", assessment.first), ("data_to", look.today))
    }
    if p.fit is None and not assessment.steady:
        hints["data_from"] = replace(hints["data_from"], is_shown=False)
        hints["fit"] = Hint(chosen="local")
    if p.incomplete_days is None and (days := assessment.suggested_incomplete_days):
        note = ngettext(
            "The last day looks incomplete.", "The last {count} days look incomplete.", days
        )
        hints["incomplete_days"] = Hint(note)
    return hints


def key_figures(p: MonitorParameters, assessment: Assessment, peak: Peak | None) -> list[KeyFigure]:
    estimate, growth = assessment.estimate, _("Growth rate a day")
    if estimate is None:
        unknown = KeyFigure(growth, _("unknown"), _("too little to fit"), key="growth")
        return [unknown, _totals(assessment)] if len(assessment.window) else [unknown]
    rates = (estimate.rate, *estimate.interval())
    rate, *rate_ends = (say.decimals(rate, 3) for rate in rates)
    r_eff, *r_ends = (say.decimals(r) if r < 100 else _("over 100") for r in p.r_eff_at(rates))
    growth = _("Growth of the odds a day") if assessment.as_odds else growth
    return [
        KeyFigure(growth, rate, _interval(*rate_ends), key="growth"),
        _doubling(estimate, assessment.as_odds),
        KeyFigure(_("Reproduction number"), r_eff, _interval(*r_ends), key="r-eff"),
        _totals(assessment) if assessment.steady else _level_now(assessment, estimate, peak),
    ]


def _interval(low: str, high: str) -> str:
    return _("95% interval {low} to {high}", low=low, high=high)


def _doubling(estimate: GrowthEstimate, as_odds: bool) -> KeyFigure:
    label = _("Doubling time of the odds") if as_odds else _("Doubling time")
    if estimate.rate <= 0:
        label = _("Halving time of the odds") if as_odds else _("Halving time")
    if (days := say.doubling_days(estimate.rate)) is None:
        note = _("over {days}", days=say.days(say.SLOWEST_DOUBLING_DAYS))
        return KeyFigure(label, Pace.LEVEL.say(), note, key="pace")
    low, high = estimate.interval()
    slowest, fastest = (say.doubling_days(rate) for rate in sorted((low, high), key=abs))
    if low < 0 < high or slowest is None:
        note = _("95% interval {days} or more", days=say.days(fastest or days))
    else:
        note = _interval(say.number(fastest or days), say.days(slowest))
    return KeyFigure(label, say.days(days), note, key="pace")


def _level_now(assessment: Assessment, estimate: GrowthEstimate, peak: Peak | None) -> KeyFigure:
    rows = assessment.usable
    label, key = _("{label} now", label=phrases.per_period(phrases.label(rows), rows)), "cases"
    if rows.has_tests:
        label, key = _("Positivity now"), "positivity"
    elif rows.counted in phrases.UNCOUNTED:
        key = "signal" if rows.kind == "wastewater" else "rate"
    elif rows.is_rate:
        label, key = _("Rate now"), "rate"
    note = _("on the fitted curve")
    if peak and peak.level > estimate.level:
        then = {"level": phrases.amount(peak.level, rows), "date": phrases.on(peak.day)}
        note = _("peak: {level} around {date}", **then)
        if peak.is_at_start:
            note = _("was {level} around {date}", **then)
    return KeyFigure(label, phrases.amount(estimate.level, rows), note, key=key)


def _totals(assessment: Assessment) -> KeyFigure:
    """The key figure of all that the window's rows found."""
    rows = assessment.window
    found, tests = rows.amounts.sum(), rows.tests.sum()
    if not rows.are_counts:
        label = _("Samples") if rows.counted == "wastewater" else _("Results")
        note = _("{count} of them above zero", count=(rows.amounts > 0).sum())
        return KeyFigure(label, say.decimals(len(rows), 0), note, key="samples")
    if not rows.has_tests or not tests:
        note = _("since {date}", date=phrases.on(assessment.first))
        return KeyFigure(phrases.label(rows), say.decimals(found, 0), note, key="cases")
    low, high = (say.percent(float(end)) for end in rule.positivity_interval(found, tests))
    counts = {"found": round(found), "tests": say.people(tests, 3)}
    note = _("{low} to {high}: {found} in {tests} tests", low=low, high=high, **counts)
    return KeyFigure(_("Positivity"), say.percent(found / tests), note, key="positivity")
