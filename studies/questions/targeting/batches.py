"""Carries out the plan, at once or a batch at a time, and reports on the runs so far."""

from collections.abc import Callable
from statistics import fmean
from time import monotonic
from typing import Any

from language import _
from models.targeting.strategies import Strategy
from studies.compute.workers import Workers, threads, workers
from studies.outputs import wording as say
from studies.outputs.panels import Panel
from studies.outputs.report import Action, KeyFigure, Report, Section
from studies.questions.targeting import sweeps, verdict
from studies.questions.targeting.appendices import inputs, neighbourhood
from studies.questions.targeting.cautions import cautions, hints
from studies.questions.targeting.course import TOTAL_TITLE, course, empty_chart
from studies.questions.targeting.findings import Verdict
from studies.questions.targeting.labels import TOTALS
from studies.questions.targeting.parameters import TargetingParameters
from studies.questions.targeting.plan import plan, runner
from studies.questions.targeting.tally import Tally
from studies.study import Progress

Watcher = Callable[[int, int], None]  # called with the number of runs done, and their total

FIRST_BATCH_SECONDS, BATCH_SECONDS = 0.1, 1
MOST_WORK_WHILE_OPENING = 200_000  # the most `weighted_work` before the page first shows


def answer(p: TargetingParameters, watcher: Watcher = lambda done, total: None) -> Report:
    """Carry out all the planned runs at once, and report on them."""
    tally = Tally.empty(p)
    watcher(0, len(tally.runs))
    with workers() as pool:
        for trial in pool.map(runner(p), tally.runs):
            tally.add(trial)
            watcher(tally.done, len(tally.runs))
    return report(tally)


def advance(p: TargetingParameters, state: Any, goes_on: bool = True) -> Progress:
    """Run one more batch from `state` if it `goes_on`, and report on all the runs so far.

    The first call has no state and opens the page, so it waits for neither a cluster nor a large
    trial.
    """
    tally = Tally.empty(p) if state is None else Tally.from_state(p, state)
    if goes_on and state is None and p.weighted_work <= MOST_WORK_WHILE_OPENING:
        with threads() as pool:
            _run_batch(tally, pool, FIRST_BATCH_SECONDS)
    elif goes_on and state is not None and tally.waiting:
        with workers() as pool:
            _run_batch(tally, pool, BATCH_SECONDS)
    return Progress(report(tally), tally.state(), tally.done, len(tally.runs))


def infected_with_first_order(p: TargetingParameters) -> float:
    """The mean total infected under first-order active testing.

    The tornado needs only this number, so the other strategies and the sweeps are not run.
    """
    with workers() as pool:
        trials = pool.map(runner(p, [Strategy.ACTIVE_1]), plan(p)[: p.trial_count])
        return fmean(trial.total_infected[0, -1] for trial in trials)


def report(tally: Tally) -> Report:
    p, appendices = tally.p, (neighbourhood(tally.p), inputs(tally.p))
    if tally.done == 0:
        return Report(
            headline=Verdict.SIMULATING.say(people=say.people(p.people, 3)),
            key_figures=[KeyFigure(label, "…", key=key) for key, label in verdict.FIGURES.items()],
            sections=[Section("", [Panel("total", empty_chart(TOTAL_TITLE))])],
            hints=hints(p),
        ).extended(*appendices)
    return Report(
        headline=verdict.headline(tally),
        key_figures=verdict.key_figures(tally),
        warnings=[*sweeps.when_ranking_pays(tally), *cautions(tally)],
        actions=_actions(p),
        summary={TOTALS[s]: mean for s, mean in enumerate(tally.mean("total_infected"))},
        hints=hints(p),
    ).extended(course(tally), sweeps.missed_contacts(tally), sweeps.levers(tally), *appendices)


def _run_batch(tally: Tally, pool: Workers, seconds: float) -> None:
    """Add waiting runs to the tally until none are left or the seconds have passed."""
    run, deadline = runner(tally.p), monotonic() + seconds
    while True:
        for trial in pool.map(run, tally.waiting[: pool.runs_at_once]):
            tally.add(trial)
        if not tally.waiting or monotonic() > deadline:
            return


def _actions(p: TargetingParameters) -> list[Action]:
    """Where contacts are missed, that section has the button instead: the top is full."""
    if not p.tests_can_matter or p.asks_about_missed_contacts:
        return []
    missing_half = Action(_("What if half the contacts are missed?"), {"known_contact_share": 0.5})
    return [missing_half, *sweeps.posterior_button(p)]
