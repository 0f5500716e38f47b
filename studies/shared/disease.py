"""What several studies assume of the disease."""

from typing import Annotated

from language import _
from studies.inputs.declarations import Duration, Number

DISEASE = _("The disease")
ASYMPTOMATIC_SHARE = 0.33333  # of all cases: Gorji et al., Table 2


R0 = Number(
    _("Basic reproduction number"), symbol="R₀", low=0.1, high=20, usual=(1, 8),
    help=_("People infected by one case without any measures."),
)  # fmt: skip
LatentDays = Annotated[float, Duration(
    _("Latent period"), symbol="1/σ", low=0.25, high=30, usual=(0.5, 10),
    group=DISEASE, help=_("From infection until a person is infectious."),
    source=_("Humphrey et al., Sec. 3A"),
)]  # fmt: skip
InfectiousDays = Annotated[float, Duration(
    _("Infectious period"), symbol="1/γ", low=0.25, high=30, usual=(0.5, 10),
    group=DISEASE, help=_("If nobody intervenes."), source=_("Humphrey et al., Sec. 3A"),
)]  # fmt: skip
