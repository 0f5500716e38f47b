"""What a whole series counts, and whether its numbers are counts, rates or rolling means."""

from collections.abc import Mapping
from typing import Literal

import numpy as np

from intake import words
from intake.choices import TIMES, Choices
from intake.columns import layout
from intake.columns.headings import COUNTED, counted_in, is_derived, is_plain_count
from intake.columns.marks import MOST_TEXTS
from intake.formats.column import Column
from intake.formats.table import SourceTable
from language import _

Counted = Literal["cases", "admissions", "deaths", "visits", "share", "signal"]


def description_of(column: Column, table: SourceTable) -> str:
    """What other columns say of these numbers in every row, such as their unit.

    Of a column that says several things, those count which speak of rates.
    """
    is_specific = not (column.holds_fractions or is_plain_count(column.name))
    if is_specific and any(c is not column and is_derived(c.name) for c in layout.amounts(table)):
        return ""  # it may be of the other numbers
    said = ["%"] if column.is_mostly(lambda text: text.endswith("%")) else []
    for other in table.columns:
        if other.holds_numbers or len(other.texts) > MOST_TEXTS or words.REGION(other.name):
            continue
        if words.DESCRIPTION(other.name) or (column.holds_fractions and not other.texts[1:]):
            said += [text for text in other.texts if not other.texts[1:] or is_derived(text)]
    return " ".join(said)


def kind_of_numbers(
    measures: Mapping[str, Column], table: SourceTable, choices: Choices
) -> dict[str, bool | str]:
    """The marks `counted`, `rate` and `rolling`, which every row gets unless it counts cases."""
    marks: dict[str, bool | str] = {}
    for measure, column in measures.items():
        name, heading = column.name, column.quoted
        said = f"{name} {description_of(column, table)}"
        if words.ROLLING(said if column.holds_fractions else name) and not words.WEEK(said):
            marks["rolling"] = True
            choices.note(_("{name} holds rolling means or sums, so days overlap.", name=heading))
        if measure == "cases":
            guess = counted_in(name) or counted_in(said) or _dated_by(name, choices)
            if (counted := pick_counted(guess, choices)) != "cases":
                marks["counted"] = counted
        elif measure == "value" and len(measures) == 1 and not choices.has("measure"):
            names = " ".join(other.name for other in table.columns[:MOST_TEXTS])
            guess = "wastewater" if words.WASTEWATER(said) or words.WASTEWATER(names) else "signal"
            options = {"wastewater": _("Wastewater"), "signal": _("Another signal")}
            if choices.pick("counted", _("What is measured"), options, guess) == "signal":
                marks["counted"] = "signal"
        is_uncounted = measure == "cases" and marks.get("counted") in ("share", "signal")
        if measure != "value" and (is_uncounted or _is_rate(column, said, choices)):
            marks["rate"] = True
            choices.note(_("{name} holds rates, not counts: nothing was added up.", name=heading))
    return marks


def _dated_by(name: str, choices: Choices) -> str:
    """What a plain count is of, going by a heading such as "date of death"."""
    dates = choices.offers.get("date" + choices.suffix)
    return (dates and is_plain_count(name) and counted_in(dates.chosen or "")) or "cases"


def pick_counted(guess: str, choices: Choices) -> str:
    """Offers the choice of what the column of cases holds, and returns one of `Counted`."""
    return choices.pick("counted", _("What is counted"), COUNTED, guess)


def _is_rate(column: Column, said: str, choices: Choices) -> bool:
    """Whether the column holds rates, by what is `said` of it or else by its fractions.

    An "incidence" is a rate only if it has fractions: epidemiologists call a count that too.
    """
    if TIMES in column.name:
        return False
    if any(kind(said) for kind in (words.RATE, words.PERCENT, words.SHARE)):
        return True
    if words.INCIDENCE(said):
        return bool(np.nansum(column.rough_numbers % 1) > 0)
    if not column.holds_fractions or words.ROLLING(said) or words.MEAN(said):
        return False
    options = {"rates": _("Rates"), "counts": _("Estimated counts, which may be added up")}
    if not choices.has("fractions"):
        name = column.quoted
        choices.note(_("{name} has decimals. For estimates, set “fractions” to counts.", name=name))
    return choices.pick("fractions", _("Numbers with decimals are"), options, "rates") == "rates"
