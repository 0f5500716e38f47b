"""Whether ranking people still pays when contacts are missed, and from what share."""

from typing import NamedTuple

import numpy as np

from language import _
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Chart, Marker, Table
from studies.outputs.panels import Panel
from studies.outputs.report import Action, ReportPart, Section
from studies.questions.targeting.contest import WORTHWHILE_GAIN, Contest
from studies.questions.targeting.course import (
    empty_chart,
    spread_note,
    strategy_marks,
    with_intervals,
)
from studies.questions.targeting.labels import LABELS, keys_of, outbreaks
from studies.questions.targeting.parameters import TargetingParameters
from studies.questions.targeting.plan import sweep, sweep_trials
from studies.questions.targeting.tally import Tally, estimate

LEVER = "known_contact_share"
TITLE, CHART_TITLE = (
    _("Does ranking people pay when contacts are missed?"),
    _("What known contacts buy"),
)
TABLE_TITLE = _("Ranking against the best simpler way")


class KnownShare(NamedTuple):
    share: float
    contest: Contest


def missed_contacts(tally: Tally) -> ReportPart:
    p, points = tally.p, _finished_points(tally)
    if not p.asks_about_missed_contacts:
        return ReportPart()
    if not points:
        waiting = [Panel("known", empty_chart(CHART_TITLE), edition=2)]
        return ReportPart(
            sections=[Section(TITLE, waiting, _("This is simulated after your setting."))]
        )
    shares = [point.share for point in points]
    infected = estimate(np.stack([point.contest.infected for point in points], axis=-1))
    own = shares.index(p.known_contact_share)
    marker = Marker(shares[own], infected.mean[points[own].contest.active, own])
    chart = Chart(
        CHART_TITLE,
        Axis(
            _("Contacts known, besides housemates") if p.is_town else _("Contacts known"),
            kind="share",
        ),
        Axis(_("Total infected")),
        [*strategy_marks(shares, infected), marker],
        spread_note(len(points[0].contest.infected)),
    )
    panels = [
        Panel("known", chart, edition=2),
        Panel("known-gains", _table(points, own), edition=2),
    ]
    keys = keys_of(p.strategies)
    rows = {"strategy": np.repeat(keys, len(shares)), LEVER: np.tile(shares, len(keys))}
    return ReportPart(
        sections=[Section(TITLE, panels, _finding(points), actions=posterior_button(p))],
        summary={"ranking_pays_from_known_share": _pays_from(points)},
        tables={"by_known_share": {**rows, **with_intervals({"total_infected": infected})}},
    )


def finding(tally: Tally) -> list[str]:
    """The section's answer, to stand under the headline once it is known."""
    points = _finished_points(tally)
    return [_finding(points)] if points else []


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


def _finding(points: list[KnownShare]) -> str:
    lowest, enough = _pays_from(points), say.percent(WORTHWHILE_GAIN)
    if lowest == 0:
        return _("Ranking people pays even if no contacts but housemates are known.")
    if lowest is not None:
        share, contest = [point for point in points if point.share < lowest][-1]
        known = "every contact" if lowest == 1 else f"at least {say.percent(lowest)} of contacts"
        below = _verdict(contest).lower()
        return f"Ranking people clearly pays with {known} known. At {say.percent(share)}: {below}."
    if all(contest.gain.high < WORTHWHILE_GAIN for _unused, contest in points):
        return (
            f"Ranking people does not pay here: it saves under {enough} of infections, whatever "
            "share of contacts is known."
        )
    return (
        f"From {outbreaks(len(points[0].contest.infected))} it is too early to say what share of "
        "contacts must be known for ranking people to pay. Raise “Outbreaks simulated”."
    )


def _verdict(contest: Contest) -> str:
    gap = say.percent(abs(float(contest.gain.mean)))
    if contest.ranking_pays:
        return f"Pays, with {gap} fewer infected"
    if contest.beats(contest.simplest_best, contest.active):
        return f"Loses, with {gap} more infected"
    return (
        _("Little or no gain")
        if contest.gain.high < WORTHWHILE_GAIN
        or contest.beats(contest.active, contest.simplest_best)
        else _("Too close to call")
    )


def _table(points: list[KnownShare], own: int) -> Table:
    def row(share: float, contest: Contest) -> list[str]:
        active, other = contest.active, contest.simplest_best
        means = contest.infected.mean(axis=0)
        simpler = f"{say.people(means[other], 3)} ({LABELS[other].name.lower()})"
        return [say.percent(share), say.people(means[active], 3), simpler, _verdict(contest)]

    header = [
        _("Contacts known"),
        _("Infected with ranking"),
        _("With the best simpler way"),
        _("Ranking"),
    ]
    note = (
        f"A gain counts from {say.percent(WORTHWHILE_GAIN)}, if it is beyond chance. Your share "
        "is in bold."
    )
    return Table(TABLE_TITLE, header, [row(*point) for point in points], note, [own])
