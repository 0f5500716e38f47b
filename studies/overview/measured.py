"""What the user's data say, by the monitor and the forecast, and what the options start from."""

from dataclasses import dataclass
from datetime import date
from typing import Any

import numpy as np

from intake.countries import countries, country_named
from language import _
from models.monitoring._growth import GrowthEstimate
from models.options.outcomes import prevalence_behind
from models.options.terrain import YEAR, risks_of
from models.remembering import cached_property
from studies.outputs import wording as say
from studies.outputs.report import Report, Section
from studies.overview.derived import derived
from studies.overview.findings import NoAdvice
from studies.overview.parameters import DATA, OverviewParameters
from studies.questions.forecast.answer import outlook
from studies.questions.forecast.basis import Basis, ChosenSeries, chosen_series
from studies.questions.forecast.parameters import ForecastParameters
from studies.questions.monitor import cautions as monitor
from studies.questions.monitor.assessment import Assessment
from studies.questions.monitor.data import take_look
from studies.questions.monitor.findings import Hold
from studies.questions.monitor.headline import course_now
from studies.questions.monitor.parameters import MonitorParameters
from studies.questions.monitor.situation import doubt_of
from studies.questions.monitor.verdict import hold_on, verdict_on
from studies.questions.options.diseases import PROFILES
from studies.questions.options.parameters import OptionsParameters
from studies.questions.options.setting import OptionsSetting
from studies.shared.pathogens import PATHOGENS
from studies.situation.facts import Facts
from studies.situation.parameters import LONGEST_SOURCE, Situation

WHERE, COMING = _("Where are we?"), _("What is coming?")
DECLARED: dict[str, Any] = Situation.declarations()
TRIAL_PREVALENCE = 1e-5  # so low that the counts are in proportion to it
LEAST_DOUBT, DOUBT_ON_HOLD = 0.1, 0.2  # of R: even a growth that is known well does not last
QUIET_WEEKS = 4  # over which a few cases are averaged
NORTHERN_PEAK, SOUTHERN_PEAK = 15, 196  # days of the year
SOUTHERN = {"AR", "AU", "BO", "BR", "BW", "CL", "LS", "NA", "NZ", "PY", "SZ", "UY", "ZA"}


