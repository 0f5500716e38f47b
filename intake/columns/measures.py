"""Which columns hold cases, tests, positives or a wastewater signal."""

from collections.abc import Sequence
from functools import reduce
from itertools import combinations

import numpy as np

from intake import words
from intake.choices import AND, NONE, TIMES, Choices, shown
from intake.columns.headings import (
    COUNTED,
    MEASURES,
    are_separate_parts,
    counted_in,
    is_derived,
    is_other,
    is_plain_count,
    is_positivity,
    is_whole_pathogen,
    measure_of,
    pathogen_of,
    subject_of,
)
from intake.formats.column import Column, Floats, names_of
from intake.formats.table import SourceTable
from language import _, listing

FLAG_TEXTS = {"-9", "-1", "0", "1"}  # a column with only these flags its rows, and counts nothing
MOST_COMPARED, SUM_WITHIN = 20, 0.005

Measures = dict[str, Column]  # the column that holds each measure


def named_measures(table: SourceTable, usable: Sequence[Column], choices: Choices) -> Measures:
    """The column of each measure: the user's choice, or else one of `usable` named as such.

    The key "negatives" stands in for tests that are given as positives and negatives.
    """
    answers = {n.casefold() for measure in MEASURES for n in choices.answer(measure).split(AND)}
    free = sorted((c for c in usable if c.name.casefold() not in answers), key=rank)
    found = {measure: [c for c in free if measure_of(c.name) == measure] for measure in MEASURES}
    if found["tests"]:
        found["positives"] = [c for c in found["positives"] if not _holds_positivity(c)]
    negatives = [c for c in free if words.NEGATIVES(c.name) and not is_other(c.name)]
    if found["value"]:  # beside a signal, these count samples of water
        found["tests"] = found["positives"] = []
    elif found["positives"] and not found["tests"]:
        found["tests"] = _unnamed_tests(found["positives"][0], negatives, free)
    if tests := choices.answer("tests") or next((c.name for c in found["tests"]), ""):
        # Positive tests go with tests, and people found positive with people tested.
        found["positives"].sort(
            key=lambda c: (_kind_of_figure(c), _counts_tests(c.name) != _counts_tests(tests))
        )

    # The user's columns lead, and the tests follow whatever they are the tests of.
    pair = ("positives", "tests") if found["positives"] else ("tests", "positives")
    chosen: Measures = {}
    for measure in sorted(("cases", *pair, "value"), key=lambda name: not choices.has(name)):
        fitting = _of_same_subject(found[measure], chosen, usable)
        lacks_positives = "tests" in chosen and not ({"cases", "value"} & set(chosen) or fitting)
        if measure == "positives" and lacks_positives and not found["value"]:
            picked = _unnamed_positives(table, chosen["tests"], free, choices)
        else:
            picked = pick_column(table, measure, fitting, choices)
        if picked:
            chosen[measure] = picked
    if "positives" in chosen and "tests" not in chosen and negatives:
        chosen["negatives"] = (_of_same_subject(negatives, chosen) or negatives)[0]
    return {name: chosen[name] for name in (*MEASURES, "negatives") if name in chosen}


def pick_column(
    table: SourceTable, measure: str, ranked: Sequence[Column], choices: Choices
) -> Column | None:
    """The column, or the sum of columns, that the evidence points to. Otherwise it is asked for."""
    rivals = [column for column in ranked if _kind_of_figure(column) == _kind_of_figure(ranked[0])]
    # A running total of everyone is better than daily counts of only some.
    rivals += [c for c in ranked if c not in rivals and _is_wider(c, rivals)]
    guess = _clear_choice(rivals, measure) if ranked else NONE
    names = [column.name for column in ranked]
    sums = [AND.join(_widest(rivals))] if measure != "value" and rivals[1:] else []
    ask = _("Several columns could hold “{label}”. Which do you want?", label=MEASURES[measure])
    first = names[0] if names else ""
    return offer_columns(table, measure, [*names, *sums], guess, ask, choices, formerly=first)


def offer_columns(
    table: SourceTable,
    measure: str,
    likeliest: Sequence[str],
    guess: str | None,
    ask: str,
    choices: Choices,
    formerly: str = "",
) -> Column | None:
    """Offers the choice of a measure's column, and returns the chosen one or None.

    Any column of numbers may be chosen, or several with AND between them, which are added up.
    """
    columns = {column.name.casefold(): column for column in table.columns}
    columns |= {column.name: column for column in table.columns}

    def parts_of(name: str) -> list[Column]:
        names = [name] if name in columns else name.strip().casefold().split(AND)
        return [columns[n] for n in names] if all(n in columns for n in names) else []

    answer = choices.answer(measure)
    offered = [guess, *likeliest, NONE, *(c.name for c in table.columns if c.holds_numbers)]
    offered.append(AND.join(part.name for part in parts_of(answer)))
    options = {n: listing(shown(part.name) for part in parts_of(n)) or n for n in offered if n}
    options[NONE] = _("None")
    label = MEASURES[measure]
    name = choices.pick(measure, label, options, guess, ask, formerly)
    if name == NONE:
        return None
    parts = parts_of(name)
    if measure == "cases":
        label = COUNTED[counted_in(name) or "cases"]
    if len(parts) == 1:
        choices.note_column(label, name)
        return parts[0]
    choices.note(_("{label}: the columns {names}, added up.", label=label, names=names_of(parts)))
    return Column.of_numbers(name, reduce(np.add, (table.numbers(part, choices) for part in parts)))


