"""The same programme if a test needs virus to find: by measured viral loads."""

from typing import NamedTuple, Self

from models.screening.closed_form import ScreeningProtocol
from models.screening.transmission import (
    Community,
    level_interval,
    r_with_tests,
    r_without_tests,
    with_tracing,
)
from studies.questions.mass_testing.parameters import MassTestingParameters
from studies.shared.pathogens import PATHOGENS
from studies.shared.regular_testing import USUAL_TRACING_DAYS


class ByViralLoad(NamedTuple):
    r_eff: float
    interval_days: float | None  # that gives R_eff = 1

    @classmethod
    def of(cls, p: MassTestingParameters) -> Self:
        """For a laboratory test, with tracers who take their usual time."""
        pathogen = PATHOGENS[p.pathogen].model
        infected = with_tracing(pathogen, p.tracing_success, USUAL_TRACING_DAYS)
        community = Community(p.r0 * (1 - p.distancing), p.participation * (1 - p.isolation_leak))
        errors = p.result_delay_days, pathogen.curve.floor, p.false_negative_rate
        screened = infected, ScreeningProtocol(p.interval_days or 1.0, *errors), community
        r_eff = r_with_tests(*screened) if p.interval_days else r_without_tests(infected, community)
        return cls(float(r_eff), level_interval(*screened))
