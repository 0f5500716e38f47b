"""National against local measures on shared random numbers, and which of them does better."""

from typing import NamedTuple, get_args

import numpy as np

from language import _, ngettext
from models.numerics import Floats
from models.surveillance.draws import Draws
from models.surveillance.loop import FASTEST_DECLINE, Setting
from models.surveillance.regions.country import Country
from models.surveillance.regions.feedback import Costs, Split, Strategy, simulate
from studies.compute.cores import CORES
from studies.compute.workers import threads
from studies.outputs import wording as say
from studies.questions.regions.parameters import RegionsParameters

STANDARD_ERRORS = 2
NOTABLE_SHARE, NOTABLE_LOCKDOWN_DAYS = 0.05, 2
FEWEST_DAYS_TO_SHARE = 20_000  # runs × regions × days; fewer take less time than starting threads
MEASURES = {"national": _("national measures"), "local": _("local measures")}


class Comparison(NamedTuple):
    """The costs of both strategies, run by run on the same random numbers."""

    national: Costs
    local: Costs

    def safer(self, p: RegionsParameters) -> Strategy | None:
        """The clearly safer strategy, if any: by the chance of overload, or else the worst peak."""
        extra_overloads = _overloads(p, self.local) - _overloads(p, self.national)
        extra_peak = (self.local.health - self.national.health) / self.national.health.mean()
        return _lower(extra_overloads, NOTABLE_SHARE) or _lower(extra_peak, NOTABLE_SHARE)

    @property
    def cheaper(self) -> Strategy | None:
        """The strategy that needs clearly fewer days of lockdown, if either does."""
        return _lower(-self.days_saved, NOTABLE_LOCKDOWN_DAYS)

    @property
    def days_saved(self) -> Floats:
        """The days of lockdown that local measures save over national ones, in each run."""
        return lockdown_days(self.national) - lockdown_days(self.local)


def compare(setting: Setting, country: Country, split: Split, draws: Draws) -> Comparison:
    """Simulate both strategies on the same `regional_draws`. Two threads share many runs."""

    def both(part: Draws) -> list[Costs]:
        return [simulate(setting, country, way, split, part) for way in get_args(Strategy)]

    if len(draws.policy) == 1 or draws.policy.size < FEWEST_DAYS_TO_SHARE or CORES == 1:
        return Comparison(*both(draws))
    halves = list(map(Draws, *(np.array_split(numbers, 2) for numbers in draws)))
    with threads() as workers:
        national, local = np.concatenate(list(workers.map(both, halves)), axis=-1)
    return Comparison(Costs(*national), Costs(*local))


def lockdown_days(costs: Costs) -> Floats:
    """Each run's economic cost (Eq. 30), in days of the paper's strictest measures.

    Growth that a run leaves unchecked must be undone later and is no saving, so the least is 0.
    """
    return np.maximum(costs.economic, 0) / -FASTEST_DECLINE


def overload_chance(p: RegionsParameters, costs: Costs) -> float:
    return float(_overloads(p, costs).mean())


def means(p: RegionsParameters, costs: Costs) -> dict[str, float]:
    """A strategy's costs averaged over the runs, by their keys in the summary."""
    return {
        "health_cost": float(costs.health.mean()),
        "economic_cost": float(costs.economic.mean()),
        "lockdown_days": float(lockdown_days(costs).mean()),
        "political_cost": float(costs.political.mean()),
        "overload_probability": overload_chance(p, costs),
    }


def peak(costs: Costs) -> str:
    """The mean peak in the worst-hit region in words, as a multiple of today's national level."""
    mean = costs.health.mean()
    return _("{factor}×", factor=say.decimals(mean, 1) if mean < 10 else say.number(mean))


def costs_in_words(p: RegionsParameters, costs: Costs) -> tuple[str, ...]:
    """A table's cells: the peak, the chance of overload, the lockdown days and the rule changes."""
    overload, days = overload_chance(p, costs), lockdown_days(costs).mean()
    changes = costs.political.mean()
    return peak(costs), say.percent(overload), say.decimals(days, 0), say.number(changes)


def simulated_runs(count: int) -> str:
    return ngettext("{count} simulated run", "{count} simulated runs", count)


def _overloads(p: RegionsParameters, costs: Costs) -> Floats:
    return (costs.health * p.prevalence > p.icu_limit).astype(float)


def is_clear(differences: Floats, notable: float = NOTABLE_SHARE) -> bool:
    """Whether the mean of these run-by-run differences matters, and is more than chance."""
    if len(differences) < 2:
        return False
    error = differences.std(ddof=1) / np.sqrt(len(differences))
    return bool(abs(differences.mean()) > max(notable, STANDARD_ERRORS * error))


def _lower(local_excess: Floats, notable: float) -> Strategy | None:
    """The strategy with the clearly lower cost, if any, given local minus national in each run."""
    if not is_clear(local_excess, notable):
        return None
    return "national" if local_excess.mean() > 0 else "local"
