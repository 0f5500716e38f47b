"""The parameters with every blank filled in, and the plans that are compared on them."""

from dataclasses import dataclass
from functools import lru_cache

from language import ngettext
from models.options.building import choice
from models.options.building.assumptions import Building, SitePlan
from models.options.building.outcomes import SiteOutcome, outcome_at
from models.options.building.terrain import r_inside
from models.options.outcomes import WEEK
from models.remembering import cached_property
from studies.outputs import wording as say
from studies.outputs.origins import ILLUSTRATIVE
from studies.outputs.report import Hint
from studies.questions.options.setting import OptionsSetting
from studies.questions.protocol.parameters import OF_THE_OPTIONS, ProtocolParameters
from studies.questions.protocol.places import PLACES, STAFF_EXPOSURE, KindOfPlace

_society = lru_cache(maxsize=16)(OptionsSetting)  # which no main slider changes


@dataclass(frozen=True)
class ProtocolSetting:
    given: ProtocolParameters

    @property
    def place(self) -> KindOfPlace:
        return PLACES[self.given.place]

    @cached_property
    def society(self) -> OptionsSetting:
        return _society(self.given.for_options)

    @cached_property
    def building(self) -> Building:
        p, place, epidemic = self.given, self.place, self.society.epidemic
        return Building(
            epidemic._replace(uncertainty=epidemic.uncertainty._replace(runs=p.runs)),
            prevalence=p.prevalence,
            wave_r=(p.community_r or epidemic.disease.r_now) if p.community == "wave" else None,
            sizes=p.sizes,
            ages=place.ages,
            contacts=place.contacts,
            r_inside=p.r_inside,
            exposure=(place.exposure if p.exposure is None else p.exposure, STAFF_EXPOSURE),
            infected_now=p.infected_now,
            days=WEEK * p.weeks,
            kit="rapid" if p.test == "rapid" else "laboratory",
        )

    @cached_property
    def value(self) -> choice.Valuation:
        society = self.society
        return choice.Valuation(society.prices, society["qaly_value"], self.place.people_at_work)

    @cached_property
    def advised(self) -> SitePlan:
        return choice.advised(self.building, self.value)

    @cached_property
    def plans(self) -> dict[str, SitePlan]:
        """Each option, in the version that is compared."""
        rounds = int(self.given.rounds) if self.given.rounds else None
        return choice.best_versions(self.building, self.value, rounds)

    @cached_property
    def plan(self) -> SitePlan:
        """That of the sheets. Where all are staff or none is, to test them is to test everyone."""
        return self.plans.get(self.given.option or self.advised.option, self.plans["everyone"])

    def outcome(self, option: str | None = None) -> SiteOutcome:
        return outcome_at(self.building, self.plans[option] if option else self.plan)

    @property
    def time(self) -> str:
        return ngettext("{count} week", "{count} weeks", self.given.weeks)

    @property
    def hints(self) -> dict[str, Hint]:
        p, building, practice = self.given, self.building, self.building.epidemic.practice
        usual = {
            "people": building.sizes[0],
            "staff": building.sizes[1] - (0 if building.sizes[0] else p.people or 0),
            "r_inside": say.rounded(r_inside(building)),
            "community_r": say.rounded(building.epidemic.disease.r_now, 3),
            "exposure": building.exposure[0],
            "participation": practice.participation,
            "isolation_leak": practice.leak,
        }
        hints = {n: hint for n, hint in self.society.hints.items() if n in OF_THE_OPTIONS}
        blanks = (name for name in usual if getattr(p, name) is None)
        return hints | {n: Hint("", usual[n], origin=ILLUSTRATIVE) for n in blanks}
