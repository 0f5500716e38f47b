"""What the early-warning formula can find, and the sentence for each."""

from language import Finding, _


class HeadStart(Finding):
    """When random tests show new growth, against symptomatic cases."""

    NO_GROWTH = _("At R = {r} infections do not grow, so there is nothing to warn of.")
    BEHIND = _("{tests} random tests a day buy no warning: symptomatic cases show growth first.")
    EVEN = _("{tests} random tests a day reveal new growth about as soon as symptomatic cases do.")
    AHEAD = _(
        "{tests} random tests a day reveal new growth after {days}, {gained} before symptomatic "
        "cases do, with a false alarm in {share} of quiet months."
    )
    AHEAD_BUT_FALSE_ALARMS = _(
        "{tests} random tests a day reveal new growth after {days}, {gained} before symptomatic "
        "cases do, but raise a false alarm in {share} of quiet months."
    )


class WayAhead(Finding):
    MORE_TESTS = _("It takes more than {tests} a day to get ahead.")
    OUT_OF_REACH = _("No sample of this place could get ahead.")


class FewerAlarms(Finding):
    """What is left of the head start at a threshold with few false alarms."""

    GAIN = _("At α = {alpha}, with {share}, they gain {gained}.")
    NO_GAIN = _("At α = {alpha}, with {share}, they gain nothing.")


class Cohort(Finding):
    SAME_WARNING = _(
        "A cohort of {members} people with {ratio} times the average prevalence, tested {every}, "
        "gives the same warning with {tests} tests a day."
    )
    TOO_LARGE = _(
        "No cohort in a place of {population} gives the same warning: it would take {members} "
        "people with {ratio} times the average prevalence, and so more infections than there are."
    )


class Caution(Finding):
    SWISS_FIGURES = _(
        "The savings are not yet your place's: Switzerland's figure still stands in {settings}."
    )
    LATENCY = _(
        "New infections take about {days} to show in any test. The formula leaves those out, and "
        "they could use up this head start."
    )
    HIGH_R = _(
        "The formula is meant for R not far above 1, so take the lives and money saved as rough."
    )
    SATURATED = _(
        "At R = {r}, much of the place would be infected within the {days} that case counts lag."
    )
