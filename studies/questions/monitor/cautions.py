"""What the reader must know before acting on the verdict, and the buttons that answer it."""

import math
from collections.abc import Iterator

from language import Finding, _, ngettext, sentences
from models.monitoring._doubts import lie_apart
from models.monitoring.generation import reproduction_numbers
from studies.cleaning.flags import Cause, Flag, flag_warnings, put_back_actions
from studies.cleaning.results import CASES_PER_TEST
from studies.outputs import wording as say
from studies.outputs.report import Action
from studies.questions.monitor import phrases
from studies.questions.monitor.assessment import CUT, Assessment
from studies.questions.monitor.findings import Hold
from studies.questions.monitor.parameters import MonitorParameters
from studies.shared.counted import so_many

FEW_POSITIVES, LONG_WINDOW_DAYS = 20, 60
NOTABLY_LOWER_R = 0.9
# “Fit the cases” has a latent and an infectious stage of equal length, and so this spread.
TWO_STAGE_SPREAD = math.sqrt(0.5)
CAVEATS = {  # by what is counted, or by the kind of results if they have tests
    CASES_PER_TEST.kind: _(
        "Cases stand in for positives. Unless people are tested at random, a change "
        "in who is tested looks like a change in spread."
    ),
    "cases": _("There are no numbers of tests: more testing looks like growth."),
    "wastewater": _(
        "Wastewater follows shedding, which lags infection. Rain, or a change at the "
        "laboratory, can look like a trend."
    ),
    "admissions": _("Admissions follow infections by a week or more, so a turn shows late."),
    "deaths": _("Deaths follow infections by weeks, so a turn shows late."),
    "visits": _("Visits also change with other illnesses, and with who seeks care."),
    "share": _("A share also changes with the total that it is a share of."),
    "signal": _("The file does not say what this measures. R holds only if it follows infections."),
}


class ChangedTesting(Finding):
    """That the number found and its share of the tests disagree, and why."""

    POSITIVES = _("Positives and positives per test disagree (positives alone: {pace}).")
    CASES = _("Cases and cases per test disagree (cases alone: {pace}).")
    JUMPED = _(
        "Across the jump in testing, the share per test jumps because other people are tested. The "
        "fit leaves that jump out, and follows the share before and after it."
    )
    GREW = _("That is because testing has grown.")
    FELL = _("That is because testing has fallen.")
    WHICH_GUIDES = _("The share is the better guide only if the same kind of people get tested.")


class WithoutImports(Finding):
    DOUBLING = _("Without them, cases are doubling {every}.")
    HALVING = _("Without them, cases are halving {every}.")
    LEVEL = _("Without them, cases are about level.")


class Caution(Finding):
    DELAYS_UNKNOWN = _("The reports begin too late to learn the delays: no count is completed.")
    LATEST_DAYS_DISAGREE = _(
        "The latest days disagree with the one rate of {rate} a day: the growth now is about "
        "{rate_now}. The verdict is of the whole time since the change of policy."
    )
    FIXED_GENERATION = _(
        "R takes every generation to last exactly {days}, as the paper does. If generations vary "
        "in length, as is usual, it is about {r}."
    )
    LATE_REPORTS = _(
        "Late reports look like a fall, and can take weeks: if your counts are dated by onset, "
        "test or admission, enter their incomplete last days."
    )
    ROLLING_MEANS = _("Rolling means overlap, so one a week is used, and they lag by some days.")


def cautions(p: MonitorParameters, assessment: Assessment, hold: Hold | None) -> Iterator[str]:
    """The warnings under the headline, with those that bear most on the verdict first."""
    rows, window, estimate = assessment.usable, assessment.window, assessment.estimate
    if disagreement := _counts_against_share(assessment, hold):
        yield disagreement
    if local := assessment.of_local_cases:
        yield _imports(assessment, local.rate)
    yield from flag_warnings(assessment.flags, rows.period)
    if assessment.cleaned.has_unlearned_delays:
        yield Caution.DELAYS_UNKNOWN.say()
    if estimate and (since := assessment.silent_since) is not None:
        yield _("Nothing has been found since {date}.", date=phrases.on(rows.days[since]))
    if estimate and rows.are_counts and (total := window.amounts.sum()) < FEW_POSITIVES:
        yield _("This rests on only {few}: it is rough.", few=so_many(round(total), rows.counted))
    days = assessment.today - assessment.first + 1
    if estimate and (latest := assessment.disagreeing_latest_days):
        steady, now = say.decimals(estimate.rate, 3), say.decimals(latest.rate, 3)
        yield Caution.LATEST_DAYS_DISAGREE.say(rate=steady, rate_now=now)
    elif estimate and assessment.steady and days > LONG_WINDOW_DAYS:
        yield _("One rate is fitted to {days}, and may hide a recent turn.", days=say.days(days))
    if p.alert_positivity and not rows.has_tests:
        yield _("These results have no tests, so your share of positive tests is not watched for.")
    elif p.alert_positivity and p.alert_level:
        yield _("Of your two alert levels, only that of positivity is watched for.")
    yield from filter(None, [_fixed_generation(p, assessment), _caveat(assessment)])


