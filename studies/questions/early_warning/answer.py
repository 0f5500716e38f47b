"""The headline, key figures and first chart: the days gained, and the false alarms they cost."""

import numpy as np

from language import _
from models.numerics import Floats
from models.surveillance import early_warning as model
from models.surveillance.loop import Setting, paced
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Chart, Limit, Line, Mark, Marker
from studies.outputs.panels import Panel
from studies.outputs.report import KeyFigure, Report, Section
from studies.questions.early_warning.cohort import cohort
from studies.questions.early_warning.gains import Gains, by_r_eff, gains
from studies.questions.early_warning.parameters import EarlyWarningParameters
from studies.shared.cautions import few_infected, if_within_population, more_tests_than_people
from studies.shared.false_alarms import false_alarm_figure, false_alarms

STEADY_CONFIDENCE = 3  # α of the paper's feedback loop
MANY_FALSE_ALARMS = 0.1
NOTABLE_DAYS = 0.5
HIGHEST_USUAL_R = 3
SWISS_POPULATION = 8_500_000


def answer(p: EarlyWarningParameters) -> Report:
    alarms = _false_alarms(p)
    report = _with_growth(p, alarms) if p.r_eff > 1 else _nothing_to_warn_of(p, alarms)
    return report.extended(cohort(p))


def _with_growth(p: EarlyWarningParameters, alarms: float) -> Report:
    yours = Gains(*map(float, gains(p, p.tests_per_day, p.r_eff)))
    reaction, _unused, lives, cost = map(float, yours)
    break_even = if_within_population(_break_even(p), p.population)
    to_get_ahead = break_even if p.symptomatic_delay_days > p.latent_days else None
    at_most = "at most " if reaction < p.latent_days and lives + cost > 0 else ""
    return Report(
        headline=_headline(p, to_get_ahead, alarms),
        key_figures=[
            KeyFigure(
                _("Growth shows after"),
                say.days(_warning_days(p)),
                "the latent period" if reaction < p.latent_days else "in the random tests",
                key="reaction",
            ),
            false_alarm_figure(alarms),
            KeyFigure(
                _("Lives saved"),
                "under 0.1" if 0 < lives < 0.1 else at_most + say.number(lives),
                f"a week, at {say.people(p.daily_infections, 3)} infections a day",
                key="lives-saved",
            ),
            KeyFigure(
                _("Lockdown avoided"),
                at_most + say.money(cost, p.currency),
                f"at {say.money(p.lockdown_daily_cost, p.currency)} a day",
                key="lockdown-avoided",
            ),
        ],
        warnings=_warnings(p),
        sections=[Section("", [Panel("reaction", _reaction_chart(p, to_get_ahead))])],
        summary={
            **yours._asdict(),
            "warning_days": _warning_days(p),
            "break_even_tests_per_day": break_even,
            "false_alarm_rate": alarms,
        },
    ).extended(by_r_eff(p, yours))


def _nothing_to_warn_of(p: EarlyWarningParameters, alarms: float) -> Report:
    no_cost = say.money(0, p.currency)
    return Report(
        headline=f"At a reproduction number of {say.decimals(p.r_eff)} infections do not grow, "
        "so there is nothing to warn of.",
        key_figures=[
            KeyFigure(_("Growth shows after"), "never", "there is no growth", key="reaction"),
            false_alarm_figure(alarms),
            KeyFigure(_("Lives saved"), "0", "there is no rise to stop", key="lives-saved"),
            KeyFigure(_("Lockdown avoided"), no_cost, "none is needed", key="lockdown-avoided"),
        ],
        warnings=_warnings(p),
        summary=dict.fromkeys(Gains._fields, 0.0)
        | dict.fromkeys(["reaction_days", "warning_days", "break_even_tests_per_day"])
        | {"false_alarm_rate": alarms},
    ).extended(by_r_eff(p, None))


def _warning_days(p: EarlyWarningParameters) -> float:
    """The days until tests show growth: Eq. 5b, but never less than the latent period."""
    return max(float(gains(p, p.tests_per_day, p.r_eff).reaction_days), p.latent_days)


def _days_gained(p: EarlyWarningParameters) -> float:
    return round(p.symptomatic_delay_days - _warning_days(p), 1)


def _break_even(p: EarlyWarningParameters) -> float:
    """The tests a day at which random tests warn just as soon as symptomatic cases do."""
    return (
        model.positives_needed(p.symptomatic_delay_days, p.confidence, p.r_eff, p.generation_days)
        / p.prevalence
    )


