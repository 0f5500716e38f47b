"""Where the infections gather if nobody acts, and the links by which they leave."""

from decimal import Decimal

import numpy as np

from language import Finding, _, joined, sentences
from language.formats import numeral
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


class Outlook(Finding):
    """What happens if nobody acts, as the title of the first chart."""

    LEVEL = _("If nobody acts, infections end up about level")
    DIES_AWAY = _("If nobody acts, infections still die away everywhere")
    GROWS_ALIKE = _("If nobody acts, infections grow alike everywhere")
    HIDDEN = _("If nobody acts, {region} takes off while the national average still looks safe")
    GROWS = _("If nobody acts, infections grow, with {region} ahead in the long run")


class HotSpot(Finding):
    GATHERS = _("{region}, with {people} of the people, ends up with {share} of the infections.")
    LOCALISED = _("Growth is localised: in effect it involves {involved} of {regions} regions.")
    WIDESPREAD = _("Growth is widespread: in effect it involves {involved} of {regions} regions.")
    OWN_GROWTH = _("Without any imports, {growing} of the {regions} regions would grow.")


def signed(growth: float) -> str:
    """A growth rate as a percentage with its sign, such as “+4.2%”."""
    rate = numeral(Decimal(f"{round(100 * growth, 1) + 0.0:.1f}"), "percent")
    return joined("", ["+", rate]) if round(growth, 3) > 0 else rate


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
        _outlook(setup, mode).say(region=names[mode.hot_spot]),
        Axis(_("Days from now")),
        Axis(_("Share of people infected"), kind="share", log=True, floor=p.prevalence / 100),
        [*marks, Limit(_("ICU limit"), p.icu_limit)],
        note=_course_note(p, setup, ends_early=len(days) <= p.days),
    )
    table = {
        "day": np.repeat(days, len(names)),
        "region": np.tile(names, len(days)),
        "prevalence": prevalence.ravel(),
    }
    return Panel("prevalence", chart, either_scale=True), table


def _outlook(setup: CountrySetup, mode: LeadingMode) -> Outlook:
    if say.doubling_days(mode.growth) is None:
        return Outlook.LEVEL
    if not has_hot_spot(mode):
        return Outlook.DIES_AWAY if mode.growth < 0 else Outlook.GROWS_ALIKE
    return Outlook.HIDDEN if setup.country.national_growth <= 0 else Outlook.GROWS


def _course_note(p: RegionsParameters, setup: CountrySetup, ends_early: bool) -> str:
    """The chart's note on where its growth rates come from."""
    origin, level = _("The regions' growth rates are simulated; the random seed gives others."), ""
    if p.growth_matrix:
        origin = _("From your growth matrix.")
    elif setup.counts:
        period, share = say.period(setup.counts.first, setup.counts.last), say.percent(p.prevalence)
        origin = _("Growth as in your counts of {period}.", period=period)
        if (p.mean_growth, p.growth_spread, p.coupling) != (None, None, None):
            origin = sentences(origin, _("Your settings change it."))
        level = _("The national level of {share} is a setting, not an estimate.", share=share)
    end = _("The chart ends where a region passes {share}.", share=say.percent(CEILING))
    return sentences(origin, level, end if ends_early else "")


def hot_spot(setup: CountrySetup, mode: LeadingMode) -> ReportPart:
    """The sections and tables on the hot spot, with notes on how the user's tables were read."""
    country, names = setup.country, setup.names
    leaving = exports(country, mode.hot_spot)
    links = np.argsort(-leaving, kind="stable")[: np.count_nonzero(leaving)]
    top = np.argsort(-mode.relative_prevalence, kind="stable")[:MOST_BARS]
    source = names[mode.hot_spot]
    highest = [names[m] for m in top]
    note = _("The highest {count} of {regions} regions.", count=len(top), regions=len(names))
    gathering = Chart(
        _("Where infections gather in the long run"),
        Axis(_("Prevalence, in times the national level")),
        Axis("", kind="names"),
        [Bars(_("The leading eigenvector"), highest, mode.relative_prevalence[top])],
        note=note if len(top) < len(names) else "",
    )
    panels = [Panel("gathering", gathering, size="half")]
    if len(links) and has_hot_spot(mode):
        shares, per_100 = leaving / leaving.sum(), say.number(100 * leaving.sum())
        rows = [(_("To {region}", region=names[m]), say.percent(shares[m])) for m in links]
        outwards = Table(
            _("The links most likely to carry infections out of {region}", region=source),
            ("", _("Share of those that leave")),
            rows[:MOST_LINKS],
            _("Each day, {count} leave for every 100 infected.", count=per_100),
        )
        panels.append(Panel("links", outwards, size="half"))
    sections = [Section(_("The hot spot"), panels, _lead(setup, mode))] if len(names) > 1 else []
    if setup.notes:
        sections.append(Section(_("How your tables were read"), warnings=setup.notes))
    return ReportPart(
        sections=sections,
        tables={
            "regions": {
                "region": np.array(names),  # an array drops the marking, so tables stay English
                "population_share": country.shares,
                "growth_rate": country.growth,
                "prevalence": country.prevalence,
                "eigenvector": mode.infections,
            },
            "links": {
                "origin": np.repeat(source, len(links)),
                "destination": np.array(names)[links],
                "rate": leaving[links],
            },
        },
    )


def _lead(setup: CountrySetup, mode: LeadingMode) -> str:
    country, regions = setup.country, len(setup.names)
    rates = _(
        "In the long run infections change by {rate} a day (the largest eigenvalue), against "
        "{national_rate} nationally today.",
        rate=signed(mode.growth),
        national_rate=signed(country.national_growth),
    )
    if not has_hot_spot(mode):
        return sentences(rates, _("There is no growing hot spot."))
    is_localised = mode.regions_involved <= LOCALISED_SHARE * regions
    reach = HotSpot.LOCALISED if is_localised else HotSpot.WIDESPREAD
    pace = _("Its lead over the runner-up builds only very slowly.")
    if doubling := say.doubling_days(mode.gap):
        pace = _("Its lead over the runner-up doubles {every}.", every=say.every(doubling))
    return sentences(
        rates,
        HotSpot.GATHERS.say(
            region=setup.names[mode.hot_spot],
            people=say.percent(country.shares[mode.hot_spot]),
            share=say.percent(mode.infections[mode.hot_spot]),
        ),
        pace,
        reach.say(involved=say.number(mode.regions_involved), regions=regions),
        HotSpot.OWN_GROWTH.say(growing=int(np.sum(country.growth > 0)), regions=regions),
    )
