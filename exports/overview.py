"""The briefing of a situation: a cover that sums it up, and a chapter for each answer."""

from collections.abc import Sequence

from exports.briefing import Assumption, Briefing, Chapter, Cover
from language import _, sentences
from studies.catalogue import STAGES
from studies.inputs.links import write_query
from studies.outputs import wording as say
from studies.overview import OVERVIEW, WHY_ANSWERS_DIFFER
from studies.overview.answers import ShortAnswer, short_answer
from studies.overview.links import query_of
from studies.scenarios.scenario import Scenario
from studies.situation.derivation import gist_of
from studies.situation.facts import Facts
from studies.situation.parameters import Situation


def briefing_of(scenario: Scenario, home: str, title: str = "", notes: str = "") -> Briefing:
    """The briefing of one scenario, which for a situation is the overview. Raises InputError.

    `home` is the address of the dashboard, with its last slash.
    """
    if scenario.definition is not OVERVIEW:
        return Briefing([Chapter.of(scenario, home)], title, notes)
    situation = Situation.parse(scenario.parameters)
    facts, report = Facts.of(situation), OVERVIEW.answer(situation)
    studies = (study for stage in STAGES.values() for study in stage)
    answers = [short_answer(study.name, situation) for study in studies]
    others = answers[:-1]  # the last is the recommendation's own
    briefly = [(one.study.question, _in_brief(one, report.warnings)) for one in others]
    briefly += [(_("Why do they differ?"), WHY_ANSWERS_DIFFER)]
    briefly += [(_("What is left out?"), sentences(*OVERVIEW.leaves_out))]
    named = _("{name}.", name=facts.name) if title.strip() else ""  # or else it is the title
    cover = Cover(
        sentences(named, _infected(facts), _course(facts)),
        report.headline,
        report.key_figures,
        report.warnings,
        briefly,
        _assumptions(facts),
        home + write_query(Situation, dict(situation)),
    )
    chapters = [_chapter(one, situation, home) for one in answers if one.is_for_this_place]
    return Briefing(chapters, title.strip() or facts.name, notes, cover=cover)


def _infected(facts: Facts) -> str:
    people, share = say.people(facts.given.prevalence * facts.population), facts.given.immune_share
    immune = _("{share} are taken to be immune.", share=say.percent(share)) if share else ""
    return sentences(_("The number infected is taken to be {people}.", people=people), immune)


def _course(facts: Facts) -> str:
    if (days := say.doubling_days(facts.growth)) is None:
        return _("Without further measures, infections stay about level.")
    if facts.growth > 0:
        return _("Without further measures, infections double {every}.", every=say.every(days))
    return _("Without further measures, infections halve {every}.", every=say.every(days))


def _in_brief(answer: ShortAnswer, caveats: Sequence[str]) -> str:
    """An answer whole, with the first caution that the cover lacks; or why there is none."""
    if answer.report is None:
        return sentences(_("Does not apply."), gist_of(answer.derivation.misfit))
    if answer.derivation.needs:
        return answer.estimate or gist_of(answer.derivation.needs)
    cautions = [text for text in answer.report.warnings if text not in caveats]
    return sentences(answer.sentence, *cautions[:1])


def _assumptions(facts: Facts) -> list[Assumption]:
    return [
        Assumption(name, declared.title, declared.describe(used.value), "", used.credit)
        for name, declared in Situation.declarations().items()
        if (used := facts.sourced(name)).value is not None
    ]


def _chapter(answer: ShortAnswer, situation: Situation, home: str) -> Chapter:
    study, derivation, report = answer.study, answer.derivation, answer.report
    assert report is not None  # as it is for this place
    values = derivation.parameters
    link = home + study.name + write_query(study.parameters, values, situation=query_of(situation))
    taken = [name for name, value in values.items() if value is not None]
    return Chapter(study, study.parameters.parse(values), report, {}, link, derivation.notes, taken)
