"""The mixes worth knowing, and which of them to recommend."""

from dataclasses import dataclass
from decimal import ROUND_CEILING, Context

from models.numerics import Floats
from studies.outputs import wording as say
from studies.questions.planner.budget import Budget, MeasuresWithMonitoring
from studies.questions.planner.chance_of_holding import chance_of_holding
from studies.questions.planner.measures import RELIABLE_CHANCE

AMPLE_SHARE = 0.5  # a reliable mix for under this share of the spending is recommended instead


@dataclass(frozen=True)
class Option:
    """A mix, with how likely it is to meet the target."""

    mix: MeasuresWithMonitoring
    outcomes: Floats  # the R_eff that it may turn out to give, in rising order
    chance: float  # the share of those outcomes that meet the target

    def is_surer_than(self, other: "Option") -> bool:
        """In whole percent, as the pages say it. Nothing is surer than a reliable mix."""
        return round(other.chance, 2) < min(round(self.chance, 2), RELIABLE_CHANCE)


@dataclass(frozen=True)
class Options:
    strongest: Option  # the lowest R_eff for the budget
    cheapest: Option | None  # the cheapest that meets the target if all is as assumed
    reliable: Option | None  # the cheapest that meets it nine times in ten
    surest: Option | None  # the reliable one, or else the one with the highest chance
    daily_budget: float

    @classmethod
    def of(cls, budget: Budget) -> "Options":
        cheapest, reliable = (
            _option(budget, mix) if mix else None for mix in (budget.cheapest(), budget.reliable())
        )
        surest, funds = reliable, budget.p.daily_budget
        if surest is None and (mix := budget.surest()):
            surest = _option(budget, mix)
        return cls(_option(budget, budget.best(funds)), cheapest, reliable, surest, funds)

    @property
    def recommended(self) -> Option:
        """The strongest, unless a reliable mix costs far less, or the budget buys a surer one."""
        surest, strongest = self.surest, self.strongest
        if surest is None:
            return strongest
        is_ample = self.reliable and surest.mix.cost < AMPLE_SHARE * strongest.mix.cost
        is_surer = surest.is_surer_than(strongest) and surest.mix.cost <= self.daily_budget
        return surest if is_ample or is_surer else strongest


def cost_rounded_up(option: Option, currency: str) -> str:
    """The option's daily cost in words, rounded up so that a budget of this size does buy it."""
    return say.money(rounded_up(option.mix.cost), currency, 3)


def rounded_up(amount: float) -> float:
    """To three significant digits."""
    return float(Context(prec=3, rounding=ROUND_CEILING).create_decimal(amount))


def _option(budget: Budget, mix: MeasuresWithMonitoring) -> Option:
    outcomes = budget.model.possible_r_eff(mix.measures)
    return Option(mix, outcomes, chance_of_holding(outcomes, budget.p.target_r_eff))
