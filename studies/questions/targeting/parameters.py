"""What the user can change in the agent model, and how much work a request may ask for."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated, Any, Self

from pydantic import ConfigDict, model_validator

from language import _, sentences
from models.remembering import cached_property
from models.screening.pathogens import Pathogen
from models.targeting.courses import recovery_days_of
from models.targeting.network import MEAN_CONTACTS
from models.targeting.setting import TrialSetting
from models.targeting.strategies import POSTERIOR, Strategy
from models.targeting.town import FEWEST_OUTSIDE_CONTACTS, mean_housemates
from studies.inputs.declarations import Choice, Duration, Headcount, Number, Share, Switch
from studies.inputs.lists import ContactRow, Contacts
from studies.inputs.parameters import InputError, Parameters
from studies.outputs.origins import ILLUSTRATIVE
from studies.shared import pathogens
from studies.shared.parameters import SIMULATION, Seed

DISEASE, TESTS = _("The disease and its spread"), _("The tests")
QUARANTINE, TOWN = _("Quarantine and beliefs"), _("A real town")
SUPPLEMENT = _("Cohen and Leshem, supplement")

HIGHEST_R0 = 10
TOWN_CONTACTS = 20  # illustrative
REAL_TOWN: dict[str, Any] = {  # illustrative
    "network": "town",
    "known_contact_share": 0.5,
    "symptoms_use_tests": True,
}

# Work is counted in people simulated, over all trials.
TESTS_AS_ONE_PERSON = 10  # so many tests take as much work as one person
MOST_WORK, USUAL_WORK = 20_000_000, 3_500_000
FEWEST_USUAL_TRIALS, MOST_USUAL_TRIALS = 4, 30
MOST_CONTACTS = 50_000_000  # of all people together, for the sake of memory
POSTERIOR_WORK, MISSED_CONTACTS_WORK = 5, 3  # these make an answer take so many times as long


class Contact(ContactRow):
    """Two people who meet. The weight is how much, in any unit, such as minutes."""

    @model_validator(mode="after")
    def _is_of_two_people(self) -> Self:
        if self.person == self.contact:
            raise ValueError(_("Nobody is their own contact. Remove the row."))
        return self


def numbered(rows: Sequence[Contact]) -> dict[str, int]:
    """A number for each person, in order of name so that the rows' order does not matter."""
    names = {name for row in rows for name in (row.person, row.contact)}
    return {name: number for number, name in enumerate(sorted(names))}


# fmt: off
POPULATION = Headcount(
    _("Population"), symbol="N", low=100, high=1_000_000, usual=(10_000, 1_000_000), scale="log",
    whole=True, main=True, help=_("Each of them is simulated."),
)
INITIAL_INFECTED = Headcount(
    _("Infected on day 0"), low=1, high=1_000_000, usual=(10, 5000), scale="log",
    whole=True, main=True, help=_("Nobody knows yet who they are."),
)
TESTS_PER_DAY = Number(
    _("Tests per day"), low=0, high=1_000_000, usual=(10, 100_000), scale="log", whole=True,
    main=True, help=_("For people without symptoms."),
)


