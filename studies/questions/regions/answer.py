"""The headline, key figures and first charts: everything that follows a slider at once."""

from collections.abc import Iterator, Mapping

import numpy as np

from language import Finding, _, sentences
from models.surveillance.closed_forms import minimum_tests_per_day
from models.surveillance.regions.country import Country
from models.surveillance.regions.hot_spot import LeadingMode, leading_mode
from studies.cleaning.flags import Flag, flag_warnings, flagged_table, put_back_actions
from studies.outputs import wording as say
from studies.outputs.charts import Table
from studies.outputs.origins import ILLUSTRATIVE, Origin
from studies.outputs.panels import Panel
from studies.outputs.report import Columns, Hint, KeyFigure, Report, Section
from studies.outputs.results import DAYS, GROWTH, SHARE, TIMES, Result
from studies.questions.regions import strategies
from studies.questions.regions.country_setup import CountrySetup, country_setup
from studies.questions.regions.hot_spot import course, hot_spot, signed
from studies.questions.regions.parameters import RegionsParameters
from studies.questions.regions.strategies import MEASURES, Comparison, compare, means
from studies.questions.regions.verdict import headline
from studies.shared.cautions import faster_than_the_rules, few_infected, more_tests_than_people

MOST_NAMED = 3  # regions with odd rows
NATIONAL_GROWTH = Result("national_growth_rate", _("National growth rate today"), GROWTH)
INVOLVED = Result("regions_involved", _("Regions that the growth involves"))
RESOLVABLE = Result("resolvable_regions", _("Regions that the tests tell apart"))
COSTS = (
    Result("national_health_cost", _("Acting nationally: worst peak, over today's level"), TIMES),
    Result("national_economic_cost", _("Acting nationally: sum of daily declines")),
    Result("national_lockdown_days", _("Acting nationally: restrictions, as full lockdown"), DAYS),
    Result("national_political_cost", _("Acting nationally: policy changes")),
    Result("national_overload_probability", _("Acting nationally: chance of ICU overload"), SHARE),
    Result("local_health_cost", _("Acting locally: worst peak, over today's level"), TIMES),
    Result("local_economic_cost", _("Acting locally: sum of daily declines")),
    Result("local_lockdown_days", _("Acting locally: restrictions, as full lockdown"), DAYS),
    Result("local_political_cost", _("Acting locally: policy changes")),
    Result("local_overload_probability", _("Acting locally: chance of ICU overload"), SHARE),
)


class Caution(Finding):
    SIMULATED_GROWTH = _("The regions are yours, but their growth is simulated: add their counts.")
    ALREADY_FULL = _("Intensive care is already over its limit.")
    FULL_IN_SOME = _("Intensive care is already over its limit in {over} of {regions} regions.")
    STILL_RISING = _(
        "Under {measures}, infections in the worst-hit region are still rising on day {day}: the "
        "peak comes later."
    )


def answer(p: RegionsParameters) -> Report:
    setup = country_setup(p)
    country, mode = setup.country, leading_mode(setup.country)
    both = compare(p.setting, country, p.test_split, setup.draws(p))
    course_panel, course_table = course(p, setup, mode)
    costs = {
        f"{strategy}_{name}": mean
        for strategy, own in both._asdict().items()
        for name, mean in means(p, own).items()
    }
    flags = setup.counts.flags if setup.counts else {}
    distinct = {(flag.day, flag.cause): flag for own in flags.values() for flag in own}
    return Report(
        headline=headline(p, setup, both),
        key_figures=_key_figures(p, country, mode, both),
        warnings=[*_odd_rows(flags), *_warnings(p, setup, both)],
        actions=put_back_actions(
            sorted(distinct.values(), key=lambda flag: flag.day), 1, p.put_back
        ),
        sections=[Section("", [course_panel, Panel("costs", _costs(p, setup, both))])],
        summary={
            Result("largest_growth_rate", _("Long-run growth rate"), GROWTH): mode.growth,
            NATIONAL_GROWTH: country.national_growth,
            INVOLVED: mode.regions_involved,
            RESOLVABLE: _resolvable_regions(p, mode),
            **{result: costs[result] for result in COSTS},
        },
        tables={"prevalence": course_table, "flagged": _flagged_table(flags)},
        hints=_hints(p, setup),
    ).extended(hot_spot(setup, mode))


def _resolvable_regions(p: RegionsParameters, mode: LeadingMode) -> float | None:
    """How many regions the tests can watch separately: r / r_min (Sec. VIII A).

    r_min is for the paper's growth of 10% a day, or the hot spot's if that is faster. None if
    prevalence is already at the ICU limit.
    """
    growth = max(mode.growth, p.setting.initial_growth)
    minimum = minimum_tests_per_day(p.setting._replace(initial_growth=growth), p.icu_limit)
    return p.tests_per_day / minimum if minimum else None


