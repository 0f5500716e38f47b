"""Whether ranking people still pays when contacts are missed, and from what share."""

from typing import NamedTuple

import numpy as np

from language import _, sentences
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Chart, Marker, Table
from studies.outputs.panels import Panel
from studies.outputs.report import Action, ReportPart, Section
from studies.outputs.results import SHARE, Result
from studies.questions.targeting.contest import WORTHWHILE_GAIN, Contest
from studies.questions.targeting.course import (
    by_strategy,
    empty_chart,
    spread_note,
    strategy_marks,
    with_intervals,
)
from studies.questions.targeting.findings import Gain, Ranking
from studies.questions.targeting.labels import IN_A_SENTENCE, outbreaks
from studies.questions.targeting.parameters import TargetingParameters
from studies.questions.targeting.plan import sweep, sweep_trials
from studies.questions.targeting.tally import Tally, estimate

LEVER = "known_contact_share"
TITLE = _("Does ranking people pay when contacts are missed?")
CHART_TITLE = _("What known contacts buy")
PAYS_FROM = Result(
    "ranking_pays_from_known_share", _("Share of contacts known from which ranking pays"), SHARE
)


class KnownShare(NamedTuple):
    share: float
    contest: Contest


def missed_contacts(tally: Tally) -> ReportPart:
    p, points = tally.p, _finished_points(tally)
    if not p.asks_about_missed_contacts:
        return ReportPart()
    if not points:
        waiting = [Panel("known", empty_chart(CHART_TITLE), edition=2)]
        lead = _("This is simulated after your setting.")
        return ReportPart(sections=[Section(TITLE, waiting, lead)])
    shares = [point.share for point in points]
    infected = estimate(np.stack([point.contest.infected for point in points], axis=-1))
    own = shares.index(p.known_contact_share)
    marker = Marker(shares[own], infected.mean[points[own].contest.active, own])
    known = _("Contacts known, besides housemates") if p.is_town else _("Contacts known")
    chart = Chart(
        CHART_TITLE,
        Axis(known, kind="share"),
        Axis(_("Total infected")),
        [*strategy_marks(shares, infected), marker],
        spread_note(len(points[0].contest.infected)),
    )
    gains = _table(points, own)
    panels = [Panel("known", chart, edition=2), Panel("known-gains", gains, edition=2)]
    table = {**by_strategy(p, LEVER, shares), **with_intervals({"total_infected": infected})}
    return ReportPart(
        sections=[Section(TITLE, panels, _answer(points), actions=posterior_button(p))],
        summary={PAYS_FROM: _pays_from(points)},
        tables={"by_known_share": table},
    )


def when_ranking_pays(tally: Tally) -> list[str]:
    """The section's answer, to stand under the headline once it is known."""
    points = _finished_points(tally)
    return [_answer(points)] if points else []


def posterior_button(p: TargetingParameters) -> list[Action]:
    button = Action(_("Also rank by all the evidence"), {"with_posterior": True})
    return [] if p.with_posterior else [button]


def _finished_points(tally: Tally) -> list[KnownShare]:
    """The sweep, or nothing until all its runs are done: a part of them would miss real gains."""
    p, trials = tally.p, sweep_trials(tally.p, LEVER)
    outcomes = {s.known_contact_share: tally.outcome("total_infected", s) for s in sweep(p, LEVER)}
    if not p.asks_about_missed_contacts or min(map(len, outcomes.values())) < trials:
        return []
    return [KnownShare(share, Contest(infected)) for share, infected in outcomes.items()]


def _pays_from(points: list[KnownShare]) -> float | None:
    """The lowest share at which ranking clearly pays, if it is behind at no higher one."""
    behind = [share for share, contest in points if contest.gain.mean < 0]
    paying = [share for share, contest in points if contest.ranking_pays]
    return min((share for share in paying if share > max(behind, default=-1)), default=None)


def _answer(points: list[KnownShare]) -> str:
    lowest = _pays_from(points)
    if lowest == 0:
        return Ranking.ALWAYS_PAYS.say()
    if lowest is not None:
        pays = Ranking.NEEDS_EVERY_CONTACT if lowest == 1 else Ranking.PAYS_FROM
        share, contest = [point for point in points if point.share < lowest][-1]
        clear = {Gain.LOSES: Ranking.LOSES_BELOW, Gain.LITTLE: Ranking.GAINS_LITTLE_BELOW}
        below = clear.get(_gain(contest), Ranking.TOO_CLOSE_BELOW)
        slots = {"share": say.percent(share), "gap": _gap(contest)}
        return sentences(pays.say(share=say.percent(lowest)), below.say(**slots))
    if all(point.contest.gain.high < WORTHWHILE_GAIN for point in points):
        return Ranking.NEVER_PAYS.say(gain=say.percent(WORTHWHILE_GAIN))
    return Ranking.TOO_EARLY.say(outbreaks=outbreaks(len(points[0].contest.infected)))


def _gain(contest: Contest) -> Gain:
    if contest.ranking_pays:
        return Gain.PAYS
    if contest.beats(contest.baseline, contest.active):
        return Gain.LOSES
    is_ahead = contest.beats(contest.active, contest.baseline)
    return Gain.LITTLE if is_ahead or contest.gain.high < WORTHWHILE_GAIN else Gain.TOO_CLOSE


def _gap(contest: Contest) -> str:
    return say.percent(abs(float(contest.gain.mean)))


def _table(points: list[KnownShare], own: int) -> Table:
    def row(share: float, contest: Contest) -> list[str]:
        infected = [say.people(mean, 3) for mean in contest.infected.mean(axis=0)]
        other, gain = contest.baseline, _gain(contest).say(gap=_gap(contest))
        simpler = _("{people} ({strategy})", people=infected[other], strategy=IN_A_SENTENCE[other])
        return [say.percent(share), infected[contest.active], simpler, gain]

    infected = _("Infected with ranking"), _("With the best simpler way")
    header = [_("Contacts known"), *infected, _("Ranking")]
    gain, rows = say.percent(WORTHWHILE_GAIN), [row(*point) for point in points]
    note = _("A gain counts from {gain}, if it is beyond chance. Your share is in bold.", gain=gain)
    return Table(_("Ranking against the best simpler way"), header, rows, note, [own])
