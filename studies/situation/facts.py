"""A situation with every blank filled in, and what follows from it for all studies alike."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, Self

from intake.countries import POPULATION_SOURCE, countries
from language import _, capitalised, sentences
from models.monitoring.generation import growth_rate, reproduction_numbers
from models.screening.infections import detectable_days
from models.screening.pathogens import Pathogen
from models.surveillance.closed_forms import bearable_prevalence
from studies.outputs import wording as say
from studies.outputs.origins import ILLUSTRATIVE, Origin
from studies.outputs.report import Hint
from studies.shared.pathogens import CURVES, SHAPE_NAMES, pathogen_of, shape_hints
from studies.situation.diseases import DISEASES, DiseasePreset, Sourced
from studies.situation.parameters import Situation
from studies.situation.prices import price_hints

EXAMPLE_POPULATION = 8_500_000
NAMES_ONLY = {"place_name", "growth_date", "growth_source", "prevalence_source"}  # no model's
FROM_THE_PRESET = ("r0", "generation_days", "admitted_share", "icu_share_of_admitted", "fatality")
MEASURED_WITH_GROWTH = ("growth_now", "growth_date", "r_doubt", "season_peak_day")
LOWEST_R0, HIGHEST_R0 = 0.1, 20  # that most studies take
FEWEST_PATIENTS = 10  # in intensive care; chance decides whether fewer come at once


@dataclass(frozen=True)
class Facts:
    given: Situation  # as entered, for the fields that are never blank
    hints: dict[str, Hint]  # for each blank: what stands in for it, and where that is from
    sources: dict[str, str]  # of the figures that may stand in for a blank
    preset: DiseasePreset
    pathogen: Pathogen

    @classmethod
    def of(cls, given: Situation) -> Self:
        """The names of places and files stay out of the cache."""
        return replace(cls._of(given.model_copy(update=dict.fromkeys(NAMES_ONLY))), given=given)

    @classmethod
    @lru_cache(maxsize=64)
    def _of(cls, given: Situation) -> Self:
        preset = DISEASES[given.disease]
        generation_days = given.generation_days or preset.generation_days.value
        spread = preset.generation_spread
        sd_days = spread._replace(value=round(spread.value * generation_days, 2))
        figures = {name: getattr(preset, name) for name in FROM_THE_PRESET}
        figures |= {"generation_sd_days": sd_days, "population": _population(given)}
        shape = shape_hints(given)
        hints = shape | price_hints(given) | {name: one.hint for name, one in figures.items()}
        sources = {name: CURVES for name, hint in shape.items() if hint.origin is Origin.SOURCE}
        sources |= {name: one.source for name, one in figures.items()}
        pathogen = pathogen_of(given)._replace(generation_days=generation_days)
        blanks = {name: hint for name, hint in hints.items() if getattr(given, name) is None}
        return cls(given, blanks, sources, preset, pathogen)

    def __getitem__(self, name: str) -> Any:
        """A field's value, or what stands in for it."""
        return self.hints[name].chosen if name in self.hints else getattr(self.given, name)

    def take(self, *names: str) -> dict[str, Any]:
        """These fields, for a study whose parameters of the same names mean the very same."""
        return {name: self[name] for name in names}

    @property
    def population(self) -> float:
        return float(self["population"])

    @property
    def generation_days(self) -> float:
        return self.pathogen.generation_days

    @property
    def susceptible_share(self) -> float:
        return round(1 - self.given.immune_share, 10)

    @property
    def r0(self) -> float:
        """R₀, or where growth was measured the R₀ that gives it with today's immunity."""
        if self.given.growth_now is None:
            return float(self["r0"])
        timing = self.generation_days, self["generation_sd_days"]
        r0 = float(reproduction_numbers(self.given.growth_now, *timing)) / self.susceptible_share
        return say.rounded(r0, 3)

    def spread(self, highest_r0: float = HIGHEST_R0) -> dict[str, float]:
        """R₀ and the immune share for a study. Where R₀ is cut, less immunity keeps `r_now`."""
        if self.r0 <= highest_r0:
            return {"r0": max(self.r0, LOWEST_R0), "immune_share": self.given.immune_share}
        return {"r0": highest_r0, "immune_share": max(round(1 - self.r_now / highest_r0, 6), 0)}

    @property
    def r_now(self) -> float:
        """The reproduction number before any further measure."""
        return say.rounded(self.r0 * self.susceptible_share, 6)

    @property
    def growth(self) -> float:
        """Of infections, per day."""
        return self.growth_at(self.r_now)

    def growth_at(self, r_eff: float) -> float:
        timing = self.generation_days, self["generation_sd_days"]
        return round(growth_rate(max(r_eff, 1e-6), *timing), 4)

    @property
    def latent_days(self) -> float:
        """With `infectious_days` it adds up to the generation time, as an SEIR model needs."""
        return round(self.preset.latent_share * self.generation_days, 2)

    @property
    def infectious_days(self) -> float:
        return round(self.generation_days - self.latent_days, 6)

    @property
    def icu_share_of_infected(self) -> float:
        return say.rounded(self["admitted_share"] * self["icu_share_of_admitted"], 4)

    @property
    def lab_capacity(self) -> float:
        """Tests a day."""
        return self.given.lab_capacity_per_100k * self.population / 100_000

    @property
    def daily_infections(self) -> float:
        return self.population * self.given.prevalence / detectable_days(self.pathogen.curve)

    @property
    def peak_prevalence(self) -> float:
        """Roughly the most that a test could find at once, if nothing more is done (SIR model)."""
        r_now = max(self.r_now, 1)
        infectious = self.susceptible_share * (1 - (1 + math.log(r_now)) / r_now)
        lingering = detectable_days(self.pathogen.curve) / self.generation_days
        return min(self.given.prevalence + infectious * max(lingering, 1), 1)

    @property
    def icu_limit(self) -> float:
        """The prevalence at which intensive care is full."""
        return bearable_prevalence(self.given.icu_beds_per_100k, self.icu_share_of_infected)

    @property
    def icu_beds(self) -> float:
        return self.given.icu_beds_per_100k * self.population / 100_000

    def fills_intensive_care(self, prevalence: float) -> bool:
        """A small place's few patients fill no hospital, however small its share of the beds."""
        patients = self.icu_beds * prevalence / self.icu_limit
        return patients > max(self.icu_beds, FEWEST_PATIENTS)

    @property
    def would_fill_intensive_care(self) -> bool:
        return self.fills_intensive_care(self.peak_prevalence)

    def is_entered(self, name: str) -> bool:
        """Whether this field holds the user's own figure, and none that stands in for it."""
        return bool(getattr(self.given, name) != Situation.defaults()[name])

    def sourced(self, name: str) -> Sourced:
        """The figure that is used for a field, and where it came from."""
        if name == "r0" and self.is_growth_measured:
            return Sourced(self.r0, origin=Origin.DATA)
        if source := self._source_of(name):
            return Sourced(self[name], source, Origin.DATA)
        if self.is_entered(name):
            return Sourced(self[name], origin=Origin.USER)
        declared = Situation.declarations()[name]
        origin = self.hints.get(name, declared).origin
        return Sourced(self[name], self.sources.get(name, declared.source), origin)

    def _source_of(self, name: str) -> str | None:
        """The file, region and date behind a measured figure."""
        given = self.given
        source = given.prevalence_source if name == "prevalence" else None
        if name in MEASURED_WITH_GROWTH and self.is_growth_measured and self.is_entered(name):
            source = given.growth_source
        if source and given.growth_date:
            return _("{source}, up to {date}", source=source, date=given.growth_date)
        return source

    @property
    def provenance(self) -> str:
        """Where the measured figures are from, in sentences; or an empty text."""
        growth, level = self._source_of("growth_now"), self._source_of("prevalence")
        if growth and growth == level:
            return _("The growth and the number infected are from {source}.", source=growth)
        return sentences(
            growth and _("The growth is from {source}.", source=growth),
            level and _("The number infected is from {source}.", source=level),
        )

    def is_illustrative(self, name: str) -> bool:
        return self.sourced(name).origin is ILLUSTRATIVE

    @property
    def is_growth_measured(self) -> bool:
        """If so, today's measures are already in it, and all answers come on top of them."""
        return self.given.growth_now is not None

    @property
    def has_own_beds(self) -> bool:
        """The default is Switzerland's."""
        return self.is_entered("icu_beds_per_100k") or self.given.country == "CH"

    @property
    def is_a_coronavirus(self) -> bool:
        """Whether the public example data, which are all of COVID-19, can bear on it."""
        return self.given.pathogen in ("sars-cov-2-2020", "omicron")

    @property
    def overridden(self) -> list[str]:
        """The fields in which the user's figure takes the place of the disease's."""
        names = ("growth_now", "growth_date", *FROM_THE_PRESET, "generation_sd_days", *SHAPE_NAMES)
        return [name for name in dict.fromkeys(names) if getattr(self.given, name) is not None]

    @property
    def name(self) -> str:
        """Such as “Seasonal influenza in a place of 650,000”."""
        given, country = self.given, countries().get(self.given.country or "")
        slots = {"disease": self.preset.in_a_sentence, "people": say.people(self.population, 3)}
        name = _("{disease} in a place of {people}", **slots)
        if place := given.place_name or (country and given.population is None and country.name):
            name = _("{disease} in {place} ({people} people)", place=place, **slots)
        elif country:
            name = _("{disease} in a place of {people} in {country}", country=country.name, **slots)
        return capitalised(name)


def _population(given: Situation) -> Sourced:
    if country := countries().get(given.country or ""):
        return Sourced(max(country.population, 100), POPULATION_SOURCE)
    return Sourced(EXAMPLE_POPULATION, origin=ILLUSTRATIVE)
