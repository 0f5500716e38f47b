"""The headline, key figures and warnings: active testing against the best simpler way."""

from typing import NamedTuple

import numpy as np

from models.targeting.strategies import Strategy
from studies.core import wording as say
from studies.core.report import KeyFigure
from studies.targeting.labels import LABELS
from studies.targeting.tally import Tally, estimate

ACTIVE = (Strategy.ACTIVE_1, Strategy.ACTIVE_2)
SIMPLER = (Strategy.CONTACTS, Strategy.RANDOM)
SMALLEST_DIFFERENCE = 0.01  # of infections; less is not worth a recommendation
UNCONTROLLED_SHARE = 0.2  # of everyone, infected after day 0
FIGURES = {
    "total_infected": "Infected with active testing",
    "peak_infected": "Most infected at once",
    "quarantine_days": "Days in quarantine",
    "days_over_1_percent": "Over 1% in quarantine",
}


class Contest(NamedTuple):
    """The better order of active testing, and the better of the simpler ways to test."""

    active: Strategy
    rival: Strategy


def contest(tally: Tally) -> Contest:
    means = tally.outcome("total_infected").mean(axis=0)
    active, rival = (min(group, key=lambda s: means[s]) for group in (ACTIVE, SIMPLER))
    return Contest(active, rival)


def headline(tally: Tally) -> str:
    p, (active, rival) = tally.p, contest(tally)
    means = tally.outcome("total_infected").mean(axis=0)
    ours, theirs, untested = (_count(means[s]) for s in (active, rival, Strategy.SYMPTOMS))
    if p.tests_per_day == 0:
        return (
            f"With no tests to give out, only symptoms reveal cases, and {untested} are infected."
        )
    if means.max() == p.initial_infected:
        return "The first cases infect nobody, so it makes no difference who gets the tests."
    tests = f"{p.setting.tests_per_day:,} test{'s' * (p.setting.tests_per_day != 1)} a day"
    other = LABELS[rival].name.lower()
    if all(_beats(tally, Strategy.SYMPTOMS, strategy) for strategy in (active, rival)):
        return (
            f"Here the tests do harm, however they are given out: with symptoms alone {untested} "
            f"are infected, and with {tests} at least {_count(min(means[[active, rival]]))}."
        )
    if not _beats(tally, active, rival) and not _beats(tally, rival, active):
        judgement = "too early to call" if tally.trials < p.trial_count else "too close to call"
        if tally.trials == 1:
            judgement = "too early to call from one outbreak"
        return (
            f"With {tests} it is {judgement}: testing the people most likely to be infected "
            f"leaves {ours} infected, {other} {theirs}, and symptoms alone {untested}."
        )
    fewer = say.percent(1 - min(means[[active, rival]]) / max(*means[[active, rival]], 1))
    if means[rival] < means[active]:
        return (
            f"Give the {tests} to {other}: {theirs} are infected, {fewer} fewer than by testing "
            "the people most likely to be infected."
        )
    return (
        f"Give the {tests} to the people most likely to be infected: {ours} catch the virus, "
        f"{fewer} fewer than with {other}. With symptoms alone, {untested} do."
    )


def key_figures(tally: Tally) -> list[KeyFigure]:
    active, rival = contest(tally)
    figures = []
    for name, label in FIGURES.items():
        means = tally.outcome(name).mean(axis=0)
        word = _whole_days if name == "days_over_1_percent" else _count
        note = f"{word(means[rival])} with {LABELS[rival].name.lower()}"
        figures.append(KeyFigure(label, word(means[active]), note, key=name))
    return figures


def warnings(tally: Tally) -> list[str]:
    p, found = tally.p, []
    fewest = tally.outcome("total_infected").mean(axis=0).min()
    if fewest - p.initial_infected > UNCONTROLLED_SHARE * p.people:
        found.append(
            f"No strategy stops this outbreak: even the best lets it reach "
            f"{say.percent(fewest / p.people)} of the population."
        )
    infected = tally.curve("infected").mean
    rising = [s for s in Strategy if infected[s, 0] < infected[s, -1] >= infected[s].max()]
    if rising:
        names = [f"“{LABELS[strategy].name}”" for strategy in rising]
        which = "every strategy" if len(rising) == len(Strategy) else say.listing(names)
        found.append(
            f"Infections have not begun to fall by day {p.days} under {which}: the highest count "
            "so far may not be the peak."
        )
    return found


def _beats(tally: Tally, one: Strategy, other: Strategy) -> bool:
    """Beyond chance. Compared trial by trial, since the strategies share each trial's luck."""
    infected = tally.outcome("total_infected")
    gap = estimate(infected[:, other] - infected[:, one])
    return bool(gap.mean > np.maximum(gap.margin, SMALLEST_DIFFERENCE * infected[:, other].mean()))


def _count(people: float) -> str:
    return say.people(people, 3)


def _whole_days(count: float) -> str:
    return say.days(round(count))
