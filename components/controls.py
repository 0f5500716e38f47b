"""A study's controls, built from its declarations."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from dash import html

from components.data_field import data_field
from components.form import entries_for
from components.presets import WHOLE, preset_button, reset_button
from components.slider_stops import slider_stops
from components.widgets import widget
from language import _
from studies.inputs.declarations import Choice, Day, Days, Declaration, Number, Switch, Text
from studies.inputs.money import SIGNS, Money, currency_of, sums_of
from studies.inputs.rows import Rows
from studies.inputs.series import Region
from studies.inputs.upload_base import Upload
from studies.study import Study


def controls(study: Study[Any], start: Mapping[str, Any]) -> html.Section:
    """The main fields and presets, then the others folded away under their groups' names.

    Reset goes back to `start`.
    """
    groups: dict[str, list[Any]] = defaultdict(list)
    for name, declaration in study.parameters.declarations().items():
        if field := _field(study, name, declaration):
            groups["" if declaration.main else declaration.group].append(field)
    presets: dict[str, list[Any]] = defaultdict(list)
    for preset in study.presets:
        presets[preset.group].append(preset_button(study.parameters, start, preset))
    reset = reset_button(study.parameters, start)
    notes = {one.group: html.P(WHOLE, className="help") for one in study.presets if one.is_whole}
    label: dict[str, Any] = {"aria-label": _("Settings")}
    return html.Section(
        [
            *groups.pop(""),
            _button_row([*presets.pop("", []), reset]),
            *(_fold(title, _button_row(row), notes.get(title)) for title, row in presets.items()),
            *(_fold(title, *fields) for title, fields in groups.items()),
        ],
        className="controls",
        **label,
    )


def _button_row(buttons: list[Any]) -> html.Div:
    return html.Div(buttons, className="button-row")


def _fold(title: str, *children: Any) -> html.Details:
    return html.Details([html.Summary(title), *children])


def _field(study: Study[Any], name: str, declaration: Declaration) -> Any:
    """The component in assets/js/fields/ for a declaration. None if another field covers it."""
    common: dict[str, Any] = {
        "name": name,
        "label": declaration.title,
        "help": declaration.explanation,
        "source": declaration.source,
        "blank": declaration.blank,
    }
    money = {"sums": list(sums_of(study.parameters)), "signs": SIGNS}
    match declaration:
        case Number():
            stops = slider_stops(declaration) if declaration.slider else []
            common |= {"unit": declaration.unit, "stops": stops}
            if isinstance(declaration, Money):
                return widget("MoneyField", **common, **money)
            return widget("NumberField", **common)
        case Switch():
            return widget("SwitchField", **common)
        case Choice():
            options = [("", declaration.blank)] * bool(declaration.blank)
            options += declaration.options.items()
            common |= {"blank": "", "options": options}
            if name == "country" and money["sums"]:
                currencies = {
                    code: currency_of({"country": code}) for code in ("", *declaration.options)
                }
                return widget("CountryField", **common, **money, currencies=currencies)
            return widget("ChoiceField", **common)
        case Day():
            return widget("DateField", **common, slider=declaration.main)
        case Region() | Upload():
            return data_field(study, declaration, common)
        case Text() | Days():
            return widget("TextField", **common)
        case Rows():
            return widget("RowsField", **common, **_rows_props(declaration))
    raise TypeError(f"{name} has a kind of declaration without a control")


def _rows_props(rows: Rows) -> dict[str, Any]:
    columns = [
        {"name": name, "label": c.label, "blank": c.blank, "unit": getattr(c, "unit", "")}
        for name, c in rows.row.declarations().items()
    ]
    new_row = entries_for(rows.row, rows.row.defaults())
    return {
        "columns": columns,
        "newRow": new_row,
        "rowName": rows.row_name,
        "addLabel": rows.add_label,
        "mostRows": rows.most,
    }
