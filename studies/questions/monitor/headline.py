"""The verdict in a few sentences, for every regime."""

from language import _
from models.monitoring.alarms import Alarm
from studies.cleaning.results import WEEK
from studies.outputs import wording as say
from studies.questions.monitor import phrases
from studies.questions.monitor.assessment import Assessment
from studies.questions.monitor.estimate import CLEARLY, GrowthEstimate
from studies.questions.monitor.outlook import LONGEST_FORECAST_DAYS, Arrival, Peak
from studies.questions.monitor.phrases import direction, on, pace
from studies.questions.monitor.verdict import Hold, hold_on, verdict_on

LEVEL_RATE = 0.02  # an interval within this of zero, a day, rules out any quick change
NEAR_PEAK, STALE_DAYS, ENOUGH_FOR_A_PACE = 0.85, 3, 20


def headline(
    place: str,
    assessment: Assessment,
    confidence: float,
    wait: int | None,
    peak: Peak | None,
    arrival: Arrival | None,
) -> str:
    estimate = assessment.estimate
    if assessment.alarm:
        return _alarm(place, assessment, assessment.alarm)
    if assessment.silent_since is not None and (estimate is None or assessment.silent_since == 0):
        return _silence(place, assessment, assessment.silent_since)
    if not len(assessment.usable):
        return f"{phrases.as_of(assessment)}, every result in {place} is set aside."
    if estimate is None:
        return (
            f"{phrases.as_of(assessment)}, there are too few results in {place} to show a trend: "
            "it is too early to say."
        )
    subject = phrases.subject(assessment.usable).lower()
    opening = f"{phrases.as_of(assessment)}{_going_by(assessment)}, {subject} in {place}"
    if hold := hold_on(assessment, confidence):
        doubt, advice = _held(assessment, estimate, hold)
        above = (
            f" {_arrival(arrival)}" if arrival and arrival.is_above and arrival.days is None else ""
        )
        return f"{opening} {doubt}.{above} The rule says: {advice}."
    sentences = [
        f"{opening} {_trend(assessment, estimate, confidence)}.",
        _level_and_turn(assessment, estimate, peak),
        _latest_days(assessment),
        _arrival(arrival) if arrival else "",
        _advice(assessment, estimate, confidence, wait),
    ]
    return " ".join(filter(None, sentences))


def _going_by(assessment: Assessment) -> str:
    """A clause that dates the evidence where the last rows were set aside, or nothing."""
    rows = assessment.usable
    if assessment.now - rows.ends[-1] < STALE_DAYS:
        return ""
    return f", going by the results up to {phrases.of_row(rows, -1)}"


def _trend(assessment: Assessment, estimate: GrowthEstimate, confidence: float) -> str:
    rate, (low, high) = estimate.rate, estimate.interval()
    chance = phrases.likely(max(estimate.chance_of_growth, 1 - estimate.chance_of_growth))
    if verdict_on(assessment, confidence) != "wait":
        how = pace(rate, assessment.as_odds) if say.doubling_days(rate) else "though very slowly"
        return f"is {'probably ' * (low < 0 < high)}{direction(rate)} ({chance}), {how}"
    if _is_level(assessment, estimate):
        return "is about level"
    if abs(rate) < estimate.error / 2:
        return "shows no clear trend: growth and a fall are about as likely"
    if not low < 0 < high:
        return f"is probably {direction(rate)} ({chance}), but not as surely as α asks"
    return f"may be {direction(rate)} ({chance})"


def _held(assessment: Assessment, estimate: GrowthEstimate, hold: Hold) -> tuple[str, str]:
    """What the results seem to say and why that is doubted; and what to do."""
    is_clear = abs(estimate.rate) > CLEARLY * estimate.error
    seemed = f"seemed to be {direction(estimate.rate)}" if is_clear else "showed no clear trend"
    seems, wait = f"seems to be {direction(estimate.rate)}", "wait for more results"
    if say.doubling_days(estimate.rate):
        seems += f", {pace(estimate.rate, assessment.as_odds)}"
    state, doubt, advice = {
        Hold.LAST_ROW_IS_HIGH: (
            seemed, "the latest results are far higher, and may be real", "check them at once",
        ),
        Hold.LAST_ROWS_ARE_LOW: (
            seemed, "the last results are far lower: incomplete, or a turn",
            "wait, unless you know them to be incomplete",
        ),
        Hold.FALL_IS_SUDDEN: (
            "has just dropped", "a holiday or a gap in reporting would look the same", wait,
        ),
        Hold.RESULTS_ARE_OLD: (seemed, "that is too long ago to tell of today", wait),
        Hold.FALL_IS_IN_LAST_DAYS: (
            seems, "that rests on the last results, which may be incomplete", wait,
        ),
        Hold.TESTING_HAS_CHANGED: (seems, "that may only be the change in testing", wait),
        Hold.LOCAL_CASES_DISAGREE: (seems, "the cases that were not imported disagree", wait),
    }[hold]  # fmt: skip
    return f"{state}, but {doubt}", advice


