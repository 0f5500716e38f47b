"""The headline and key figures: what it takes, and what the user's tests do."""

from dataclasses import replace

from language import _, capitalised, joined, sentences
from models.screening.logistics import method_in_the_field
from studies.outputs import wording as say
from studies.outputs.report import KeyFigure, Report
from studies.outputs.results import COUNT, DAYS, MONEY, SHARE, R, Result
from studies.questions.screening.cautions import cautions
from studies.questions.screening.comparison import CostedScreening, KindsCompared
from studies.questions.screening.course import course
from studies.questions.screening.findings import Need, Outcome
from studies.questions.screening.one_infection import one_infection
from studies.questions.screening.parameters import ScreeningParameters
from studies.questions.screening.pools import pools
from studies.questions.screening.side_by_side import levers, method_name, side_by_side
from studies.shared.figures import at_prices, r_eff_figure
from studies.shared.pathogens import pathogen_in_words
from studies.shared.regular_testing import method_in_words
from studies.shared.results import DAILY_COST, R_EFF, REQUIRED_INTERVAL_DAYS, TESTS_PER_DAY

NOTABLY_CHEAPER = 0.9  # of the chosen test's cost, under which the headline names another
SCHEDULE = Result("schedule_interval_days", _("Time between tests on a practical schedule"), DAYS)
DISTANCING = Result("required_distancing", _("Distancing needed beside your tests"), SHARE)
LEAST_DISTANCING = Result(
    "required_distancing_on_best_schedule", _("Distancing needed on the best schedule"), SHARE
)
ASSAYS = Result("laboratory_assays_per_day", _("Laboratory assays a day"), COUNT)
TRUE_POSITIVES = Result("true_share_of_positives", _("Positive results that are true"), SHARE)
HEALTHY_ISOLATED = Result("healthy_in_isolation", _("Healthy people in isolation"), COUNT)
INFECTED_ISOLATED = Result("infected_in_isolation", _("Infected people in isolation"), COUNT)
TESTING_COST = Result("testing_daily_cost", _("Cost a day of the tests alone"), MONEY)


def answer(p: ScreeningParameters) -> Report:
    kinds = KindsCompared.of(p)
    chosen = kinds.chosen
    in_the_field = chosen if p.field_conditions else chosen.by(method_in_the_field(chosen.method))
    report = Report(
        headline=_headline(kinds),
        key_figures=[
            _r_eff_figure(chosen),
            _cost_figure(chosen),
            _schedule_figure(chosen, in_the_field),
            _cheapest_figure(kinds),
        ],
        warnings=cautions(chosen, in_the_field),
        summary=_summary(kinds, in_the_field),
        hints=chosen.setup.hints(chosen.method),
    )
    parts = one_infection(kinds), side_by_side(kinds), levers(chosen), course(chosen), pools(kinds)
    return report.extended(*parts)


def _summary(kinds: KindsCompared, in_the_field: CostedScreening) -> dict[str, float | None]:
    chosen = kinds.chosen
    totals, needs_tests = chosen.totals, chosen.setup.r_without_tests > 1
    positives = float(totals.true_positives + totals.false_positives)
    daily_is_enough = chosen.every(1.0).r_eff <= 1
    has_schedule = needs_tests and chosen.can_hold
    return {
        Result("transmission_averted", _("Spread prevented"), SHARE): float(chosen.averted),
        R_EFF: float(chosen.r_eff),
        Result("r_eff_without_tests", _("R without tests"), R): chosen.setup.r_without_tests,
        Result("r_eff_in_the_field", _("R under field conditions"), R): float(in_the_field.r_eff),
        REQUIRED_INTERVAL_DAYS: chosen.level_interval if daily_is_enough else None,
        SCHEDULE: float(chosen.best_schedule.interval_days) if has_schedule else None,
        DISTANCING: chosen.distancing_needed,
        LEAST_DISTANCING: chosen.best_schedule.distancing_needed,
        TESTS_PER_DAY: float(totals.swabs),
        ASSAYS: float(totals.laboratory_assays),
        TRUE_POSITIVES: float(totals.true_positives) / positives if positives else None,
        HEALTHY_ISOLATED: float(totals.healthy_in_isolation),
        INFECTED_ISOLATED: float(totals.infected_in_isolation),
        TESTING_COST: float(totals.testing_cost),
        DAILY_COST: float(totals.cost),
    }


