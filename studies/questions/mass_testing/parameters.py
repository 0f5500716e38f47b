"""What the user can change in the mass-testing model."""

import math
from dataclasses import replace
from typing import Annotated

from language import _, sentences
from models.mass_testing.disease import Disease, Hospital
from models.mass_testing.effort import Logistics, smallest_group_share
from models.mass_testing.reproduction import MeasuresInForce, reproduction_number
from models.mass_testing.timeline import Phase
from studies.inputs.declarations import Duration, Headcount, Number, Share, Switch
from studies.inputs.parameters import InputError, Parameters
from studies.inputs.rows import Rows
from studies.outputs import wording as say
from studies.outputs.calendar import Calendar
from studies.shared import parameters as common
from studies.shared import regular_testing
from studies.shared.disease import ASYMPTOMATIC_SHARE, DISEASE, R0
from studies.shared.parameters import ICU_BEDS, PLACE
from studies.shared.pathogens import PATHOGEN
from studies.shared.regular_testing import FALSE_POSITIVES, PARTICIPATION

TIMELINE, TESTS, WHO = _("The timeline"), _("The tests"), _("Who is tested")
HOSPITALS = _("Hospitals")
TABLE_2, TABLE_3 = _("Gorji et al., Table 2"), _("Gorji et al., Table 3")
LAST_DAY = 1825

# fmt: off
Interval = Annotated[float | None, Duration(
    _("Days between tests"), symbol="N", low=1, high=365, usual=(1, 100),
    scale="log", main=True, blank=_("No testing"), help=_("How often each person is tested."),
)]
Distancing = Annotated[float, replace(regular_testing.DISTANCING, main=True)]
Tracing = Annotated[float, Share(
    _("Contact tracing"), symbol="ζ", main=True,
    help=_("The share of symptomatic cases' contacts found in time."),
)]
StartDay = Annotated[int, Number(
    _("From day"), low=0, high=LAST_DAY, usual=(0, 365), whole=True, group=TIMELINE,
    help=_("When the measures set above begin."),
)]
EndDay = Annotated[int | None, Number(
    _("Until day"), low=0, high=LAST_DAY, usual=(0, 730), whole=True, blank=_("No end"),
    group=TIMELINE, help=_("When they are lifted."),
)]


class PhaseRow(Parameters):
    start_day: StartDay = 0
    end_day: EndDay = None
    distancing: Distancing = 0
    interval_days: Interval = None
    tracing_success: Tracing = 0