def _key_figures(
    p: RegionsParameters, country: Country, mode: LeadingMode, both: Comparison
) -> list[KeyFigure]:
    told_apart = say.number(0), _("no room under the ICU limit")
    if (resolvable := _resolvable_regions(p, mode)) is not None:
        each = _("at {tests} tests a day for each", tests=say.people(p.tests_per_day / resolvable))
        told_apart = say.number(np.floor(resolvable), 3), each
    national, local = (say.percent(strategies.overload_chance(p, costs)) for costs in both)
    today = _("today's national rate is {rate}", rate=signed(country.national_growth))
    anywhere = _("chance, in any region's ICUs")
    return [
        KeyFigure(_("Long-run daily growth"), signed(mode.growth), today, key="long-run-growth"),
        KeyFigure(_("Overload, acting nationally"), national, anywhere, key="national-overload"),
        KeyFigure(_("Overload, acting locally"), local, anywhere, key="local-overload"),
        KeyFigure(_("Regions the tests tell apart"), *told_apart, key="resolvable-regions"),
    ]


def _costs(p: RegionsParameters, setup: CountrySetup, both: Comparison) -> Table:
    labels = (
        _("Health: the worst-hit region's peak, over today's national level"),
        _("Chance of overloading intensive care in any region"),
        _("Economy: restrictions, in days of full lockdown"),
        _("Politics: changes of rules for the average resident"),
    )
    return Table(
        _("What each strategy costs over {days}", days=say.days(p.days)),
        ("", _("National"), _("Local")),
        list(zip(labels, *(strategies.costs_in_words(p, costs) for costs in both), strict=True)),
        _(
            "Means of {runs}, with the same luck for both. Restrictions count only as far as they "
            "go beyond holding infections level.",
            runs=strategies.simulated_runs(setup.runs),
        ),
    )


def _odd_rows(flags: Mapping[str, list[Flag]]) -> Iterator[str]:
    """Warnings of the regions' odd rows, which the fit leaves out."""
    for name in sorted(flags, key=lambda name: -flags[name][-1].day)[:MOST_NAMED]:
        yield sentences(_("{region}.", region=name), *flag_warnings(flags[name], 1)[:2])
    if (others := len(flags) - MOST_NAMED) > 0:
        yield _("Other regions with odd rows: {count}. The workbook lists them.", count=others)


def _flagged_table(flags: Mapping[str, list[Flag]]) -> Columns:
    pairs = [(name, flag) for name, own in flags.items() for flag in own]
    pairs.sort(key=lambda pair: pair[1].day)
    names = [name for name, _flag in pairs]
    return {"region": names, **flagged_table([flag for _name, flag in pairs])}


def _warnings(p: RegionsParameters, setup: CountrySetup, both: Comparison) -> Iterator[str]:
    country, regions = setup.country, len(setup.names)
    yield from more_tests_than_people(p.tests_per_day, setup.population)
    if regions > 1:
        typical = float(np.median(country.shares * country.prevalence))
        yield from few_infected(typical, setup.population, per_region=True)
    if p.has_simulated_growth and p.has_tables:
        yield Caution.SIMULATED_GROWTH.say()
    yield from faster_than_the_rules(float(country.growth.max()), p.fastest_growth)
    if over := int(np.sum(country.prevalence > p.icu_limit)):
        full = Caution.FULL_IN_SOME if regions > 1 else Caution.ALREADY_FULL
        yield full.say(over=over, regions=regions)
    if rising := [name for name, costs in both._asdict().items() if costs.rising.mean() > 0.5]:
        measures = MEASURES[rising[0]] if len(rising) == 1 else _("national and local measures")
        yield Caution.STILL_RISING.say(measures=measures, day=p.days)


def _hints(p: RegionsParameters, setup: CountrySetup) -> dict[str, Hint]:
    fitted = Origin.DATA if setup.estimate else ILLUSTRATIVE
    chosen: dict[str, tuple[object, Origin]] = {"runs": (setup.runs, Origin.SOURCE)}
    if not p.growth_matrix:
        is_identified = setup.estimate and setup.estimate.is_identified
        chosen["mean_growth"] = setup.rates.mean, fitted
        chosen["growth_spread"] = setup.rates.spread, fitted
        chosen["coupling"] = setup.coupling, fitted if is_identified else ILLUSTRATIVE
    if setup.counts:
        chosen["data_from"] = p.data_from or setup.counts.first, fitted
        chosen["data_to"] = p.data_to or setup.counts.last, fitted
    hints = {
        name: Hint(chosen=value, origin=origin if getattr(p, name) is None else Origin.USER)
        for name, (value, origin) in chosen.items()
    }
    hints |= {name: Hint(reason) for name, reason in p.unused.items()}
    if p.has_tables:
        note = _("Not used: your tables name the regions, {count} in all.", count=len(setup.names))
        hints["regions"] = Hint(note)
    return hints