def rank(column: Column) -> tuple[bool, ...]:
    """A sort key that puts first raw figures, of everyone, per period and plainly named."""
    name = column.name
    extra_words = len(words.plain(name).split()) - 1 - words.PER_PERIOD(name)
    return (
        *_kind_of_figure(column)[:2],
        words.SEX(name) or words.AGE(name) or extra_words > 1,
        words.RUNNING(name),
        not words.PER_PERIOD(name),
        extra_words > 0 and not words.TOTAL(name),
        extra_words > 0,
    )


def is_sum_of(whole: Column, parts: Sequence[Column]) -> bool:
    """Whether `whole` is the sum of `parts` in the rows that give it. A blank part counts as 0."""
    total, added = whole.rough_numbers, np.zeros(len(whole.codes))
    for part in parts:  # one at a time, as there may be thousands
        numbers = part.rough_numbers
        added += np.where(np.isnan(numbers), 0, numbers)
    return bool(np.nansum(np.abs(total - added)) < SUM_WITHIN * np.nansum(total))


def _kind_of_figure(column: Column) -> tuple[bool, bool, bool]:
    """Whether the column only flags rows, is a derived figure, and is a running total.

    Columns that agree in all three compete for the same measure.
    """
    name = column.name
    # A signal is often a mean of replicates, and always per litre or per head.
    is_smoothed = words.ROLLING(name) or "log" in words.plain(name)
    is_processed = is_smoothed if measure_of(name) == "value" else is_derived(name)
    is_flag = len(column.texts) <= len(FLAG_TEXTS) and set(column.texts) <= FLAG_TEXTS
    return is_flag, is_processed, words.RUNNING(name)


def _counts_tests(name: str) -> bool:
    return words.TESTS(name) and not words.PEOPLE(name)


def _is_wider(column: Column, rivals: Sequence[Column]) -> bool:
    """Whether the column counts a wider group than each of the rivals, as their names tell."""
    is_alike = _kind_of_figure(column)[:2] == _kind_of_figure(rivals[0])[:2]
    return is_alike and all(subject_of(column.name) < subject_of(rival.name) for rival in rivals)


def _clear_choice(rivals: Sequence[Column], measure: str) -> str | None:
    """The name of the column to take without asking, or None if the evidence leaves it open.

    That is the one whose name covers the others', or that is their sum. Separate parts, such as the
    sexes, give the name of their sum.
    """
    subjects = [subject_of(column.name) for column in rivals]
    for column, subject in zip(rivals, subjects, strict=True):
        if all(subject <= other for other in subjects):
            # "Dengue cases" are no narrower than "confirmed", if there are more of them.
            named = [c for c in rivals if is_whole_pathogen(c.name) and not subject]
            is_contradicted = any(
                _kind_of_figure(c) == _kind_of_figure(column) and _exceeds(c, column) for c in named
            )
            return None if is_contradicted and measure != "value" else column.name
    if measure == "value":
        return None
    if measure == "tests" and pathogen_of(rivals[0].name):  # one swab is tested for every type
        return rivals[0].name if all(is_sum_of(rivals[0], [other]) for other in rivals) else None
    if are_separate_parts(_widest(rivals)):
        return AND.join(_widest(rivals))
    wholes = (c for c in rivals[:MOST_COMPARED] if is_sum_of(c, [o for o in rivals if o is not c]))
    return next((column.name for column in wholes), None)


def _widest(columns: Sequence[Column]) -> list[str]:
    """The names without those that narrow down another, as a subtype does its type."""
    subjects = {column.name: subject_of(column.name) for column in columns}
    return [name for name, own in subjects.items() if not any(s < own for s in subjects.values())]


def _of_same_subject(
    ranked: list[Column], chosen: Measures, others: Sequence[Column] = ()
) -> list[Column]:
    """The columns of `ranked` that count the same thing as those already chosen.

    So pcr_tests go with pcr_positives, and never with positives that have tests of their own.
    """
    subjects = {subject_of(column.name) for column in chosen.values()} - {frozenset()}
    own = frozenset[str]().union(*subjects)
    paired = {subject_of(c.name) for c in others if subjects and measure_of(c.name) in chosen}
    foreign = {subject for subject in paired if not subject <= own}
    same = [column for column in ranked if subject_of(column.name) in subjects]
    return same or [column for column in ranked if subject_of(column.name) not in foreign]


