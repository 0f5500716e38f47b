"""Outcomes against the number of tests, quarantine success and the share of contacts known."""

import numpy as np

from language import _, sentences
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Chart, Marker, Table
from studies.outputs.panels import Panel, View
from studies.outputs.report import Action, ReportPart, Section
from studies.outputs.results import SHARE, Result
from studies.questions.targeting.contest import WORTHWHILE_GAIN, Contest
from studies.questions.targeting.course import empty_chart, spread_note, strategy_marks, sweep_table
from studies.questions.targeting.findings import Gain, Ranking
from studies.questions.targeting.labels import IN_A_SENTENCE, OUTCOME_TITLES, outbreaks
from studies.questions.targeting.parameters import TargetingParameters
from studies.questions.targeting.plan import sweep, sweep_trials
from studies.questions.targeting.tally import Tally, estimate

Contests = dict[float, Contest]  # by the share of contacts that are known, in rising order

LEVERS_TITLE = _("More tests, or more people staying at home?")
SHOWN = {
    "total_infected": View("total", _("Total")),
    "peak_infected": View("peak", _("Peak")),
    "quarantine_days": View("quarantine", _("Quarantine")),
}
SUCCESS_AXIS = Axis(_("Quarantine success"), kind="share")
# For each parameter that is swept: its panel's key, the title and the x axis.
LEVERS = {
    "tests_per_day": ("capacity", _("What more tests buy"), Axis(_("Tests per day"), log=True)),
    "quarantine_success": ("success", _("What obeyed orders buy"), SUCCESS_AXIS),
}
KNOWN = "known_contact_share"
MISSED_TITLE = _("Does ranking people pay when contacts are missed?")
CHART_TITLE = _("What known contacts buy")
PAYS_FROM = Result("ranking_pays_from_known_share", _("Contacts known for ranking to pay"), SHARE)


def levers(tally: Tally) -> ReportPart:
    p = tally.p
    sweeps = {name: sweep(p, name) for name in LEVERS}
    finished = [len(tally.outcome("tests", s)) for settings in sweeps.values() for s in settings]
    trials = min(sweep_trials(p, "tests_per_day"), *finished)  # the same outbreaks at every point
    if trials == 0:
        empty = [Panel(key, empty_chart(title), size="half") for key, title, _x in LEVERS.values()]
        lead = _("These are simulated after your setting.")
        return ReportPart(sections=[Section(LEVERS_TITLE, empty, lead, appendix=True)])
    active, panels, tables = Contest.of(tally).active, [], {}
    for lever, (key, title, x_axis) in LEVERS.items():
        values, own = [getattr(s, lever) for s in sweeps[lever]], getattr(p.setting, lever)
        outcomes = {
            name: estimate(np.stack([tally.outcome(name, s)[:trials] for s in sweeps[lever]], -1))
            for name in SHOWN
        }
        charts = {}
        for name, found in outcomes.items():
            cut = np.minimum(found.margin, 0.9 * found.mean)  # a log axis cannot show zero
            marks = strategy_marks(values, found._replace(margin=cut))
            if own > 0 or not x_axis.log:
                marks.append(Marker(own, found.mean[active, values.index(own)]))
            charts[SHOWN[name]] = Chart(title, x_axis, Axis(OUTCOME_TITLES[name], log=True), marks)
        panels.append(Panel(key, charts, size="half"))
        tables[f"by_{key}"] = sweep_table(p, lever, values, outcomes)
    method = _(
        "One setting changes and the rest stay yours. These charts use only the first of the "
        "outbreaks above, so their figures may differ."
    )
    lead = sentences(method, spread_note(trials))
    return ReportPart(sections=[Section(LEVERS_TITLE, panels, lead, appendix=True)], tables=tables)


