"""The page: the plan, its two sheets, and every other plan beside it."""

from language import _, sentences
from studies.outputs import wording as say
from studies.outputs.panels import Panel
from studies.outputs.report import Action, KeyFigure, Report, ReportPart, Section
from studies.outputs.results import COUNT, MONEY, SHARE, Result
from studies.questions.options.advice import lacks_immunity
from studies.questions.options.cautions import stands_in
from studies.questions.options.findings import Verdict
from studies.questions.protocol import comparison, order, phrases
from studies.questions.protocol.findings import OFTEN, Advice, Caution, Gain
from studies.questions.protocol.instructions import protocol
from studies.questions.protocol.parameters import ProtocolParameters
from studies.questions.protocol.setting import ProtocolSetting

INFECTIONS = Result("infections", _("Infections"), COUNT)
DEATHS = Result("deaths", _("Deaths"), COUNT)
OUTBREAK = Result("chance_of_outbreak", _("Chance of an outbreak"), SHARE)
FROM_OUTSIDE = Result("share_from_outside", _("Infections from outside"), SHARE)
TESTS = Result("tests_to_order", _("Tests to order"), COUNT)
ORDER_COST = Result("order_cost", _("Cost of the order"), MONEY)
LIKELY, NOTABLY_FEWER, NOTABLE_DEATHS = 0.5, 0.97, 0.05


def answer(p: ProtocolParameters) -> Report:
    setting = ProtocolSetting(p)
    outcome, items = setting.outcome(), order.items_of(setting)
    summary: dict[str, float | None] = {
        INFECTIONS: outcome.infections.sum(axis=1).mean(),
        DEATHS: outcome.deaths.mean(),
        OUTBREAK: outcome.has_outbreak.mean(),
        FROM_OUTSIDE: comparison.share_from_outside(outcome),
        TESTS: items["rapid_tests"].quantity + items["lab_tests"].quantity,
        ORDER_COST: order.cost_of(items),
    }
    return Report(
        headline=sentences(the_plan(setting), _gain(setting), phrases.basis(setting)),
        key_figures=_key_figures(setting, summary, items),
        warnings=cautions(setting),
        actions=[
            Action(_("Protocol as PDF"), {}, document="protocol"),
            Action(_("Order sheet as PDF"), {}, document="order"),
            Action(_("Order sheet as a workbook"), {}, document="order-workbook"),
        ],
        sections=[Section("", [Panel("course", comparison.course(setting))])],
        summary=summary,
        hints=setting.hints,
    )


def details(p: ProtocolParameters) -> ReportPart:
    """The tables, which follow once the sliders rest.

    The comparison simulates plans that the advice does not need, and the protocol needs the advice
    at every other level in the community.
    """
    setting = ProtocolSetting(p)
    items = order.items_of(setting)
    instructions, numbers = protocol(setting), comparison.as_numbers(setting)
    plans = [Panel("options", comparison.table(setting, numbers))]
    when, what = zip(*instructions.rows, strict=True)
    return ReportPart(
        sections=[
            Section(_("The plans side by side"), plans, comparison.lead(setting)),
            Section(_("Order sheet"), [Panel("order", order.order_sheet(setting, items))]),
            Section(_("The protocol"), [Panel("protocol", instructions)]),
        ],
        tables={
            "options": numbers,
            "order": order.as_numbers(items),
            "course": comparison.course_as_numbers(setting),
            "protocol": {"when": when, "instruction": what},
        },
    )


def the_plan(setting: ProtocolSetting) -> str:
    plan, has_a_case = setting.plan, setting.given.infected_now > 0
    if not has_a_case:
        return phrases.advice(plan)
    if plan.option == "after-a-case":
        at_once = Advice.AT_ONCE.say(after=OFTEN[plan.rounds_after_a_case])
        return sentences(at_once, Advice.REPORT_NOW.say())
    now = Advice.START_NOW if plan.rounds_after_a_case else Advice.REPORT_NOW
    return sentences(phrases.advice(plan), now.say())


def _why_no_more(setting: ProtocolSetting) -> str:
    """Lives are named before they are weighed."""
    deaths = (setting.outcome().deaths - setting.outcome("after-a-case").deaths).mean()
    found = Gain.NOT_WORTH_THE_DEATHS if deaths >= NOTABLE_DEATHS else Gain.NOT_WORTH_MORE
    value = setting.society.money(setting.value.qaly_value)
    return found.say(deaths=comparison.amount(deaths), value=value)


def _gain(setting: ProtocolSetting) -> str:
    if setting.plan.option == "symptoms":
        return _why_no_more(setting) if setting.plan == setting.advised else ""
    own, otherwise = (
        setting.outcome(one).infections.sum(axis=1).mean() for one in (None, "symptoms")
    )
    slots = {"infections": comparison.amount(own), "otherwise": comparison.amount(otherwise)}
    is_fewer = own < NOTABLY_FEWER * otherwise and slots["infections"] != slots["otherwise"]
    return (Gain.FEWER if is_fewer else Gain.HARDLY_FEWER).say(time=setting.time, **slots)


def cautions(setting: ProtocolSetting) -> list[str]:
    with_tests = (name for name, plan in setting.plans.items() if plan.tests_the_ill)
    is_certain = all(setting.outcome(one).has_outbreak.mean() > LIKELY for one in with_tests)
    found = (
        Caution.NOT_ADVISED.say(advice=phrases.advice(setting.advised))
        if setting.plan != setting.advised
        else "",
        Verdict.IF_NOBODY_IS_IMMUNE.say() if lacks_immunity(setting.society) else "",
        Caution.OUTBREAK_ANYWAY.say() if is_certain else "",
    )
    return [text for text in found if text]


def _key_figures(
    setting: ProtocolSetting, summary: dict[str, float | None], items: dict[str, order.Item]
) -> list[KeyFigure]:
    outcome, on_symptoms = setting.outcome(), setting.outcome("symptoms").has_outbreak.mean()
    otherwise = _("{chance} with tests of the ill alone", chance=comparison.chance(on_symptoms))
    if setting.plan.option == "symptoms":
        otherwise = _("within {time}", time=setting.time)
    outside = _(
        "{count} of them caught outside", count=comparison.amount(outcome.from_outside.mean())
    )
    kinds = _(
        "{rapid} rapid, {lab} for the laboratory",
        rapid=phrases.whole(items["rapid_tests"].quantity),
        lab=phrases.whole(items["lab_tests"].quantity),
    )
    cost = say.money(order.cost_of(items), setting.society["currency"], 3)
    price = "rapid_test_price" if setting.building.kit == "rapid" else "test_price"
    prices = (
        _("at illustrative prices") if stands_in(setting.society, price) else _("at your price")
    )
    infections = comparison.amount(summary[INFECTIONS] or 0)
    return [
        KeyFigure(
            OUTBREAK.label, comparison.chance(summary[OUTBREAK] or 0), otherwise, key="outbreak"
        ),
        KeyFigure(_("Infections, on average"), infections, outside, key="infections"),
        KeyFigure(TESTS.label, phrases.whole(summary[TESTS] or 0), kinds, key="tests"),
        KeyFigure(ORDER_COST.label, cost, prices, key="cost"),
    ]
