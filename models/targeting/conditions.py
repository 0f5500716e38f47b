"""What a real town adds to the paper's setting."""

from typing import NamedTuple

from models.targeting.courses import Courses, paper_courses
from models.targeting.network import Network
from models.targeting.setting import TrialSetting
from models.targeting.town import Town, living_alone


class Conditions(NamedTuple):
    town: Town  # all contacts, whether or not they are known
    courses: Courses
    intensity: float  # takes the place of R₀ in Eq. 7
    traced_cases_per_day: int
    symptoms_use_tests: bool
    imports_per_day: float
    immune_share: float = 0.0  # nobody knows who they are


def paper_conditions(network: Network, setting: TrialSetting) -> Conditions:
    """No households or imports, one course of disease, and tracing without a limit."""
    town, everyone = living_alone(network), len(network.first_share)
    return Conditions(town, paper_courses(setting), float(setting.r0), everyone, False, 0.0)