def _false_alarms(p: EarlyWarningParameters) -> float:
    return false_alarms(
        paced(Setting(p.tests_per_day, float(p.confidence), prevalence=p.prevalence))
    )


def _headline(p: EarlyWarningParameters, break_even: float | None, alarms: float) -> str:
    tests = f"{say.people(p.tests_per_day, 4)} random tests a day"
    gained = _days_gained(p)
    if gained <= -NOTABLE_DAYS:
        way_ahead = _("No sample of this place could get ahead.")
        if break_even:
            way_ahead = f"It takes more than {say.people(break_even)} a day to get ahead."
        return f"{tests} buy no warning: symptomatic cases show the growth first. {way_ahead}"
    if gained < NOTABLE_DAYS:
        return f"{tests} reveal new growth about as soon as symptomatic cases do."
    sentence = (
        f"{tests} reveal new growth after {say.days(_warning_days(p))}, {say.days(gained)} before "
        "symptomatic cases do"
    )
    if alarms < MANY_FALSE_ALARMS or p.confidence >= STEADY_CONFIDENCE:
        return f"{sentence}, with a false alarm in {say.percent(alarms)} of quiet months."
    steady = p.model_copy(update={"confidence": STEADY_CONFIDENCE})
    left = _days_gained(steady)
    return (
        f"{sentence}, but raise a false alarm in {say.percent(alarms)} of quiet months. At "
        f"α = {STEADY_CONFIDENCE}, with {say.percent(_false_alarms(steady))}, they gain "
        f"{say.days(left) if left >= NOTABLE_DAYS else 'nothing'}."
    )


def _warnings(p: EarlyWarningParameters) -> list[str]:
    warnings = more_tests_than_people(p.tests_per_day, p.population)
    warnings += few_infected(p.prevalence, p.population)
    warnings += _swiss_figures(p)
    if p.r_eff > 1 and NOTABLE_DAYS <= _days_gained(p) < p.latent_days + NOTABLE_DAYS:
        warnings.append(
            f"New infections take about {say.days(p.latent_days)} to show in any test. The formula "
            "leaves those out, and they could use up this head start."
        )
    if p.r_eff > HIGHEST_USUAL_R:
        warnings.append(
            _(
                "The formula is meant for a reproduction number not far above 1. This far out, "
                "take the lives and money saved as rough."
            )
        )
    if say.trend(p.r_eff) == "level":
        warnings.append(_("So near a reproduction number of 1, infections stay about level."))
    return warnings


def _swiss_figures(p: EarlyWarningParameters) -> list[str]:
    """A warning if Swiss defaults are still in use for a place of a very different size."""
    defaults = p.defaults()
    names = [n for n in ("daily_infections", "lockdown_daily_cost") if getattr(p, n) == defaults[n]]
    if not names or 0.5 < (p.population or SWISS_POPULATION) / SWISS_POPULATION < 2:
        return []
    labels = say.listing([f"“{p.declarations()[name].label}”" for name in names])
    return [f"The savings are not yet your place's: Switzerland's figure still stands in {labels}."]


def _reaction_chart(p: EarlyWarningParameters, break_even: float | None) -> Chart:
    most = max(min(1e6, p.population or np.inf), p.tests_per_day)
    rates = np.geomspace(min(300, most / 10, p.tests_per_day), most, 80)

    def line(confidence: float) -> Floats:
        days = model.reaction_days(rates * p.prevalence, confidence, p.r_eff, p.generation_days)
        return np.asarray(np.maximum(days, p.latent_days))

    marks: list[Mark] = [Line(f"α = {say.number(p.confidence)} (yours)", rates, line(p.confidence))]
    if p.confidence < STEADY_CONFIDENCE:
        name = f"α = {STEADY_CONFIDENCE}, with few false alarms"
        marks.append(Line(name, rates, line(STEADY_CONFIDENCE), "contrast"))
    return Chart(
        _("Below the line of symptomatic cases, random tests warn first"),
        Axis(_("Tests per day (r)"), log=True),
        Axis(_("Days until growth shows")),
        [
            *marks,
            Limit(_("Symptomatic cases"), p.symptomatic_delay_days),
            Marker(p.tests_per_day, _warning_days(p)),
        ],
        note=f"Eight times the tests halve the time, down to the {say.days(p.latent_days)} that a "
        "new infection takes to show in any test."
        + (f" Symptoms are matched at {say.people(break_even)} tests a day." if break_even else ""),
    )
