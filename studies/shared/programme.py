"""How long a programme lasts and what it may cost, as the situation and the options both ask."""

from language import _
from studies.inputs.declarations import Duration
from studies.inputs.money import Money
from studies.outputs.origins import ILLUSTRATIVE
from studies.shared.parameters import MONEY

PROGRAMME = _("The programme")
USUAL_VACCINE_DAY = 365

# fmt: off
PROGRAMME_DAYS = Duration(
    _("Longest programme"), low=7, high=1460, usual=(30, 730), whole=True, group=PROGRAMME,
    blank=_("Until the vaccine or the season ends it"),
    help=_("Every measure ends then. The wave that follows is counted."),
)
VACCINE_DAY = Duration(
    _("A vaccine comes in"), low=0, high=1095, usual=(0, 730), whole=True, group=PROGRAMME,
    blank=_("No vaccine comes"), help=_("A new one, against this epidemic."), origin=ILLUSTRATIVE,
)
PROGRAMME_BUDGET = Money(
    _("Budget for the whole programme"), low=0, high=1e18, slider=False, group=PROGRAMME,
    blank=_("No limit"),
    help=_("For tests, tracing and drugs. Hospital care and lost output are not paid from it."),
)
QALY_VALUE = Money(
    _("Value of a healthy year"), low=0, high=1e12, usual=(100, 1e8), scale="log", group=MONEY,
    blank=_("Half of GDP a head"),
    help=_("What you would pay for a year of life in full health (a QALY). It is your judgement."),
)
INCOME_PER_HEAD = Money(
    _("GDP a head"), unit=_("a year"), low=1, high=1e12, slider=False, group=MONEY,
    blank=_("The country's"), help=_("Prices that you leave empty follow it."),
)
# fmt: on
