"""How beliefs rank a made-up neighbourhood, and two of the model's inputs (Figs. 5 and 6)."""

import math
from typing import NamedTuple

import numpy as np

from language import _, joined, sentences
from models.numerics import Values
from models.screening.pathogens import Pathogen
from models.targeting.assumptions import spread_by_age, visible_by_age
from models.targeting.beliefs import no_beliefs, update
from models.targeting.courses import recovery_days_of, viral_load_courses
from models.targeting.network import SHARE_OF_PEOPLE, Network, contact_counts, network_of_pairs
from models.targeting.records import News
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Chart, Line, Mark, Marker, Points, Role, Table
from studies.outputs.panels import Panel
from studies.outputs.report import ReportPart, Section
from studies.questions.targeting.parameters import TargetingParameters
from studies.questions.targeting.world import sample_network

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
        results = {0: ("Y", ""), TODAY: ("X", "F")}.get(day, ("", ""))
        cases, negatives = (np.array([NUMBERS[n] for n in names], np.int32) for names in results)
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


def inputs(p: TargetingParameters) -> ReportPart:
    timing = _by_age(p.viral_load) if p.viral_load else _incubation(p)
    panels = Panel("contacts", _contacts(p), size="half"), Panel("incubation", timing, size="half")
    section = Section(_("The model's inputs"), panels, appendix=True, folded=True)
    return ReportPart(sections=[section])


def _contacts(p: TargetingParameters) -> Chart:
    if p.contacts or p.is_town:
        each = np.diff(sample_network(p).first_contact)
        counts, people = np.unique(each, return_counts=True)
        shares = people / people.sum()
        origin = _("From your own contacts.") if p.contacts else _("The town is made up.")
    else:
        counts, shares = contact_counts(p.mean_contacts), SHARE_OF_PEOPLE
        origin = _("The shape is chosen to fit the paper's tables, and not read from its Fig. 5.")
    steps = np.unique([0, *counts])
    return Chart(
        _("How many contacts people have"),
        Axis(_("Contacts")),
        Axis(_("People with more than that"), kind="share"),
        [Line(_("Share of people"), steps, (counts > steps[:, None]) @ shares, steps=True)],
        note=sentences(_("The mean is {contacts}.", contacts=say.number(counts @ shares)), origin),
    )


def _by_age(pathogen: Pathogen) -> Chart:
    courses, ages = viral_load_courses(pathogen), np.arange(recovery_days_of(pathogen) + 1)
    onsets = (courses.onset_day[:, None] <= ages).mean(axis=0)
    days = say.days(pathogen.generation_days)
    return Chart(
        _("When an infection spreads, shows and can be found"),
        Axis(_("Days since infection")),
        Axis(_("Share"), kind="share"),
        [
            Line(_("Spread done"), ages, spread_by_age(courses, ages).cumsum(), "contrast"),
            Line(_("Visible to a test"), ages, visible_by_age(courses, ages)),
            Line(_("Symptoms begun, if any"), ages, onsets, "reference"),
        ],
        note=_("The viral load's curve is stretched to a generation time of {days}.", days=days),
    )


def _incubation(p: TargetingParameters) -> Chart:
    median = p.incubation_days

    def density(days: Values) -> Values:
        return 2 * math.log(2) * days / median**2 * 2 ** -((days / median) ** 2)

    days, at_median = np.linspace(0, 3 * median, 61), float(density(median))
    low, high = (median * math.sqrt(-math.log2(still_well)) for still_well in (0.95, 0.05))
    ends = {"low": say.number(low), "high": say.days(high)}
    spread = _("Nine onsets in ten come between {low} and {high}.", **ends)
    return Chart(
        _("When symptoms appear"),
        Axis(_("Days since infection")),
        Axis(_("Share of onsets, a day"), kind="share"),
        [Line(_("Onsets"), days, density(days)), Marker(median, at_median, _("Median"))],
        note=sentences(_("A Rayleigh distribution, as in the paper's Fig. 6."), spread),
    )