def _unnamed_tests(positives: Column, negatives: list[Column], free: list[Column]) -> list[Column]:
    """Columns such as "total" that could hold the tests, although their names do not say so.

    They must equal the positives plus the negatives or, without negatives, be no fewer.
    """
    counts = [c for c in free if words.COUNT(c.name) and not (is_other(c.name) or c in negatives)]
    counts = [column for column in counts if not measure_of(column.name)]
    if negatives:
        return [column for column in counts if is_sum_of(column, [positives, negatives[0]])][:1]
    return [c for c in counts if is_plain_count(c.name) and not _exceeds(positives, c)]


def _unnamed_positives(
    table: SourceTable, tests: Column, free: list[Column], choices: Choices
) -> Column | None:
    """The positives that go with `tests`, where no column is named as such.

    They may be in columns such as "RSV" or "TOTAL A", or follow from a percentage.
    """
    unnamed = [c for c in free if not (is_other(c.name) or measure_of(c.name))]
    fewer = [c for c in unnamed if not (words.NEGATIVES(c.name) or _exceeds(c, tests))]
    shares = _of_same_subject(list(filter(_holds_positivity, free)), {"tests": tests})
    if len(shares) == 1 and np.nanmax((share := shares[0]).rough_numbers, initial=0) <= 100:
        implied = _fractions_in(share, table, tests, choices) * table.numbers(tests, choices)
        product = Column.of_numbers(f"{share.name}{TIMES}{tests.name}", np.round(implied))
        table = SourceTable([*table.columns, product], table.rows)
        guess = _adding_up_to(implied, tests, fewer) or product.name
        return offer_columns(table, "positives", [], guess, "", choices)
    if named := [column for column in fewer if pathogen_of(column.name)]:
        return pick_column(table, "positives", named, choices)
    names = [c.name for c in sorted(fewer, key=lambda c: -np.nansum(c.rough_numbers))]
    sums = [AND.join(column.name for column in fewer)] if names[1:] else []
    as_types = [f"type {name}" for name in names]  # not for readers
    are_types = bool(sums) and are_separate_parts(as_types)
    likeliest = sums + names if are_types else names + sums
    ask = _("The tests are in {column}. Which column holds the positives?", column=tests.quoted)
    unasked = None if names else NONE
    return offer_columns(table, "positives", likeliest, unasked, ask, choices, formerly=NONE)


def _adding_up_to(implied: Floats, tests: Column, columns: list[Column]) -> str | None:
    """The one or two columns that give these positives, but for a rounded percentage."""
    allowed = np.minimum(0.005 * tests.rough_numbers, 0.05 * implied) + 0.5
    known = ~np.isnan(implied)
    for size in (1, 2):
        for parts in combinations(columns[:MOST_COMPARED], size):
            added = np.sum([part.rough_numbers for part in parts], axis=0)
            if known.any() and np.mean((np.abs(added - implied) <= allowed)[known]) >= 0.95:
                return AND.join(part.name for part in parts)
    return None


def _holds_positivity(column: Column) -> bool:
    """Whether it holds the share of positive tests, as its name or else its cells tell."""
    if measure_of(column.name) != "positives":
        return is_positivity(column.name)
    is_small = column.holds_fractions and np.nanmax(column.rough_numbers) <= 1
    return bool(is_small or column.is_mostly(lambda text: text.endswith("%")))


def _fractions_in(share: Column, table: SourceTable, tests: Column, choices: Choices) -> Floats:
    """The shares as fractions. A heading's % does not settle it: a workbook stores 12% as 0.12."""
    numbers, has_sign = table.numbers(share, choices, whole=False), share.where(lambda t: "%" in t)
    is_doubtful = (numbers > 0) & (numbers <= 1) & ~has_sign
    if 2 * is_doubtful.sum() <= np.sum(numbers > 0):
        return numbers / 100
    guess: str | None = None if share.hides_formats or choices.on_page else "percent"
    if np.mean((numbers * tests.rough_numbers / 100)[is_doubtful] < 0.5) > 0.2:
        guess = "fractions"  # in percent, no test would have been positive
    elif np.any(numbers[~has_sign] > 1) and not share.hides_formats:
        guess = "percent"
    elif not words.PERCENT(share.name):
        guess = "fractions"
    options = {"fractions": _("Fractions: 0.12 is 12%"), "percent": _("Percentages: 0.12 is 0.12%")}
    name = share.quoted
    ask = _("The numbers in {column} are small. Are they fractions, or percentages?", column=name)
    if choices.pick("shares", _("Shares are"), options, guess, ask, "percent") == "percent":
        choices.note(_("The numbers in {column} were read as percent.", column=name))
        return numbers / 100
    choices.note(_("The numbers in {column} were read as fractions.", column=name))
    return np.where(is_doubtful, numbers, numbers / 100)


def _exceeds(column: Column, other: Column) -> bool:
    return bool(np.nansum(column.rough_numbers - other.rough_numbers) > 0)
