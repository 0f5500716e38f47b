"""The settings that a scenario's chosen model ignores, which a document must not list as used."""

from studies.inputs.parameters import Parameters
from studies.planner.parameters import VIRAL_LOAD_ONLY, PlannerParameters
from studies.targeting.parameters import TargetingParameters

VIRAL_LOAD_DOUBTS = ("infectious_load_doubt", "detection_limit_doubt", "pace_doubt")


def unused_settings(parameters: Parameters) -> set[str]:
    """Their names. Only the planner and targeting offer a choice of models."""
    if isinstance(parameters, TargetingParameters):
        return set(parameters.unused)
    if not isinstance(parameters, PlannerParameters):
        return set()
    if parameters.by_viral_load:
        return {"rapid_false_negative_rate"}
    return {*VIRAL_LOAD_ONLY, *VIRAL_LOAD_DOUBTS}
