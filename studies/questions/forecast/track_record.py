"""The forecast made again in earlier weeks of the user's own series, against “no change”."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from language import _, ngettext, sentences
from models.forecasting._outlook import LEVELS, WEEKS_AHEAD
from models.forecasting._scores import are_held, interval_scores, no_change
from models.numerics import Floats
from models.stopping import stop_if_asked
from studies.cleaning.results import WEEK
from studies.outputs import wording as say
from studies.outputs.calendar import as_dates
from studies.outputs.charts import Band, Chart, Line, Mark
from studies.outputs.panels import Panel, View
from studies.outputs.report import ReportPart, Section
from studies.outputs.results import COUNT, SHARE, TIMES, Result
from studies.questions.forecast import phrases
from studies.questions.forecast.basis import ChosenSeries
from studies.questions.forecast.charts import WEEK_OF
from studies.questions.forecast.findings import Record

MOST_WEEKS, FEWEST_WEEKS, WEEKS_TO_JUDGE = 52, 4, 8
ABOUT_ALIKE, SELDOM_HELD = 0.05, 0.75
TITLE = _("How good has it been on these data?")
RESULTS = (
    Result("track_weeks", _("Earlier weeks asked again"), COUNT),
    Result("track_score", _("Its misses, against those of “no change”"), TIMES),
    Result("track_coverage", _("Earlier ranges that held the outcome"), SHARE),
)
LOW, MIDDLE, HIGH = np.searchsorted(LEVELS, [0.05, 0.5, 0.95])


class Earlier(NamedTuple):
    """Forecasts whose outcome is known, with an entry for each."""

    weeks_ahead: Floats
    first_days: Floats
    outcomes: Floats
    ours: Floats
    unchanged: Floats


def track_record(chosen: ChosenSeries) -> ReportPart:
    found = [] if chosen.basis.declined else list(_asked_again(chosen))
    if len(found) < FEWEST_WEEKS:
        sections = [] if chosen.basis.declined else [Section(TITLE, lead=Record.TOO_SHORT.say())]
        return ReportPart(sections=sections, summary=dict.fromkeys(RESULTS))
    past = Earlier(*map(np.concatenate, zip(*found, strict=True)))
    ours, unchanged = (interval_scores(one, past.outcomes) for one in (past.ours, past.unchanged))
    score = ours.sum() / unchanged.sum() if unchanged.any() else 1
    held = are_held(past.ours, past.outcomes, 0.9).mean()
    record = Record.BETTER if score < 1 else Record.WORSE
    record = Record.ALIKE if abs(score - 1) < ABOUT_ALIKE else record
    lead = sentences(
        record.say(weeks=len(found), share=say.percent(abs(score - 1))),
        Record.HELD.say(share=say.percent(held)),
        None if chosen.look.question.histories else Record.RESTATED.say(),
    )
    doubts = {Record.TOO_SURE: held < SELDOM_HELD, Record.NO_GAIN: record is Record.WORSE}
    warnings = [
        one.say() for one, holds in doubts.items() if holds and len(found) >= WEEKS_TO_JUDGE
    ]
    charts = {
        View(str(weeks), ngettext("{count} week ahead", "{count} weeks ahead", weeks)): chart
        for weeks in WEEKS_AHEAD.tolist()
        if (chart := _chart(chosen, past, weeks))
    }
    table = {
        "weeks_ahead": past.weeks_ahead,
        "date": as_dates(past.first_days),
        "outcome": past.outcomes,
        **dict(zip(("low", "median", "high"), past.ours.T[[LOW, MIDDLE, HIGH]], strict=True)),
        "score": ours,
        "score_of_no_change": unchanged,
    }
    return ReportPart(
        sections=[Section(TITLE, [Panel("track-record", charts)], lead, warnings=warnings)],
        summary=dict(zip(RESULTS, (len(found), score, held), strict=True)),
        tables={"track_record": table},
    )


def _asked_again(chosen: ChosenSeries) -> Iterator[Earlier]:
    look, now = chosen.look, chosen.basis
    final = now.checked.totals[:-1]
    for today in range(look.today - WEEK * MOST_WEEKS, look.today, WEEK):
        stop_if_asked()
        if today < look.results.days[0]:
            continue
        then = chosen.basis_of(look.question.asked_on(today, look.results))
        then = replace(then, is_final=not look.question.histories)
        weeks_ago, misfit = divmod(now.last_day - then.last_day, WEEK)
        places = len(final) - 1 - int(weeks_ago) + WEEKS_AHEAD
        if misfit or places[0] < 1 or then.declined:
            continue
        outcomes = np.append(final, np.full(len(WEEKS_AHEAD), np.nan))[places]
        if (is_known := np.isfinite(outcomes)).any():
            forecasts = then.ahead.quantiles(), no_change(then.weeks.totals[:-1])
            columns: list[Any] = [WEEKS_AHEAD, then.first_days, outcomes, *forecasts]
            yield Earlier(*(column[is_known] for column in columns))


def _chart(chosen: ChosenSeries, past: Earlier, weeks: int) -> Chart | None:
    if not (is_shown := past.weeks_ahead == weeks).any():
        return None
    dates, quantiles = as_dates(past.first_days[is_shown]), past.ours[is_shown].T
    marks: list[Mark] = [
        Band(_("Nine times in ten"), dates, quantiles[LOW], quantiles[HIGH], "contrast"),
        Line(_("Forecast"), dates, quantiles[MIDDLE], "contrast"),
        Line(_("What came"), dates, past.outcomes[is_shown]),
    ]
    title = ngettext(
        "What it said a week before, and what came",
        "What it said {count} weeks before, and what came",
        weeks,
    )
    note = _("Misses are weighted interval scores, which also count a range that is too wide.")
    return Chart(title, WEEK_OF, phrases.weekly_axis(chosen.basis.rows), marks, note)