class TargetingParameters(Parameters):
    model_config = ConfigDict(ignored_types=(cached_property,))

    tests_per_day: Annotated[int, TESTS_PER_DAY] = 300
    quarantine_success: Annotated[float, Share(
        _("Quarantine success"), usual=(0.5, 1), main=True,
        help=_("The share of orders to stay at home that are obeyed."),
    )] = 0.8
    population: Annotated[int, POPULATION] = 100_000
    initial_infected: Annotated[int, INITIAL_INFECTED] = 50
    known_contact_share: Annotated[float, Share(
        _("Contacts that are known"), main=True,
        help=_("Only these can be sent home or ranked. Housemates are always known."),
    )] = 1

    network: Annotated[str, Choice(
        _("Who meets whom"), group=TOWN,
        options={"random": _("At random, as in the paper"),
                 "town": _("Homes, schools and workplaces")},
        help=_("The town is made up. A third of its spread each is at home, in a class or "
        "workplace, and elsewhere."),
    )] = "random"
    household_size: Annotated[float, Number(
        _("People in a household"), low=1, high=10, usual=(1.5, 6), group=TOWN,
        help=_("On average."), origin=ILLUSTRATIVE,
    )] = 2.4
    mean_contacts: Annotated[float | None, Number(
        _("Contacts of a person"), low=4, high=200, usual=(8, 100), scale="log", group=TOWN,
        blank=_("{usual} at random, {town} in a town", usual=round(MEAN_CONTACTS),
                town=TOWN_CONTACTS),
        help=_("On average, housemates included. R₀ stays, so with more each is less of a risk."),
    )] = None
    traced_cases_per_day: Annotated[int | None, Number(
        _("Cases traced a day"), low=1, high=10_000_000, usual=(1, 1000), scale="log", whole=True,
        group=TOWN, blank=_("No limit"),
        help=_("Any further cases stay home with their housemates, and nobody else is told."),
    )] = None
    imports_per_day: Annotated[float, Number(
        _("Infections from outside a day"), low=0, high=1000, usual=(0, 10), group=TOWN,
        help=_("On average. With any, testing never ends."),
    )] = 0
    immune_share: Annotated[float, Share(
        _("People who are immune"), high=0.95, group=TOWN,
        help=_("They are tested and sent home like anyone else. R₀ is before this immunity."),
    )] = 0
    symptoms_use_tests: Annotated[bool, Switch(
        _("Cases with symptoms use up tests"), group=TOWN,
        help=_("Each takes one of the day's tests first. If none is left, they still stay home."),
    )] = False
    pathogen: Annotated[str | None, replace(
        pathogens.PATHOGEN, group=TOWN, blank=_("The paper's, with no viral load"),
        help=_("Spread, symptoms and what a test can see then follow each person's viral load."),
    )] = None
    with_posterior: Annotated[bool, Switch(
        _("Also try ranking by all the evidence"), group=TESTS,
        help=_("It weighs every result by its date, and looks for who infected each case. The "
        "simulation takes several times as long."),
    )] = False

    contacts: Annotated[tuple[Contact, ...] | None, Contacts(
        _("Your own contacts"), blank=_("A random network"), group=DISEASE,
        help=_("Pairs of people who meet, and how much. They replace the population and its "
        "random network."),
    )] = None

    r0: Annotated[float, Number(
        _("Reproduction number"), symbol="R₀", low=0, high=HIGHEST_R0, usual=(1, 5), group=DISEASE,
        help=_("Contacts to whom a case passes the virus, if nobody stays at home."),
        source=_("Cohen and Leshem, Eq. 7"),
    )] = 2.3
    passing_contact_weight: Annotated[float, Number(
        _("Weight of a passing contact"), symbol="r", low=0, high=1, group=DISEASE,
        help=_("Half of everyone's contacts carry this much of the average risk, and the close "
        "half 2 − r. At 1 all are alike."), source=SUPPLEMENT,
    )] = 0.25
    asymptomatic_share: Annotated[float, Share(
        _("Cases without symptoms"), group=DISEASE,
        help=_("They are as infectious, and only a test finds them."), source=SUPPLEMENT,
    )] = 0.3
    incubation_days: Annotated[float, Duration(
        _("Days until symptoms"), low=1, high=20, group=DISEASE,
        help=_("The median of a Rayleigh distribution."), source=SUPPLEMENT,
    )] = 5.1
    infectious_days: Annotated[int, Duration(
        _("Infectious for"), low=1, high=60, usual=(5, 21), whole=True, group=DISEASE,
        help=_("From the day after infection. The paper does not say: this value fits its tables, "
        "and results are very sensitive to it."),
    )] = 13
    recovery_days: Annotated[int, Duration(
        _("Days until recovery"), low=2, high=90, usual=(14, 40), whole=True, group=DISEASE,
        help=_("From infection. Until then a test can find the case, and a known case is "
        "isolated."), source=SUPPLEMENT,
    )] = 21

    eclipse_days: pathogens.EclipseDays = None
    rise_days: pathogens.RiseDays = None
    fall_days: pathogens.FallDays = None
    peak_load: pathogens.PeakLoad = None
    infectious_load: pathogens.InfectiousLoad = None
    generation_days: pathogens.GenerationDays = None

    false_negative_rate: Annotated[float, Share(
        _("False negatives"), symbol="FN", usual=(0, 0.5), group=TESTS,
        help=_("Infected people who test negative."), source=_("Cohen and Leshem, Tables 1 to 5"),
    )] = 0.1
    false_positive_rate: Annotated[float, Share(
        _("False positives"), usual=(0, 0.05), group=TESTS,
        help=_("Healthy people who test positive, and are sent home with their contacts. The paper "
        "states 1%, but its tables fit 0%."),
    )] = 0.01
    result_delay_days: Annotated[int, Duration(
        _("Wait for a result"), symbol="δ_T", low=0, high=14, whole=True,
        group=TESTS, help=_("From the swab to the orders that follow from it."), source=SUPPLEMENT,
    )] = 1
    symptom_delay_days: Annotated[int, Duration(
        _("Delay after symptoms"), symbol="δ_s", low=0, high=14, whole=True,
        group=TESTS, help=_("Until the case and the contacts are sent home."), source=SUPPLEMENT,
    )] = 3

    contact_quarantine_days: Annotated[int, Duration(
        _("Quarantine of contacts"), symbol="D", low=0, high=60, usual=(0, 21), whole=True,
        group=QUARANTINE, help=_("For everyone who meets a known case."), source=SUPPLEMENT,
    )] = 14
    release_on_negative: Annotated[bool, Switch(
        _("A negative test ends a contact's quarantine"), group=QUARANTINE,
        help=_("It saves days at home, but every false negative frees an infected person."),
    )] = False
    belief_kept_daily: Annotated[float, Share(
        _("Belief kept from day to day"), symbol="α", low=0.05, group=QUARANTINE,
        help=_("How slowly active testing forgets an exposure."),
        source=_("Cohen and Leshem, Eq. 10"),
    )] = 0.75
    belief_kept_after_negative: Annotated[float, Share(
        _("Belief kept after a negative test"), symbol="β", group=QUARANTINE,
        help=_("The lower, the later that person is tested again."),
        source=_("Cohen and Leshem, Eq. 11"),
    )] = 0.25

    days: Annotated[int, Duration(
        _("Days simulated"), low=1, high=1095, usual=(30, 730), whole=True,
        group=SIMULATION, help=_("Testing ends sooner if the outbreak does."),
    )] = 365
    trials: Annotated[int | None, Number(
        _("Outbreaks simulated"), low=1, high=500, usual=(2, 200), scale="log", whole=True,
        blank=_("Chosen to suit the population"), group=SIMULATION,
        help=_("More trials give narrower intervals, and take longer."),
    )] = None
    seed: Seed = 1
    # fmt: on

    def check_together(self) -> None:
        if self.initial_infected > self.people:
            message = _("There are only {people} people.", people=self.people)
            raise InputError(initial_infected=message)
        if self.viral_load is None and self.infectious_days >= self.recovery_days:
            message = _("Enter fewer than the {days} days until recovery.", days=self.recovery_days)
            raise InputError(infectious_days=message)
        fewest = math.ceil(mean_housemates(self.household_size) + FEWEST_OUTSIDE_CONTACTS)
        if self.is_town and (self.mean_contacts or TOWN_CONTACTS) < fewest:
            message = _("For such households, enter at least {fewest}.", fewest=fewest)
            raise InputError(mean_contacts=message)
        self.check_work()

    def check_work(self) -> None:
        """Raise InputError if the scenario is more work than one request may ask for."""
        if not self.contacts and self.people * (self.mean_contacts or 0) > MOST_CONTACTS:
            most = MOST_CONTACTS // self.people
            message = _("Among so many people, enter at most {most}.", most=most)
            raise InputError(mean_contacts=message)
        most = MOST_WORK // self.trial_work
        if self.trial_count <= most:
            return
        reason = _(
            "A request may simulate {people} people over all trials, with every {tests} tests "
            "counted as one more. “swabwise run” has no such limit.",
            people=MOST_WORK, tests=TESTS_AS_ONE_PERSON,
        )
        if most == 0:
            tests = (MOST_WORK - self.people) * TESTS_AS_ONE_PERSON // self.days
            advice = _("Enter at most {most}, or fewer days.", most=tests)
            raise InputError(tests_per_day=sentences(advice, reason))
        raise InputError(trials=sentences(_("Enter at most {most}.", most=most), reason))

    @property
    def people(self) -> int:
        """The number of people simulated: those in the user's contacts, or else the population."""
        return self._people_in_contacts or self.population

    @cached_property
    def _people_in_contacts(self) -> int:
        return len(numbered(self.contacts or ()))

    @property
    def is_town(self) -> bool:
        return self.network == "town" and not self.contacts

    @property
    def tests_can_matter(self) -> bool:
        is_informative = self.false_negative_rate + self.false_positive_rate < 1
        return self.tests_per_day > 0 and self.r0 > 0 and is_informative

    @property
    def asks_about_missed_contacts(self) -> bool:
        return self.tests_can_matter and (self.is_town or self.known_contact_share < 1)

    @property
    def viral_load(self) -> Pathogen | None:
        """The pathogen as reshaped, if any. Raises InputError if hardly anyone would spread it."""
        return pathogens.pathogen_of(self) if self.pathogen else None

    @property
    def unused(self) -> dict[str, str]:
        found = {"household_size": _("Not used: there is no town.")}
        if self.is_town:
            found = {"passing_contact_weight": _("Not used: a town has its own weights.")}
        if self.contacts:
            names = ("population", "passing_contact_weight", "network", "mean_contacts", *found)
            slots = {"people": self.people}
            reason = _("Not used: your contacts, of {people} people, take its place.", **slots)
            found = dict.fromkeys(names, reason)
        if self.pathogen is None:
            reason = _("Not used: no pathogen is chosen.")
            return found | dict.fromkeys(pathogens.SHAPE_NAMES, reason)
        timing = "incubation_days", "infectious_days", "recovery_days"
        return found | dict.fromkeys(timing, _("Not used: the viral load takes its place."))

    @property
    def strategies(self) -> list[int]:
        """Those that are simulated. Each one's number is its row in the results."""
        return [*Strategy, *[POSTERIOR] * self.with_posterior]

    @property
    def weighted_work(self) -> int:
        """`trial_work` with the options that add runs, but must not change the number of trials."""
        posterior = POSTERIOR_WORK if self.with_posterior else 1
        missed_contacts = MISSED_CONTACTS_WORK if self.asks_about_missed_contacts else 1
        return self.trial_work * posterior * missed_contacts

    @property
    def trial_work(self) -> int:
        """The work of one trial, counted in people, with its tests converted to people."""
        return self.people + self.setting.tests_per_day * self.days // TESTS_AS_ONE_PERSON

    @property
    def trial_count(self) -> int:
        """The user's number of trials, or else one that suits the work of each."""
        usual = min(max(USUAL_WORK // self.trial_work, FEWEST_USUAL_TRIALS), MOST_USUAL_TRIALS)
        return self.trials or max(1, min(usual, MOST_WORK // self.trial_work))

    @property
    def setting(self) -> TrialSetting:
        # Each value gets its field's type: given 1 for 1.0, numba would compile everything again.
        kinds = TrialSetting.__annotations__
        values = {name: kind(getattr(self, name)) for name, kind in kinds.items()}
        if pathogen := self.viral_load:
            values["recovery_days"] = recovery_days_of(pathogen)
        return TrialSetting(**values)._replace(tests_per_day=min(self.tests_per_day, self.people))


class CommandLineParameters(TargetingParameters):
    """On the user's own machine nobody else is kept waiting."""

    tests_per_day: Annotated[int, replace(TESTS_PER_DAY, high=10_000_000)] = 300
    population: Annotated[int, replace(POPULATION, high=10_000_000)] = 100_000
    initial_infected: Annotated[int, replace(INITIAL_INFECTED, high=10_000_000)] = 50

    def check_work(self) -> None:
        """Allow any amount of work."""
