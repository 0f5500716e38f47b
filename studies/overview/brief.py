"""The one page for whoever decides: no symbol, no term of art, and the home page's own answer."""

from dataclasses import dataclass, replace
from datetime import timedelta

from language import _, sentences
from studies.outputs import wording as say
from studies.outputs.charts import Chart, Line, Table
from studies.outputs.report import Report
from studies.overview.decision import Decision
from studies.overview.findings import Caveat, LookAgain
from studies.overview.report import opening_of
from studies.questions.forecast import phrases
from studies.questions.options import advice
from studies.questions.options.cautions import illustrative
from studies.questions.options.orders import as_a_line
from studies.questions.options.ranking import NOTHING, Ranking

OPTIONS_SHOWN = 3
Passage = tuple[str, str]  # a heading, and its text


@dataclass(frozen=True)
class Brief:
    title: str
    opening: list[Passage]  # where we are, and what is coming
    decision: str
    chart: Chart | None
    options: Table | None
    closing: list[Passage]  # how sure that is, the main caveat, and when to look again
    basis: str  # the small print: the data, and what is only assumed


def brief_of(decision: Decision, report: Report) -> Brief:
    opening, ranking = opening_of(decision), decision.ranking
    closing = {
        _("How sure is that?"): _sureness(ranking) if ranking else "",
        _("What could change it?"): _main_caveat(decision, report, ranking) if ranking else "",
        _("When to look again?"): _look_again(decision),
    }
    return Brief(
        decision.name,
        [(section.title, section.lead) for section in opening],
        report.headline,
        _chart(report) if ranking else None,
        _three_options(ranking) if ranking else None,
        [(heading, text) for heading, text in closing.items() if text],
        sentences(
            decision.facts.provenance if decision.measured else "",
            illustrative(ranking) if ranking else "",
        ),
    )


def _sureness(ranking: Ranking) -> str:
    chance = advice.how_sure(ranking, names_your_own=False)
    return sentences(chance, advice.range_of_deaths(ranking))


def _chart(report: Report) -> Chart:
    """The home page's, without the line of the user's own option unless that is advised."""
    chart = report.sections[0].panels[0].shown({})[0]
    assert isinstance(chart, Chart)
    marks = [
        m
        for m in chart.marks
        if not (isinstance(m, Line) and m.follows_sliders and m.role != "main")
    ]
    return replace(chart, marks=marks)


def _three_options(ranking: Ranking) -> Table:
    """The advice, doing nothing, and the one that keeps within the beds or else the next best."""
    advised, outcomes, money = ranking.advised, ranking.outcomes, ranking.setting.money
    listed = [row for option, row in ranking.rows.items() if option != "yours"]
    rivals = sorted(listed, key=lambda row: (row not in ranking.feasible, ranking.loss[row].mean()))
    safe = ranking.within_the_beds if ranking.overflows(advised) else None
    by_outcome: dict[tuple[float, float], int] = {}
    for row in (advised, NOTHING, *([] if safe is None else [safe]), *rivals):
        by_outcome.setdefault((outcomes.deaths[row].mean(), ranking.loss[row].mean()), row)
    shown = list(by_outcome.values())[:OPTIONS_SHOWN]
    header = [_("Option"), _("Deaths"), _("Cost of the programme"), _("Cost of lockdowns")]
    rows = [
        [
            _named(ranking, row),
            say.people(outcomes.deaths[row].mean()),
            money(ranking.appraisal.programme_cost[row].mean()),
            money(ranking.lockdown_cost(row)),
        ]
        for row in shown
    ]
    columns = len(header) - (not outcomes.lockdown_days[shown].any())
    title = _("Lives and money, to the end of the epidemic")
    note = _(
        "Each comes on top of today's measures. Those who are infected already are not counted."
    )
    return Table(title, header[:columns], [row[:columns] for row in rows], note, stressed=[0])


def _named(ranking: Ranking, row: int) -> str:
    option = as_a_line(ranking, row)
    if row == ranking.advised:
        return _("Advised: {option}", option=option)
    if not ranking.appraisal.is_affordable[row]:
        budget = ranking.setting.money(ranking.setting["programme_budget"])
        return _("{option} (over the budget of {budget})", option=option, budget=budget)
    return option if row in ranking.feasible else _("{option} (too many tests)", option=option)


def _main_caveat(decision: Decision, report: Report, ranking: Ranking) -> str:
    """The page's first. Failing that, what any programme hangs on, or what an all-clear does."""
    if report.warnings:
        return report.warnings[0]
    if ranking.advised != NOTHING:
        return Caveat.TAKING_PART.say(share=say.percent(ranking.setting["participation"]))
    of_the_data = (text for section in opening_of(decision) for text in section.warnings)
    return next(of_the_data, Caveat.SPREAD_STAYS.say())


def _look_again(decision: Decision) -> str:
    if not (measured := decision.measured):
        return LookAgain.WITH_DATA.say()
    basis, when = measured.basis, LookAgain.NEXT_WEEK.say(week=measured.last_day + timedelta(1))
    if basis.declined:
        return when
    high = phrases.amount(basis.ahead.quantiles(phrases.NINE_IN_TEN[1])[0, 0], basis.rows)
    return sentences(when, LookAgain.IF_ABOVE.say(high=high))
