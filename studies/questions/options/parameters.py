"""The user's own option, and all that the options are valued on."""

from dataclasses import replace
from typing import Annotated, Any

from language import _
from studies.inputs.declarations import Choice, Duration, Number, Share, Switch
from studies.inputs.money import Money, currency_of, sums_of
from studies.inputs.parameters import InputError, Parameters
from studies.outputs.origins import ILLUSTRATIVE, Origin
from studies.shared import pathogens, programme, regular_testing
from studies.shared.disease import DISEASE
from studies.shared.parameters import MONEY, PLACE, SIMULATION, Seed
from studies.shared.programme import PROGRAMME
from studies.shared.regular_testing import ISOLATION, TESTS
from studies.situation.diseases import DISEASES
from studies.situation.economy import economy_of
from studies.situation.parameters import OWN, USUAL, Situation

YOURS, TRACING = _("Your own option"), _("Tracing and lockdown")
BY_INCOME = _("Estimated for the country")


def _as_in_situation(name: str, **changes: Any) -> Any:
    return replace(Situation.declarations()[name], main=False, **changes)


def _price(label: str, help: str) -> Money:
    return Money(label, low=0, high=1e12, slider=False, group=MONEY, blank=USUAL, help=help)


# fmt: off
class OptionsParameters(Parameters):
    qaly_value: Annotated[float | None, replace(programme.QALY_VALUE, main=True)] = None
    interval_days: Annotated[float | None, Duration(
        _("Your own: screen everyone every"), symbol="N", low=1, high=90, usual=(1, 28),
        scale="log", main=True, blank=_("No screening"), help=_("With or without symptoms."),
    )] = 7
    kappa: Annotated[float, Number(
        _("Your own: tests of the ill"), symbol="κ", unit=_("a day"), low=0, high=2, main=True,
        help=_("At 0.5, a person with symptoms is tested after two days on average."),
    )] = 0.5
    tests_per_day: Annotated[float, Number(
        _("Your own: random tests a day"), symbol="r", low=0, high=1e7, usual=(100, 200_000),
        scale="log", main=True,
        help=_("They show a trend sooner than admissions do, to start and stop the screening."),
    )] = 15_000
    confidence: Annotated[float | None, Number(
        _("Your own: how clear a trend must be"), symbol="α", unit=_("standard errors"),
        low=0.5, high=10, usual=(0.5, 6), main=True, blank=_("Screen without waiting"),
        help=_("A low value acts sooner, and more often on chance."),
    )] = 3
    test: Annotated[str, Choice(
        _("Kind of test"), options={"rapid": _("Rapid"), "laboratory": _("Laboratory")},
        group=YOURS, help=_("For the ill and for screening. Random tests go to the laboratory."),
    )] = "rapid"
    tested_when_ill: Annotated[str, Choice(
        _("Who is tested when ill"), group=YOURS, help=_("At the rate κ."),
        options={"everyone": _("Everyone"), "vulnerable": _("The old and their carers")},
    )] = "everyone"
    screened: Annotated[str, Choice(
        _("Who is screened"), group=YOURS, help=_("Every N days."),
        options={"everyone": _("Everyone"), "schools": _("Pupils"), "care-homes": _("Care homes")},
    )] = "everyone"
    screens_from: Annotated[float | None, Number(
        _("Screen only from so many known cases"), unit=_("a day"), low=1, high=1e7, slider=False,
        group=YOURS, blank=_("Any number"), help=_("Screening stops at a quarter of them."),
    )] = None
    tracing: Annotated[str, Choice(
        _("Trace contacts"), group=YOURS, help=_("Of every case found, while tracers keep up."),
        options={
            "usual": _("As usual"), "thorough": _("And their contacts too"), "none": _("No"),
            "while-few": _("Thoroughly, and end all measures if overrun"),
        },
    )] = "usual"
    treatment: Annotated[bool, Switch(
        _("Treat people from 65"), group=YOURS,
        help=_("With an antiviral after a positive test, if one can be had."),
    )] = False
    emergency_brake: Annotated[str, Choice(
        _("Lock down"), group=YOURS, help=_("The emergency brake."),
        options={
            "full": _("If hospitals would fill"), "early": _("If a quarter of the beds would"),
            "any-case": _("At any case"), "none": _("Never"),
        },
    )] = "full"

    country: Annotated[str | None, _as_in_situation(
        "country", group=PLACE, blank=_("Like Switzerland"),
        help=_("Gives the people and their ages, the beds, the income and the currency."),
    )] = None
    population: Annotated[float | None, _as_in_situation("population")] = None
    prevalence: Annotated[float, replace(regular_testing.INFECTED_NOW, low=1e-10, high=0.1)] = 0.002
    immune_share: Annotated[float, _as_in_situation("immune_share")] = 0
    imports_per_100k: Annotated[float | None, _as_in_situation(
        "imports_per_100k", blank=_("A trickle"), usual=(0, 5),
        help=_("With none, an epidemic that is stamped out never comes back."),
    )] = None
    care_home_share: Annotated[float | None, Share(
        _("People from 65 who live in care homes"), high=0.1, group=PLACE, blank=BY_INCOME,
        help=_("Their contacts are illustrative."),
    )] = None
    hospital_beds_per_100k: Annotated[float | None, Number(
        _("Hospital beds"), unit=_("per 100,000"), low=1, high=5000, usual=(10, 1000),
        group=PLACE, blank=_("Half of the country's"), help=_("Beds that can go to this epidemic."),
    )] = None
    icu_beds_per_100k: Annotated[float | None, _as_in_situation(
        "icu_beds_per_100k", blank=BY_INCOME, source="",
    )] = None
    lab_capacity_per_100k: Annotated[float | None, replace(
        regular_testing.LAB_CAPACITY, blank=BY_INCOME,
    )] = None
    rapid_capacity_per_100k: Annotated[float | None, Number(
        _("Rapid tests to be had a day"), unit=_("per 100,000"), low=0, high=200_000,
        usual=(100, 100_000), scale="log", group=PLACE, blank=_("No limit"),
        help=_("The most that can be bought and handed out."),
    )] = None

    disease: Annotated[str, _as_in_situation("disease", group=DISEASE)] = "covid-2020"
    r0: Annotated[float | None, _as_in_situation("r0")] = None
    r_doubt: Annotated[float, _as_in_situation("r_doubt")] = 0.2
    generation_days: Annotated[float | None, _as_in_situation("generation_days")] = None
    generation_sd_days: Annotated[float | None, _as_in_situation("generation_sd_days")] = None
    admitted_share: Annotated[float | None, _as_in_situation(
        "admitted_share", help=_("If all ages here were infected alike."),
    )] = None
    icu_share_of_admitted: Annotated[float | None, _as_in_situation("icu_share_of_admitted")] = None
    fatality: Annotated[float | None, _as_in_situation(
        "fatality", help=_("If all ages here were infected alike, and while hospitals cope."),
    )] = None
    severity_doubt: Annotated[float, Share(
        _("Those risks may be off by"), high=0.9, group=DISEASE, help=_("Either way."),
        origin=ILLUSTRATIVE,
    )] = 0.4
    overflow_fatality: Annotated[float, Share(
        _("Further deaths without intensive care"), group=DISEASE, origin=ILLUSTRATIVE,
        help=_("Of the patients who need it and find no bed. This is an assumption."),
    )] = 0.5
    antiviral: Annotated[str | None, Choice(
        _("An antiviral"), options={"available": _("Can be had"), "none": _("There is none")},
        group=DISEASE, blank=_("Only for influenza"),
        help=_("For COVID-19, one like nirmatrelvir, which came only at the end of 2021."),
    )] = None
    season_swing: Annotated[float | None, Share(
        _("The season changes spread by"), high=0.6, group=DISEASE, blank=OWN,
        help=_("Either way from the year's mean."),
    )] = None
    season_peak_day: Annotated[float, _as_in_situation("season_peak_day")] = 60

    eclipse_days: pathogens.EclipseDays = None
    rise_days: pathogens.RiseDays = None
    fall_days: pathogens.FallDays = None
    peak_load: pathogens.PeakLoad = None
    infectious_load: pathogens.InfectiousLoad = None

    programme_days: Annotated[int | None, programme.PROGRAMME_DAYS] = None
    programme_budget: Annotated[float | None, programme.PROGRAMME_BUDGET] = None
    vaccine_day: Annotated[int | None, programme.VACCINE_DAY] = programme.USUAL_VACCINE_DAY
    rollout_days: Annotated[int, Duration(
        _("Time to offer it to everyone"), low=1, high=365, whole=True, group=PROGRAMME,
        help=_("Care homes come first, and then the oldest."), origin=ILLUSTRATIVE,
    )] = 90
    vaccine_protection: Annotated[float, Share(
        _("People whom it makes immune"), group=PROGRAMME, origin=ILLUSTRATIVE,
        help=_("Those who take it, times how well it works."),
    )] = 0.75

    participation: Annotated[float, _as_in_situation("participation", group=TESTS)] = 0.7
    failure_rate: Annotated[float, _as_in_situation(
        "failure_rate", source=_("Fitted to Hellewell et al. (2021)"),
        help=_("Negative although there is enough virus, as in the field."),
    )] = 0.2
    result_delay_days: Annotated[float, _as_in_situation("result_delay_days")] = 1
    other_illnesses: Annotated[float, Number(
        _("Other illnesses with the same symptoms"), unit=_("a person a year"), low=0, high=10,
        group=TESTS, help=_("They take tests too."), origin=ILLUSTRATIVE,
    )] = 2
    isolation_days: Annotated[float | None, replace(
        regular_testing.ISOLATION_DAYS, blank=OWN, origin=Origin.SOURCE,
    )] = None
    staying_home: Annotated[float, Share(
        _("The ill who stay at home anyway"), high=0.9, group=ISOLATION, origin=ILLUSTRATIVE,
        help=_("R₀ already includes them, so testing them adds little."),
    )] = 0.35
    isolation_leak: Annotated[float, Share(
        _("Leak from isolation"), high=0.9, plausible=(0, 0.3), group=ISOLATION,
        help=_("How infectious people stay once found, compared with before."),
    )] = 0

    tracing_success: Annotated[float, Share(
        _("Contacts who are found and stay home"), group=TRACING, origin=ILLUSTRATIVE,
        help=_("Of those whom a known case has infected."),
    )] = 0.6
    tracing_days: Annotated[int, replace(
        regular_testing.TRACING_DAYS, whole=True, group=TRACING,
    )] = regular_testing.USUAL_TRACING_DAYS
    tracing_capacity_per_100k: Annotated[float, Number(
        _("Cases that can be traced a day"), unit=_("per 100,000"), low=0, high=1000,
        usual=(0, 50), group=TRACING, help=_("Beyond it, tracers are overrun."),
        origin=ILLUSTRATIVE,
    )] = 7
    lockdown_strength: Annotated[float, Share(
        _("Contacts that a lockdown stops"), group=TRACING, origin=ILLUSTRATIVE,
        help=_("Of those outside the home."),
    )] = 0.9

    currency: Annotated[str | None, _as_in_situation("currency")] = None
    income_per_head: Annotated[float | None, programme.INCOME_PER_HEAD] = None
    test_price: Annotated[float | None, _as_in_situation("test_price")] = None
    rapid_test_price: Annotated[float | None, _as_in_situation("rapid_test_price")] = None
    setup_cost_per_head: Annotated[float | None, _price(
        _("Cost of setting up, a head"), _("Once, for any programme of tests."),
    )] = None
    traced_case_price: Annotated[float | None, _price(
        _("Cost of tracing a case"), _("With all its contacts."),
    )] = None
    treatment_price: Annotated[float | None, _price(
        _("Price of an antiviral"), _("One course, with the consultation."),
    )] = None
    admission_price: Annotated[float | None, _price(
        _("Cost of an admission"), _("With any intensive care."),
    )] = None
    isolation_day_price: Annotated[float | None, _as_in_situation(
        "isolation_day_price", help=_("In lost output. A day of illness costs the same."),
    )] = None
    lockdown_cost_per_head: Annotated[float | None, _as_in_situation(
        "lockdown_cost_per_head",
    )] = None

    runs: Annotated[int, Number(
        _("Runs"), low=8, high=256, whole=True, group=SIMULATION,
        help=_("Each draws its own assumptions and luck, which all options share."),
    )] = 64
    seed: Seed = 1
    # fmt: on

    @property
    def pathogen(self) -> str:
        return DISEASES[self.disease].pathogen

    def check_together(self) -> None:
        pathogens.pathogen_of(self)  # which refuses a curve that hardly anyone spreads by
        currency = currency_of(dict(self))
        has_own_money = self.currency or any(getattr(self, name) for name in sums_of(type(self)))
        if has_own_money and not economy_of(self.country, currency, self.income_per_head):
            message = _(
                "No exchange rate is known for {currency}. Enter GDP a head in {currency}, so that "
                "the other prices can follow it, or set the currency to USD.",
                currency=currency,
            )
            raise InputError(income_per_head=message)
