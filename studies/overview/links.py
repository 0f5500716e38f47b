"""A situation as it travels in a study's link: the query of its own link, without the version.

Beside the situation, that may name the user's file and hold their own option.
"""

from collections.abc import Mapping
from typing import Any

from studies.inputs.links import read_query, write_query
from studies.inputs.parameters import InputError
from studies.overview.measured import days_to_the_seasons_height
from studies.overview.parameters import DATA, OverviewParameters
from studies.questions import options
from studies.questions.options.own_option import OWN_SETTINGS
from studies.situation.parameters import Situation
from studies.study import Study


def query_of(values: Situation | Mapping[str, Any]) -> str:
    return write_query(OverviewParameters, dict(values)).partition("&")[2]


def values_in(query: str | None) -> dict[str, Any]:
    """The situation's values, and the others unchecked, with references for files."""
    situation = situation_in(query)
    return read_query(OverviewParameters, query or "").values | dict(situation) if situation else {}


def situation_in(query: str | None) -> Situation | None:
    """None if there is no query, or if it cannot be read whole."""
    if query is None:
        return None
    link = read_query(OverviewParameters, query)
    values = {name: value for name, value in link.values.items() if name in Situation.model_fields}
    try:
        return None if link.unknown else Situation.parse(values)
    except InputError:
        return None


def as_entered(values: Mapping[str, Any]) -> dict[str, Any]:
    """Without what was measured from a file that the values name, and so can be measured anew."""
    if not values.get("series"):
        return dict(values)
    measured = {"growth_source", "prevalence_source", "growth_date"}
    measured |= {"growth_now", "r_doubt"} if values.get("growth_source") else set()
    measured |= {"prevalence"} if values.get("prevalence_source") else set()
    follows = {"place_name": values.get("region")}
    if day := values.get("growth_date"):
        follows["season_peak_day"] = days_to_the_seasons_height(day, values.get("country"))
    return {n: v for n, v in values.items() if n not in measured and v != follows.get(n, ())}


def brought_along(values: Mapping[str, Any], study: Study[Any]) -> dict[str, Any]:
    """The file for a study that reads one, and the user's own option for the options."""
    taken = study.parameters.model_fields
    names = OWN_SETTINGS if study is options.STUDY else DATA * ("series" in taken)
    return {name: values[name] for name in names if name in values and name in taken}
