"""The headline, key figures and first chart: the days gained, and the false alarms they cost."""

import numpy as np

from language import _, in_quotes, sentences
from models.numerics import Floats
from models.surveillance import early_warning as model
from models.surveillance.loop import Setting, paced
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Chart, Limit, Line, Mark, Marker
from studies.outputs.panels import Panel
from studies.outputs.report import KeyFigure, Report, Section
from studies.outputs.results import COUNT, DAYS, MONEY, SHARE, Result
from studies.questions.early_warning.cohort import cohort
from studies.questions.early_warning.findings import Caution, FewerAlarms, HeadStart, WayAhead
from studies.questions.early_warning.gains import Gains, by_r_eff, gains
from studies.questions.early_warning.parameters import EarlyWarningParameters
from studies.shared.cautions import few_infected, if_within_population, more_tests_than_people
from studies.shared.false_alarms import false_alarm_figure, false_alarms
from studies.shared.results import FALSE_ALARM_RATE

STEADY_CONFIDENCE = 3  # α of the paper's feedback loop
MANY_FALSE_ALARMS = 0.1
NOTABLE_DAYS, FEWEST_LIVES = 0.5, 0.1
HIGHEST_USUAL_R = 3
SWISS_POPULATION = 8_500_000

LIVES_SAVED = Result("lives_saved_per_week", _("Lives saved a week"))
RESULTS = (
    Result("reaction_days", _("Time until growth shows, by the formula alone"), DAYS),
    Result("growth_avoided", _("Rise in infections avoided, over their starting level"), SHARE),
    LIVES_SAVED,
    Result("lockdown_cost_avoided", _("Cost of lockdown avoided"), MONEY),
    Result("warning_days", _("Time until growth shows"), DAYS),
    Result("break_even_tests_per_day", _("Tests a day that warn as soon as symptoms do"), COUNT),
    FALSE_ALARM_RATE,
)


def answer(p: EarlyWarningParameters) -> Report:
    alarms = _false_alarms(p)
    report = _with_growth(p, alarms) if p.r_eff > 1 else _nothing_to_warn_of(p, alarms)
    return report.extended(cohort(p))


def _with_growth(p: EarlyWarningParameters, alarms: float) -> Report:
    yours = Gains(*map(float, gains(p, p.tests_per_day, p.r_eff)))
    reaction, rise, lives, cost = map(float, yours)
    warning_days = _warning_days(p)
    break_even = if_within_population(_break_even(p), p.population)
    to_get_ahead = break_even if p.symptomatic_delay_days > p.latent_days else None
    shown_by = _("the latent period") if reaction < p.latent_days else _("in the random tests")
    saved, avoided = say.number(lives), say.money(cost, p.currency)
    if reaction < p.latent_days and lives + cost > 0:
        saved, avoided = (_("at most {amount}", amount=amount) for amount in (saved, avoided))
    if 0 < lives < FEWEST_LIVES:
        saved = _("under {number}", number=FEWEST_LIVES)
    infections = _("a week, at {count} infections a day", count=say.people(p.daily_infections, 3))
    daily_cost = _("at {cost} a day", cost=say.money(p.lockdown_daily_cost, p.currency))
    return Report(
        headline=_headline(p, to_get_ahead, alarms),
        key_figures=[
            KeyFigure(_("Growth shows after"), say.days(warning_days), shown_by, key="reaction"),
            false_alarm_figure(alarms),
            KeyFigure(_("Lives saved"), saved, infections, key="lives-saved"),
            KeyFigure(_("Lockdown avoided"), avoided, daily_cost, key="lockdown-avoided"),
        ],
        warnings=_warnings(p),
        sections=[Section("", [Panel("reaction", _reaction_chart(p, to_get_ahead))])],
        summary=_summary(reaction, rise, lives, cost, warning_days, break_even, alarms),
    ).extended(by_r_eff(p, yours))


def _nothing_to_warn_of(p: EarlyWarningParameters, alarms: float) -> Report:
    no_lives, no_cost = say.number(0), say.money(0, p.currency)
    return Report(
        headline=HeadStart.NO_GROWTH.say(r=say.decimals(p.r_eff)),
        key_figures=[
            KeyFigure(_("Growth shows after"), _("never"), _("there is no growth"), key="reaction"),
            false_alarm_figure(alarms),
            KeyFigure(_("Lives saved"), no_lives, _("there is no rise to stop"), key="lives-saved"),
            KeyFigure(_("Lockdown avoided"), no_cost, _("none is needed"), key="lockdown-avoided"),
        ],
        warnings=_warnings(p),
        summary=_summary(None, 0.0, 0.0, 0.0, None, None, alarms),
    ).extended(by_r_eff(p, None))


def _summary(*values: float | None) -> dict[str, float | None]:
    return dict(zip(RESULTS, values, strict=True))


