"""A scenario: one study with all its values, its pins and the chosen views."""

from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field

from language import _
from studies.inputs.characters import well_formed
from studies.inputs.links import write_query
from studies.inputs.parameters import Parameters
from studies.overview import PAGES
from studies.study import Study

MOST_PINS, LONGEST_NAME, LONGEST_SITUATION = 4, 60, 4000


def _known(name: str) -> str:
    if name not in PAGES:
        raise ValueError(_("This Swabwise has no study called “{name}”.", name=name[:40]))
    return name


def _mended(text: Any) -> Any:
    return well_formed(text) if isinstance(text, str) else text


MENDED = BeforeValidator(_mended)  # half an emoji is no reason to refuse a scenario
StudyName = Annotated[str, AfterValidator(_known)]
# That of the situation which the values were derived from. It changes no number.
SituationQuery = Annotated[str | None, Field(max_length=LONGEST_SITUATION), MENDED]


class Pin(BaseModel):
    """Earlier values that are kept under a name, to compare with."""

    model_config = ConfigDict(extra="forbid")

    name: Annotated[str, Field(min_length=1, max_length=LONGEST_NAME), MENDED]
    parameters: dict[str, Any]


class Scenario(BaseModel):
    """The fields of a scenario file. `parsed` checks its values."""

    model_config = ConfigDict(extra="forbid")

    format: Literal["swabwise-scenario"] = "swabwise-scenario"
    version: Literal[1] = 1
    study: StudyName
    parameters: dict[str, Any]
    views: dict[Annotated[str, MENDED], Annotated[str, MENDED]] = {}
    pins: Annotated[list[Pin], Field(max_length=MOST_PINS)] = []
    situation: SituationQuery = None

    @property
    def definition(self) -> Study[Any]:
        """The study that the scenario names."""
        return PAGES[self.study]

    def parsed(self) -> Parameters:
        return self.definition.parameters.parse(self.parameters)  # type: ignore[no-any-return]

    def query(self) -> str:
        """The query of its link, which cannot carry uploaded data."""
        kind = self.definition.parameters
        pins = [(pin.name, dict(kind.parse(pin.parameters))) for pin in self.pins]
        return write_query(kind, dict(self.parsed()), self.views, pins, self.situation)
