"""The options and their versions in plain words."""

from typing import NamedTuple

import numpy as np

from language import _, capitalised, listing, ngettext
from models.options import policies
from models.options.assumptions import Policy
from models.options.population import GROUPS
from models.options.renewal import LIFTED_AT
from studies.outputs import wording as say
from studies.questions.options.ranking import Ranking
from studies.shared.regular_testing import how_often

LABELS = {
    "nothing": _("No new measures"),
    "lockdown": _("Lockdowns alone"),
    "symptomatic": _("Test the ill"),
    "vulnerable": _("Protect the vulnerable"),
    "schools": _("Screen schools"),
    "containment": _("Contain by tracing"),
    "screening": _("Screen everyone"),
    "yours": _("Your own"),
}
KITS = {"rapid": _("rapid tests"), "laboratory": _("laboratory tests")}
NOW, WITH_THE_PROGRAMME = _("Now"), _("With the programme")
DAYS_A_MONTH, SOON = 30.4, 3


class Order(NamedTuple):
    """One measure of a policy."""

    gist: str  # as an item in a list
    in_full: str
    starts: str = NOW
    stops: str = WITH_THE_PROGRAMME


def how_long(days: float) -> str:
    if days < 14:
        return say.days(round(days))
    if days < 3 * DAYS_A_MONTH:
        return ngettext("{count} week", "{count} weeks", round(days / 7))
    return ngettext("{count} month", "{count} months", round(days / DAYS_A_MONTH))


def gist(ranking: Ranking, version: int) -> str:
    """The version as a phrase for a sentence."""
    return listing(order.gist for order in orders(ranking, version)) or _("no new measures")


def as_a_line(ranking: Ranking, version: int) -> str:
    return capitalised(gist(ranking, version))


def orders(ranking: Ranking, version: int) -> list[Order]:
    """A version's measures, the most telling first."""
    policy = ranking.policies[version]
    first_days = ranking.outcomes.first_screening_day[version]
    found = (
        policy.interval_days
        and _screening(policy, float(np.sort(first_days)[len(first_days) // 2])),
        policy.kappa and _testing_the_ill(policy, ranking.setting["isolation_days"]),
        policy.tracing_effort
        and _tracing(policy, ranking.setting.epidemic.practice.tracing_capacity),
        policy.treats and policy.kappa and TREATMENT,
        policy.brake and _lockdown(policy.brake),
    )
    in_order = (*found[1:3], found[0], *found[3:]) if policy.screens_from else found
    return [order for order in in_order if order]


TREATMENT = Order(
    _("antivirals for the old"),
    _("Offer an antiviral to people from 65 whose test is positive."),
)


def _screening(policy: Policy, first_day: float) -> Order:
    slots = {"tests": KITS[policy.kit], "schedule": how_often(policy.interval_days or 0)}
    gist = {
        policies.SCHOOLS: _("{tests} for pupils {schedule}", **slots),
        policies.CARE_HOMES: _("{tests} in care homes {schedule}", **slots),
        GROUPS: _("{tests} for everyone {schedule}", **slots),
    }[policy.screened]
    in_full = _("Offer {screening}, and isolate whoever is positive.", screening=gist)
    if policy.screens_from:
        start, stop = (say.people(policy.screens_from * share) for share in (1, LIFTED_AT))
        return Order(
            _("{screening} whenever cases pass {cases} a day", screening=gist, cases=start),
            in_full,
            _("When a week has {cases} known cases a day", cases=start),
            _("When a week has under {cases} a day", cases=stop),
        )
    if policy.confidence is None:
        return Order(gist, in_full)
    signal = _("admissions")
    if policy.tests_per_day:
        signal = _(
            "admissions or {tests} random tests a day", tests=say.people(policy.tests_per_day)
        )
    starts = _("Now, and again whenever {signal} show a clear rise", signal=signal)
    gist = _("{screening} during each wave", screening=gist)
    if first_day > SOON:
        starts = _("Whenever {signal} show a clear rise", signal=signal)
    if SOON < first_day < np.inf:
        starts = _(
            "Whenever {signal} show a clear rise: first in about {time}",
            signal=signal,
            time=how_long(first_day),
        )
    return Order(gist, in_full, starts, _("On a clear fall, back to the level at which it started"))


def _testing_the_ill(policy: Policy, isolation_days: float) -> Order:
    slots = {"tests": KITS[policy.kit], "every": say.every(1 / policy.kappa)}
    gist = _("{tests} for people with symptoms", **slots)
    if policy.tested_when_ill != GROUPS:
        gist = _("{tests} for the old and their carers when ill", **slots)
    elif policy.interval_days:
        gist = _("tests for the ill")
    in_full = _(
        "Offer {tests} to people with symptoms, {every} for up to four days. Whoever is positive "
        "isolates for {days}.",
        days=say.days(isolation_days),
        **slots,
    )
    if policy.tested_when_ill != GROUPS:
        in_full = _(
            "Offer {tests} to people from 65 and care staff with symptoms, {every} for up to four "
            "days. Whoever is positive isolates for {days}.",
            days=say.days(isolation_days),
            **slots,
        )
    return Order(gist, in_full)


def _tracing(policy: Policy, capacity: float) -> Order:
    cases = say.people(capacity / policy.tracing_effort)
    gist, stops = _("thorough tracing of each case"), WITH_THE_PROGRAMME
    if policy.ends_if_overrun:
        gist = _("thorough tracing for as long as cases are few")
        stops = _("With every other measure, at {cases} cases a day", cases=say.people(capacity))
    if policy.tracing_effort > policies.USUAL_TRACING:
        in_full = _(
            "Trace and quarantine each case's contacts and theirs, for up to {cases} cases a day.",
            cases=cases,
        )
        return Order(gist, in_full, stops=stops)
    in_full = _("Trace and quarantine the contacts of up to {cases} cases a day.", cases=cases)
    return Order(_("contact tracing"), in_full)


def _lockdown(brake: float) -> Order:
    in_full = _("Close schools, workplaces and all else outside the home.")
    if brake == policies.INSTANT_BRAKE:
        stops = _("After three weeks, once nobody is being infected")
        return Order(_("a lockdown until there is no case"), in_full, _("At any case"), stops)
    stops = _("After three weeks at least, once infections are down to a quarter of that level")
    if brake == policies.EARLY_BRAKE:
        starts = _("Whenever a day's infections would keep a quarter of the beds full")
        return Order(_("early lockdowns"), in_full, starts, stops)
    starts = _("Whenever a day's infections would keep the beds full")
    return Order(_("a lockdown whenever hospitals would fill"), in_full, starts, stops)
