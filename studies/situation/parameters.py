"""What the user can say of their outbreak. The first three fields are enough to start."""

from dataclasses import replace
from datetime import date
from typing import Annotated

from language import _
from studies.inputs.declarations import Choice, Day, Duration, Number, Share, Text
from studies.inputs.money import Money
from studies.inputs.parameters import InputError, Parameters
from studies.outputs import wording as say
from studies.outputs.origins import ILLUSTRATIVE
from studies.shared import pathogens, programme, regular_testing
from studies.shared.disease import DISEASE
from studies.shared.parameters import COUNTRY, CURRENCY, ICU_BEDS, MONEY, PLACE, POPULATION
from studies.shared.regular_testing import FAILURE_RATE, TESTS
from studies.situation.diseases import DISEASES
from studies.situation.prices import price_hints

LONGEST_SOURCE = 200
OWN, USUAL = _("The disease's own"), _("An illustrative price")


# fmt: off
class Situation(Parameters):
    disease: Annotated[str, Choice(
        _("Disease"), options={name: preset.label for name, preset in DISEASES.items()}, main=True,
        help=_("Its published figures stand in for any that you do not enter."),
    )] = "covid-2020"
    population: Annotated[float | None, replace(
        POPULATION, low=10, main=True, slider=False, blank=_("The country's"),
        help=_("Of a country, a region or one building."),
    )] = None
    country: Annotated[str | None, replace(
        COUNTRY, main=True, help=_("Fills in the people, their ages, the prices and the holidays."),
    )] = None

    place_name: Annotated[str | None, Text(
        _("Name of the place"), longest=60, group=PLACE, blank=_("The country's"),
        help=_("For the pages and the briefing."),
    )] = None
    prevalence: Annotated[float, replace(regular_testing.INFECTED_NOW, high=0.1)] = 0.002
    immune_share: Annotated[float, replace(regular_testing.IMMUNE_SHARE, high=0.95)] = 0
    participation: Annotated[float, Share(
        _("People who take part"), low=0.05, group=PLACE,
        help=_("They test and isolate when asked."), origin=ILLUSTRATIVE,
    )] = 0.85
    imports_per_100k: Annotated[float, Number(
        _("Infections from outside a day"), unit=_("per 100,000"), low=0, high=100, usual=(0, 50),
        group=PLACE, help=_("They matter most for a campus or a workplace."),
    )] = 0
    icu_beds_per_100k: Annotated[float, replace(
        ICU_BEDS, source=_("Switzerland: Müller et al., Eq. 19a"),
    )] = 14
    lab_capacity_per_100k: Annotated[float, Number(
        _("Laboratory tests a day"), unit=_("per 100,000"), low=0, high=200_000,
        usual=(50, 100_000), scale="log", group=PLACE,
        help=_("The most that the laboratories can do."), origin=ILLUSTRATIVE,
    )] = 2000

    r0: Annotated[float | None, Number(
        _("People whom one case infects"), symbol="R₀", low=0.1, high=20, usual=(1, 8),
        group=DISEASE, blank=OWN,
        help=_("Without any measures, and before the immunity entered above."),
    )] = None
    growth_now: Annotated[float | None, Share(
        _("Daily growth now"), low=-0.3, high=0.7, slider=False, group=DISEASE,
        blank=_("Not measured"),
        help=_("As measured, under today's measures and immunity. It takes the place of R₀, and "
        "the answers are then about measures on top of today's."),
    )] = None
    growth_date: Annotated[date | None, Day(
        _("Measured on"), group=DISEASE, blank=_("Not given"),
        help=_("So that a briefing can say so."),
    )] = None
    growth_source: Annotated[str | None, Text(
        _("The growth is measured from"), longest=LONGEST_SOURCE, group=DISEASE,
        blank=_("Not given"), help=_("The file and the region, for every page to name."),
    )] = None
    prevalence_source: Annotated[str | None, Text(
        _("The number infected is worked out from"), longest=LONGEST_SOURCE, group=DISEASE,
        blank=_("Not given"), help=_("The file and the region, for every page to name."),
    )] = None
    season_peak_day: Annotated[float, Duration(
        _("Spread starts to ease in"), low=-182, high=182, group=DISEASE, origin=ILLUSTRATIVE,
        help=_("The height of the season. It is negative if that has passed."),
    )] = 60
    r_doubt: Annotated[float, Share(
        _("The spread may be off by"), high=0.9, group=DISEASE,
        help=_("Either way, as a share of R₀."), origin=ILLUSTRATIVE,
    )] = 0.2
    generation_days: Annotated[float | None, Duration(
        _("From one infection to the next"), low=2, high=30, usual=(2, 16),
        group=DISEASE, blank=OWN, help=_("The mean generation time."),
    )] = None
    generation_sd_days: Annotated[float | None, Duration(
        _("How much that varies"), low=0, high=30, usual=(0, 8), group=DISEASE,
        blank=_("In the disease's own proportion"), help=_("Its standard deviation."),
    )] = None
    admitted_share: Annotated[float | None, Share(
        _("Infected who go to hospital"), low=0.0001, high=0.5, usual=(0.001, 0.2), scale="log",
        group=DISEASE, blank=OWN, help=_("Of all infections, with or without symptoms."),
    )] = None
    icu_share_of_admitted: Annotated[float | None, Share(
        _("Patients who need intensive care"), low=0.01, group=DISEASE, blank=OWN,
        help=_("Of those in hospital."),
    )] = None
    fatality: Annotated[float | None, Share(
        _("Infected who die"), high=0.5, usual=(0.00005, 0.05), scale="log", group=DISEASE,
        blank=OWN, help=_("Of all infections, while hospitals cope."),
    )] = None

    eclipse_days: pathogens.EclipseDays = None
    rise_days: pathogens.RiseDays = None
    fall_days: pathogens.FallDays = None
    peak_load: pathogens.PeakLoad = None
    infectious_load: pathogens.InfectiousLoad = None

    result_delay_days: Annotated[float, Duration(
        _("Wait for a laboratory result"), low=0.1, high=14, usual=(0.25, 4),
        group=TESTS, help=_("From the swab to isolation."), source=_("Gorji et al., Table 2"),
    )] = 1
    failure_rate: Annotated[float, Share(
        _("Tests that fail"), high=0.75, usual=(0, 0.5), group=TESTS, source=pathogens.CURVES,
        help=_("Negative although there is enough virus. In the field, 20% fits better."),
    )] = FAILURE_RATE

    programme_days: Annotated[int | None, programme.PROGRAMME_DAYS] = None
    programme_budget: Annotated[float | None, programme.PROGRAMME_BUDGET] = None
    vaccine_day: Annotated[int | None, programme.VACCINE_DAY] = programme.USUAL_VACCINE_DAY

    daily_budget: Annotated[float | None, Money(
        _("Budget a day"), low=0, high=1e14, slider=False, group=MONEY,
        blank=_("What it takes to hold the epidemic"),
        help=_("For “Best mix” alone: tests, isolation, tracing and the output lost to "
        "distancing."),
    )] = None
    currency: Annotated[str | None, replace(CURRENCY, blank=_("The country's"))] = None
    income_per_head: Annotated[float | None, programme.INCOME_PER_HEAD] = None
    qaly_value: Annotated[float | None, replace(programme.QALY_VALUE, slider=False)] = None
    test_price: Annotated[float | None, Money(
        _("Price of a laboratory test"), low=0.01, high=1e7, slider=False, group=MONEY, blank=USUAL,
        help=_("Swab, laboratory and staff."),
    )] = None
    rapid_test_price: Annotated[float | None, Money(
        _("Price of a rapid test"), low=0, high=1e7, slider=False, group=MONEY, blank=USUAL,
        help=_("With any staff."),
    )] = None
    isolation_day_price: Annotated[float | None, Money(
        _("Cost of a day in isolation"), low=0, high=1e7, slider=False, group=MONEY, blank=USUAL,
        help=_("Lost work and support."),
    )] = None
    tracing_cost_per_head: Annotated[float | None, Money(
        _("Daily cost of perfect tracing"), unit=_("a head"), low=0, high=1e7, slider=False,
        group=MONEY, blank=USUAL, help=_("Half the success costs a quarter."),
    )] = None
    lockdown_cost_per_head: Annotated[float | None, Money(
        _("Daily cost of a lockdown"), unit=_("a head"), low=0.01, high=1e7, slider=False,
        group=MONEY, blank=USUAL, help=_("In lost output."),
    )] = None
    # fmt: on

    @property
    def pathogen(self) -> str:
        return DISEASES[self.disease].pathogen

    def check_together(self) -> None:
        pathogens.pathogen_of(self)  # which refuses a curve that hardly anyone spreads by
        price_hints(self)  # which refuses a budget without a price in its currency
        preset = DISEASES[self.disease]
        admitted = self.admitted_share or preset.admitted_share.value
        fatality = preset.fatality.value if self.fatality is None else self.fatality
        if fatality > admitted:
            message = _(
                "More would die ({fatality}) than go to hospital ({admitted}). The models count "
                "deaths among patients: change both.",
                fatality=say.percent(fatality), admitted=say.percent(admitted),
            )
            raise InputError(**{"admitted_share" if self.fatality is None else "fatality": message})
