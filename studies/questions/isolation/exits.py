"""Ways out of distancing, played out: the paper's Figs. 7 and 10 to 13."""

from dataclasses import replace
from functools import partial

import numpy as np

from language import _, capitalised, ngettext, sentences
from models.isolation import epidemic as model
from models.isolation.epidemic import DAYS_IN_MONTH, Epidemic, Measures, State, simulate
from models.isolation.reproduction import NO_ISOLATION, IsolationRates
from studies.outputs import wording as say
from studies.outputs.calendar import Calendar
from studies.outputs.charts import Axis, Chart, Line, Role, Span
from studies.outputs.panels import OnDemand, Panel, View
from studies.outputs.report import ReportPart, Section
from studies.outputs.results import DAY, SHARE, Result
from studies.questions.isolation.parameters import IsolationParameters
from studies.questions.isolation.thresholds import DAILY_TESTS, SLOWEST_RATE, Required
from studies.shared.cautions import SharedCaution, first_day_nobody_spreads
from studies.shared.results import PEAK_DAY, TOTAL_COST

INFECTIONS = Axis(_("New infections a day"), floor=1)
# A curve is drawn for each of these multiples of the required rate.
AROUND_THRESHOLD: dict[float, Role] = {0.8: "contrast", 1: "reference", 1.2: "main"}
RELEASE_YEARS, RELEASE_YEARS_SHOWN = 30, 5
NEWLY_INFECTED = Result("newly_infected_share", _("People who catch it in this time"), SHARE)
FREE_DAY = Result("slow_release_day", _("Without isolation, everyone is free on"), DAY)
Runs = dict[tuple[str, Role], Epidemic]  # by the name and role of their lines


def trajectories(p: IsolationParameters) -> tuple[ReportPart, list[str]]:
    """The epidemic's course with the user's rates and with no isolation, and its warnings."""
    calendar, days = Calendar(p.start_date), np.arange(p.days + 1)
    measures = _measures(p, p.isolation)
    yours, unchecked = _run(p, measures), _run(p, _measures(p, NO_ISOLATION))
    r_eff = model.r_eff_over_time(p.disease, yours, measures)
    runs: Runs = {
        (_("Your rates"), "main"): yours,
        (_("Nobody isolated"), "contrast"): unchecked,
    }
    note = _(
        "Unchecked, {without} of people catch it in this time; with your rates, {with_rates}.",
        without=say.percent(unchecked.new_infections[:-1].sum()),
        with_rates=say.percent(yours.new_infections[:-1].sum()),
    )
    if p.compliance < 1:
        found = IsolationRates(p.kappa * p.sensitivity, p.kappa_latent * p.sensitivity)
        refusing = _run(p, _measures(p, found), 1 - p.compliance)
        runs[_("If the same people always refuse"), "third"] = refusing
        share = say.percent(refusing.new_infections[:-1].sum())
        note = sentences(note, _("If the same people always refuse, {share} do.", share=share))
    title = _("New infections once distancing is lifted, with your rates and without")
    chart = replace(_infections_chart(p, title, runs), y=replace(INFECTIONS, log=True), note=note)
    panel = Panel("course", chart, either_scale=True, population=p.population)
    peak_day = int(yours.new_infections.argmax())
    still_rising = yours.new_infections[-1] > yours.new_infections[-2]
    warnings = []
    if still_rising and say.trend(r_eff[-1]) == "growing":
        last = calendar.name(p.days)
        warnings.append(_("Infections are still rising on {day}: the peak follows.", day=last))
    gone = first_day_nobody_spreads((yours.latent + yours.infectious) * p.population)
    if gone is not None:
        warnings.append(SharedCaution.FRACTION_OF_A_PERSON.say(day=calendar.name(gone)))
    part = ReportPart(
        sections=[Section("", [panel])],
        summary={
            NEWLY_INFECTED: yours.new_infections[:-1].sum(),
            PEAK_DAY: peak_day if peak_day < p.days else None,
            TOTAL_COST: p.kappa * p.population * p.test_price * p.days,
        },
        tables={
            "course": {
                **calendar.columns(days),
                "susceptible_share": yours.susceptible,
                "quarantined_share": measures.quarantined,
                "new_infections": yours.new_infections * p.population,
                "new_infections_without_isolation": unchecked.new_infections * p.population,
                "r_eff": r_eff,
            }
        },
    )
    return part, warnings


