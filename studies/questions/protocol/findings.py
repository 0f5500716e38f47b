"""What the study can find, and the sentence for each. None has a term to look up."""

from language import Finding, _

OPTION_LABELS = {
    "nothing": _("No tests"),
    "symptoms": _("Only those with symptoms"),
    "after-a-case": _("Everyone after a first case"),
    "staff": _("The staff regularly"),
    "everyone": _("Everyone regularly"),
}
OFTEN = {1: _("once a week"), 2: _("twice a week"), 3: _("three times a week")}
ON_DAYS = {
    1: _("every Monday"),
    2: _("on Mondays and Thursdays"),
    3: _("on Mondays, Wednesdays and Fridays"),
}


class Advice(Finding):
    SYMPTOMS = _("Test only those who have symptoms.")
    AFTER_A_CASE = _("Test those who have symptoms, and after a first case everyone {after}.")
    AT_ONCE = _("Test everyone now, and then {after} until the cases have stopped.")
    STAFF = _("Test the staff {often}, and after a case everyone {after}.")
    STAFF_THEN_ALL = _("Test the staff {often}, and after a case everyone else too.")
    EVERYONE = _("Test everyone {often}.")
    EVERYONE_THEN_MORE = _("Test everyone {often}, and after a case {after}.")
    START_NOW = _("As you have a case, start today and tell your health authority.")
    REPORT_NOW = _("Tell your health authority of your cases today.")


class Gain(Finding):
    NOT_WORTH_MORE = _("More tests would cost more than they are worth here.")
    NOT_WORTH_THE_DEATHS = _(
        "More tests would prevent {deaths} deaths on average, but cost more than that is worth at "
        "{value} for a healthy year."
    )
    FEWER = _(
        "In {time} expect about {infections} infections, against {otherwise} if only those with "
        "symptoms are tested."
    )
    HARDLY_FEWER = _("In {time} that prevents hardly any infections.")


class Basis(Finding):
    STEADY = _("This is for {disease}, while about {level} in the community is infected.")
    WAVE = _("This allows for a wave of {disease}, in which up to {peak} is infected at once.")
    PAST_ITS_PEAK = _("This is for {disease}, as it falls from {level} infected in the community.")


class Caution(Finding):
    NOT_ADVISED = _("This is the plan that you chose. The model's advice would be: {advice}")
    OUTBREAK_ANYWAY = _(
        "An outbreak is likely whatever the tests. Vaccination, masks and fresh air may do more, "
        "and the model leaves them out."
    )


class Comparison(Finding):
    FROM_OUTSIDE = _(
        "{share} of the infections under this plan come from outside, which no test here prevents."
    )
    CLOSE = _("It is a close call: “{option}” comes out nearly as well.")
    ILL_ANYWAY = _(
        "Even tests of the ill cost more than they save here. They are still advised, to tell you "
        "what is spreading and who may need treatment."
    )


class Step(Finding):
    """When to do more, and when to stop."""

    UP = _("If {level} or more in the community is infected, change the plan. {advice}")
    TAKES = _("That takes about {tests} more tests a week, which the order does not include.")
    GO_BACK = _("Change back once the community is down to {level}.")
    UP_ALREADY = _("The model advises more already at today's level. {advice}")
    NO_HIGHER = _("Keep to this plan if the level rises: more tests would not be worth their cost.")
    WAVE_ALLOWED_FOR = _("Keep to this plan as the wave rises. It allows for that.")
    AFTER_THE_WAVE = _("Wait until the wave has passed.")
    DOWN = _("Once the community is down to {level}, test only the staff regularly, {days}.")
    STOP = _("Once the community is down to {level}, stop the regular tests. The others go on.")
    STOP_WHEN_ALLOWED = _(
        "Stop the regular tests when local rules allow. The model does not advise them at today's "
        "level."
    )
    WHILE_IT_LASTS = _("Stop all tests when your health authority says that the disease has gone.")
