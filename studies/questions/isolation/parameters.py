"""What the user can change in the isolation model."""

from dataclasses import replace
from typing import Annotated

from language import _
from models.isolation.reproduction import Disease, IsolationRates
from studies.inputs.declarations import Duration, Number, Share
from studies.inputs.parameters import Parameters
from studies.shared.disease import R0, InfectiousDays, LatentDays
from studies.shared.parameters import PLACE, Currency, Horizon, Population, StartDate, TestPrice

EXIT, TESTS = _("Lifting distancing"), _("The tests")
FASTEST_RATE = 10

# fmt: off


class IsolationParameters(Parameters):
    kappa: Annotated[float, Number(
        _("Isolation of the infectious"), symbol="κ", unit=_("a day"), low=0, high=FASTEST_RATE,
        usual=(0, 1.5), main=True, help=_("The rate at which tests find them."),
    )] = 0.4
    kappa_latent: Annotated[float, Number(
        _("Isolation of the latent"), symbol="κ₁", unit=_("a day"), low=0, high=FASTEST_RATE,
        usual=(0, 1.5), main=True, help=_("The rate at which tracing finds them."),
    )] = 0.15
    r0: Annotated[float, replace(R0, usual=(1, 6), main=True)] = 2.5
    quarantined_share: Annotated[float, Share(
        _("Distancing that stays"), symbol="q", main=True,
        help=_("As the share of people held out of circulation."),
    )] = 0

    quarantined_now: Annotated[float, Share(
        _("Distancing before it is lifted"), group=EXIT,
        help=_("As the share of people held out of circulation."),
        source=_("Humphrey et al., Sec. 3C"),
    )] = 0.7
    lift_day: Annotated[int, Number(
        _("Lift it on day"), low=0, high=1825, usual=(0, 180), whole=True, group=EXIT,
        help=_("Testing and tracing run from day 0."),
    )] = 0
    lift_steps: Annotated[int, Number(
        _("In so many steps"), low=1, high=24, usual=(1, 12), whole=True, group=EXIT,
        help=_("Equal steps, down to the distancing that stays."),
    )] = 1
    days_between_steps: Annotated[int, Duration(
        _("Days between steps"), low=1, high=365, usual=(7, 90), whole=True,
        group=EXIT, help=_("Where there is more than one."),
    )] = 30
    adjustment_days: Annotated[float | None, Duration(
        _("Time that people take to adjust"), low=0.5, high=90, usual=(1, 30),
        blank=_("At once"), group=EXIT, source=_("Humphrey et al., Sec. 2A"),
        help=_("The paper's continuous form: people enter and leave quarantine at rates α and ε, "
        "and this is 1/(α + ε)."),
    )] = None

    population: Population = 8_500_000
    susceptible_share: Annotated[float, Share(
        _("Still susceptible"), symbol="s", group=PLACE,
        help=_("People not yet infected on day 0."),
    )] = 1
    infected_share: Annotated[float, Share(
        _("Infected on day 0"), high=0.5, usual=(1e-6, 0.05), scale="log", group=PLACE,
        help=_("Latent or infectious, and not isolated."),
    )] = 0.001

    latent_days: LatentDays = 2.5
    infectious_days: InfectiousDays = 2.5

    sensitivity: Annotated[float, Share(
        _("Infections that a test finds"), low=0.05, group=TESTS,
        help=_("The paper assumes all. It scales both rates."),
        plausible=(0.7, 1),
    )] = 1
    compliance: Annotated[float, Share(
        _("People who isolate when told to"), low=0.05, group=TESTS,
        help=_("The paper assumes all. Below that, the page shows two readings: a chance at each "
        "attempt, and the same people refusing every time."),
        plausible=(0.6, 1),
    )] = 1

    test_price: TestPrice = 20
    currency: Currency = "CHF"
    days: Horizon = 365
    start_date: StartDate = None
    # fmt: on

    @property
    def disease(self) -> Disease:
        return Disease(self.r0, self.latent_days, self.infectious_days)

    @property
    def effectiveness(self) -> float:
        """The share of attempts that end in isolation."""
        return self.sensitivity * self.compliance

    @property
    def isolation(self) -> IsolationRates:
        """The isolation rates achieved, after missed infections and refusals."""
        share = self.effectiveness
        return IsolationRates(self.kappa * share, self.kappa_latent * share)

    @property
    def circulating(self) -> float:
        """The share who are susceptible and not held back by the lasting distancing: s·(1 − q)."""
        return self.susceptible_share * (1 - self.quarantined_share)
