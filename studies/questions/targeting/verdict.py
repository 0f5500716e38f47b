"""The headline, key figures and warnings: active testing against the best simpler way."""

from functools import partial

import numpy as np

from language import _, ngettext, sentences
from models.targeting.strategies import POSTERIOR, Strategy
from studies.outputs import wording as say
from studies.outputs.report import KeyFigure
from studies.questions.targeting.contest import Contest
from studies.questions.targeting.findings import Caution, Posterior, Remark, Verdict
from studies.questions.targeting.labels import IN_A_SENTENCE, LABELS, quoted_names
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
    verdict, (winner, loser) = _verdict(tally), contest.finalists
    slots = {
        "tests": ngettext("{count} test a day", "{count} tests a day", p.setting.tests_per_day),
        "sensitivity": say.percent(1 - p.false_negative_rate),
        "false_positives": say.percent(p.false_positive_rate),
        "untested": _count(means[Strategy.SYMPTOMS]),
        "winner": IN_A_SENTENCE[winner],
        "fewest": _count(means[winner]),
        "loser": IN_A_SENTENCE[loser],
        "gain": say.percent(1 - means[winner] / max(means[loser], 1)),
        "with_ranking": _count(means[contest.active]),
        "rival": IN_A_SENTENCE[contest.rival],
        "with_rival": _count(means[contest.rival]),
    }
    said = verdict.say(**slots)
    match verdict:
        case Verdict.NO_TESTS | Verdict.NO_SPREAD:
            return said
        case Verdict.USELESS_TEST:
            return sentences(said, _blind_quarantine(tally))
        case Verdict.ONE_OUTBREAK | Verdict.TOO_EARLY | Verdict.TOO_CLOSE:
            return sentences(said, Remark.STANDINGS.say(**slots))
        case Verdict.TRADE_OFF:
            said = sentences(said, _more_quarantine(tally))
    so_far = Remark.UNFINISHED.say(done=tally.trials, planned=p.trial_count)
    return sentences(said, so_far) if tally.trials < p.trial_count else said


def _verdict(tally: Tally) -> Verdict:
    p, contest = tally.p, Contest.of(tally)
    winner, loser = contest.finalists
    if p.tests_per_day == 0:
        return Verdict.NO_TESTS
    if tally.mean("total_infected").max() == p.initial_infected or p.r0 == 0:
        return Verdict.NO_SPREAD
    if not p.tests_can_matter:
        return Verdict.USELESS_TEST
    if all(contest.beats(Strategy.SYMPTOMS, strategy) for strategy in (winner, loser)):
        return Verdict.TESTS_HARM
    if tally.trials == 1:
        return Verdict.ONE_OUTBREAK
    if not contest.beats(winner, loser):
        return Verdict.TOO_EARLY if tally.trials < p.trial_count else Verdict.TOO_CLOSE
    if _peak_share(tally, winner) >= MANY_AT_HOME and _with_less_quarantine(tally):
        return Verdict.TRADE_OFF
    return Verdict.RANK_PEOPLE if winner == contest.active else Verdict.SIMPLER_WAY


def _with_less_quarantine(tally: Tally) -> list[int]:
    """The strategies that take far less quarantine than the winner."""
    winner, loser = Contest.of(tally).finalists
    peak, days = tally.mean("peak_in_quarantine"), tally.mean("quarantine_days")
    costs = {Strategy.SYMPTOMS: peak, loser: days}
    return [s for s, cost in costs.items() if cost[winner] > MUCH_MORE_QUARANTINE * cost[s]]


def _more_quarantine(tally: Tally) -> str:
    peak, winner = partial(_peak_share, tally), Contest.of(tally).finalists[0]
    other = min(_with_less_quarantine(tally), key=peak)
    shares = {"share": say.percent(peak(winner)), "other_share": say.percent(peak(other))}
    return Remark.MORE_QUARANTINE.say(**shares, other=IN_A_SENTENCE[other])


def _blind_quarantine(tally: Tally) -> str | None:
    """Why a useless test still lowers infections, if it does."""
    contest = Contest.of(tally)
    best = contest.best_of(tally.p.strategies)
    remark = Remark.BLIND_QUARANTINE.say(share=say.percent(_peak_share(tally, best)))
    return remark if contest.beats(best, Strategy.SYMPTOMS) else None


def key_figures(tally: Tally) -> list[KeyFigure]:
    contest = Contest.of(tally)
    active, rival, figures = contest.active, contest.rival, []
    for name, label in FIGURES.items():
        means = tally.mean(name)
        word = _whole_days if name == "days_over_1_percent" else _count
        note = _("{value} with {strategy}", value=word(means[rival]), strategy=IN_A_SENTENCE[rival])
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
        found.append(Caution.UNCONTROLLED.say(share=say.percent(fewest / p.people)))
    infected = tally.curve("infected").mean
    rising = [s for s in p.strategies if infected[s, 0] < infected[s, -1] >= infected[s].max()]
    if rising:
        which = _("every strategy") if rising == p.strategies else quoted_names(rising)
        found.append(Caution.STILL_RISING.say(day=p.days, strategies=which))
    return found


def _posterior(tally: Tally) -> list[str]:
    if not (tally.p.with_posterior and tally.p.tests_can_matter):
        return []
    contest, means = Contest.of(tally), tally.mean("total_infected")
    papers = contest.best_of([Strategy.ACTIVE_1, Strategy.ACTIVE_2])
    if contest.beats(POSTERIOR, papers):
        found = Posterior.BETTER
    else:
        found = Posterior.WORSE if contest.beats(papers, POSTERIOR) else Posterior.TOO_CLOSE
    gap = say.percent(abs(1 - means[POSTERIOR] / means[papers]))
    return [found.say(gap=gap, strategy=LABELS[papers].name)]


def _many_at_home(tally: Tally) -> list[str]:
    p, winner = tally.p, Contest.of(tally).finalists[0]
    if (peak := _peak_share(tally, winner)) < MANY_AT_HOME:
        return []
    traces_all = p.tests_per_day > 0 and not p.traced_cases_per_day
    caution = Caution.MANY_TO_TRACE if traces_all else Caution.MANY_AT_HOME
    name, untested = LABELS[winner].name, say.percent(_peak_share(tally, Strategy.SYMPTOMS))
    return [caution.say(strategy=name, share=say.percent(peak), untested_share=untested)]


def _unused_tests(tally: Tally) -> list[str]:
    """A warning that names the losing strategies that found too few people to test."""
    contest = Contest.of(tally)
    winner, loser = contest.finalists
    used = tally.mean("tests") / np.maximum(tally.mean("tests_on_offer"), 1)
    idle = [
        Caution.FEW_SUSPECTS.say(strategy=LABELS[s].name, share=say.percent(used[s]))
        for s in dict.fromkeys([loser, Strategy.CONTACTS])
        if contest.beats(winner, s) and used[s] < MOSTLY_USED * used[winner]
    ]
    name, share = LABELS[winner].name, say.percent(used[winner])
    uneven = Caution.UNEVEN_CONTEST.say(strategy=name, share=share)
    limit = _("Giving spare tests out at random is not simulated, and could change the order.")
    return [sentences(uneven, *idle, limit)] if idle else []


def _peak_share(tally: Tally, strategy: int) -> float:
    return float(tally.mean("peak_in_quarantine")[strategy] / tally.p.people)


def _count(people: float) -> str:
    return say.people(people, 3)


def _whole_days(count: float) -> str:
    return say.days(round(count))
