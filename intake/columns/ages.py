"""Age bands as files spell them: 0-14, 60+, under 5."""

import math
import re
from collections.abc import Iterable, Sequence
from itertools import pairwise

BAND = re.compile(r"\D{0,6}\d\d? ?((-|–|to|bis|_) ?\D?\d{1,3}|\+)[a-z ]*|[<>≥]=? ?\d\d?[a-z ]*")
INFANCY = re.compile(r"month|week|monat|mois|mes", re.IGNORECASE)  # bands that are not in years
OLDEST = 99


def is_age_band(text: str) -> bool:
    """Whether the text looks like an age band, even under a heading that does not say "age"."""
    return bool(BAND.fullmatch(text))


def age_range(text: str) -> tuple[float, float] | None:
    """The lowest and highest age of a band, or None. An open band such as 60+ ends at infinity."""
    ages = [float(age) for age in re.findall(r"[0-9]+", text)]
    if len(ages) == 2:
        return ages[0], ages[1]
    if ages and re.search(r"<|under|unter", text.lower()):
        return 0, ages[0]
    if ages and re.search(r"[+>≥]|over|plus|older", text.lower()):
        return ages[0], math.inf
    return None


def is_all_ages(text: str) -> bool:
    span = age_range(text)
    return span is not None and span[0] == 0 and span[1] >= OLDEST


def ages_overlap(texts: Iterable[str]) -> bool:
    ranges = sorted(filter(None, map(age_range, texts)))
    return any(later[0] < earlier[1] for earlier, later in pairwise(ranges))


def finest_cover(texts: Sequence[str]) -> list[str]:
    """The narrowest bands that hold every age once, or none if they leave a gap."""
    bands = {text: span for text in texts if (span := age_range(text)) and not INFANCY.search(text)}
    cover: list[str] = []
    age = 0.0
    while age < OLDEST:
        # Both 0-4, 5-9 and 0-5, 5-10 are written.
        starts = (age, age + 1) if cover else (0,)
        following = [t for t, (low, _) in bands.items() if low in starts and t not in cover]
        if not following:
            return []
        cover.append(min(following, key=lambda text: bands[text]))
        age = bands[cover[-1]][1]
    return cover
