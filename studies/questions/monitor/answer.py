"""The trend in the latest results, and what the paper's rule makes of it."""

from dataclasses import replace
from datetime import date

import numpy as np

from language import _
from models.monitoring.generation import reproduction_numbers
from models.surveillance import trend_rule as rule
from studies.cleaning.flags import flag_warnings, flagged_table
from studies.cleaning.results import counted_column
from studies.outputs import wording as say
from studies.outputs.panels import Panel
from studies.outputs.report import Columns, Hint, KeyFigure, Report, Section
from studies.questions.monitor import outlook
from studies.questions.monitor.assessment import Assessment
from studies.questions.monitor.cautions import actions, cautions
from studies.questions.monitor.chart import trend_chart
from studies.questions.monitor.data import Look, take_look
from studies.questions.monitor.estimate import GrowthEstimate
from studies.questions.monitor.figures import key_figures
from studies.questions.monitor.headline import headline
from studies.questions.monitor.parameters import MonitorParameters
from studies.questions.monitor.verdict import VERDICT_SIGNS, verdict_on

OF_THE_ESTIMATE = (
    "growth_rate", "growth_rate_se", "growth_rate_low", "growth_rate_high", "chance_of_growth",
    "doubling_days", "halving_days", "r_eff", "r_eff_low", "r_eff_high",
    "level", "share_of_peak", "days_since_turn",
)  # fmt: skip


def answer(p: MonitorParameters) -> Report:
    look = take_look(p)
    assessment = look.assessment
    wait = outlook.days_to_wait(assessment, p.confidence)
    peak, arrival = outlook.last_peak(assessment), outlook.arrival(p, assessment)
    window, estimate = assessment.window, assessment.estimate
    summary: dict[str, float | None] = {
        "verdict": VERDICT_SIGNS[verdict_on(assessment, p.confidence)],
        **dict.fromkeys(OF_THE_ESTIMATE),
        **(_summary(p, assessment, estimate, peak) if estimate else {}),
        "days_to_wait": wait,
        "days_to_level": arrival.days if arrival else None,
        "positivity": window.amounts.sum() / window.exposure.sum()
        if window.has_tests and len(window)
        else None,
    }
    return Report(
        headline=headline(look.place, assessment, p.confidence, wait, peak, arrival),
        key_figures=key_figures(p, assessment, peak),
        warnings=[*flag_warnings(look.strays, 1), *cautions(p, assessment)],
        actions=actions(p, assessment, look.strays),
        sections=[
            Section("", [Panel("trend", trend_chart(assessment, arrival), either_scale=True)])
        ],
        summary=summary,
        tables={
            "results": _results_table(assessment),
            "flagged": flagged_table([*assessment.cleaned.flags, *look.strays]),
        },
        hints=_hints(p, look),
    )


def compared(p: MonitorParameters, report: Report) -> list[KeyFigure]:
    """The verdict and the day that it holds for, to set beside another scenario's."""
    look = take_look(p)
    return [
        KeyFigure(_("Verdict"), verdict_on(look.assessment, p.confidence).capitalize()),
        KeyFigure(_("As of"), say.long_date(date.fromordinal(look.today))),
    ]


def _summary(
    p: MonitorParameters,
    assessment: Assessment,
    estimate: GrowthEstimate,
    peak: outlook.Peak | None,
) -> dict[str, float | None]:
    rate, (low, high) = estimate.rate, estimate.interval()
    numbers = reproduction_numbers([rate, low, high], p.generation_days, p.generation_sd_days)
    return {
        "growth_rate": rate,
        "growth_rate_se": estimate.error,
        "growth_rate_low": low,
        "growth_rate_high": high,
        "chance_of_growth": estimate.chance_of_growth,
        "doubling_days" if rate > 0 else "halving_days": say.doubling_days(rate),
        **dict(zip(("r_eff", "r_eff_low", "r_eff_high"), numbers, strict=True)),
        "level": estimate.level,
        "share_of_peak": estimate.level / peak.level if peak else None,
        "days_since_turn": estimate.turned_on and round(assessment.now - estimate.turned_on),
    }


def _results_table(assessment: Assessment) -> Columns:
    rows = assessment.window
    fitted = {
        "fitted": assessment.estimate.curve[0]
        if assessment.estimate
        else np.full(len(rows), np.nan)
    }
    fitted["completed"] = rows.levels
    if not rows.has_tests:
        name = "cases" if rows.kind == "cases" else "value"
        return {"date": rows.dates, name: rows.amounts, **fitted} | counted_column(
            rows.counted, len(rows)
        )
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
        name: Hint(chosen=None if getattr(p, name) else date.fromordinal(day), dates=dates)
        for name, day in (("data_from", assessment.first), ("data_to", look.today))
    }
    if p.fit is None and not assessment.steady:
        hints["data_from"] = replace(hints["data_from"], is_shown=False)
        hints["fit"] = Hint(chosen="local")
    if p.incomplete_days is None and (days := assessment.suggested_incomplete_days):
        hints["incomplete_days"] = Hint(note=f"The last {say.days(days)} look incomplete.")
    return hints
