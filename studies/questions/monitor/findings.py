"""What the monitor's headline can find, and the sentence for each.

`{as_of}` is a phrase such as “As of 8 March 2020”, `{subject}` one such as “the number of cases”,
and `{likely}` one such as “a chance of about 90%”. “It” is always that subject.
"""

from language import Finding, _


class Course(Finding):
    """Which way the results go. `{pace}` is a Pace."""

    GROWING = _("{as_of}, {subject} in {place} is growing ({likely}), {pace}.")
    FALLING = _("{as_of}, {subject} in {place} is falling ({likely}), {pace}.")
    LIKELY_GROWING = _("{as_of}, {subject} in {place} is likely growing ({likely}), {pace}.")
    LIKELY_FALLING = _("{as_of}, {subject} in {place} is likely falling ({likely}), {pace}.")
    SHORT_OF_ALPHA = _("But that is not as sure as α asks.")
    MAY_BE_GROWING = _("{as_of}, {subject} in {place} may be growing ({likely}).")
    MAY_BE_FALLING = _("{as_of}, {subject} in {place} may be falling ({likely}).")
    LEVEL = _("{as_of}, {subject} in {place} is about level.")
    UNCLEAR = _(
        "{as_of}, {subject} in {place} shows no clear trend: growth and a fall are about as likely."
    )
    # A Hold follows each of these.
    SEEMS_TO_GROW = _("{as_of}, {subject} in {place} seems to be growing, {pace}.")
    SEEMS_TO_FALL = _("{as_of}, {subject} in {place} seems to be falling, {pace}.")
    SEEMED_TO_GROW = _("{as_of}, {subject} in {place} seemed to be growing.")
    SEEMED_TO_FALL = _("{as_of}, {subject} in {place} seemed to be falling.")
    WAS_UNCLEAR = _("{as_of}, {subject} in {place} showed no clear trend.")
    JUST_DROPPED = _("{as_of}, {subject} in {place} has just dropped.")


class Pace(Finding):
    """Labels that stand by themselves: after a comma or a colon, or in a table's cell."""

    DOUBLING = _("doubling {every}")
    HALVING = _("halving {every}")
    ODDS_DOUBLING = _("its odds doubling {every}")
    ODDS_HALVING = _("its odds halving {every}")
    LEVEL = _("about level")
    VERY_SLOW = _("at a very slow pace")


class Hold(Finding):
    """Why the page says to wait, even where the estimate is far enough from zero."""

    LAST_ROW_IS_HIGH = _("But the latest results are far higher, and may be real.")
    LAST_ROWS_ARE_LOW = _("But the last results are far lower: incomplete, or a turn.")
    RESULTS_ARE_OLD = _("But that is too long ago to tell of today.")
    FALL_IS_IN_LAST_DAYS = _("But that rests on the last results, which may be incomplete.")
    FALL_IS_SUDDEN = _("But a holiday or a gap in reporting would look the same.")
    TESTING_HAS_CHANGED = _("But that may only be the change in testing.")
    LOCAL_CASES_DISAGREE = _("But the cases that were not imported disagree.")


class Past(Finding):
    """How the present compares with the time before."""

    TURNED_UP = _("It turned up around {turn_day}.")
    TURNED_DOWN = _("It turned down around {turn_day}.")
    BELOW_PEAK = _("It stands at {share} of its peak around {peak_day}.")
    BELOW_START = _("It stands at {share} of its level around {peak_day}.")
    HIGHEST_IN_A_YEAR = _("It is at its highest in a year.")
    HIGHEST_IN_THE_DATA = _("It is at its highest in these data.")
    NEAR_HIGHEST_IN_A_YEAR = _("It is near its highest in a year.")
    NEAR_HIGHEST_IN_THE_DATA = _("It is near its highest in these data.")


class LatestDays(Finding):
    DOUBLING = _("But the latest days disagree: they are doubling {every}.")
    HALVING = _("But the latest days disagree: they are halving {every}.")
    LEVEL = _("But the latest days disagree: they are about level.")


class Forecast(Finding):
    """When the user's alert level is reached."""

    ABOVE = _("{subject} is already above {level}.")
    STAYS_UNDER = _("If the trend holds, {subject} stays under {level} for over {longest}.")
    COULD_REACH = _("{subject} could reach {level} in {soonest} at the soonest.")
    HAS_PASSED = _("If the trend has held, {subject} has passed {level} by now.")
    REACHES = _("If the trend holds, {subject} reaches {level} in about {days} ({interval}).")
    FALLS_TO = _("If the trend holds, {subject} falls to {level} in about {days} ({interval}).")


class Advice(Finding):
    TIGHTEN = _("The rule says: tighten.")
    RELAX = _("The rule says: relax.")
    CHANGE_NOTHING = _("The rule says: change nothing.")
    WAIT = _("The rule says: wait for more results.")
    WAIT_FOR_NEXT_WEEK = _("The rule says: wait for next week's results.")
    WAIT_SO_LONG = _("The rule says: wait about {time} more.")
    WAIT_UNLESS_INCOMPLETE = _("The rule says: wait, unless you know them to be incomplete.")
    CHECK_AT_ONCE = _("The rule says: check them at once.")
    CHECK_AND_TIGHTEN = _("The rule says: check this, and tighten.")
    WATCH = _("There is no trend to act on: keep watching.")
    CHECK_SOURCE = _("The file has probably stopped being updated: check its source.")
    CHECK_ASSAY = _("Check the assay if the drop was sudden.")


class Alarm(Finding):
    """The alarm, what raised it, and its speed. `{when}` is “on” or “since” a date."""

    FIRST_DETECTION = _("Alarm, a first detection in {place}.")
    CLUSTER = _("Alarm, a cluster in {place}.")
    RETURN = _("Alarm, a return in {place}.")
    COUNTS = _("The results show {cases} {when}, after {usual} in {days}.")
    COUNTS_AFTER_NONE = _("The results show {cases} {when}, after none in {days}.")
    POSITIVES = _(
        "The results show {found} of {tests} tests positive {when}, after {usual} of {usual_tests} "
        "in {days}."
    )
    ABOVE_ZERO = _(
        "The results show {subject} above zero {when}, after {count} with nothing detected."
    )
    SPEED_UNKNOWN = _("It is too early to say how fast it spreads.")
    DOUBLING = _("It is doubling {every}.")


class NoTrend(Finding):
    """Why there is nothing to estimate."""

    ALL_SET_ASIDE = _("{as_of}, every result in {place} is set aside.")
    TOO_FEW = _("{as_of}, there are still too few results in {place} to show a trend.")
    NOTHING_ADDED = _("{as_of}, nothing has been added to the count in {place} for {days}.")
    ALWAYS_THE_SAME = _("{as_of}, the count in {place} has been exactly {count} for {days}.")
    NO_POSITIVES = _("{as_of}, there has been no positive test in {place} for {days}.")
    NO_CASES = _("{as_of}, there has been no case in {place} for {days}.")
    NO_ADMISSIONS = _("{as_of}, there has been no admission in {place} for {days}.")
    NO_DEATHS = _("{as_of}, there has been no death in {place} for {days}.")
    NO_VISITS = _("{as_of}, there has been no visit in {place} for {days}.")
    NOTHING_DETECTED = _("{as_of}, nothing was detected in the last {results} in {place}.")
