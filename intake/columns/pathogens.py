"""Narrows a file to one pathogen, whether each has rows or columns of its own."""

from collections.abc import Sequence

import numpy as np

from intake import words
from intake.choices import AND, NONE, NOT_NAMED, Choices, Options, shown
from intake.columns.headings import (
    MEASURES,
    are_separate_parts,
    is_other,
    is_rate_of_cases,
    is_whole_pathogen,
    measure_of,
    names_disease,
    pathogen_of,
    subject_of,
)
from intake.columns.subsets import ADD
from intake.errors import IntakeError, quoted
from intake.formats.column import Column, Mask
from intake.formats.table import SourceTable
from language import _

MOST_PATHOGENS = 300
NO_PATHOGENS = _("The file names no pathogens.")
# Those of `words.PATHOGENS` whose names differ between languages.
NAMES = (
    _("Influenza-like illness"), _("Acute respiratory infection"), _("Parainfluenza"),
    _("Influenza"), _("RSV"), _("Metapneumovirus"), _("Adenovirus"), _("Rhinovirus"),
    _("Seasonal coronavirus"), _("Bocavirus"), _("Norovirus"), _("Rotavirus"), _("Mycoplasma"),
    _("Measles"), _("Pertussis"), _("Cholera"), _("Malaria"), _("Mumps"), _("Rubella"),
)  # fmt: skip


def pathogen_column(table: SourceTable) -> Column | None:
    """The column that names each row's pathogen, or None. Of several, the coarsest wins."""
    found = [
        column
        for column in table.columns
        if len(column.texts) <= MOST_PATHOGENS
        and not (column.holds_numbers or column.is_empty or words.REGION(column.name))
        and (words.PATHOGEN(column.name) or column.is_mostly(_names_only_a_disease))
    ]
    return min(found, key=lambda c: (len(c.texts) == 1, len(c.texts)), default=None)


def rows_of_one_pathogen(table: SourceTable, choices: Choices) -> Mask:
    """Which rows are of the chosen pathogen: all of them, if no column names several."""
    everything = np.ones(len(table.rows), bool)
    column = pathogen_column(table)
    if column is None:
        return everything
    # The pathogens may also be settled as regions, or like any rows that share a date.
    is_settled = choices.answer("repeats") == ADD or choices.answer("regions") == column.name
    if (is_settled or not column.texts[1:]) and not choices.has("pathogen"):
        return everything
    column = column.caseless()
    sets = _sets_of(column)
    wholes = [text for text in column.texts if words.TOTAL.fullmatch(text) or words.EVERY(text)]
    if len(set(map(pathogen_of, column.texts))) == 1:
        wholes += filter(is_whole_pathogen, column.texts)
    named = [text for text in column.texts if text]
    guess = named[0] if len(named) == 1 else wholes[0] if len(wholes) == 1 else None
    chosen = _pick({name: shown(name) for name in sets}, guess, choices)
    name, heading = quoted(shown(chosen)), column.quoted
    choices.note(_("Pathogen: the rows with {name} under {column}.", name=name, column=heading))
    return column.where(lambda text: text in sets[chosen])


def columns_of_one_pathogen(columns: Sequence[Column], choices: Choices) -> list[Column]:
    """The columns of the chosen pathogen, where several pathogens have columns of their own.

    Of the columns that name none, only the tests are shared between pathogens.
    """
    pathogens = _pathogens_of(columns)
    counted = [
        c for c in columns if measure_of(c.name) or not is_other(c.name) or is_rate_of_cases(c.name)
    ]
    options = {name: _label(name) for column in counted if (name := pathogens[column])}
    if choices.was_offered("pathogen") or (len(options) < 2 and not choices.has("pathogen")):
        return list(columns)
    if not options:
        raise IntakeError(NO_PATHOGENS, "pathogen" + choices.suffix)

    neutral = [column for column in columns if not pathogens[column]]
    if any(measure_of(column.name) not in (None, "tests") for column in neutral):
        options = {NONE: _("All, as the file totals them")} | options
    answers = {choices.answer(measure).split(AND)[0].casefold() for measure in MEASURES}
    asked_for = [pathogens[column] for column in columns if column.name.casefold() in answers]
    implied = next(filter(None, asked_for), None)
    shares_answers = all(measure_of(answer) == "tests" for answer in answers - {"", NONE})
    if asked_for and not (implied or shares_answers or choices.has("pathogen")):
        return neutral
    guess = implied or (NONE if NONE in options else None)
    chosen = _pick(options, guess, choices, formerly=next(iter(options)))
    name = quoted(_label(chosen))
    if implied and chosen not in asked_for:
        names = {"other": quoted(_label(implied)), "name": name}
        problem = _("A column of {other} was chosen, but the pathogen is {name}.", **names)
        raise IntakeError(problem, "pathogen" + choices.suffix)
    if chosen == NONE:
        return neutral
    choices.note(_("Pathogen: the columns of {name}.", name=name))
    own = [column for column in columns if pathogens[column] == chosen]
    if any(measure_of(column.name) == "tests" for column in own):
        return own
    return own + [column for column in neutral if measure_of(column.name) == "tests"]


def _label(pathogen: str) -> str:
    return NAMES[NAMES.index(pathogen)] if pathogen in NAMES else pathogen


def _pathogens_of(columns: Sequence[Column]) -> dict[Column, str]:
    """Each column's pathogen, or an empty text.

    Beside known pathogens, whatever has its own tests and positives is taken for one too.
    """
    known = {column: pathogen_of(column.name) for column in columns}
    if not any(known.values()):
        return known
    tests, positives = (
        {subject_of(c.name) for c in columns if measure_of(c.name) == measure}
        for measure in ("tests", "positives")
    )
    return {
        column: pathogen or " ".join(sorted(subject) if subject in tests & positives else ())
        for column, pathogen in known.items()
        for subject in [subject_of(column.name)]
    }


def _names_only_a_disease(text: str) -> bool:
    """Whether the text names a disease and nothing that is counted.

    COVID-19_cases_byDay names what is counted too, so its column is one of indicators.
    """
    return names_disease(text) and not measure_of(text) and not is_other(text)


def _sets_of(column: Column) -> dict[str, list[str]]:
    """The pathogens that can be chosen, each with the column's texts that belong to it.

    Types A and B are also offered together, and first.
    """
    sets = {text or NOT_NAMED: [text] for text in column.texts}
    for pathogen in dict.fromkeys(filter(None, map(pathogen_of, column.texts))):
        types = [text for text in column.texts if pathogen_of(text) == pathogen]
        if are_separate_parts(types):
            sets = {AND.join(types): types} | sets
    return sets


def _pick(options: Options, guess: str | None, choices: Choices, formerly: str = "") -> str:
    """Offers the choice of a pathogen, and returns the chosen option.

    The answer may be any usual name, such as flu for Influenza. A second file without an answer of
    its own follows the first.
    """
    wanted = choices.answer("pathogen") or choices.given.get("pathogen", "")
    if wanted not in options and is_whole_pathogen(wanted):
        alike = [name for name in options if pathogen_of(name) == pathogen_of(wanted)]
        whole = [name for name in alike if is_whole_pathogen(name) or AND in name]
        wanted = whole[0] if len(whole) == 1 else wanted
    answered = choices.with_answer("pathogen", wanted)
    ask = _("The file holds several pathogens. Which do you want?")
    return answered.pick("pathogen", _("Pathogen"), options, guess, ask, formerly)
