"""What stands in for each blank, by the place and the disease, and where that is from."""

import numpy as np

from intake.countries import POPULATION_SOURCE, countries
from intake.country_figures import WORLD, figures_of
from language import _
from models.numerics import Floats
from models.options.assumptions import ByBand
from studies.inputs.money import currency_of
from studies.outputs.origins import ILLUSTRATIVE
from studies.outputs.report import Hint
from studies.outputs.wording import rounded
from studies.questions.options.diseases import PROFILES
from studies.questions.options.parameters import OptionsParameters
from studies.shared.pathogens import shape_hints
from studies.situation.diseases import DISEASES, Sourced
from studies.situation.economy import EXAMPLE_COUNTRY, SWISS_PRICES, economy_of
from studies.situation.facts import EXAMPLE_POPULATION
from studies.situation.prices import NO_EXCHANGE_RATE, income_of

YEAR, SEASON_DAYS = 365, 120  # the second from its height to its end
# From the lowest income to the highest, by the World Bank's thresholds in US dollars.
INCOME_CLASSES = (1135, 4495, 13_935)
ICU_SHARE_OF_BEDS = (0.015, 0.02, 0.029, 0.033)  # as in Imperial College's squire model
USUAL_BEDS_PER_1000 = (0.6, 1.0, 2.2, 3.8)  # about the median country's, where one has no figure
LAB_CAPACITY_PER_100K = (20, 100, 500, 2000)  # illustrative
CARE_HOME_SHARES = (0.001, 0.002, 0.008, 0.025)  # the last is England's; the others illustrative
# Illustrative. A seasonal disease is about everywhere, and so keeps coming in.
IMPORTS_PER_100K, SEASONAL_IMPORTS_PER_100K, FEWEST_IMPORTS_A_DAY = 0.02, 0.5, 0.1
SEASON_SWING = 0.2
MOST_HAVE_MET_IT = 0.5  # the immune share from which nearly all the rest have had it too
ADMITTED_RANGE = (0.0001, 0.5)


def ages_of(country: str | None) -> tuple[ByBand, ByBand]:
    """Each band's share of the people, and its death rate: the world's, if they are not known."""
    own = figures_of(country or EXAMPLE_COUNTRY)
    return (
        (own.age_shares, own.death_rates) if own.age_shares and own.death_rates else ages_of(WORLD)
    )


def risks_by_band(p: OptionsParameters) -> tuple[Floats, Floats, Floats]:
    """The shares of the infected who are admitted, need intensive care, and die."""
    profile, preset = PROFILES[p.disease], DISEASES[p.disease]
    ages, world = (np.array(ages_of(place)[0]) for place in (p.country, WORLD))
    admitted, fatality = profile.admitted, profile.fatality
    if profile.is_only_a_shape:
        admitted = _scaled(admitted, world, preset.admitted_share.value)
        fatality = _scaled(fatality, world, preset.fatality.value)
    milder = np.interp(p.immune_share, (0, MOST_HAVE_MET_IT), (1, profile.risk_with_immunity))
    admitted, fatality = milder * admitted, milder * fatality
    # A virus that kills a tenth as many also fills fewer beds, so one risk follows the other.
    own_admitted, own_fatality = p.admitted_share, p.fatality
    dead_per_admitted = (fatality @ ages) / (admitted @ ages)
    if own_admitted is None and own_fatality is not None:
        own_admitted = float(np.clip(own_fatality / dead_per_admitted, *ADMITTED_RANGE))
    elif own_fatality is None and own_admitted is not None:
        own_fatality = own_admitted * dead_per_admitted
    admitted = _scaled(admitted, ages, own_admitted)
    icu_share = profile.icu_share_of_admitted
    if icu_share is None:
        icu_share = np.full(len(ages), preset.icu_share_of_admitted.value)
    icu_share = _scaled(icu_share, ages * admitted, p.icu_share_of_admitted)
    return admitted, admitted * icu_share, _scaled(fatality, ages, own_fatality)


def _scaled(risks: Floats, weights: Floats, mean: float | None) -> Floats:
    """The same pattern with another mean. What certainty cuts off the old goes to the others."""
    if mean is None or mean < 1e-12:
        return risks if mean is None else 0 * risks
    for _step in range(30):
        risks = (risks * mean / np.average(risks, weights=weights)).clip(max=1)
    return risks


