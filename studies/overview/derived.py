"""Each study's values for a situation, within its ranges and with a note on all that was lost."""

from dataclasses import replace
from functools import lru_cache
from typing import Any

from studies.catalogue import CATALOGUE
from studies.inputs.declarations import Number
from studies.outputs import wording as say
from studies.situation.derivation import Derivation
from studies.situation.facts import Facts
from studies.situation.parameters import Situation

NAMES_ONLY = {"place_name", "growth_date"}  # for no study to use


def derived(study_name: str, situation: Situation) -> Derivation:
    """What a study makes of the situation. The place's name stays out of the cache."""
    return _derived(study_name, situation.model_copy(update=dict.fromkeys(NAMES_ONLY)))


@lru_cache(maxsize=256)
def _derived(study_name: str, situation: Situation) -> Derivation:
    study = CATALOGUE[study_name]
    derivation = study.from_situation(Facts.of(situation))
    values, notes = {}, list(derivation.notes)
    for name, value in derivation.parameters.items():
        declaration = study.parameters.declarations()[name]
        if isinstance(declaration, Number) and value is not None:
            within = min(max(value, declaration.low), declaration.high)
            if within != value:
                notes.append(
                    f"“{declaration.label}” would be "
                    f"{declaration.describe(say.rounded(value, 3))}, but this page takes only "
                    f"{declaration.describe(within)}."
                )
            value = round(within) if declaration.whole else float(within)
        values[name] = value
    if labels := [Situation.declarations()[name].label for name in unused(derivation)]:
        notes.append(f"Not used here: {say.listing([f'“{label}”' for label in labels])}.")
    return replace(derivation, parameters=values, notes=notes)


def unused(derivation: Derivation) -> list[str]:
    """The situation's fields that have no bearing on a study."""
    return [name for name in Situation.model_fields if name not in {*derivation.uses, *NAMES_ONLY}]


def studies_as_json(situation: Situation) -> dict[str, Any]:
    """The API's account of what each study makes of the situation."""
    result = {}
    for name in CATALOGUE:
        one = derived(name, situation)
        result[name] = {
            "parameters": dict(one.parameters),
            "notes": one.all_notes,
            "applies": not one.misfit,
            "unused": unused(one),
        }
    return result
