"""A study's controls, built from its declarations."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from typing import Any

from dash import html

from components.data_field import chosen_from_data, data_field
from components.form import entries_for
from components.slider_stops import slider_stops
from components.widgets import widget
from intake.words import plain
from language import _, translated
from studies.inputs.declarations import Choice, Day, Days, Number, Switch, Text
from studies.inputs.money import SIGNS, Money, currency_of, sums_of
from studies.inputs.parameters import Parameters
from studies.inputs.rows import Rows
from studies.inputs.series import Region
from studies.inputs.upload_base import Upload, uploads_of
from studies.outputs.wording import rounded
from studies.study import Preset, Study

WHOLE = _("Each sets everything but the prices. Your browser's Back button undoes it.")


def controls(
    study: Study[Any], start: Mapping[str, Any], without: Collection[str] = ()
) -> html.Section:
    """The main fields and presets, then the others folded away under their groups' names.

    Reset goes back to `start`: the situation's values, or the defaults. The fields that this is
    `without` stand elsewhere, and it leaves them and their files alone.
    """
    groups: dict[str, list[Any]] = defaultdict(list)
    for name, declaration in study.parameters.declarations().items():
        if name not in without and (field := field_for(study, name)):
            groups["" if declaration.main else declaration.group].append(field)
    presets: dict[str, list[Any]] = defaultdict(list)
    for preset in study.presets:
        presets[preset.group].append(preset_button(study.parameters, start, preset))
    kept = {*without, *(uploads_of(study.parameters) if without else ())}
    entries = entries_for(study.parameters, {n: start[n] for n in start if n not in kept})
    reset = widget("ApplyButton", label=_("Reset"), entries=entries, className="small-button quiet")
    notes = {one.group: html.P(WHOLE, className="help") for one in study.presets if one.is_whole}
    label: dict[str, Any] = {"aria-label": _("Settings")}
    content = [
        *groups.pop(""),
        _button_row([*presets.pop("", []), reset]),
        *(_fold(title, _button_row(row), notes.get(title)) for title, row in presets.items()),
        *(_fold(title, *fields) for title, fields in groups.items()),
    ]
    return html.Section(content, className="controls", **label)


def preset_button(kind: type[Parameters], start: Mapping[str, Any], preset: Preset) -> Any:
    """It changes what the preset is about, and keeps the user's other entries."""
    defaults, conditional = kind.defaults(), []
    if preset.is_whole:
        kept = {*sums_of(kind), "currency"}
        values = {name: value for name, value in defaults.items() if name not in kept}
    else:
        values = {name: start[name] for name in _resets(kind, preset)}
    values |= preset.values
    if names := preset.unless_chosen:
        conditional.append(({n: defaults[n] for n in names}, {n: values.pop(n) for n in names}))
    # A preset's sums follow a situation's prices, and mean nothing in any other currency.
    if sums := preset.values.keys() & sums_of(kind):
        in_own_money = {n: rounded(values.pop(n) * start[n] / defaults[n], 3) for n in sums}
        conditional.append(({"currency": start["currency"]}, in_own_money))
    return widget(
        "ApplyButton",
        label=preset.label,
        entries=entries_for(kind, values),
        conditional=[[entries_for(kind, part) for part in pair] for pair in conditional],
        className="small-button",
    )


def _resets(kind: type[Parameters], preset: Preset) -> list[str]:
    """A preset for a region of the public data takes the place of the user's own."""
    if "region" not in preset.values:
        return list(preset.resets)
    return [*preset.resets, *uploads_of(kind), *chosen_from_data(kind)]


def _button_row(buttons: list[Any]) -> html.Div:
    return html.Div(buttons, className="button-row")


def _fold(title: str, *children: Any) -> html.Details:
    return html.Details([html.Summary(title), *children])


def field_for(study: Study[Any], name: str) -> Any:
    """The component in assets/js/fields/ for a declaration. None if another field covers it."""
    declaration = study.parameters.declarations()[name]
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
            options += _in_order(name, declaration.options)
            common |= {"blank": "", "options": options}
            if name == "country" and money["sums"]:
                currencies = {c: currency_of({"country": c}) for c in ("", *declaration.options)}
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


def _in_order(name: str, options: Mapping[str, str]) -> list[tuple[str, str]]:
    """Countries go by their names in the reader's language. Other options have their own order."""
    by_name = name == "country"
    return sorted(
        options.items(), key=lambda option: plain(translated(option[1])) if by_name else ""
    )


def _rows_props(rows: Rows) -> dict[str, Any]:
    columns = [
        {"name": name, "label": c.label, "blank": c.blank, "unit": getattr(c, "unit", "")}
        for name, c in rows.row.declarations().items()
    ]
    return {
        "columns": columns,
        "newRow": entries_for(rows.row, rows.row.defaults()),
        "rowName": rows.row_name,
        "addLabel": rows.add_label,
        "mostRows": rows.most,
    }