class MassTestingParameters(Parameters):
    interval_days: Interval = 8
    result_delay_days: Annotated[float, Duration(
        _("Wait for a result"), low=0.1, high=14, usual=(0.25, 4), main=True,
        help=_("From the swab to isolation. The model cannot take a wait of zero."), source=TABLE_2,
        plausible=(0.5, 2),
    )] = 1
    distancing: Distancing = 0
    tracing_success: Tracing = 0

    start_day: StartDay = 20
    end_day: EndDay = None
    phases: Annotated[tuple[PhaseRow, ...], Rows(
        _("Further phases"), row=PhaseRow, row_name=_("Phase"), add_label=_("Add a phase"),
        most=12, group=TIMELINE,
        help=_("Before, after or during the measures above. In an overlap the strongest holds."),
    )] = ()

    false_negative_rate: Annotated[float, Share(
        _("Infections that a test misses"), symbol="η", usual=(0, 0.6), group=TESTS,
        help=_("False negatives."), source=TABLE_2, plausible=(0.02, 0.25),
    )] = 0.05
    false_positive_rate: Annotated[float, replace(
        FALSE_POSITIVES, help=_("Healthy people who test positive. The paper leaves them out."),
    )] = 0
    false_isolation_days: Annotated[float, Duration(
        _("Isolation after a false positive"), low=0, high=30, group=TESTS,
        help=_("Short if positives are confirmed by a second test."),
    )] = 10
    isolation_leak: Annotated[float, replace(regular_testing.ISOLATION_LEAK, group=TESTS)] = 0

    participation: Annotated[float, replace(PARTICIPATION, group=WHO, plausible=(0.7, 1))] = 1
    group_prevalence_ratio: Annotated[float, Number(
        _("Prevalence in the tested group"), unit=_("× average"), low=1, high=100,
        usual=(1, 10), group=WHO, help=_("Above 1, only a more exposed group is tested."),
        source=_("Gorji et al., Eq. 6"),
    )] = 1
    group_share: Annotated[float, Share(
        _("Size of the tested group"), low=0.001, usual=(0.01, 0.5), group=WHO,
        help=_("As a share of those who take part."), source=_("Gorji et al., Eq. 7"),
    )] = 0.1
    skips_recovered: Annotated[bool, Switch(
        _("Leave out the recovered"), group=WHO,
        help=_("Antibody tests show who need not be tested. Their cost is not counted."),
    )] = False

    population: common.Population = 8_500_000
    initial_exposed: Annotated[float, Headcount(
        _("Infected on day 0"), low=0, high=1e9, usual=(1, 1e6), scale="log",
        group=PLACE, help=_("All still in the latent stage."), source=TABLE_3,
    )] = 1000
    imports_per_100k: Annotated[float, Number(
        _("Imported infections a day"), symbol="Q", unit=_("per 100,000"), low=0, high=100,
        usual=(0, 5), group=PLACE, help=_("People infected abroad, while all are susceptible."),
        source=_("Gorji et al., Eq. 10"),
    )] = 0

    r0: Annotated[float, replace(
        R0, group=DISEASE, source=TABLE_2,
        help=_("People infected by one case without any measures. It sets the infection rate β."),
    )] = 2.4
    pathogen: Annotated[str, replace(
        PATHOGEN, label=_("Viral load to compare with"), group=DISEASE,
        help=_("Only for the figures by viral load. The paper's model does not use it."),
    )] = "sars-cov-2-2020"
    asymptomatic_share: Annotated[float, Share(
        _("Cases without symptoms"), symbol="r₁", high=0.95, group=DISEASE, plausible=(0.3, 0.5),
        help=_("They never isolate unless a test finds them."), source=TABLE_2,
    )] = ASYMPTOMATIC_SHARE
    asymptomatic_infectiousness: Annotated[float, Share(
        _("Infectiousness without symptoms"), symbol="r₂", group=DISEASE,
        help=_("Compared with a case who has symptoms."), source=TABLE_2, plausible=(0.1, 1),
    )] = 0.5
    self_isolated_infectiousness: Annotated[float, Share(
        _("Infectiousness when ill at home"), symbol="ε", group=DISEASE,
        help=_("Compared with the days before."), source=TABLE_2,
    )] = 0.1
    latent_days: Annotated[float, Duration(
        _("Latent period"), low=0.5, high=21, usual=(1, 10), group=DISEASE,
        help=_("Until a person is infectious: 1/(α_a + α_s)."), source=TABLE_3,
    )] = 4.2735
    asymptomatic_days: Annotated[float, Duration(
        _("Infectious period without symptoms"), low=1, high=30, group=DISEASE,
        help=_("Until recovery: 1/γ_a."), source=TABLE_3, plausible=(8, 15),
    )] = 11.494
    days_to_self_isolation: Annotated[float, Duration(
        _("Infectious before staying home"), low=0.25, high=14, usual=(0.5, 5),
        group=DISEASE, help=_("For cases with symptoms: 1/ξ_ms."), source=TABLE_2,
    )] = 1.5
    mild_days: Annotated[float, Duration(
        _("Ill at home"), low=1, high=30, group=DISEASE,
        help=_("Until recovery or admission: 1/(γ_ms + ξ_ss)."), source=TABLE_2,
    )] = 10

    admitted_share: Annotated[float, Share(
        _("Symptomatic cases admitted"), group=HOSPITALS, help=_("The others recover at home."),
        source=TABLE_2,
    )] = 0.2
    stay_days: Annotated[float, Duration(
        _("Stay in hospital"), low=1, high=60, group=HOSPITALS,
        help=_("Until discharge or death."), source=TABLE_2,
    )] = 11
    icu_share: Annotated[float, Share(
        _("Patients who need intensive care"), low=0.01, group=HOSPITALS,
        help=_("The paper's text has 40%; its captions have 20%."), source=_("Gorji et al., Eq. 1"),
    )] = 0.4
    icu_beds_per_100k: Annotated[float, replace(ICU_BEDS, group=HOSPITALS, source=TABLE_2)] = 8
    fatality_with_icu: Annotated[float, Share(
        _("Patients who die while beds are free"), group=HOSPITALS,
        help=_("Of all who are admitted."), source=TABLE_2,
    )] = 0.2
    fatality_without_icu: Annotated[float, Share(
        _("Patients who die beyond capacity"), group=HOSPITALS,
        help=_("Of those admitted once intensive care is full."), source=TABLE_2,
    )] = 0.4
    icu_limited: Annotated[bool, Switch(
        _("Intensive care can run out"), group=HOSPITALS, help=_("Off, every patient gets a bed."),
        source=_("Gorji et al., Fig. 3"),
    )] = True

    test_price: common.TestPrice = 20
    currency: common.Currency = "CHF"
    days: common.Horizon = 365
    start_date: common.StartDate = None
    # fmt: on

    def check_together(self) -> None:
        if self.initial_exposed > self.population:
            most = round(self.population)
            message = _("Enter a number from 0 to the population, {most}.", most=most)
            raise InputError(initial_exposed=message)
        for number, phase in enumerate(self.all_phases):
            if phase.end_day < phase.start_day:
                days = {"first": str(phase.start_day), "last": str(LAST_DAY)}
                message = _("Enter an end from day {first} to day {last}, or none.", **days)
                if number:
                    message = _("Phase {number}: {message}", number=number, message=message)
                raise InputError(**{"phases" if number else "end_day": message})
        if self.group_prevalence_ratio > 1:
            self._check_group()

    def _check_group(self) -> None:
        shortest = min(phase.interval_days for phase in self.all_phases)
        smallest = smallest_group_share(shortest, self.group_prevalence_ratio)
        largest = 1 / self.group_prevalence_ratio
        low, high = say.percent(smallest, 3), say.percent(largest, 3)
        if not smallest <= self.group_share <= largest:
            reason = _("A group this large and this exposed would hold more than all infections.")
            if self.group_share < smallest:
                reason = _("This group is too small: it would need more than one test each a day.")
            allowed = _("Enter {low} to {high}.", low=low, high=high)
            raise InputError(group_share=sentences(reason, allowed))

    @property
    def calendar(self) -> Calendar:
        return Calendar(self.start_date)

    @property
    def disease(self) -> Disease:
        return Disease(*(getattr(self, name) for name in Disease._fields))

    @property
    def hospital(self) -> Hospital:
        capacity = self.icu_beds_per_100k / 100_000 / self.icu_share
        shared = {name: getattr(self, name) for name in Hospital._fields if name != "capacity"}
        return Hospital(**shared, capacity=capacity if self.icu_limited else math.inf)

    @property
    def programme(self) -> MeasuresInForce:
        """The main measures and the tests' quality, without the further phases."""
        shared = MeasuresInForce(*(getattr(self, name) for name in MeasuresInForce._fields))
        return shared._replace(interval_days=self.interval_days or math.inf)

    @property
    def logistics(self) -> Logistics:
        return Logistics(*(getattr(self, name) for name in Logistics._fields))

    @property
    def all_phases(self) -> list[Phase]:
        """The main measures as a phase, followed by the further phases."""
        rows: list[PhaseRow | MassTestingParameters] = [self, *self.phases]
        phases = []
        for row in rows:
            days = row.start_day, math.inf if row.end_day is None else row.end_day
            interval = row.interval_days or math.inf
            phases.append(Phase(*days, row.distancing, interval, row.tracing_success))
        return phases

    @property
    def needs_tests(self) -> bool:
        """Whether the epidemic would grow under the main measures if nobody were tested."""
        untested = self.programme._replace(interval_days=math.inf)
        return bool(reproduction_number(self.disease, untested) > 1)

    @property
    def group_share_of_infections(self) -> float:
        """The tested group's share of the participants' infections; 1 if all are tested."""
        ratio = self.group_prevalence_ratio
        return self.group_share * ratio if ratio > 1 else 1

    @property
    def tests_a_group(self) -> bool:
        """Whether the tests go to a group that has only some of the infections."""
        has_tests = any(phase.interval_days < math.inf for phase in self.all_phases)
        return has_tests and self.group_share_of_infections < 1

    def tests_per_head(self, interval_days: float) -> float:
        """The tests a day per head of the population, while nearly everyone is well."""
        return self.participation / self.group_prevalence_ratio / interval_days