def stand_ins_for(p: OptionsParameters) -> dict[str, Hint]:
    """For each parameter that may be blank, unless a blank means none."""
    figures = _of_the_disease(p)
    currency = Hint("", currency_of(dict(p)))
    if not (economy := economy_of(p.country, currency.chosen, p.income_per_head)):
        currency, economy = Hint(NO_EXCHANGE_RATE, "USD"), economy_of(p.country, "USD")
    assert economy  # the dollar's rate is known
    income_class = int(np.searchsorted(INCOME_CLASSES, economy.income / economy.dollar))
    figures |= _of_the_place(p, income_class)
    figures["income_per_head"] = income_of(p.country, economy)
    figures |= {name: _assumed(economy.price(name)) for name in SWISS_PRICES}
    hints = shape_hints(p) | {name: figure.hint for name, figure in figures.items()}
    antiviral = Hint("", "available" if PROFILES[p.disease].has_antiviral else "none")
    days = Hint("", _programme_days(p))
    return hints | {"currency": currency, "programme_days": days, "antiviral": antiviral}


def _assumed(value: float, basis: str = "") -> Sourced:
    return Sourced(rounded(value, 3), basis, ILLUSTRATIVE)


def _of_the_disease(p: OptionsParameters) -> dict[str, Sourced]:
    profile, preset = PROFILES[p.disease], DISEASES[p.disease]
    admitted, in_icu, fatality = np.array(risks_by_band(p)) @ np.array(ages_of(p.country)[0])
    spread, days = preset.generation_spread, p.generation_days or preset.generation_days.value
    icu_share = preset.icu_share_of_admitted
    by_age = Sourced(None, profile.source, profile.origin)
    if profile.icu_share_of_admitted is not None:
        icu_share = by_age
    if p.admitted_share is not None or p.fatality is not None:
        by_age = Sourced(None, _("in proportion to the risk that you entered"), ILLUSTRATIVE)
    elif p.immune_share and profile.risk_with_immunity < 1:
        by_age = Sourced(None, _("lowered by immunity, as in England in 2022"), ILLUSTRATIVE)
    return {
        "r0": preset.r0,
        "generation_days": preset.generation_days,
        "generation_sd_days": spread._replace(value=round(spread.value * days, 2)),
        "admitted_share": by_age._replace(value=rounded(admitted, 3)),
        "icu_share_of_admitted": icu_share._replace(value=rounded(in_icu / admitted, 3)),
        "fatality": by_age._replace(value=rounded(fatality, 3)),
        "season_swing": _assumed(SEASON_SWING * profile.is_seasonal),
        "isolation_days": _assumed(profile.isolation_days),
    }


def _of_the_place(p: OptionsParameters, income_class: int) -> dict[str, Sourced]:
    population = _assumed(EXAMPLE_POPULATION)
    if country := countries().get(p.country or ""):
        population = Sourced(max(country.population, 100), POPULATION_SOURCE)
    beds = figures_of(p.country or EXAMPLE_COUNTRY).beds_per_1000
    basis = _("from all the country's beds") if beds else _("as in countries of like income")
    beds_per_100k = 100 * (beds or USUAL_BEDS_PER_1000[income_class])
    imports = SEASONAL_IMPORTS_PER_100K if PROFILES[p.disease].is_seasonal else IMPORTS_PER_100K
    fewest = FEWEST_IMPORTS_A_DAY * 100_000 / (p.population or population.value)
    return {
        "population": population,
        "hospital_beds_per_100k": _assumed(beds_per_100k / 2, basis),
        "icu_beds_per_100k": _assumed(beds_per_100k * ICU_SHARE_OF_BEDS[income_class], basis),
        "lab_capacity_per_100k": _assumed(LAB_CAPACITY_PER_100K[income_class]),
        "care_home_share": _assumed(CARE_HOME_SHARES[income_class]),
        "imports_per_100k": _assumed(max(imports, fewest)),
    }


def _programme_days(p: OptionsParameters) -> int:
    if PROFILES[p.disease].is_seasonal:
        return round(max(p.season_peak_day + SEASON_DAYS, 30))
    return YEAR if p.vaccine_day is None else max(p.vaccine_day + p.rollout_days, 30)
