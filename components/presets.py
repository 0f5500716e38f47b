"""A preset as a button, which changes what it is about and keeps the user's other entries."""

from collections.abc import Mapping
from typing import Any

from components.data_field import chosen_from_data
from components.form import entries_for, uploads_of
from components.widgets import widget
from language import _
from studies.inputs.money import sums_of
from studies.inputs.parameters import Parameters
from studies.outputs.wording import rounded
from studies.study import Preset

WHOLE = _("Each sets everything but the prices. Your browser's Back button undoes it.")


def preset_button(kind: type[Parameters], start: Mapping[str, Any], preset: Preset) -> Any:
    """`start` holds the values that the page starts from: the situation's, or the defaults."""
    defaults, conditional = kind.defaults(), []
    if preset.is_whole:
        values = {
            n: value for n, value in defaults.items() if n not in {*sums_of(kind), "currency"}
        }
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


def reset_button(kind: type[Parameters], start: Mapping[str, Any]) -> Any:
    entries = entries_for(kind, start)
    return widget("ApplyButton", label=_("Reset"), entries=entries, className="small-button quiet")


def _resets(kind: type[Parameters], preset: Preset) -> list[str]:
    """A preset for a region of the public data takes the place of the user's own."""
    if "region" not in preset.values:
        return list(preset.resets)
    return [*preset.resets, *uploads_of(kind), *chosen_from_data(kind)]
