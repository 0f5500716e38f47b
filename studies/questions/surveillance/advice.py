"""The answer to the page's question: the fewest tests, under rules that can be followed."""

from functools import lru_cache

from language import _
from models.surveillance import closed_forms, planning
from models.surveillance.loop import FASTEST_DECLINE, daily_change
from models.surveillance.planning import Rules
from studies.outputs import wording as say
from studies.outputs.report import Action, KeyFigure, Report
from studies.questions.surveillance.parameters import MASKING_FALSE_SHARE, SurveillanceParameters
from studies.questions.surveillance.reopenings import reopenings
from studies.shared.cautions import WATCH_INSTEAD
from studies.shared.figures import at_price
from studies.shared.parameters import seeded_in

SHORTEST_HORIZON = 180  # days; over a few weeks, one early lockdown would pass for safety
NOTABLE_LOCKDOWN_SHARE = 0.2  # warn if offsetting imports takes this share of a full lockdown
# The user's tests are clearly fewer under this share of the advice, which has a margin.
CLEARLY_FEWER = 0.7
SUMMARY = (
    "recommended_tests_per_day",
    "recommended_confidence",
    "recommended_restrict_level",
    "recommended_daily_cost",
)

_workable_rules = lru_cache(maxsize=64)(planning.workable_rules)


def advice(p: SurveillanceParameters) -> Report:
    if p.prevalence > p.icu_limit:
        return _without_a_number(
            _(
                "Intensive care is already over its limit on the day of reopening, "
                "so no number of tests makes it safe."
            )
        )
    if _unchecked_peak(p) <= p.icu_limit:
        return _without_a_number(
            f"At this growth, intensive care does not fill within {_horizon(p)} days even if "
            "nothing is done. Tests would only tell you whether growth really is this slow."
        )
    rules = _rules(p)
    if rules is None:
        remedy = _("Reopen at a lower prevalence, or more gently.")
        if p.false_share > MASKING_FALSE_SHARE:
            remedy = _("First confirm every positive with a second test.")
        return _without_a_number(
            f"No number of tests keeps {_goal(p)}, short of locking down again and again. {remedy}"
        )
    tests = rules.setting.tests_per_day
    if tests > p.population:
        return _without_a_number(
            f"Random tests cannot make it safe in a place of {say.people(p.population, 3)}: it "
            f"would take more tests a day than there are people. {WATCH_INSTEAD}",
            _test_everyone(p),
        )
    cost = tests * p.test_price
    numbers = tests, rules.setting.confidence, rules.setting.restrict_level, cost
    is_dearer_than_suppression = tests > closed_forms.suppression_tests_per_day(p.population)
    return Report(
        headline=_too_small(p, tests) if is_dearer_than_suppression else _headline(p, rules),
        key_figures=[],
        warnings=_imports(p) + _safe_with_fewer(p, tests),
        actions=[_test_everyone(p) if is_dearer_than_suppression else _apply(rules)],
        summary=dict(zip(SUMMARY, numbers, strict=True)),
    )


def compared(p: SurveillanceParameters, report: Report) -> list[KeyFigure]:
    """The advice, to set beside another scenario's."""
    advised = advice(p)
    tests, confidence, level, cost = (advised.summary[name] or 0 for name in SUMMARY)
    labels = _("Advice"), _("Advised to tighten"), _("Advised tests' daily cost")
    if not tests or tests > closed_forms.suppression_tests_per_day(p.population):
        return list(map(KeyFigure, labels, [advised.headline, "–", "–"]))
    rule = f"at sure growth (α = {say.number(confidence)}), or {say.number(level)} times the level"
    sample = f"{say.people(tests)} random tests a day"
    return list(map(KeyFigure, labels, [sample, rule, say.money(cost, p.currency)]))


def _rules(p: SurveillanceParameters) -> Rules | None:
    # The search chooses these itself, so they are blanked in the cache's key.
    others = p.setting._replace(
        tests_per_day=0.0, confidence=0.0, restrict_level=0.0, measured_levels=True
    )
    return _workable_rules(others, p.icu_limit, p.overload_tolerance, p.seed, _horizon(p))


