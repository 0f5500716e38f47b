"""The order sheet: what the plan takes on average, and what is enough nine times in ten."""

from typing import NamedTuple

import numpy as np

from language import _, sentences
from models.numerics import Floats
from models.options.building.assumptions import PEOPLE, QUIET_DAYS
from models.options.building.choice import enough_of_all
from models.options.building.outcomes import SiteOutcome
from models.options.outcomes import WEEK
from studies.outputs import wording as say
from studies.outputs.charts import Table
from studies.outputs.report import Columns
from studies.questions.protocol import phrases
from studies.questions.protocol.setting import ProtocolSetting

LABELS = {
    "rapid_tests": _("Rapid tests"),
    "lab_tests": _("Laboratory tests"),
    "confirmations": _("Of those, to confirm a rapid test"),
    "staff_hours": _("Hours of staff time for testing"),
    "isolation_rooms": _("Isolation rooms on the worst day"),
    "staff_cover": _("Staff to cover on the worst day"),
}
TOTAL = _("All tests")


class Item(NamedTuple):
    expected: float
    quantity: int  # in whole packs
    pack_size: int | None
    packs: int | None
    cost: float | None  # of the quantity


def needs(setting: ProtocolSetting, outcome: SiteOutcome) -> dict[str, Floats]:
    """Of each item, in each run."""
    p = setting.given
    minutes = p.rapid_minutes * outcome.rapid_tests + p.lab_minutes * outcome.lab_tests
    return {
        "rapid_tests": outcome.rapid_tests,
        "lab_tests": outcome.lab_tests,
        "confirmations": outcome.confirmations,
        "staff_hours": minutes / 60,
        "isolation_rooms": outcome.most_isolated * setting.place.has_rooms,
        "staff_cover": outcome.most_staff_absent,
    }


def _with_one_case(setting: ProtocolSetting) -> SiteOutcome:
    """However rare a case is, the order must let the protocol be carried out for one."""
    building, outcome = setting.building, setting.outcome()
    usual, raised = setting.plan.rounds_by_phase[1:]
    rounds = (raised - usual) * min(building.days, QUIET_DAYS) / WEEK + (raised > usual)
    tests = rounds @ building.sizes * (not building.infected_now)
    is_rapid = building.kit == "rapid"
    return outcome._replace(
        rapid_tests=outcome.rapid_tests + tests * is_rapid,
        lab_tests=outcome.lab_tests + (1 if is_rapid else tests),
        most_isolated=outcome.most_isolated.clip(min=min(building.sizes[PEOPLE], 1)),
    )


def items_of(setting: ProtocolSetting) -> dict[str, Item]:
    p, prices, by_run = setting.given, setting.value.prices, needs(setting, setting.outcome())
    bought = {
        "rapid_tests": (p.rapid_pack, prices.rapid_test),
        "lab_tests": (p.lab_pack, prices.lab_test),
    }
    for_one_case = [least.min() for least in needs(setting, _with_one_case(setting)).values()]
    quantities = np.maximum(enough_of_all(np.array([*by_run.values()])), np.ceil(for_one_case))
    items = {}
    for name, enough in zip(by_run, quantities, strict=True):
        items[name] = item = Item(float(by_run[name].mean()), int(enough), None, None, None)
        if name in bought:
            size, price = bought[name]
            packs = -(-item.quantity // size)
            items[name] = Item(item.expected, packs * size, size, packs, packs * size * price)
    return items


def as_numbers(items: dict[str, Item]) -> Columns:
    columns = zip(Item._fields, zip(*items.values(), strict=True), strict=True)
    return {"item": list(items), **{name: np.array(cells, object) for name, cells in columns}}


def cost_of(items: dict[str, Item]) -> float:
    return sum(item.cost or 0 for item in items.values())


def order_sheet(setting: ProtocolSetting, items: dict[str, Item]) -> Table:
    def money(cost: float) -> str:
        return say.money(cost, setting.society["currency"], 3)

    rows = [
        [
            LABELS[name],
            say.people(item.expected),
            phrases.whole(item.quantity),
            _("{packs} of {size}", packs=item.packs, size=item.pack_size) if item.packs else "",
            "" if item.cost is None else money(item.cost),
        ]
        for name, item in items.items()
        if item.quantity
    ]
    rows.append([TOTAL, "", "", "", money(cost_of(items))])
    header = [_("Item"), _("On average"), _("Order"), _("Packs"), _("Cost")]
    title = _("For {time}, enough nine times in ten", time=setting.time)
    return Table(title, header, rows, note(setting), stressed=[len(rows) - 1])


def note(setting: ProtocolSetting) -> str:
    p = setting.given
    return sentences(
        _("A test is counted for everyone who is asked to take one, and for other illnesses too."),
        _(
            "A rapid test takes {rapid} minutes of staff time, and a laboratory test {lab}.",
            rapid=say.number(p.rapid_minutes, 3),
            lab=say.number(p.lab_minutes, 3),
        ),
        _("Handling times, pack sizes and prices are illustrative unless you have set them."),
    )
