"""The other reading of compliance: not a chance at each attempt, but people who never isolate."""

from models.isolation.reproduction import (
    Disease,
    IsolationRates,
    reproduction_number_with_refusers,
)
from models.numerics import Values
from studies.questions.isolation.parameters import IsolationParameters


def r_eff_with_refusers(
    p: IsolationParameters, disease: Disease, kappa: Values, kappa_latent: Values
) -> Values:
    """R_eff at these rates, if those who do not comply are always the same people."""
    found = IsolationRates(kappa * p.sensitivity, kappa_latent * p.sensitivity)
    return reproduction_number_with_refusers(disease, found, p.circulating, 1 - p.compliance)
