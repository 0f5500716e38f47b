"""What the mass-testing model can find, and the sentence for each.

In the first two kinds, each member is named after the trend that it tells of.
"""

from language import Finding, _


class WithTests(Finding):
    SHRINKING = _("Testing {people} {every} ({tests} tests a day) shrinks the epidemic.")
    LEVEL = _("Testing {people} {every} ({tests} tests a day) holds the epidemic about level.")
    GROWING = _("Testing {people} {every} ({tests} tests a day) does not stop the epidemic.")


class WithMeasures(Finding):
    SHRINKING = _("With {measures}, the epidemic shrinks.")
    LEVEL = _("With {measures}, the epidemic stays about level.")
    GROWING = _("With {measures}, the epidemic grows.")


class Need(Finding):
    """What holding the epidemic level takes."""

    NO_TESTS = _("It would not grow without the tests either.")
    FEWER_TESTS = _("By the paper, a test {every} would hold it level.")
    MORE_TESTS = _("It takes a test {every}.")
    OUT_OF_REACH = _("No interval is enough.")
    OUT_OF_REACH_BY_THE_PAPER = _("No interval is enough, by the paper.")


class FixedGroup(Finding):
    """What follows from always testing the same group."""

    MISSES_SOME = _("That group has only {share} of the infections.")
    TOO_SMALL = _(
        "That group has only {share} of the infections, so no testing of it gets R under {r}."
    )
    ASSUMED = _("That is with the same group tested throughout.")


class Timeline(Finding):
    EMPTY = _("The measures end on the day that they begin, so the epidemic runs unchecked.")
    NOT_BEGUN = _(
        "The epidemic runs unchecked on every day simulated: the measures begin only on "
        "{start_day}, when {share} have been infected."
    )
    INFECTED = _(
        "Under this timeline {share} of people have been infected by {last_day}, against "
        "{unchecked} if nothing is done."
    )
    TOO_LATE = _("But {start_day} is late: {share} are infected by then.")
    POSTPONES = _("Once the measures end the wave returns: it is only postponed.")
    MAY_DIE_OUT = _("It may well die out, but after the measures one new case can bring it back.")


class Deaths(Finding):
    """Whether fewer people die, and what that rests on."""

    NO_FEWER = _("Within this horizon, no fewer people die than if nothing is done.")
    FEWER = _("{fewer} fewer people die in this time than with no measures.")
    IF_CHOSEN_ANEW = _("That is if the tested group is chosen anew for every round.")
    UNTIL_A_NEW_CASE = _("Once the measures end, that lasts only until a new case arrives.")
    POSTPONED = _("But most of those deaths are postponed, not averted: the wave comes later.")
    WHILE_MEASURES_LAST = _("That lasts as long as the measures do, or until a vaccine takes over.")


class Caution(Finding):
    GROUP_CHOSEN_ANEW = _(
        "The paper's R of {r} needs a group that is chosen anew for each round, by tracing say, so "
        "that any infection can be found. The charts and costs below follow the paper unless they "
        "say otherwise."
    )
    GAP_TOO_WIDE = _("No interval makes up for {gaps}: that gap alone leaves R at {r}.")
    DAILY_TESTS_FAIL = _("No interval makes up for {gaps}: even daily tests leave R at {r}.")
    GROWS_WITH_REAL_TESTS = _("Either way, the epidemic grows.")
    MAY_GROW_WITH_REAL_TESTS = _("So the epidemic may grow.")
    FALSE_POSITIVES = _(
        "False positives isolate healthy people {times} times by {last_day}, {people} at once at "
        "the peak. That is {share} of all days in isolation: confirm positives with a second test."
    )
    STILL_RISING = _("Infections are still rising on {last_day}: the peak and more deaths follow.")
    STARTS_AFTER_THE_END = _("The main measures begin only once the simulation has ended.")
    UNPRICED = _("Distancing and tracing are not free, but only “Best mix” puts a price on them.")
