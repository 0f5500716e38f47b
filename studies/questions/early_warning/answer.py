"""The headline, key figures and first chart: the days gained, and the false alarms they cost."""

from collections.abc import Iterator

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
from studies.questions.early_warning.findings import Caution, FewerAlarms, HeadStart, WayAhead
from studies.questions.early_warning.gains import Gains, by_r_eff, cohort, gains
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
REACTION = Result("reaction_days", _("Time until growth shows, by the formula alone"), DAYS)
RISE = Result("growth_avoided", _("Rise in infections avoided, over their starting level"), SHARE)
WARNING_DAYS = Result("warning_days", _("Time until growth shows"), DAYS)
EVEN = Result("break_even_tests_per_day", _("Tests a day that warn as soon as symptoms do"), COUNT)


def answer(p: EarlyWarningParameters) -> Report:
    alarms = _false_alarms(p)
    yours = Gains(*map(float, gains(p, p.tests_per_day, p.r_eff))) if p.r_eff > 1 else None
    break_even = if_within_population(_break_even(p), p.population) if yours else None
    to_get_ahead = break_even if p.symptomatic_delay_days > p.latent_days else None
    reaction, rise, lives, cost = map(float, yours) if yours else (None, 0.0, 0.0, 0.0)
    sections = [Section("", [Panel("reaction", _reaction_chart(p, to_get_ahead))])] if yours else []
    return Report(
        headline=_headline(p, to_get_ahead, alarms),
        key_figures=_key_figures(p, reaction, lives, cost, alarms),
        warnings=list(_warnings(p)),
        sections=sections,
        summary={
            REACTION: reaction,
            RISE: rise,
            LIVES_SAVED: lives,
            Result("lockdown_cost_avoided", _("Cost of lockdown avoided"), MONEY): cost,
            WARNING_DAYS: _warning_days(p) if yours else None,
            EVEN: break_even,
            FALSE_ALARM_RATE: alarms,
        },
    ).extended(by_r_eff(p, yours), cohort(p))


def _key_figures(
    p: EarlyWarningParameters, reaction: float | None, lives: float, cost: float, alarms: float
) -> list[KeyFigure]:
    saved, avoided = say.number(lives), say.money(cost, p.currency)
    infections = _("a week, at {count} infections a day", count=say.people(p.daily_infections, 3))
    daily_cost = _("at {cost} a day", cost=say.money(p.lockdown_daily_cost, p.currency))
    if reaction is None:
        shown = _("never"), _("there is no growth")
        infections, daily_cost = _("there is no rise to stop"), _("none is needed")
    elif reaction < p.latent_days:
        shown = say.days(p.latent_days), _("the latent period")
        if lives + cost > 0:
            saved, avoided = (_("at most {amount}", amount=amount) for amount in (saved, avoided))
    else:
        shown = say.days(reaction), _("in the random tests")
    if 0 < lives < FEWEST_LIVES:
        saved = _("under {number}", number=FEWEST_LIVES)
    return [
        KeyFigure(_("Growth shows after"), *shown, key="reaction"),
        false_alarm_figure(alarms),
        KeyFigure(_("Lives saved"), saved, infections, key="lives-saved"),
        KeyFigure(_("Lockdown avoided"), avoided, daily_cost, key="lockdown-avoided"),
    ]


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
    if p.r_eff <= 1:
        return HeadStart.NO_GROWTH.say(r=say.decimals(p.r_eff))
    tests, gained = say.people(p.tests_per_day, 4), _days_gained(p)
    if gained <= -NOTABLE_DAYS:
        way = WayAhead.MORE_TESTS if break_even else WayAhead.OUT_OF_REACH
        needed = say.people(break_even or 0)
        return sentences(HeadStart.BEHIND.say(tests=tests), way.say(tests=needed))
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


def _warnings(p: EarlyWarningParameters) -> Iterator[str]:
    yield from more_tests_than_people(p.tests_per_day, p.population)
    yield from few_infected(p.prevalence, p.population)
    defaults = p.defaults()
    swiss = [n for n in ("daily_infections", "lockdown_daily_cost") if getattr(p, n) == defaults[n]]
    if swiss and not 0.5 < (p.population or SWISS_POPULATION) / SWISS_POPULATION < 2:
        labels = [in_quotes(p.declarations()[name].label) for name in swiss]
        yield Caution.SWISS_FIGURES.say(settings=say.listing(labels))
    if p.r_eff > 1 and NOTABLE_DAYS <= _days_gained(p) < p.latent_days + NOTABLE_DAYS:
        yield Caution.LATENCY.say(days=say.days(p.latent_days))
    if p.r_eff > HIGHEST_USUAL_R:
        yield Caution.HIGH_R.say()
    if say.trend(p.r_eff) == "level":
        yield _("So near a reproduction number of 1, infections stay about level.")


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
