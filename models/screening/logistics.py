"""From a way of testing to its regimen, and to the assays, isolation and money that it takes."""

from typing import Literal, NamedTuple

import numpy as np

from models.numerics import Floats, Values
from models.screening.closed_form import ScreeningProtocol
from models.screening.infections import detectable_days
from models.screening.transmission import Infected, caught_by_tests

POOL_SIZES = np.arange(2.0, 33)
# Intervals in days that fit a weekly rota, taken as evenly spaced.
SCHEDULES = (1.0, 2.0, 2.33, 3.5, 7.0, 14.0, 28.0)
# Fitted to field studies: the share of tests that fail, and the rise in a rapid test's limit.
FIELD_FAILURE_RATE, FIELD_EXTRA_LIMIT = 0.2, 0.5
FAILURE_RATE = 0.05  # in trials: Middleton and Larremore (2024)
# Of healthy people. Rapid tests in the field gave 0.1 to 0.28%; the laboratory's is illustrative.
FALSE_POSITIVE_RATES = {"rapid": 0.002, "laboratory": 0.0005}


class Assay(NamedTuple):
    """One kind of test, as used on a single swab."""

    kind: Literal["rapid", "laboratory"]
    price: float
    result_delay_days: float
    detection_limit: float
    failure_rate: float
    false_positive_rate: float
    swab_share: float = 1.0  # of the price: what pooling does not save


class Method(NamedTuple):
    """How swabs become verdicts: one by one, or in pools whose positives are retested singly.

    An array of pool sizes, all over 1, broadcasts with the intervals.
    """

    assay: Assay
    pool_size: Values = 1
    retest_days: float = 0.0
    confirmation: Assay | None = None  # of single positives, who isolate until its result

    @property
    def is_pooled(self) -> bool:
        return isinstance(self.pool_size, np.ndarray) or self.pool_size > 1

    @property
    def kind(self) -> str:
        return "pooled" if self.is_pooled else self.assay.kind


class ScreeningConditions(NamedTuple):
    """The prevalence, attendance and isolation, which are the same whichever test is used."""

    prevalence: float  # the share of people in whom a laboratory test could see the virus
    attendance: float
    isolation_days: float
    isolation_day_price: float


Conduct = ScreeningConditions  # its released name


class Workload(NamedTuple):
    """For a day and for one person who takes part."""

    swabs: Floats
    laboratory_assays: Floats
    true_positives: Floats
    false_positives: Floats  # of the first test, or of a pool's retest
    infected_in_isolation: Floats  # days of isolation a day: the share who are in it
    healthy_in_isolation: Floats
    testing_cost: Floats
    isolation_cost: Floats

    @property
    def cost(self) -> Floats:
        return self.testing_cost + self.isolation_cost


def in_the_field(assay: Assay) -> Assay:
    """An assay that is described under laboratory conditions, as it does in the field."""
    return assay._replace(
        failure_rate=max(assay.failure_rate, FIELD_FAILURE_RATE),
        detection_limit=round(
            assay.detection_limit + FIELD_EXTRA_LIMIT * (assay.kind == "rapid"), 6
        ),
    )


def method_in_the_field(method: Method) -> Method:
    confirmation = method.confirmation and in_the_field(method.confirmation)
    return method._replace(assay=in_the_field(method.assay), confirmation=confirmation)


def regimen_of(
    method: Method, conduct: ScreeningConditions, interval_days: Values
) -> ScreeningProtocol:
    """A pool dilutes each swab, and a confirming test that fails sends an infected person back."""
    assay = method.assay
    passes = (1 - assay.failure_rate) * (
        1 - method.confirmation.failure_rate if method.confirmation else 1
    )
    return ScreeningProtocol(
        interval_days,
        assay.result_delay_days + method.retest_days,
        assay.detection_limit + np.log10(method.pool_size),
        1 - passes,
        conduct.attendance,
        conduct.isolation_days,
    )


def assays_a_swab(
    pool_size: Values, positive_share: float, false_positive_rate: float = 0
) -> Floats:
    """Dorfman's count: one assay for the pool, and one each if the pool is positive."""
    negative = (1 - positive_share) ** pool_size * (1 - false_positive_rate)
    return np.where(pool_size == 1, 1, 1 / pool_size + 1 - negative)


def workload(
    infected: Infected, method: Method, conduct: ScreeningConditions, interval_days: Values
) -> Workload:
    """What testing at these intervals takes, for as long as the prevalence stays as it is."""
    assay, confirmation, prevalence = method.assay, method.confirmation, conduct.prevalence
    swabs = conduct.attendance / np.asarray(interval_days)
    regimen = regimen_of(method, conduct, interval_days)
    incidence = prevalence / detectable_days(infected.curve)
    true_positives = incidence * caught_by_tests(infected, regimen).share
    false_positives = swabs * (1 - prevalence) * _false_positive_chance(method, prevalence)

    assays = swabs * assays_a_swab(method.pool_size, prevalence, assay.false_positive_rate)
    cost = assay.price * (assay.swab_share * swabs + (1 - assay.swab_share) * assays)
    laboratory_assays = assays * (assay.kind == "laboratory")
    days_in_error = conduct.isolation_days
    if confirmation:
        laboratory_assays = laboratory_assays + true_positives + false_positives
        cost = cost + confirmation.price * (true_positives + false_positives)
        wait = min(confirmation.result_delay_days, conduct.isolation_days)
        days_in_error = wait + confirmation.false_positive_rate * (conduct.isolation_days - wait)

    # Whoever is isolated already cannot be sent home again.
    healthy = false_positives * days_in_error / (1 + false_positives * days_in_error)
    ill = np.minimum(true_positives * conduct.isolation_days, 1 - healthy)
    isolation_cost = conduct.isolation_day_price * (ill + healthy)
    return Workload(
        swabs,
        laboratory_assays,
        true_positives,
        false_positives,
        ill,
        healthy,
        cost,
        isolation_cost,
    )


def _false_positive_chance(method: Method, prevalence: float) -> Values:
    """For a healthy person's swab. In a pool, it is retested only if the pool is positive."""
    rate = method.assay.false_positive_rate
    if not method.is_pooled:
        return rate
    return rate * (1 - (1 - prevalence) ** (method.pool_size - 1) * (1 - rate))
