"""Each study's values for a situation, within its ranges and with a note on all that was lost."""

from dataclasses import replace
from functools import lru_cache
from typing import Any

from language import _
from studies.catalogue import CATALOGUE
from studies.inputs.declarations import Number
from studies.outputs import wording as say
from studies.overview.findings import Cut
from studies.shared.figures import listed_in_quotes
from studies.situation.derivation import Derivation, too_infectious
from studies.situation.facts import HIGHEST_R0, NAMES_ONLY, Facts
from studies.situation.parameters import Situation


def derived(study_name: str, situation: Situation) -> Derivation:
    """What a study makes of the situation. The place's name stays out of the cache."""
    return _derived(study_name, situation.model_copy(update=dict.fromkeys(NAMES_ONLY)))


@lru_cache(maxsize=256)
def _derived(study_name: str, situation: Situation) -> Derivation:
    study, facts = CATALOGUE[study_name], Facts.of(situation)
    derivation = study.from_situation(facts)
    values, notes = {}, list(derivation.notes)
    declared_r0 = study.parameters.declarations().get("r0")
    highest_r0 = declared_r0.high if isinstance(declared_r0, Number) else HIGHEST_R0
    if facts.r_now <= highest_r0 < facts.r0 and derivation.parameters.get("r0") == highest_r0:
        notes.append(Cut.R0.say(r0=say.number(facts.r0), limit=say.number(highest_r0)))
    for name, value in derivation.parameters.items():
        declaration = study.parameters.declarations()[name]
        if isinstance(declaration, Number) and value is not None:
            within = min(max(value, declaration.low), declaration.high)
            if within != value:
                wanted, limit = map(declaration.describe, (say.rounded(value, 3), within))
                notes.append(Cut.OTHER.say(label=declaration.label, value=wanted, limit=limit))
            value = round(within) if declaration.whole else float(within)
        values[name] = value
    if labels := [Situation.declarations()[name].label for name in unused(derivation)]:
        notes.append(_("Not used here: {inputs}.", inputs=listed_in_quotes(labels)))
    return replace(
        derivation,
        parameters=values,
        notes=notes,
        misfit=derivation.misfit or ("" if derivation.needs else too_infectious(facts, highest_r0)),
        is_capacity_entered=facts.is_entered("lab_capacity_per_100k"),
    )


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
