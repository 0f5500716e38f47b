"""The settings by which a user overrules the checks."""

from datetime import date
from typing import Annotated

from language import _
from studies.inputs.declarations import Days, Duration

ODD_ROWS = _("How the data are read")

# fmt: off
INCOMPLETE_DAYS = Duration(
    _("Incomplete last days"), low=0, high=90, usual=(0, 21), whole=True,
    blank=_("Suggested from the data"), group=ODD_ROWS,
    help=_("Their reports are still coming in, so no fit uses them."),
)
PUT_BACK = Days(
    _("Dates to put back"), group=ODD_ROWS,
    help=_("These are used as reported, however odd they look. Write them like 2021-03-27."),
)
# fmt: on
PutBack = Annotated[tuple[date, ...], PUT_BACK]
