"""How often the estimate of K finds a planted hot spot. Run as `python -m validation.regions`."""

import numpy as np

from models.numerics import Floats
from models.surveillance.regions.country import Country, travel_on_a_ring, unit_mixing
from models.surveillance.regions.estimation import USUAL_COUPLING, estimate
from models.surveillance.regions.hot_spot import leading_mode, unchecked_course
from models.surveillance.regions.weekly_model import Observations, weekly

REGIONS, DAYS, TRIALS = 12, 28, 100
BACKGROUND_GROWTH = -0.02
DISPERSION = 2  # the counts' variance over their mean
WEEKDAYS = np.array([1.2, 1.2, 1.2, 1.1, 1.1, 0.7, 0.5])
EXCESS_GROWTH, DAILY_CASES = (0.02, 0.05, 0.1), (2, 20, 200)


def planted(
    excess: float, daily_cases: float, random: np.random.Generator
) -> tuple[Country, Observations]:
    """Regions of unequal size on a ring, one of which grows faster than the others."""
    sizes = random.lognormal(0, 0.5, REGIONS)
    shares = sizes / sizes.sum()
    growth = np.full(REGIONS, BACKGROUND_GROWTH)
    growth[random.integers(REGIONS)] += excess
    mixing = unit_mixing(travel_on_a_ring(shares), shares)
    prevalence = 1e-4 * random.lognormal(0, 0.3, REGIONS)
    country = Country(shares, growth, USUAL_COUPLING * mixing, prevalence)
    reporting = np.resize(WEEKDAYS, DAYS)[:, None] * shares * REGIONS * daily_cases / 1e-4
    means: Floats = reporting * unchecked_course(country, DAYS - 1, ceiling=1)
    counts = random.negative_binomial(means / (DISPERSION - 1), 1 / DISPERSION).astype(float)
    return country, Observations(weekly(counts), np.tile(shares, (DAYS, 1)), shares, mixing)


def rates(excess: float, daily_cases: float, trials: int = TRIALS) -> Floats:
    """The shares of trials for each column of the table."""
    results = []
    for trial in range(trials):
        country, data = planted(excess, daily_cases, np.random.default_rng(trial))
        found = estimate(data)
        fitted = country._replace(growth=found.growth, mixing=found.coupling * data.unit_mixing)
        low, high = found.largest_growth_interval
        weakest, strongest = found.coupling_interval
        results.append(
            [
                leading_mode(fitted).hot_spot == country.growth.argmax(),
                low <= leading_mode(country).growth <= high,
                weakest <= USUAL_COUPLING <= strongest,
                found.is_identified,
            ]
        )
    return np.asarray(np.mean(results, axis=0))


def main() -> None:
    print(
        "| Extra growth a day | Cases a day in a region | Hot spot found "
        "| Interval holds the eigenvalue | Interval holds the coupling | Coupling identified |"
    )
    print("| --- " * 6 + "|")
    for excess in EXCESS_GROWTH:
        for daily_cases in DAILY_CASES:
            cells = " | ".join(f"{share:.0%}" for share in rates(excess, daily_cases))
            print(f"| {excess:.0%} | {daily_cases} | {cells} |", flush=True)


if __name__ == "__main__":
    main()
