"""What the screening model can find, and the sentence for each."""

from language import Finding, _


class Need(Finding):
    """What holding the epidemic level takes, by the user's kind of test."""

    NO_TESTS = _("No tests are needed to stop {pathogen} from growing: R is {r} without them.")
    SCHEDULE = _("To hold {pathogen} level takes {tests} {schedule}.")
    NEAR_SCHEDULE = _("To hold {pathogen} level takes {tests} {every}, in practice {schedule}.")
    DISTANCING = _(
        "No schedule of {tests} is enough for {pathogen}: even {schedule} they need {distancing} "
        "distancing in all."
    )
    LONGER_ISOLATION = _(
        "After {days} of isolation many are still infectious. Your tests, {schedule}, leave R at "
        "{r} if they are not tested again, and at best {lowest_r} if they are. Isolate for longer "
        "to compare the tests."
    )


class Outcome(Finding):
    """What the user's tests do."""

    NOBODY_TESTED = _("Nobody is tested.")
    PREVENTED = _("Your tests, {schedule}, prevent {share} of the spread.")
    SHRINKS = _("The epidemic shrinks.")
    LEVEL = _("The epidemic stays about level.")
    GROWS = _("The epidemic still grows.")
    OUTBREAKS_DIE_OUT = _("Outbreaks from outside die out.")
    OUTBREAKS_GROW = _("Outbreaks can still grow.")


class Caution(Finding):
    GROWS_IN_THE_FIELD = _(
        "Tests do worse in the field than in the laboratory. Under field conditions R is {r}, and "
        "the epidemic grows."
    )
    GROWS_AT_OBSERVED_PACE = _(
        "The viral load's course is slower than the observed generation time of {days}. At that "
        "pace R is {r}."
    )
    BEYOND_CAPACITY = _("The laboratories can do {capacity} tests a day; this takes {tests}.")
    OUT_OF_REACH = _("No test makes up for {gaps}: that alone leaves R at {r}.")
    SHORT_ISOLATION = _(
        "The figures below take it that nobody is tested again after isolation. They then "
        "understate frequent tests, and may even favour a slower or less sensitive one."
    )
    INSTANT_RETEST = _("Retesting a positive pool takes no time here. If it takes a day, R is {r}.")
    MOSTLY_HEALTHY = _(
        "{share} of the people in isolation are healthy, and there for a false positive."
    )
    CONFIRMING_FREES = _("Confirming positives frees most, at the price of R = {r}.")
    UNUSUAL_LIMIT = _("You have set the detection limit to {limit}. For {tests}, {usual} is usual.")
    EARLY_SYMPTOMS = _(
        "Omicron's curve has symptoms begin too early, at times before the infection. Leave "
        "“Infected who stay home once ill” at 0 for it."
    )
    TOO_FEW_ILL = _("Only {ill} of the infected fall ill, so {at_home} cannot stay home ill.")
    STILL_RISING = _("Infections are still rising on {last_day}: more follow.")
