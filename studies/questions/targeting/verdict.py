"""The headline, key figures and warnings: active testing against the best simpler way."""

from functools import partial

import numpy as np

from language import _
from models.targeting.strategies import POSTERIOR, Strategy
from studies.outputs import wording as say
from studies.outputs.report import KeyFigure
from studies.questions.targeting.contest import Contest
from studies.questions.targeting.labels import LABELS
from studies.questions.targeting.tally import Tally
from studies.shared.cautions import more_tests_than_people

UNCONTROLLED_SHARE = 0.2  # an outbreak is uncontrolled if it infects this share after day 0
MANY_AT_HOME = 0.05  # warn if this share of everyone is in quarantine at once
MUCH_MORE_QUARANTINE = 1.5  # times the other strategy's days, or the peak with no tests
MOSTLY_USED = 0.8  # warn if a loser uses under this part of the winner's share of tests on offer
FIGURES = {
    "total_infected": _("Infected with active testing"),
    "peak_infected": _("Most infected at once"),
    "quarantine_days": _("Days in quarantine"),
    "days_over_1_percent": _("Over 1% in quarantine"),
}


def headline(tally: Tally) -> str:
    p, contest, means = tally.p, Contest.of(tally), tally.mean("total_infected")
    active, rival = contest.active, contest.rival
    ours, theirs, untested = (_count(means[s]) for s in (active, rival, Strategy.SYMPTOMS))
    if p.tests_per_day == 0:
        return (
            f"With no tests to give out, only symptoms reveal cases, and {untested} are infected."
        )
    if means.max() == p.initial_infected or p.r0 == 0:
        return _("The first cases infect nobody, so it makes no difference who gets the tests.")
    if p.false_negative_rate + p.false_positive_rate >= 1:
        return _useless_test(tally)
    tests = f"{p.setting.tests_per_day:,} test{'s' * (p.setting.tests_per_day != 1)} a day"
    other = LABELS[rival].name.lower()
    if all(contest.beats(Strategy.SYMPTOMS, strategy) for strategy in (active, rival)):
        return (
            f"Here the tests do harm, however they are given out: with symptoms alone {untested} "
            f"are infected, and with {tests} at least {_count(min(means[[active, rival]]))}."
        ) + _so_far(tally)
    if not contest.beats(active, rival) and not contest.beats(rival, active):
        judgement = "too early to call" if tally.trials < p.trial_count else "too close to call"
        if tally.trials == 1:
            judgement = "too early to call from one outbreak"
        return (
            f"With {tests} it is {judgement}: testing the people most likely to be infected "
            f"leaves {ours} infected, {other} {theirs}, and symptoms alone {untested}."
        )
    return _recommendation(tally, tests) + _so_far(tally)


def _so_far(tally: Tally) -> str:
    is_unfinished = tally.trials < tally.p.trial_count
    return f" That is from only {tally.trials} of {tally.p.trial_count} outbreaks." * is_unfinished


def _useless_test(tally: Tally) -> str:
    p, contest = tally.p, Contest.of(tally)
    sentence = (
        f"Do not use this test: it is positive for {say.percent(1 - p.false_negative_rate)} of the "
        f"infected and {say.percent(p.false_positive_rate)} of the healthy, so it finds no more "
        "than drawing lots would."
    )
    best = contest.best_of(p.strategies)
    if not contest.beats(best, Strategy.SYMPTOMS):
        return sentence
    return (
        f"{sentence} Infections fall only because it sends people home regardless: up to "
        f"{say.percent(_peak_share(tally, best))} of everyone at once."
    )


def _recommendation(tally: Tally, tests: str) -> str:
    means, contest = tally.mean("total_infected"), Contest.of(tally)
    active, rival = contest.active, contest.rival
    winner, loser = _ranked(tally)
    names = {
        active: "testing the people most likely to be infected",
        rival: LABELS[rival].name.lower(),
    }
    fewer = say.percent(1 - means[winner] / max(means[loser], 1))
    result = f"{_count(means[winner])} infected, {fewer} fewer than with {names[loser]}"
    days, peak = tally.mean("quarantine_days"), _peak_share(tally, winner)
    dearer_than: dict[int, bool] = {
        Strategy.SYMPTOMS: peak > MUCH_MORE_QUARANTINE * _peak_share(tally, Strategy.SYMPTOMS),
        loser: days[winner] > MUCH_MORE_QUARANTINE * days[loser],
    }
    if peak >= MANY_AT_HOME and any(dearer_than.values()):
        other = min(filter(dearer_than.get, dearer_than), key=partial(_peak_share, tally))
        return (
            f"With {tests} it is a trade-off: {names[winner]} leaves {result}. But it sends up to "
            f"{say.percent(peak)} of people home at once, against "
            f"{say.percent(_peak_share(tally, other))} with {names.get(other, 'symptoms alone')}."
        )
    advice = f"Use the {tests} for {names[rival]}"
    if winner == active:
        advice = f"Give the {tests} to the people most likely to be infected"
    return (
        f"{advice}: that leaves {result}. With symptoms alone there are "
        f"{_count(means[Strategy.SYMPTOMS])}."
    )


