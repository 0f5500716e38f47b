"""What the agent model can find, and the sentence for each."""

from language import Finding, _


class Verdict(Finding):
    """Who should get the tests. The slot `tests` is such as "300 tests a day"."""

    SIMULATING = _("Simulating the first outbreak among {people} people…")
    NO_TESTS = _("With no tests, only symptoms reveal cases, and {untested} are infected.")
    NO_SPREAD = _("The first cases infect nobody, so it makes no difference who gets the tests.")
    USELESS_TEST = _(
        "Do not use this test: it is positive for {sensitivity} of the infected and "
        "{false_positives} of the healthy, so it finds no more than drawing lots would."
    )
    TESTS_HARM = _(
        "Here the tests do harm, however they are given out: with symptoms alone {untested} are "
        "infected, and with {tests} at least {fewest}."
    )
    ONE_OUTBREAK = _("With {tests} it is too early to call from one outbreak.")
    TOO_EARLY = _("With {tests} it is too early to call.")
    TOO_CLOSE = _("With {tests} it is too close to call.")
    TRADE_OFF = _(
        "With {tests} it is a trade-off: {winner} leaves {fewest} infected, {gain} fewer than with "
        "{loser}."
    )
    RANK_PEOPLE = _(
        "Give the {tests} to the people most likely to be infected: that leaves {fewest} infected, "
        "{gain} fewer than with {loser}. With symptoms alone there are {untested}."
    )
    SIMPLER_WAY = _(
        "Use the {tests} for {winner}: that leaves {fewest} infected, {gain} fewer than with "
        "{loser}. With symptoms alone there are {untested}."
    )


class Remark(Finding):
    """What follows the verdict in the headline."""

    STANDINGS = _(
        "Testing the people most likely to be infected leaves {with_ranking} infected, {rival} "
        "{with_rival}, and symptoms alone {untested}."
    )
    BLIND_QUARANTINE = _(
        "Infections fall only because it sends people home regardless: at the peak, {share} of "
        "everyone."
    )
    MORE_QUARANTINE = _(
        "But at the peak {share} of people are at home, against {other_share} with {other}."
    )
    UNFINISHED = _("That is from only {done} of {planned} outbreaks.")


class Ranking(Finding):
    """From what share of known contacts it pays to rank people."""

    ALWAYS_PAYS = _("Ranking people pays even if no contacts but housemates are known.")
    PAYS_FROM = _("Ranking people clearly pays once {share} of contacts are known.")
    LOSES_BELOW = _("At {share} it loses, with {gap} more infected.")
    GAINS_LITTLE_BELOW = _("At {share} it gains little or nothing.")
    TOO_CLOSE_BELOW = _("At {share} it is too close to call.")
    NEVER_PAYS = _(
        "Ranking people does not pay here: it saves under {gain} of infections, whatever share of "
        "contacts is known."
    )
    TOO_EARLY = _(
        "From {outbreaks} it is too early to say what share of contacts must be known for ranking "
        "people to pay. Raise “Outbreaks simulated”."
    )


class Gain(Finding):
    """What ranking people gains at one share of known contacts, for a table."""

    PAYS = _("Pays, with {gap} fewer infected")
    LOSES = _("Loses, with {gap} more infected")
    LITTLE = _("Little or no gain")
    TOO_CLOSE = _("Too close to call")


class Posterior(Finding):
    """How ranking by all the evidence does against the better of the paper's two rankings."""

    BETTER = _(
        "Ranking by all the evidence leaves {gap} fewer infected than “{strategy}”. It is told the "
        "disease's true averages, which a real authority would have to estimate."
    )
    WORSE = _("Ranking by all the evidence leaves {gap} more infected than “{strategy}”.")
    TOO_CLOSE = _("Between ranking by all the evidence and “{strategy}” it is too close to call.")


class Caution(Finding):
    UNCONTROLLED = _("No strategy stops this outbreak: at best it reaches {share} of people.")
    STILL_RISING = _(
        "Infections have not begun to fall by day {day} under {strategies}: the highest count so "
        "far may not be the peak."
    )
    STILL_GOING = _(
        "Some outbreaks are still going on day {day} under {strategies}, so those totals would "
        "grow further."
    )
    MANY_AT_HOME = _("At the peak, {share} of everyone is in quarantine.")
    MANY_TO_TRACE = _(
        "Under “{strategy}”, {share} of everyone is in quarantine at the peak, against "
        "{untested_share} with symptoms alone. The model takes it that so many can be traced and "
        "told to stay at home."
    )
    UNEVEN_CONTEST = _("The contest is uneven: “{strategy}” uses {share} of the tests on offer.")
    FEW_SUSPECTS = _("“{strategy}” uses only {share}, for lack of suspects.")
    R0_OUT_OF_REACH = _(
        "With so few contacts R₀ reaches only {reached}, not {r0}, so outbreaks are too small."
    )
    PAPERS_R0 = _(
        "R₀ = {r0} is the paper's, not the pathogen's, which is usually {usual}. Enter yours."
    )
    ILLUSTRATIVE_LOAD = _("This viral load is illustrative, and not measured.")
    STRETCHED_LOAD = _(
        "To fit the generation time, the viral load lasts {share} of what its curve says, and so "
        "does the time in which a test can see it."
    )
    LITTLE_EARLY_SPREAD = _(
        "Here hardly any spread comes before symptoms; if more does, tests matter more."
    )
    TOO_FEW_TRACERS = _(
        "On some days there are more cases than the {cases} that tracers can follow. More tracers "
        "may matter more than who is tested."
    )
    SYMPTOMS_USE_ALL_TESTS = _("On some days, cases with symptoms use up all the tests.")
