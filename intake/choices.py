"""What was decided while a file was read, so that the user can see it and decide otherwise."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from intake.errors import IntakeError, quoted, some
from language import _, ngettext, sentences

# These are the syntax of an answer, as the API and saved files have it, and not wording.
NONE = "-"  # in place of a column's name
# Between the names of columns, or of a pathogen's types, that are taken together.
AND = " and "  # not for readers
TIMES = " × "  # between the columns of a percentage and of tests, whose product is the positives
# A key among the answers, and no part of the public API. It marks a file that an earlier release
# accepted, which is therefore read with the guesses of that time and no new questions.
ACCEPTED, BY_FIRST_RELEASE = "_accepted", "yes"

# Names for what a file leaves unnamed. As answers and regions, they are the same in any language.
NUMBERS, REGIONS, DATES = "the numbers", "the column names", "the dates"  # not for readers
LIST_NAME, NOT_NAMED = "name of the list", "(not named)"  # not for readers
UNNAMED, TOTAL = "Column ", "Total"  # not for readers
MADE_UP = {
    NUMBERS: _("the numbers"),
    REGIONS: _("the column names"),
    DATES: _("the dates"),
    LIST_NAME: _("name of the list"),
    NOT_NAMED: _("(not named)"),
}

Options = Mapping[str, str]  # each option's value and label, the likeliest first


def shown(name: str) -> str:
    """A name for the reader: translatable if it was made up here, and else as the file has it."""
    if name.startswith(UNNAMED) and (number := name.removeprefix(UNNAMED)).isdecimal():
        return _("Column {number}", number=number)
    return MADE_UP.get(name, name)


class Offer(NamedTuple):
    """One choice as the user is shown it: its options, and the one that was taken, if any."""

    label: str
    options: Options
    chosen: str | None
    question: str = ""  # only while it awaits an answer


@dataclass(frozen=True)
class Choices:
    """The user's answers (`given`), and the offers and notes that reading a file adds.

    Offers and notes are collected in place, so the caller still has them after an error.
    """

    given: Mapping[str, str] = field(default_factory=dict)
    offers: dict[str, Offer] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    topics: set[str] = field(default_factory=set)  # those of the notes so far
    on_page: bool = False  # somebody is there to answer what a program is not asked
    file_number: int | None = None  # 1 or 2, where they apply to one of two files

    @property
    def suffix(self) -> str:
        """What ends the names of this file's choices."""
        return "_2" if self.file_number == 2 else ""

    def of_file(self, index: int) -> "Choices":
        """These choices as they apply to one of two files."""
        return replace(self, file_number=index + 1)

    def note(self, text: str, topic: str = "") -> None:
        """Tells the user of something that was assumed, once for each text and for each `topic`."""
        text, topic = self._with_file(text), topic and topic + self.suffix
        if text not in self.notes and topic not in self.topics:
            self.notes.append(text)
            self.topics.update([topic] if topic else [])

    def note_rows(self, text: str, rows: Collection[int]) -> None:
        """Tells the user what was done with the file's rows of these numbers, if there are any."""
        if len(rows):
            which = ngettext(
                "This applies to {count} row: row {first}.",
                "This applies to {count} rows, starting at row {first}.",
                len(rows),
                first=str(min(rows)),
            )
            self.note(sentences(text, which))

    def note_column(self, label: str, name: str) -> None:
        """Tells the user which column was taken for something."""
        self.note(_("{label}: the column {column}.", label=label, column=quoted(shown(name))))

    def answer(self, name: str) -> str:
        """What the user gave for this choice, or an empty text."""
        return self.given.get(name + self.suffix, "")

    def with_answer(self, name: str, answer: str) -> "Choices":
        """A copy with one more answer, as if the user gave it. Offers and notes stay shared."""
        return replace(self, given={**self.given, name + self.suffix: answer})

    def has(self, name: str) -> bool:
        return bool(self.answer(name))

    def was_offered(self, name: str) -> bool:
        return name + self.suffix in self.offers

    def pick(
        self,
        name: str,
        label: str,
        options: Options,
        guess: str | None,
        ask: str = "",
        formerly: str = "",
    ) -> str:
        """Offers a choice, and returns the user's answer or else the guess.

        Without either, it raises an IntakeError with the question `ask`. `formerly` is what an
        earlier release took unasked, and stands in for the guess if the file is marked ACCEPTED.
        """
        wanted = self.answer(name) or guess or (formerly if ACCEPTED in self.given else "")
        spellings = {value.casefold(): value for value in options} | {v: v for v in options}
        chosen = spellings.get(wanted) or spellings.get(wanted.strip().casefold())
        name, label = name + self.suffix, self._with_file(label)
        if chosen is not None:
            self.offers[name] = Offer(label, options, chosen)
            return chosen
        if wanted:
            answer = quoted(wanted)
            ask = _("{answer} is not among the choices for “{label}”.", answer=answer, label=label)
        self.offers[name] = Offer(label, options, None, ask)
        answers = _("Choose from {answers}.", answers=some(list(options), 12))
        raise IntakeError(sentences(ask, answers), name)

    def _with_file(self, text: str) -> str:
        number = self.file_number
        return _("File {number}: {text}", number=number, text=text) if number else text
