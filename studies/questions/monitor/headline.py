"""The verdict in a few sentences, for every regime."""

import math
from datetime import date

from language import _, capitalised, ngettext, sentences
from language.formats import calendar_date
from models.monitoring import alarms
from models.monitoring._forecast import LONGEST_FORECAST_DAYS, Crossing
from models.monitoring._growth import CLEARLY, GrowthEstimate
from models.monitoring._hindsight import Peak
from models.surveillance.trend_rule import Verdict
from studies.cleaning.results import MONTH, WEEK
from studies.outputs import wording as say
from studies.questions.monitor import phrases
from studies.questions.monitor.assessment import Assessment
from studies.questions.monitor.findings import (
    Advice,
    Alarm,
    Course,
    Forecast,
    Hold,
    LatestDays,
    NoTrend,
    Pace,
    Past,
)
from studies.questions.monitor.verdict import (
    LIKELY,
    Alert,
    Outlook,
    hold_on,
    is_about_level,
    verdict_on,
)
from studies.shared.counted import so_many

NEAR_PEAK, STALE_DAYS, ENOUGH_FOR_A_PACE = 0.85, 3, 20
ALARMS = {
    "first detection": Alarm.FIRST_DETECTION,  # not for readers
    "cluster": Alarm.CLUSTER,
    "return": Alarm.RETURN,
}
SILENCES = {
    "cases": NoTrend.NO_CASES,
    "admissions": NoTrend.NO_ADMISSIONS,
    "deaths": NoTrend.NO_DEATHS,
    "visits": NoTrend.NO_VISITS,
}
ADVICE_ON_HOLD = {
    Hold.LAST_ROW_IS_HIGH: Advice.CHECK_AT_ONCE,
    Hold.LAST_ROWS_ARE_LOW: Advice.WAIT_UNLESS_INCOMPLETE,
}


def headline(place: str, assessment: Assessment, outlook: Outlook) -> str:
    estimate, rows = assessment.estimate, assessment.usable
    if assessment.alarm:
        return sentences(
            _alarm(place, assessment, assessment.alarm), Advice.CHECK_AND_TIGHTEN.say()
        )
    if estimate is None or assessment.silent_since == 0:
        return sentences(*_no_trend(place, assessment))
    verdict, hold, wait, peak, alert = outlook
    is_level, course = is_about_level(assessment), _course(assessment, estimate, verdict, hold)
    opening = _opening(place, assessment, estimate, course)
    forecast = _alert(alert, rows.has_tests) if alert else None
    if hold:  # a trend that is doubted bears no forecast
        fact = forecast if alert and _forecast(alert.when) is Forecast.ABOVE else None
        return sentences(opening, hold.say(), fact, ADVICE_ON_HOLD.get(hold, Advice.WAIT).say())
    latest = assessment.disagreeing_latest_days
    turn = Past.TURNED_UP if estimate.rate > 0 else Past.TURNED_DOWN
    is_likely = course in (Course.LIKELY_GROWING, Course.LIKELY_FALLING)
    return sentences(
        opening,
        Course.SHORT_OF_ALPHA.say() if is_likely and verdict == "wait" else None,
        turn.say(turn_day=phrases.day_and_month(day)) if (day := estimate.turned_on) else None,
        _beside_peak(estimate, peak, assessment.today - rows.days[0]) if peak else None,
        phrases.by_pace(latest.rate, *LatestDays) if latest else None,
        forecast,
        _advice(verdict, is_level, wait, rows.step),
    )


def course_now(place: str, assessment: Assessment) -> str:
    """What the headline finds at the usual α, without its advice."""
    estimate, hold = assessment.estimate, hold_on(assessment, CLEARLY)
    if assessment.alarm:
        return _alarm(place, assessment, assessment.alarm)
    if estimate is None or assessment.silent_since == 0:
        return _no_trend(place, assessment)[0]
    course = _course(assessment, estimate, verdict_on(assessment, CLEARLY), hold)
    return sentences(_opening(place, assessment, estimate, course), hold.say() if hold else None)


def _opening(place: str, assessment: Assessment, estimate: GrowthEstimate, course: Course) -> str:
    return course.say(
        as_of=_as_of_evidence(assessment),
        subject=phrases.subject(assessment.usable),
        place=place,
        likely=_likely(max(estimate.chance_of_growth, 1 - estimate.chance_of_growth)),
        pace=phrases.pace(estimate.rate, assessment.as_odds, Pace.VERY_SLOW),
    )