def how_it_was_found(p: SurveillanceParameters) -> str:
    """A paragraph on the advice's cost and checks, for further down the page.

    Empty where the advice names no number.
    """
    rules = _rules(p) if advice(p).summary["recommended_tests_per_day"] else None
    if rules is None:
        return ""
    tests = rules.setting.tests_per_day
    return (
        f"The {say.people(tests)} recommended tests a day cost "
        f"{say.money(tests * p.test_price, p.currency)}, {at_price(p)}. Their triggers read the last "
        f"three days' results. In runs that the search had not seen, "
        f"{say.percent(rules.overload_probability)} overload intensive care, and policy changes "
        f"{say.number(rules.measures)} times in {_horizon(p)} days. Results and measures are "
        "taken to come the next day: any delay raises the risk."
    )


def _horizon(p: SurveillanceParameters) -> int:
    return max(p.days, SHORTEST_HORIZON)


def _goal(p: SurveillanceParameters) -> str:
    tolerance = say.percent(p.overload_tolerance)
    return f"the chance of ICU overload in {_horizon(p)} days under {tolerance}"


def _headline(p: SurveillanceParameters, rules: Rules) -> str:
    tests, level = rules.setting.tests_per_day, rules.setting.restrict_level
    return (
        f"About {say.people(tests)} random tests a day keep {_goal(p)}, if you tighten once they "
        f"show sure growth (α = {say.number(rules.setting.confidence)}) or {say.number(level)} "
        "times the starting level."
    )


def _too_small(p: SurveillanceParameters, tests: float) -> str:
    """The headline for a place so small that testing everyone takes fewer tests than sampling."""
    everyone = closed_forms.suppression_tests_per_day(p.population)
    return (
        f"Random tests do not suit a place of {say.people(p.population, 3)}: it would take about "
        f"{say.people(tests)} a day. Testing everyone {say.every(p.population / everyone)} takes "
        f"only {say.people(everyone)}, and also slows the spread."
    )


def _without_a_number(headline: str, *actions: Action) -> Report:
    return Report(
        headline=headline, key_figures=[], actions=actions, summary=dict.fromkeys(SUMMARY)
    )


def _unchecked_peak(p: SurveillanceParameters) -> float:
    """The prevalence at the end of the horizon if no measure is ever taken."""
    factor, imported = daily_change(p.initial_growth, p.setting.imports)
    prevalence = p.prevalence
    for _unused in range(_horizon(p) - 1):
        prevalence = min(1, prevalence * factor + imported)
    return prevalence


def _imports(p: SurveillanceParameters) -> list[str]:
    strength = p.setting.imports / p.prevalence / -FASTEST_DECLINE
    if strength < NOTABLE_LOCKDOWN_SHARE:
        return []
    needed = "more than a" if strength >= 1 else f"{say.percent(strength)} of a"
    return [
        f"This is hardly a reopening: holding the level against so many imports takes {needed} "
        "full lockdown, for good."
    ]


def _safe_with_fewer(p: SurveillanceParameters, advised: float) -> list[str]:
    """A warning on why the advice asks for more tests than a user's setting that looks safe."""
    if p.tests_per_day > CLEARLY_FEWER * advised:
        return []
    if reopenings(p).risk > p.overload_tolerance:
        return []
    if not p.measured_levels:
        reason = "your triggers read the true prevalence, which nobody can see"
    elif p.days < SHORTEST_HORIZON:
        reason = f"they are followed for {p.days} days only"
    else:
        reason = "they change policy more often, or lock down for longer, than the advice allows"
    return [f"Your fewer tests look safe too, but {reason}."]


def _apply(rules: Rules) -> Action:
    names = ("tests_per_day", "confidence", "restrict_level", "measured_levels")
    label = f"Apply {say.people(rules.setting.tests_per_day)} tests and these rules"
    return Action(label, {name: getattr(rules.setting, name) for name in names})


def _test_everyone(p: SurveillanceParameters) -> Action:
    place = {name: getattr(p, name) for name in ("population", "icu_beds_per_100k", "currency")}
    interval = p.population / closed_forms.suppression_tests_per_day(p.population)
    values = place | {"interval_days": round(interval), "initial_exposed": seeded_in(p.population)}
    return Action(_("Open this place in “Mass testing”"), values, "mass-testing")
