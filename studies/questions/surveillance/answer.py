"""What the user's own setting leads to: everything that follows a slider at once."""

import numpy as np
from scipy.special import ndtr

from language import _
from models.numerics import Floats
from models.surveillance import closed_forms
from models.surveillance.draws import draw
from models.surveillance.ensemble import Outcomes
from models.surveillance.loop import positive_share
from studies.outputs import wording as say
from studies.outputs.charts import Band, Chart, Limit, Line
from studies.outputs.panels import Panel
from studies.outputs.report import Hint, KeyFigure, Report, Section
from studies.questions.surveillance.comparisons import against_formulas
from studies.questions.surveillance.example_run import DAY_AXIS, PREVALENCE_AXIS, example_run
from studies.questions.surveillance.parameters import MASKING_FALSE_SHARE, SurveillanceParameters
from studies.questions.surveillance.percentiles import Percentiles
from studies.questions.surveillance.reopenings import reopenings
from studies.shared.cautions import faster_than_the_rules, few_infected, more_tests_than_people
from studies.shared.false_alarms import false_alarm_figure, false_alarms


def answer(p: SurveillanceParameters) -> Report:
    draws = draw(p.seed, p.runs, p.days)
    outcomes, percentiles, risk = reopenings(p)
    alarms = false_alarms(p.setting, p.seed, p.runs, p.days)
    days = np.arange(1.0, p.days + 1)
    example_panels, example_table = example_run(p, draws)
    positives = p.tests_per_day * positive_share(p.setting, p.prevalence)
    report = Report(
        headline=_headline(p, outcomes, risk),
        key_figures=_key_figures(p, outcomes, risk, alarms, _is_rising(percentiles)),
        warnings=_warnings(p, percentiles),
        sections=[
            Section(
                "",
                [
                    Panel("prevalence", _fan_chart(p, days, percentiles), either_scale=True),
                    *example_panels,
                ],
            )
        ],
        summary={
            "first_intervention_day": outcomes.first_intervention_day.mean(),
            "health_cost": outcomes.health_cost.mean(),
            "economic_cost": outcomes.economic_cost.mean(),
            "political_cost": outcomes.political_cost.mean(),
            "overload_probability": risk,
            "false_alarm_rate": alarms,
            "icu_limit": p.icu_limit,
            "daily_cost": p.tests_per_day * p.test_price,
        },
        tables={"prevalence": {"day": days, **percentiles._asdict()}, "example_run": example_table},
        hints={
            "tests_per_day": Hint(f"About {say.number(positives)} positives a day at first."),
            "confidence": Hint(f"{say.percent(ndtr(p.confidence), 3)} sure on any one look."),
        },
    )
    return report.extended(against_formulas(p, outcomes))


def _headline(p: SurveillanceParameters, outcomes: Outcomes, risk: float) -> str:
    if np.mean(outcomes.political_cost == 1) > 0.5:
        reaction = f"most reopenings see no new measure in {p.days} days"
    else:
        reaction = (
            f"the first measure comes after {say.days(outcomes.first_intervention_day.mean())}"
        )
    if risk == 0:
        outcome = "no simulated reopening overloads intensive care"
    elif risk == 1:
        outcome = "every simulated reopening overloads intensive care"
    else:
        outcome = f"{say.percent(risk)} of reopenings overload intensive care"
    tests = say.people(p.tests_per_day, 4)
    return f"With your {tests} tests a day and your rules, {reaction}, and {outcome}."


def _key_figures(
    p: SurveillanceParameters, outcomes: Outcomes, risk: float, alarms: float, is_rising: bool
) -> list[KeyFigure]:
    verdict = "within" if risk <= p.overload_tolerance else "above"
    return [
        KeyFigure(
            _("Chance of ICU overload"),
            say.percent(risk),
            f"{verdict} the {say.percent(p.overload_tolerance)} you accept",
            key="overload",
        ),
        KeyFigure(
            _("Infections reach") if is_rising else _("Infections peak at"),
            f"{say.number(outcomes.health_cost.mean())}×",
            "the level at reopening, on average",
            key="peak",
        ),
        KeyFigure(
            _("Policy changes"),
            say.number(outcomes.political_cost.mean()),
            f"in {p.days} days, with the reopening",
            key="policy-changes",
        ),
        false_alarm_figure(alarms),
    ]


def _warnings(p: SurveillanceParameters, percentiles: Percentiles) -> list[str]:
    warnings = more_tests_than_people(p.tests_per_day, p.population)
    warnings += few_infected(p.prevalence, p.population)
    warnings += faster_than_the_rules(p.initial_growth, p.fastest_growth)
    if p.false_share > MASKING_FALSE_SHARE:
        warnings.append(
            f"{say.percent(p.false_share)} of the positives are false. They drown the signal: "
            "growth looks slower than it is, so measures come late and too weak."
        )
    if p.prevalence < p.icu_limit <= p.restrict_level * p.prevalence:
        full = say.number(p.icu_limit / p.prevalence, 3)
        warnings.append(
            f"Your upper trigger, at {say.number(p.restrict_level, 3)} times the starting level, "
            f"acts too late: intensive care is full at {full} times."
        )
    minimum = closed_forms.minimum_tests_per_day(p.setting, p.icu_limit) or 0
    if p.tests_per_day * p.sensitivity < minimum and not p.measured_levels:
        warnings.append(
            _(
                "So few tests cannot see the growth in time, and the runs lean on level triggers "
                "that read the true prevalence. “Only what tests can see” shows the risk without "
                "them."
            )
        )
    if _is_rising(percentiles):
        warnings.append(f"Infections are still rising on day {p.days}: the peak comes later.")
    return warnings


def _is_rising(percentiles: Percentiles) -> bool:
    """Whether median prevalence is highest on the last day, and rose by over 2% in that week."""
    return bool(percentiles.median[-1] >= percentiles.median.max() > 1.02 * percentiles.median[-8])


def _fan_chart(p: SurveillanceParameters, days: Floats, percentiles: Percentiles) -> Chart:
    """The fan chart of prevalence: the median run, in bands of 50% and 90% of the runs."""
    if percentiles.median.max() > p.icu_limit:
        title = _("The typical reopening passes the intensive care limit")
    else:
        title = _("How close infections come to the intensive care limit")
    return Chart(
        title,
        DAY_AXIS,
        PREVALENCE_AXIS,
        [
            Band("9 in 10 runs", days, percentiles.p05, percentiles.p95),
            Band(_("Half of the runs"), days, percentiles.p25, percentiles.p75, strong=True),
            Line(_("Median"), days, percentiles.median),
            Limit(_("ICU limit"), p.icu_limit),
        ],
        note=f"{p.runs:,} simulated reopenings. Runs pass the limit on different days, so more "
        "of them overload than the band of any one day suggests.",
    )
