"""The settings and words of regular testing that several studies take."""

from dataclasses import replace
from functools import lru_cache, partial
from typing import Annotated

from language import _
from models.screening.logistics import FAILURE_RATE as FAILURE_RATE
from models.screening.logistics import FALSE_POSITIVE_RATES as FALSE_POSITIVE_RATES
from models.screening.logistics import SCHEDULES, Method
from studies.inputs.declarations import Duration, Number, Share
from studies.inputs.money import Money
from studies.outputs import wording as say
from studies.outputs.origins import ILLUSTRATIVE
from studies.shared.parameters import MONEY, PLACE, TEST_PRICE

TESTS, POOLS, ISOLATION = _("The tests"), _("Pools"), _("Isolation")
USUAL_TRACING_DAYS = 4  # illustrative
SCHEDULE_WORDS = dict(zip(SCHEDULES, (
    say.every(1), _("every other day"), _("three times a week"), _("twice a week"),
    _("once a week"), _("every two weeks"), _("every four weeks"),
), strict=True))  # fmt: skip

# fmt: off
PARTICIPATION = Share(_("People who take part"), help=_("The others never test."))
DISTANCING = Share(_("Distancing"), symbol="λ", help=_("The share of contacts avoided."))
FALSE_POSITIVES = Share(
    _("False positives"), high=0.2, usual=(0, 0.02), group=TESTS,
    help=_("Healthy people who test positive."),
)
ISOLATION_LEAK = Share(
    _("Leak from isolation"), plausible=(0, 0.3), group=ISOLATION,
    help=_("How infectious people stay once found, compared with before."),
)
IMMUNE_SHARE = Share(
    _("People who are immune"), group=PLACE, plausible=(0, 0.3),
    help=_("By vaccination or past infection. Count half-protected people as half."),
)
INFECTED_NOW = Share(
    _("People infected now"), low=0.000001, high=0.3, usual=(0.0001, 0.1), scale="log", group=PLACE,
    help=_("Those in whom a laboratory test could see the virus."), origin=ILLUSTRATIVE,
)
LAB_CAPACITY = Number(
    _("Laboratory tests a day"), unit=_("per 100,000"), low=0, high=200_000, usual=(50, 100_000),
    scale="log", group=PLACE, help=_("The most that the laboratories can do."),
)
ISOLATION_DAYS = Duration(
    _("Length of isolation"), low=0, high=60, usual=(1, 21), group=ISOLATION,
    plausible=(5, 14), help=_("From the positive result."), origin=ILLUSTRATIVE,
)
ISOLATION_DAY_PRICE = Money(
    _("Cost of a day in isolation"), low=0, high=1e7, usual=(0, 500), group=MONEY,
    help=_("Lost work and support, for the infected and the healthy."), origin=ILLUSTRATIVE,
)
SWAB_SHARE = Share(
    _("Swab's share of the laboratory price"), group=POOLS,
    help=_("Pools save assays, but not swabs, staff or transport."), origin=ILLUSTRATIVE,
)
RETEST_DAYS = Duration(
    _("Wait for the retest"), low=0, high=14, usual=(0, 3), group=POOLS,
    help=_("A positive pool's swabs are tested singly before anyone isolates."),
)
TRACING_DAYS = Duration(
    _("Time to reach a contact"), low=0, high=30, usual=(1, 10), plausible=(3, 6),
    help=_("From the contact's infection to their quarantine: the case's symptoms, its test and "
    "the call."), origin=ILLUSTRATIVE,
)
_price = partial(replace, TEST_PRICE, help="")
RapidTestPrice = Annotated[float, _price(label=_("Price of a rapid test"), usual=(0, 50))]
LaboratoryTestPrice = Annotated[float, _price(label=_("Price of a laboratory test"))]
# fmt: on


def how_often(interval_days: float) -> str:
    """An interval as a rota would name it: "twice a week", or else "every 5 days"."""
    return SCHEDULE_WORDS.get(interval_days) or say.every(interval_days, 3)


@lru_cache(maxsize=2048)  # a sweep over budgets takes its intervals from one grid
def nearest_schedule(interval_days: float) -> str:
    """An interval, with the rota that it comes close to: "every 3.9 days (about twice a week)"."""
    nearest = min(SCHEDULES[1:], key=lambda days: abs(days / interval_days - 1))
    exact = say.every(interval_days)
    if abs(nearest / interval_days - 1) >= 0.15:
        return exact
    return _("{every} (about {schedule})", every=exact, schedule=SCHEDULE_WORDS[nearest])


def method_in_words(method: Method) -> str:
    if method.is_pooled:
        return _("tests in pools of {size}", size=int(method.pool_size))
    if method.kind == "rapid":
        return _("confirmed rapid tests") if method.confirmation else _("rapid tests")
    return _("confirmed laboratory tests") if method.confirmation else _("laboratory tests")
