"""The options' courses, health against cost, R over N and κ, and where the advice changes."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from language import _, capitalised
from models.numerics import Floats
from models.options.appraisal import frontier
from models.options.assumptions import Epidemic, Kit, Policy
from models.options.outcomes import DailyCourse, course_of, r_with_tests
from studies.outputs import wording as say
from studies.outputs.charts import (
    Axis,
    Band,
    Chart,
    Limit,
    Line,
    Mark,
    Marker,
    Points,
    Role,
    Surface,
    Symbol,
)
from studies.outputs.panels import Panel, View
from studies.questions.options.orders import LABELS
from studies.questions.options.ranking import NOTHING, Ranking
from studies.shared.figures import R_EFF_AXIS
from studies.situation.diseases import DISEASES

DAYS, PATIENTS = Axis(_("Days from today")), Axis(_("Patients who need intensive care"))
INTERVALS, KAPPAS = np.geomspace(1, 28, 16), np.linspace(0, 2, 11)
VALUES = np.linspace(0, 3, 19)  # of a healthy year, times GDP a head
PRICE_FACTORS = 2.0 ** np.linspace(-3, 2, 11)
AXIS_STEP = 60  # days, so that the axis mostly stands still while a slider moves
LOOKS: dict[str, tuple[Role, Symbol]] = {
    "nothing": ("reference", "ring"), "lockdown": ("contrast", "dot"),
    "symptomatic": ("second", "dot"), "vulnerable": ("third", "down"),
    "schools": ("contrast", "up"), "containment": ("fourth", "down"),
    "screening": ("main", "up"), "yours": ("third", "ring"),
}  # fmt: skip


def courses(ranking: Ranking) -> dict[str, DailyCourse]:
    """Each option's course, until all but a thousandth of any one's infections and bed days."""
    epidemic, policies = ranking.setting.epidemic, ranking.policies
    whole = {option: course_of(epidemic, policies[row]) for option, row in ranking.rows.items()}
    so_far = np.cumsum([days for one in whole.values() for days in (one.infections, one.icu)], 1)
    last = (so_far >= 0.999 * so_far[:, -1:]).argmax(axis=1).max()
    end = (last // AXIS_STEP + 1) * AXIS_STEP
    return {name: DailyCourse(*(days[:end] for days in one)) for name, one in whole.items()}


def drawn_options(ranking: Ranking) -> dict[str, tuple[str, Role]]:
    """Those whose courses share a chart, each with its line's name and role."""
    advised = ranking.options[ranking.advised]
    roles: dict[str, Role] = {"nothing": "reference", "lockdown": "contrast", "yours": "third"}
    if not ranking.outcomes.lockdown_days[ranking.rows["lockdown"]].any():
        del roles["lockdown"]  # which would lie on the line of no new measures
    drawn = {option: (LABELS[option], role) for option, role in roles.items()}
    return drawn | {advised: (_("Advised: {option}", option=LABELS[advised]), "main")}


def option_lines(ranking: Ranking, x: ArrayLike, heights: Callable[[str], Floats]) -> list[Mark]:
    return [
        Line(name, x, heights(option), role, follows_sliders=option == "yours")
        for option, (name, role) in drawn_options(ranking).items()
    ]


def course_views(
    ranking: Ranking, all_courses: dict[str, DailyCourse]
) -> dict[View, Callable[[], Chart]]:
    advised, beds = ranking.options[ranking.advised], _beds(ranking, all_courses)
    disease, people = DISEASES[ranking.setting["disease"]], ranking.setting["population"]
    slots = {"disease": disease.in_a_sentence, "people": say.people(people, 3)}
    epidemic = capitalised(_("{disease} in a place of {people}", **slots))
    days = 1 + np.arange(len(all_courses[advised].icu))

    def lines(quantity: str) -> list[Mark]:
        return option_lines(ranking, days, lambda option: getattr(all_courses[option], quantity))

    def in_icu() -> Chart:
        low, high = all_courses[advised].icu_low, all_courses[advised].icu_high
        title = _("{epidemic}: hospitals cope on this advice", epidemic=epidemic)
        if ranking.overflows(ranking.advised):
            title = _("{epidemic}: the beds may not be enough", epidemic=epidemic)
        note = _("Lines are the model's means. The band holds the advice eight times in ten.")
        return Chart(title, DAYS, PATIENTS, [Band("", days, low, high), *lines("icu"), *beds], note)

    def infected() -> Chart:
        title = _("{epidemic}: infections, to the end", epidemic=epidemic)
        note = _("Lines are the model's means.")
        return Chart(title, DAYS, Axis(_("New infections a day")), lines("infections"), note)

    return {
        View("icu", _("Intensive care")): in_icu,
        View("infections", _("Infections")): infected,
    }


