"""What the user can change in the early-warning formula."""

from dataclasses import replace
from typing import Annotated

from language import _
from models.surveillance.early_warning import GENERATION_DAYS, LATENT_DAYS
from studies.inputs.declarations import Duration, Number, Share
from studies.inputs.money import Money
from studies.inputs.parameters import InputError, Parameters
from studies.outputs import wording as say
from studies.outputs.origins import ILLUSTRATIVE
from studies.shared.disease import DISEASE
from studies.shared.parameters import MONEY, PLACE, Currency, PopulationIfKnown
from studies.shared.random_testing import SYMPTOMATIC_DELAY, Confidence, TestsPerDay

COHORT = _("A cohort instead")


# fmt: off
class EarlyWarningParameters(Parameters):
    tests_per_day: TestsPerDay = 15_000
    prevalence: Annotated[float, Share(
        _("People infected"), symbol="i₀", low=1e-6, high=0.2, usual=(1e-5, 0.02), scale="log",
        main=True, help=_("The fewer there are, the more tests it takes to find them."),
    )] = 0.0007
    r_eff: Annotated[float, Number(
        _("Reproduction number after reopening"), symbol="R_eff", low=0.1, high=10, usual=(1, 3),
        main=True, help=_("How many people each case infects."),
    )] = 1.5
    confidence: Confidence = 1
    symptomatic_delay_days: Annotated[float, replace(SYMPTOMATIC_DELAY, main=True)] = 12

    population: PopulationIfKnown = None
    daily_infections: Annotated[float, Number(
        _("New infections a day"), low=1, high=1e7, usual=(10, 1e5), scale="log", group=PLACE,
        help=_("Reported or not, before the rise."), source=_("Müller et al., Sec. II"),
    )] = 300
    fatality: Annotated[float, Share(
        _("Infections that end in death"), usual=(0, 0.03), group=PLACE,
        help=_("Of all infections, with or without symptoms."), source=_("Müller et al., Sec. II"),
        plausible=(0.002, 0.01),
    )] = 0.005
    lockdown_r: Annotated[float, Number(
        _("Reproduction number in lockdown"), low=0.1, high=0.99, group=PLACE,
        help=_("Sets how long it takes to undo a rise."), source=_("Müller et al., Sec. II"),
    )] = 0.7
    generation_days: Annotated[float, Duration(
        _("Generation time"), low=2, high=30, usual=(2, 16), group=DISEASE,
        help=_("From one infection to the next."), source=_("Müller et al., Sec. II"),
    )] = GENERATION_DAYS
    latent_days: Annotated[float, Duration(
        _("Before any test can see it"), low=0.1, high=30, usual=(0.5, 10),
        group=DISEASE, help=_("No warning comes sooner than this."),
        source=_("Müller et al., Sec. I"),
    )] = LATENT_DAYS
    cohort_prevalence_ratio: Annotated[float, Number(
        _("Prevalence in the cohort"), unit=_("× average"), low=1, high=100, usual=(1, 10),
        group=COHORT, help=_("Exposed workers are infected more often."), origin=ILLUSTRATIVE,
    )] = 3
    cohort_interval_days: Annotated[float, Duration(
        _("Days between a member's tests"), low=1, high=28, group=COHORT,
        help=_("About one infectious period."), source=_("Müller et al., Sec. V A"),
    )] = 7
    lockdown_daily_cost: Annotated[float, Money(
        _("Cost of a day of lockdown"), low=1000, high=1e15, usual=(1e6, 1e10), scale="log",
        group=MONEY, help=_("The paper's estimate for Switzerland in 2020: enter your own."),
        source=_("Müller et al., Sec. II"),
    )] = 500_000_000
    currency: Currency = "CHF"
    # fmt: on

    def check_together(self) -> None:
        if self.prevalence * self.cohort_prevalence_ratio > 1:
            most = say.number(int(1 / self.prevalence), 6)
            message = _("At this prevalence, enter 1 to {most}.", most=most)
            raise InputError(cohort_prevalence_ratio=message)
