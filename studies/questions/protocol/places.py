"""The kinds of building. Contacts are POLYMOD's where it has them; all else is illustrative."""

from typing import NamedTuple

from language import _

STAFF_EXPOSURE = 0.7  # the share of an adult's contacts that are not at work


class KindOfPlace(NamedTuple):
    label: str
    usual_people: int
    staff_a_head: float
    ages: tuple[int, int] | None  # as a Building has them
    contacts: float
    exposure: float
    participation: float
    isolation_leak: float
    people_at_work: float  # as a Valuation has it: a parent stays at home on half the days
    has_rooms: bool  # in which its people isolate


# fmt: off
PLACES = {
    # The options' six contacts a day, each half as close again as most.
    "care-home": KindOfPlace(_("A care home"), 60, 1, None, 9, 0.05, 0.9, 0.2, 0, True),
    "school": KindOfPlace(_("A school"), 500, 0.12, (5, 20), 7.4, 0.7, 0.7, 0, 0.5, False),
    "campus": KindOfPlace(_("A campus"), 5000, 0.2, (15, 25), 10, 0.3, 0.7, 0.1, 0.5, True),
    "workplace": KindOfPlace(
        _("A workplace"), 200, 0, (20, 65), 4.4, STAFF_EXPOSURE, 0.7, 0, 1, False,
    ),
}
# fmt: on
