"""What the user can change in the viral-load model."""

from dataclasses import replace
from typing import Annotated

from language import _
from studies.inputs.declarations import Choice, Duration, Number, Share, Switch
from studies.inputs.parameters import Parameters
from studies.outputs.origins import ILLUSTRATIVE
from studies.shared import pathogens, regular_testing
from studies.shared.disease import R0
from studies.shared.parameters import PLACE, POPULATION, Currency, Horizon, StartDate
from studies.shared.pathogens import CURVES, LOAD_UNIT, OWN, PATHOGEN, pathogen_of
from studies.shared.regular_testing import FALSE_POSITIVES, ISOLATION, PARTICIPATION, POOLS, TESTS

KINDS = {"rapid": _("Rapid"), "laboratory": _("Laboratory"), "pooled": _("Pooled laboratory")}
OTHER_MEASURES, USUAL = _("Other measures"), _("The test's usual")


# fmt: off
class ScreeningParameters(Parameters):
    pathogen: Annotated[str, replace(PATHOGEN, main=True)] = "sars-cov-2-2020"
    test: Annotated[str, Choice(
        _("Test"), options=KINDS, main=True,
        help=_("A rapid test answers at once, but needs far more virus."),
    )] = "laboratory"
    interval_days: Annotated[float, Duration(
        _("Days between tests"), symbol="N", low=1, high=365, usual=(1, 30),
        scale="log", main=True, help=_("3.5 is twice a week."),
    )] = 7
    result_delay_days: Annotated[float | None, Duration(
        _("Wait for a result"), low=0, high=14, usual=(0, 4), main=True,
        blank=USUAL, plausible=(0, 2), help=_("From the swab to isolation."),
    )] = None
    participation: Annotated[float, replace(PARTICIPATION, main=True, plausible=(0.7, 1))] = 1

    r0: Annotated[float | None, replace(
        R0, group=PLACE, blank=OWN,
        help=_("People in this place whom one case infects, without any measures."),
    )] = None
    population: Annotated[float, replace(
        POPULATION, low=10, usual=(50, 1e9),
        help=_("Of a country, a campus, a home or a workplace."),
    )] = 8_500_000
    immune_share: Annotated[float, regular_testing.IMMUNE_SHARE] = 0
    prevalence: Annotated[float, regular_testing.INFECTED_NOW] = 0.002
    imports_per_100k: Annotated[float, Number(
        _("Infections from outside a day"), unit=_("per 100,000"), low=0, high=5000, usual=(0, 200),
        group=PLACE, help=_("Among those who are not immune. For a campus or a workplace, take the "
        "daily infections around it."),
    )] = 0
    lab_capacity_per_100k: Annotated[float | None, replace(
        regular_testing.LAB_CAPACITY, blank=_("No limit"),
    )] = None

    laboratory_wait_days: Annotated[float, Duration(
        _("A laboratory's usual wait"), low=0, high=14, usual=(0, 4), group=TESTS,
        help=_("A rapid test's is none."), origin=ILLUSTRATIVE,
    )] = 1
    field_conditions: Annotated[bool, Switch(
        _("Field conditions"), group=TESTS,
        help=_("At least 20% of tests fail, and a rapid test's usual limit is three times as high. "
        "Fitted to field studies of the coronavirus of 2020, and carried over to the others."),
        source=_("Hellewell et al. (2021), and Liverpool's rapid tests"),
    )] = False
    detection_limit: Annotated[float | None, Number(
        _("Detection limit"), symbol="L", unit=LOAD_UNIT, low=0, high=11, usual=(2.5, 8),
        group=TESTS, blank=USUAL,
        help=_("The least virus that the test sees: 3 is 1,000 copies a ml."),
    )] = None
    failure_rate: Annotated[float | None, Share(
        _("Tests that fail"), symbol="f", usual=(0, 0.6), plausible=(0.02, 0.25), group=TESTS,
        blank=_("5%, or 20% in the field"), source=CURVES,
        help=_("Negative although there is enough virus, as after a poor swab."),
    )] = None
    attendance: Annotated[float, Share(
        _("Tests that are taken"), symbol="c", plausible=(0.7, 1), group=TESTS,
        help=_("Those who take part skip the others, at random."),
    )] = 1
    false_positive_rate: Annotated[float | None, replace(FALSE_POSITIVES, blank=USUAL)] = None
    confirms_positives: Annotated[bool, Switch(
        _("Confirm positives in a laboratory"), group=TESTS,
        help=_("People isolate until that result, and go free if it is negative. In pools, the "
        "retest does this already."),
    )] = False

    pool_size: Annotated[int | None, Number(
        _("Swabs in a pool"), low=1, high=100, usual=(1, 32), whole=True, group=POOLS,
        blank=_("No pools, or for pooled tests the best for the money"),
        help=_("Larger pools save assays, and dilute the virus."),
    )] = None
    retest_days: Annotated[float | None, replace(
        regular_testing.RETEST_DAYS, blank=_("An illustrative day for pooled tests, or else none"),
    )] = None
    swab_share: Annotated[float, regular_testing.SWAB_SHARE] = 0.25

    isolation_days: Annotated[float, regular_testing.ISOLATION_DAYS] = 10
    isolation_leak: Annotated[float, regular_testing.ISOLATION_LEAK] = 0
    self_isolating_share: Annotated[float, Share(
        _("Infected who stay home once ill"), plausible=(0, 0.5), group=ISOLATION,
        help=_("Without any test. R₀ already includes them, so they leave tests less to prevent."),
    )] = 0

    distancing: Annotated[float, replace(regular_testing.DISTANCING, group=OTHER_MEASURES)] = 0
    tracing_success: Annotated[float, Share(
        _("Contact tracing"), symbol="ζ", group=OTHER_MEASURES,
        help=_("The share of symptomatic cases' contacts who are put into quarantine."),
    )] = 0
    tracing_days: Annotated[float, replace(
        regular_testing.TRACING_DAYS, group=OTHER_MEASURES,
    )] = regular_testing.USUAL_TRACING_DAYS

    eclipse_days: pathogens.EclipseDays = None
    rise_days: pathogens.RiseDays = None
    fall_days: pathogens.FallDays = None
    peak_load: pathogens.PeakLoad = None
    infectious_load: pathogens.InfectiousLoad = None
    generation_days: pathogens.GenerationDays = None

    rapid_test_price: regular_testing.RapidTestPrice = 8
    test_price: regular_testing.LaboratoryTestPrice = 20
    isolation_day_price: Annotated[float, regular_testing.ISOLATION_DAY_PRICE] = 150
    currency: Currency = "CHF"
    days: Horizon = 180
    start_date: StartDate = None
    # fmt: on

    def check_together(self) -> None:
        pathogen_of(self)  # which refuses a curve that hardly anyone spreads by
