"""What was decided while a file was read, so that the user can see it and decide otherwise."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from intake.errors import IntakeError, quoted, some

# These are the syntax of an answer, as the API and saved files have it, and not wording.
NONE = "-"  # in place of a column's name
AND = " and "  # between the names of columns, or of a pathogen's types, that are taken together
TIMES = " × "  # between the columns of a percentage and of tests, whose product is the positives
# A key among the answers, and no part of the public API. It marks a file that an earlier release
# accepted, which is therefore read with the guesses of that time and no new questions.
ACCEPTED, BY_FIRST_RELEASE = "_accepted", "yes"


class Offer(NamedTuple):
    """One choice as the user is shown it: its options, and the one that was taken, if any."""

    label: str
    options: Mapping[str, str]  # each option's value and label, the likeliest first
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
    on_page: bool = False  # somebody is there to answer what a program is not asked
    suffix: str = ""
    prefix: str = ""

    def of_file(self, index: int) -> "Choices":
        """These choices as they apply to one of two files. The second's names end in _2."""
        return replace(self, suffix="_2" * index, prefix=f"File {index + 1}: ")

    def note(self, text: str) -> None:
        """Tells the user of something that was assumed. A repeated note is kept once."""
        if self.prefix + text not in self.notes:
            self.notes.append(self.prefix + text)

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
        options: Mapping[str, str],
        guess: str | None,
        ask: str = "",
        formerly: str | None = None,
    ) -> str:
        """Offers a choice, and returns the user's answer or else the guess.

        Without either, it raises an IntakeError with the question `ask`. `formerly` is what an
        earlier release took unasked, and stands in for the guess if the file is marked ACCEPTED.
        """
        wanted = self.answer(name) or guess or (formerly if ACCEPTED in self.given else None)
        spellings = {value.casefold(): value for value in options} | {v: v for v in options}
        chosen = spellings.get(wanted or "") or spellings.get((wanted or "").strip().casefold())
        name, label = name + self.suffix, self.prefix + label
        if chosen is not None:
            self.offers[name] = Offer(label, options, chosen)
            return chosen
        question = f"{quoted(wanted)} is not among the choices for “{label}”." if wanted else ask
        self.offers[name] = Offer(label, options, None, question)
        raise IntakeError(f"{question} Choose from {some(list(options), 12)}.", name)
