"""What a document calls each number of a study's summary, and how it prints it."""

from collections.abc import Callable
from typing import NamedTuple

from language import _
from studies.outputs import wording as say

DIGITS = 3
VERDICTS = {1: "tighten", 0: "wait", -1: "relax"}
ACRONYMS = {"icu": "ICU", "r0": "R₀", "se": "standard error", "r": "R", "kappa": "κ"}


class Unit(NamedTuple):
    """In both texts, {currency} stands for the scenario's currency."""

    name: str  # beside the label, where the number itself stays bare, as in a workbook
    pattern: str = "{}"
    spell: Callable[[float], str] = lambda value: say.number(value, DIGITS)


def _percent(share: float) -> str:
    return say.percent(share, DIGITS)


def _whole(count: float) -> str:
    return say.people(count, DIGITS)


NUMBER = Unit("")
COUNT = Unit("", spell=_whole)
R = Unit("", spell=say.decimals)
SHARE = Unit("share", spell=_percent)
GROWTH = Unit("share a day", "{} a day", _percent)
RATE = Unit("a day", "{} a day")
TIMES = Unit("times", "{}×")
DAYS = Unit("days", spell=lambda days: say.days(days, DIGITS))
DAY = Unit("day", "day {}", lambda day: say.decimals(day, 0))
MONEY = Unit("{currency}", "{currency} {}")
VERDICT = Unit("1 tighten, 0 wait, −1 relax", spell=lambda sign: VERDICTS[round(sign)])

