"""The parameters with every blank filled in, as the model takes them."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from language import _
from models.options import assumptions
from models.options.appraisal import PriceList, ProgrammeLimits
from models.options.assumptions import Epidemic, Policy
from models.remembering import cached_property
from studies.outputs import wording as say
from studies.outputs.report import Hint
from studies.questions.options.diseases import PROFILES
from studies.questions.options.own_option import OWN_SETTINGS, own_policy
from studies.questions.options.parameters import OptionsParameters
from studies.questions.options.stand_ins import ages_of, risks_by_band, stand_ins_for
from studies.shared.pathogens import pathogen_of
from studies.situation.diseases import Sourced
from studies.situation.facts import FEWEST_PATIENTS

PRACTICE_DOUBT = 1.0  # the odds of taking part may be half or double those given; illustrative
# No stand-in depends on the user's own option, so its sliders find them all in the cache.
_USUAL_OWN_OPTION = {name: OptionsParameters.defaults()[name] for name in OWN_SETTINGS}
_stand_ins = lru_cache(maxsize=16)(stand_ins_for)


@dataclass(frozen=True)
class OptionsSetting:
    given: OptionsParameters

    @cached_property
    def stand_ins(self) -> dict[str, Hint]:
        return _stand_ins(self.given.model_copy(update=_USUAL_OWN_OPTION))

    @cached_property
    def hints(self) -> dict[str, Hint]:
        blank = (name for name, value in self.given if value is None)
        return {name: self.stand_ins[name] for name in blank if name in self.stand_ins}

    def __getitem__(self, name: str) -> Any:
        """A parameter's value, or what stands in for it."""
        return self.hints[name].chosen if name in self.hints else getattr(self.given, name)

    def sourced(self, name: str) -> Sourced:
        """A value that was left alone, and where it is from."""
        declared = self.given.declarations()[name]
        if hint := self.hints.get(name):
            return Sourced(hint.chosen, _("Estimated for this place"), hint.origin)
        return Sourced(self[name], declared.source, declared.origin)

    def in_place(self, name: str) -> float:
        """A figure per 100,000, for the whole place. A blank one is no limit."""
        return np.inf if self[name] is None else float(self[name] * self["population"] / 100_000)

    def money(self, amount: float) -> str:
        return say.money(amount, self["currency"])

    @cached_property
    def epidemic(self) -> Epidemic:
        p, profile = self.given, PROFILES[self.given.disease]
        age_shares, death_rates = ages_of(p.country)
        admitted, in_icu, fatality = (tuple(risks.tolist()) for risks in risks_by_band(p))
        has_antiviral = self["antiviral"] == "available"
        return Epidemic(
            assumptions.Society(
                population=self["population"],
                age_shares=age_shares,
                death_rates=death_rates,
                care_home_share=self["care_home_share"],
                # A small place's few patients fill no hospital, however small its share of beds.
                hospital_beds=max(self.in_place("hospital_beds_per_100k"), 10 * FEWEST_PATIENTS),
                icu_beds=max(self.in_place("icu_beds_per_100k"), FEWEST_PATIENTS),
                imports=self.in_place("imports_per_100k"),
            ),
            assumptions.Disease(
                pathogen=pathogen_of(p)._replace(generation_days=self["generation_days"]),
                generation_sd_days=self["generation_sd_days"],
                r_now=self["r0"] * (1 - p.immune_share),
                prevalence=p.prevalence,
                susceptible_shares=tuple(
                    share * (1 - p.immune_share) for share in profile.usually_susceptible
                ),
                susceptibility=profile.susceptibility,
            ),
            assumptions.Severity(
                admitted=admitted,
                in_icu=in_icu,
                fatality=fatality,
                days_to_admission=profile.days_to_admission,
                stay_days=profile.stay_days,
                icu_stay_days=profile.icu_stay_days,
                overflow_fatality=p.overflow_fatality,
                treatment_risk_ratio=profile.treatment_risk_ratio if has_antiviral else None,
            ),
            assumptions.Timing(
                programme_days=self["programme_days"],
                vaccine_day=p.vaccine_day,
                rollout_days=p.rollout_days,
                vaccine_protection=p.vaccine_protection,
                season_swing=self["season_swing"],
                season_peak_day=p.season_peak_day,
                ends_with_season=profile.is_seasonal and self["season_swing"] > 0,
            ),
            assumptions.Practice(
                participation=p.participation,
                staying_home=p.staying_home,
                leak=p.isolation_leak,
                isolation_days=self["isolation_days"],
                failure_rate=p.failure_rate,
                result_delay_days=p.result_delay_days,
                other_illnesses=p.other_illnesses,
                tracing_success=p.tracing_success,
                tracing_days=p.tracing_days,
                tracing_capacity=self.in_place("tracing_capacity_per_100k"),
                lockdown_strength=p.lockdown_strength,
            ),
            assumptions.Uncertainty(p.r_doubt, p.severity_doubt, PRACTICE_DOUBT, p.runs, p.seed),
        )

    @property
    def own_policy(self) -> Policy:
        has_drug = self.epidemic.severity.treatment_risk_ratio is not None
        return own_policy(self.given, self["population"], has_drug)

    @property
    def prices(self) -> PriceList:
        return PriceList(
            setting_up=self["setup_cost_per_head"] * self["population"],
            rapid_test=self["rapid_test_price"],
            lab_test=self["test_price"],
            traced_case=self["traced_case_price"],
            treatment=self["treatment_price"],
            admission=self["admission_price"],
            day_off=self["isolation_day_price"],
            lockdown_day=self["lockdown_cost_per_head"] * self["population"],
        )

    @property
    def limits(self) -> ProgrammeLimits:
        budget = self.given.programme_budget
        capacities = map(self.in_place, ("lab_capacity_per_100k", "rapid_capacity_per_100k"))
        return ProgrammeLimits(np.inf if budget is None else budget, *capacities)
