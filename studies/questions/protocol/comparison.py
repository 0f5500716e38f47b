"""The options side by side, in a chart, a table and numbers."""

import numpy as np

from language import _, sentences
from models.numerics import Floats
from models.options.building.assumptions import PEOPLE, STAFF, SitePlan
from models.options.building.outcomes import OUTBREAK_DAYS, SiteOutcome, outbreak_size
from models.options.outcomes import WEEK
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Chart, Line, Role, Table
from studies.outputs.report import Columns
from studies.questions.protocol.findings import OFTEN, OPTION_LABELS, Comparison
from studies.questions.protocol.setting import ProtocolSetting

CLOSE = 0.05  # of the advice's loss, within which another option does nearly as well
ROLES: dict[str, Role] = {
    "symptoms": "contrast", "after-a-case": "second", "staff": "third", "everyone": "fourth",
}  # fmt: skip


def label(plan: SitePlan) -> str:
    often = OFTEN.get(plan.rounds[STAFF] or plan.rounds_after_a_case, "")
    return {
        "after-a-case": _("Everyone after a case, {often}", often=often),
        "staff": _("The staff {often}", often=often),
        "everyone": _("Everyone {often}", often=often),
    }.get(plan.option, OPTION_LABELS[plan.option])


def share_from_outside(outcome: SiteOutcome) -> float | None:
    total = outcome.infections.sum()
    return float(min(outcome.from_outside.sum() / total, 1)) if total else None


def chance(share: float) -> str:
    """A few hundred runs cannot tell smaller chances apart."""
    if share < 0.01:
        return _("under {share}", share=say.percent(0.01))
    return say.percent(min(round(share, 2), 0.999))


def amount(mean: float) -> str:
    """A mean of few people, with its tenths."""
    if mean < 0.05:
        return _("under {count}", count=say.number(0.1))
    return say.number(round(mean, 1)) if mean < 5 else say.people(mean)


def as_numbers(setting: ProtocolSetting) -> Columns:
    plans, value = list(setting.plans.values()), setting.value
    means = [
        {
            "chance_of_outbreak": outcome.has_outbreak,
            "infections": outcome.infections.sum(axis=1),
            "staff_infections": outcome.infections[:, STAFF],
            "from_outside": outcome.from_outside,
            "admissions": outcome.admissions,
            "deaths": outcome.deaths,
            "qalys_lost": outcome.qalys_lost,
            "isolation_days": outcome.isolation_days,
            "peak_staff_absent": outcome.most_staff_absent,
            "tests": outcome.rapid_tests + outcome.lab_tests,
            "test_cost": value.tests(outcome),
            "total_cost": value.cost(outcome),
        }
        for outcome in map(setting.outcome, setting.plans)
    ]
    return {
        "option": [*setting.plans],
        "recommended": [plan.option == setting.advised.option for plan in plans],
        "staff_rounds": [plan.rounds[STAFF] for plan in plans],
        "people_rounds": [plan.rounds[PEOPLE] for plan in plans],
        "rounds_after_a_case": [plan.rounds_after_a_case for plan in plans],
        **{name: np.array([row[name].mean() for row in means]) for name in means[0]},
    }


def table(setting: ProtocolSetting, numbers: Columns) -> Table:
    money = setting.society.money
    columns = {
        "chance_of_outbreak": (_("Chance of an outbreak"), chance),
        "infections": (_("Infections"), amount),
        "admissions": (_("Go to hospital"), amount),
        "deaths": (_("Deaths"), amount),
        "isolation_days": (_("Days in isolation"), say.people),
        "peak_staff_absent": (_("Staff away on the worst day"), amount),
        "test_cost": (_("Cost of tests"), money),
        "total_cost": (_("With hospital care and lost work"), money),
    }
    cells = [map(in_words, np.asarray(numbers[name])) for name, (_h, in_words) in columns.items()]
    rows = zip(map(label, setting.plans.values()), *cells, strict=True)
    note = _(
        "These are averages over many simulated runs. An outbreak is {size} or more people who "
        "catch it here within {days}. Those with symptoms are tested under every plan but the "
        "first, and regular tests come on top of those after a case.",
        size=outbreak_size(setting.building),
        days=say.days(OUTBREAK_DAYS),
    )
    return Table(
        _("What each plan brings in {time}", time=setting.time),
        [_("Who is tested"), *(heading for heading, _in_words in columns.values())],
        [list(row) for row in rows],
        note,
        stressed=[list(setting.plans).index(setting.plan.option)],
    )


def lead(setting: ProtocolSetting) -> str:
    plans = [*setting.plans.values(), *with_a_round_fewer(setting.plan)]
    losses = {plan: setting.value.loss(setting.building, plan) for plan in plans}
    without_tests, own = losses.pop(setting.plans["nothing"]), losses.pop(setting.plan)
    rival, share = min(losses, key=losses.__getitem__), share_from_outside(setting.outcome())
    is_advised = setting.plan == setting.advised
    return sentences(
        "" if share is None else Comparison.FROM_OUTSIDE.say(share=chance(share)),
        Comparison.CLOSE.say(option=label(rival))
        if is_advised and losses[rival] < (1 + CLOSE) * own
        else "",
        Comparison.ILL_ANYWAY.say() if is_advised and without_tests < own else "",
    )


def with_a_round_fewer(plan: SitePlan) -> list[SitePlan]:
    people, staff = plan.rounds
    if staff > 1:
        return [plan._replace(rounds=(max(people - 1, 0), staff - 1))]
    is_frequent = not staff and plan.rounds_after_a_case > 1
    return [SitePlan(rounds_after_a_case=plan.rounds_after_a_case - 1)] * is_frequent


def _so_far(setting: ProtocolSetting, option: str) -> Floats:
    return np.append(0, setting.outcome(option).infected_by_day)


def course_as_numbers(setting: ProtocolSetting) -> Columns:
    days = np.arange(setting.building.days + 1)
    return {"day": days, **{option: _so_far(setting, option) for option in setting.plans}}


def course(setting: ProtocolSetting) -> Chart:
    weeks = np.arange(setting.building.days + 1) / WEEK
    lines = [
        Line(
            label(setting.plans[option]),
            weeks,
            _so_far(setting, option),
            "main" if option == setting.plan.option else role,
        )
        for option, role in ROLES.items()
        if option in setting.plans
    ]
    outside = np.append(0, setting.outcome().from_outside_by_day)
    lines.append(Line(_("Caught outside, which no test prevents"), weeks, outside, "reference"))
    return Chart(
        _("Infections so far, by who is tested"),
        Axis(_("Weeks from now")),
        Axis(_("People infected")),
        lines,
        _("Averages of simulated runs. One place mostly has far fewer, or far more."),
    )
