"""What a file says about single numbers, such as "incomplete". Rows keep it as marks."""

import math
import re

import numpy as np
import pandas as pd

from intake import words
from intake.choices import Choices
from intake.columns.headings import is_derived
from intake.errors import quoted, row_count
from intake.formats.column import Column, Floats, Mask
from intake.formats.numbers import BELOW_LIMIT, is_missing
from intake.formats.table import SourceTable
from language import Finding, _, sentences

FLAGS = ("incomplete", "doubtful", "not_detected", "new_method")
IMPORTED = "imported"  # a number, which is added up like the cases that it is a part of
LOGARITHM = re.compile(r"\b(?:log ?(10|2)?|ln)\b")
LARGEST_EXPONENT = 20
MOST_TEXTS = 12  # in a column of flags


class Flagged(Finding):
    """A note for each of FLAGS."""

    INCOMPLETE = _("{column} marks {rows} of the file as incomplete.")
    DOUBTFUL = _("{column} marks {rows} of the file as doubtful.")
    NOT_DETECTED = _("{column} marks {rows} of the file as below the limit of detection.")
    NEW_METHOD = _("{column} marks {rows} of the file as in a new unit or by a new method.")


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
                marked = row_count(rows.sum())
                choices.note(Flagged[flag.upper()].say(column=column.quoted, rows=marked))
    return flags


def signal_in(table: SourceTable, column: Column, choices: Choices) -> Floats:
    """Each row's wastewater signal, with logarithms undone.

    A sample in which nothing was detected is a zero, where a withheld count is missing.
    """
    is_below = column.where(BELOW_LIMIT.fullmatch)
    logarithm = LOGARITHM.search(words.plain(column.name))
    if logarithm and np.nanmax(column.rough_numbers, initial=0) < LARGEST_EXPONENT:
        base = math.e if logarithm[0] == "ln" else float(logarithm[1] or 10)
        slots = {"column": column.quoted, "base": round(base, 2)}
        choices.note(_("{column} was read as logarithms to base {base}, and undone.", **slots))
        column = column.respelled(lambda text: "" if BELOW_LIMIT.fullmatch(text) else text)
        return np.where(is_below, 0, base ** table.numbers(column, choices, whole=False))
    if below := next(filter(BELOW_LIMIT.fullmatch, column.texts), None):
        cell = quoted(below)
        choices.note(_("Cells such as {cell} count as 0, since nothing was detected.", cell=cell))
        column = column.respelled(lambda text: "0" if BELOW_LIMIT.fullmatch(text) else text)
    return table.numbers(column, choices, whole=False)


def method_changes(frame: pd.DataFrame, table: SourceTable, choices: Choices) -> Mask:
    """The rows of `frame` whose unit or method is not that of their region's date before.

    Methods that take turns only add to the scatter. The frame's index gives the rows of `table`.
    """
    changes = np.zeros(len(frame), bool)
    for column in table.columns:
        if not words.METHOD(column.name) or not 1 < len(column.texts) <= MOST_TEXTS:
            continue
        column = column.respelled(lambda text: "" if is_missing(text) else words.plain(text))
        methods = np.where(column.where(bool), column.codes, np.nan)[frame.index]
        by_date = pd.Series(methods, frame.index).groupby([frame["region"], frame["date"]])
        if by_date.nunique().max() > 1:  # methods side by side are rows that share a date
            continue
        regions = by_date.first().dropna().groupby("region")
        is_step = regions.diff().abs() > 0
        take_turns = is_step.groupby("region").transform("sum") > regions.transform("nunique")
        if len(changed := is_step.index[is_step & ~take_turns]):
            changes |= pd.MultiIndex.from_frame(frame[["region", "date"]]).isin(changed)
            slots = {"column": column.quoted, "day": f"{min(day for _region, day in changed):%F}"}
            choices.note(_("{column} changes on {day}: the step is no trend.", **slots))
    return changes


def imported_among(table: SourceTable, cases: Column | None, choices: Choices) -> Floats | None:
    """How many of each row's cases were caught abroad, where one column says so."""
    columns = [c for c in table.columns if words.IMPORTED(c.name) and c.holds_numbers]
    if len(columns) != 1 or cases is None or words.LOCAL(cases.name) or is_derived(columns[0].name):
        return None
    imported = columns[0].rough_numbers
    if np.any(imported > cases.rough_numbers):
        return None
    taken = _("{column} was taken as a part of the cases.", column=columns[0].quoted)
    choices.note(sentences(taken, _("Imports can drive a rise while local cases fall.")))
    return imported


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
    if words.METHOD_CHANGE(name):
        return {"new_method": yes}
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
