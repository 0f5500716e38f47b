"""What the user can change in the feedback loop."""

from dataclasses import replace
from typing import Annotated

from language import _
from models.surveillance.closed_forms import bearable_prevalence
from models.surveillance.loop import FASTEST_GROWTH, Setting, paced, positive_share
from studies.inputs.declarations import Number, Share, Switch
from studies.inputs.parameters import InputError, Parameters
from studies.shared import random_testing
from studies.shared.parameters import PLACE, SIMULATION, Currency, Population, Seed, TestPrice
from studies.shared.random_testing import MOST_SIMULATED_DAYS, RULES, SYMPTOMATIC_DELAY, TESTS
from studies.shared.regular_testing import FALSE_POSITIVES

MASKING_FALSE_SHARE = 0.2  # false positives mask growth once they are over this share of positives


# fmt: off
class SurveillanceParameters(Parameters):
    tests_per_day: random_testing.TestsPerDay = 15_000
    confidence: random_testing.Confidence = 3
    initial_growth: Annotated[float, Share(
        _("Daily growth after reopening"), symbol="k₁", high=0.5, usual=(0, 0.25), main=True,
        help=_("10% doubles infections in a week, 23% in three days."),
        source=_("Müller et al., Eq. 20"), plausible=(0.05, 0.23),
    )] = 0.1
    overload_tolerance: Annotated[float, Share(
        _("Risk you can accept"), low=0.01, high=0.5, usual=(0.01, 0.25), main=True,
        help=_("Swabwise finds the fewest tests that keep the chance of overload under this."),
    )] = 0.05

    prevalence: Annotated[float, random_testing.PREVALENCE] = 0.0007
    icu_beds_per_100k: random_testing.IcuBeds = 14
    icu_share: random_testing.IcuShare = 0.05
    imports_per_100k: Annotated[float, Number(
        _("Imported infections a day"), symbol="Φ", unit=_("per 100,000"), low=0, high=100,
        usual=(0, 5), group=PLACE, help=_("Infectious people who arrive from abroad."),
        source=_("Müller et al., Eq. 10"), plausible=(0, 1),
    )] = 0
    population: Population = 8_500_000

    policy_precision: random_testing.PolicyPrecision = 0.5
    fastest_growth: random_testing.FastestGrowth = FASTEST_GROWTH
    upper_threshold: Annotated[float, Share(
        _("Tighten above daily growth of"), symbol="κ₊", low=-0.1, high=0.2, usual=(-0.05, 0.1),
        group=RULES, help=_("Slower growth is tolerated."), source=_("Müller et al., Eq. 11g"),
    )] = 0
    lower_threshold: Annotated[float, Share(
        _("Relax below daily growth of"), symbol="κ₋", low=-0.2, high=0, usual=(-0.1, 0),
        group=RULES, help=_("A slower decline is left alone. If κ₊ is lower, that counts."),
        source=_("Müller et al., Eq. 11h"),
    )] = 0
    restrict_level: Annotated[float, Number(
        _("Upper level trigger"), unit=_("× start"), low=1.1, high=1000, usual=(1.2, 10),
        group=RULES, help=_("Above this prevalence, tighten whatever the trend."),
        source=_("Müller et al., Appendix A"),
    )] = 3
    relax_level: Annotated[float, Number(
        _("Lower level trigger"), unit=_("× start"), low=0, high=0.9, group=RULES,
        help=_("Below this prevalence, relax whatever the trend."),
        source=_("Müller et al., Appendix A"),
    )] = 0.2
    measured_levels: random_testing.MeasuredLevels = False
    likelihood_fit: Annotated[bool, Switch(
        _("Maximum-likelihood estimate"), group=RULES,
        help=_("Fit a curve to all days, instead of comparing the two halves of the window."),
    )] = False
    symptomatic_delay_days: Annotated[float, SYMPTOMATIC_DELAY] = 12

    sensitivity: Annotated[float, Share(
        _("Infections that a test finds"), low=0.25, group=TESTS,
        help=_("Missed infections act like a smaller sample."), plausible=(0.7, 1),
    )] = 1
    false_positive_rate: Annotated[float, replace(
        FALSE_POSITIVES, usual=(0, 0.005), plausible=(0, 0.001),
    )] = 0
    poisson_counts: random_testing.PoissonCounts = False

    test_price: TestPrice = 50
    currency: Currency = "CHF"

    days: random_testing.DaysSimulated = 180
    runs: Annotated[int, Number(
        _("Reopenings simulated"), low=1, high=20_000, usual=(100, 20_000), scale="log", whole=True,
        group=SIMULATION, help=_("More runs give steadier figures and a slower page."),
    )] = 2000
    seed: Seed = 1
    # fmt: on

    def check_together(self) -> None:
        if self.runs * self.days > MOST_SIMULATED_DAYS:
            slots = {"days": self.days, "most": MOST_SIMULATED_DAYS // self.days}
            raise InputError(runs=_("Over {days} days, enter from 1 to {most} runs.", **slots))

    @property
    def icu_limit(self) -> float:
        """The prevalence at which intensive care is full."""
        return bearable_prevalence(self.icu_beds_per_100k, self.icu_share)

    @property
    def setting(self) -> Setting:
        shared = {name: getattr(self, name) for name in Setting._fields if name != "imports"}
        setting = Setting(**shared, imports=self.imports_per_100k / 100_000)
        return paced(setting, self.fastest_growth)

    @property
    def false_share(self) -> float:
        """The share of the positive results at reopening that are false."""
        true_positives = self.prevalence * self.sensitivity
        return 1 - true_positives / positive_share(self.setting, self.prevalence)
