"""All that the model is told, as plain values by which a cache can recall its results."""

from typing import Literal, NamedTuple

from models.options.population import GROUPS
from models.screening.pathogens import Pathogen

ByBand = tuple[float, ...]  # for the 18 bands of five years
ByAge = tuple[float, ...]  # for 0–4, 5–19, 20–49, 50–64 and 65+
Kit = Literal["rapid", "laboratory"]


class Society(NamedTuple):
    population: float
    age_shares: ByBand
    death_rates: ByBand  # a year, from all causes
    care_home_share: float  # of the people from 65
    hospital_beds: float  # that can go to this epidemic
    icu_beds: float
    imports: float  # infections from outside a day, if everyone were susceptible


class Disease(NamedTuple):
    pathogen: Pathogen
    generation_sd_days: float
    r_now: float  # with today's immunity and season
    prevalence: float  # the share in whom a laboratory test could see it today
    susceptible_shares: ByAge
    susceptibility: ByAge  # of those who are not immune


class Severity(NamedTuple):
    """Shares are of the infected, while hospitals cope."""

    admitted: ByBand
    in_icu: ByBand
    fatality: ByBand
    days_to_admission: int  # from infection
    stay_days: float
    icu_stay_days: float
    overflow_fatality: float  # further deaths, among those who find no intensive care bed
    treatment_risk_ratio: tuple[float, float] | None  # its 95% interval, if there is a drug


class Timing(NamedTuple):
    programme_days: int  # after which every measure ends, lockdowns included
    vaccine_day: int | None
    rollout_days: int
    vaccine_protection: float  # the share of people whom it makes immune
    season_swing: float  # of spread, either way from the year's mean
    season_peak_day: float
    ends_with_season: bool  # the next season brings an epidemic of its own


class Practice(NamedTuple):
    """How measures work in the field."""

    participation: float
    staying_home: float  # the share of the ill who do so without a test, which R already includes
    leak: float  # the share of spread that goes on in isolation
    isolation_days: float
    failure_rate: float
    result_delay_days: float  # of a laboratory test
    other_illnesses: float  # a person a year, with the same symptoms
    tracing_success: float
    tracing_days: int  # from a contact's infection to their quarantine
    tracing_capacity: float  # cases a day
    lockdown_strength: float  # the share of contacts outside the home that it stops


class Uncertainty(NamedTuple):
    """How far the runs differ in their assumptions, as shares either way."""

    r: float
    severity: float
    practice: float  # of the odds of taking part, of tracing a contact and of obeying a lockdown
    runs: int
    seed: int


class Epidemic(NamedTuple):
    society: Society
    disease: Disease
    severity: Severity
    timing: Timing
    practice: Practice
    uncertainty: Uncertainty


class Policy(NamedTuple):
    """What a ministry orders. With no argument it is no new measures."""

    kappa: float = 0  # κ: the daily rate at which those with symptoms are tested and isolated
    tested_when_ill: tuple[int, ...] = GROUPS
    interval_days: float | None = None  # N
    screened: tuple[int, ...] = GROUPS
    kit: Kit = "rapid"
    tests_per_day: float = 0  # r: random ones, in the laboratory
    confidence: float | None = None  # α; without it, screening waits for no trend
    # Times the usual work on each case: it raises the odds of success, and uses up the capacity.
    tracing_effort: float = 0
    ends_if_overrun: bool = False  # once cases are beyond the tracers' capacity at the usual effort
    screens_from: float | None = None  # known cases a day; it stops at a quarter of them
    treats: bool = False  # those from 65 whose symptoms are tested in time
    brake: float | None = None  # the share of the beds for whose filling a lockdown is called
