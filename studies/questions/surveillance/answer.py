"""What the user's own setting leads to: everything that follows a slider at once."""

import numpy as np
from scipy.special import ndtr

from language import _, sentences
from models.numerics import Floats
from models.surveillance import closed_forms
from models.surveillance.ensemble import Outcomes
from models.surveillance.loop import positive_share
from studies.outputs import wording as say
from studies.outputs.charts import Band, Chart, Line
from studies.outputs.panels import Panel
from studies.outputs.report import Hint, KeyFigure, Report, Section
from studies.outputs.results import DAYS, SHARE, TIMES, Result
from studies.questions.surveillance.comparisons import against_formulas
from studies.questions.surveillance.findings import Caution
from studies.questions.surveillance.parameters import MASKING_FALSE_SHARE, SurveillanceParameters
from studies.questions.surveillance.reopenings import example_run, prevalence_chart, reopenings
from studies.shared.cautions import faster_than_the_rules, few_infected, more_tests_than_people
from studies.shared.false_alarms import false_alarm_figure, false_alarms
from studies.shared.results import DAILY_COST, FALSE_ALARM_RATE

ICU_LIMIT = Result("icu_limit", _("People infected when intensive care is full"), SHARE)
FIRST_MEASURE = Result("first_intervention_day", _("Time to the first measure"), DAYS)
HEALTH = Result("health_cost", _("Peak of infections, over their level at reopening"), TIMES)
ECONOMY = Result("economic_cost", _("Restriction beyond need, as the sum of daily declines"))
POLITICS = Result("political_cost", _("Policy changes, with the reopening"))


def answer(p: SurveillanceParameters) -> Report:
    outcomes, percentiles, risk = reopenings(p)
    alarms = false_alarms(p.setting, p.seed, p.runs, p.days)
    days, median = np.arange(1.0, p.days + 1), percentiles.median
    example_panels, example_table = example_run(p)
    fan = Panel("prevalence", _fan_chart(p, days), either_scale=True)
    positives = say.number(p.tests_per_day * positive_share(p.setting, p.prevalence))
    certainty = say.percent(ndtr(p.confidence), 3)
    # Highest on the last day, and up by over 2% in that week.
    is_rising = bool(median[-1] >= median.max() > 1.02 * median[-8])
    report = Report(
        headline=_headline(p, outcomes, risk),
        key_figures=[*_key_figures(p, is_rising), false_alarm_figure(alarms)],
        warnings=_warnings(p, is_rising),
        sections=[Section("", [fan, *example_panels])],
        summary={
            FIRST_MEASURE: outcomes.first_intervention_day.mean(),
            HEALTH: outcomes.health_cost.mean(),
            ECONOMY: outcomes.economic_cost.mean(),
            POLITICS: outcomes.political_cost.mean(),
            Result("overload_probability", _("Chance of ICU overload"), SHARE): risk,
            FALSE_ALARM_RATE: alarms,
            ICU_LIMIT: p.icu_limit,
            DAILY_COST: p.tests_per_day * p.test_price,
        },
        tables={"prevalence": {"day": days, **percentiles._asdict()}, "example_run": example_table},
        hints={
            "tests_per_day": Hint(_("About {count} positives a day at first.", count=positives)),
            "confidence": Hint(_("{share} sure on any one look.", share=certainty)),
        },
    )
    return report.extended(against_formulas(p, outcomes))


def _headline(p: SurveillanceParameters, outcomes: Outcomes, risk: float) -> str:
    overload = _(
        "With your {tests} tests a day and your rules, {risk} of simulated reopenings overload "
        "intensive care.",
        tests=say.people(p.tests_per_day, 4),
        risk=say.percent(risk),
    )
    wait = say.days(outcomes.first_intervention_day.mean())
    measure = _("The first measure comes after {days}.", days=wait)
    if np.mean(outcomes.political_cost == 1) > 0.5:
        measure = _("Most reopenings see no new measure in {days}.", days=say.days(p.days))
    return sentences(overload, measure)


def _key_figures(p: SurveillanceParameters, is_rising: bool) -> list[KeyFigure]:
    outcomes, _percentiles, risk = reopenings(p)
    accepted = _("within the {risk} you accept", risk=say.percent(p.overload_tolerance))
    if risk > p.overload_tolerance:
        accepted = _("above the {risk} you accept", risk=say.percent(p.overload_tolerance))
    peak = _("Infections reach") if is_rising else _("Infections peak at")
    factor = _("{factor}×", factor=say.number(outcomes.health_cost.mean()))
    changes = say.number(outcomes.political_cost.mean())
    period = _("in {days}, with the reopening", days=say.days(p.days))
    return [
        KeyFigure(_("Chance of ICU overload"), say.percent(risk), accepted, key="overload"),
        KeyFigure(peak, factor, _("the level at reopening, on average"), key="peak"),
        KeyFigure(_("Policy changes"), changes, period, key="policy-changes"),
    ]


def _warnings(p: SurveillanceParameters, is_rising: bool) -> list[str]:
    warnings = more_tests_than_people(p.tests_per_day, p.population)
    warnings += few_infected(p.prevalence, p.population)
    warnings += faster_than_the_rules(p.initial_growth, p.fastest_growth)
    if p.false_share > MASKING_FALSE_SHARE:
        warnings.append(Caution.FALSE_POSITIVES.say(share=say.percent(p.false_share)))
    if p.prevalence < p.icu_limit <= p.restrict_level * p.prevalence:
        level, full = say.number(p.restrict_level, 3), say.number(p.icu_limit / p.prevalence, 3)
        warnings.append(Caution.LATE_TRIGGER.say(level=level, full=full))
    minimum = closed_forms.minimum_tests_per_day(p.setting, p.icu_limit) or 0
    if p.tests_per_day * p.sensitivity < minimum and not p.measured_levels:
        warnings.append(Caution.TOO_FEW_TESTS.say())
    if is_rising:
        warnings.append(Caution.STILL_RISING.say(day=p.days))
    return warnings


def _fan_chart(p: SurveillanceParameters, days: Floats) -> Chart:
    """The fan chart of prevalence: the median run, in bands of 50% and 90% of the runs."""
    p05, p25, median, p75, p95 = reopenings(p).percentiles
    title = _("How close infections come to the intensive care limit")
    if median.max() > p.icu_limit:
        title = _("The typical reopening passes the intensive care limit")
    return prevalence_chart(
        p,
        title,
        Band(_("9 in 10 runs"), days, p05, p95),
        Band(_("Half of the runs"), days, p25, p75, strong=True),
        Line(_("Median"), days, median),
        note=_(
            "Simulated reopenings: {count}. Runs pass the limit on different days, so more of them "
            "overload than the band of any one day suggests.",
            count=p.runs,
        ),
    )
