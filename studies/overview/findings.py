"""What the overview can find, and the sentence for each."""

from language import Finding, _


class NoAdvice(Finding):
    NONE = _("There is no recommendation.")
    ONE_BUILDING = _(
        "A place of {people} needs a plan of its own: who is tested when, and what to order. "
        "“One building” gives it, for each kind of place."
    )
    NEEDS_POPULATION = _(
        "For a recommendation, enter the population that your data are of, and choose the country."
    )
    NO_WAVE = _(
        "Your data show no wave, so there is nothing to decide now. To plan for a new one, go on "
        "without the file."
    )
    NO_TREND = _(
        "There is no recommendation until your data show a trend. For one sooner, enter the daily "
        "growth under “The disease”."
    )


class Course(Finding):
    """What is assumed of an epidemic without data."""

    DOUBLES = _(
        "This rests on no data of yours. It assumes that {people} are infected, and that "
        "infections double {every}."
    )
    HALVES = _(
        "This rests on no data of yours. It assumes that {people} are infected, and that "
        "infections halve {every}."
    )
    LEVEL = _(
        "This rests on no data of yours. It assumes that {people} are infected, and that "
        "infections are about level."
    )
    AROUND_IT = _(
        "This rests on no data of yours. It assumes that {level} in the community is infected."
    )


class FourWeeks(Finding):
    """How the model stands to the forecast."""

    HIGHER = _(
        "Four weeks on, believe the forecast's {forecast}, which has been tested on real data. The "
        "model has {model} with no new measures, so it may overstate what they prevent."
    )
    LOWER = _(
        "Four weeks on, believe the forecast's {forecast}, which has been tested on real data. The "
        "model has only {model} with no new measures, so it may understate what they prevent."
    )


class LookAgain(Finding):
    WITH_DATA = _("In a week, with your own admissions or cases.")
    NEXT_WEEK = _("When the figures for the week of {week} are in.")
    IF_ABOVE = _("More than {high} in that week would be a surprise, and a reason to act sooner.")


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
    DAILY_BUDGET = _(
        "Your budget a day holds only for “Best mix”. To limit this advice, enter a budget for the "
        "whole programme."
    )
    OLD_DISEASE = _(
        "Your data are of {year}, but the advice is for COVID-19 as it was in 2020. Choose the "
        "disease that they count."
    )
    GROWTH_DOUBTED = _("The growth that this starts from is in doubt: check the latest results.")
    FALL_DOUBTED = _("The fall in your data may not be real, so the advice takes them for level.")
    GROWTH_UNKNOWN = _("Your data are too few for a growth rate, so the advice assumes one.")
    REGIONS_ADDED_UP = _(
        "The regions in your file are taken for the whole country. If they are only a part of it, "
        "enter their population."
    )
    LEVEL_UNKNOWN = _(
        "Your data do not say how many are infected, so the advice assumes {people}. Enter your "
        "own figure."
    )
    LEVEL_TOO_HIGH = _(
        "Your counts would take more than {share} of the people to be infected now, and the advice "
        "assumes no more. Check the population and the disease."
    )
    SEVERITY_ASSUMED = _(
        "Nobody knows how deadly a new disease is. The advice assumes that {share} of the infected "
        "die: enter your own figure."
    )
    WINTER_WAVE = _("The advice assumes that spread rises with the season, for another {time}.")
    WHILE_MEASURES_STAY = _("That holds while today's measures stay.")
    TAKING_PART = _(
        "It assumes that {share} of people take the tests offered, and stay at home if positive."
    )
    SPREAD_STAYS = _("A new variant, or a change in how people behave, would change the answer.")
    CASES_COUNTED = _("The advice assumes that your cases are {share} of all infections.")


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
