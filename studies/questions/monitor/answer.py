"""The trend in the latest results, and what the paper's rule makes of it."""

from dataclasses import replace
from datetime import date

import numpy as np

from language import _, capitalised, ngettext
from models.monitoring._hindsight import Peak
from models.surveillance import trend_rule as rule
from studies.cleaning.flags import flag_warnings, flagged_table
from studies.cleaning.results import counted_column
from studies.outputs import wording as say
from studies.outputs.origins import Origin
from studies.outputs.panels import Panel
from studies.outputs.report import Columns, Hint, KeyFigure, Report, Section
from studies.outputs.results import DAYS, GROWTH, SHARE, R, Result, Unit
from studies.questions.monitor import outlook, phrases
from studies.questions.monitor.assessment import Assessment
from studies.questions.monitor.cautions import actions, cautions
from studies.questions.monitor.chart import trend_chart
from studies.questions.monitor.data import Look, take_look
from studies.questions.monitor.figures import key_figures
from studies.questions.monitor.headline import headline
from studies.questions.monitor.parameters import MonitorParameters
from studies.questions.monitor.verdict import VERDICT_SIGNS, verdict_on
from studies.shared.results import (
    DOUBLING_DAYS,
    GROWTH_RATE,
    GROWTH_RATE_HIGH,
    GROWTH_RATE_LOW,
    R_EFF,
)

VERDICT = Unit(
    _("1 tighten, 0 wait, −1 relax"),
    lambda sign: next(phrases.VERDICTS[v] for v, own in VERDICT_SIGNS.items() if own == sign),
)


def answer(p: MonitorParameters) -> Report:
    look = take_look(p)
    assessment = look.assessment
    wait = outlook.days_to_wait(assessment, p.confidence)
    peak, alert = outlook.last_peak(assessment), outlook.alert(p, assessment)
    return Report(
        headline=headline(look.place, assessment, p.confidence, wait, peak, alert),
        key_figures=key_figures(p, assessment, peak),
        warnings=[*flag_warnings(look.strays, 1), *cautions(p, assessment)],
        actions=actions(p, assessment, look.strays),
        sections=[Section("", [Panel("trend", trend_chart(assessment, alert), either_scale=True)])],
        summary=_summary(p, assessment, wait, peak, alert.when.days if alert else None),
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
    return [
        KeyFigure(_("Verdict"), capitalised(verdict)),
        KeyFigure(_("As of"), phrases.on(look.today)),
    ]


def _summary(
    p: MonitorParameters,
    assessment: Assessment,
    wait: int | None,
    peak: Peak | None,
    days_to_level: float | None,
) -> dict[str, float | None]:
    estimate, rows = assessment.estimate, assessment.window
    rate = low = high = r_eff = r_low = r_high = error = chance = level = pace = turn = None
    if estimate:
        rate, error, level = estimate.rate, estimate.error, estimate.level
        (low, high), chance = estimate.interval(), estimate.chance_of_growth
        r_eff, r_low, r_high = p.r_eff_at([rate, low, high])
        pace = say.doubling_days(rate)
        turn = estimate.turned_on and round(assessment.now - estimate.turned_on)
    grows, verdict = rate and rate > 0, VERDICT_SIGNS[verdict_on(assessment, p.confidence)]
    of_peak = level / peak.level if peak and level is not None else None
    positivity = rows.amounts.sum() / rows.exposure.sum() if rows.has_tests and len(rows) else None
    return {
        Result("verdict", _("What the rule says"), VERDICT): verdict,
        GROWTH_RATE: rate,
        Result("growth_rate_se", _("Standard error of the growth rate"), GROWTH): error,
        GROWTH_RATE_LOW: low,
        GROWTH_RATE_HIGH: high,
        Result("chance_of_growth", _("Chance that it is growing"), SHARE): chance,
        DOUBLING_DAYS: pace if grows else None,
        Result("halving_days", _("Halving time"), DAYS): None if grows else pace,
        R_EFF: r_eff,
        Result("r_eff_low", _("R, low end of the interval"), R): r_low,
        Result("r_eff_high", _("R, high end of the interval"), R): r_high,
        Result("level", _("Fitted level now, in the data's own unit")): level,
        Result("share_of_peak", _("Level now, against the earlier peak"), SHARE): of_peak,
        Result("days_since_turn", _("Time since the trend turned"), DAYS): turn,
        Result("days_to_wait", _("Time until the trend should be clear"), DAYS): wait,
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
    hints = {
        name: Hint(
            chosen=None if getattr(p, name) else date.fromordinal(day),
            dates=dates,
            origin=Origin.DATA,
        )
        for name, day in (("data_from", assessment.first), ("data_to", look.today))
    }
    if p.fit is None and not assessment.steady:
        hints["data_from"] = replace(hints["data_from"], is_shown=False)
        hints["fit"] = Hint(chosen="local")
    if p.incomplete_days is None and (days := assessment.suggested_incomplete_days):
        hints["incomplete_days"] = Hint(
            ngettext(
                "The last day looks incomplete.", "The last {count} days look incomplete.", days
            )
        )
    return hints
