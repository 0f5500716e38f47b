"""The protocol: who is tested when, what follows, and when to step up and to stop."""

from collections.abc import Mapping

import numpy as np

from language import _, sentences
from models.options.building.assumptions import PEOPLE, QUIET_DAYS, STAFF, SitePlan
from models.options.building.choice import advised_by_level, highest_level
from models.options.isolation import SYMPTOM_DAYS
from models.options.outcomes import WEEK
from models.screening.infections import detectable_days
from studies.outputs import wording as say
from studies.outputs.charts import Table
from studies.questions.protocol import phrases
from studies.questions.protocol.findings import ON_DAYS, Step
from studies.questions.protocol.setting import ProtocolSetting

NOTICE = _("This is a model's advice. Local rules and your health authority come first.")


def protocol(setting: ProtocolSetting) -> Table:
    by_level = advised_by_level(setting.building, setting.value)
    days = say.days(setting.building.epidemic.practice.isolation_days)
    rows = [
        [_("With symptoms"), _with_symptoms(setting)],
        [_("Without symptoms"), _without_symptoms(setting)],
        [_("After a positive test"), _after_a_positive(setting)],
        [_("After a case"), _after_a_case(setting)],
        [
            _("Isolation ends"),
            _("{days} after the positive test, if there has been no fever for a day.", days=days),
        ],
        [_("Step up"), _step_up(setting, by_level)],
        [_("Stop"), _stop(setting, by_level)],
        [_("The level outside"), _the_level(setting)],
    ]
    header = [_("When"), _("What to do")]
    return Table(phrases.the_place(setting), header, rows, NOTICE, has_mixed_columns=True)


def _kit(setting: ProtocolSetting) -> str:
    return _("a rapid test") if setting.building.kit == "rapid" else _("a laboratory test")


def _with_symptoms(setting: ProtocolSetting) -> str:
    test = _(
        "Send a swab to the laboratory at once. If it is negative, send another two days later."
    )
    if setting.building.kit == "rapid":
        test = _(
            "Give a rapid test at once. If it is negative, repeat it each day for up to {days}.",
            days=say.days(SYMPTOM_DAYS),
        )
    return sentences(test, _("Whoever is ill, or waits for that result, stays away from others."))


def _without_symptoms(setting: ProtocolSetting) -> str:
    rounds = setting.plan.rounds
    slots = {"test": _kit(setting), "days": ON_DAYS.get(rounds[STAFF], "")}
    if rounds[PEOPLE]:
        return _("Give everyone {test} {days}.", **slots)
    if rounds[STAFF]:
        return _("Give all staff {test} {days}, before they start work.", **slots)
    return _("Nobody is tested regularly.")


def _after_a_positive(setting: ProtocolSetting) -> str:
    isolate = _("The person goes home at once.")
    if setting.place.has_rooms:
        isolate = _(
            "The person isolates at once: in a room of their own, or at home if they are staff."
        )
    confirm = _(
        "Send a second swab to the laboratory. If that is negative and the person is well, it was "
        "a false alarm, and they may come back."
    )
    doctor = _(
        "Call the doctor that day: medicines must start early, and may protect other residents."
    )
    return sentences(
        isolate,
        confirm if setting.building.kit == "rapid" else "",
        doctor if setting.given.place == "care-home" else "",
    )


def _after_a_case(setting: ProtocolSetting) -> str:
    plan, tests = setting.plan, _("This plan has no further tests for those without symptoms.")
    if plan.rounds_after_a_case > plan.rounds[PEOPLE]:
        tests = _(
            "Once the laboratory has found a case, give everyone {test} the next day, and then "
            "{days}. Go on until there has been no new case for {quiet}.",
            test=_kit(setting),
            days=ON_DAYS[plan.rounds_after_a_case],
            quiet=say.days(QUIET_DAYS),
        )
    return sentences(tests, _("Tell your health authority, which may ask for more."))


def _is_more(plan: SitePlan, than: SitePlan) -> bool:
    """Whether it tests nobody less as a routine, and has further regular tests or a case's."""
    ours, theirs = ((*one.rounds, one.rounds_after_a_case > 0) for one in (plan, than))
    return ours != theirs and bool(np.greater_equal(ours, theirs).all())


def _step_up(setting: ProtocolSetting, by_level: Mapping[float, SitePlan]) -> str:
    own, allowed_for = setting.plan, 1.001 * highest_level(setting.building)
    if _is_more(setting.advised, own):
        return Step.UP_ALREADY.say(advice=phrases.advice(setting.advised, ON_DAYS))
    higher = [
        level for level, plan in by_level.items() if level > allowed_for and _is_more(plan, own)
    ]
    if not higher:
        return (Step.WAVE_ALLOWED_FOR if phrases.is_rising(setting) else Step.NO_HIGHER).say()
    level, plan = higher[0], by_level[higher[0]]
    more = float(np.subtract(plan.rounds, own.rounds) @ setting.building.sizes)
    lower = max((one for one in by_level if one < level), default=setting.given.prevalence)
    return sentences(
        Step.UP.say(level=phrases.one_in(level), advice=phrases.advice(plan, ON_DAYS)),
        Step.TAKES.say(tests=say.people(more)) if more else "",
        Step.GO_BACK.say(level=phrases.one_in(lower)),
    )


def _stop(setting: ProtocolSetting, by_level: Mapping[float, SitePlan]) -> str:
    if not any(setting.plan.rounds):
        return Step.WHILE_IT_LASTS.say()
    if not any(setting.advised.rounds):
        return Step.STOP_WHEN_ALLOWED.say()
    today, is_rising = setting.given.prevalence, phrases.is_rising(setting)

    def last_without_tests_of(group: int) -> float | None:
        first = min(
            (level for level, plan in by_level.items() if plan.rounds[group]), default=today
        )
        under = 0.999 * (first if is_rising else min(first, today))
        return max((level for level in by_level if level < under), default=None)

    down, stop, steps = last_without_tests_of(PEOPLE), last_without_tests_of(STAFF), []
    if setting.plan.rounds[PEOPLE] and down and (rounds := by_level[down].rounds[STAFF]):
        steps.append(Step.DOWN.say(level=phrases.one_in(down), days=ON_DAYS[rounds]))
    steps.append(Step.STOP.say(level=phrases.one_in(stop)) if stop else Step.WHILE_IT_LASTS.say())
    return sentences(Step.AFTER_THE_WAVE.say() if is_rising else "", *steps)


def _the_level(setting: ProtocolSetting) -> str:
    """Few authorities publish how many are infected, and most publish admissions."""
    level, curve = setting.given.prevalence, setting.building.epidemic.disease.pathogen.curve
    admissions = level * WEEK / detectable_days(curve) * setting.society["admitted_share"]
    return _(
        "Ask your health authority for it each week. Today's {level} goes with about {admissions} "
        "hospital admissions a week for every 100,000 people, and twice the level with twice as "
        "many.",
        level=phrases.one_in(level),
        admissions=say.number(100_000 * admissions),
    )
