"""The options, and the versions of each that a ministry could order."""

from collections.abc import Iterable, Iterator
from itertools import product

from models.options.assumptions import Epidemic, Kit, Policy
from models.options.population import ELDERS, PUPILS, RESIDENTS, STAFF
from models.options.terrain import terrain_of
from models.screening.logistics import SCHEDULES

PROMPT, UNHURRIED = 1.0, 1 / 3  # κ: a test one day after symptoms begin, or three, on average
CONFIDENCE = 3.0  # α, as in Müller et al.
# A lockdown for when the beds are on course to fill, to be a quarter full, or for any infection.
LATE_BRAKE, EARLY_BRAKE, INSTANT_BRAKE = 1.0, 0.25, 1e-12
USUAL_TRACING, RING_TRACING = 1.0, 5.0  # the second takes in contacts' contacts; illustrative
VULNERABLE, CARE_HOMES, SCHOOLS = (ELDERS, RESIDENTS, STAFF), (RESIDENTS, STAFF), (PUPILS,)
_ROTAS = (14.0, 7.0, 3.5, SCHEDULES[2], 1.0)  # the fourth is three times a week
_KITS: tuple[Kit, ...] = ("rapid", "laboratory")
_MOST_RANDOM_TESTS, _SAMPLED_SHARE = 20_000, 0.002  # a day
_TAKING_HOLD, _FEWEST_TAKING_HOLD = 2e-6, 3  # known cases a day: a share of the people; a number


def are_cases_few(epidemic: Epidemic) -> bool:
    """Whether tracers could follow up every infection's contacts, and theirs."""
    today = terrain_of(epidemic).past[-1].sum()
    return bool(today * RING_TRACING < epidemic.practice.tracing_capacity)


def versions(epidemic: Epidemic, lab_capacity: float) -> dict[str, list[Policy]]:
    """Each option's versions, the plainest first. They do not depend on any price or value."""
    population, has_drug = epidemic.society.population, bool(epidemic.severity.treatment_risk_ratio)
    sample = _round(min(_MOST_RANDOM_TESTS, _SAMPLED_SHARE * population, lab_capacity / 2))
    taking_hold = _round(max(_TAKING_HOLD * population, _FEWEST_TAKING_HOLD))
    few = are_cases_few(epidemic)
    effort = RING_TRACING if few else USUAL_TRACING

    def with_extras(policies: Iterable[Policy], *brakes: float) -> Iterator[Policy]:
        """Beside a lockdown a drug costs little, so a version with a brake always has it."""
        for policy in policies:
            yield from dict.fromkeys((policy, policy._replace(treats=has_drug)))
            for brake in (LATE_BRAKE, *brakes):
                yield policy._replace(treats=has_drug, brake=brake)

    def at_once_or_on_a_trend(policies: Iterable[Policy]) -> Iterator[Policy]:
        for policy in policies:
            yield from (policy, policy._replace(tests_per_day=sample, confidence=CONFIDENCE))

    symptomatic = [Policy(UNHURRIED), Policy(PROMPT), Policy(PROMPT, kit="laboratory")]
    vulnerable = [Policy(PROMPT, VULNERABLE, days, CARE_HOMES) for days in (None, 3.5)]
    schools = [Policy(PROMPT, interval_days=days, screened=SCHOOLS) for days in (7.0, 3.5)]
    tracing = [Policy(PROMPT, kit=kit, tracing_effort=effort) for kit in _KITS]
    everyone = [
        Policy(PROMPT, interval_days=days, kit=kit, tracing_effort=effort)
        for kit, days in product(_KITS, _ROTAS)
        if kit == "rapid" or epidemic.practice.participation * population / days < lab_capacity
    ]
    with_a_second_line = [
        policy._replace(screens_from=taking_hold)
        for policy in everyone
        if policy.kit == "rapid" and terrain_of(epidemic).past[-1].sum() < taking_hold
    ]
    return {
        "nothing": [Policy()],
        "lockdown": [Policy(brake=LATE_BRAKE), Policy(brake=EARLY_BRAKE)],
        "symptomatic": list(with_extras(symptomatic)),
        "vulnerable": list(with_extras(vulnerable)),
        "schools": list(with_extras(at_once_or_on_a_trend(schools))),
        "containment": [
            *with_extras(tracing, EARLY_BRAKE, INSTANT_BRAKE),
            *(policy._replace(ends_if_overrun=True) for policy in tracing if few),
            *with_extras(with_a_second_line),
        ],
        "screening": list(with_extras(at_once_or_on_a_trend(everyone))),
    }


def _round(count: float) -> float:
    return float(f"{count:.1g}") // 1
