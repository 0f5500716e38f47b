"""The simulation set against steering by symptoms, and against the paper's closed forms."""

import math
from collections.abc import Callable

import numpy as np

from language import _, sentences
from models.surveillance import closed_forms
from models.surveillance.ensemble import Outcomes
from models.surveillance.loop import FASTEST_DECLINE
from studies.outputs import wording as say
from studies.outputs.charts import Band, Line, Table
from studies.outputs.panels import Panel
from studies.outputs.report import ReportPart, Section
from studies.outputs.results import COUNT, DAYS, SHARE, TIMES, Result
from studies.questions.surveillance.parameters import SurveillanceParameters
from studies.questions.surveillance.reopenings import prevalence_chart, reopenings

LATE_RISK = Result("symptomatic_overload_probability", _("Chance of overload without tests"), SHARE)
SAFE_LEVEL = Result("safe_prevalence_without_testing", _("Safe prevalence without tests"), SHARE)
MINIMUM = Result("minimum_tests_per_day", _("Daily tests to halt a first rise, by formula"), COUNT)
SUPPRESSION = Result("suppression_tests_per_day", _("Tests a day to suppress spread"), COUNT)
FIRST_DAY = Result("formula_first_intervention_day", _("Time to first measure, by formula"), DAYS)
RISE = Result("formula_growth_until_intervention", _("Rise until first measure, by formula"), TIMES)
MEASURES = Result("formula_interventions_to_settle", _("Measures until growth settles, by formula"))
SETTLING = Result("formula_days_to_settle", _("Time until growth settles, by formula"), DAYS)


def against_symptoms(p: SurveillanceParameters) -> ReportPart:
    """The section that steers the same runs by symptomatic cases instead (the paper's Fig. 2)."""
    delay, days = math.ceil(p.symptomatic_delay_days), np.arange(1.0, p.days + 1)
    _outcomes, tested, tested_risk = reopenings(p)
    _outcomes, late, risk = reopenings(p, delay)
    chart = prevalence_chart(
        p,
        _("The same reopenings, steered by random tests or by symptomatic cases"),
        Band(_("Symptomatic cases, 9 in 10 runs"), days, late.p05, late.p95, "contrast"),
        Band(_("Random tests, 9 in 10 runs"), days, tested.p05, tested.p95),
        Line(_("Symptomatic cases, median"), days, late.median, "contrast"),
        Line(_("Random tests, median"), days, tested.median),
        note=_("Case counts are taken to be exact and only late, which flatters them."),
    )
    safe = closed_forms.safe_prevalence_without_testing(
        p.icu_limit, p.symptomatic_delay_days, p.fastest_growth
    )
    lead = _(
        "Steered by symptomatic cases seen {delay} late, {risk} of reopenings overload intensive "
        "care, against {tested_risk} with random tests. Unchecked growth would multiply infections "
        "by {factor} before it showed. So without tests, the paper's safe level for reopening "
        "(i**) is {safe} infected.",
        delay=say.days(delay),
        risk=say.percent(risk),
        tested_risk=say.percent(tested_risk),
        factor=say.number(p.icu_limit / safe),
        safe=say.percent(safe),
    )
    level = _("You are under that already.")
    if p.prevalence > safe:
        wait = say.days(math.log(safe / p.prevalence) / FASTEST_DECLINE)
        level = _("Getting there takes at least {days} more of full lockdown.", days=wait)
    panel = Panel("symptoms", chart, either_scale=True)
    return ReportPart(
        sections=[Section(_("Without random tests"), [panel], sentences(lead, level))],
        summary={LATE_RISK: risk, SAFE_LEVEL: safe},
        tables={"symptomatic_prevalence": {"day": days, **late._asdict()}},
    )


def against_formulas(p: SurveillanceParameters, outcomes: Outcomes) -> ReportPart:
    """The section that sets the paper's closed-form estimates beside the simulated outcomes."""
    setting = p.setting
    first_day = closed_forms.first_intervention_days(setting)
    growth = closed_forms.growth_until_intervention(setting)
    minimum = closed_forms.minimum_tests_per_day(setting, p.icu_limit)
    interventions = closed_forms.interventions_to_settle(setting)
    settling = closed_forms.days_to_settle(setting)
    suppression = closed_forms.suppression_tests_per_day(p.population)
    fewest = _shown(minimum, say.people, _("no number"))
    if (minimum or 0) > p.population:
        fewest = _("{tests}, more than there are people", tests=fewest)

    settled = np.isfinite(outcomes.settling_day)
    settling_day = float(np.median(outcomes.settling_day))
    measures = outcomes.measures_to_settle[settled]
    mean_first_day = say.days(outcomes.first_intervention_day.mean())
    mean_growth = _times(outcomes.growth_until_intervention.mean())
    mean_measures = say.number(measures.mean()) if settled.any() else _("none do")
    median_days = _shown(settling_day, say.days, _("over {days}", days=say.days(p.days)))
    rows = [
        (_("Time to the first measure (Eq. 18a)"), _shown(first_day, say.days), mean_first_day),
        (_("Growth until then (Eq. 18b)"), _times(growth), mean_growth),
        (_("Measures needed to settle (Eq. 25)"), _shown(interventions, say.number), mean_measures),
        (_("Time needed to settle (Eq. 26)"), _shown(settling, say.days), median_days),
        (_("Tests a day to stop the first rise under the ICU limit (Eq. 21)"), fewest, "–"),
        (_("Tests a day to suppress spread outright (Eq. 7)"), say.people(suppression), "–"),
    ]
    note = _(
        "Settled means growth under 0.5% a day for ten days without a measure: {share} of runs get "
        "there. The simulated time is their median. The formulas assume slow growth, perfect tests "
        "and no level triggers.",
        share=say.percent(settled.mean()),
    )
    header = "", _("Formula"), _("Simulated")
    panel = Panel("formulas", Table(_("Rules of thumb beside the simulation"), header, rows, note))
    return ReportPart(
        sections=[Section(_("The paper's formulas"), [panel], appendix=True, supporting=True)],
        summary={
            MINIMUM: minimum,
            SUPPRESSION: suppression,
            Result("settled_share", _("Runs in which growth settles"), SHARE): settled.mean(),
            Result("settling_day", _("Time until growth settles"), DAYS): settling_day,
            FIRST_DAY: first_day,
            RISE: growth,
            MEASURES: interventions,
            SETTLING: settling,
        },
    )


def _times(factor: float) -> str:
    return _("{factor}×", factor=say.number(factor))


def _shown(value: float | None, form: Callable[[float], str], otherwise: str = _("never")) -> str:
    return otherwise if value is None or math.isinf(value) else form(value)
