"""What a study makes of a situation, and the groups of fields that it may use for that."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from language import _
from studies.outputs import wording as say
from studies.situation.facts import HIGHEST_R0, Facts
from studies.situation.prices import EXAMPLE_PRICES

# A fact that is filled in or worked out rests on all the fields of its group.
POPULATION = {"population", "country"}
CURRENCY = {"currency", "country", *EXAMPLE_PRICES}
GENERATION = {"disease", "generation_days"}
SPREAD = {"r0", "growth_now", "generation_sd_days", "immune_share", *GENERATION}
TIMING_OF_LOAD = {"eclipse_days", "rise_days", "fall_days", *GENERATION}
LOAD = {"peak_load", "infectious_load", *TIMING_OF_LOAD}
INTENSIVE_CARE = {"disease", "admitted_share", "icu_share_of_admitted", "icu_beds_per_100k"}

DOES_NOT_APPLY = _("This model does not apply here.")
SMALLEST_CROWD = 1000  # people; among fewer, a model without chance says little


@dataclass(frozen=True)
class Derivation:
    parameters: Mapping[str, Any]  # explicit values, to lay over the study's defaults
    uses: Collection[str]  # the situation's fields that bear on them
    notes: Sequence[str] = ()  # on what was derived or cut
    misfit: str = ""  # why the study's model does not apply here, if it does not
    needs: str = ""  # the data without which it has no answer for this place, if any
    caution: str = ""  # what to know of its answer in this situation
    lab_capacity: float = math.inf  # tests a day, where the study has no such limit of its own
    is_capacity_entered: bool = False  # or else it is illustrative

    @property
    def all_notes(self) -> list[str]:
        """The gravest first."""
        misfit = f"{DOES_NOT_APPLY} {self.misfit}" if self.misfit else ""
        return [text for text in (misfit, self.needs, self.caution, *self.notes) if text]


def too_infectious(facts: Facts, highest_r0: float = HIGHEST_R0) -> str:
    """The misfit of a model that cannot spread as fast as this; or else an empty text."""
    if facts.r_now <= highest_r0:
        return ""
    return (
        f"Each case infects {say.number(facts.r_now)} others, and the model takes at most "
        f"{say.number(highest_r0)}. Check the spread and the time from one infection to the next."
    )


def too_few_for_averages(population: float) -> str:
    """The misfit of a model without chance in a small place; or else an empty text."""
    if population >= SMALLEST_CROWD:
        return ""
    return (
        f"Among {say.people(population, 3)} people chance decides whether an outbreak starts, and "
        "this model has none. “Which test” allows for it."
    )