def key_figures(tally: Tally) -> list[KeyFigure]:
    contest = Contest.of(tally)
    active, rival, figures = contest.active, contest.rival, []
    for name, label in FIGURES.items():
        means = tally.mean(name)
        word = _whole_days if name == "days_over_1_percent" else _count
        note = f"{word(means[rival])} with {LABELS[rival].name.lower()}"
        figures.append(KeyFigure(label, word(means[active]), note, key=name))
    return figures


def warnings(tally: Tally) -> list[str]:
    p = tally.p
    found = more_tests_than_people(p.tests_per_day, p.people, _("The spare ones go unused."))
    found += _posterior(tally) + _many_at_home(tally) + _unused_tests(tally)
    fewest = tally.mean("total_infected").min()
    imported = p.imports_per_day * p.days * (1 - p.immune_share - fewest / p.people)  # at least
    susceptible = (1 - p.immune_share) * p.people
    if fewest - p.initial_infected - imported > UNCONTROLLED_SHARE * susceptible:
        found.append(
            f"No strategy stops this outbreak: even the best lets it reach "
            f"{say.percent(fewest / p.people)} of the population."
        )
    infected = tally.curve("infected").mean
    rising = [s for s in p.strategies if infected[s, 0] < infected[s, -1] >= infected[s].max()]
    if rising:
        names = [f"“{LABELS[strategy].name}”" for strategy in rising]
        which = "every strategy" if len(rising) == len(p.strategies) else say.listing(names)
        found.append(
            f"Infections have not begun to fall by day {p.days} under {which}: the highest count "
            "so far may not be the peak."
        )
    return found


def _posterior(tally: Tally) -> list[str]:
    """How ranking by all the evidence does against the better of the paper's two rankings."""
    if not (tally.p.with_posterior and tally.p.tests_can_matter):
        return []
    contest, means = Contest.of(tally), tally.mean("total_infected")
    papers = contest.best_of([Strategy.ACTIVE_1, Strategy.ACTIVE_2])
    gap, name = say.percent(abs(1 - means[POSTERIOR] / means[papers])), LABELS[papers].name
    if contest.beats(POSTERIOR, papers):
        return [
            f"Ranking by all the evidence leaves {gap} fewer infected than “{name}”. It is told "
            "the disease's true averages, which a real authority would have to estimate."
        ]
    if contest.beats(papers, POSTERIOR):
        return [f"Ranking by all the evidence leaves {gap} more infected than “{name}”."]
    return [f"Between ranking by all the evidence and “{name}” it is too close to call."]


def _many_at_home(tally: Tally) -> list[str]:
    winner, untested = _ranked(tally)[0], _peak_share(tally, Strategy.SYMPTOMS)
    if (peak := _peak_share(tally, winner)) < MANY_AT_HOME:
        return []
    if tally.p.tests_per_day == 0 or tally.p.traced_cases_per_day:
        return [f"At the peak, {say.percent(peak)} of everyone is in quarantine."]
    return [
        f"Under “{LABELS[winner].name}”, {say.percent(peak)} of everyone is in quarantine at the "
        f"peak, against {say.percent(untested)} with symptoms alone. The model takes it that so "
        "many can be traced and told to stay at home."
    ]


def _unused_tests(tally: Tally) -> list[str]:
    """A warning that names the losing strategies that found too few people to test."""
    contest, (winner, loser) = Contest.of(tally), _ranked(tally)
    used = tally.mean("tests") / np.maximum(tally.mean("tests_on_offer"), 1)
    idle = [
        f"“{LABELS[strategy].name}” uses only {say.percent(used[strategy])}"
        for strategy in dict.fromkeys([loser, Strategy.CONTACTS])
        if contest.beats(winner, strategy) and used[strategy] < MOSTLY_USED * used[winner]
    ]
    if not idle:
        return []
    return [
        f"The contest is uneven: of the tests on offer, {say.listing(idle)}, for lack of suspects, "
        f"and “{LABELS[winner].name}” {say.percent(used[winner])}. Giving spare tests out at "
        "random is not simulated, and could change the order."
    ]


def _ranked(tally: Tally) -> list[int]:
    """The two finalists, the one with fewer infections first."""
    means, contest = tally.mean("total_infected"), Contest.of(tally)
    return sorted([contest.active, contest.rival], key=lambda strategy: means[strategy])


def _peak_share(tally: Tally, strategy: int) -> float:
    return float(tally.mean("peak_in_quarantine")[strategy] / tally.p.people)


def _count(people: float) -> str:
    return say.people(people, 3)


def _whole_days(count: float) -> str:
    return say.days(round(count))
