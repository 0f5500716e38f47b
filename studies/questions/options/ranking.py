"""Every version of every option on one epidemic, and what follows from comparing them."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from models.numerics import Floats, Mask
from models.options.appraisal import Appraisal, chances_of_being_best, side_by_side
from models.options.assumptions import Epidemic, Policy
from models.options.outcomes import Outcome, outcome_of
from models.options.policies import versions
from models.options.population import GROUPS
from models.remembering import cached_property
from studies.questions.options.setting import OptionsSetting

NOTHING = 0  # the first version, as the user's own is the last
NOTABLE_CHANCE = 0.1  # of overflowing, above which it is said first


@lru_cache(maxsize=16)
def _search_of(epidemic: Epidemic, lab_capacity: float) -> list[tuple[str, Policy, Outcome]]:
    """Empty until the search is done. No price, value or setting of the user's own bears on it."""
    return []


def is_searched(setting: OptionsSetting) -> bool:
    return bool(_search_of(setting.epidemic, setting.limits.lab_tests))


@dataclass(frozen=True)
class Ranking:
    """A version is known by its place in `options`, `policies` and the appraisal's rows."""

    setting: OptionsSetting
    options: tuple[str, ...]
    policies: tuple[Policy, ...]
    appraisal: Appraisal

    @classmethod
    def of(cls, setting: OptionsSetting) -> "Ranking":
        epidemic, own = setting.epidemic, setting.own_policy
        if not (found := _search_of(epidemic, setting.limits.lab_tests)):
            by_option = versions(epidemic, setting.limits.lab_tests).items()
            found[:] = [
                (name, v, outcome_of(epidemic, v)) for name, each in by_option for v in each
            ]
        names, policies, runs = zip(*found, ("yours", own, outcome_of(epidemic, own)), strict=True)
        appraisal = Appraisal(side_by_side(runs), setting.prices, setting.limits)
        return cls(setting, names, policies, appraisal)

    @property
    def outcomes(self) -> Outcome:
        return self.appraisal.outcomes

    @cached_property
    def loss(self) -> Floats:
        return self.appraisal.loss(self.setting["qaly_value"])

    @cached_property
    def mean_loss(self) -> Floats:
        return np.asarray(self.loss.mean(axis=1))

    @cached_property
    def advised(self) -> int:
        return self.appraisal.best(np.array([self.setting["qaly_value"]]))[0]

    @cached_property
    def rows(self) -> dict[str, int]:
        """Each option's best version: one within the limits, if it has any."""
        order = np.lexsort((self.mean_loss, ~self.appraisal.is_feasible))
        best = {self.options[version]: int(version) for version in order[::-1]}
        best[self.options[self.advised]] = self.advised
        return {option: best[option] for option in dict.fromkeys(self.options)}

    @cached_property
    def chances(self) -> dict[str, float]:
        """Each option's chance of being the best, which is none for one beyond the limits."""
        rows = list(self.rows.values())
        losses = np.where(self.appraisal.is_feasible[rows, None], self.loss[rows], np.inf)
        return dict(zip(self.rows, chances_of_being_best(losses).tolist(), strict=True))

    @cached_property
    def overflow_chances(self) -> Floats:
        society, peaks = self.setting.epidemic.society, self.outcomes
        overflows = (peaks.peak_icu > society.icu_beds) | (peaks.peak_beds > society.hospital_beds)
        return np.asarray(overflows.mean(axis=1))

    def overflows(self, version: int) -> bool:
        return bool(self._overflowing[version])

    @cached_property
    def _overflowing(self) -> Mask:
        mean_peaks, society = self.outcomes.peak_icu.mean(axis=1), self.setting.epidemic.society
        is_likely = self.overflow_chances > NOTABLE_CHANCE
        return np.asarray(is_likely | (mean_peaks > society.icu_beds))

    def screens_everyone(self, version: int) -> bool:
        policy = self.policies[version]
        return policy.interval_days is not None and policy.screened == GROUPS

    def best_of(self, versions: list[int]) -> int | None:
        return min(versions, key=lambda version: self.mean_loss[version], default=None)

    @cached_property
    def within_the_beds(self) -> int | None:
        """The best version under which hospitals cope: one within the limits, if there is any."""
        safe = [version for version in range(len(self.options)) if not self.overflows(version)]
        return self.best_of([version for version in safe if version in self.feasible] or safe)

    @cached_property
    def without_limits(self) -> int:
        """The version that would be advised if budget and tests were no object."""
        return int(self.mean_loss.argmin())

    @cached_property
    def feasible(self) -> list[int]:
        return np.flatnonzero(self.appraisal.is_feasible).tolist()

    def more(self, amounts: Floats, version: int, than: int = NOTHING) -> float:
        """By how much one version's mean exceeds another's."""
        return float((amounts[version] - amounts[than]).mean())

    @property
    def chance_of_gain(self) -> float:
        """The share of runs in which the advice does better than no new measures."""
        return float((self.loss[self.advised] < self.loss[NOTHING]).mean())

    def lockdown_cost(self, version: int) -> float:
        days = self.outcomes.lockdown_days[version].mean()
        return float(days * self.appraisal.prices.lockdown_day)

    def price_of_health(self, version: int, than: int) -> float | None:
        """What a version pays for each healthy year that it gains over another, if it gains any."""
        gained = self.more(self.outcomes.qalys_lost, than, version)
        return self.more(self.appraisal.cost, version, than) / gained if gained > 0 else None

    def holding_values(self) -> tuple[float, float]:
        """Between these values of a healthy year, the same version is advised."""
        feasible, advised = self.feasible, self.advised
        qalys, cost = self.outcomes.qalys_lost.mean(axis=1), self.appraisal.cost.mean(axis=1)
        saved, extra = qalys[advised] - qalys[feasible], cost[feasible] - cost[advised]
        ties = extra / np.where(saved, saved, 1)
        return float(ties[saved < 0].max(initial=0)), float(ties[saved > 0].min(initial=np.inf))
