"""The epidemic's course in the user's place, with and without the tests."""

import numpy as np

from language import _, sentences
from models.screening.closed_form import ScreeningProtocol
from models.screening.infections import detectable_days
from models.screening.outbreak import RunRange, Start, infections_by_lag, simulate
from studies.outputs import wording as say
from studies.outputs.calendar import Calendar
from studies.outputs.charts import Axis, Band, Chart, Line, Mark
from studies.outputs.panels import Panel, View
from studies.outputs.report import KeyFigure, ReportPart, Section
from studies.outputs.results import COUNT, MONEY, Result
from studies.questions.screening.comparison import CostedScreening
from studies.questions.screening.findings import Caution
from studies.questions.screening.setup import Setup

# The fewer the infected, the more runs it takes for a steady mean.
FEW_INFECTED, RUNS_IF_FEW, RUNS = 1000, 500, 30
NOTABLE_RANGE = 0.1  # of the mean: how far runs must differ for their range to be given
INFECTIONS_UNTESTED = Result("infections_without_tests", _("Infections without tests"), COUNT)


def course(screening: CostedScreening) -> ReportPart:
    p = screening.setup.p
    calendar, days = Calendar(p.start_date), np.arange(p.days + 1)
    new, total = _run(screening.setup, screening.protocol)
    new_untested, total_untested = _run(screening.setup, None)

    def chart(title: str, unit: str, ours: RunRange, without: RunRange) -> Chart:
        when = calendar.at(days)
        marks: list[Mark] = [
            Band("", when, without.low, without.high, "contrast"),
            Band("", when, ours.low, ours.high),
            Line(_("Without tests"), when, without.mean, "contrast"),
            Line(_("With your tests"), when, ours.mean),
        ]
        note = _(
            "Simulated, with a generation time of {days} and {share} immune at the start. Lines "
            "are means, and eight runs in ten lie within the shading.",
            days=say.days(screening.setup.pathogen.generation_days),
            share=say.percent(p.immune_share),
        )
        return Chart(title, calendar.axis, Axis(unit, floor=0.1), marks, note)

    daily = _("New infections, with and without your tests"), _("People a day")
    so_far = _("Infections so far, with and without your tests"), _("People")
    charts = {
        View("new", _("New infections")): chart(*daily, new, new_untested),
        View("total", _("In all")): chart(*so_far, total, total_untested),
    }
    # The share of day 0's susceptible people who are never infected.
    spared = 1 - float(total.mean[-1]) / max(p.population * (1 - p.immune_share), 1)
    before, latest = new.mean[-10:].reshape(2, 5).sum(axis=1)  # five days each
    is_rising = latest > max(before, 1) and screening.r_eff * spared > 1  # and so not by chance
    total_cost, last = p.days * float(screening.totals.testing_cost), calendar.name(p.days)
    spent, period = say.money(total_cost, p.currency), _("in {days}", days=say.days(p.days))
    section = Section(
        _("The epidemic's course until {last_day}", last_day=last),
        [Panel("course", charts, either_scale=True, population=p.population)],
        _lead(screening, total, spared),
        key_figures=[
            _infected_figure(_("Infected with your tests"), total, "infected"),
            _infected_figure(_("Infected without"), total_untested, "infected-without"),
            KeyFigure(_("Spent on tests"), spent, period, key="test-cost"),
        ],
        warnings=[Caution.STILL_RISING.say(last_day=last)] if is_rising else [],
    )
    summary: dict[str, float] = {
        Result("infections", _("Infections with your tests"), COUNT): float(total.mean[-1]),
        INFECTIONS_UNTESTED: float(total_untested.mean[-1]),
        Result("total_testing_cost", _("Cost of all tests"), MONEY): total_cost,
    }
    table = {
        **calendar.columns(days),
        "new_infections": new.mean,
        "new_infections_low": new.low,
        "new_infections_high": new.high,
        "new_infections_without_tests": new_untested.mean,
    }
    return ReportPart(sections=[section], summary=summary, tables={"course": table})


def _run(setup: Setup, protocol: ScreeningProtocol | None) -> tuple[RunRange, RunRange]:
    """The new infections by day, and their total so far."""
    p = setup.p
    incidence = p.prevalence / detectable_days(setup.pathogen.curve)
    start = Start(round(p.population), 1.0 - p.immune_share, incidence, p.imports_per_100k / 1e5)
    generation = setup.pathogen.generation_days
    by_lag = infections_by_lag(setup.infected, protocol, setup.community, generation)
    runs = RUNS_IF_FEW if p.population * p.prevalence < FEW_INFECTED else RUNS
    return simulate(by_lag, start, p.days, runs)


def _lead(screening: CostedScreening, total: RunRange, spared: float) -> str:
    p, lead = screening.setup.p, ""
    if p.imports_per_100k:
        susceptible = p.population * (1 - p.immune_share) - total.mean[:-1]
        lead = _(
            "Of the infections with your tests, about {number} are caught outside, where no test "
            "here prevents them.",
            number=say.number(float(susceptible.sum()) * p.imports_per_100k / 1e5),
        )
    elif p.population * p.prevalence < 1:
        lead = _(
            "Probably nobody here is infected now. Without infections from outside, most runs have "
            "no outbreak at all."
        )
    if screening.r_eff <= 1 < screening.setup.r_without_tests * spared:
        return sentences(lead, _("The tests hold it only for as long as they go on."))
    return lead


def _infected_figure(label: str, total: RunRange, key: str) -> KeyFigure:
    mean, low, high = (float(by_day[-1]) for by_day in total)
    varies = high - low > NOTABLE_RANGE * mean
    ends = {"low": say.people(low), "high": say.people(high)}
    note = _("on average; {low} to {high} in eight runs of ten", **ends) if varies else ""
    return KeyFigure(label, say.people(mean), note, key=key)
