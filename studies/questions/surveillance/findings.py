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
    REOPEN_GENTLY = _("Reopen at a lower prevalence, or more gently.")
    CONFIRM = _("First confirm every positive with a second test.")


class FewerLookSafe(Finding):
    """Why the advice asks for more tests than a user's setting that looks safe."""

    TRUE_LEVELS = _("But your triggers read the true prevalence, which nobody can see.")
    SHORT_RUNS = _("But they are followed for {days} only.")
    HARSH_RULES = _("But they change policy more often or lock down longer than the advice allows.")


class Caution(Finding):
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
