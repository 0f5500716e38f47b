"""A country's ages, death rates, GDP, exchange rate and hospital beds.

validation/country_figures.py rebuilds the table, and holds the rules by which a figure is left out.
"""

import csv
from functools import cache
from pathlib import Path
from typing import NamedTuple

from language import _

AGES_SOURCE = _(
    "UN World Population Prospects {edition}, interpolated to {year}", edition="2024", year="2025"
)
ECONOMY_SOURCE = _("CIA World Factbook, figures of {year} or the latest before", year="2024")

TABLE = Path(__file__).with_suffix(".csv")
WORLD = "WORLD"  # the code of all countries together, which has only ages and death rates
BANDS = range(0, 90, 5)  # the age at which each starts; the last has no end


class CountryFigures(NamedTuple):
    """None where a figure is unknown or unsound."""

    age_shares: tuple[float, ...] | None = None  # by band; they sum to 1
    death_rates: tuple[float, ...] | None = None  # a year; the last is 1 / the years left at 85
    gdp_per_head_usd: float | None = None  # at market rates
    exchange_rate: float | None = None  # the country's own currency per US dollar
    beds_per_1000: float | None = None


def figures_of(code: str) -> CountryFigures:
    """By ISO 3166 alpha-2 code, or WORLD."""
    return _table().get(code, CountryFigures())


@cache
def _table() -> dict[str, CountryFigures]:
    with TABLE.open(encoding="utf-8", newline="") as file:
        return {row["code"]: _figures(row) for row in csv.DictReader(file)}


def _figures(row: dict[str, str]) -> CountryFigures:
    def number(column: str) -> float | None:
        return float(row[column]) if row[column] else None

    def by_band(name: str) -> tuple[float, ...]:
        return tuple(float(cell) for band in BANDS if (cell := row[f"{name}_{band}"]))

    shares = by_band("share")
    return CountryFigures(
        tuple(share / sum(shares) for share in shares) or None,  # the table's are rounded
        by_band("deaths") or None,
        number("gdp_per_head_usd"),
        number("exchange_rate"),
        number("beds_per_1000"),
    )
