"""What was decided while a file was read, so that the user can see it and decide otherwise."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from intake.errors import IntakeError, quoted, some

NONE = "-"  # in place of a column's name
# Set for a file that was accepted as version 0.1 read it, guesses and all. It is not public.
ACCEPTED = "_accepted"


class Offer(NamedTuple):
    label: str
    options: Mapping[str, str]  # value → label, the likeliest first
    chosen: str | None
    question: str = ""  # only while it awaits an answer


@dataclass(frozen=True)
class Choices:
    """The user's answers. Offers and notes pile up as reading goes on, and outlast a failure."""

    given: Mapping[str, str] = field(default_factory=dict)
    offers: dict[str, Offer] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    suffix: str = ""
    prefix: str = ""

    def of_file(self, index: int) -> "Choices":
        """For one of two files. The names of the second's choices end in _2."""
        return replace(self, suffix="_2" * index, prefix=f"File {index + 1}: ")

    def note(self, text: str) -> None:
        if self.prefix + text not in self.notes:
            self.notes.append(self.prefix + text)

    def answer(self, name: str) -> str:
        """What the user gave for this choice, or an empty text."""
        return self.given.get(name + self.suffix, "")

    def with_answer(self, name: str, answer: str) -> "Choices":
        """As if the user had given it. The offers and notes stay shared."""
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
        """The user's answer, or else the guess. Without either, `ask` is raised as a question.

        `formerly` is what version 0.1 took without asking. It stands for an accepted file.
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
