"""A place for one exhibit, and the switches by which the reader changes how it is shown."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from typing import Literal, NamedTuple, Self, cast

import numpy as np

from language import _
from studies.outputs.charts import Band, Chart, Exhibit, Limit, Line, Mark, Surface

Views = Mapping[str, str]  # a switch's key → the chosen view's key


class View(str):
    """One way to show a panel. Links hold its key, so the label may be reworded or translated."""

    key: str
    label: str  # for readers: the view itself is only the English

    def __new__(cls, key: str, label: str) -> Self:
        view = super().__new__(cls, label)
        view.key, view.label = key, label
        return view


LINEAR, LOGARITHMIC = View("linear", _("Linear")), View("logarithmic", _("Logarithmic"))
PEOPLE, PER_HEAD = View("people", _("People")), View("per-100-000", _("Per 100,000"))
MAP, IN_3D = View("map", _("Map")), View("3d", _("3D"))


class OnDemand(Mapping[View, Exhibit]):
    """A panel's exhibits, of which only those that are looked at get worked out."""

    def __init__(self, makers: Mapping[View, Callable[[], Exhibit]]) -> None:
        self._makers = makers

    def __getitem__(self, view: View) -> Exhibit:
        return self._makers[view]()

    def __iter__(self) -> Iterator[View]:
        return iter(self._makers)

    def __len__(self) -> int:
        return len(self._makers)


class ViewSwitch(NamedTuple):
    """One row of buttons above a panel, with the view that is chosen."""

    key: str
    options: Sequence[View]
    chosen: View


@dataclass(frozen=True)
class Panel:
    """A place on the page for one exhibit. Links hold its key.

    Given several exhibits, each under its View, the reader picks one.
    """

    key: str
    exhibits: Exhibit | Mapping[View, Exhibit] | Mapping[str, Exhibit]
    _by_name: KW_ONLY
    size: Literal["full", "half", "small", "strip"] = "full"
    either_scale: bool = False
    population: float | None = None  # offers a chart of people per 100,000 too
    edition: int = 1  # of the page, that added it: later ones are presented last

    def shown(self, views: Views) -> tuple[Exhibit, list[ViewSwitch]]:
        """The exhibit as the reader's views have it, and the switches that change it."""
        switches: list[ViewSwitch] = []

        def choose(aspect: str, options: Sequence[View], default: int = 0) -> View:
            key = self.key + aspect
            wanted = [option for option in options if option.key == views.get(key)]
            switches.append(ViewSwitch(key, options, wanted[0] if wanted else options[default]))
            return switches[-1].chosen

        exhibit = self.exhibits
        if isinstance(exhibit, Mapping):
            by_label = cast(Mapping[str, Exhibit], exhibit)
            exhibit = by_label[choose("", list(map(view_of, by_label)))]
        if isinstance(exhibit, Surface):
            exhibit = replace(exhibit, in_3d=choose("-form", (MAP, IN_3D)) == IN_3D)
        if isinstance(exhibit, Chart):
            if self.population and choose("-unit", (PEOPLE, PER_HEAD)) == PER_HEAD:
                exhibit = _per_100_000(exhibit, self.population)
            if self.either_scale:
                is_log = choose("-scale", (LINEAR, LOGARITHMIC), exhibit.y.log) == LOGARITHMIC
                exhibit = replace(exhibit, y=replace(exhibit.y, log=is_log))
        return exhibit, switches


def view_of(label: str) -> View:
    """A plain label makes its key from its English, which therefore must never change."""
    if isinstance(label, View):
        return label
    return View(re.sub(r"[^a-z0-9]+", "-", label.lower()).strip("-"), label)


def _per_100_000(chart: Chart, population: float) -> Chart:
    factor = 100_000 / population

    def rescaled(mark: Mark) -> Mark:
        match mark:
            case Line():
                return replace(mark, y=np.multiply(mark.y, factor))
            case Band():
                low, high = np.multiply(mark.low, factor), np.multiply(mark.high, factor)
                return replace(mark, low=low, high=high)
            case Limit():
                return replace(mark, y=mark.y * factor)
        return mark

    floor = chart.y.floor and chart.y.floor * factor
    title = _("{quantity} per 100,000", quantity=chart.y.title)
    axis = replace(chart.y, title=title, floor=floor)
    return replace(chart, y=axis, marks=[rescaled(mark) for mark in chart.marks])
