"""Charts as plain data, which say what to show and leave the drawing to each output."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, Literal

from numpy.typing import ArrayLike

from language import _
from models.numerics import Floats as Floats

# What a mark means. Each role has its own colour and its own dash or symbol.
Role = Literal["main", "contrast", "reference", "second", "third", "fourth"]
Symbol = Literal["dot", "ring", "up", "down", "node"]


@dataclass(frozen=True)
class Axis:
    title: str
    _by_name: KW_ONLY
    kind: Literal["number", "share", "date", "names", "hidden"] = "number"
    log: bool = False
    floor: float | None = None  # a logarithmic axis shows nothing smaller


@dataclass(frozen=True)
class Line:
    name: str
    x: ArrayLike
    y: ArrayLike
    role: Role = "main"
    steps: bool = False
    follows_sliders: bool = False  # where the main line does not, so that pins compare this one


@dataclass(frozen=True)
class Band:
    """A shaded range. Without a name, it is the interval around the line of the same role."""

    name: str
    x: ArrayLike
    low: ArrayLike
    high: ArrayLike
    role: Role = "main"
    strong: bool = False
    steps: bool = False


@dataclass(frozen=True)
class Points:
    name: str
    x: ArrayLike
    y: ArrayLike
    role: Role = "main"
    symbol: Symbol = "dot"
    error: ArrayLike | None = None
    labels: Sequence[str] = ()
    opens: Sequence[tuple[str, Mapping[str, Any]]] = ()  # the study and values behind each point
    screen_only: bool = False  # there only to be clicked, so documents leave them out


@dataclass(frozen=True)
class Bars:
    """Horizontal bars from `base` to each of `x`, with the first name on top."""

    name: str
    names: Sequence[str]
    x: ArrayLike
    role: Role = "main"
    base: float = 0
    error: ArrayLike | None = None


@dataclass(frozen=True)
class Marker:
    """One labelled point: mostly the user's own setting."""

    x: float
    y: float
    name: str = _("Your setting")


@dataclass(frozen=True)
class Limit:
    """A labelled horizontal line, such as R = 1 or the capacity of intensive care."""

    name: str
    y: float


@dataclass(frozen=True)
class Span:
    """A shaded stretch of the horizontal axis."""

    name: str
    start: Any
    end: Any


Mark = Line | Band | Points | Bars | Marker | Limit | Span


@dataclass(frozen=True)
class Chart:
    """Marks on two axes, under a title that says what to see."""

    title: str
    x: Axis
    y: Axis
    marks: Sequence[Mark]
    note: str = ""
    note_on_paper: str | None = None  # what documents print instead of a note about the screen


@dataclass(frozen=True)
class Surface:
    """A quantity over two settings, with the one level that parts good from bad."""

    title: str
    x: Axis
    y: Axis
    z: Axis
    xs: Floats
    ys: Floats
    values: Floats  # a row for each of ys
    _by_name: KW_ONLY
    marker: Marker | None
    marker_value: float
    threshold: float = 1.0
    threshold_name: str = "R = 1"
    below: str = _("Epidemic shrinks")
    above: str = _("Epidemic grows")
    in_3d: bool = False
    note: str = ""
    note_on_paper: str | None = None  # as a Chart's


@dataclass(frozen=True)
class Table:
    """Rows of text that are ready to be shown."""

    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    note: str = ""
    stressed: Sequence[int] = ()  # rows to set in bold
    note_on_paper: str | None = None  # as a Chart's
    has_mixed_columns: bool = False  # of words, and of figures in every unit: all align left
    settings: Sequence[Mapping[str, Any]] = ()  # for the first rows: the values that a button sets


Exhibit = Chart | Surface | Table
