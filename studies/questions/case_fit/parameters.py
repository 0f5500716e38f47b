"""What the user can change in the fits."""

from dataclasses import replace
from datetime import date
from typing import Annotated

from intake.public import JOHNS_HOPKINS
from language import _
from models.isolation.reproduction import r0_from_growth
from studies.cleaning.parameters import INCOMPLETE_DAYS, ODD_ROWS, PutBack
from studies.inputs.declarations import Choice, Day, Share, Switch
from studies.inputs.parameters import Parameters
from studies.inputs.series import Region, Row, Series
from studies.outputs.origins import ILLUSTRATIVE
from studies.shared.disease import InfectiousDays, LatentDays
from studies.shared.parameters import PLACE, POPULATION

WEEKLY, CHOSEN = _("The weekly fit"), _("Suggested from the data")


# fmt: off
COUNTRY = Region(
    _("Country"), main=True, blank=_("Simulated example"), public=JOHNS_HOPKINS,
    help=_("From the Johns Hopkins file, or from a file of yours."),
)


class CaseFitParameters(Parameters):
    region: Annotated[str | None, COUNTRY] = None
    series: Annotated[tuple[Row, ...] | None, Series(
        _("Case counts"), blank=_("None"),
        help=_("Your own rows, each with a date and its new cases."),
    )] = None
    growth_from: Annotated[date | None, Day(
        _("Early growth from"), main=True, blank=CHOSEN, help=_("The first day of steady growth."),
    )] = None
    growth_to: Annotated[date | None, Day(
        _("Early growth to"), main=True, blank=CHOSEN, help=_("The last day before it slows."),
    )] = None
    measures_from: Annotated[date | None, Day(
        _("Measures began on"), main=True, blank=CHOSEN,
        help=_("The first week fitted starts here."),
    )] = None

    incomplete_days: Annotated[int | None, INCOMPLETE_DAYS] = None
    put_back: PutBack = ()
    per_test: Annotated[bool, Switch(
        _("Allow for the number of tests"), group=ODD_ROWS,
        help=_("Where your rows have tests, the positive share is fitted instead of the cases."),
    )] = True

    data_from: Annotated[date | None, Day(
        _("Fit the days from"), blank=CHOSEN, group=WEEKLY, help=_("Earlier days are left out."),
    )] = None
    data_to: Annotated[date | None, Day(
        _("Fit the days to"), blank=CHOSEN, group=WEEKLY, help=_("At most a year later."),
    )] = None
    explained_by: Annotated[str, Choice(
        _("Explain the slowdown by"), group=WEEKLY,
        options={"distancing": _("Distancing"), "isolation": _("Testing and tracing")},
        help=_("The paper fits distancing for three countries, and κ = κ₁ for South Korea."),
    )] = "distancing"
    held_quarantine: Annotated[float, Share(
        _("Distancing beside the tracing"), high=0.95, group=WEEKLY,
        source=_("Humphrey et al., Sec. 3D"),
        help=_("Held fixed when testing and tracing are fitted: about a third of Italy's."),
    )] = 0.2

    population: Annotated[float | None, replace(POPULATION, blank=_("The country's"))] = None
    reported_share: Annotated[float, Share(
        _("Symptomatic cases reported"), low=0.001, usual=(0.02, 1), group=PLACE,
        help=_("The paper has 6% for Italy and 69% for South Korea."), origin=ILLUSTRATIVE,
        source=_("Humphrey et al., Table 1"),
    )] = 0.25
    symptomatic_share: Annotated[float, Share(
        _("Infections with symptoms"), low=0.05, group=PLACE,
        help=_("Only these can be reported."), source=_("Humphrey et al., Sec. 3B"),
    )] = 0.5

    latent_days: LatentDays = 2.5
    infectious_days: InfectiousDays = 2.5
    # fmt: on

    def r0_of(self, growth: float) -> float:
        return r0_from_growth(growth, self.latent_days, self.infectious_days)
