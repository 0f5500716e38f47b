"""What a study makes of a situation, and the groups of fields that it may use for that."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Self

from language import Finding, Translatable, _, sentences
from language.translatable import in_language
from studies.outputs import wording as say
from studies.situation.facts import HIGHEST_R0, Facts
from studies.situation.prices import PRICES

# A fact that is filled in or worked out rests on all the fields of its group.
POPULATION = {"population", "country"}
CURRENCY = {"currency", "country", "income_per_head", *PRICES}
GENERATION = {"disease", "generation_days"}
SPREAD = {"r0", "growth_now", "generation_sd_days", "immune_share", *GENERATION}
TIMING_OF_LOAD = {"eclipse_days", "rise_days", "fall_days", *GENERATION}
LOAD = {"peak_load", "infectious_load", *TIMING_OF_LOAD}
INTENSIVE_CARE = {"disease", "admitted_share", "icu_share_of_admitted", "icu_beds_per_100k"}

SMALLEST_CROWD = 1000  # people; among fewer, a model without chance says little


class Misfit(Finding):
    """That a study's model does not apply to a place, and why."""

    DOES_NOT_APPLY = _("This model does not apply here.")
    BEFORE_CHANGES = _("Before your changes, this model did not apply.")
    TOO_INFECTIOUS = _("Each case infects {r} others, and the model takes at most {highest}.")
    TOO_FEW_PEOPLE = _(
        "Among {people} people chance decides whether an outbreak starts, and this model has none."
    )
    TOO_SMALL_TO_SAMPLE = _("A place of {people} is too small for a random sample.")
    TOO_FEW_TESTS = _("The laboratories cannot do even {tests} random tests a day.")
    TOO_FEW_BEDS = _(
        "It steers by intensive care, and a place of {people} has a share of only {beds} beds."
    )
    BEDS_NEVER_FILL = _(
        "It steers by intensive care, which would fill only with {limit} infected at once, and "
        "immunity turns the wave at roughly {peak}."
    )
    LOCKDOWN_FAILS = _(
        "Even a strict lockdown would leave R at {r}, and this model takes it that a lockdown "
        "always turns the epidemic."
    )


class Reason(Translatable):
    """Why a study has no answer for a place: a gist that a cover prints alone, then the rest."""

    def __new__(cls, gist: str, rest: str) -> Self:
        return super().__new__(cls, in_language, sentences(gist, rest))

    def __init__(self, gist: str, rest: str) -> None:
        self.gist, self.rest = gist, rest

    def __getnewargs__(self) -> tuple[Any, ...]:
        return self.gist, self.rest


def gist_of(text: str) -> str:
    return text.gist if isinstance(text, Reason) else text


@dataclass(frozen=True)
class Derivation:
    parameters: Mapping[str, Any]  # explicit values, to lay over the study's defaults
    uses: Collection[str]  # the situation's fields that bear on them
    notes: Sequence[str] = ()  # on what was derived or cut
    # Each of these two is empty, a single sentence or a Reason.
    misfit: str = ""  # why the study's model does not apply here
    needs: str = ""  # the data without which it has no answer for this place
    caution: str = ""  # what to know of its answer in this situation
    lab_capacity: float = math.inf  # tests a day, where the study has no such limit of its own
    is_capacity_entered: bool = False  # or else it is illustrative

    @property
    def refusal(self) -> str:
        """That the model does not apply, and why; or else an empty text."""
        return self.misfit and sentences(Misfit.DOES_NOT_APPLY.say(), self.misfit)

    @property
    def all_notes(self) -> list[str]:
        """The gravest first."""
        return [text for text in (self.refusal, self.needs, self.caution, *self.notes) if text]


def too_infectious(facts: Facts, highest_r0: float = HIGHEST_R0) -> str:
    """The misfit of a model that cannot spread as fast as this; or else an empty text."""
    if facts.r_now <= highest_r0:
        return ""
    gist = Misfit.TOO_INFECTIOUS.say(r=say.number(facts.r_now), highest=say.number(highest_r0))
    return Reason(gist, _("Check the spread and the time from one infection to the next."))


def too_few_for_averages(population: float) -> str:
    """The misfit of a model without chance in a small place; or else an empty text."""
    if population >= SMALLEST_CROWD:
        return ""
    gist = Misfit.TOO_FEW_PEOPLE.say(people=say.people(population, 3))
    return Reason(gist, _("“Which test” allows for it."))
