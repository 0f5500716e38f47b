"""The words for what a file counts."""

from typing import NamedTuple

from language import _, ngettext


class Nouns(NamedTuple):
    plain: str
    new: str
    reported: str


NOUNS = {
    "cases": Nouns(_("cases"), _("New cases"), _("reported cases")),
    "admissions": Nouns(_("admissions"), _("New admissions"), _("reported admissions")),
    "deaths": Nouns(_("deaths"), _("New deaths"), _("reported deaths")),
    "visits": Nouns(_("visits"), _("New visits"), _("reported visits")),
}


def so_many(count: int, counted: str) -> str:
    """A count with its noun, such as “23 cases”."""
    return {
        "cases": ngettext("{count} case", "{count} cases", count),
        "admissions": ngettext("{count} admission", "{count} admissions", count),
        "deaths": ngettext("{count} death", "{count} deaths", count),
        "visits": ngettext("{count} visit", "{count} visits", count),
    }[counted]
