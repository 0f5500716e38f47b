"""Each question's short answer for a situation, and how that qualifies a page's report."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from models.stopping import stop_if_asked
from studies.catalogue import CATALOGUE
from studies.inputs.money import stands_for, sums_of
from studies.inputs.parameters import InputError, Parameters
from studies.outputs import wording as say
from studies.outputs.charts import Chart
from studies.outputs.report import Report
from studies.overview.derived import derived
from studies.situation.derivation import DOES_NOT_APPLY, Derivation
from studies.situation.facts import Facts
from studies.situation.parameters import Situation
from studies.situation.prices import LIKE_THE_FRANC
from studies.study import Study

# The parameters, of any study, on which it depends whether its model applies.
BEHIND_A_MISFIT = {"population", "icu_beds_per_100k", "icu_share", "r_eff", "lockdown_r"}


@dataclass(frozen=True)
class ShortAnswer:
    study: Study[Any]
    derivation: Derivation
    sentence: str  # the answer, or why there is none
    report: Report | None  # None where the model does not apply; an example's if data are needed

    @property
    def is_for_this_place(self) -> bool:
        return self.report is not None and not self.derivation.needs

    @property
    def chart(self) -> Chart | None:
        panels = (p for part in (self.report.sections if self.report else ()) for p in part.panels)
        exhibits = (panel.shown({})[0] for panel in panels)
        return next((exhibit for exhibit in exhibits if isinstance(exhibit, Chart)), None)


def short_answer(study_name: str, situation: Situation) -> ShortAnswer:
    stop_if_asked()
    study, derivation = CATALOGUE[study_name], derived(study_name, situation)
    if derivation.misfit:
        return ShortAnswer(study, derivation, f"{DOES_NOT_APPLY} {derivation.misfit}", None)
    if derivation.needs:
        sentence = f"{_estimate(study_name, situation)} {derivation.needs}".strip()
        return ShortAnswer(study, derivation, sentence, _report(study_name, study.parameters()))
    try:
        report = _report(study_name, study.parameters.parse(derivation.parameters))
    except InputError as error:
        sentence = f"{DOES_NOT_APPLY} {' '.join(error.messages.values())}"
        return ShortAnswer(study, derivation, sentence, None)
    return ShortAnswer(study, derivation, report.headline, qualified(report, derivation))


def qualified(report: Report, derivation: Derivation) -> Report:
    """The report with what the situation has to say against it."""
    if derivation.misfit:
        anyway = f"All that follows is what the model gives regardless. {report.headline}"
        headline = f"{DOES_NOT_APPLY} {derivation.misfit}"
        return replace(report, headline=headline, warnings=[anyway], actions=[])
    first, last = [derivation.caution], [_beyond_capacity(report, derivation)]
    return replace(report, warnings=[text for text in (*first, *report.warnings, *last) if text])


def _beyond_capacity(report: Report, derivation: Derivation) -> str:
    summary, capacity = report.summary, derivation.lab_capacity
    tests = summary.get("recommended_tests_per_day") or summary.get("tests_per_day") or 0
    if tests <= capacity:
        return ""
    needed, possible = say.people(tests), say.people(capacity)
    if derivation.is_capacity_entered:
        return f"This takes {needed} tests a day, and your laboratories can do {possible}."
    return (
        f"This takes {needed} tests a day, more than an illustrative capacity of {possible}. "
        "Enter what your laboratories can do in the overview."
    )


def naming(
    situation: Situation, study: Study[Any], parameters: Parameters, report: Report
) -> Report:
    """The report as a document has it, where no line above the title names the situation."""
    derivation, declared = derived(study.name, situation), parameters.declarations()
    report = qualified(report, still_holding(parameters, derivation))
    changed = [f"“{declared[name].label}”" for name in changed_from(parameters, derivation)]
    changes = f", with changes to {say.listing(changed)}" if changed else ""
    named = f"The situation: {Facts.of(situation).name}{changes}."
    return replace(report, warnings=[named, *report.warnings])


def with_unconverted_sums(
    report: Report, parameters: Parameters, derivation: Derivation | None
) -> Report:
    """The report with a warning, if the currency was changed and some of the sums were not."""
    values, start = dict(parameters), starting_values(type(parameters), derivation)
    before, now = start.get("currency"), values.get("currency")
    if not (before and now) or stands_for(before, now) or {before, now} <= LIKE_THE_FRANC:
        return report
    left = [
        f"“{declared.label}”"
        for name, declared in sums_of(type(parameters)).items()
        if values[name] and values[name] == start[name] and name not in parameters.unused
    ]
    if not left:
        return report
    warning = (
        f"Do not rely on this answer until you have entered every sum in {now}. Nothing is "
        f"converted, and these still hold their figures in {before}: {say.listing(left)}."
    )
    return replace(report, warnings=[warning, *report.warnings])


def starting_values(kind: type[Parameters], derivation: Derivation | None) -> dict[str, Any]:
    """The situation's values; or without one, the papers'."""
    return kind.defaults() | dict(derivation.parameters if derivation else {})


def changed_from(parameters: Parameters, derivation: Derivation | None) -> list[str]:
    """The parameters that differ from the situation's; or without one, from the papers'."""
    start = starting_values(type(parameters), derivation)
    return [name for name, value in parameters if value != start[name]]


def still_holding(parameters: Parameters, derivation: Derivation) -> Derivation:
    """The derivation with its misfit as a mere caution, if what that rests on has been changed."""
    changed = BEHIND_A_MISFIT.intersection(changed_from(parameters, derivation))
    if not (derivation.misfit and changed):
        return derivation
    caution = f"Before your changes, this model did not apply. {derivation.misfit}"
    return replace(derivation, misfit="", caution=caution)


@lru_cache(maxsize=64)
def _report(study_name: str, parameters: Parameters) -> Report:
    """The answer without its details. Advice is the answer to the question, so it stands alone."""
    study = CATALOGUE[study_name]
    report = study.answer(parameters)
    if study.advice is None:
        return report
    advice = study.advice(parameters)
    led = report.led_by(advice)
    return replace(led, headline=advice.headline, key_figures=[], warnings=advice.warnings)


def _estimate(study_name: str, situation: Situation) -> str:
    """What the situation already holds of the monitor's answer."""
    if study_name != "monitor" or situation.growth_now is None:
        return ""
    r_now = say.decimals(Facts.of(situation).r_now)
    return f"Your situation has a growth of {say.percent(situation.growth_now)} a day: R = {r_now}."
