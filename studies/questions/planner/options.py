"""The mixes worth knowing, and which of them to recommend."""

from dataclasses import dataclass

from studies.outputs import wording as say
from studies.questions.planner.budget import Budget, Option
from studies.shared.figures import rounded_up

AMPLE_SHARE = 0.5  # a reliable mix for under this share of the spending is recommended instead


@dataclass(frozen=True)
class Options:
    strongest: Option  # the lowest R_eff for the budget
    cheapest: Option | None  # the cheapest that meets the target if all is as assumed
    reliable: Option | None  # the cheapest that meets it nine times in ten
    surest: Option | None  # the reliable one, or else the one with the highest chance
    daily_budget: float

    @classmethod
    def of(cls, budget: Budget) -> "Options":
        mixes, funds = (budget.cheapest(), budget.reliable()), budget.p.daily_budget
        cheapest, reliable = (budget.option(mix) if mix else None for mix in mixes)
        surest = reliable or (budget.option(mix) if (mix := budget.surest()) else None)
        return cls(budget.option(budget.best(funds)), cheapest, reliable, surest, funds)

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
