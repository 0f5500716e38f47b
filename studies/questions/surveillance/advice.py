"""The answer to the page's question: the fewest tests, under rules that can be followed."""

from functools import lru_cache

from language import _, sentences
from models.surveillance import closed_forms, planning
from models.surveillance.loop import FASTEST_DECLINE, daily_change
from models.surveillance.planning import Rules
from studies.outputs import wording as say
from studies.outputs.report import Action, KeyFigure, Report
from studies.outputs.results import COUNT, TIMES, Result
from studies.questions.surveillance.findings import Advice, FewerLookSafe
from studies.questions.surveillance.parameters import MASKING_FALSE_SHARE, SurveillanceParameters
from studies.questions.surveillance.reopenings import reopenings
from studies.shared.cautions import WATCH_INSTEAD
from studies.shared.figures import at_price
from studies.shared.parameters import seeded_in
from studies.shared.results import RECOMMENDED_DAILY_COST

SHORTEST_HORIZON = 180  # days; over a few weeks, one early lockdown would pass for safety
NOTABLE_LOCKDOWN_SHARE = 0.2  # warn if offsetting imports takes this share of a full lockdown
# The user's tests are clearly fewer under this share of the advice, which has a margin.
CLEARLY_FEWER = 0.7
ADVISED = ("tests_per_day", "confidence", "restrict_level", "measured_levels")
TESTS = Result("recommended_tests_per_day", _("Recommended tests a day"), COUNT)
SUMMARY = (
    TESTS,
    Result("recommended_confidence", _("Recommended certainty before acting (α)")),
    Result("recommended_restrict_level", _("Recommended trigger, over the starting level"), TIMES),
    RECOMMENDED_DAILY_COST,
)

_workable_rules = lru_cache(maxsize=64)(planning.workable_rules)


def advice(p: SurveillanceParameters) -> Report:
    goal = {"horizon": say.days(_horizon(p)), "tolerance": say.percent(p.overload_tolerance)}
    if p.prevalence > p.icu_limit:
        return _without_a_number(Advice.ALREADY_FULL.say())
    if _unchecked_peak(p) <= p.icu_limit:
        return _without_a_number(Advice.NEVER_FILLS.say(**goal))
    rules = _rules(p)
    if rules is None:
        remedy = Advice.CONFIRM if p.false_share > MASKING_FALSE_SHARE else Advice.REOPEN_GENTLY
        return _without_a_number(sentences(Advice.NO_NUMBER.say(**goal), remedy.say()))
    setting, people = rules.setting, say.people(p.population, 3)
    tests, alpha, level = setting.tests_per_day, setting.confidence, setting.restrict_level
    if tests > p.population:
        headline = sentences(Advice.MORE_THAN_PEOPLE.say(people=people), WATCH_INSTEAD)
        return _without_a_number(headline, _test_everyone(p))
    everyone = closed_forms.suppression_tests_per_day(p.population)
    slots = {"tests": say.people(tests), "alpha": say.number(alpha), "level": say.number(level)}
    advised = {name: getattr(setting, name) for name in ADVISED}
    headline = Advice.SAMPLE.say(**goal, **slots)
    action = Action(_("Apply {tests} tests and these rules", tests=say.people(tests)), advised)
    if tests > everyone:
        instead = {"every": say.every(p.population / everyone), "fewer_tests": say.people(everyone)}
        headline = Advice.TEST_EVERYONE.say(**slots, **instead, people=people)
        action = _test_everyone(p)
    return Report(
        headline=headline,
        key_figures=[],
        warnings=_imports(p) + _safe_with_fewer(p, tests),
        actions=[action],
        summary=dict(zip(SUMMARY, (tests, alpha, level, tests * p.test_price), strict=True)),
    )


