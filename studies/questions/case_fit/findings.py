"""What the fits can find, and the sentence for each."""

from language import Finding, _


class Growth(Finding):
    """What the counts did in the window. `subject` is a plural, such as "cases"."""

    DOUBLED = _(
        "From {period}, {subject} {in_place} doubled {every}: each case infected about {r0} others."
    )
    LEVEL = _("From {period}, {subject} {in_place} were about level.")
    HALVED = _(
        "From {period}, {subject} {in_place} halved {every}. R₀ needs a window of early growth."
    )
    UNCLEAR = _(
        "From {period}, {subject} {in_place} show no clear trend: growth and decline both fit."
    )


class OtherReading(Finding):
    """What the cases did beside the positives per test, or a longer window beside the steepest."""

    CASES_DOUBLED = _("Reported cases doubled {every}.")
    CASES_LEVEL = _("Reported cases were about level.")
    CASES_HALVED = _("Reported cases halved {every}.")
    TESTING_GREW = _("But testing grew.")
    TESTING_FELL = _("But testing fell.")
    LONGER_DOUBLED = _("Over a longer window they doubled {every}.")
    LONGER_LEVEL = _("Over a longer window they were about level.")


class Caution(Finding):
    THIN_DATA = _("The data can hardly carry this fit: the window has {shortcomings}.")
    STEEPEST_WEEKS = _(
        "These are the steepest weeks, which may be luck: the counts from {period} fit one line "
        "too. The interval covers both. Set the dates if you know when the outbreak took off and "
        "when measures began."
    )
    CHANGING_TESTS = _(
        "R₀ = {r0} holds if the same kind of people were tested throughout. If the number of tests "
        "followed the number who fell ill, or changed only among people at low risk, it lies "
        "nearer {r0_of_cases}."
    )
    UNUSED_TESTS = _(
        "Too few days have a usable number of tests, so the fit does not allow for them: more "
        "testing looks like faster growth. Choose a window in which they are given."
    )
    END_LEFT_OUT = _(
        "The counts after {date} look incomplete, and are left out. If their fall is real, put "
        "them back."
    )
    END_FITTED = _(
        "The counts after {date} look incomplete, but your dates make the fits take them as real."
    )


class Obstacle(Finding):
    """Why there is no weekly fit."""

    NOT_CASES = _("It needs counts of cases, and your rows hold {subject}.")
    NOT_DAILY = _("It needs daily counts: with one count a week, any weekly values would fit.")
    FEW_DAYS = _("It needs {fewest} days of counts, and these dates hold {days}.")
    FEW_CASES = _("It needs {fewest} cases, and these dates hold {cases}.")
    FLAT = _("It needs counts that vary, and these are the same every day.")
    R0_OUT_OF_RANGE = _("It needs an R₀ over 1 and up to {most}: choose a window of early growth.")
    NO_COUNTS_UNDER_MEASURES = _("There are no counts after the measures began.")
    NO_POPULATION = _("Enter the population.")


class Effect(Finding):
    DISTANCING = _(
        "In the last week fitted, the measures worked like holding {share} of people out of "
        "circulation."
    )
    ISOLATION = _(
        "In the last week fitted, the measures worked like an isolation rate of {rate} a day."
    )


class WeeklyCaution(Finding):
    AT_BOUND = _(
        "The value is at its bound for a week from {dates}: the model cannot follow the data there."
    )
    SHORT_LAST_WEEK = _("The last week has only {days} of data: too short to tell.")
    POOR_FIT = _(
        "The model fits poorly. Check the dates, the population and the share of cases reported."
    )
