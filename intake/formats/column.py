"""One column of a table. Each distinct text is read once, which keeps a million rows quick."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from intake.choices import shown
from intake.errors import JOINERS, quoted, some
from intake.formats import numbers
from intake.formats.cells import Cells, tidy
from intake.formats.date_formats import is_date
from models.remembering import cached_property

Mask = NDArray[np.bool_]
Indices = NDArray[np.intp]
Floats = NDArray[np.float64]
Days = NDArray[np.datetime64]
Codes = NDArray[np.integer[Any]]

SAMPLED_TEXTS = 60


@dataclass(frozen=True, eq=False)
class Column:
    """A named column, held as its distinct texts and, for each row, the index of its text."""

    name: str
    texts: list[str]  # distinct, in the order of the file
    codes: Codes  # each row's place in texts. Widen them for arithmetic: they may be single bytes
    hides_formats: bool = False  # as in a workbook, whose 0.12 may have been shown as 12%

    @classmethod
    def of(cls, name: str, cells: NDArray[Any]) -> "Column":
        codes, texts = pd.factorize(cells)
        return cls(name, list(texts), codes).respelled(tidy)

    @classmethod
    def of_codes(cls, name: str, texts: Sequence[str], codes: Codes) -> "Column":
        """The column of these places in `texts`, which may hold unused and equal ones."""
        places, used = pd.factorize(codes)
        own = [texts[code] for code in used.tolist()]
        merged, distinct = pd.factorize(np.array(own, dtype=object))
        return cls(name, distinct.tolist(), _narrow(merged, len(distinct))[places])

    @classmethod
    def of_numbers(cls, name: str, values: Floats) -> "Column":
        codes, distinct = pd.factorize(values, use_na_sentinel=False)
        texts = ["" if np.isnan(n) else numbers.unambiguous_decimal(f"{n:.15g}") for n in distinct]
        return cls(name, texts, codes)

    def __getitem__(self, row: int | np.intp) -> str:
        return self.texts[int(self.codes[row])]

    @property
    def quoted(self) -> str:
        """Its name, as a message has it."""
        return quoted(shown(self.name))

    def respelled(self, spell: Callable[[str], str]) -> "Column":
        """A copy with `spell` applied to every text. Texts that become equal are merged."""
        codes, texts = pd.factorize(np.array([spell(text) for text in self.texts], dtype=object))
        return replace(self, texts=list(texts), codes=codes[self.codes])

    def caseless(self) -> "Column":
        """A copy that merges texts which differ only in letter case, joiners or a final stop.

        The first spelling is the one that is kept.
        """
        first: dict[str, str] = {}
        return self.respelled(
            lambda text: first.setdefault(re.sub(rf"[{JOINERS}]|\.+$", "", text.casefold()), text)
        )

    def joined(self, between: str, other: "Column") -> "Column":
        """A copy in which each row's text is followed by `between` and by the other column's."""
        codes, pairs = pd.factorize(self._paired(other))
        cells = Cells(width=1)  # which bounds the new texts
        for first, second in zip(*np.divmod(pairs, len(other.texts)), strict=True):
            cells.code_for(self.texts[first] + between + other.texts[second])
        return replace(self, texts=cells.texts[1:], codes=codes).respelled(str)

    def take(self, rows: Mask | Indices) -> "Column":
        codes, used = pd.factorize(self.codes[rows])
        texts = [self.texts[code] for code in used]
        return replace(self, texts=texts, codes=_narrow(codes, len(used)))

    def where(self, test: Callable[[str], object]) -> Mask:
        """For each row, whether its text passes the test."""
        return np.array([bool(test(text)) for text in self.texts], bool)[self.codes]

    def determines(self, other: "Column") -> bool:
        """Whether rows that agree in this column always agree in the other."""
        return len(pd.unique(self._paired(other))) == len(self.texts)

    def is_mostly(self, test: Callable[[str], object]) -> bool:
        """Whether more than half of the different texts pass. Blanks do not count."""
        filled = [text for text in self.texts[:SAMPLED_TEXTS] if not numbers.is_missing(text)]
        return 2 * sum(bool(test(text)) for text in filled) > len(filled)

    @property
    def rough_numbers(self) -> Floats:
        """Each row's number, or NaN for any other text, read without a question or a note.

        It serves to compare columns. The chosen one is read by `SourceTable.numbers`.
        """
        return self._rough_number_of_each_text[self.codes]

    @cached_property
    def _rough_number_of_each_text(self) -> Floats:
        point = numbers.decimal_marks(self.texts)[0]
        spelled = self.texts if point else [re.sub("[.,]", "", text) for text in self.texts]
        return np.array([numbers.read_number(text, point or ".") for text in spelled])

    @property
    def cells(self) -> NDArray[np.object_]:
        return np.array(self.texts, dtype=object)[self.codes]

    @cached_property
    def holds_numbers(self) -> bool:
        return self._mostly(numbers.is_number)

    @cached_property
    def holds_dates(self) -> bool:
        return self._mostly(is_date)

    @cached_property
    def holds_fractions(self) -> bool:
        """Whether most of its different numbers are not whole, and so are no counts."""
        return bool(2 * np.sum(self._rough_number_of_each_text % 1 > 0) > len(self.texts))

    @property
    def is_mostly_unique(self) -> bool:
        """Whether hardly two rows share a text, as with identifiers and people's names."""
        return len(self.texts) >= 0.9 * len(self.codes)

    @property
    def is_empty(self) -> bool:
        return all(map(numbers.is_missing, self.texts))

    def _paired(self, other: "Column") -> Indices:
        """A number for each row's pair of texts in the two columns."""
        return self.codes.astype(np.intp) * len(other.texts) + other.codes

    def _mostly(self, test: Callable[[str], bool]) -> bool:
        """Whether at least half of the filled rows pass, judged by the commonest texts."""
        counts = np.bincount(self.codes, minlength=len(self.texts))
        commonest = np.argsort(-counts, kind="stable")[:SAMPLED_TEXTS]
        filled = [code for code in commonest if not numbers.gives_no_number(self.texts[code])]
        passed = [code for code in filled if test(self.texts[code])]
        return bool(passed) and bool(counts[passed].sum() >= counts[filled].sum() / 2)


def names_of(columns: Iterable[Column]) -> str:
    """The first few of their names, as a message has them."""
    return some([shown(column.name) for column in columns])


def _narrow(codes: Indices, count: int) -> Codes:
    """The codes of `count` texts in as few bytes as they need, since a table has one a cell."""
    return codes.astype(np.min_scalar_type(count))
