"""The headline and key figures: active testing against the best simpler way."""

from language import _, ngettext, sentences
from models.targeting.strategies import Strategy
from studies.outputs import wording as say
from studies.outputs.report import KeyFigure
from studies.outputs.results import COUNT
from studies.questions.targeting.contest import Contest
from studies.questions.targeting.findings import Remark, Verdict
from studies.questions.targeting.labels import IN_A_SENTENCE
from studies.questions.targeting.tally import Tally

MANY_AT_HOME = 0.05  # warn if this share of everyone is in quarantine at once
MUCH_MORE_QUARANTINE = 1.5  # times the other strategy's days, or the peak with no tests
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
        "untested": COUNT.say(means[Strategy.SYMPTOMS]),
        "winner": IN_A_SENTENCE[winner],
        "fewest": COUNT.say(means[winner]),
        "loser": IN_A_SENTENCE[loser],
        "gain": say.percent(1 - means[winner] / max(means[loser], 1)),
        "with_ranking": COUNT.say(means[contest.active]),
        "rival": IN_A_SENTENCE[contest.rival],
        "with_rival": COUNT.say(means[contest.rival]),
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
    if tally.peak_at_home(winner) >= MANY_AT_HOME and _with_less_quarantine(tally):
        return Verdict.TRADE_OFF
    return Verdict.RANK_PEOPLE if winner == contest.active else Verdict.SIMPLER_WAY


def _with_less_quarantine(tally: Tally) -> list[int]:
    """The strategies that take far less quarantine than the winner."""
    winner, loser = Contest.of(tally).finalists
    peak, days = tally.mean("peak_in_quarantine"), tally.mean("quarantine_days")
    costs = {Strategy.SYMPTOMS: peak, loser: days}
    return [s for s, cost in costs.items() if cost[winner] > MUCH_MORE_QUARANTINE * cost[s]]


def _more_quarantine(tally: Tally) -> str:
    peak, winner = tally.peak_at_home, Contest.of(tally).finalists[0]
    other = min(_with_less_quarantine(tally), key=peak)
    shares = {"share": say.percent(peak(winner)), "other_share": say.percent(peak(other))}
    return Remark.MORE_QUARANTINE.say(**shares, other=IN_A_SENTENCE[other])


def _blind_quarantine(tally: Tally) -> str | None:
    """Why a useless test still lowers infections, if it does."""
    contest = Contest.of(tally)
    best = contest.best_of(tally.p.strategies)
    remark = Remark.BLIND_QUARANTINE.say(share=say.percent(tally.peak_at_home(best)))
    return remark if contest.beats(best, Strategy.SYMPTOMS) else None


def key_figures(tally: Tally) -> list[KeyFigure]:
    contest = Contest.of(tally)
    active, rival, figures = contest.active, contest.rival, []
    for name, label in FIGURES.items():
        means, in_days = tally.mean(name)[[active, rival]], name == "days_over_1_percent"
        ours, other = (say.days(round(mean)) if in_days else COUNT.say(mean) for mean in means)
        note = _("{value} with {strategy}", value=other, strategy=IN_A_SENTENCE[rival])
        figures.append(KeyFigure(label, ours, note, key=name))
    return figures
