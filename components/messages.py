"""The messages between browser and server. docs/requests.md describes their exchange.

What the browser sends is a pydantic model, because it has to be checked; what the server sends is a
TypedDict. assets/js/messages.js declares the same messages, and a test holds the two together.
"""

from typing import Annotated, Any, NotRequired, TypedDict

from pydantic import BaseModel, Field

from exports.briefing import MOST_CHAPTERS
from studies.overview import PAGES
from studies.scenarios.scenario import MOST_PINS, Pin, SituationQuery, StudyName
from studies.study import Study

Counter = Annotated[int, Field(ge=-(2**53), le=2**53)]  # as far as a browser can count


class HeldPin(Pin):
    """A pin in the browser. Its uploads' rows are among its parameters, if the browser has them."""

    # For each upload's parameter, the reference that a link carries in place of the rows.
    files: dict[str, str] = Field(default_factory=dict)


class Form(BaseModel):
    """All that the user has set on a page: each field's entry, the chosen views, and the pins."""

    study: StudyName
    revision: Counter = 0  # goes up with every change
    entries: dict[str, Any] = {}
    views: dict[str, str] = {}
    pins: Annotated[list[HeldPin], Field(max_length=MOST_PINS)] = []
    state: Any = None  # the batches run so far for these entries
    situation: SituationQuery = None  # None in the papers' setting

    @property
    def definition(self) -> Study[Any]:
        """The study that `study` names."""
        return PAGES[self.study]


class AnswerRequest(Form):
    """Asks for the headline and the quick panels."""

    ticket: Counter  # comes back in the reply, to tell the browser which request that answers
    goes_on: bool = True  # whether to run another batch, or only to report on `state`
    digests: tuple[str, ...] = ()  # those of the last Answer


class FieldFeedback(TypedDict):
    """What a field shows once the server has read its entry."""

    understood: Any  # the entry that spells the value which was read
    note: str  # what the result has to say beside the field
    chosen: Any  # what the study chose for an empty field, as an entry
    dates: list[str] | None  # the first and last day that a date field can take


class BatchProgress(TypedDict):
    """How far a simulation is. A study that needs no batches has done 1 of 1, and has no state."""

    state: Any  # only the keys that differ from the request's
    done: int
    total: int


class Answer(TypedDict):
    """The reply to a form whose entries are all valid. The components travel beside it."""

    ticket: NotRequired[int]  # missing in the reply that comes with the page
    revision: int
    fields: dict[str, FieldFeedback]
    link: str  # the query for the address bar
    pinLinks: list[str | None]  # the query that opens each pin; None if it has a bad value
    parameters: dict[str, Any]  # the values, without uploads: what a new pin holds
    files: dict[str, str]  # as in HeldPin
    currency: str  # in which a typed sum is read
    changed: list[str]  # the labels of the values that are not the situation's, or the papers'
    progress: BatchProgress
    digests: NotRequired[list[str]]  # of the components, so that a batch need not repeat them


class Refusal(TypedDict):
    """The reply to a form with a bad entry. The page keeps its last result."""

    ticket: NotRequired[int]  # missing in the reply that comes with the page
    revision: int
    errors: dict[str, str]  # what is wrong, by parameter name
    problem: str  # the sentence that stands above the result
    busy: NotRequired[bool]  # the entries are fine, but the server had no place: ask again


class SlowPartRequest(Form):
    """Asks for a part of the page that fills in after the headline."""

    ticket: Counter
    part: str  # a key of slow_parts.PARTS
    carry: Any = None  # that of the last reply


class SlowPartReply(TypedDict):
    """Travels beside a slow part's components."""

    ticket: int
    revision: int
    carry: NotRequired[Any]  # the work so far, to be handed back with the next request
    more: NotRequired[bool]  # the part is unfinished: ask again
    busy: NotRequired[bool]  # nothing was done this time: wait longer before asking
    rough: NotRequired[bool]  # what the part shows is a sketch for this form


class FileRequest(BaseModel):
    """Asks for a briefing, a panel's data or picture, or a scenario file."""

    form: Form
    home: Annotated[str, Field(max_length=500)] = ""  # the home page's address, for links
    title: str = ""  # of a briefing
    notes: str = ""  # of a briefing
    # The scenario files of a briefing's earlier chapters.
    gathered: Annotated[list[dict[str, Any]], Field(max_length=MOST_CHAPTERS - 1)] = []
    panel: str = ""  # the key of the panel to save
    language: str = ""  # of a briefing, if it is not the page's


class FileProgress(TypedDict):
    """Comes several times a second while a file is made."""

    done: float | None  # the share of the work; None while it waits for its turn


class FinishedFile(TypedDict):
    """Follows the last FileProgress."""

    name: str
    mediaType: str
    base64: str


class HeldRows(TypedDict):
    """An upload's rows, for the browser to store under the reference that a link carries."""

    parameter: str
    file: str
    region: str | None
    rows: list[dict[str, Any]]


class OpenedScenario(TypedDict):
    """The reply to a scenario file."""

    link: str
    held: list[HeldRows]  # what the browser must store for the link to open


class FileRefusal(TypedDict):
    """Comes in place of a file or an OpenedScenario."""

    problem: str


class PublicRegions(TypedDict):
    """What the server has of a public data file."""

    regions: list[str]  # empty until the file has been downloaded
    problem: str
    downloads: NotRequired[int]  # the number of the click on “Download” that this answers