def _level_and_turn(assessment: Assessment, estimate: GrowthEstimate, peak: Peak | None) -> str:
    parts = []
    if estimate.turned_on:
        turn = "up" if estimate.rate > 0 else "down"
        parts.append(f"turned {turn} around {phrases.day_and_month(estimate.turned_on)}")
    if peak and estimate.level < NEAR_PEAK * peak.level:
        share = estimate.level / peak.level
        then = f"its {'level' if peak.is_at_start else 'peak'} around {on(peak.day)}"
        parts.append(f"stands at {say.percent(share, 1 if share < 0.1 else 2)} of {then}")
    elif (
        peak
        and estimate.interval()[0] > 0
        and assessment.today - assessment.usable.days[0] > 8 * WEEK
    ):
        closeness = "at" if estimate.level > peak.level else "near"
        parts.append(f"is {closeness} its highest{_in_a_year(assessment)}")
    return f"It {say.listing(parts)}." if parts else ""


def _in_a_year(assessment: Assessment) -> str:
    return " in a year" if assessment.today - assessment.usable.days[0] >= 365 else " in these data"


def _latest_days(assessment: Assessment) -> str:
    latest = assessment.disagreeing_latest_days
    return f"But the latest days disagree: they are {pace(latest.rate)}." if latest else ""


def _arrival(arrival: Arrival) -> str:
    level = f"{phrases.amount(arrival.level, arrival.of)} {phrases.per_period(arrival.of)}".strip()
    it = "the number found" if arrival.is_of_counts_alone else "it"
    if arrival.days is None and arrival.is_above:
        return f"{it.capitalize()} is already above {level}."
    if arrival.days is None and arrival.soonest is None:
        return (
            f"If the trend holds, {it} stays under {level} for over {LONGEST_FORECAST_DAYS} days."
        )
    soonest = max(1, round(arrival.soonest or 0))
    if arrival.days is None:
        return f"{it.capitalize()} could reach {level} in {say.days(soonest)} at the soonest."
    if arrival.days == 0:
        return f"If the trend has held, {it} has passed {level} by now."
    latest = "never" if arrival.latest is None else max(1, round(arrival.latest))
    verb, days = (
        "falls to" if arrival.is_above else "reaches",
        say.days(max(1, round(arrival.days))),
    )
    return f"If the trend holds, {it} {verb} {level} in about {days} ({soonest} to {latest})."


def _advice(
    assessment: Assessment, estimate: GrowthEstimate, confidence: float, wait: int | None
) -> str:
    advice: str = verdict_on(assessment, confidence)
    if advice == "wait":
        is_weekly = assessment.usable.step == WEEK
        advice = "wait for next week's results" if is_weekly else "wait for more results"
        if _is_level(assessment, estimate):
            advice = "change nothing"
        elif wait:
            advice = f"wait about {phrases.waiting_time(wait, assessment.usable.step)} more"
    return f"The rule says: {advice}."


def _is_level(assessment: Assessment, estimate: GrowthEstimate) -> bool:
    """Whether the interval rules out a change that matters, which for weekly rows is slower."""
    (low, high), limit = (
        estimate.interval(),
        LEVEL_RATE / max(1, 2 * assessment.usable.period / WEEK),
    )
    return low > -limit and high < limit


def _alarm(place: str, assessment: Assessment, alarm: Alarm) -> str:
    rows, estimate = assessment.cleaned.credible, assessment.estimate
    new, quiet = (
        rows.where(slice(alarm.since, None)),
        rows.where(slice(alarm.quiet_since, alarm.since)),
    )
    since = f"{'on' if len(new) == 1 and rows.period == 1 else 'since'} {on(new.days[0])}"
    if not rows.are_counts:
        what = f"{phrases.subject(rows).lower()} has been above zero"
        if rows.counted == "wastewater":
            what = "the wastewater has a signal"
        news = f"{what} {since}, after {len(quiet)} results with nothing detected"
    else:
        found, before = f"{new.amounts.sum():,.0f}", quiet.amounts.sum()
        usual = f"{before:,.0f}" if before else "none"
        if rows.has_tests:
            found += f" of {say.people(new.tests.sum(), 3)} tests positive"
            usual += f" of {say.people(quiet.tests.sum(), 3)}"
        else:
            found = phrases.count_of(new.amounts.sum(), rows)
        news = f"{found} {since}, after {usual} in {say.days(new.days[0] - quiet.days[0])}"
    speed = _("It is too early to say how fast it spreads.")
    if estimate and estimate.interval()[0] > 0 and new.amounts[1:].sum() >= ENOUGH_FOR_A_PACE:
        speed = f"It is {pace(estimate.rate)}."
    return (
        f"Alarm, a {alarm.kind} in {place}: {news}. {speed} The rule says: check this, and tighten."
    )


def _silence(place: str, assessment: Assessment, since: int) -> str:
    rows = assessment.usable
    if rows.are_counts:
        found = "positive test" if rows.kind == "positives" else phrases.ONE_OF[rows.counted]
        days = rows.ends[-1] - (rows.ends[since - 1] if since else rows.days[0] - 1)
        fact = f"there has been no {found} in {place} for {say.days(days)}"
    else:
        count = len(rows) - since
        results = "samples" if rows.counted == "wastewater" else "results"
        fact = f"nothing was detected in the last {count} {results} in {place}"
    last = f" The last was dated {on(rows.days[since - 1])}." if since and rows.are_counts else ""
    opening = f"{phrases.as_of(assessment)}{_going_by(assessment)}"
    check = ", and check the assay if the drop was sudden" * bool(
        since and rows.counted == "wastewater"
    )
    return f"{opening}, {fact}.{last} There is no trend to act on: keep watching{check}."
