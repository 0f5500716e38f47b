"""What the planner can find, and the sentence for each."""

from language import Finding, _


class PlannedFor(Finding):
    """Which pathogen the answer is for, wherever that could be in doubt."""

    CHOSEN_PATHOGEN = _("For {pathogen} at R₀ = {r0}:")
    PAPERS_PATHOGEN = _("For the coronavirus of 2020 only:")


class Spend(Finding):
    """How much to spend, and on what."""

    BUDGET = _("{budget} a day is best spent on {measures}.")
    BUYS_NOTHING = _("{budget} a day buys no measures.")
    NOTHING = _("Your target needs no measures: R is {r} as it is.")
    PART = _("Your target needs only {cost} a day, {share} of the budget, for {measures}.")
    RELIABLY = _("For a {reliable} chance of your target, spend {cost} a day on {measures}.")
    SUREST = _("For the best chance ({chance}) of your target, spend {cost} a day on {measures}.")


class Target(Finding):
    """What the target takes, where the budget does not meet it reliably."""

    OUT_OF_REACH = _("No budget reaches your target.")
    MET = _("The chance that the mix meets your target is {chance}.")
    TAKES = _("Your target takes {cost} for a chance of {chance}.")
    RELIABLY = _("A {reliable} chance takes {cost}.")
    SUREST = _("The best chance, {chance}, takes {cost}.")


class RandomTests(Finding):
    """Why a mix has too few random tests to see a rise in time."""

    FEW_SPARED = _("The laboratories can spare only {spared}.")
    NO_CAPACITY = _("The laboratories can spare too few.")
    NO_MONEY = _("This plan can spare none.")
    AFFORDABLE = _("They would add {cost}, which your budget can spare.")


class Caution(Finding):
    AT_THE_LIMITS = _(
        "With everything at its limit, R stays at {r}. The target needs more {limits}."
    )
    OTHER_PATHOGEN = _("The paper's model knows nothing of {pathogen}: plan by viral load.")
    UNUSED_BY_PAPER = _("The paper's model does not use {labels}.")
    UNUSED_BY_LOAD = _("“{label}” is not used here: set its detection limit instead.")
    FLATTERED = _("The paper's model flatters rare testing, so this mix may do worse.")
    MISSES = _("The mix misses your target.")
    MAY_MISS = _("The mix may miss your target.")
    BORROWED_R0 = _("R₀ = {r0} may be left over from another pathogen. For {pathogen} it is {own}.")
    MISSES_IN_THE_FIELD = _(
        "Tests do worse in the field than in the laboratory. Under field conditions this mix gives "
        "R = {r}, over the target of {target}."
    )
