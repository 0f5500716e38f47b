"""What was decided while a file was read, so that the user can see it and decide otherwise."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from intake.errors import IntakeError, quoted, some

NONE = "-"  # in place of a column's name


class Offer(NamedTuple):
    label: str
    options: Mapping[str, str]  # value → label
    chosen: str | None


@dataclass(frozen=True)
class Choices:
    """Offers and notes pile up as reading goes on, and outlast a failure."""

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

    def has(self, name: str) -> bool:
        return bool(self.given.get(name + self.suffix))

    def pick(
        self, name: str, label: str, options: Mapping[str, str], guess: str | None, ask: str = ""
    ) -> str:
        """The user's choice, or else the guess. Without either, `ask` is raised."""
        name += self.suffix
        wanted = self.given.get(name) or guess
        spellings = {value.casefold(): value for value in options} | {v: v for v in options}
        chosen = spellings.get(wanted or "") or spellings.get((wanted or "").strip().casefold())
        self.offers[name] = Offer(self.prefix + label, options, chosen)
        if chosen is None:
            problem = f"{quoted(wanted)} is not among the choices for “{label}”." if wanted else ask
            raise IntakeError(f"{problem} Choose from {some(list(options), 12)}.", name)
        return chosen
