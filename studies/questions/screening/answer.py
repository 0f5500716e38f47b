"""The headline and key figures: what it takes, and what the user's scheme does."""

import math
from dataclasses import replace

from language import _
from models.screening.logistics import method_in_the_field
from studies.outputs import wording as say
from studies.outputs.report import Action, KeyFigure, Report
from studies.questions.screening.cautions import cautions
from studies.questions.screening.course import course
from studies.questions.screening.levers import levers
from studies.questions.screening.one_infection import one_infection
from studies.questions.screening.parameters import ScreeningParameters
from studies.questions.screening.pools import pools
from studies.questions.screening.schemes import Scheme, Schemes, values_that_set
from studies.questions.screening.setup import Setup
from studies.questions.screening.side_by_side import scheme_name, side_by_side
from studies.shared.figures import at_prices, r_eff_figure
from studies.shared.pathogens import pathogen_in_words
from studies.shared.regular_testing import how_often, method_in_words

NOTABLY_CHEAPER = 0.9  # of the chosen test's cost, under which the headline names another


def answer(p: ScreeningParameters) -> Report:
    setup = Setup.of(p)
    schemes = Schemes.of(setup)
    chosen = schemes.chosen
    in_the_field = chosen if p.field_conditions else chosen.by(method_in_the_field(chosen.method))
    report = Report(
        headline=_headline(schemes),
        key_figures=[
            _r_eff_figure(chosen),
            _cost_figure(chosen),
            _schedule_figure(chosen, in_the_field),
            _cheapest_figure(schemes),
        ],
        warnings=cautions(chosen, in_the_field),
        summary=_summary(schemes, in_the_field),
        hints=setup.hints(chosen.method),
    )
    return report.extended(
        one_infection(schemes),
        side_by_side(schemes, _ways_to_hold_it(schemes)),
        levers(chosen),
        course(chosen),
        pools(schemes),
    )


def r_eff_of(p: ScreeningParameters) -> float:
    return float(Schemes.of(Setup.of(p)).chosen.r_eff)


def _summary(schemes: Schemes, in_the_field: Scheme) -> dict[str, float | None]:
    chosen = schemes.chosen
    totals, needs_tests = chosen.totals, chosen.setup.r_without_tests > 1
    positives = float(totals.true_positives + totals.false_positives)
    daily_is_enough = chosen.every(1.0).r_eff <= 1
    has_schedule = needs_tests and chosen.can_hold
    return {
        "transmission_averted": float(chosen.averted),
        "r_eff": float(chosen.r_eff),
        "r_eff_without_tests": chosen.setup.r_without_tests,
        "r_eff_in_the_field": float(in_the_field.r_eff),
        "required_interval_days": chosen.level_interval if daily_is_enough else None,
        "schedule_interval_days": float(chosen.best_schedule.interval_days)
        if has_schedule
        else None,
        "required_distancing": _distancing_for(chosen),
        "required_distancing_on_best_schedule": _distancing_for(chosen.best_schedule),
        "tests_per_day": float(totals.swabs),
        "laboratory_assays_per_day": float(totals.laboratory_assays),
        "true_share_of_positives": float(totals.true_positives) / positives if positives else None,
        "healthy_in_isolation": float(totals.healthy_in_isolation),
        "infected_in_isolation": float(totals.infected_in_isolation),
        "testing_daily_cost": float(totals.testing_cost),
        "daily_cost": float(totals.cost),
    }


def _distancing_for(scheme: Scheme) -> float:
    """The least distancing in all, the user's included, that brings the scheme to R_eff = 1."""
    r_eff, distancing = float(scheme.r_eff), scheme.setup.p.distancing
    return max(0.0, 1 - (1 - distancing) / r_eff) if r_eff else 0.0


def _rounded_up(share: float) -> float:
    """To a whole percent, so that the figure which is shown does suffice."""
    return math.ceil(100 * share - 1e-9) / 100


def _headline(schemes: Schemes) -> str:
    chosen = schemes.chosen
    p, r_eff = chosen.setup.p, float(chosen.r_eff)
    if not p.participation:
        outcome = {"shrinking": "shrinks", "level": "stays about level", "growing": "grows"}
        return f"Nobody is tested, and the epidemic {outcome[say.trend(r_eff)]}."
    if chosen.is_released_too_early:
        # The model does not test them again, which a programme would. That can turn its verdict.
        lowest = say.decimals(float(chosen.isolated_to_the_end.r_eff))
        return (
            f"After {say.days(p.isolation_days)} of isolation many are still infectious. Your "
            f"tests, {how_often(p.interval_days)}, leave R at {say.decimals(r_eff)} if they are "
            f"not tested again, and at best {lowest} if they are. Isolate for longer to compare "
            "the tests."
        )
    return f"{_what_it_takes(schemes)} {_what_it_does(chosen)}"


