"""The settings of random testing (Müller et al.) that several studies take."""

from dataclasses import replace
from typing import Annotated

from language import _
from models.surveillance.planning import FEWEST_TESTS, HIGHEST_CONFIDENCE, MOST_TESTS
from studies.inputs.declarations import Duration, Number, Share, Switch
from studies.shared.parameters import ICU_BEDS, PLACE, SIMULATION

RULES, TESTS = _("The decision rules"), _("The tests")
MOST_SIMULATED_DAYS = 4_000_000  # runs × days, in one request

TestsPerDay = Annotated[float, Number(
    _("Tests per day"), symbol="r", low=FEWEST_TESTS, high=MOST_TESTS, usual=(1000, 1e6),
    scale="log", main=True, help=_("People picked at random and tested each day."),
)]  # fmt: skip
CONFIDENCE = Number(
    _("Certainty before acting"), symbol="α", low=0.5, high=HIGHEST_CONFIDENCE, main=True,
    help=_("Standard errors that a trend must reach. Low is hasty, high is slow."),
)  # fmt: skip
Confidence = Annotated[float, CONFIDENCE]
SYMPTOMATIC_DELAY = Duration(
    _("Delay of symptomatic reporting"), symbol="T_D", low=1, high=60,
    usual=(4, 21), group=RULES,
    help=_("How long a change in spread takes to show in ordinary case counts."),
    source=_("Müller et al., Sec. V"),
)  # fmt: skip
PREVALENCE = Share(
    _("Infected at reopening"), symbol="i*", low=1e-6, high=0.1, usual=(1e-5, 0.01), scale="log",
    group=PLACE, help=_("The share of people who are infectious."),
    source=_("Müller et al., Eq. 20d"),
)  # fmt: skip
IcuBeds = Annotated[float, replace(ICU_BEDS, source=_("Müller et al., Eq. 19a"))]  # fmt: skip
IcuShare = Annotated[float, Share(
    _("Infected who need intensive care"), low=0.000001, usual=(0.002, 0.1), group=PLACE,
    help=_("With the beds, this sets the highest bearable prevalence."),
    source=_("Müller et al., Sec. VI C"),
)]  # fmt: skip
PolicyPrecision = Annotated[float, Number(
    _("Precision of measures"), symbol="b", low=0.1, high=1, group=RULES,
    help=_("A measure has between b and 1/b times the effect that was intended."),
    source=_("Müller et al., Eq. 11l"),
    plausible=(0.4, 0.9),
)]  # fmt: skip
FastestGrowth = Annotated[float, Share(
    _("Daily growth with no measures"), low=0.01, high=1, usual=(0.02, 0.5),
    group=RULES,
    help=_("Relaxing never leads beyond this, and an emergency brake takes off half to all of it."),
    source=_("Müller et al., Appendix A"),
)]  # fmt: skip
MeasuredLevels = Annotated[bool, Switch(
    _("Triggers read the measured prevalence"), group=RULES,
    help=_("The last three days' results, instead of the true value that the paper uses."),
)]  # fmt: skip
PoissonCounts = Annotated[bool, Switch(
    _("Poisson counts"), group=TESTS,
    help=_("Right when positives are few. The paper rounds a bell curve instead."),
)]  # fmt: skip
DaysSimulated = Annotated[int, Duration(
    _("Days simulated"), low=10, high=730, whole=True, group=SIMULATION,
    help=_("Every run lasts this long, so that costs compare."),
)]  # fmt: skip
