"""A situation as it travels in a study's link: the query of its own link, without the version."""

from studies.inputs.links import read_query, write_query
from studies.inputs.parameters import InputError
from studies.situation.parameters import Situation


def query_of(situation: Situation) -> str:
    return write_query(Situation, dict(situation)).partition("&")[2]


def situation_in(query: str | None) -> Situation | None:
    """None if there is no query, or if it cannot be read whole."""
    if query is None:
        return None
    link = read_query(Situation, query)
    try:
        return None if link.unknown else Situation.parse(link.values)
    except InputError:
        return None
