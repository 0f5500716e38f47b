"""Questions on rows that share a date, and the answers that keep only some: COLUMN=TEXT.

A file may need several, which take the names in REPEATS in turn.
"""

import numpy as np

from intake.choices import ACCEPTED, Choices, Options, shown
from intake.errors import IntakeError, quoted
from intake.formats.column import Column, Floats, Mask
from intake.formats.table import SourceTable
from language import _, sentences

REPEATS = ("repeats", "more_repeats", "further_repeats")
ADD, LAST, MEAN = "add", "last", "mean"
MOST_WORDED = 1_000  # options beyond these, which no list shows, are labelled by their bare texts


def rows_asked_for(table: SourceTable, choices: Choices) -> Mask:
    """The rows that the user's answers keep, whether or not they would have been asked."""
    kept = np.ones(len(table.rows), bool)
    for name in REPEATS:
        answer = choices.answer(name).strip().casefold()
        named = (c for c in table.columns if answer.startswith(f"{c.name.casefold()}="))
        column = next(named, None)
        if column and not choices.was_offered(name) and column.name != choices.answer("regions"):
            column = column.caseless()
            chosen = choices.pick(name, _label(column), _options(column), None)
            choices.note(_("Only the rows with {choice} were used.", choice=quoted(chosen)))
            kept &= column.codes == column.texts.index(chosen.removeprefix(f"{column.name}="))
            if not kept.any():
                raise IntakeError(_("No row fits all the choices."), name + choices.suffix)
    return kept


def refuse_unknown_columns(choices: Choices) -> None:
    """Raises IntakeError if an answer COLUMN=TEXT names a column that rows cannot be chosen by.

    An answer that was passed over would leave the user with rows they did not ask for.
    """
    for name in REPEATS:
        column, is_subset, _text = choices.answer(name).partition("=")
        is_moot = column == choices.answer("regions") or ACCEPTED in choices.given
        if is_subset and not choices.was_offered(name) and not is_moot:
            problem = _("Rows cannot be chosen by {column}.", column=quoted(column))
            raise IntakeError(problem, name + choices.suffix)


def ask_which_rows(
    column: Column,
    choices: Choices,
    ask: str,
    sizes: Floats | None = None,
    may_add: bool = True,
    were_added: bool = False,
) -> None:
    """Asks which of the column's texts to keep, and returns only if the answer is to add all.

    Any other answer has already been applied by `rows_asked_for`. The texts with the largest
    `sizes` are offered first, and adding comes last, because a total may be among the rows.
    `were_added` says that version 0.1 added them without asking.
    """
    options = _options(column, sizes) | ({ADD: _("Add them all up")} if may_add else {})
    formerly = ADD if were_added and may_add else ""
    pick_for_repeats(choices, _label(column), options, None, ask, formerly)


def pick_for_repeats(
    choices: Choices, label: str, options: Options, guess: str | None, ask: str, formerly: str = ""
) -> str:
    """Offers a choice under the first unused name in REPEATS, and returns the option taken.

    A name whose answer is meant for a later question is passed over.
    """
    free = [name for name in REPEATS if not choices.was_offered(name)]
    if not free:
        problem = _("The rows differ in too many ways: save a part of the file.")
        raise IntakeError(sentences(ask, problem))

    def rank(name: str) -> tuple[bool, bool]:
        answer = choices.answer(name).strip().lower()
        return answer not in options, answer in (ADD, LAST, MEAN) or "=" in answer

    return choices.pick(min(free, key=rank), label, options, guess, ask, formerly)


def _label(column: Column) -> str:
    return _("Rows that share a date: {column}", column=shown(column.name))


def _options(column: Column, sizes: Floats | None = None) -> dict[str, str]:
    order = range(len(column.texts)) if sizes is None else np.argsort(-sizes, kind="stable")
    texts = [column.texts[code] for code in order]
    worded = {text: _("Only {group}", group=text) for text in texts[:MOST_WORDED]}
    worded[""] = _("Only those left blank")
    return {f"{column.name}={text}": worded.get(text, text) for text in texts}
