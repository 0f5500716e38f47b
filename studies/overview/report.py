"""The home page's report: where we are, what is coming, and what is worth doing."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from language import _, sentences
from studies.inputs.links import SITUATION
from studies.outputs import wording as say
from studies.outputs.panels import OnDemand, Panel, View
from studies.outputs.report import Action, Hint, Report, ReportPart, Section
from studies.outputs.results import Result
from studies.overview import course
from studies.overview.caveats import caveats, typed_figures
from studies.overview.decision import Decision
from studies.overview.derived import derived
from studies.overview.findings import Caveat, Course
from studies.overview.links import query_of
from studies.overview.measured import WHERE
from studies.questions import protocol
from studies.questions.options import advice, charts, tables
from studies.questions.options.answer import OWN_R, key_figures_of, summary_of
from studies.questions.options.cautions import assumptions
from studies.questions.options.ranking import NOTHING, Ranking
from studies.questions.protocol.phrases import one_in
from studies.questions.protocol.places import PLACES
from studies.situation.facts import Facts

MEASURED = ("growth_now", "growth_date", "prevalence", "r_doubt", "season_peak_day")
_panel = partial(Panel, edition=2)  # the page's first edition had none


def report_on(decision: Decision) -> Report:
    """Without `opening_of`'s sections, which the page shows above it."""
    own_figures = dict.fromkeys(typed_figures(Facts.of(decision.p.situation)))
    report = Report(
        headline=decision.refusal,
        key_figures=[],
        actions=[Action(_("Go back to the disease's own figures"), own_figures)]
        * bool(own_figures),
        hints=_hints(decision),
    )
    if measured := decision.measured:
        outlook = measured.outlook
        numbers = _prefixed("forecast", outlook.summary)
        report = report.extended(
            ReportPart(summary=numbers, tables=outlook.tables, hints=outlook.hints)
        )
    if decision.is_one_building:
        return replace(report, actions=_kinds_of_place(decision))
    if not (ranking := decision.ranking):
        return report
    summary = summary_of(ranking)
    leans_on_today = ranking.advised == NOTHING and decision.facts.is_growth_measured
    return replace(
        report,
        headline=sentences(
            advice.headline(ranking), Caveat.WHILE_MEASURES_STAY.say() if leans_on_today else None
        ),
        key_figures=key_figures_of(ranking, summary),
        warnings=caveats(decision, ranking),
    ).extended(_options(decision, ranking, summary))


def _kinds_of_place(decision: Decision) -> list[Action]:
    values = derived(protocol.STUDY.name, decision.situation).parameters
    values = {
        **values,
        "place_name": decision.p.place_name,
        SITUATION: query_of(decision.situation),
    }
    return [
        Action(place.label, values | {"place": name}, protocol.STUDY.name)
        for name, place in PLACES.items()
    ]


def opening_of(decision: Decision) -> list[Section]:
    """What the data say; or without any, what is assumed."""
    if decision.measured:
        return decision.measured.sections
    facts, days = decision.facts, say.doubling_days(decision.facts.growth)
    if facts.provenance:
        return [Section(WHERE, lead=facts.provenance)]
    found = Course.LEVEL if days is None else Course.DOUBLES if facts.growth > 0 else Course.HALVES
    if decision.is_one_building:
        return [Section(WHERE, lead=Course.AROUND_IT.say(level=one_in(facts.given.prevalence)))]
    people = say.people(facts.given.prevalence * facts.population)
    return [Section(WHERE, lead=found.say(people=people, every=say.every(days or 0)))]


def _options(decision: Decision, ranking: Ranking, summary: dict[str, float]) -> ReportPart:
    numbers, courses = tables.options_as_numbers(ranking), charts.courses(ranking)
    views = charts.course_views(ranking, courses)
    if (measured := decision.measured) and course.can_be_joined(measured):
        joined = partial(course.joined_course, measured, ranking, courses)
        views = {View("counts", _("Your counts")): joined, **views}
    live = [
        _panel("course", OnDemand(views)),
        _panel("frontier", charts.health_against_cost(ranking), size="half"),
        _panel("r-eff", charts.r_surface(ranking, summary[OWN_R]), size="half"),
    ]
    listed = [_panel("options", tables.best_versions(ranking, numbers, in_full=True))]
    if ranking.advised != NOTHING:
        listed.append(_panel("orders", tables.what_to_order(ranking)))
    lead = sentences(advice.on_screening_and_lockdown(ranking), advice.on_your_own(ranking))
    sureness = sentences(advice.sureness(ranking), decision.facts.provenance)
    return ReportPart(
        sections=[
            Section("", live),
            Section(_("The options"), listed, lead),
            Section(_("How sure is that?"), lead=sureness, warnings=assumptions(ranking)),
        ],
        summary=_prefixed("options", summary),
        tables={"options": numbers, "course": tables.courses_as_numbers(courses)},
    )


def _prefixed(study: str, summary: Mapping[str, float | None]) -> dict[str, float | None]:
    """Another study's numbers, under names that the situation's own summary does not have."""
    results = ((name, n) for name, n in summary.items() if isinstance(name, Result))
    return {Result(f"{study}_{name}", name.label, name.unit): n for name, n in results}


def _hints(decision: Decision) -> dict[str, Hint]:
    facts, given = decision.facts, decision.p
    hints = dict(facts.hints)
    if facts.is_growth_measured:
        note = _("“Daily growth now” takes its place.")
        hints["r0"] = replace(hints.get("r0", Hint()), note=note)
    if decision.lacks_population:
        hints["population"] = Hint(_("Enter it, for a recommendation."))
    for name, used in decision.in_the_field.items():
        value = given.declarations()[name].describe(used.value)
        note = _("Until you change this, the advice takes {value}.", value=value)
        hints[name] = replace(hints.get(name, Hint()), note=note)
    for name in MEASURED:
        if (value := getattr(decision.situation, name)) != getattr(given, name):
            described = given.declarations()[name].describe(value)
            hints[name] = Hint(_("Your data give {value}, which is used.", value=described))
    return hints
