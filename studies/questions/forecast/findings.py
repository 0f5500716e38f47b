"""What the forecast can find, and the sentence for each.

`{chance}` is a phrase such as “about 70%”.
"""

from language import Finding, _


class Declined(Finding):
    """Why there is no forecast."""

    TOO_FEW_WEEKS = _(
        "There is too little to forecast from in {place}. It takes results for {needed} of the "
        "last {weeks} weeks, all measured alike."
    )
    ROWS_TOO_LONG = _(
        "Each row in {place} covers {days}. A forecast by the week takes daily or weekly rows."
    )
    RESULTS_ARE_OLD = _(
        "There is no forecast, because the last three weeks in {place} have no usable result."
    )
    FROZEN = _(
        "There is no forecast, because the counts in {place} have probably stopped being updated. "
        "Check their source."
    )
    NOTHING_FOUND = _("Nothing has been found in {place}, so there is no course to forecast.")


class Ahead(Finding):
    RANGE = _(
        "From {now} in the last week, expect {middle} four weeks on: between {low} and "
        "{high}, nine times in ten."
    )
    EITHER = _(
        "If the last week's {reported} is right, expect about {believed} four weeks on; if it is "
        "not, about {doubted}. Check it first."
    )
    RISE = _("The chance of a rise by then is {chance}.")
    RISE_AFTER_TURN = _("The trend may turn first, so the chance of a rise by then is {chance}.")
    PASSES = _("The chance of a week above {level} is {chance}.")
    STAYS_ABOVE = _(
        "It is above {level} already, and the chance that it still is then is {chance}."
    )
    BEDS_FILL = _("The chance of needing more than the {beds} beds is {chance}.")
    BEDS_ARE_FULL = _("These patients probably need more than the {beds} beds already.")


class Caution(Finding):
    JUST_BEGUN = _("An outbreak that has only just begun can outrun these ranges.")
    GROWTH_MAY_HOLD = _(
        "The forecast expects the growth to slow, as it usually does. If it holds instead, the "
        "fourth week will have about {total}."
    )
    LAST_WEEK_IS_ODD = _(
        "The week of {date} may be wrong, and the ranges allow for either. If it is right, put it "
        "back."
    )
    LAST_WEEK_IS_UNKNOWN = _("The week of {date} has too few usable results, and is estimated too.")
    LAST_WEEK_RAISED = _(
        "The last week is taken to be {share} short, as latest counts usually are. If yours come "
        "in over weeks, enter their incomplete last days, or they will look like a fall."
    )
    NO_EARLIER_YEAR = _("The data have no earlier year, so the forecast knows of no season.")
    COUNTED_OTHERWISE = _(
        "The method or the reporting regions seem to have changed. The forecast uses only the "
        "results since then, and so knows of no season."
    )
    UNLIKE_EARLIER_YEARS = _("This year is unlike the earlier ones, so they hardly count.")
    COUNTS_NOT_SHARES = _(
        "This follows the number found, which also changes with the number of tests. The monitor "
        "follows their share of the tests, which is the better guide to the spread."
    )
    NOT_A_HUBS_WEEK = _(
        "The CDC's weeks end on a Saturday, and the ECDC's on a Sunday. These do not: set “Results "
        "up to” for that."
    )
    TAKEN_AS_ADMISSIONS = _("The beds take every count in your file for a hospital admission.")
    NO_BEDS = _("Your beds are left out, because these results are no counts of admissions.")


class Record(Finding):
    """How the forecast has done on the user's own series."""

    BETTER = _("Asked again in {weeks} earlier weeks, it missed by {share} less than “no change”.")
    ALIKE = _("Asked again in {weeks} earlier weeks, it did about as well as “no change”.")
    WORSE = _("Asked again in {weeks} earlier weeks, it missed by {share} more than “no change”.")
    HELD = _("Its ranges for nine times in ten held the outcome in {share} of them.")
    RESTATED = _("That is with today's counts. If they have been restated since, it flatters.")
    TOO_SURE = _("On these data the ranges have been too narrow: allow for more than they show.")
    NO_GAIN = _("On these data the last week's count has been a better guide than the forecast.")
    TOO_SHORT = _("The series is too short for a track record.")
