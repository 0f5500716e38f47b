"""The headline: which way to act. It never recommends a saving that comes with overload."""

from language import Finding, _, sentences
from models.surveillance.regions.feedback import Strategy
from studies.outputs import wording as say
from studies.questions.regions.country_setup import CountrySetup
from studies.questions.regions.parameters import RegionsParameters
from studies.questions.regions.strategies import Comparison, overload_chance, peak

NOTABLE_CHANCE, UNSAFE_CHANCE, FEWEST_RUNS = 0.1, 0.5, 10


class Verdict(Finding):
    SINGLE_REGION = _(
        "In a single region, local and national measures are the same. With {tests} tests a day, "
        "infections reach {peak} today's level."
    )
    LOCAL = _("{with_your_tests}, act locally.")
    NATIONAL = _("{with_your_tests}, act nationally.")
    LOCAL_BUT_UNSAFE = _("{with_your_tests}, neither way is safe, but act locally.")
    NATIONAL_BUT_UNSAFE = _("{with_your_tests}, neither way is safe, but act nationally.")
    NEITHER_SAFE = _("{with_your_tests}, neither way is safe.")
    NEITHER_SAFER = _("{with_your_tests}, neither way is clearly safer.")
    TRADE_OFF = _("{with_your_tests}, it is a trade-off.")
    TOO_CLOSE = _("{with_your_tests}, local and national measures are too close to call.")


class Health(Finding):
    LOCAL_PROTECTS = _("Local measures better protect the worst-hit region.")
    NATIONAL_PROTECTS = _("National measures better protect the worst-hit region.")
    NO_DIFFERENCE = _("There is no clear difference for the worst-hit region.")
    OVERLOAD_CHANCES = _(
        "Some region's intensive care overloads in {local} of runs under local measures, and in "
        "{national} under national ones."
    )
    RISK_REMAINS = _("Even at best, some region overloads in {lowest} of runs.")


class Economy(Finding):
    LOCAL_NEEDS_LESS = _("Local measures need less lockdown.")
    NATIONAL_NEEDS_LESS = _("National measures need less lockdown.")
    ALSO_NEEDS_LESS = _("They also need less lockdown.")
    LOCAL_SAVES = _("Local measures save the equivalent of {days} of lockdown.")
    NATIONAL_SAVES = _("National measures save the equivalent of {days} of lockdown.")
    ALSO_SAVES = _("They also save the equivalent of {days} of lockdown.")
    NO_EXTRA_COST = _("They come at no clear extra cost.")


ACT = {"local": Verdict.LOCAL, "national": Verdict.NATIONAL}
ACT_THOUGH_UNSAFE = {"local": Verdict.LOCAL_BUT_UNSAFE, "national": Verdict.NATIONAL_BUT_UNSAFE}
PROTECTS = {"local": Health.LOCAL_PROTECTS, "national": Health.NATIONAL_PROTECTS}


def headline(p: RegionsParameters, setup: CountrySetup, both: Comparison) -> str:
    tests = say.people(p.tests_per_day, 4)
    if len(setup.names) == 1:
        return Verdict.SINGLE_REGION.say(tests=tests, peak=peak(both.local))
    opening = _("With {tests} tests a day", tests=tests)
    if p.has_simulated_growth and p.has_tables:
        opening = _("With invented growth rates and {tests} tests a day", tests=tests)
    elif p.has_simulated_growth:
        opening = _("In this invented country, with {tests} tests a day", tests=tests)
    chances = {strategy: overload_chance(p, costs) for strategy, costs in both._asdict().items()}
    slots = {
        "with_your_tests": opening,
        "days": say.days(abs(both.days_saved.mean())),
        "lowest": say.percent(min(chances.values())),
        **{strategy: say.percent(chance) for strategy, chance in chances.items()},
    }
    return sentences(*(finding.say(**slots) for finding in _findings(p, both, chances)))


def _findings(p: RegionsParameters, both: Comparison, chances: dict[str, float]) -> list[Finding]:
    """The verdict and its reasons, given each strategy's chance of overload."""
    safer, cheaper = both.safer(p), both.cheaper
    lowest, highest = sorted(chances.values())
    if highest > UNSAFE_CHANCE and len(both.local.health) >= FEWEST_RUNS:
        verdict = Verdict.NEITHER_SAFER
        if lowest > UNSAFE_CHANCE:
            verdict = Verdict.NEITHER_SAFE
        elif safer:
            verdict = (ACT_THOUGH_UNSAFE if chances[safer] > NOTABLE_CHANCE else ACT)[safer]
        return [verdict, Health.OVERLOAD_CHANCES]
    risk = [Health.RISK_REMAINS] if lowest > NOTABLE_CHANCE and highest <= UNSAFE_CHANCE else []
    saving = _saving(p, safer, cheaper)
    if safer:
        verdict = ACT[safer] if cheaper in (safer, None) else Verdict.TRADE_OFF
        return [verdict, PROTECTS[safer], saving, *risk]
    if cheaper:
        return [ACT[cheaper], saving, Health.NO_DIFFERENCE, *risk]
    return [Verdict.TOO_CLOSE, *risk]


def _saving(p: RegionsParameters, safer: Strategy | None, cheaper: Strategy | None) -> Economy:
    """It names no days where they belong to the one country that the seed happened to draw."""
    if cheaper is None:
        return Economy.NO_EXTRA_COST
    if cheaper == safer:
        return Economy.ALSO_NEEDS_LESS if p.has_simulated_growth else Economy.ALSO_SAVES
    if cheaper == "local":
        return Economy.LOCAL_NEEDS_LESS if p.has_simulated_growth else Economy.LOCAL_SAVES
    return Economy.NATIONAL_NEEDS_LESS if p.has_simulated_growth else Economy.NATIONAL_SAVES
