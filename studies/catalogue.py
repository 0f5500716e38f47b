"""Every study, and its place in the menu."""

from typing import Any

from language import _
from studies.questions import (
    case_fit,
    early_warning,
    forecast,
    isolation,
    mass_testing,
    monitor,
    options,
    planner,
    protocol,
    regions,
    screening,
    surveillance,
    targeting,
)
from studies.study import Study

_STUDIES: list[Study[Any]] = [
    surveillance.STUDY,
    early_warning.STUDY,
    regions.STUDY,
    mass_testing.STUDY,
    screening.STUDY,
    isolation.STUDY,
    targeting.STUDY,
    case_fit.STUDY,
    monitor.STUDY,
    planner.STUDY,
    options.STUDY,
    forecast.STUDY,
    protocol.STUDY,
]
CATALOGUE = {study.name: study for study in _STUDIES}

_FIRST: list[Study[Any]] = [monitor.STUDY, forecast.STUDY, case_fit.STUDY, early_warning.STUDY]
_LEADING: list[Study[Any]] = [screening.STUDY, mass_testing.STUDY, isolation.STUDY, targeting.STUDY]
_LAST: list[Study[Any]] = [options.STUDY, protocol.STUDY, planner.STUDY]
_PLACED = {study.name for group in (_FIRST, _LEADING, _LAST) for study in group}
# The questions in the order in which they arise, for the menu and the overview.
STAGES: dict[str, list[Study[Any]]] = {
    _("What is happening"): _FIRST,
    _("What would control it"): [*_LEADING, *(s for s in _STUDIES if s.name not in _PLACED)],
    _("What to spend"): _LAST,
}
