"""The building, the community around it, and what handling a test takes."""

from dataclasses import replace
from typing import Annotated, Any

from language import _
from studies.inputs.declarations import Choice, Number, Share, Text
from studies.inputs.parameters import InputError, Parameters
from studies.outputs.origins import ILLUSTRATIVE
from studies.questions.options.parameters import OptionsParameters
from studies.questions.protocol.findings import OFTEN, OPTION_LABELS
from studies.questions.protocol.places import PLACES
from studies.shared import pathogens
from studies.shared.disease import DISEASE
from studies.shared.parameters import MONEY, SIMULATION, Seed
from studies.shared.regular_testing import TESTS
from studies.situation.parameters import OWN

PLAN, HERE, ORDERING = _("Another plan"), _("More about the place"), _("Handling and packs")
BY_PLACE, ADVISED = _("An illustrative figure"), _("As advised")
# These go to the options' model as they are.
OF_THE_OPTIONS = (
    "disease", "country", "immune_share", "r0", "r_doubt", "generation_days", "generation_sd_days",
    "admitted_share", "fatality", "season_peak_day", *pathogens.SHAPE_NAMES, "isolation_days",
    "failure_rate", "result_delay_days", "other_illnesses", "currency", "income_per_head",
    "qaly_value", "test_price", "rapid_test_price", "admission_price", "isolation_day_price",
    "seed",
)  # fmt: skip


def _as_in_options(name: str, **changes: Any) -> Any:
    return replace(OptionsParameters.declarations()[name], **{"main": False, **changes})


def _handling(label: str, help: str) -> Number:
    return Number(
        label, unit=_("minutes"), low=0, high=120, usual=(0, 30), group=ORDERING, help=help,
        origin=ILLUSTRATIVE,
    )  # fmt: skip


def _pack(label: str) -> Number:
    return Number(
        label, low=1, high=10_000, whole=True, slider=False, group=ORDERING, origin=ILLUSTRATIVE,
        help=_("The order is rounded up to whole packs."),
    )  # fmt: skip


