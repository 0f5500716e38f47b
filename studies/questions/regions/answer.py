"""The headline, key figures and first charts: everything that follows a slider at once."""

import numpy as np

from language import _
from models.surveillance.closed_forms import minimum_tests_per_day
from models.surveillance.regions.hot_spot import LeadingMode, leading_mode
from studies.outputs import wording as say
from studies.outputs.charts import Table
from studies.outputs.panels import Panel
from studies.outputs.report import Hint, KeyFigure, Report, Section
from studies.questions.regions import odd_rows
from studies.questions.regions.country_setup import CountrySetup, country_setup
from studies.questions.regions.hot_spot import course, hot_spot, signed
from studies.questions.regions.parameters import RegionsParameters
from studies.questions.regions.strategies import (
    Comparison,
    compare,
    lockdown_days,
    means,
    overload_chance,
    peak,
)
from studies.questions.regions.verdict import headline
from studies.shared.cautions import faster_than_the_rules, few_infected, more_tests_than_people


def answer(p: RegionsParameters) -> Report:
    setup = country_setup(p)
    country, mode = setup.country, leading_mode(setup.country)
    both = compare(p.setting, country, p.test_split, setup.draws(p))
    resolvable = _resolvable_regions(p, mode)
    course_panel, course_table = course(p, setup, mode)
    report = Report(
        headline=headline(p, setup, both),
        key_figures=_key_figures(p, setup, mode, both, resolvable),
        warnings=[*odd_rows.warnings(setup.counts), *_warnings(p, setup, both)],
        actions=odd_rows.actions(setup.counts, p.put_back),
        sections=[Section("", [course_panel, Panel("costs", _costs(p, setup, both))])],
        summary={
            "largest_growth_rate": mode.growth,
            "national_growth_rate": country.national_growth,
            "regions_involved": mode.regions_involved,
            "resolvable_regions": resolvable,
            **{f"national_{name}": value for name, value in means(p, both.national).items()},
            **{f"local_{name}": value for name, value in means(p, both.local).items()},
        },
        tables={"prevalence": course_table, "flagged": odd_rows.table(setup.counts)},
        hints=_hints(p, setup),
    )
    return report.extended(hot_spot(setup, mode))


def _resolvable_regions(p: RegionsParameters, mode: LeadingMode) -> float | None:
    """How many regions the tests can watch separately: r / r_min (Sec. VIII A).

    r_min is for the paper's growth of 10% a day, or the hot spot's if that is faster. None if
    prevalence is already at the ICU limit.
    """
    growth = max(mode.growth, p.setting.initial_growth)
    minimum = minimum_tests_per_day(p.setting._replace(initial_growth=growth), p.icu_limit)
    return p.tests_per_day / minimum if minimum else None


def _key_figures(
    p: RegionsParameters,
    setup: CountrySetup,
    mode: LeadingMode,
    both: Comparison,
    resolvable: float | None,
) -> list[KeyFigure]:
    told_apart = "0", "no room under the ICU limit"
    if resolvable is not None:
        each = say.people(p.tests_per_day / resolvable)
        told_apart = say.number(np.floor(resolvable), 3), f"at {each} tests a day for each"
    return [
        KeyFigure(
            _("Long-run daily growth"),
            signed(mode.growth),
            f"today's national rate is {signed(setup.country.national_growth)}",
            key="long-run-growth",
        ),
        KeyFigure(
            _("Overload, acting nationally"),
            say.percent(overload_chance(p, both.national)),
            "chance, in any region's ICUs",
            key="national-overload",
        ),
        KeyFigure(
            _("Overload, acting locally"),
            say.percent(overload_chance(p, both.local)),
            "chance, in any region's ICUs",
            key="local-overload",
        ),
        KeyFigure(_("Regions the tests tell apart"), *told_apart, key="resolvable-regions"),
    ]


def _costs(p: RegionsParameters, setup: CountrySetup, both: Comparison) -> Table:
    rows = [
        (_("Health: the worst-hit region's peak, over today's national level"), *map(peak, both)),
        (
            _("Chance of overloading intensive care in any region"),
            *(say.percent(overload_chance(p, costs)) for costs in both),
        ),
        (
            _("Economy: restrictions, in days of full lockdown"),
            *(say.decimals(lockdown_days(costs).mean(), 0) for costs in both),
        ),
        (
            _("Politics: changes of rules for the average resident"),
            *(say.number(costs.political.mean()) for costs in both),
        ),
    ]
    note = (
        f"Means of {setup.runs:,} simulated runs, with the same luck for both. Restrictions "
        "count only as far as they go beyond holding infections level."
    )
    return Table(
        f"What each strategy costs over {p.days} days", ("", _("National"), _("Local")), rows, note
    )


def _warnings(p: RegionsParameters, setup: CountrySetup, both: Comparison) -> list[str]:
    warnings = more_tests_than_people(p.tests_per_day, setup.population)
    if setup.population and len(setup.names) > 1:
        country = setup.country
        typical = float(np.median(country.shares * country.prevalence))
        warnings += few_infected(typical, setup.population, " in a typical region")
    if p.has_simulated_growth and (p.populations or p.commuters):
        warnings.append(
            _("The regions are yours, but their growth is simulated: add their counts.")
        )
    warnings += faster_than_the_rules(float(setup.country.growth.max()), p.fastest_growth)
    if over := int(np.sum(setup.country.prevalence > p.icu_limit)):
        where = f"{over} of {len(setup.names)} regions"
        warnings.append(f"Intensive care is already over its limit in {where}.")
    if rising := [name for name, costs in both._asdict().items() if costs.rising.mean() > 0.5]:
        warnings.append(
            f"Under {say.listing(rising)} measures, infections in the worst-hit region are still "
            f"rising on day {p.days}: the peak comes later."
        )
    return warnings


def _hints(p: RegionsParameters, setup: CountrySetup) -> dict[str, Hint]:
    hints = {"runs": Hint(chosen=setup.runs)}
    if not p.growth_matrix:
        hints["mean_growth"] = Hint(chosen=setup.rates.mean)
        hints["growth_spread"] = Hint(chosen=setup.rates.spread)
        hints["coupling"] = Hint(chosen=setup.coupling)
    hints |= {name: Hint(f"Not used: {reason}.") for name, reason in p.unused.items()}
    if p.has_tables:
        hints["regions"] = Hint(f"Not used: your tables have {len(setup.names)} regions.")
    if setup.counts:
        hints["data_from"] = Hint(chosen=p.data_from or setup.counts.first)
        hints["data_to"] = Hint(chosen=p.data_to or setup.counts.last)
    return hints