def actions(
    p: MonitorParameters, assessment: Assessment, hold: Hold | None, strays: list[Flag]
) -> list[Action]:
    found = put_back_actions([*assessment.flags, *strays], assessment.usable.period, p.put_back)
    if days := assessment.suggested_incomplete_days:
        label = ngettext("The last day is incomplete", "The last {count} days are incomplete", days)
        found.insert(0, Action(label, {"incomplete_days": days}))
    elif hold is Hold.FALL_IS_IN_LAST_DAYS:
        found.append(Action(_("My last results are complete"), {"incomplete_days": 0}))
    if assessment.steady and (p.data_from or assessment.disagreeing_latest_days):
        found.append(Action(_("Show the growth now"), {"data_from": None, "fit": None}))
    if _fixed_generation(p, assessment):
        spread = say.rounded(TWO_STAGE_SPREAD * p.generation_days)
        found.append(Action(_("Let the generation time vary"), {"generation_sd_days": spread}))
    return found


def _counts_against_share(assessment: Assessment, hold: Hold | None) -> str:
    counts, share = assessment.of_counts_alone, assessment.estimate
    if not (counts and share):
        return ""
    is_apart = lie_apart(counts.rate, share.rate, max(counts.error, share.error))
    if any(flag.cause == Cause.TESTING_JUMP for flag in assessment.flags):
        why = [ChangedTesting.JUMPED]
    elif hold is Hold.TESTING_HAS_CHANGED or (is_apart and not assessment.as_odds):
        change = ChangedTesting.GREW if counts.rate > share.rate else ChangedTesting.FELL
        why = [change, ChangedTesting.WHICH_GUIDES]
    else:
        return ""
    is_of_positives = assessment.usable.kind == "positives"
    found = ChangedTesting.POSITIVES if is_of_positives else ChangedTesting.CASES
    return sentences(found.say(pace=phrases.pace(counts.rate)), *(reason.say() for reason in why))


def _imports(assessment: Assessment, local_rate: float) -> str:
    last_week = assessment.window.between(assessment.today - 6, assessment.today)
    share = last_week.imported.sum() / max(last_week.amounts.sum(), 1e-9)
    lately = _("Lately they are {share} of all.", share=say.percent(share)) if share > 0 else None
    return sentences(
        _("The file has a column of imported cases."),
        lately,
        phrases.by_pace(local_rate, *WithoutImports),
        _("Imports say nothing of the spread here, and raise R."),
    )


def _fixed_generation(p: MonitorParameters, assessment: Assessment) -> str:
    if not assessment.estimate or assessment.estimate.rate < 0 or p.generation_sd_days:
        return ""
    rate, days = assessment.estimate.rate, p.generation_days
    varied = float(reproduction_numbers(rate, days, TWO_STAGE_SPREAD * days))
    if varied > NOTABLY_LOWER_R * p.r_eff_at(rate):
        return ""
    return Caution.FIXED_GENERATION.say(days=say.days(days), r=say.number(varied))


def _caveat(assessment: Assessment) -> str:
    rows = assessment.usable
    is_falling = assessment.estimate and assessment.estimate.rate < 0
    was_cut = any(flag.cause in CUT for flag in assessment.flags)
    may_be_late = rows.kind == "cases" and not assessment.cleaned.is_end_known
    return sentences(
        CAVEATS.get(rows.kind if rows.has_tests else rows.counted),
        Caution.LATE_REPORTS.say() if may_be_late and (is_falling or was_cut) else None,
        Caution.ROLLING_MEANS.say() if rows.is_rolling else None,
    )
