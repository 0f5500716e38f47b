"""The place, its prices, and what is uncertain about it."""

from dataclasses import replace
from functools import partial
from typing import Annotated

from language import _
from studies.inputs.declarations import Choice, Duration, Number, Share
from studies.inputs.money import Money
from studies.inputs.parameters import Parameters
from studies.outputs.origins import ILLUSTRATIVE
from studies.shared import pathogens, regular_testing
from studies.shared.disease import R0
from studies.shared.parameters import ICU_BEDS, MONEY, PLACE, Currency, Population
from studies.shared.pathogens import LOAD_UNIT, OWN, PATHOGEN, PATHOGENS, SHAPE, pathogen_of
from studies.shared.random_testing import IcuShare
from studies.shared.regular_testing import FALSE_POSITIVE_RATES, TESTS, USUAL_TRACING_DAYS

DOUBT, BY_LOAD = _("What is uncertain"), _("For the viral-load model only")
TEST_MODELS = {"paper": _("From the first moment (the paper)"), "viral-load": _("By viral load")}
by_load = partial(replace, group=BY_LOAD)


# fmt: off
class PlannerParameters(Parameters):
    test_model: Annotated[str, Choice(
        _("Tests find an infection"), options=TEST_MODELS, main=True,
        help=_("By viral load is closer to real tests."),
    )] = "paper"
    pathogen: Annotated[str, replace(
        PATHOGEN, main=True, help=_("For the viral-load model."),
    )] = "sars-cov-2-2020"
    daily_budget: Annotated[float, Money(
        _("Budget a day"), low=0, high=1e14, usual=(1e5, 1e9), scale="log", main=True,
        help=_("For tests, tracing and the output lost to distancing."),
    )] = 20_000_000
    target_r_eff: Annotated[float, Number(
        _("Target"), symbol="R_eff", low=0.1, high=3, usual=(0.5, 1.5), main=True,
        help=_("Under 1, the epidemic shrinks."),
    )] = 1
    r0: Annotated[float, replace(R0, main=True)] = 2.4
    participation: Annotated[float, replace(
        regular_testing.PARTICIPATION, main=True, plausible=(0.6, 1),
    )] = 0.85

    population: Population = 8_500_000
    icu_beds_per_100k: Annotated[float, replace(
        ICU_BEDS, source=_("Müller et al., Eq. 21"),
        help=_("With fewer beds a rise must be seen sooner, which takes more random tests."),
    )] = 14
    icu_share: IcuShare = 0.05
    lab_capacity_per_100k: Annotated[float, regular_testing.LAB_CAPACITY] = 2000
    most_distancing: Annotated[float, Share(
        _("Most distancing that is bearable"), group=PLACE, help=_("71% is a strict lockdown."),
        source=_("Gorji et al., Table 1"),
    )] = 0.71
    most_tracing: Annotated[float, Share(
        _("Most tracing that is feasible"), group=PLACE, plausible=(0.3, 0.8),
        help=_("The share of symptomatic cases' contacts found in time."),
    )] = 0.5

    test_price: regular_testing.LaboratoryTestPrice = 20
    rapid_test_price: regular_testing.RapidTestPrice = 8
    lockdown_cost_per_head: Annotated[float, Money(
        _("Daily cost of a lockdown"), unit=_("a head"), low=0.01, high=1e7, usual=(1, 200),
        group=MONEY,
        help=_("At 71% distancing; half as much distancing costs a quarter. The default is "
        "Switzerland's in 2020."), source=_("Müller et al., Sec. II"),
    )] = 59
    tracing_cost_per_head: Annotated[float, Money(
        _("Daily cost of perfect tracing"), unit=_("a head"), low=0, high=1e7, usual=(0, 10),
        group=MONEY, help=_("Half the success costs a quarter."), origin=ILLUSTRATIVE,
    )] = 2
    currency: Currency = "CHF"

    result_delay_days: Annotated[float, Duration(
        _("Wait for a laboratory result"), low=0.1, high=14, usual=(0.25, 4),
        group=TESTS, help=_("From the swab to isolation."), source=_("Gorji et al., Table 2"),
    )] = 1
    false_negative_rate: Annotated[float, Share(
        _("Infections that a laboratory test misses"), usual=(0, 0.6), group=TESTS,
        help=_("False negatives."), source=_("Gorji et al., Table 2"),
    )] = 0.05
    rapid_delay_days: Annotated[float, Duration(
        _("Wait after a rapid test"), low=0.1, high=14, usual=(0.25, 4),
        group=TESTS, help=_("From the swab to isolation."), origin=ILLUSTRATIVE,
    )] = 0.5
    rapid_false_negative_rate: Annotated[float, Share(
        _("Infections that a rapid test misses"), usual=(0, 0.8), plausible=(0.15, 0.6),
        group=TESTS, help="", origin=ILLUSTRATIVE,
    )] = 0.3

    r0_doubt: Annotated[float, Share(
        _("R₀ may be off by"), high=0.9, group=DOUBT, help=_("Either way, as a share of R₀."),
    )] = 0.2
    participation_doubt: Annotated[float, Share(
        _("Participation may be off by"), high=0.5, group=DOUBT,
        help=_("Either way, in percentage points."),
    )] = 0.1
    false_negative_doubt: Annotated[float, Share(
        _("Missed infections may be off by"), high=0.5, group=DOUBT,
        help=_("Either way, in percentage points."),
    )] = 0.1
    infectious_load_doubt: Annotated[float, Number(
        _("The infectious load may be off by"), unit=LOAD_UNIT, low=0, high=3, group=DOUBT,
        help=_("Either way, by viral load. 1 is tenfold."), origin=ILLUSTRATIVE,
    )] = 1
    detection_limit_doubt: Annotated[float, Number(
        _("Detection limits may be off by"), unit=LOAD_UNIT, low=0, high=3, group=DOUBT,
        help=_("Either way, by viral load. The default is the gap from laboratory to field."),
    )] = 0.5
    pace_doubt: Annotated[float, Share(
        _("The curve's length may be off by"), high=0.8, group=DOUBT,
        help=_("Either way, by viral load, and at least as far as the observed generation time "
        "implies."), origin=ILLUSTRATIVE,
    )] = 0.2

    immune_share: Annotated[float, by_load(regular_testing.IMMUNE_SHARE)] = 0
    prevalence: Annotated[float, by_load(regular_testing.INFECTED_NOW)] = 0.002
    isolation_days: Annotated[float, by_load(regular_testing.ISOLATION_DAYS)] = 10
    isolation_day_price: Annotated[float, by_load(regular_testing.ISOLATION_DAY_PRICE)] = 150
    tracing_days: Annotated[float, by_load(regular_testing.TRACING_DAYS)] = USUAL_TRACING_DAYS
    rapid_detection_limit: Annotated[float | None, Number(
        _("Detection limit of a rapid test"), unit=LOAD_UNIT, low=2, high=11, usual=(3, 8),
        group=BY_LOAD, blank=OWN, help=_("The least virus that it sees: 5 is 100,000 copies a ml."),
    )] = None
    rapid_false_positive_rate: Annotated[float, Share(
        _("False positives of a rapid test"), high=0.2, usual=(0, 0.02), group=BY_LOAD,
        help=_("Of healthy people. Rapid tests in the field gave 0.1 to 0.28%."),
    )] = FALSE_POSITIVE_RATES["rapid"]
    false_positive_rate: Annotated[float, Share(
        _("False positives of a laboratory test"), high=0.2, usual=(0, 0.02), group=BY_LOAD,
        help=_("Of healthy people."), origin=ILLUSTRATIVE,
    )] = FALSE_POSITIVE_RATES["laboratory"]
    retest_days: Annotated[float, by_load(regular_testing.RETEST_DAYS, origin=ILLUSTRATIVE)] = 1
    swab_share: Annotated[float, by_load(regular_testing.SWAB_SHARE)] = 0.25

    eclipse_days: pathogens.EclipseDays = None
    rise_days: pathogens.RiseDays = None
    fall_days: pathogens.FallDays = None
    peak_load: pathogens.PeakLoad = None
    infectious_load: pathogens.InfectiousLoad = None
    generation_days: pathogens.GenerationDays = None
    # fmt: on

    def check_together(self) -> None:
        pathogen_of(self)  # which refuses a curve that hardly anyone spreads by

    @property
    def by_viral_load(self) -> bool:
        return self.test_model == "viral-load"

    @property
    def unused(self) -> dict[str, str]:
        if self.by_viral_load:
            return {"rapid_false_negative_rate": _("the viral load takes its place")}
        doubts = "infectious_load_doubt", "detection_limit_doubt", "pace_doubt"
        return dict.fromkeys((*VIRAL_LOAD_ONLY, *doubts), _("the paper's model has no viral load"))

    @property
    def has_borrowed_r0(self) -> bool:
        """Whether R₀ is another pathogen's, as after a change of pathogen."""
        r0s = {key: one.model.r0 for key, one in PATHOGENS.items() if one.origin != ILLUSTRATIVE}
        return self.pathogen in r0s and self.r0 in set(r0s.values()) - {r0s[self.pathogen]}


VIRAL_LOAD_ONLY = [
    name for name, one in PlannerParameters.declarations().items() if one.group in (BY_LOAD, SHAPE)
]
