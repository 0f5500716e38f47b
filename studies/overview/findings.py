"""What the overview can find, and the sentence for each."""

from language import Finding, _


class Course(Finding):
    """Where an epidemic goes that does not grow as it is."""

    DECLINES = _("As it is, {disease} is in decline.")
    PROBABLY_DECLINES = _("As it is, {disease} is probably in decline.")
    LEVEL = _("As it is, {disease} is about level.")
    PROBABLY_LEVEL = _("As it is, {disease} is probably about level.")
    WHILE_MEASURES_STAY = _("That holds while today's measures stay.")


class Verdict(Finding):
    """What stopping the growth takes, and whether the budget does it."""

    NONE = _("There is no recommendation.")
    NO_MEASURES = _("No measures are needed.")
    NO_FURTHER_MEASURES = _("No further measures are needed.")
    TO_BE_SURER = _("To be surer of a decline takes {measures}.")
    TAKES = _("To stop {disease} from growing takes {measures}.")
    TAKES_IF_NOBODY_IMMUNE = _(
        "If nobody were immune, stopping {disease} from growing would take {measures}."
    )
    BUDGET_IS_AMPLE = _(
        "Your budget stops {disease} from growing: it is best spent on {measures}. Less would do."
    )
    BUDGET_MAY_DO = _("The chance to stop {disease} from growing is {chance} with {measures}.")
    BUDGET_FALLS_SHORT = _("Your budget does not stop {disease} from growing.")
    NO_RELIABLE_PLAN = _("No plan has nine chances in ten to stop {disease} from growing.")
    NO_LIKELY_PLAN = _("Probably no plan can stop {disease} from growing.")
    OUT_OF_REACH = _(
        "Testing, tracing and bearable distancing cannot stop {disease} from growing, at any price."
    )


class Surest(Finding):
    """What the surest plan takes."""

    IS_RELIABLE = _("Nine chances in ten take {surest_cost} a day.")
    IS_RECOMMENDED = _("The surest has a chance of {chance}, and takes {measures}.")
    COSTS_MORE = _("The surest plan has a chance of {surest_chance}, for {surest_cost} a day.")


class Spending(Finding):
    """What money buys that does not stop the growth."""

    BEST = _("As it stands, the budget is best spent on {measures}.")
    SLOWS = _("{cost} a day would slow it, if spent on {measures}.")
    BUYS_NOTHING = _("As it stands, the budget buys no measures.")


class Caveat(Finding):
    """What would change the decision on a recommendation."""

    TOO_MUCH_IMMUNITY = _(
        "To grow this fast with {immune} immune takes R₀ = {r0}, more than any known disease has, "
        "so fewer are probably immune. The measures fit the growth, but the deaths are then too "
        "few."
    )
    OWN_FIGURES = _("This rests on your own {figures}, and not on what is published for {disease}.")
    OTHER_CURRENCY = _(
        "Your sums are in {currency}, and {country} pays in {its_currency}. "
        "Nothing is converted: to change the currency, enter the sums anew too."
    )
    PRICES_LIKE_FRANCS = _(
        "The prices are illustrative and of the size of Swiss francs, not {currency}. "
        "Enter any one price, and the others follow."
    )
    UNUSUAL_PRICE = _("{price} is an unusual price for a test. Is it in another currency?")
    BEDS_FULL = _("With {infected} infected, intensive care is probably full already.")
    SWISS_BEDS_FULL = _(
        "With {infected} infected, intensive care like Switzerland's is probably full already."
    )
    IMPORTS = _(
        "Up to {people} people a week are infected outside, which no measure here "
        "prevents. The deaths count a year of that."
    )
    BUYS_TIME = _("This holds only while the measures last, so it buys time.")
    ILLUSTRATIVE = _("Illustrative until you enter your own: {inputs}.")


class HalfAYear(Finding):
    """What the time that the measures buy costs."""

    PER_DEATH = _("Half a year costs {total}, or {each} for each death that it puts off.")
    AT_MOST_PER_DEATH = _(
        "Half a year costs {total}, or at most {each} for each death that it puts off."
    )
    NO_DEATH = _("Half a year costs {total}, and puts off less than one death.")


class Cut(Finding):
    """That a value of the situation is beyond a page's range."""

    R0 = _(
        "R₀ would be {r0}, but this page takes only {limit}. Fewer are taken to be immune, so that "
        "it spreads as fast."
    )
    OTHER = _("“{label}” would be {value}, but this page takes only {limit}.")


class PageCaution(Finding):
    """What the situation has to say of a question's own answer."""

    BEYOND_CAPACITY = _("This takes {tests} tests a day, and your laboratories can do {capacity}.")
    BEYOND_ILLUSTRATIVE_CAPACITY = _(
        "This takes {tests} tests a day, more than an illustrative capacity of {capacity}. "
        "Enter what your laboratories can do in the overview."
    )
    UNCONVERTED_SUMS = _(
        "Do not rely on this answer until you have entered every sum in {currency}. Nothing is "
        "converted, and these still hold their figures in {old_currency}: {sums}."
    )