def _no_trend(place: str, assessment: Assessment) -> list[str]:
    """The fact, and any advice."""
    as_of = _as_of(assessment)
    if assessment.estimate is None and (frozen := assessment.frozen_rows):
        found = NoTrend.ALWAYS_THE_SAME if frozen.amounts[-1] else NoTrend.NOTHING_ADDED
        slots = {"count": frozen.amounts[-1], "days": say.days(frozen.covers.sum(), 3)}
        return [found.say(as_of=as_of, place=place, **slots), Advice.CHECK_SOURCE.say()]
    if assessment.silent_since is not None:
        return _silence(place, assessment, assessment.silent_since)
    reason = NoTrend.TOO_FEW if len(assessment.usable) else NoTrend.ALL_SET_ASIDE
    return [reason.say(as_of=as_of, place=place)]


def _likely(chance: float) -> str:
    """A chance in words, to the nearest 5%: real data bear out no finer figure."""
    if (chance := round(20 * chance) / 20) == 1:
        return _("a chance of over {chance}", chance=say.percent(0.95))
    return _("a chance of about {chance}", chance=say.percent(chance))


def _course(
    assessment: Assessment, estimate: GrowthEstimate, verdict: Verdict, hold: Hold | None
) -> Course:
    if hold:
        return _doubted_course(estimate, hold)
    grows, (low, high) = estimate.rate > 0, estimate.interval()
    chance = max(estimate.chance_of_growth, 1 - estimate.chance_of_growth)
    if verdict != "wait" and not low < 0 < high:
        return Course.GROWING if grows else Course.FALLING
    if verdict == "wait" and is_about_level(assessment):
        return Course.LEVEL
    if chance >= LIKELY:
        return Course.LIKELY_GROWING if grows else Course.LIKELY_FALLING
    if verdict == "wait" and abs(estimate.rate) < estimate.error / 2:
        return Course.UNCLEAR
    return Course.MAY_BE_GROWING if grows else Course.MAY_BE_FALLING


def _doubted_course(estimate: GrowthEstimate, hold: Hold) -> Course:
    if hold is Hold.FALL_IS_SUDDEN:
        return Course.JUST_DROPPED
    if hold not in (Hold.LAST_ROW_IS_HIGH, Hold.LAST_ROWS_ARE_LOW, Hold.RESULTS_ARE_OLD):
        return Course.SEEMS_TO_GROW if estimate.rate > 0 else Course.SEEMS_TO_FALL
    if abs(estimate.rate) > CLEARLY * estimate.error:
        return Course.SEEMED_TO_GROW if estimate.rate > 0 else Course.SEEMED_TO_FALL
    return Course.WAS_UNCLEAR


def _advice(verdict: Verdict, is_level: bool, wait: int | None, step: float) -> str:
    if verdict != "wait":
        return (Advice.TIGHTEN if verdict == "tighten" else Advice.RELAX).say()
    if is_level:
        return Advice.CHANGE_NOTHING.say()
    if not wait:
        return (Advice.WAIT_FOR_NEXT_WEEK if step == WEEK else Advice.WAIT).say()
    weeks = ngettext("a week", "{count} weeks", max(1, round(wait / WEEK)))
    return Advice.WAIT_SO_LONG.say(time=say.days(wait) if step < WEEK - 1 else weeks)


def _forecast(when: Crossing) -> Forecast:
    if when.days is None and when.is_above:
        return Forecast.ABOVE
    if when.days is None:
        return Forecast.STAYS_UNDER if when.soonest is None else Forecast.COULD_REACH
    if when.days == 0:
        return Forecast.HAS_PASSED
    return Forecast.FALLS_TO if when.is_above else Forecast.REACHES


def _as_of(assessment: Assessment) -> str:
    latest = assessment.latest
    if latest.period == WEEK and latest.kind != "wastewater":
        return _("In the week of {date}", date=phrases.on(latest.days[0]))
    if latest.period == MONTH:
        return _("In {month}", month=calendar_date(date.fromordinal(int(latest.days[0])), "yMMMM"))
    return _("As of {date}", date=phrases.on(latest.days[0]))


def _as_of_evidence(assessment: Assessment) -> str:
    """The date, with that of the evidence where the last rows were set aside."""
    rows, as_of = assessment.usable, _as_of(assessment)
    if assessment.now - rows.ends[-1] < STALE_DAYS:
        return as_of
    day = phrases.day_and_month(rows.days[-1])
    if rows.period == WEEK:
        return _("{as_of}, going by the results up to the week of {day}", as_of=as_of, day=day)
    return _("{as_of}, going by the results up to {day}", as_of=as_of, day=day)


