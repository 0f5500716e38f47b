"""Age bands as files spell them: 0-14, 60+, under 5."""

import math
import re
from collections.abc import Iterable
from itertools import pairwise

BAND = re.compile(r"\D{0,6}\d\d? ?((-|–|to|bis|_) ?\D?\d{1,3}|\+)[a-z ]*|[<>≥]=? ?\d\d?[a-z ]*")
OLDEST = 99


def is_age_band(text: str) -> bool:
    """Whether it looks like one even under a heading that does not say "age"."""
    return bool(BAND.fullmatch(text))


def age_range(text: str) -> tuple[float, float] | None:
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
