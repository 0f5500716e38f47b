"""What the reader must know before acting on the verdict, and the buttons that answer it."""

import math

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
from studies.questions.monitor.verdict import hold_on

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


class WithoutImports(Finding):
    DOUBLING = _("Without them, cases are doubling {every}.")
    HALVING = _("Without them, cases are halving {every}.")
    LEVEL = _("Without them, cases are about level.")


class Caution(Finding):
    DELAYS_UNKNOWN = _(
        "The reports do not go back far enough to learn the delays, so no count is completed."
    )
    SILENT_END = _("Nothing has been found since {date}.")
    FEW_COUNTS = _("This rests on only {cases}: it is rough.")
    LATEST_DAYS_DISAGREE = _(
        "The latest days disagree with the one rate of {rate} a day: the growth now is about "
        "{rate_now}. The verdict is of the whole time since the change of policy."
    )
    LONG_WINDOW = _("One rate is fitted to {days}, and may hide a recent turn.")
    ALERT_NEEDS_TESTS = _(
        "These results have no tests, so your share of positive tests is not watched for."
    )
    TWO_ALERTS = _("Of your two alert levels, only that of positivity is watched for.")
    FIXED_GENERATION = _(
        "R takes every generation to last exactly {days}, as the paper does. If generations vary "
        "in length, as is usual, it is about {r}."
    )
    LATE_REPORTS = _(
        "Late reports look like a fall, and can take weeks: if your counts are dated by onset, "
        "test or admission, enter their incomplete last days."
    )
    ROLLING_MEANS = _("Rolling means overlap, so one a week is used, and they lag by some days.")


def cautions(p: MonitorParameters, assessment: Assessment) -> list[str]:
    """The warnings under the headline, with those that bear most on the verdict first."""
    found = [
        _counts_against_share(assessment, p.confidence),
        _imports(assessment),
        *flag_warnings(assessment.flags, assessment.usable.period),
        Caution.DELAYS_UNKNOWN.say() if assessment.cleaned.has_unlearned_delays else "",
        _silent_end(assessment),
        _thin(assessment),
        _one_rate(assessment),
        _unused_alert(p, assessment),
        _fixed_generation(p, assessment),
        _caveat(assessment),
    ]
    return [text for text in found if text]


def actions(p: MonitorParameters, assessment: Assessment, strays: list[Flag]) -> list[Action]:
    found = put_back_actions([*assessment.flags, *strays], assessment.usable.period, p.put_back)
    if days := assessment.suggested_incomplete_days:
        label = ngettext("The last day is incomplete", "The last {count} days are incomplete", days)
        found.insert(0, Action(label, {"incomplete_days": days}))
    elif hold_on(assessment, p.confidence) == Hold.FALL_IS_IN_LAST_DAYS:
        found.append(Action(_("My last results are complete"), {"incomplete_days": 0}))
    if assessment.steady and (p.data_from or assessment.disagreeing_latest_days):
        found.append(Action(_("Show the growth now"), {"data_from": None, "fit": None}))
    if _fixed_generation(p, assessment):
        spread = say.rounded(TWO_STAGE_SPREAD * p.generation_days)
        found.append(Action(_("Let the generation time vary"), {"generation_sd_days": spread}))
    return found


def _counts_against_share(assessment: Assessment, confidence: float) -> str:
    counts, share = assessment.of_counts_alone, assessment.estimate
    if not (counts and share):
        return ""
    is_of_positives = assessment.usable.kind == "positives"
    found = (ChangedTesting.POSITIVES if is_of_positives else ChangedTesting.CASES).say(
        pace=phrases.pace(counts.rate)
    )
    if any(flag.cause == Cause.TESTING_JUMP for flag in assessment.flags):
        return sentences(found, ChangedTesting.JUMPED.say())
    is_apart = lie_apart(counts.rate, share.rate, max(counts.error, share.error))
    is_held = hold_on(assessment, confidence) == Hold.TESTING_HAS_CHANGED
    if not ((is_apart and not assessment.as_odds) or is_held):
        return ""
    return sentences(
        found,
        (ChangedTesting.GREW if counts.rate > share.rate else ChangedTesting.FELL).say(),
        _(
            "The share per test is the better guide only if the same kind of people are tested as "
            "before."
        ),
    )


def _imports(assessment: Assessment) -> str:
    if (local := assessment.of_local_cases) is None:
        return ""
    last_week = assessment.window.between(assessment.today - 6, assessment.today)
    share = last_week.imported.sum() / max(last_week.amounts.sum(), 1e-9)
    paces = WithoutImports.DOUBLING, WithoutImports.HALVING, WithoutImports.LEVEL
    return sentences(
        _(
            "The file has a column of imported cases, lately {share} of all.",
            share=say.percent(share),
        )
        if share > 0
        else _("The file has a column of imported cases."),
        phrases.by_pace(local.rate, *paces).say(every=phrases.every(local.rate)),
        _("Imports say nothing of the spread here, and raise R."),
    )


def _silent_end(assessment: Assessment) -> str:
    if assessment.silent_since is None or assessment.estimate is None:
        return ""
    return Caution.SILENT_END.say(date=phrases.on(assessment.usable.days[assessment.silent_since]))


def _thin(assessment: Assessment) -> str:
    rows = assessment.window
    is_thin = assessment.estimate and rows.are_counts and rows.amounts.sum() < FEW_POSITIVES
    return Caution.FEW_COUNTS.say(cases=phrases.total(rows)) if is_thin else ""


def _one_rate(assessment: Assessment) -> str:
    days, latest = assessment.today - assessment.first + 1, assessment.disagreeing_latest_days
    if latest and assessment.estimate:
        steady, now = (say.decimals(growth.rate, 3) for growth in (assessment.estimate, latest))
        return Caution.LATEST_DAYS_DISAGREE.say(rate=steady, rate_now=now)
    is_long = assessment.steady and assessment.estimate and days > LONG_WINDOW_DAYS
    return Caution.LONG_WINDOW.say(days=say.days(days)) if is_long else ""


def _unused_alert(p: MonitorParameters, assessment: Assessment) -> str:
    if p.alert_positivity and not assessment.usable.has_tests:
        return Caution.ALERT_NEEDS_TESTS.say()
    return Caution.TWO_ALERTS.say() if p.alert_positivity and p.alert_level else ""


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