@dataclass(frozen=True)
class Measured:
    p: OverviewParameters

    @cached_property
    def for_forecast(self) -> ForecastParameters:
        return ForecastParameters.model_construct(None, **self.p.take(*DATA, "country"))

    @cached_property
    def for_monitor(self) -> MonitorParameters:
        timing = Facts.of(self.p.situation).take("generation_days", "generation_sd_days")
        return MonitorParameters.model_construct(None, **self.p.take(*DATA, "country"), **timing)

    @cached_property
    def chosen(self) -> ChosenSeries:
        return chosen_series(self.for_forecast)

    @property
    def basis(self) -> Basis:
        return self.chosen.basis

    @cached_property
    def assessment(self) -> Assessment:
        """The monitor's, which follows the share of the tests where there are any."""
        look = take_look(self.for_monitor) if self.chosen.has_tests else self.chosen.look
        return look.assessment

    @cached_property
    def hold(self) -> Hold | None:
        return hold_on(self.assessment, self.for_monitor.confidence)

    @cached_property
    def outlook(self) -> Report:
        return outlook(self.for_forecast, self.chosen)

    @property
    def last_day(self) -> date:
        return date.fromordinal(int(self.basis.last_day))

    @cached_property
    def sections(self) -> list[Section]:
        """Where we are and what is coming, each with its warnings and their buttons."""
        p, now, strays = self.for_monitor, self.assessment, self.chosen.look.strays
        cautions, buttons = (
            list(monitor.cautions(p, now, self.hold)),
            monitor.actions(p, now, self.hold, strays),
        )
        buttons = [button for button in buttons if set(button.values) <= set(DATA)]
        further = [one for one in self.outlook.actions if one not in buttons]
        unsaid = [text for text in self.outlook.warnings if text not in cautions]
        lead = course_now(self.chosen.look.place, now)
        return [
            Section(WHERE, lead=lead, warnings=cautions, actions=buttons),
            Section(COMING, lead=self.outlook.headline, warnings=unsaid, actions=further),
        ]

    @property
    def is_population_known(self) -> bool:
        """A country's is not that of one of its regions."""
        named = country_named(self.p.region) if self.p.region else None
        is_the_country = not self.p.region or (named is not None and named.code == self.p.country)
        return bool(self.p.population or (self.p.country in countries() and is_the_country))

    @cached_property
    def situation(self) -> Situation:
        """The situation as entered, with what the data measure laid over it."""
        given, values = self.p.situation, self._growth()
        values |= {"growth_date": self.last_day, "place_name": given.place_name or self._place()}
        if not Facts.of(given).is_entered("season_peak_day") or given.growth_source:
            values["season_peak_day"] = days_to_the_seasons_height(self.last_day, given.country)
        growing = given.model_copy(update=values)
        is_typed = Facts.of(given).is_entered("prevalence") and not given.prevalence_source
        if is_typed or (prevalence := self._prevalence(growing)) is None:
            return growing
        level = {"prevalence": _within("prevalence", prevalence), "prevalence_source": self.source}
        return growing.model_copy(update=level)

    @property
    def source(self) -> str:
        """The file and the region. It goes into links, and so is in no language."""
        name = ", ".join(filter(None, (self.p.data_name, self.p.region))) or "data"
        return DECLARED["growth_source"].refused.sub(" ", name)[:LONGEST_SOURCE]  # type: ignore[no-any-return]

    def _place(self) -> str | None:
        name = DECLARED["place_name"]
        return name.refused.sub(" ", self.p.region)[: name.longest] if self.p.region else None

    @cached_property
    def estimate(self) -> GrowthEstimate | None:
        """The monitor's, unless it rests on too few cases to start a whole epidemic from."""
        rows = self.assessment.window
        are_few = rows.are_counts and rows.amounts.sum() < monitor.FEW_POSITIVES
        return None if are_few else self.assessment.estimate

    @property
    def is_fall_doubted(self) -> bool:
        """Only a fall on which the monitor's rule says to relax can give an all-clear."""
        verdict = verdict_on(self.assessment, self.for_monitor.confidence)
        return bool(self.estimate and self.estimate.rate < 0 and verdict != "relax")

    @property
    def without_advice(self) -> NoAdvice | None:
        """The disease's own growth stands in only for an outbreak of one that nobody has met."""
        now, given = self.assessment, self.p
        if not self.is_population_known:
            return NoAdvice.NEEDS_POPULATION
        if self.estimate or given.r0 or (given.growth_now is not None and not given.growth_source):
            return None
        if now.frozen_rows:
            return NoAdvice.NO_TREND
        if now.silent_since is not None and not now.alarm:
            return NoAdvice.NO_WAVE
        if PATHOGENS[given.pathogen].is_widely_met or PROFILES[given.disease].is_seasonal:
            return NoAdvice.NO_WAVE if now.estimate and not now.alarm else NoAdvice.NO_TREND
        return None

    def _growth(self) -> dict[str, Any]:
        if not (estimate := self.estimate):
            return {"growth_now": None, "growth_source": None} if self.p.growth_source else {}
        doubt = doubt_of(self.for_monitor.r_eff_at([estimate.rate, estimate.interval()[1]]))
        rate = 0 if self.is_fall_doubted else estimate.rate
        return {
            "growth_now": round(_within("growth_now", rate), 4),
            "growth_source": self.source,
            "r_doubt": max(doubt, DOUBT_ON_HOLD if self.hold else LEAST_DOUBT),
        }

    @property
    def last_week(self) -> float:
        return self.basis.checked.last if self.basis.declined else self.basis.last_week

    def _prevalence(self, situation: Situation) -> float | None:
        """That at which the model's last week has the user's count. None if that says nothing."""
        rows, a_week = self.basis.rows, self.last_week
        if not self.estimate:
            lately = self.basis.checked.totals[-1 - QUIET_WEEKS : -1]
            a_week = np.fmax(a_week, np.nansum(lately) / len(lately) or np.nan)
        if not (rows.are_counts and np.isfinite(a_week) and self.is_population_known):
            return None
        trial = situation.model_copy(update={"prevalence": TRIAL_PREVALENCE})
        parameters = OptionsParameters.parse(derived("options", trial).parameters)
        epidemic = OptionsSetting(parameters).epidemic
        risks, delay = risks_of(epidemic), epidemic.severity.days_to_admission
        match rows.counted:
            case "admissions":
                counted = risks.admitted
            case "deaths":
                counted, delay = risks.fatality, delay + round(epidemic.severity.stay_days)
            case "cases":
                counted = np.full(len(risks.people), self.p.reported_share)
            case _:
                return None
        return prevalence_behind(epidemic, a_week, counted, delay) if counted.any() else None


def days_to_the_seasons_height(today: date, country: str | None) -> int:
    height = SOUTHERN_PEAK if country in SOUTHERN else NORTHERN_PEAK
    return (height - today.timetuple().tm_yday + YEAR // 2) % YEAR - YEAR // 2


def _within(name: str, value: float) -> float:
    return say.rounded(min(max(value, DECLARED[name].low), DECLARED[name].high), 3)
