"""From a situation to the screening model's parameters."""

from language import _
from studies.questions.screening.comparison import KindsCompared, values_that_set
from studies.questions.screening.parameters import ScreeningParameters
from studies.shared.pathogens import SHAPE_NAMES
from studies.situation.derivation import CURRENCY, LOAD, POPULATION, SPREAD, Derivation
from studies.situation.facts import Facts

AS_THEY_ARE = (
    "population", "prevalence", "imports_per_100k", "participation", "failure_rate",
    "test_price", "rapid_test_price", "isolation_day_price", "currency",
)  # fmt: skip
USES = POPULATION | CURRENCY | SPREAD | LOAD | {*AS_THEY_ARE}
USES |= {"lab_capacity_per_100k", "result_delay_days"}


def from_situation(facts: Facts) -> Derivation:
    values = {
        **facts.take(*AS_THEY_ARE),
        **{name: getattr(facts.given, name) for name in SHAPE_NAMES},
        "pathogen": facts.given.pathogen,
        **facts.spread(),
        "generation_days": facts.generation_days,
        "laboratory_wait_days": facts.given.result_delay_days,
        "lab_capacity_per_100k": facts.given.lab_capacity_per_100k,
        "confirms_positives": True,
    }
    kinds = KindsCompared.of(ScreeningParameters.parse(values))
    start = kinds.cheapest_enough or kinds.closest
    note = _(
        "It starts on the cheapest test and schedule that hold the epidemic within the "
        "laboratories' capacity, or else on what comes closest. Positives are confirmed."
    )
    return Derivation(values | values_that_set(start), USES, [note])
