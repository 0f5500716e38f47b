"""A plan, a level and a place in words."""

from language import _, capitalised
from models.options.building.assumptions import STAFF, SitePlan
from models.options.building.choice import highest_level
from studies.outputs import wording as say
from studies.questions.protocol.findings import OFTEN, Advice, Basis
from studies.questions.protocol.setting import ProtocolSetting
from studies.situation.diseases import DISEASES

RISE = 1.2  # times today's level, under which a wave's height is no rise


def advice(plan: SitePlan, often: dict[int, str] = OFTEN) -> str:
    is_raised = plan.rounds_after_a_case != plan.rounds[STAFF]
    found = {
        "symptoms": Advice.SYMPTOMS,
        "after-a-case": Advice.AFTER_A_CASE,
        "staff": Advice.STAFF if is_raised else Advice.STAFF_THEN_ALL,
        "everyone": Advice.EVERYONE_THEN_MORE if is_raised else Advice.EVERYONE,
    }
    return found[plan.option].say(
        often=often.get(plan.rounds[STAFF], ""), after=often.get(plan.rounds_after_a_case, "")
    )


def one_in(level: float) -> str:
    return _("1 in {people}", people=say.people(1 / level))


def is_rising(setting: ProtocolSetting) -> bool:
    return highest_level(setting.building) > RISE * setting.given.prevalence


def basis(setting: ProtocolSetting) -> str:
    p, found = setting.given, Basis.STEADY
    if setting.building.wave_r:
        found = Basis.WAVE if is_rising(setting) else Basis.PAST_ITS_PEAK
    return found.say(
        disease=DISEASES[p.disease].in_a_sentence,
        level=one_in(p.prevalence),
        peak=one_in(min(highest_level(setting.building), 0.5)),
    )


def the_place(setting: ProtocolSetting) -> str:
    """Such as “A care home with 60 residents and 60 staff”."""
    slots = dict(zip(("people", "staff"), map(whole, setting.building.sizes), strict=True))
    described = {
        "care-home": _("a care home with {people} residents and {staff} staff", **slots),
        "school": _("a school with {people} pupils and {staff} staff", **slots),
        "campus": _("a campus with {people} students and {staff} staff", **slots),
        "workplace": _("a workplace with {staff} staff", **slots),
    }[setting.given.place]
    if name := setting.given.place_name:
        return _("{name}, {place}", name=name, place=described)
    return capitalised(described)


def whole(count: float) -> str:
    """With every digit, as an order has it."""
    return say.decimals(count, 0)