def _warning_days(p: EarlyWarningParameters) -> float:
    """The days until tests show growth: Eq. 5b, but never less than the latent period."""
    return max(float(gains(p, p.tests_per_day, p.r_eff).reaction_days), p.latent_days)


def _days_gained(p: EarlyWarningParameters) -> float:
    return round(p.symptomatic_delay_days - _warning_days(p), 1)


def _break_even(p: EarlyWarningParameters) -> float:
    """The tests a day at which random tests warn just as soon as symptomatic cases do."""
    delay = p.symptomatic_delay_days
    return model.positives_needed(delay, p.confidence, p.r_eff, p.generation_days) / p.prevalence


def _false_alarms(p: EarlyWarningParameters) -> float:
    setting = Setting(p.tests_per_day, float(p.confidence), prevalence=p.prevalence)
    return false_alarms(paced(setting))


def _headline(p: EarlyWarningParameters, break_even: float | None, alarms: float) -> str:
    tests, gained = say.people(p.tests_per_day, 4), _days_gained(p)
    if gained <= -NOTABLE_DAYS:
        way = WayAhead.MORE_TESTS if break_even else WayAhead.OUT_OF_REACH
        return sentences(
            HeadStart.BEHIND.say(tests=tests), way.say(tests=say.people(break_even or 0))
        )
    if gained < NOTABLE_DAYS:
        return HeadStart.EVEN.say(tests=tests)
    slots = {"tests": tests, "days": say.days(_warning_days(p)), "gained": say.days(gained)}
    if alarms < MANY_FALSE_ALARMS or p.confidence >= STEADY_CONFIDENCE:
        return HeadStart.AHEAD.say(**slots, share=say.percent(alarms))
    steady = p.model_copy(update={"confidence": STEADY_CONFIDENCE})
    left, fewer_alarms = _days_gained(steady), say.percent(_false_alarms(steady))
    found = FewerAlarms.GAIN if left >= NOTABLE_DAYS else FewerAlarms.NO_GAIN
    return sentences(
        HeadStart.AHEAD_BUT_FALSE_ALARMS.say(**slots, share=say.percent(alarms)),
        found.say(alpha=STEADY_CONFIDENCE, share=fewer_alarms, gained=say.days(left)),
    )


def _warnings(p: EarlyWarningParameters) -> list[str]:
    warnings = more_tests_than_people(p.tests_per_day, p.population)
    warnings += few_infected(p.prevalence, p.population)
    defaults = p.defaults()
    swiss = [n for n in ("daily_infections", "lockdown_daily_cost") if getattr(p, n) == defaults[n]]
    if swiss and not 0.5 < (p.population or SWISS_POPULATION) / SWISS_POPULATION < 2:
        labels = [in_quotes(p.declarations()[name].label) for name in swiss]
        warnings.append(Caution.SWISS_FIGURES.say(settings=say.listing(labels)))
    if p.r_eff > 1 and NOTABLE_DAYS <= _days_gained(p) < p.latent_days + NOTABLE_DAYS:
        warnings.append(Caution.LATENCY.say(days=say.days(p.latent_days)))
    if p.r_eff > HIGHEST_USUAL_R:
        warnings.append(Caution.HIGH_R.say())
    if say.trend(p.r_eff) == "level":
        warnings.append(Caution.LEVEL.say())
    return warnings


def _reaction_chart(p: EarlyWarningParameters, break_even: float | None) -> Chart:
    most = max(min(1e6, p.population or np.inf), p.tests_per_day)
    rates = np.geomspace(min(300, most / 10, p.tests_per_day), most, 80)

    def line(confidence: float) -> Floats:
        days = model.reaction_days(rates * p.prevalence, confidence, p.r_eff, p.generation_days)
        return np.asarray(np.maximum(days, p.latent_days))

    yours = _("α = {alpha} (yours)", alpha=say.number(p.confidence))
    marks: list[Mark] = [Line(yours, rates, line(p.confidence))]
    if p.confidence < STEADY_CONFIDENCE:
        name = _("α = {alpha}, with few false alarms", alpha=STEADY_CONFIDENCE)
        marks.append(Line(name, rates, line(STEADY_CONFIDENCE), "contrast"))
    marks.append(Limit(_("Symptomatic cases"), p.symptomatic_delay_days))
    note = _(
        "Eight times the tests halve the time, down to the {days} that a new infection takes to "
        "show in any test.",
        days=say.days(p.latent_days),
    )
    if break_even:
        matched = _("Symptoms are matched at {tests} tests a day.", tests=say.people(break_even))
        note = sentences(note, matched)
    return Chart(
        _("Below the line of symptomatic cases, random tests warn first"),
        Axis(_("Tests per day (r)"), log=True),
        Axis(_("Days until growth shows")),
        [*marks, Marker(p.tests_per_day, _warning_days(p))],
        note=note,
    )
