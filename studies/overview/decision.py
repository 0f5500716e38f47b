"""From the home page's inputs to the one comparison of options that its answer rests on."""

from dataclasses import dataclass
from functools import partial

from language import _, capitalised, sentences
from models.remembering import cached_property
from studies.compute.lanes import PAGE_WORK
from studies.inputs.parameters import InputError
from studies.outputs import wording as say
from studies.overview.derived import derived
from studies.overview.findings import NoAdvice
from studies.overview.measured import Measured
from studies.overview.parameters import OverviewParameters
from studies.questions.options.advice import SMALLEST_SOCIETY
from studies.questions.options.own_option import OWN_SETTINGS
from studies.questions.options.parameters import OptionsParameters
from studies.questions.options.ranking import Ranking, is_searched
from studies.questions.options.setting import OptionsSetting
from studies.questions.options.situation import IF_ENTERED
from studies.situation.derivation import Derivation
from studies.situation.diseases import Sourced
from studies.situation.facts import Facts
from studies.situation.parameters import Situation


@dataclass(frozen=True)
class Decision:
    p: OverviewParameters

    @cached_property
    def measured(self) -> Measured | None:
        return Measured(self.p) if self.p.has_data else None

    @cached_property
    def situation(self) -> Situation:
        return self.measured.situation if self.measured else self.p.situation

    @cached_property
    def facts(self) -> Facts:
        return Facts.of(self.situation)

    @property
    def lacks_population(self) -> bool:
        return self.measured is not None and not self.measured.is_population_known

    @property
    def name(self) -> str:
        """The disease and the place, without a population that is only the example's."""
        if not self.lacks_population:
            return self.facts.name
        place = self.situation.place_name or _("your data")
        return capitalised(
            _("{disease} in {place}", disease=self.facts.preset.in_a_sentence, place=place)
        )

    @property
    def is_one_building(self) -> bool:
        return not self.lacks_population and self.facts.population < SMALLEST_SOCIETY

    @property
    def derivation(self) -> Derivation:
        return derived("options", self.situation)

    @cached_property
    def _setting_or_refusal(self) -> OptionsSetting | str:
        if self.is_one_building:
            return NoAdvice.ONE_BUILDING.say(people=say.people(self.facts.population, 4))
        if self.measured and (reason := self.measured.without_advice):
            return reason.say()
        if misfit := self.derivation.misfit:
            return sentences(NoAdvice.NONE.say(), misfit)
        try:
            values = {**self.derivation.parameters, **self.p.take(*OWN_SETTINGS)}
            return OptionsSetting(OptionsParameters.parse(values))
        except InputError as error:
            return sentences(NoAdvice.NONE.say(), *error.messages.values())

    @property
    def refusal(self) -> str:
        """Why there is no advice, or an empty text."""
        return found if isinstance(found := self._setting_or_refusal, str) else ""

    @property
    def in_the_field(self) -> dict[str, Sourced]:
        """The figures in which the advice departs from the situation's, as they were left alone."""
        if isinstance(setting := self._setting_or_refusal, str):
            return {}
        left = (name for name in IF_ENTERED if not self.facts.is_entered(name))
        return {name: setting.sourced(name) for name in left if setting[name] != self.facts[name]}

    @cached_property
    def ranking(self) -> Ranking | None:
        """A new search waits for its turn. Raises BusyError."""
        if isinstance(setting := self._setting_or_refusal, str):
            return None
        rank = partial(Ranking.of, setting)
        return rank() if is_searched(setting) else PAGE_WORK.run(rank)