def _headline(kinds: KindsCompared) -> str:
    chosen = kinds.chosen
    p, r_eff = chosen.setup.p, float(chosen.r_eff)
    outcomes = {"shrinking": Outcome.SHRINKS, "level": Outcome.LEVEL, "growing": Outcome.GROWS}
    if p.imports_per_100k:  # infections then go on, whatever R is
        outcomes |= {"shrinking": Outcome.OUTBREAKS_DIE_OUT, "growing": Outcome.OUTBREAKS_GROW}
    outcome = outcomes[say.trend(r_eff)].say()
    if not p.participation:
        return sentences(Outcome.NOBODY_TESTED.say(), outcome)
    if chosen.is_released_too_early:
        # The model does not test them again, which a programme would. That can turn its verdict.
        return Need.LONGER_ISOLATION.say(
            days=say.days(p.isolation_days),
            schedule=chosen.how_often,
            r=say.decimals(r_eff),
            lowest_r=say.decimals(float(chosen.isolated_to_the_end.r_eff)),
        )
    share = say.percent(float(chosen.averted))
    prevented = Outcome.PREVENTED.say(schedule=chosen.how_often, share=share)
    return sentences(_need(chosen), _other_tests(kinds), prevented, outcome)


def _need(chosen: CostedScreening) -> str:
    setup, best = chosen.setup, chosen.best_schedule
    exact_days = chosen.level_interval or float(best.interval_days)
    if setup.r_without_tests <= 1:
        need = Need.NO_TESTS
    elif chosen.can_hold:
        is_exact = say.rounded(exact_days) == say.rounded(float(best.interval_days))
        need = Need.SCHEDULE if is_exact else Need.NEAR_SCHEDULE
    else:
        need = Need.DISTANCING
    return need.say(
        pathogen=pathogen_in_words(setup.p),
        r=say.decimals(setup.r_without_tests),
        tests=method_in_words(chosen.method),
        schedule=best.how_often,
        every=say.every(exact_days),
        distancing=say.percent(best.distancing_to_set),
    )


def _other_tests(kinds: KindsCompared) -> str | None:
    chosen, other = kinds.chosen, kinds.cheapest_enough
    if other is None or other.method == chosen.method:
        return None
    tests = capitalised(method_in_words(other.method))
    if not chosen.can_hold:
        return _("{tests} would be enough.", tests=tests)
    saves = other.totals.cost < NOTABLY_CHEAPER * chosen.best_schedule.totals.cost
    return _("{tests} would cost less.", tests=tests) if saves else None


def _r_eff_figure(screening: CostedScreening) -> KeyFigure:
    figure = r_eff_figure(float(screening.r_eff))
    without = _("{r} without tests", r=say.decimals(screening.setup.r_without_tests))
    return replace(figure, note=joined("; ", [figure.note, without]))


def _cost_figure(screening: CostedScreening) -> KeyFigure:
    p, totals = screening.setup.p, screening.totals
    prices = ("rapid_test_price" if p.test == "rapid" else "test_price", "isolation_day_price")
    tests, cost = say.people(float(totals.swabs)), say.money(float(totals.cost), p.currency)
    note = _("{tests} tests and isolation, {prices}", tests=tests, prices=at_prices(p, prices))
    return KeyFigure(_("Cost a day"), cost, note, key="cost")


def _schedule_figure(screening: CostedScreening, in_the_field: CostedScreening) -> KeyFigure:
    value, in_field = (
        one.best_schedule.how_often if one.can_hold else _("out of reach")
        for one in (screening, in_the_field)
    )
    note, best = _("under field conditions: {schedule}", schedule=in_field), screening.best_schedule
    if screening.setup.r_without_tests <= 1:
        value, note = _("not at all"), _("it does not grow as it is")
    elif not screening.can_hold:
        r_eff = say.decimals(float(best.r_eff))
        note = _("{schedule} leaves R at {r}", schedule=best.how_often, r=r_eff)
    elif screening.method == in_the_field.method:
        note = _("under field conditions")
    return KeyFigure(_("To hold it level, test"), value, note, key="schedule")


def _cheapest_figure(kinds: KindsCompared) -> KeyFigure:
    setup, cheapest = kinds.chosen.setup, kinds.cheapest_enough
    if cheapest:
        value = method_name(cheapest)
        cost = say.money(float(cheapest.totals.cost), setup.p.currency)
        note = _("{schedule}, for {cost} a day", schedule=cheapest.how_often, cost=cost)
    elif setup.r_without_tests <= 1:
        value, note = _("none needed"), _("it does not grow as it is")
    else:
        closest, value = kinds.closest, _("none")
        slots = {"test": method_name(closest), "share": say.percent(closest.distancing_to_set)}
        note = _("closest: {test}, with {share} distancing", **slots)
    return KeyFigure(_("Cheapest test that is enough"), value, note, key="cheapest-test")
