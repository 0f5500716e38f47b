"""What the user can change in the feedback loop."""

from dataclasses import replace
from typing import Annotated

from models.surveillance.closed_forms import bearable_prevalence
from models.surveillance.loop import Setting, positive_share
from models.surveillance.planning import FEWEST_TESTS, HIGHEST_CONFIDENCE, MOST_TESTS
from studies.common import ICU_BEDS, PLACE, SIMULATION, Currency, Population, Seed, TestPrice
from studies.core.declarations import Number, Share, Switch
from studies.core.parameters import InputError, Parameters

RULES, TESTS = "The decision rules", "The tests"
MOST_SIMULATED_DAYS = 4_000_000
DROWNING_SHARE = 0.2  # of all positives being false

# fmt: off
TestsPerDay = Annotated[float, Number(
    "Tests per day", symbol="r", low=FEWEST_TESTS, high=MOST_TESTS, usual=(1000, 1e6),
    scale="log", main=True, help="People picked at random and tested each day.",
)]
Confidence = Annotated[float, Number(
    "Certainty before acting", symbol="α", low=0.5, high=HIGHEST_CONFIDENCE, main=True,
    help="Standard errors that a trend must reach. Low is hasty, high is slow.",
)]
SymptomaticDelay = Number(
    "Delay of symptomatic reporting", symbol="T_D", unit="days", low=1, high=60, usual=(4, 21),
    group=RULES, help="How long a change in spread takes to show in ordinary case counts.",
    source="Müller et al., Sec. V",
)


class SurveillanceParameters(Parameters):
    tests_per_day: TestsPerDay = 15_000
    confidence: Confidence = 3
    initial_growth: Annotated[float, Share(
        "Daily growth after reopening", symbol="k₁", high=0.5, usual=(0, 0.25), main=True,
        help="10% doubles infections in a week, 23% in three days.", source="Müller et al., Eq. 20",
        plausible=(0.05, 0.23),
    )] = 0.1
    overload_tolerance: Annotated[float, Share(
        "Risk you can accept", low=0.01, high=0.5, usual=(0.01, 0.25), main=True,
        help="Swabwise finds the fewest tests that keep the chance of overload under this.",
    )] = 0.05

    prevalence: Annotated[float, Share(
        "Infected at reopening", symbol="i*", low=1e-6, high=0.1, usual=(1e-5, 0.01), scale="log",
        group=PLACE, help="The share of people who are infectious.",
        source="Müller et al., Eq. 20d",
    )] = 0.0007
    icu_beds_per_100k: Annotated[float, replace(ICU_BEDS, source="Müller et al., Eq. 19a")] = 14
    icu_share: Annotated[float, Share(
        "Infected who need intensive care", low=0.0001, usual=(0.002, 0.1), group=PLACE,
        help="With the beds, this sets the highest bearable prevalence.",
        source="Müller et al., Sec. VI C",
    )] = 0.05
    imports_per_100k: Annotated[float, Number(
        "Imported infections a day", symbol="Φ", unit="per 100,000", low=0, high=100,
        usual=(0, 5), group=PLACE, help="Infectious people who arrive from abroad.",
        source="Müller et al., Eq. 10",
        plausible=(0, 1),
    )] = 0
    population: Population = 8_500_000

    policy_precision: Annotated[float, Number(
        "Precision of measures", symbol="b", low=0.1, high=1, group=RULES,
        help="A measure has between b and 1/b times the effect that was intended.",
        source="Müller et al., Eq. 11l",
        plausible=(0.4, 0.9),
    )] = 0.5
    upper_threshold: Annotated[float, Share(
        "Tighten above daily growth of", symbol="κ₊", low=-0.1, high=0.2, usual=(-0.05, 0.1),
        group=RULES, help="Slower growth is tolerated.", source="Müller et al., Eq. 11g",
    )] = 0
    lower_threshold: Annotated[float, Share(
        "Relax below daily growth of", symbol="κ₋", low=-0.2, high=0, usual=(-0.1, 0),
        group=RULES, help="A slower decline is left alone. If κ₊ is lower, that counts.",
        source="Müller et al., Eq. 11h",
    )] = 0
    restrict_level: Annotated[float, Number(
        "Upper level trigger", unit="× start", low=1.1, high=1000, usual=(1.2, 10), group=RULES,
        help="Above this prevalence, tighten whatever the trend.",
        source="Müller et al., Appendix A",
    )] = 3
    relax_level: Annotated[float, Number(
        "Lower level trigger", unit="× start", low=0, high=0.9, group=RULES,
        help="Below this prevalence, relax whatever the trend.", source="Müller et al., Appendix A",
    )] = 0.2
    measured_levels: Annotated[bool, Switch(
        "Triggers read the measured prevalence", group=RULES,
        help="The last three days' results, instead of the true value that the paper uses.",
    )] = False
    likelihood_fit: Annotated[bool, Switch(
        "Maximum-likelihood estimate", group=RULES,
        help="Fit a curve to all days, instead of comparing the two halves of the window.",
    )] = False
    symptomatic_delay_days: Annotated[float, SymptomaticDelay] = 12

    sensitivity: Annotated[float, Share(
        "Infections that a test finds", low=0.25, group=TESTS,
        help="Missed infections act like a smaller sample.",
        plausible=(0.7, 1),
    )] = 1
    false_positive_rate: Annotated[float, Share(
        "False positives", high=0.2, usual=(0, 0.005), group=TESTS,
        help="Healthy people who test positive.",
        plausible=(0, 0.001),
    )] = 0
    poisson_counts: Annotated[bool, Switch(
        "Poisson counts", group=TESTS,
        help="Right when positives are few. The paper rounds a bell curve instead.",
    )] = False

    test_price: TestPrice = 50
    currency: Currency = "CHF"

    days: Annotated[int, Number(
        "Days simulated", unit="days", low=10, high=730, whole=True, group=SIMULATION,
        help="Every run lasts this long, so that costs compare.",
    )] = 180
    runs: Annotated[int, Number(
        "Reopenings simulated", low=1, high=20_000, usual=(100, 20_000), scale="log", whole=True,
        group=SIMULATION, help="More runs give steadier figures and a slower page.",
    )] = 2000
    seed: Seed = 1
    # fmt: on

    def check_together(self) -> None:
        if self.runs * self.days > MOST_SIMULATED_DAYS:
            most = MOST_SIMULATED_DAYS // self.days
            raise InputError(runs=f"Over {self.days} days, enter from 1 to {most:,} runs.")

    @property
    def icu_limit(self) -> float:
        return bearable_prevalence(self.icu_beds_per_100k, self.icu_share)

    @property
    def setting(self) -> Setting:
        shared = {name: getattr(self, name) for name in Setting._fields if name != "imports"}
        return Setting(**shared, imports=self.imports_per_100k / 100_000)

    @property
    def false_share(self) -> float:
        """Of the positives at reopening."""
        true_positives = self.prevalence * self.sensitivity
        return 1 - true_positives / positive_share(self.setting, self.prevalence)
