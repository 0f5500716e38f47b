"""Each question's short answer for a situation, and how that qualifies a page's report."""

from dataclasses import replace
from typing import Any

from language import _, sentences
from models.stopping import stop_if_asked
from studies.catalogue import CATALOGUE
from studies.inputs.money import stands_for, sums_of
from studies.inputs.parameters import InputError, Parameters
from studies.outputs import wording as say
from studies.outputs.report import Report
from studies.overview.derived import derived
from studies.overview.findings import PageCaution
from studies.shared.figures import listed_in_quotes
from studies.situation.derivation import Derivation, Misfit
from studies.situation.facts import Facts
from studies.situation.parameters import Situation
from studies.situation.prices import LIKE_THE_FRANC
from studies.study import Study

# The parameters, of any study, on which it depends whether its model applies.
BEHIND_A_MISFIT = {"population", "icu_beds_per_100k", "icu_share", "r_eff", "lockdown_r"}


def short_answer(study_name: str, situation: Situation) -> Report | None:
    """Without details. None where the model does not apply, or the question needs data."""
    stop_if_asked()
    study, derivation = CATALOGUE[study_name], derived(study_name, situation)
    if derivation.misfit or derivation.needs:
        return None
    try:
        parameters = study.parameters.parse(derivation.parameters)
        report = study.answer(parameters)
    except InputError:
        return None
    if study.advice:  # which is the answer to the question, and so stands alone
        advice = study.advice(parameters)
        led = report.led_by(advice)
        report = replace(led, headline=advice.headline, key_figures=[], warnings=advice.warnings)
    return qualified(report, derivation)


def qualified(report: Report, derivation: Derivation) -> Report:
    """The report with what the situation has to say against it."""
    if derivation.misfit:
        anyway = sentences(
            _("All that follows is what the model gives regardless."), report.headline
        )
        return replace(report, headline=derivation.refusal, warnings=[anyway], actions=[])
    first, last = [derivation.caution], [_beyond_capacity(report, derivation)]
    return replace(report, warnings=[text for text in (*first, *report.warnings, *last) if text])


def _beyond_capacity(report: Report, derivation: Derivation) -> str:
    summary, capacity = report.summary, derivation.lab_capacity
    tests = summary.get("recommended_tests_per_day") or summary.get("tests_per_day") or 0
    if tests <= capacity:
        return ""
    caution = PageCaution.BEYOND_ILLUSTRATIVE_CAPACITY
    if derivation.is_capacity_entered:
        caution = PageCaution.BEYOND_CAPACITY
    return caution.say(tests=say.people(tests), capacity=say.people(capacity))


def naming(
    situation: Situation, study: Study[Any], parameters: Parameters, report: Report
) -> Report:
    """The report as a document has it, where no line above the title names the situation."""
    derivation, declared = derived(study.name, situation), parameters.declarations()
    report = qualified(report, still_holding(parameters, derivation))
    name = Facts.of(situation).name
    named = _("The situation: {name}.", name=name)
    if changed := changed_from(parameters, derivation):
        inputs = listed_in_quotes(declared[one].label for one in changed)
        named = _("The situation: {name}, with changes to {inputs}.", name=name, inputs=inputs)
    named = sentences(named, Facts.of(situation).provenance)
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
        declared.label
        for name, declared in sums_of(type(parameters)).items()
        if values[name] and values[name] == start[name] and name not in parameters.unused
    ]
    if not left:
        return report
    sums = listed_in_quotes(left)
    warning = PageCaution.UNCONVERTED_SUMS.say(currency=now, old_currency=before, sums=sums)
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
    caution = sentences(Misfit.BEFORE_CHANGES.say(), derivation.misfit)
    return replace(derivation, misfit="", caution=caution)