def _beds(ranking: Ranking, all_courses: dict[str, DailyCourse]) -> list[Mark]:
    """The line of the beds, unless it is so far above every course that it would flatten them."""
    beds = ranking.setting.epidemic.society.icu_beds
    is_near = beds < 20 * all_courses["nothing"].icu.max()
    return [Limit(_("{count} beds", count=say.people(beds)), beds)] if is_near else []


def each_course(ranking: Ranking) -> list[Panel]:
    all_courses = courses(ranking)
    beds, panels = _beds(ranking, all_courses), []
    for option, course in all_courses.items():
        days = 1 + np.arange(len(course.icu))
        band = Band("", days, course.icu_low, course.icu_high)
        marks = [band, Line("", days, course.icu), *beds]
        chart = Chart(LABELS[option], DAYS, Axis(_("In intensive care")), marks)
        panels.append(Panel(f"course-{option}", chart, size="small"))
    return panels


def health_against_cost(ranking: Ranking) -> Chart:
    rows, currency = ranking.rows, ranking.setting["currency"]
    qalys, cost = ranking.outcomes.qalys_lost.mean(axis=1), ranking.appraisal.cost.mean(axis=1)
    gained, extra = qalys[NOTHING] - qalys, cost - cost[NOTHING]
    on_frontier = list(steps_of_frontier(ranking))
    marks: list[Mark] = [
        Line(_("The frontier"), gained[on_frontier], extra[on_frontier], "reference"),
        *(
            Points(LABELS[option], [gained[row]], [extra[row]], *LOOKS[option])
            for option, row in rows.items()
        ),
        Marker(gained[ranking.advised], extra[ranking.advised], _("Advised")),
    ]
    return Chart(
        _("Lower and further right is better value"),
        Axis(_("Healthy years gained")),
        Axis(_("Further cost, with lost output ({currency})", currency=currency)),
        marks,
        _(
            "Against no new measures, with each option in its best version at your value of a "
            "healthy year. The frontier joins those that no mix of the others beats."
        ),
    )


def steps_of_frontier(ranking: Ranking) -> dict[int, float | None]:
    """The rows on the frontier, each with its price for a further healthy year."""
    rows = [row for row in ranking.rows.values() if row in ranking.feasible]
    means = (
        one[rows].mean(axis=1) for one in (ranking.outcomes.qalys_lost, ranking.appraisal.cost)
    )
    return {rows[place]: price for place, price in frontier(*means).items()}


def best_by_value_and_price(ranking: Ranking) -> Chart:
    setting, appraisal = ranking.setting, ranking.appraisal
    values, price = VALUES * setting["income_per_head"], setting.prices.rapid_test
    by_option: dict[str, list[list[float]]] = {}
    for factor in PRICE_FACTORS:
        lab_price = factor * appraisal.prices.lab_test
        prices = appraisal.prices._replace(rapid_test=factor * price, lab_test=lab_price)
        for value, best in zip(values, replace(appraisal, prices=prices).best(values), strict=True):
            by_option.setdefault(ranking.options[best], []).append([value, factor])
    spots = {option: np.array(by_option[option]).T for option in LABELS if option in by_option}
    marks = [Points(LABELS[option], x, y, *LOOKS[option]) for option, (x, y) in spots.items()]
    return Chart(
        _("The best option, by the value of a year and the price of tests"),
        Axis(_("Value of a healthy year ({currency})", currency=setting["currency"])),
        Axis(_("Price of tests, times yours"), log=True),
        [*marks, Marker(setting["qaly_value"], 1)],
        _(
            "Values run to three times GDP a head. Your price of a rapid test is {price}.",
            price=say.money(price, setting["currency"], 3),
        ),
    )


def r_surface(ranking: Ranking, r_eff: float) -> Surface:
    epidemic, own = ranking.setting.epidemic, ranking.setting.own_policy
    is_within = own.interval_days is not None and own.interval_days <= INTERVALS[-1]
    return Surface(
        _("What screening and testing the ill leave of R"),
        Axis(_("Days between tests (N)"), log=True),
        Axis(_("Tests of the ill a day (κ)")),
        R_EFF_AXIS,
        INTERVALS,
        KAPPAS,
        _r_over_n_and_kappa(epidemic, own.kit),
        marker=Marker(own.interval_days or 0, own.kappa) if is_within else None,
        marker_value=r_eff,
        note=_("Today's R while screening runs, in the field, without tracing or a lockdown."),
    )


@lru_cache(maxsize=8)
def _r_over_n_and_kappa(epidemic: Epidemic, kit: Kit) -> Floats:
    policies = [[Policy(kappa, interval_days=n, kit=kit) for n in INTERVALS] for kappa in KAPPAS]
    return np.array([[r_with_tests(epidemic, policy) for policy in row] for row in policies])