def _what_it_takes(schemes: Schemes) -> str:
    chosen = schemes.chosen
    setup, best = chosen.setup, chosen.best_schedule
    name, tests = pathogen_in_words(setup.p), method_in_words(chosen.method)
    if setup.r_without_tests <= 1:
        r_eff = say.decimals(setup.r_without_tests)
        return f"No tests are needed to stop {name} from growing: R is {r_eff} without them."
    schedule = how_often(float(best.interval_days))
    other = schemes.cheapest_enough
    if other and other.method == chosen.method:
        other = None
    others = method_in_words(other.method).capitalize() if other else ""
    if chosen.can_hold:
        exactly = say.every(chosen.level_interval or float(best.interval_days))
        if exactly != say.every(float(best.interval_days)):
            schedule = f"{exactly}, in practice {schedule}"
        saves = other and other.totals.cost < NOTABLY_CHEAPER * best.totals.cost
        return f"To hold {name} level takes {tests} {schedule}." + bool(saves) * (
            f" {others} would cost less."
        )
    distancing = say.percent(_rounded_up(_distancing_for(best)))
    needed = f"{distancing} distancing" + " in all" * bool(setup.p.distancing)
    sentence = f"No schedule of {tests} is enough for {name}: even {schedule} they need {needed}."
    return f"{sentence} {others} would be enough." if other else sentence


def _what_it_does(scheme: Scheme) -> str:
    r_eff = float(scheme.r_eff)
    outcomes = {
        "shrinking": "the epidemic shrinks",
        "level": "the epidemic stays about level",
        "growing": "the epidemic still grows",
    }
    if scheme.setup.p.imports_per_100k:  # infections then go on, whatever R is
        outcomes["shrinking"] = "outbreaks from outside die out"
        outcomes["growing"] = "outbreaks can still grow"
    return (
        f"Your tests, {how_often(float(scheme.interval_days))}, prevent "
        f"{say.percent(float(scheme.averted))} of the spread, and {outcomes[say.trend(r_eff)]}."
    )


def _r_eff_figure(scheme: Scheme) -> KeyFigure:
    figure = r_eff_figure(float(scheme.r_eff))
    without = say.decimals(scheme.setup.r_without_tests)
    return replace(figure, note=f"{figure.note}; {without} without tests")


def _cost_figure(scheme: Scheme) -> KeyFigure:
    p, totals = scheme.setup.p, scheme.totals
    prices = ("rapid_test_price" if p.test == "rapid" else "test_price", "isolation_day_price")
    note = f"{say.people(float(totals.swabs))} tests and isolation, {at_prices(p, prices)}"
    return KeyFigure("Cost a day", say.money(float(totals.cost), p.currency), note, key="cost")


def _schedule_figure(scheme: Scheme, in_the_field: Scheme) -> KeyFigure:
    def schedule(one: Scheme) -> str:
        return how_often(float(one.best_schedule.interval_days)) if one.can_hold else "out of reach"

    value, note = schedule(scheme), f"under field conditions: {schedule(in_the_field)}"
    if scheme.setup.r_without_tests <= 1:
        value, note = "not at all", "it does not grow as it is"
    elif not scheme.can_hold:
        best = scheme.best_schedule
        note = (
            f"{how_often(float(best.interval_days))} leaves R at {say.decimals(float(best.r_eff))}"
        )
    elif scheme.method == in_the_field.method:
        note = "under field conditions"
    return KeyFigure(_("To hold it level, test"), value, note, key="schedule")


def _cheapest_figure(schemes: Schemes) -> KeyFigure:
    setup, cheapest = schemes.chosen.setup, schemes.cheapest_enough
    if cheapest:
        cost = say.money(float(cheapest.totals.cost), setup.p.currency)
        value = scheme_name(cheapest).lower()
        note = f"{how_often(float(cheapest.interval_days))}, for {cost} a day"
    elif setup.r_without_tests <= 1:
        value, note = "none needed", "it does not grow as it is"
    else:
        closest = schemes.closest
        distancing = say.percent(_rounded_up(_distancing_for(closest)))
        value, note = "none", f"{closest.method.kind} comes closest, with {distancing} distancing"
    return KeyFigure(_("Cheapest test that is enough"), value, note, key="cheapest-test")


def _ways_to_hold_it(schemes: Schemes) -> list[Action]:
    """A button for each kind of test, on its best schedule and with any distancing it needs."""
    if schemes.chosen.setup.r_without_tests <= 1:
        return []
    actions = []
    for scheme in schemes.ways_to_hold.values():
        label = f"{scheme_name(scheme)}, {how_often(float(scheme.interval_days))}"
        values = values_that_set(scheme)
        if scheme.r_eff > 1:
            values["distancing"] = _rounded_up(_distancing_for(scheme))
            label += f", with {say.percent(values['distancing'])} distancing"
        label += " (beyond capacity)" * (not scheme.fits_laboratories)
        actions.append(Action(label, values))
    return actions
