"""The numbers of a summary: each is declared, with its label and unit, where it is worked out."""

from collections.abc import Callable
from typing import NamedTuple, Self

from language import _
from studies.outputs import wording as say

DIGITS = 3
ACRONYMS = {  # not for readers
    "icu": "ICU", "r0": "R₀", "se": "standard error", "r": "R", "kappa": "κ",
}  # fmt: skip


class Unit(NamedTuple):
    """How a document prints a kind of number."""

    name: str  # beside the label, where the number itself stays bare, as in a workbook
    say: Callable[[float], str] = lambda value: say.number(value, DIGITS)


NUMBER = Unit("")
COUNT = Unit("", lambda count: say.people(count, DIGITS))
R = Unit("", say.decimals)
SHARE = Unit(_("share"), lambda share: say.percent(share, DIGITS))
GROWTH = Unit(_("share a day"), lambda growth: _("{rate} a day", rate=SHARE.say(growth)))
RATE = Unit(_("a day"), lambda rate: _("{rate} a day", rate=NUMBER.say(rate)))
TIMES = Unit(_("times"), lambda factor: _("{factor}×", factor=NUMBER.say(factor)))
DAYS = Unit(_("days"), lambda days: say.days(days, DIGITS))
DAY = Unit(_("day"), lambda day: _("day {number}", number=round(day)))
MONEY = Unit(_("money"))  # which documents give in the scenario's currency


class Result(str):
    """A name in a summary, with what documents call it. The name never changes; the label may."""

    label: str
    unit: Unit

    def __new__(cls, key: str, label: str = "", unit: Unit = NUMBER) -> Self:
        result = super().__new__(cls, key)
        result.label, result.unit = label or in_words(key), unit
        return result

    def unit_in(self, currency: str) -> Unit:
        """The unit, in a scenario that counts its money in this currency."""
        if self.unit is not MONEY:
            return self.unit
        return (
            Unit(currency, lambda cost: say.money(cost, currency, DIGITS)) if currency else NUMBER
        )


def in_words(key: str) -> str:
    """An English label for a key that has none: icu_beds becomes "ICU beds"."""
    text = " ".join(ACRONYMS.get(word, word) for word in key.replace("r_eff", "r").split("_"))
    return text[:1].upper() + text[1:] if text[:1].isascii() else text
