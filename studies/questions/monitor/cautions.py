"""What the reader must know before acting on the verdict, and the buttons that answer it."""

import math

from language import _
from models.monitoring.generation import reproduction_numbers
from studies.cleaning.flags import Cause, Flag, flag_warnings, put_back_actions
from studies.outputs import wording as say
from studies.outputs.report import Action
from studies.questions.monitor import phrases
from studies.questions.monitor.assessment import CUT, Assessment
from studies.questions.monitor.parameters import MonitorParameters
from studies.questions.monitor.verdict import Hold, hold_on

FEW_POSITIVES, LONG_WINDOW_DAYS = 20, 60
NOTABLE_GAP, NOTABLY_LOWER_R = 0.02, 0.9
# “Fit the cases” has a latent and an infectious stage of equal length, and so this spread.
TWO_STAGE_SPREAD = math.sqrt(0.5)
CAVEATS = {  # by what is counted, or by the kind of results if they have tests
    "cases per test": _(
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


def cautions(p: MonitorParameters, assessment: Assessment) -> list[str]:
    """The warnings under the headline, with those that bear most on the verdict first."""
    found = [
        _counts_against_share(assessment, p.confidence),
        _imports(assessment),
        *flag_warnings(assessment.flags, assessment.usable.period),
        _unused_reports(assessment),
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
        found.insert(
            0, Action(f"The last {say.days(days)} are incomplete", {"incomplete_days": days})
        )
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
    found = "positives" if assessment.usable.kind == "positives" else "cases"
    both = f"{found.capitalize()} and {found} per test disagree"
    if any(flag.cause == Cause.TESTING_JUMP for flag in assessment.flags):
        return (
            f"{both} across the jump in testing: {found} are {phrases.pace(counts.rate)}, while "
            "the share per test jumps because other people are tested. The fit leaves that jump "
            "out, and follows the share before and after it."
        )
    is_apart = abs(counts.rate - share.rate) > max(NOTABLE_GAP, 2 * counts.error, 2 * share.error)
    if (is_apart and not assessment.as_odds) or hold_on(
        assessment, confidence
    ) == Hold.TESTING_HAS_CHANGED:
        return (
            f"{both}: {found} are {phrases.pace(counts.rate)}, because testing has "
            f"{'grown' if counts.rate > share.rate else 'fallen'}. The share per test is the "
            "better guide only if the same kind of people are tested as before."
        )
    return ""


def _imports(assessment: Assessment) -> str:
    local, last_week = (
        assessment.of_local_cases,
        assessment.window.between(assessment.today - 6, assessment.today),
    )
    if local is None:
        return ""
    share = last_week.imported.sum() / max(last_week.amounts.sum(), 1e-9)
    lately = f", lately {say.percent(share)} of all" if share > 0 else ""
    return (
        f"The file has a column of imported cases{lately}. Without them, cases are "
        f"{phrases.pace(local.rate)}. Imports say nothing of the spread here, and raise R."
    )


def _unused_reports(assessment: Assessment) -> str:
    if not assessment.cleaned.has_unlearned_delays:
        return ""
    return _("The reports do not go back far enough to learn the delays, so no count is completed.")


def _silent_end(assessment: Assessment) -> str:
    if assessment.silent_since is None or assessment.estimate is None:
        return ""
    first_day = assessment.usable.days[assessment.silent_since]
    return f"Nothing has been found since {phrases.on(first_day)}."


def _thin(assessment: Assessment) -> str:
    total = assessment.window.amounts.sum()
    if assessment.estimate and assessment.window.are_counts and total < FEW_POSITIVES:
        return f"This rests on only {phrases.count_of(total, assessment.window)}: it is rough."
    return ""


def _one_rate(assessment: Assessment) -> str:
    days, latest = assessment.today - assessment.first + 1, assessment.disagreeing_latest_days
    if latest and assessment.estimate:
        steady, now = (say.decimals(growth.rate, 3) for growth in (assessment.estimate, latest))
        return (
            f"The latest days disagree with the one rate of {steady} a day: the growth now is "
            f"about {now}. The verdict is of the whole time since the change of policy."
        )
    if assessment.steady and assessment.estimate and days > LONG_WINDOW_DAYS:
        return f"One rate is fitted to {say.days(days)}, and may hide a recent turn."
    return ""


def _unused_alert(p: MonitorParameters, assessment: Assessment) -> str:
    if p.alert_positivity and not assessment.usable.has_tests:
        return _("These results have no tests, so your share of positive tests is not watched for.")
    if p.alert_positivity and p.alert_level:
        return _("Of your two alert levels, only that of positivity is watched for.")
    return ""


def _fixed_generation(p: MonitorParameters, assessment: Assessment) -> str:
    if not assessment.estimate or assessment.estimate.rate < 0 or p.generation_sd_days:
        return ""
    fixed, varied = (
        float(
            reproduction_numbers(
                assessment.estimate.rate, p.generation_days, spread * p.generation_days
            )
        )
        for spread in (0, TWO_STAGE_SPREAD)
    )
    if varied > NOTABLY_LOWER_R * fixed:
        return ""
    return (
        f"R takes every generation to last exactly {say.days(p.generation_days)}, as the paper "
        f"does. If generations vary in length, as is usual, it is about {say.number(varied)}."
    )


def _caveat(assessment: Assessment) -> str:
    rows = assessment.usable
    caveat = CAVEATS.get(rows.kind if rows.has_tests else rows.counted, "")
    is_falling = assessment.estimate and assessment.estimate.rate < 0
    was_cut = any(flag.cause in CUT for flag in assessment.flags)
    if rows.kind == "cases" and not assessment.cleaned.is_end_known and (is_falling or was_cut):
        caveat += (
            " Late reports look like a fall, and can take weeks: if your counts are dated by "
            "onset, test or admission, enter their incomplete last days."
        )
    if rows.is_rolling:
        caveat += " Rolling means overlap, so one a week is used, and they lag by some days."
    return caveat.strip()