# Studies that share a name share its label, so such a label must be true of them all.
LABELS: dict[str, tuple[str, Unit]] = {
    # Of several studies
    "r_eff": ("Reproduction number (R)", R),
    "growth_rate": ("Growth rate", GROWTH),
    "growth_rate_low": ("Growth rate, low end of the interval", GROWTH),
    "growth_rate_high": ("Growth rate, high end of the interval", GROWTH),
    "doubling_days": ("Doubling time", DAYS),
    "tests_per_day": ("Tests a day", COUNT),
    "required_tests_per_day": ("Tests a day needed under your own settings", COUNT),
    "required_interval_days": ("Time between tests that holds it level", DAYS),
    "viral_load_interval_days": ("Time between laboratory tests needed, by viral load", DAYS),
    "daily_cost": ("Cost a day", MONEY),
    "recommended_daily_cost": ("Cost a day of what is recommended", MONEY),
    "total_cost": ("Cost of all tests", MONEY),
    "peak_day": ("Infections peak on", DAY),
    "false_alarm_rate": ("Chance of a false alarm", SHARE),
    # surveillance
    "first_intervention_day": ("Time to the first measure", DAYS),
    "health_cost": ("Peak of infections, over their level at reopening", TIMES),
    "economic_cost": ("Restriction beyond need, as the sum of daily declines", NUMBER),
    "political_cost": ("Policy changes, with the reopening", NUMBER),
    "overload_probability": ("Chance of ICU overload", SHARE),
    "icu_limit": ("People infected when intensive care is full", SHARE),
    "minimum_tests_per_day": ("Tests a day to stop the first rise in time, by formula", COUNT),
    "suppression_tests_per_day": ("Tests a day to suppress spread outright", COUNT),
    "settled_share": ("Runs in which growth settles", SHARE),
    "settling_day": ("Time until growth settles", DAYS),
    "formula_first_intervention_day": ("Time to the first measure, by formula", DAYS),
    "formula_growth_until_intervention": ("Rise until the first measure, by formula", TIMES),
    "formula_interventions_to_settle": ("Measures until growth settles, by formula", NUMBER),
    "formula_days_to_settle": ("Time until growth settles, by formula", DAYS),
    "recommended_tests_per_day": ("Recommended tests a day", COUNT),
    "recommended_confidence": ("Recommended certainty before acting (α)", NUMBER),
    "recommended_restrict_level": ("Recommended trigger, over the starting level", TIMES),
    "required_confidence": ("Certainty before acting (α) under your own settings", NUMBER),
    "required_daily_cost": ("Cost a day of those tests", MONEY),
    "symptomatic_overload_probability": ("Chance of ICU overload without random tests", SHARE),
    "safe_prevalence_without_testing": ("Safe share infected to reopen without tests", SHARE),
    # early-warning
    "warning_days": ("Time until growth shows", DAYS),
    "reaction_days": ("Time until growth shows, by the formula alone", DAYS),
    "growth_avoided": ("Rise in infections avoided, over their starting level", SHARE),
    "lives_saved_per_week": ("Lives saved a week", NUMBER),
    "lockdown_cost_avoided": ("Cost of lockdown avoided", MONEY),
    "break_even_tests_per_day": ("Tests a day that warn as soon as symptoms do", COUNT),
    "cohort_size": ("People in a cohort that warns as soon", COUNT),
    "cohort_tests_per_day": ("Tests a day for that cohort", COUNT),
    # regions
    "largest_growth_rate": ("Long-run growth rate", GROWTH),
    "national_growth_rate": ("National growth rate today", GROWTH),
    "regions_involved": ("Regions that the growth involves", NUMBER),
    "resolvable_regions": ("Regions that the tests tell apart", NUMBER),
    "national_health_cost": ("Acting nationally: worst peak, over today's level", TIMES),
    "national_economic_cost": ("Acting nationally: sum of daily declines", NUMBER),
    "national_lockdown_days": ("Acting nationally: restrictions, as full lockdown", DAYS),
    "national_political_cost": ("Acting nationally: policy changes", NUMBER),
    "national_overload_probability": ("Acting nationally: chance of ICU overload", SHARE),
    "local_health_cost": ("Acting locally: worst peak, over today's level", TIMES),
    "local_economic_cost": ("Acting locally: sum of daily declines", NUMBER),
    "local_lockdown_days": ("Acting locally: restrictions, as full lockdown", DAYS),
    "local_political_cost": ("Acting locally: policy changes", NUMBER),
    "local_overload_probability": ("Acting locally: chance of ICU overload", SHARE),
    "estimated_largest_growth_rate_low": ("Fitted long-run growth, low end", GROWTH),
    "estimated_largest_growth_rate_high": ("Fitted long-run growth, high end", GROWTH),
    "estimated_coupling": ("Fitted mixing between regions", GROWTH),
    "estimated_coupling_low": ("Fitted mixing, low end", GROWTH),
    "estimated_coupling_high": ("Fitted mixing, high end", GROWTH),
    # mass-testing
    "r_eff_fixed_group": ("R if the same group is always tested", R),
    "lowest_possible_r_eff": ("Lowest R that any testing could reach", R),
    "r_eff_with_perfect_tracing_alone": ("R with perfect tracing alone", R),
    "person_by_person_interval_low": ("Time between tests, if they miss the latent", DAYS),
    "person_by_person_interval_high": ("Time between tests, if they find the latent", DAYS),
    "k_exposed": ("Rate of finding the latent", RATE),
    "k_symptomatic": ("Rate of finding those with symptoms", RATE),
    "k_asymptomatic": ("Rate of finding those without symptoms", RATE),
    "ever_infected_share": ("People ever infected", SHARE),
    "deceased_share": ("People who die", SHARE),
    "peak_infected_share": ("People infected at the peak", SHARE),
    "total_tests": ("Tests in all", COUNT),
    "isolation_days": ("Days spent in isolation, in all", COUNT),
    "isolated_in_error": ("People isolated in error", COUNT),
    "deaths": ("Deaths", COUNT),
    "fewer_deaths_within_horizon": ("Fewer deaths in this time than without measures", COUNT),
    "cost_per_death_averted": ("Cost of each death averted", MONEY),
    "cost_per_death_postponed": ("Cost of each death postponed", MONEY),
    # screening
    "transmission_averted": ("Spread prevented", SHARE),
    "r_eff_without_tests": ("R without tests", R),
    "r_eff_in_the_field": ("R under field conditions", R),
    "schedule_interval_days": ("Time between tests on a practical schedule", DAYS),
    "required_distancing": ("Distancing needed beside your tests", SHARE),
    "required_distancing_on_best_schedule": ("Distancing needed on the best schedule", SHARE),
    "laboratory_assays_per_day": ("Laboratory assays a day", COUNT),
    "true_share_of_positives": ("Positive results that are true", SHARE),
    "healthy_in_isolation": ("Healthy people in isolation", COUNT),
    "infected_in_isolation": ("Infected people in isolation", COUNT),
    "testing_daily_cost": ("Cost a day of the tests alone", MONEY),
    "infections": ("Infections with your tests", COUNT),
    "infections_without_tests": ("Infections without tests", COUNT),
    "total_testing_cost": ("Cost of all tests", MONEY),
    "best_pool_size": ("Swabs in the pool that is best value", COUNT),
    "fewest_assays_pool_size": ("Swabs in the pool that takes fewest assays", COUNT),
    # isolation
    "required_kappa": ("Isolation rate needed with tests alone", RATE),
    "required_kappa_both": ("Isolation rate needed with tracing too", RATE),
    "r_eff_same_refusers": ("R if the same people always refuse", R),
    "required_kappa_same_refusers": ("Rate needed if they do, with tests alone", RATE),
    "required_kappa_both_same_refusers": ("Rate needed if they do, with tracing too", RATE),
    "required_tests_per_day_both": ("Tests a day needed with tracing too", COUNT),
    "newly_infected_share": ("People who catch it in this time", SHARE),
    "slow_release_day": ("Without isolation, everyone is free on", DAY),
    # targeting
    "total_infected_symptoms": ("Infected with symptoms only", COUNT),
    "total_infected_random": ("Infected with random testing", COUNT),
    "total_infected_contacts": ("Infected with contact tracing", COUNT),
    "total_infected_active_1": ("Infected with active testing, first order", COUNT),
    "total_infected_active_2": ("Infected with active testing, second order", COUNT),
    "total_infected_posterior": ("Infected with active testing by all the evidence", COUNT),
    "ranking_pays_from_known_share": ("Share of contacts known from which ranking pays", SHARE),
    # case-fit
    "growth_rate_of_cases": ("Growth rate without allowing for tests", GROWTH),
    "r0": ("Basic reproduction number (R₀)", R),
    "r0_low": ("R₀, low end of the interval", R),
    "r0_high": ("R₀, high end of the interval", R),
    "latest_quarantined_share": ("People out of circulation in the last week", SHARE),
    "latest_kappa": ("Isolation rate in the last week", RATE),
    "latest_r_eff": ("R in the last week", R),
    "r_squared": ("Variation that the fit explains", SHARE),
    "initial_infected": ("People infected at the start", COUNT),
    "susceptible_share": ("People still susceptible at the end", SHARE),
    # monitor
    "verdict": ("What the rule says", VERDICT),
    "growth_rate_se": ("Standard error of the growth rate", GROWTH),
    "chance_of_growth": ("Chance that it is growing", SHARE),
    "halving_days": ("Halving time", DAYS),
    "r_eff_low": ("R, low end of the interval", R),
    "r_eff_high": ("R, high end of the interval", R),
    "level": ("Fitted level now, in the data's own unit", NUMBER),
    "share_of_peak": ("Level now, against the earlier peak", SHARE),
    "days_since_turn": ("Time since the trend turned", DAYS),
    "days_to_wait": ("Time until the trend should be clear", DAYS),
    "days_to_level": ("Time until the alert level", DAYS),
    "positivity": ("Tests positive in the window", SHARE),
    "track_weeks": ("Earlier weeks asked again", COUNT),
    "track_right": ("Clear trends called rightly", SHARE),
    "track_wrong": ("Clear trends called wrongly", SHARE),
    "track_coverage": ("Earlier intervals that held the outcome", SHARE),
    "first_verdict_day": ("First verdict, from the start of the first chart", DAY),
    # situation
    "r_eff_without_measures": ("R if nothing is done", R),
    "infections_without_measures": ("Infections if nothing is done", COUNT),
    "admissions_without_measures": ("Admissions if nothing is done", COUNT),
    "deaths_without_measures": ("Deaths if nothing is done", COUNT),
    # planner
    "interval_days": ("Time between tests", DAYS),
    "tested_share": ("People tested", SHARE),
    "pool_size": ("Swabs in a pool", COUNT),
    "tracing_success": ("Contacts traced in time", SHARE),
    "distancing": ("Distancing", SHARE),
    "laboratory_tests_per_day": ("Laboratory tests a day", COUNT),
    "rapid_tests_per_day": ("Rapid tests a day", COUNT),
    "monitoring_tests_per_day": ("Random tests a day for monitoring", COUNT),
    "isolation_daily_cost": ("Cost a day of isolation", MONEY),
    "target_probability": ("Chance of meeting the target", SHARE),
    "target_daily_cost": ("Cost a day of the cheapest mix that meets the target", MONEY),
    "cheapest_target_probability": ("Chance that the cheapest mix meets it", SHARE),
    "reliable_target_daily_cost": ("Cost a day of meeting it nine times in ten", MONEY),
    "recommended_r_eff": ("R with the recommended mix", R),
    "mueller_interval_days": (_("Time between tests needed, by Müller et al."), DAYS),
    "gorji_interval_days": (_("Time between tests needed, by Gorji et al."), DAYS),
    "humphrey_interval_days": (_("Time between tests needed, by Humphrey et al."), DAYS),
    "humphrey_tracing_interval_days": (
        _("Time between tests with tracing, by Humphrey et al."),
        DAYS,
    ),
    "viral_load_rapid_interval_days": ("Time between rapid tests needed, by viral load", DAYS),
}


class Result(NamedTuple):
    """One number of a summary, as documents show it."""

    name: str
    value: float | None
    label: str
    unit: str  # of the bare value; empty where the label says it
    text: str  # the rounded value with its unit; empty if there is none

    @classmethod
    def of(cls, name: str, value: float | None, currency: str) -> "Result":
        label, unit = LABELS.get(name, (in_words(name), NUMBER))
        text = "" if value is None else unit.pattern.format(unit.spell(value), currency=currency)
        return cls(name, value, label, unit.name.format(currency=currency), text.strip())


def in_words(name: str) -> str:
    """A label for a name that has none of its own: icu_beds becomes "ICU beds"."""
    text = " ".join(ACRONYMS.get(word, word) for word in name.replace("r_eff", "r").split("_"))
    return text[0].upper() + text[1:] if text[0].isascii() else text