def missed_contacts(tally: Tally) -> ReportPart:
    p, points = tally.p, _finished_points(tally)
    if not p.asks_about_missed_contacts:
        return ReportPart()
    if not points:
        waiting = [Panel("known", empty_chart(CHART_TITLE), edition=2)]
        lead = _("This is simulated after your setting.")
        return ReportPart(sections=[Section(MISSED_TITLE, waiting, lead)])
    shares, yours = list(points), points[p.known_contact_share]
    infected = estimate(np.stack([contest.infected for contest in points.values()], axis=-1))
    own = shares.index(p.known_contact_share)
    marker = Marker(shares[own], infected.mean[yours.active, own])
    known = _("Contacts known, besides housemates") if p.is_town else _("Contacts known")
    chart = Chart(
        CHART_TITLE,
        Axis(known, kind="share"),
        Axis(_("Total infected")),
        [*strategy_marks(shares, infected), marker],
        spread_note(len(yours.infected)),
    )
    gains = _table(points, own)
    panels = [Panel("known", chart, edition=2), Panel("known-gains", gains, edition=2)]
    table = sweep_table(p, KNOWN, shares, {"total_infected": infected})
    return ReportPart(
        sections=[Section(MISSED_TITLE, panels, _answer(points), actions=posterior_button(p))],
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


def _finished_points(tally: Tally) -> Contests:
    """The sweep, or nothing until all its runs are done: a part of them would miss real gains."""
    p, trials = tally.p, sweep_trials(tally.p, KNOWN)
    outcomes = {s.known_contact_share: tally.outcome("total_infected", s) for s in sweep(p, KNOWN)}
    if not p.asks_about_missed_contacts or min(map(len, outcomes.values())) < trials:
        return {}
    return {share: Contest(infected) for share, infected in outcomes.items()}


def _pays_from(points: Contests) -> float | None:
    """The lowest share at which ranking clearly pays, if it is behind at no higher one."""
    behind = [share for share, contest in points.items() if contest.gain.mean < 0]
    paying = [share for share, contest in points.items() if contest.ranking_pays]
    return min((share for share in paying if share > max(behind, default=-1)), default=None)


def _answer(points: Contests) -> str:
    lowest = _pays_from(points)
    if lowest == 0:
        return Ranking.ALWAYS_PAYS.say()
    if lowest is not None:
        share = max(share for share in points if share < lowest)
        clear = {Gain.LOSES: Ranking.LOSES_BELOW, Gain.LITTLE: Ranking.GAINS_LITTLE_BELOW}
        below = clear.get(_gain(points[share]), Ranking.TOO_CLOSE_BELOW)
        slots = {"share": say.percent(share), "gap": _gap(points[share])}
        return sentences(Ranking.PAYS_FROM.say(share=say.percent(lowest)), below.say(**slots))
    if all(contest.gain.high < WORTHWHILE_GAIN for contest in points.values()):
        return Ranking.NEVER_PAYS.say(gain=say.percent(WORTHWHILE_GAIN))
    return Ranking.TOO_EARLY.say(outbreaks=outbreaks(len(points[0].infected)))


def _gain(contest: Contest) -> Gain:
    if contest.ranking_pays:
        return Gain.PAYS
    if contest.beats(contest.baseline, contest.active):
        return Gain.LOSES
    is_ahead = contest.beats(contest.active, contest.baseline)
    return Gain.LITTLE if is_ahead or contest.gain.high < WORTHWHILE_GAIN else Gain.TOO_CLOSE


def _gap(contest: Contest) -> str:
    return say.percent(abs(float(contest.gain.mean)))


def _table(points: Contests, own: int) -> Table:
    def row(share: float, contest: Contest) -> list[str]:
        infected = [say.people(mean, 3) for mean in contest.infected.mean(axis=0)]
        other, gain = contest.baseline, _gain(contest).say(gap=_gap(contest))
        simpler = _("{people} ({strategy})", people=infected[other], strategy=IN_A_SENTENCE[other])
        return [say.percent(share), infected[contest.active], simpler, gain]

    infected = _("Infected with ranking"), _("With the best simpler way")
    header = [_("Contacts known"), *infected, _("Ranking")]
    gain, rows = say.percent(WORTHWHILE_GAIN), [row(*point) for point in points.items()]
    note = _("A gain counts from {gain}, if it is beyond chance. Your share is in bold.", gain=gain)
    return Table(_("Ranking against the best simpler way"), header, rows, note, [own])
