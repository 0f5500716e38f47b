"""A made-up neighbourhood, ranked by the same beliefs as the simulation."""

from typing import NamedTuple

import numpy as np

from language import _, joined
from models.targeting.beliefs import no_beliefs, update
from models.targeting.network import Network, network_of_pairs
from models.targeting.records import News
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Chart, Line, Mark, Points, Role, Table
from studies.outputs.panels import Panel
from studies.outputs.report import ReportPart, Section
from studies.questions.targeting.parameters import TargetingParameters

CONTACTS_EACH, TODAY, TESTS = 24, 3, 2


class Person(NamedTuple):
    x: float
    y: float
    description: str


CASES = {
    "X": Person(1.4, 0, _("Case found today")),
    "Y": Person(4, 0, _("Case found {days} ago", days=say.days(TODAY))),
}
OTHERS = {
    "A": Person(3, 1, _("Close to both cases")),
    "B": Person(1, 1, _("Close to today's case")),
    "C": Person(0, 1, _("Passing contact of today's case")),
    "D": Person(4, 1, _("Close to the older case")),
    "E": Person(2, 0.85, _("Met no case, but close to A and B")),
    "F": Person(5, 1, _("Like D, but tested negative today")),
}
PEOPLE = CASES | OTHERS
NUMBERS = {name: number for number, name in enumerate(PEOPLE)}
# Each link is the letters of its two people.
CLOSE, PASSING = ["XA", "XB", "YA", "YD", "YF", "AE", "BE"], ["XC"]


def neighbourhood(p: TargetingParameters) -> ReportPart:
    first, second = _beliefs(p, second_order=False), _beliefs(p, second_order=True)
    ranked = sorted(OTHERS, key=lambda name: -second[name])
    tested = [name for name in ranked[:TESTS] if second[name] > 0]

    def nodes(title: str, role: Role, labels: dict[str, str]) -> Points:
        x, y = [PEOPLE[name].x for name in labels], [PEOPLE[name].y for name in labels]
        return Points(title, x, y, role, "node", labels=list(labels.values()))

    labels = {name: joined(" ", [name, say.percent(round(second[name], 2))]) for name in ranked}
    hidden, (today, earlier) = Axis("", kind="hidden"), CASES.values()
    marks: list[Mark] = [
        _links(_("Close contact"), CLOSE, "main"),
        _links(_("Passing contact"), PASSING, "reference"),
        Points(today.description, [today.x], [today.y], "contrast", "up"),
        Points(earlier.description, [earlier.x], [earlier.y], "contrast", "down"),
        nodes(_("Tested first"), "second", {name: labels.pop(name) for name in tested}),
        nodes(_("Waits"), "reference", labels),
    ]
    rows = [
        [joined(". ", [n, OTHERS[n].description]), say.percent(first[n]), say.percent(second[n])]
        for n in ranked
    ]
    chart = Chart(_("Who gets {number} tests", number=TESTS), hidden, hidden, marks)
    table = Table(_("Beliefs"), ["", _("First order"), _("Second order")], rows)
    panels = [Panel("people", chart, size="half"), Panel("beliefs", table, size="half")]
    lead = _(
        "A belief is a rough chance of being infected. It adds up every path from a known case, "
        "fades with each day, and drops after a negative test. Contact tracing would treat all "
        "but E alike. In this example everyone has {contacts} contacts, most not drawn.",
        contacts=CONTACTS_EACH,
    )
    title = _("Why one person is tested before another")
    return ReportPart(sections=[Section(title, panels, lead, appendix=True, supporting=True)])


def _beliefs(p: TargetingParameters, second_order: bool) -> dict[str, float]:
    """Each person's belief today, after Y was found on day 0, and X and F's negative test today."""
    network = _network(p.passing_contact_weight)
    beliefs = no_beliefs(len(network.first_share))
    for day in range(TODAY + 1):
        cases, negatives = (
            np.array([NUMBERS[name] for name in names], np.int32)
            for names in {0: ("Y", ""), TODAY: ("X", "F")}.get(day, ("", ""))
        )
        update(beliefs, network, p.setting, News(day, cases, negatives), second_order)
    return {name: min(1, beliefs.scores[NUMBERS[name]] / beliefs.unit[0]) for name in OTHERS}


def _network(passing_weight: float) -> Network:
    """The example's network, with undrawn people added to give everyone CONTACTS_EACH contacts.

    Half of each person's contacts are close, and half are passing.
    """
    pairs, stranger = [], len(PEOPLE)
    for links, weight in ((CLOSE, 2 - passing_weight), (PASSING, passing_weight)):
        pairs += [(NUMBERS[link[0]], NUMBERS[link[1]], weight) for link in links]
        for name, number in NUMBERS.items():
            missing = CONTACTS_EACH // 2 - sum(name in link for link in links)
            pairs += [(number, stranger + index, weight) for index in range(missing)]
            stranger += missing
    return network_of_pairs(*zip(*pairs, strict=True))


def _links(title: str, links: list[str], role: Role) -> Line:
    gap = (np.nan, np.nan)
    ends = [end for link in links for end in (*(PEOPLE[name][:2] for name in link), gap)]
    x, y = np.transpose(ends)
    return Line(title, x, y, role)
