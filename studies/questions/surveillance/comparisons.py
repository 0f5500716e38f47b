"""The simulation set against steering by symptoms, and against the paper's closed forms."""

import math
from collections.abc import Callable

import numpy as np

from language import _
from models.surveillance import closed_forms
from models.surveillance.ensemble import Outcomes
from models.surveillance.loop import FASTEST_DECLINE
from studies.outputs import wording as say
from studies.outputs.charts import Band, Chart, Limit, Line, Table
from studies.outputs.panels import Panel
from studies.outputs.report import ReportPart, Section
from studies.questions.surveillance.example_run import DAY_AXIS, PREVALENCE_AXIS
from studies.questions.surveillance.parameters import SurveillanceParameters
from studies.questions.surveillance.reopenings import reopenings


def against_symptoms(p: SurveillanceParameters) -> ReportPart:
    """The section that steers the same runs by symptomatic cases instead (the paper's Fig. 2)."""
    delay, days = math.ceil(p.symptomatic_delay_days), np.arange(1.0, p.days + 1)
    _unused, tested, tested_risk = reopenings(p)
    _unused, late, risk = reopenings(p, delay)
    chart = Chart(
        _("The same reopenings, steered by random tests or by symptomatic cases"),
        DAY_AXIS,
        PREVALENCE_AXIS,
        [
            Band(_("Symptomatic cases, 9 in 10 runs"), days, late.p05, late.p95, "contrast"),
            Band(_("Random tests, 9 in 10 runs"), days, tested.p05, tested.p95),
            Line(_("Symptomatic cases, median"), days, late.median, "contrast"),
            Line(_("Random tests, median"), days, tested.median),
            Limit(_("ICU limit"), p.icu_limit),
        ],
        note=_("Case counts are taken to be exact and only late, which flatters them."),
    )
    lead = (
        f"Steered by symptomatic cases seen {say.days(delay)} late, {say.percent(risk)} of "
        f"reopenings overload intensive care, against {say.percent(tested_risk)} with random tests."
    )
    safe = closed_forms.safe_prevalence_without_testing(
        p.icu_limit, p.symptomatic_delay_days, p.fastest_growth
    )
    panel = Panel("symptoms", chart, either_scale=True)
    return ReportPart(
        sections=[Section(_("Without random tests"), [panel], f"{lead} {_safe_level(p, safe)}")],
        summary={"symptomatic_overload_probability": risk, "safe_prevalence_without_testing": safe},
        tables={"symptomatic_prevalence": {"day": days, **late._asdict()}},
    )


def _safe_level(p: SurveillanceParameters, safe: float) -> str:
    rule = (
        f"Unchecked growth would multiply infections by {say.number(p.icu_limit / safe)} before it "
        f"showed. So without tests, the paper's safe level for reopening (i**) is "
        f"{say.percent(safe)} infected"
    )
    if p.prevalence <= safe:
        return f"{rule}. You are under that already."
    wait = math.log(safe / p.prevalence) / FASTEST_DECLINE
    return f"{rule}: at least {say.days(wait)} more of full lockdown."


def against_formulas(p: SurveillanceParameters, outcomes: Outcomes) -> ReportPart:
    """The section that sets the paper's closed-form estimates beside the simulated outcomes."""
    setting = p.setting
    first_day = closed_forms.first_intervention_days(setting)
    growth = closed_forms.growth_until_intervention(setting)
    minimum = closed_forms.minimum_tests_per_day(setting, p.icu_limit)
    interventions = closed_forms.interventions_to_settle(setting)
    settling = closed_forms.days_to_settle(setting)
    suppression = closed_forms.suppression_tests_per_day(p.population)
    beyond_everyone = ", more than there are people" if (minimum or 0) > p.population else ""

    settled = np.isfinite(outcomes.settling_day)
    settling_day = float(np.median(outcomes.settling_day))
    rows = [
        (
            _("Time to the first measure (Eq. 18a)"),
            _shown(first_day, say.days),
            say.days(outcomes.first_intervention_day.mean()),
        ),
        (
            _("Growth until then (Eq. 18b)"),
            f"{say.number(growth)}×",
            f"{say.number(outcomes.growth_until_intervention.mean())}×",
        ),
        (
            _("Measures needed to settle (Eq. 25)"),
            _shown(interventions, say.number),
            say.number(outcomes.measures_to_settle[settled].mean()) if settled.any() else "none do",
        ),
        (
            _("Time needed to settle (Eq. 26)"),
            _shown(settling, say.days),
            _shown(settling_day, say.days, f"over {p.days} days"),
        ),
        (
            _("Tests a day to stop the first rise under the ICU limit (Eq. 21)"),
            _shown(minimum, say.people, "no number") + beyond_everyone,
            "–",
        ),
        (_("Tests a day to suppress spread outright (Eq. 7)"), say.people(suppression), "–"),
    ]
    note = (
        f"Settled means growth under 0.5% a day for ten days without a measure: "
        f"{say.percent(settled.mean())} of runs get there. The simulated time is their median. "
        "The formulas assume slow growth, perfect tests and no level triggers."
    )
    table = Table(
        _("Rules of thumb beside the simulation"), ("", _("Formula"), _("Simulated")), rows, note
    )
    return ReportPart(
        sections=[
            Section(
                _("The paper's formulas"),
                [Panel("formulas", table)],
                appendix=True,
                supporting=True,
            )
        ],
        summary={
            "minimum_tests_per_day": minimum,
            "suppression_tests_per_day": suppression,
            "settled_share": settled.mean(),
            "settling_day": settling_day,
            "formula_first_intervention_day": first_day,
            "formula_growth_until_intervention": growth,
            "formula_interventions_to_settle": interventions,
            "formula_days_to_settle": settling,
        },
    )


def _shown(value: float | None, form: Callable[[float], str], otherwise: str = "never") -> str:
    return otherwise if value is None or math.isinf(value) else form(value)
