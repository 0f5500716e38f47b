"""The question whether a file's labels are places or people, and when the page puts it."""

from dataclasses import replace

from intake import words
from intake.choices import Choices
from intake.columns.people import (
    LABELS,
    PEOPLE,
    PLACES,
    holds_full_names,
    is_result,
    may_hold_names,
)
from intake.columns.places import are_known_places
from intake.formats.column import Column
from intake.formats.table import SourceTable
from intake.names import REGIONS
from language import _, sentences


def offer_labels(choices: Choices, guess: str | None, ask: str = "") -> None:
    """Offers the choice between PLACES and PEOPLE, which holds for both of two files."""
    options = {
        PLACES: _("This is a table of places or groups"),
        PEOPLE: _("This is a list of people"),
    }
    of_both = replace(choices, file_number=None)
    if guess == PEOPLE and choices.given.get(LABELS) == PLACES:  # a heading leaves no doubt
        of_both, options = of_both.with_answer(LABELS, PEOPLE), {PEOPLE: options[PEOPLE]}
    of_both.pick(LABELS, _("Places or people"), options, guess, ask, formerly=PLACES)


def confirm_places(labels: Column, choices: Choices) -> None:
    """On the page, asks what the labels are before they are shown, unless they are known places."""
    if choices.on_page and any(labels.texts) and not are_known_places(labels):
        ask = _("Are the names under {column} places, or people?", column=labels.quoted)
        if labels.name == REGIONS:
            ask = _("Are the names in the headings places, or people?")
        offer_labels(choices, None, sentences(ask, _("People's names are never shown or kept.")))


def confirm_groups(column: Column, choices: Choices) -> None:
    """As `confirm_places`, unless the heading or the texts show other groups, such as ages."""
    kinds = (words.NOT_A_PLACE, words.KIND_OF_PEOPLE, words.AGE, words.SEX)
    if choices.on_page and not any(kind(column.name) for kind in kinds) and may_hold_names(column):
        confirm_places(column, choices)


def ask_about_full_names(table: SourceTable, choices: Choices) -> None:
    """Confirms whatever looks like people's names, before a question or a note could quote one."""
    if not choices.on_page:
        return
    for column in table.columns:
        is_roll_call = column.is_mostly_unique and column.is_mostly(str.isalpha)
        if column.texts[2:] and (is_roll_call or holds_full_names(column)):
            confirm_groups(column, choices)
    headings = Column(REGIONS, [column.name for column in table.columns[1:]], table.rows[:0])
    if headings.texts[2:] and holds_full_names(headings):
        confirm_groups(headings, choices)
    over_results = [column.name for column in table.columns if column.is_mostly(is_result)]
    if over_results[2:]:
        confirm_groups(replace(headings, texts=over_results), choices)
