"""All that the comparison of options can find, each in a whole sentence."""

from language import Finding, _


class Overflow(Finding):
    """Said before any advice under which hospitals overflow."""

    ICU = _(
        "With {option}, intensive care would probably overflow: {peak} patients for {beds} beds."
    )
    WARDS = _("With {option}, wards would probably overflow: {peak} patients for {beds} beds.")
    POSSIBLE = _("With {option}, the chance that hospitals overflow is {chance}.")
    COST_OF_AVOIDING = _("Avoiding that would cost {extra} more, with lost output.")
    BEYOND_THE_LIMITS = _(
        "Avoiding that would cost {extra} more, with lost output, and needs more than your budget "
        "or tests allow."
    )
    UNAVOIDABLE = _("No option reliably avoids that.")


class Verdict(Finding):
    NOTHING_NEEDED = _("No new measures are needed: the epidemic fades without them.")
    NOTHING_PAYS = _("No new measure is worth its cost, at {value} for a healthy year.")
    TOLL = _("About {toll} people would die.")
    NOTHING_WITHIN_LIMITS = _("No new measure within your budget and tests is worth its cost.")
    WORTH_IT = _("The best value is {measures}, for up to {duration}.")
    YOUR_OWN = _("Your own option is the best value: {measures}, for up to {duration}.")
    PREVENTS_DEATHS = _("That prevents about {deaths} deaths, for about {cost}.")
    PREVENTS_ILLNESS = _("That prevents about {infections} infections, for about {cost}.")
    LOCKDOWN_PREVENTS = _("That prevents about {deaths} deaths, for {output} of lost output.")
    AND_LOCKDOWNS = _("Its lockdowns lose {output} of output on top.")
    SET_ASIDE = _("Set aside {budget}, as it may take that much.")
    IF_NOBODY_IS_IMMUNE = _("This is for people with no immunity, and most now have some.")
    SMALL_PLACE = _(
        "A place of {people} is too small for this model of a whole society: see “One building”."
    )


class Sureness(Finding):
    SURE = _(
        "By this model, the chance that it is the best option is {best}, and that it beats doing "
        "nothing {better}."
    )
    NOTHING_IS_BEST = _("By this model, the chance that no new measure is best is {best}.")
    DEATHS_RANGE = _("Eight times in ten, from {low} to {high} people die.")
    CLOSE_CALL = _("It is a close call: “{rival}” does nearly as well.")
    MORE_OFTEN_BEST = _("“{rival}” is best more often, but does worse on average.")
    HOLDS_BETWEEN = _("The advice holds while a healthy year is worth from {low} to {high}.")
    HOLDS_UP_TO = _("The advice holds while a healthy year is worth up to {high}.")
    HOLDS_FROM = _("The advice holds while a healthy year is worth at least {low}.")
    HOLDS_ALWAYS = _("The advice holds at any value of a healthy year.")
    MORE_OF_IT = _("Above that, a stricter version of the same is better value.")
    ABOVE = _("Above that, the best value is {measures}.")


class OnScreening(Finding):
    NOT_WORTH_IT = _(
        "Screening everyone is not worth it: each further healthy year would cost at least {price}."
    )
    NO_HEALTHIER = _("Screening everyone is not worth it: no version of it saves more health.")
    OUT_OF_REACH = _("Screening everyone needs more than your budget or tests allow.")
    SPARES_LOCKDOWN = _(
        "Against lockdowns alone, the advice spares {days} of lockdown and {output} of lost output."
    )


class Caution(Finding):
    HOW_TO_AVOID = _(
        "Hospitals cope with {measures}. That prevents {deaths} more deaths, at {price} for each "
        "healthy year; you value one at {value}."
    )
    GAMBLE = _(
        "This advice is a gamble. The chance that it beats doing nothing is only {better}, but it "
        "then gains more than it otherwise loses."
    )
    RESTS_ON_THE_DRUG = _(
        "Most of that gain is the antiviral's, which may do nothing. It takes {courses} courses."
    )
    IF_BORDERS_HOLD = _(
        "This assumes {imports} infections a week from outside. If closed borders kept them out, "
        "tracing and {days} of lockdown could stamp it out instead, for {cost} besides the borders."
    )
    COPES_WITH = _("Hospitals cope with {measures}.")
    OVERFLOW_DEATHS = _(
        "The figures rest on the assumption that {share} of those who find no intensive care bed "
        "die of that: {deaths} people, with no new measures."
    )
    BUDGET_BINDS = _("With {cost} to spend, {measures} would be better value.")
    TESTS_BIND = _("With more tests to be had, {measures} would be better value.")
    WAVE_AFTERWARDS = _(
        "{share} of the infections come after the programme has ended, on day {day}. They are "
        "counted."
    )
    NEEDS_THE_VACCINE = _(
        "The advice holds infections off until a vaccine comes, which it assumes on day {day}."
    )
    HUGE_PROGRAMME = _("It takes up to {tests} rapid tests a day, which it assumes can be had.")
    OUTLASTS_THE_COUNT = _(
        "This epidemic is so slow that it outlasts the count, which ends after {time}."
    )
    WORLD_AGES = _("No ages are known for {country}, so the world's stand in.")
    ILLUSTRATIVE = _("Until you enter your own, these are illustrative: {inputs}.")


class OwnOption(Finding):
    IS_BEST = _("Your own settings are better value than any other option.")
    IS_ADVISED = _("Your own settings do just what the advice does.")
    WORSE = _("Your own settings lose {loss} against the advice, in health and money together.")
    OVER_BUDGET = _("They cost more than the budget.")
    TOO_MANY_TESTS = _("They take more tests a day than can be had.")