def _beside_peak(estimate: GrowthEstimate, peak: Peak, days_of_data: float) -> str | None:
    if estimate.level < NEAR_PEAK * peak.level:
        share = estimate.level / peak.level
        return (Past.BELOW_START if peak.is_at_start else Past.BELOW_PEAK).say(
            share=say.percent(share, 1 if share < 0.1 else 2), peak_day=phrases.on(peak.day)
        )
    if not (estimate.interval()[0] > 0 and days_of_data > 8 * WEEK):
        return None
    has_year = days_of_data >= 365
    if estimate.level > peak.level:
        return (Past.HIGHEST_IN_A_YEAR if has_year else Past.HIGHEST_IN_THE_DATA).say()
    return (Past.NEAR_HIGHEST_IN_A_YEAR if has_year else Past.NEAR_HIGHEST_IN_THE_DATA).say()


def _alert(alert: Alert, has_tests: bool) -> str:
    when, rows = alert.when, alert.of
    days, soonest, latest = (max(1, round(n or 0)) for n in (when.days, when.soonest, when.latest))
    interval = _("{low} to {high}", low=soonest, high=latest)
    forecast = _forecast(when).say(
        subject=phrases.subject(rows) if rows.has_tests == has_tests else _("the number found"),
        level=phrases.per_period(phrases.amount(alert.level, rows), rows),
        days=say.days(days),
        soonest=say.days(soonest),
        longest=say.days(LONGEST_FORECAST_DAYS),
        interval=_("{low} to never", low=soonest) if when.latest is None else interval,
    )
    return capitalised(forecast)


def _alarm(place: str, assessment: Assessment, alarm: alarms.Alarm) -> str:
    rows, estimate = assessment.cleaned.credible, assessment.estimate
    new = rows.where(slice(alarm.since, None))
    quiet = rows.where(slice(alarm.quiet_since, alarm.since))
    found, usual = round(new.amounts.sum()), round(quiet.amounts.sum())
    day, is_one_day = phrases.on(new.days[0]), len(new) == 1 and rows.period == 1
    when = _("on {date}", date=day) if is_one_day else _("since {date}", date=day)
    slots = {"when": when, "usual": usual, "days": say.days(new.days[0] - quiet.days[0])}
    if not rows.are_counts:
        news = Alarm.ABOVE_ZERO.say(subject=phrases.subject(rows), count=len(quiet), when=when)
    elif rows.has_tests:
        tests, usual_tests = say.people(new.tests.sum(), 3), say.people(quiet.tests.sum(), 3)
        news = Alarm.POSITIVES.say(found=found, tests=tests, usual_tests=usual_tests, **slots)
    else:
        counts = Alarm.COUNTS if quiet.amounts.any() else Alarm.COUNTS_AFTER_NONE
        news = counts.say(cases=so_many(found, rows.counted), **slots)
    speed = Alarm.SPEED_UNKNOWN.say()
    if estimate and estimate.interval()[0] > 0 and new.amounts[1:].sum() >= ENOUGH_FOR_A_PACE:
        speed = Alarm.DOUBLING.say(every=say.every(math.log(2) / estimate.rate))
    kind = ALARMS[alarm.kind].say(place=place)
    return sentences(kind, news, speed)


def _silence(place: str, assessment: Assessment, since: int) -> list[str]:
    rows, as_of = assessment.usable, _as_of_evidence(assessment)
    if rows.are_counts:
        silence = NoTrend.NO_POSITIVES if rows.kind == "positives" else SILENCES[rows.counted]
        days = rows.ends[-1] - (rows.ends[since - 1] if since else rows.days[0] - 1)
        fact = silence.say(as_of=as_of, place=place, days=say.days(days))
        last = _("The last was dated {date}.", date=phrases.on(rows.days[since - 1]))
        return [sentences(fact, last if since else None), Advice.WATCH.say()]
    count, is_wastewater = len(rows) - since, rows.counted == "wastewater"
    results = ngettext("{count} result", "{count} results", count)
    if is_wastewater:
        results = ngettext("{count} sample", "{count} samples", count)
    fact = NoTrend.NOTHING_DETECTED.say(as_of=as_of, place=place, results=results)
    check = Advice.CHECK_ASSAY.say() if since and is_wastewater else ""
    return [fact, Advice.WATCH.say(), check]
