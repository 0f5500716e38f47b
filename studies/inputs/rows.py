"""A parameter that is a short list of rows, each with declared columns of its own."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from language import _, joined
from studies.inputs.declarations import Declaration
from studies.inputs.parameters import Parameters


@dataclass(frozen=True, kw_only=True)
class Rows(Declaration):
    """A short list of rows, such as the phases of a timeline.

    In a link, semicolons part the rows and commas their columns: `50,200,0.71;200,300,0`.
    """

    row: type[Parameters]
    row_name: str
    add_label: str = _("Add a row")
    most: int

    @property
    def allowed(self) -> str:
        names = ", ".join(self.row.model_fields)
        return _("a list of up to {most} rows, each with {names}", most=self.most, names=names)

    def accepts(self, value: Any) -> bool:
        return isinstance(value, list | tuple) and len(value) <= self.most

    def from_link(self, text: str) -> Any:
        columns = self.row.declarations()
        rows = [row.split(",") for row in text.split(";") if row]
        if any(len(cells) > len(columns) for cells in rows):
            return text
        return [
            {name: columns[name].from_link(cell) for name, cell in zip(columns, row, strict=False)}
            for row in rows
        ]

    def to_link(self, value: Any) -> str:
        rows = self._cells(value, lambda column, cell: column.to_link(cell))
        return ";".join(",".join(row.values()) for row in rows)

    def from_entry(self, entry: Any) -> Any:
        if not self.accepts(entry) or not all(isinstance(row, dict) for row in entry):
            raise ValueError(_("Enter {allowed_values}.", allowed_values=self.allowed))
        return [self._read_row(number, row) for number, row in enumerate(entry, start=1)]

    def to_entry(self, value: Any) -> Any:
        if isinstance(value, str):
            return value
        return self._cells(value, lambda column, cell: column.to_entry(cell))

    def describe(self, value: Any) -> str:
        def labelled(column: Declaration, cell: Any) -> str:
            return _("{label}: {value}", label=column.label, value=column.describe(cell))

        rows = self._cells(value, labelled)
        return joined("; ", (joined(", ", row.values()) for row in rows)) or _("None")

    def schema(self) -> dict[str, Any]:
        return super().schema() | {"maxItems": self.most}

    def _cells(self, rows: Any, spell: Callable[[Declaration, Any], str]) -> list[dict[str, str]]:
        defaults, columns = self.row.defaults(), self.row.declarations()
        filled = [defaults | dict(row) for row in rows]
        return [{name: spell(columns[name], row[name]) for name in columns} for row in filled]

    def _read_row(self, number: int, entries: Mapping[str, Any]) -> dict[str, Any]:
        values = {}
        for name, column in self.row.declarations().items():
            try:
                values[name] = column.from_entry(entries.get(name))
            except ValueError as error:
                place = {"row": self.row_name, "number": number, "column": column.label}
                message = _("{row} {number}, {column}: {fault}", **place, fault=str(error))
                raise ValueError(message) from None
        return values
