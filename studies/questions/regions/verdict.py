"""The headline: which way to act. It never recommends a saving that comes with overload."""

from models.surveillance.regions.feedback import Strategy
from studies.outputs import wording as say
from studies.questions.regions.country_setup import CountrySetup
from studies.questions.regions.parameters import RegionsParameters
from studies.questions.regions.strategies import Comparison, overload_chance, peak

NOTABLE_CHANCE, UNSAFE_CHANCE, FEWEST_RUNS = 0.1, 0.5, 10
OTHER: dict[Strategy, Strategy] = {"national": "local", "local": "national"}
ADVICE: dict[Strategy, str] = {"national": "act nationally", "local": "act locally"}


def headline(p: RegionsParameters, setup: CountrySetup, both: Comparison) -> str:
    tests = f"{say.people(p.tests_per_day, 4)} tests a day"
    if len(setup.names) == 1:
        return (
            f"In a single region, local and national measures are the same. With {tests}, "
            f"infections reach {peak(both.local)} today's level."
        )
    opening = f"With {tests}"
    if p.has_simulated_growth and (p.populations or p.commuters):
        opening = f"With invented growth rates and {tests}"
    elif p.has_simulated_growth:
        opening = f"In this invented country, with {tests}"
    return f"{opening}, {_verdict(p, both)}.{_remaining_risk(p, both)}"


def _remaining_risk(p: RegionsParameters, both: Comparison) -> str:
    """A sentence on the chance of overload that even the better strategy leaves, if notable.

    Empty where a strategy is unsafe, because the verdict then names both chances itself.
    """
    lowest, highest = sorted(overload_chance(p, costs) for costs in both)
    if lowest <= NOTABLE_CHANCE or highest > UNSAFE_CHANCE:
        return ""
    return f" Even at best, some region overloads in {say.percent(lowest)} of runs."


def _verdict(p: RegionsParameters, both: Comparison) -> str:
    chances = {strategy: overload_chance(p, getattr(both, strategy)) for strategy in OTHER}
    safer, cheaper = both.safer(p), both.cheaper

    def overloads(first: Strategy) -> str:
        return (
            f"{first} measures overload some region's intensive care in "
            f"{say.percent(chances[first])} of runs, and {OTHER[first]} ones in "
            f"{say.percent(chances[OTHER[first]])}"
        )

    # The number of days belongs to the one country that the seed happened to draw.
    days = say.days(abs(both.days_saved.mean()))
    saving = (
        "need less lockdown"
        if p.has_simulated_growth
        else f"save the equivalent of {days} of lockdown"
    )
    protect = "better protect the worst-hit region"
    has_runs = len(both.local.health) >= FEWEST_RUNS
    unsafe = {strategy for strategy in OTHER if has_runs and chances[strategy] > UNSAFE_CHANCE}
    if len(unsafe) == 2:
        return f"neither way is safe: {overloads(safer or 'national')}"
    if unsafe and safer:
        advice = "neither way is safe, but " * (chances[safer] > NOTABLE_CHANCE)
        return f"{advice}{ADVICE[safer]}: {overloads(OTHER[safer])}"
    if unsafe:
        return f"neither way is clearly safer: {overloads('national')}"
    if safer and cheaper and safer != cheaper:
        return f"it is a trade-off: {safer} measures {protect}, but {cheaper} ones {saving}"
    if safer and cheaper:
        return f"{ADVICE[safer]}: {safer} measures {protect}, and {saving}"
    if safer:
        return f"{ADVICE[safer]}: {safer} measures {protect}, at no clear extra cost"
    if cheaper:
        return (
            f"{ADVICE[cheaper]}: {cheaper} measures {saving}, with no clear difference for the "
            "worst-hit region"
        )
    return "local and national measures are too close to call"
