"""A parameter that is a whole growth matrix."""

from dataclasses import dataclass
from typing import Any

from language import _
from studies.inputs.declarations import Number, Text

ENTRY = Number(_("Entry"), low=-5, high=5, help=_("Per day."))


@dataclass(frozen=True, kw_only=True)
class GrowthMatrix(Text):
    """In a link or a box, semicolons part the rows and commas the entries: `0.05,0.01;0.01,0`."""

    most: int

    @property
    def allowed(self) -> str:
        return _(
            "a square matrix of 1 to {most} rows, with numbers from {low} to {high} and none "
            "negative off the diagonal, like [[0.05, 0.01], [0.01, -0.03]]",
            most=self.most,
            low=ENTRY.low,
            high=ENTRY.high,
        )

    def accepts(self, value: Any) -> bool:
        if not isinstance(value, list | tuple) or not 0 < len(value) <= self.most:
            return False
        return all(
            isinstance(row, list | tuple)
            and len(row) == len(value)
            and all(ENTRY.accepts(cell) and (cell >= 0 or m == n) for n, cell in enumerate(row))
            for m, row in enumerate(value)
        )

    def from_link(self, text: str) -> Any:
        """Also reads the brackets of JSON."""
        plain = text.replace("−", "-").replace("[", "").replace("]", ";")
        rows = [cells for row in plain.split(";") if (cells := row.replace(",", " ").split())]
        matrix = [[ENTRY.from_link(cell) for cell in row] for row in rows]
        return matrix if self.accepts(matrix) else text or None

    def to_link(self, value: Any) -> str:
        if not self.accepts(value):
            return super().to_link(value)
        return ";".join(",".join(map(ENTRY.to_link, row)) for row in value)

    def schema(self) -> dict[str, Any]:
        return {"title": self.title, "description": self.explanation, "maxItems": self.most}