def compared(p: SurveillanceParameters, report: Report) -> list[KeyFigure]:
    """The advice, to set beside another scenario's."""
    advised = advice(p)
    tests, confidence, level, cost = (advised.summary[name] or 0 for name in SUMMARY)
    labels = _("Advice"), _("Advised to tighten"), _("Advised tests' daily cost")
    if not tests or tests > closed_forms.suppression_tests_per_day(p.population):
        return list(map(KeyFigure, labels, [advised.headline, "–", "–"]))
    triggers = {"alpha": say.number(confidence), "level": say.number(level)}
    rule = _("at sure growth (α = {alpha}), or {level} times the level", **triggers)
    sample = _("{tests} random tests a day", tests=say.people(tests))
    return list(map(KeyFigure, labels, [sample, rule, say.money(cost, p.currency)]))


def _rules(p: SurveillanceParameters) -> Rules | None:
    # The search chooses these itself, so they are blanked in the cache's key.
    others = p.setting._replace(
        tests_per_day=0.0, confidence=0.0, restrict_level=0.0, measured_levels=True
    )
    return _workable_rules(others, p.icu_limit, p.overload_tolerance, p.seed, _horizon(p))


def how_it_was_found(p: SurveillanceParameters) -> str:
    """A paragraph on the cost and checks of the advice, if that names a number."""
    rules = _rules(p) if advice(p).summary[TESTS] else None
    if rules is None:
        return ""
    tests = rules.setting.tests_per_day
    return _(
        "The {tests} recommended tests a day cost {cost}, {at_price}. Their triggers read the last "
        "three days' results. In runs that the search had not seen, {risk} overload intensive "
        "care, and policy changes {changes} times in {horizon}. Results and measures are taken to "
        "come the next day: any delay raises the risk.",
        tests=say.people(tests),
        cost=say.money(tests * p.test_price, p.currency),
        at_price=at_price(p),
        risk=say.percent(rules.overload_probability),
        changes=say.number(rules.measures),
        horizon=say.days(_horizon(p)),
    )


def _horizon(p: SurveillanceParameters) -> int:
    return max(p.days, SHORTEST_HORIZON)


def _without_a_number(headline: str, *actions: Action) -> Report:
    summary: dict[str, None] = dict.fromkeys(SUMMARY)
    return Report(headline=headline, key_figures=[], actions=actions, summary=summary)


def _unchecked_peak(p: SurveillanceParameters) -> float:
    """The prevalence at the end of the horizon if no measure is ever taken."""
    factor, imported = daily_change(p.initial_growth, p.setting.imports)
    prevalence = p.prevalence
    for _day in range(_horizon(p) - 1):
        prevalence = min(1, prevalence * factor + imported)
    return prevalence


def _imports(p: SurveillanceParameters) -> list[str]:
    strength = p.setting.imports / p.prevalence / -FASTEST_DECLINE
    if strength < NOTABLE_LOCKDOWN_SHARE:
        return []
    warning = _(
        "This is hardly a reopening: holding the level against so many imports takes {share} of a "
        "full lockdown, for good.",
        share=say.percent(strength) if strength <= 1 else _("over {share}", share=say.percent(1)),
    )
    return [warning]


def _safe_with_fewer(p: SurveillanceParameters, advised: float) -> list[str]:
    if p.tests_per_day > CLEARLY_FEWER * advised or reopenings(p).risk > p.overload_tolerance:
        return []
    reason = FewerLookSafe.SHORT_RUNS if p.days < SHORTEST_HORIZON else FewerLookSafe.HARSH_RULES
    reason = reason if p.measured_levels else FewerLookSafe.TRUE_LEVELS
    return [sentences(_("Your fewer tests look safe too."), reason.say(days=say.days(p.days)))]


def _test_everyone(p: SurveillanceParameters) -> Action:
    place = {name: getattr(p, name) for name in ("population", "icu_beds_per_100k", "currency")}
    interval = p.population / closed_forms.suppression_tests_per_day(p.population)
    values = place | {"interval_days": round(interval), "initial_exposed": seeded_in(p.population)}
    return Action(_("Open this place in “Mass testing”"), values, "mass-testing")
