"""What a column's name says: which measure it holds, of which pathogen, and of whom."""

import re

from intake import words
from intake.recall import recalled
from language import _

MEASURES = {
    "cases": _("Cases"), "tests": _("Tests"), "positives": _("Positives"), "value": _("Wastewater"),
}  # fmt: skip
AMOUNTS = MEASURES | {"value": _("Signal"), "negatives": _("Negatives")}  # a frame's columns
COUNTED = {
    "cases": _("Cases"), "admissions": _("Admissions"), "deaths": _("Deaths"),
    "visits": _("Visits"), "share": _("Share"), "signal": _("Signal"),
}  # fmt: skip

# flua, rsvb and hpiv3 are a pathogen and its type, and covid19cases a pathogen and a count.
RUN_TOGETHER = re.compile(r"\b(influenza|flu|rsv|h?piv|covid19)([ab]|\d|cases)(h\d\w*|uns\w*)?\b")
SAY_WHAT_IS_COUNTED = (words.COUNT, words.CASES, words.TESTS, words.POSITIVES, words.SIGNAL)
SAY_HOW_IT_IS_COUNTED = (words.PER_PERIOD, words.RUNNING, words.TOTAL, words.MEAN, words.FILLER)


def measure_of(name: str) -> str | None:
    """One of MEASURES, if the name says that the column holds it as it was counted or measured."""
    if words.SIGNAL(name) and not words.CASES(name) and not words.TESTS(name):
        return None if words.AUXILIARY_FIGURE(name) else "value"
    if is_other(name) or words.NEGATIVES(name):
        return None
    if words.TESTS(name):
        is_tested = re.search(r"tested|testat", words.plain(name))
        if words.POSITIVES(name):
            return "positives"
        return "cases" if words.CASES(name) and not is_tested else "tests"
    return "cases" if words.CASES(name) else "positives" if words.POSITIVES(name) else None


def is_derived(name: str) -> bool:
    """Whether it names a figure worked out from counts, such as a rate or a mean."""
    kinds = (words.RATE, words.INCIDENCE, words.PERCENT, words.SHARE, words.MEAN, words.ROLLING)
    return words.AUXILIARY_FIGURE(name) or any(kind(name) for kind in kinds)


def is_other(name: str) -> bool:
    """Whether it names a count that is no measure, such as deaths, or a derived figure."""
    return words.OTHER_COUNTS(name) or is_derived(name)


def is_plain_count(name: str) -> bool:
    """Whether it is a name such as "count" or "value", which does not say of what."""
    is_specific = is_other(name) or measure_of(name) or words.NEGATIVES(name) or subject_of(name)
    return words.COUNT(name) and not is_specific


def is_rate_of_cases(name: str) -> bool:
    """Whether it names cases per head or a rolling mean of them, which serve where counts lack."""
    is_rate = words.RATE(name) or words.INCIDENCE(name)
    is_of_cases = words.CASES(name) or bool(pathogen_of(name)) or "inz" in name.lower()
    unfit = (words.OTHER_COUNTS, words.AUXILIARY_FIGURE, words.TESTS, words.POSITIVES, words.SHARE)
    fits = (is_of_cases or words.INCIDENCE(name)) and not any(kind(name) for kind in unfit)
    return fits and (is_rate or words.ROLLING(name) or words.MEAN(name))


def is_positivity(name: str) -> bool:
    """Whether it names the share of tests that were positive, period by period."""
    is_share = words.PERCENT(name) or words.SHARE(name) or words.RATE(name)
    unfit = (words.ROLLING, words.MEAN, words.AUXILIARY_FIGURE, words.RUNNING)
    return words.POSITIVES(name) and is_share and not any(kind(name) for kind in unfit)


@recalled
def pathogen_of(name: str) -> str:
    """The usual name of a known pathogen that the text mentions, or an empty text."""
    return next((known for known, says in words.PATHOGENS.items() if says(_split_words(name))), "")


def counted_in(name: str) -> str:
    """What the name says is counted, if not cases: a share, deaths, admissions or visits."""
    if words.PERCENT(name) or words.SHARE(name) or is_positivity(name):
        return "share"
    return next((counted for counted, says in words.COUNTED.items() if says(name)), "")


def names_disease(text: str) -> bool:
    return bool(pathogen_of(text)) or words.OTHER_DISEASE(text)


@recalled
def subject_of(name: str) -> frozenset[str]:
    """The words that narrow down what is counted: Influenza and a, for flua_positive_tests."""
    pathogen, rest = pathogen_of(name), _split_words(name)
    if pathogen:
        rest = words.PATHOGENS[pathogen].replaced(rest)
    general = (*SAY_WHAT_IS_COUNTED, *SAY_HOW_IT_IS_COUNTED)
    narrowing = {word for word in rest.split() if not any(kind(word) for kind in general)}
    narrowing |= set(filter(words.REINFECTIONS, rest.split()))
    return frozenset(narrowing | {pathogen}) - {""}


def is_whole_pathogen(text: str) -> bool:
    """Whether it names a pathogen, and none of its types."""
    return subject_of(text) == {pathogen_of(text)}


def are_separate_parts(names: list[str]) -> bool:
    """Whether nobody can be in two of these groups: sexes, compass points, or types A and B."""
    subjects = [subject_of(name) for name in names]
    shared = frozenset.intersection(*subjects)
    own = [" ".join(sorted(subject - shared)) for subject in subjects]
    if len(own) < 2 or len(set(own)) < len(own):
        return False
    is_compass = all(text and all(map(words.COMPASS, text.split())) for text in own)
    are_types = set(own) == {"a", "b"} and (names_disease(names[0]) or words.TYPE(names[0]))
    return are_types or is_compass or all(map(words.SEXES.fullmatch, own))


def _split_words(name: str) -> str:
    """The plain name with run-together words split: flua becomes "flu a"."""
    return RUN_TOGETHER.sub(r"\1 \2 \3", words.plain(name))
