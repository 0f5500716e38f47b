"""Where the infections gather if nobody acts, and the links by which they leave."""

import numpy as np

from language import _
from models.surveillance.regions.hot_spot import LeadingMode, exports, unchecked_course
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Bars, Chart, Limit, Line, Mark, Role, Table
from studies.outputs.panels import Panel
from studies.outputs.report import Columns, ReportPart, Section
from studies.questions.regions.country_setup import CountrySetup
from studies.questions.regions.parameters import RegionsParameters

CEILING = 0.1  # beyond this prevalence, immunity can no longer be left out
HOT_SPOT_RATIO = 1.2  # a hot spot has over this many times the national prevalence
LOCALISED_SHARE = 0.5  # growth is localised if it involves at most this share of the regions
MOST_BARS, MOST_LINKS = 10, 6
LEADING_ROLES: tuple[Role, ...] = ("contrast", "second", "third")


def signed(growth: float) -> str:
    """A growth rate as a percentage with its sign, such as “+4.2%”."""
    sign = "+" if round(growth, 3) > 0 else ""
    return f"{sign}{say.decimals(100 * growth, 1)}%"


def has_hot_spot(mode: LeadingMode) -> bool:
    return mode.growth > 0 and bool(mode.relative_prevalence.max() > HOT_SPOT_RATIO)


def course(p: RegionsParameters, setup: CountrySetup, mode: LeadingMode) -> tuple[Panel, Columns]:
    """The panel and table of each region's prevalence by day, if nobody acts."""
    country, names = setup.country, setup.names
    prevalence = unchecked_course(country, p.days, CEILING)
    days = np.arange(float(len(prevalence)))
    highest = np.argsort(-prevalence[-1], kind="stable")
    ranking = np.append(mode.hot_spot, highest[highest != mode.hot_spot])
    leading, others = np.split(ranking, [len(LEADING_ROLES)])
    marks: list[Mark] = []
    if len(others):
        apart = np.vstack([prevalence[:, others], np.full(len(others), np.nan)])
        all_days = np.tile(np.append(days, np.nan), len(others))
        marks.append(Line(_("Other regions"), all_days, apart.T.ravel(), "reference"))
    marks.append(Line(_("Whole country"), days, prevalence @ country.shares))
    for region, role in zip(leading, LEADING_ROLES, strict=False):
        marks.append(Line(names[region], days, prevalence[:, region], role))
    chart = Chart(
        f"If nobody acts, {_outlook(setup, mode)}",
        Axis(_("Days from now")),
        Axis(_("Share of people infected"), kind="share", log=True, floor=p.prevalence / 100),
        [*marks, Limit(_("ICU limit"), p.icu_limit)],
        note=_origin(p, setup, ends_early=len(days) <= p.days),
    )
    table = {
        "day": np.repeat(days, len(names)),
        "region": np.tile(names, len(days)),
        "prevalence": prevalence.ravel(),
    }
    return Panel("prevalence", chart, either_scale=True), table


def _outlook(setup: CountrySetup, mode: LeadingMode) -> str:
    if say.doubling_days(mode.growth) is None:
        return "infections end up about level"
    if mode.growth < 0:
        return "infections still die away everywhere"
    if not has_hot_spot(mode):
        return "infections grow alike everywhere"
    name = setup.names[mode.hot_spot]
    if setup.country.national_growth <= 0:
        return f"{name} takes off while the national average still looks safe"
    return f"infections grow, with {name} ahead in the long run"


def _origin(p: RegionsParameters, setup: CountrySetup, ends_early: bool) -> str:
    """The chart's note on where its growth rates come from."""
    if p.growth_matrix:
        origin = _("From your growth matrix.")
    elif setup.counts:
        period = say.period(setup.counts.first, setup.counts.last)
        is_changed = (p.mean_growth, p.growth_spread, p.coupling) != (None, None, None)
        origin = (
            f"Growth as in your counts of {period}{', changed by your settings' * is_changed}. "
            f"The national level of {say.percent(p.prevalence)} is a setting, not an estimate."
        )
    else:
        origin = _("The regions' growth rates are simulated; the random seed gives others.")
    return origin + f" The chart ends where a region passes {say.percent(CEILING)}." * ends_early


def hot_spot(setup: CountrySetup, mode: LeadingMode) -> ReportPart:
    """The sections and tables on the hot spot, with notes on how the user's tables were read."""
    country, names = setup.country, np.array(setup.names)
    leaving = exports(country, mode.hot_spot)
    links = np.argsort(-leaving, kind="stable")[: np.count_nonzero(leaving)]
    top = np.argsort(-mode.relative_prevalence, kind="stable")[:MOST_BARS]
    source = names[mode.hot_spot]
    gathering = Chart(
        _("Where infections gather in the long run"),
        Axis(_("Prevalence, in times the national level")),
        Axis("", kind="names"),
        [Bars(_("The leading eigenvector"), names[top].tolist(), mode.relative_prevalence[top])],
        note=f"The highest {len(top)} of {len(names)} regions." * (len(top) < len(names)),
    )
    panels = [Panel("gathering", gathering, size="half")]
    if len(links) and has_hot_spot(mode):
        outwards = Table(
            f"The links most likely to carry infections out of {source}",
            ("", _("Share of those that leave")),
            [
                (f"To {names[m]}", say.percent(leaving[m] / leaving.sum()))
                for m in links[:MOST_LINKS]
            ],
            f"Each day, {say.number(100 * leaving.sum())} leave for every 100 infected.",
        )
        panels.append(Panel("links", outwards, size="half"))
    sections = [Section(_("The hot spot"), panels, _lead(setup, mode))] if len(names) > 1 else []
    if setup.notes:
        sections.append(Section(_("How your tables were read"), warnings=setup.notes))
    return ReportPart(
        sections=sections,
        tables={
            "regions": {
                "region": names,
                "population_share": country.shares,
                "growth_rate": country.growth,
                "prevalence": country.prevalence,
                "eigenvector": mode.infections,
            },
            "links": {
                "origin": np.repeat(source, len(links)),
                "destination": names[links],
                "rate": leaving[links],
            },
        },
    )


def _lead(setup: CountrySetup, mode: LeadingMode) -> str:
    regions, region = len(setup.names), mode.hot_spot
    rates = (
        f"In the long run infections change by {signed(mode.growth)} a day (the largest "
        f"eigenvalue), against {signed(setup.country.national_growth)} nationally today."
    )
    if not has_hot_spot(mode):
        return f"{rates} There is no growing hot spot."
    doubling = say.doubling_days(mode.gap)
    pace = f"doubles {say.every(doubling)}" if doubling else "builds only very slowly"
    reach = "localised" if mode.regions_involved <= LOCALISED_SHARE * regions else "widespread"
    return (
        f"{rates} {setup.names[region]}, with {say.percent(setup.country.shares[region])} of "
        f"the people, ends up with {say.percent(mode.infections[region])} of the infections. The "
        f"growth is {reach}: in effect it involves {say.number(mode.regions_involved)} of the "
        f"{regions} regions. Its lead over the runner-up {pace}, and "
        f"{np.sum(setup.country.growth > 0)} of the {regions} would grow without any imports."
    )
