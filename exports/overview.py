"""The briefing of a situation: a cover that sums it up, and a chapter for each answer."""

from collections.abc import Sequence

from exports.briefing import LONGEST_TITLE, Assumption, Briefing, Chapter, Cover
from language import _
from studies.catalogue import STAGES
from studies.inputs.links import write_query
from studies.outputs import wording as say
from studies.overview import OVERVIEW, WHY_ANSWERS_DIFFER
from studies.overview.answers import ShortAnswer, short_answer
from studies.overview.links import query_of
from studies.scenarios.scenario import Scenario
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
    briefly += [(_("What is left out?"), " ".join(OVERVIEW.leaves_out))]
    cover = Cover(
        f"{facts.name}. {_description(facts)}" if title.strip() else _description(facts),
        report.headline,
        report.key_figures,
        report.warnings,
        briefly,
        _assumptions(facts),
        home + write_query(Situation, dict(situation)),
    )
    chapters = [_chapter(one, situation, home) for one in answers if one.is_for_this_place]
    return Briefing(chapters, title.strip() or facts.name[:LONGEST_TITLE], notes, cover=cover)


def _description(facts: Facts) -> str:
    given = facts.given
    immune = f"{say.percent(given.immune_share)} are immune" if given.immune_share else ""
    pace = say.doubling_days(facts.growth)
    change = "double" if facts.growth > 0 else "halve"
    course = f"{change} {say.every(pace)}" if pace else "stay about level"
    infected = say.people(given.prevalence * facts.population)
    known = say.listing([text for text in (f"{infected} are infected", immune) if text])
    return f"It is taken that {known}. {facts.unchecked.capitalize()}, infections {course}."


def _in_brief(answer: ShortAnswer, caveats: Sequence[str]) -> str:
    """An answer whole, with the first caution that the cover lacks; or why there is none."""
    if answer.derivation.misfit:
        return f"Does not apply. {_first_sentence(answer.derivation.misfit)}"
    if not (answer.report and answer.is_for_this_place):
        return _first_sentence(answer.sentence)
    cautions = [text for text in answer.report.warnings if text not in caveats]
    return " ".join([answer.sentence, *cautions[:1]])


def _first_sentence(text: str) -> str:
    first, stop, _unused = text.partition(". ")
    return first + stop.strip()


def _assumptions(facts: Facts) -> list[Assumption]:
    rows = []
    for name, declared in Situation.declarations().items():
        if (value := facts[name]) is None:
            continue
        source = declared.source or ("Illustrative" if "illustrative" in declared.help else "")
        if name in facts.hints:
            source = facts.hints[name].note.removesuffix(".")
        elif facts.is_entered(name):
            source = "Entered"
        if name == "r0" and facts.given.growth_now is not None:
            value, source = facts.r0, "From the growth now"
        rows.append(Assumption(name, declared.title, declared.describe(value), "", source))
    return rows


def _chapter(answer: ShortAnswer, situation: Situation, home: str) -> Chapter:
    study, derivation, report = answer.study, answer.derivation, answer.report
    assert report is not None  # as it is for this place
    values = derivation.parameters
    link = home + study.name + write_query(study.parameters, values, situation=query_of(situation))
    taken = [name for name, value in values.items() if value is not None]
    return Chapter(study, study.parameters.parse(values), report, {}, link, derivation.notes, taken)
