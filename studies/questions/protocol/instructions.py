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
    if setting.building.kit == "rapid":
        return _(
            "Give a rapid test at once. If it is negative, repeat it each day for up to {days}.",
            days=say.days(SYMPTOM_DAYS),
        )
    return _(
        "Send a swab to the laboratory at once. If it is negative, send another two days later."
    )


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
    doctor = _("Call a resident's doctor the same day, as treatment must start early.")
    return sentences(
        isolate,
        confirm if setting.building.kit == "rapid" else "",
        doctor if setting.given.place == "care-home" else "",
    )


def _after_a_case(setting: ProtocolSetting) -> str:
    plan = setting.plan
    if plan.rounds_after_a_case <= plan.rounds[PEOPLE]:
        return _("Carry on as above, and tell your health authority if more cases follow.")
    return sentences(
        _(
            "Once the laboratory has found a case, give everyone {test} the next day, and then "
            "{days}. Go on until there has been no new case for {quiet}.",
            test=_kit(setting),
            days=ON_DAYS[plan.rounds_after_a_case],
            quiet=say.days(QUIET_DAYS),
        ),
        _("Tell your health authority."),
    )


def _effort(setting: ProtocolSetting, plan: SitePlan) -> tuple[float, bool]:
    """The regular tests a week, and whether a case brings more."""
    return float(np.dot(plan.rounds, setting.building.sizes)), plan.rounds_after_a_case > 0


def _higher_level(setting: ProtocolSetting, by_level: Mapping[float, SitePlan]) -> float | None:
    """The lowest that the plan does not allow for, and at which more tests are advised."""
    allowed_for, effort = highest_level(setting.building), _effort(setting, setting.plan)
    more = (level for level, plan in by_level.items() if _effort(setting, plan) > effort)
    return next((level for level in more if level > 1.001 * allowed_for), None)


def _step_up(setting: ProtocolSetting, by_level: Mapping[float, SitePlan]) -> str:
    if (level := _higher_level(setting, by_level)) is None:
        return (Step.WAVE_ALLOWED_FOR if phrases.is_rising(setting) else Step.NO_HIGHER).say()
    more = _effort(setting, by_level[level])[0] - _effort(setting, setting.plan)[0]
    return sentences(
        Step.UP.say(level=phrases.one_in(level), advice=phrases.advice(by_level[level], ON_DAYS)),
        Step.TAKES.say(tests=say.people(more)) if more else "",
    )


def _stop(setting: ProtocolSetting, by_level: Mapping[float, SitePlan]) -> str:
    today = setting.given.prevalence
    if not any(setting.plan.rounds):
        higher = _higher_level(setting, by_level)
        lower = max((level for level in by_level if level < (higher or 0)), default=today)
        go_back = Step.GO_BACK.say(level=phrases.one_in(lower)) if higher else ""
        return sentences(go_back, Step.WHILE_IT_LASTS.say())
    if not any(setting.advised.rounds):
        return Step.STOP_WHEN_ALLOWED.say()
    is_rising = phrases.is_rising(setting)
    regular_from = min(
        (level for level, plan in by_level.items() if any(plan.rounds)), default=today
    )
    under = regular_from if is_rising else min(regular_from, today)
    if not (levels := [level for level in by_level if level < 0.999 * under]):
        return Step.WHILE_IT_LASTS.say()
    return (Step.STOP_AFTER_WAVE if is_rising else Step.STOP).say(level=phrases.one_in(max(levels)))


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
