"""What the search for advice and the user's own runs can find, and the sentence for each."""

from language import Finding, _


class Advice(Finding):
    SAMPLE = _(
        "About {tests} random tests a day keep the chance of ICU overload in {horizon} under "
        "{tolerance}, if you tighten once they show sure growth (α = {alpha}) or {level} times the "
        "starting level."
    )
    TEST_EVERYONE = _(
        "Random tests do not suit a place of {people}: it would take about {tests} a day. Testing "
        "everyone {every} takes only {fewer_tests}, and also slows the spread."
    )
    MORE_THAN_PEOPLE = _(
        "Random tests cannot make it safe in a place of {people}: it would take more tests a day "
        "than there are people."
    )
    NO_NUMBER = _(
        "No number of tests keeps the chance of ICU overload in {horizon} under {tolerance}, short "
        "of locking down again and again."
    )
    ALREADY_FULL = _(
        "Intensive care is already over its limit on the day of reopening, so no number of tests "
        "makes it safe."
    )
    NEVER_FILLS = _(
        "At this growth, intensive care does not fill within {horizon} even if nothing is done. "
        "Tests would only tell you whether growth really is this slow."
    )


class Remedy(Finding):
    """What to do where no number of tests is enough."""

    REOPEN_GENTLY = _("Reopen at a lower prevalence, or more gently.")
    CONFIRM = _("First confirm every positive with a second test.")


class FewerLookSafe(Finding):
    """Why the advice asks for more tests than a user's setting that looks safe."""

    TRUE_LEVELS = _(
        "Your fewer tests look safe too, but your triggers read the true prevalence, which nobody "
        "can see."
    )
    SHORT_RUNS = _("Your fewer tests look safe too, but they are followed for {days} only.")
    HARSH_RULES = _(
        "Your fewer tests look safe too, but they change policy more often, or lock down for "
        "longer, than the advice allows."
    )


class Overload(Finding):
    """How the user's own reopenings end."""

    NONE = _(
        "With your {tests} tests a day and your rules, no simulated reopening overloads intensive "
        "care."
    )
    SOME = _(
        "With your {tests} tests a day and your rules, {risk} of reopenings overload intensive "
        "care."
    )
    ALL = _(
        "With your {tests} tests a day and your rules, every simulated reopening overloads "
        "intensive care."
    )


class FirstMeasure(Finding):
    COMES = _("The first measure comes after {days}.")
    MOSTLY_NONE = _("Most reopenings see no new measure in {days}.")


class Caution(Finding):
    IMPORTS = _(
        "This is hardly a reopening: holding the level against so many imports takes {share} of a "
        "full lockdown, for good."
    )
    IMPORTS_BEYOND_LOCKDOWN = _(
        "This is hardly a reopening: holding the level against so many imports takes more than a "
        "full lockdown, for good."
    )
    FALSE_POSITIVES = _(
        "{share} of the positives are false. They drown the signal: growth looks slower than it "
        "is, so measures come late and too weak."
    )
    LATE_TRIGGER = _(
        "Your upper trigger, at {level} times the starting level, acts too late: intensive care is "
        "full at {full} times."
    )
    TOO_FEW_TESTS = _(
        "So few tests cannot see the growth in time, and the runs lean on level triggers that read "
        "the true prevalence. “Only what tests can see” shows the risk without them."
    )
    STILL_RISING = _("Infections are still rising on day {day}: the peak comes later.")
