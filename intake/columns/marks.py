"""What a file says about its numbers, such as "incomplete" or "rate". Rows keep it as marks."""

import math
import re
from collections.abc import Mapping

import numpy as np

from intake import words
from intake.choices import TIMES, Choices
from intake.errors import counted, quoted
from intake.formats.column import Column, Floats, Mask
from intake.formats.numbers import BELOW_LIMIT, is_missing
from intake.formats.table import SourceTable

FLAGS = {
    "incomplete": "incomplete",
    "doubtful": "doubtful",
    "not_detected": "below the limit of detection",
}
IMPORTED = "imported"  # a number, which is added up like the cases that it is a part of
LOGARITHM = re.compile(r"\b(?:log ?(10|2)?|ln)\b")
LARGEST_EXPONENT = 20
MOST_TEXTS = 12  # in a column of flags


def is_flag(column: Column) -> bool:
    """Whether the column holds the publisher's flags on other numbers, such as "provisional"."""
    return bool(_flag_texts(column))


def flags_in(table: SourceTable, is_signal: bool, choices: Choices) -> dict[str, Mask]:
    """For each of FLAGS that the publisher raises anywhere, the rows that have it."""
    flags: dict[str, Mask] = {}
    for column in table.columns:
        for flag, texts in _flag_texts(column).items():
            if texts and (is_signal or flag != "not_detected"):
                rows = column.where(texts.__contains__)
                flags[flag] = rows | flags.get(flag, False)
                marked = counted(int(rows.sum()), "row")
                choices.note(f"{quoted(column.name)} marks {marked} of the file as {FLAGS[flag]}.")
    return flags


def signal_in(table: SourceTable, column: Column, choices: Choices) -> Floats:
    """Each row's wastewater signal, with logarithms undone.

    A sample in which nothing was detected is a zero, where a withheld count is missing.
    """
    is_below = column.where(BELOW_LIMIT.fullmatch)
    logarithm = LOGARITHM.search(words.plain(column.name))
    if logarithm and np.nanmax(column.rough_numbers, initial=0) < LARGEST_EXPONENT:
        base = math.e if logarithm[0] == "ln" else float(logarithm[1] or 10)
        choices.note(
            f"{quoted(column.name)} was read as logarithms to base {base:.3g}, and undone."
        )
        column = column.respelled(lambda text: "" if BELOW_LIMIT.fullmatch(text) else text)
        return np.where(is_below, 0, base ** table.numbers(column, choices, whole=False))
    if below := next(filter(BELOW_LIMIT.fullmatch, column.texts), None):
        choices.note(
            f"Cells such as {quoted(below)} mean that nothing was detected, and count as 0."
        )
        column = column.respelled(lambda text: "0" if BELOW_LIMIT.fullmatch(text) else text)
    return table.numbers(column, choices, whole=False)


def kind_of_numbers(measures: Mapping[str, Column], choices: Choices) -> dict[str, bool]:
    """The marks `rate` and `rolling`, which every row gets unless it holds plain counts."""
    marks = {}
    for measure, column in measures.items():
        name = column.name
        if measure != "value" and _is_rate(column):
            marks["rate"] = True
            choices.note(f"{quoted(name)} holds rates, not counts, so nothing was added up.")
        if words.ROLLING(name) and not words.WEEK(name):
            marks["rolling"] = True
            choices.note(f"{quoted(name)} holds rolling means or sums, in which days overlap.")
    return marks


def imported_among(
    table: SourceTable, measures: Mapping[str, Column], choices: Choices
) -> Floats | None:
    """How many of each row's cases were caught abroad, where one column says so."""
    columns = [c for c in table.columns if words.IMPORTED(c.name) and c.holds_numbers]
    cases = measures.get("cases")
    if len(columns) != 1 or cases is None or words.LOCAL(cases.name) or _is_rate(columns[0]):
        return None
    imported = columns[0].rough_numbers
    if np.any(imported > cases.rough_numbers):
        return None
    choices.note(
        f"{quoted(columns[0].name)} was taken as a part of the cases. Imports can drive a rise "
        "while local cases fall."
    )
    return imported


def _is_rate(column: Column) -> bool:
    """Whether the column holds rates, and not counts.

    An "incidence" is a rate only if it has fractions: epidemiologists call a count that too.
    """
    name = column.name
    if words.INCIDENCE(name) and np.nansum(column.rough_numbers % 1) > 0:
        return True
    return TIMES not in name and any(k(name) for k in (words.RATE, words.PERCENT, words.SHARE))


def _flag_texts(column: Column) -> dict[str, set[str]]:
    """The flags that a column can raise, each with the texts that raise it."""
    name, texts = column.name, column.texts
    if len(texts) > MOST_TEXTS:
        return {}
    yes, no = (set(filter(kind.fullmatch, texts)) for kind in (words.YES, words.NO))
    filled = {text for text in texts if not is_missing(text)}
    is_yes_or_no = filled == yes | no
    if column.holds_numbers and len(filled - no) > 1 and not words.DOUBT(name):
        return {}
    if words.BELOW(name):
        return {"not_detected": yes}
    if words.DOUBT(name):
        return {"doubtful": filled - no}
    if words.INCOMPLETE(name) and (is_yes_or_no or (column.holds_numbers and no)):
        return {"incomplete": filled - no}
    if words.COMPLETE.fullmatch(name) and is_yes_or_no:
        return {"incomplete": no}
    if words.DETECTED(name) and is_yes_or_no and not column.holds_numbers:
        return {"not_detected": no}
    by_wording = {
        "incomplete": {text for text in filled if words.INCOMPLETE(text) and len(text) < 40},
        "doubtful": set(filter(words.POOR, filled)) if words.QUALITY(name) else set(),
        "not_detected": set(filter(words.BELOW, filled)),
    }
    return {flag: raising for flag, raising in by_wording.items() if raising}