# fmt: off
class ProtocolParameters(Parameters):
    place: Annotated[str, Choice(
        _("Kind of place"), options={name: place.label for name, place in PLACES.items()},
        main=True, help=_("It sets the ages, and how much people meet."),
    )] = "care-home"
    disease: Annotated[str, _as_in_options(
        "disease", main=True, help=_("The one that you test for."),
    )] = "covid-2020"
    people: Annotated[int | None, Number(
        _("Residents, pupils or students"), low=0, high=100_000, usual=(10, 10_000), scale="log",
        whole=True, main=True, blank=BY_PLACE, help=_("In a workplace they count as staff."),
    )] = None
    staff: Annotated[int | None, Number(
        _("Staff"), low=0, high=100_000, usual=(5, 2000), scale="log", whole=True, main=True,
        blank=BY_PLACE, help=_("Everyone who works there."),
    )] = None
    weeks: Annotated[int, Number(
        _("Weeks to plan for"), low=1, high=52, usual=(2, 26), whole=True, main=True,
        help=_("The order is for this long."),
    )] = 12
    prevalence: Annotated[float, _as_in_options(
        "prevalence", label=_("Infected in the community now"), main=True,
        help=_("Your health authority can tell you."),
    )] = 0.002

    option: Annotated[str | None, Choice(
        _("Who is tested"), group=PLAN, blank=ADVISED,
        options={name: label for name, label in OPTION_LABELS.items() if name != "nothing"},
        help=_("For a protocol and an order that follow your local rules."),
    )] = None
    rounds: Annotated[str | None, Choice(
        _("How often"), options={str(count): often for count, often in OFTEN.items()}, group=PLAN,
        blank=ADVISED, help=_("For tests of people without symptoms."),
    )] = None
    test: Annotated[str, _as_in_options(
        "test", group=PLAN, help=_("A laboratory confirms every positive rapid test."),
    )] = "rapid"

    place_name: Annotated[str | None, Text(
        _("Its name"), longest=60, group=HERE, blank=_("None"), help=_("For the two sheets."),
    )] = None
    infected_now: Annotated[int, Number(
        _("People infected here now"), low=0, high=10_000, usual=(0, 20), whole=True, group=HERE,
        help=_("If you have a case already, with your guess at those not yet found."),
    )] = 0
    community: Annotated[str, Choice(
        _("The level in the community"), group=HERE,
        options={"steady": _("Stays about as it is"), "wave": _("Rises and falls as a wave")},
        help=_("A wave starts at today's growth, and meets no new measures."),
    )] = "steady"
    community_r: Annotated[float | None, Number(
        _("People outside whom one case infects"), low=0.1, high=20, usual=(0.5, 4), group=HERE,
        blank=OWN, help=_("For a wave, under the measures that are in force there."),
    )] = None
    r_inside: Annotated[float | None, Number(
        _("People here whom one case infects"), low=0, high=20, usual=(0.2, 4), group=HERE,
        blank=BY_PLACE, help=_("At first, with today's immunity and no tests."),
    )] = None
    exposure: Annotated[float | None, Share(
        _("Their risk from outside"), group=HERE, blank=BY_PLACE,
        help=_("That of residents, pupils or students, as a share of anyone else's. In a care home "
        "it comes from visitors."),
    )] = None
    participation: Annotated[float | None, _as_in_options(
        "participation", group=HERE, blank=BY_PLACE,
    )] = None
    isolation_leak: Annotated[float | None, _as_in_options(
        "isolation_leak", group=HERE, blank=BY_PLACE,
    )] = None

    rapid_minutes: Annotated[float, _handling(
        _("Staff time for a rapid test"), _("To swab, read and record it."),
    )] = 5
    lab_minutes: Annotated[float, _handling(
        _("Staff time for a laboratory test"), _("To swab, label and send it."),
    )] = 10
    rapid_pack: Annotated[int, _pack(_("Rapid tests in a pack"))] = 25
    lab_pack: Annotated[int, _pack(_("Laboratory swabs in a pack"))] = 10

    immune_share: Annotated[float, _as_in_options("immune_share", group=DISEASE)] = 0
    r0: Annotated[float | None, _as_in_options("r0")] = None
    r_doubt: Annotated[float, _as_in_options("r_doubt")] = 0.2
    generation_days: Annotated[float | None, _as_in_options("generation_days")] = None
    generation_sd_days: Annotated[float | None, _as_in_options("generation_sd_days")] = None
    admitted_share: Annotated[float | None, _as_in_options(
        "admitted_share", help=_("In the whole community. The risk here follows the ages."),
    )] = None
    fatality: Annotated[float | None, _as_in_options(
        "fatality", help=_("In the whole community. The risk here follows the ages."),
    )] = None
    season_peak_day: Annotated[float, _as_in_options("season_peak_day")] = 60

    eclipse_days: pathogens.EclipseDays = None
    rise_days: pathogens.RiseDays = None
    fall_days: pathogens.FallDays = None
    peak_load: pathogens.PeakLoad = None
    infectious_load: pathogens.InfectiousLoad = None

    isolation_days: Annotated[float | None, _as_in_options(
        "isolation_days", group=TESTS, low=1, whole=True,
    )] = None
    failure_rate: Annotated[float, _as_in_options("failure_rate")] = 0.2
    result_delay_days: Annotated[float, _as_in_options("result_delay_days")] = 1
    other_illnesses: Annotated[float, _as_in_options("other_illnesses")] = 2

    country: Annotated[str | None, _as_in_options(
        "country", group=MONEY, help=_("Gives the prices, the currency and the ages."),
    )] = None
    currency: Annotated[str | None, _as_in_options("currency")] = None
    income_per_head: Annotated[float | None, _as_in_options("income_per_head")] = None
    qaly_value: Annotated[float | None, _as_in_options("qaly_value", group=MONEY)] = None
    test_price: Annotated[float | None, _as_in_options("test_price")] = None
    rapid_test_price: Annotated[float | None, _as_in_options("rapid_test_price")] = None
    admission_price: Annotated[float | None, _as_in_options("admission_price")] = None
    isolation_day_price: Annotated[float | None, _as_in_options("isolation_day_price")] = None

    runs: Annotated[int, Number(
        _("Runs"), low=20, high=4000, whole=True, group=SIMULATION,
        help=_("Each draws its own assumptions and luck, which all options share."),
    )] = 256
    seed: Seed = 1
    # fmt: on

    @property
    def pathogen(self) -> str:
        return self.for_options.pathogen

    @property
    def for_options(self) -> OptionsParameters:
        """The society around the place. Its size has no bearing, and no vaccine comes in time."""
        place, values = PLACES[self.place], {name: getattr(self, name) for name in OF_THE_OPTIONS}
        for name in ("participation", "isolation_leak"):
            own = getattr(self, name)
            values[name] = getattr(place, name) if own is None else own
        return OptionsParameters(**values, population=10_000_000, vaccine_day=None)

    @property
    def sizes(self) -> tuple[int, int]:
        """The people and the staff, with the blanks filled in."""
        place, people, staff = PLACES[self.place], self.people, self.staff
        if not place.staff_a_head:
            is_blank = people is None and staff is None
            return 0, place.usual_people if is_blank else (people or 0) + (staff or 0)
        people = place.usual_people if people is None else people
        return people, round(place.staff_a_head * people) if staff is None else staff

    def check_together(self) -> None:
        self.for_options.check_together()
        if sum(self.sizes) < 2:
            name = "people" if self.people is not None else "staff"
            raise InputError(**{name: _("Enter at least two people, with the staff.")})
        if self.infected_now > sum(self.sizes):
            message = _("There are only {people} people here.", people=sum(self.sizes))
            raise InputError(infected_now=message)
