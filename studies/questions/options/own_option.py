"""Between the parameters of the user's own option and a policy, both ways."""

from collections.abc import Mapping
from typing import Any

from models.options import policies
from models.options.assumptions import Policy
from models.options.population import GROUPS
from models.screening.logistics import SCHEDULES
from studies.outputs.wording import rounded
from studies.questions.options.parameters import OptionsParameters

WHO = {
    "everyone": GROUPS, "vulnerable": policies.VULNERABLE,
    "schools": policies.SCHOOLS, "care-homes": policies.CARE_HOMES,
}  # fmt: skip
TRACING = {  # the effort, and whether all ends if tracers are overrun
    "none": (0, False), "usual": (policies.USUAL_TRACING, False),
    "thorough": (policies.RING_TRACING, False), "while-few": (policies.RING_TRACING, True),
}  # fmt: skip
BRAKES = {
    "none": None, "full": policies.LATE_BRAKE,
    "early": policies.EARLY_BRAKE, "any-case": policies.INSTANT_BRAKE,
}  # fmt: skip
DIGITS = 3
THIRDS = {rounded(third, DIGITS): third for third in (policies.UNHURRIED, SCHEDULES[2])}


def own_policy(p: OptionsParameters, population: float, has_drug: bool) -> Policy:
    effort, ends_if_overrun = TRACING[p.tracing]
    return Policy(
        kappa=THIRDS.get(p.kappa, p.kappa),
        tested_when_ill=WHO[p.tested_when_ill],
        interval_days=p.interval_days and THIRDS.get(p.interval_days, p.interval_days),
        screened=WHO[p.screened],
        kit="rapid" if p.test == "rapid" else "laboratory",
        tests_per_day=min(p.tests_per_day, population),
        confidence=p.confidence,
        tracing_effort=effort,
        ends_if_overrun=ends_if_overrun,
        screens_from=p.screens_from,
        treats=p.treatment and has_drug,
        brake=BRAKES[p.emergency_brake],
    )


def settings_of(policy: Policy) -> dict[str, Any]:
    """The values with which the user's own option is this policy."""

    def name_of(value: Any, among: Mapping[str, Any]) -> str:
        return next(name for name, own in among.items() if own == value)

    return {
        "interval_days": policy.interval_days and rounded(policy.interval_days, DIGITS),
        "kappa": rounded(policy.kappa, DIGITS),
        "tests_per_day": policy.tests_per_day,
        "confidence": policy.confidence,
        "test": policy.kit,
        "tested_when_ill": name_of(policy.tested_when_ill, WHO),
        "screened": name_of(policy.screened, WHO),
        "screens_from": policy.screens_from,
        "tracing": name_of((policy.tracing_effort, policy.ends_if_overrun), TRACING),
        "treatment": policy.treats,
        "emergency_brake": name_of(policy.brake, BRAKES),
    }


OWN_SETTINGS = tuple(settings_of(Policy()))