def around_threshold(p: IsolationParameters, required: Required) -> ReportPart:
    """The section that plays out rates a fifth under, at and a fifth over the required one."""
    if required.alone < SLOWEST_RATE:
        return ReportPart()

    def chart(rate: float, traced: int) -> Chart:
        runs = {}
        for times, role in AROUND_THRESHOLD.items():
            achieved = min(times * rate * p.effectiveness, 50)
            measures = _measures(p, IsolationRates(achieved, traced * achieved))
            runs[_schedule(p, times * rate), role] = _run(p, measures)
        title = _("A fifth too slow brings a second wave; a fifth faster ends it")
        return _infections_chart(p, title, runs)

    charts = {
        View("tests-alone", _("Tests alone")): partial(chart, required.alone, 0),
        View("tests-and-tracing", _("Tests and tracing")): partial(chart, required.both, 1),
    }
    panel = Panel("threshold", OnDemand(charts), either_scale=True, population=p.population)
    lead = _("Here anyone may refuse at times, and nobody always does.") if p.compliance < 1 else ""
    section = Section(_("Either side of the threshold"), [panel], lead, supporting=True)
    return ReportPart(sections=[section])


def _schedule(p: IsolationParameters, rate: float) -> str:
    """An isolation rate in words, as how often everyone is tested."""
    if rate > DAILY_TESTS:
        return _("{tests} tests a day for each person", tests=say.number(rate, 3))
    every, tests = capitalised(say.every(1 / rate)), say.people(rate * p.population)
    return _("{every} ({tests} tests a day)", every=every, tests=tests)


def release_slowly(p: IsolationParameters) -> ReportPart:
    """The section on lifting distancing with no isolation, as fast as R_eff = 1 allows (Fig. 7)."""
    waiting = Measures.steady(p.lift_day + 1, p.quarantined_now, NO_ISOLATION)
    start = simulate(p.disease, _start(p), waiting).state(p.lift_day)
    shares = model.slow_release(p.disease, start, NO_ISOLATION, 12 * RELEASE_YEARS)
    days = p.lift_day + DAYS_IN_MONTH * np.arange(len(shares))
    free_day = int(days[shares == 0][0]) if shares[-1] == 0 else None
    calendar, shown = Calendar(p.start_date), slice(12 * RELEASE_YEARS_SHOWN + 2)
    chart = Chart(
        _("Distancing that is still needed if nobody is isolated"),
        calendar.axis,
        Axis(_("Held out of circulation"), kind="share"),
        [Line(_("Quarantined share"), calendar.at(days[shown]), shares[shown], steps=True)],
        note=_("Set anew every 30 days to hold R at 1. Only new immunity lets it fall."),
    )
    lead = _("No distancing is needed: the epidemic does not grow as it is.")
    if shares[0] > 0:
        at_first = _(
            "Without isolation, {first} of people must stay out of circulation at first and "
            "{later} a year on.",
            first=say.percent(shares[0]),
            later=say.percent(shares[12]),
        )
        lead = sentences(at_first, _time_to_release(free_day - p.lift_day if free_day else None))
    table = {**calendar.columns(days[shown]), "quarantined_share": shares[shown]}
    return ReportPart(
        sections=[Section(_("The slow way out"), [Panel("release", chart)], lead)],
        summary={FREE_DAY: free_day},
        tables={"slow_release": table},
    )


def _time_to_release(days: int | None) -> str:
    if days is None:
        return _("Releasing everyone takes more than {count} years.", count=RELEASE_YEARS)
    years = ngettext("{count} year", "{count} years", say.rounded(days / 365.25))
    time = say.days(days) if days < 24 * DAYS_IN_MONTH else years
    return _("Releasing everyone takes {time}.", time=time)


def _measures(p: IsolationParameters, isolation: IsolationRates) -> Measures:
    """Each day's measures: steady isolation, while distancing is lifted in the user's steps."""
    steps_taken = (np.arange(p.days + 1) - p.lift_day) // p.days_between_steps + 1
    lifted = np.clip(steps_taken / p.lift_steps, 0, 1)
    quarantined = (1 - lifted) * p.quarantined_now + lifted * p.quarantined_share
    return Measures.steady(p.days + 1, 0, isolation)._replace(quarantined=quarantined)


def _start(p: IsolationParameters) -> State:
    return model.settled_state(p.disease, p.susceptible_share, p.infected_share, p.quarantined_now)


def _run(p: IsolationParameters, measures: Measures, refusing_share: float = 0.0) -> Epidemic:
    adjustment = 1 / p.adjustment_days if p.adjustment_days else 0.0
    return simulate(p.disease, _start(p), measures, adjustment, p.quarantined_now, refusing_share)


def _infections_chart(p: IsolationParameters, title: str, runs: Runs) -> Chart:
    calendar = Calendar(p.start_date)
    when = calendar.at(np.arange(p.days + 1))
    last_step = min(p.lift_day + (p.lift_steps - 1) * p.days_between_steps, p.days)
    stretches = {
        _("Distancing"): (0, min(p.lift_day, p.days)),
        _("Lifted in steps"): (p.lift_day, last_step),
    }
    spans = [
        Span(name, calendar.at(start), calendar.at(end))
        for name, (start, end) in stretches.items()
        if end > start
    ]
    lines = [
        Line(name, when, run.new_infections * p.population, role)
        for (name, role), run in runs.items()
    ]
    return Chart(title, calendar.axis, INFECTIONS, [*spans, *lines])
