"""The headline and key figures: what the chosen rates do, and which rates would be enough."""

import math
from dataclasses import replace

from language import _, listing, sentences
from models.isolation.reproduction import NO_ISOLATION, growth_rate, reproduction_number
from studies.outputs import wording as say
from studies.outputs.report import Hint, KeyFigure, Report
from studies.outputs.results import RATE, R, Result
from studies.questions.isolation import thresholds
from studies.questions.isolation.exits import around_threshold, release_slowly, trajectories
from studies.questions.isolation.findings import Need, course_of, with_refusers
from studies.questions.isolation.parameters import IsolationParameters
from studies.questions.isolation.thresholds import DAILY_TESTS, SLOWEST_RATE, required_rates
from studies.shared.cautions import more_tests_than_people
from studies.shared.figures import r_eff_figure, tests_figure
from studies.shared.results import DAILY_COST, GROWTH_RATE, R_EFF, TESTS_PER_DAY

ALONE = Result("required_kappa", _("Isolation rate needed with tests alone"), RATE)
BOTH = Result("required_kappa_both", _("Isolation rate needed with tracing too"), RATE)
ALONE_REFUSERS = Result(
    "required_kappa_same_refusers", _("Rate needed if they do, with tests alone"), RATE
)
BOTH_REFUSERS = Result(
    "required_kappa_both_same_refusers", _("Rate needed if they do, with tracing too"), RATE
)
TRACING_OUTRUNS_TESTS = _(
    "The latent are found faster than the infectious. Tracing starts from cases that tests have "
    "found, so this is hard to reach, and its cost is not counted."
)


def answer(p: IsolationParameters) -> Report:
    r_eff = float(reproduction_number(p.disease, p.isolation, p.circulating))
    growth = growth_rate(p.disease, p.isolation, p.circulating)
    r_refusers = float(thresholds.r_eff_with_refusers(p, p.disease, p.kappa, p.kappa_latent))
    required, cautious = required_rates(p), required_rates(p, same_refuse=True)
    tests = p.kappa * p.population
    course, warnings = trajectories(p)
    if p.kappa_latent > p.kappa:
        warnings.append(TRACING_OUTRUNS_TESTS)
    figure = r_eff_figure(r_eff)
    if p.compliance < 1:
        note = _("{r} if the same people refuse", r=say.decimals(r_refusers))
        figure = replace(figure, note=note)
    report = Report(
        headline=_headline(p, r_eff, growth, r_refusers, cautious.both),
        key_figures=[
            figure,
            _required("alone", _("Needed with tests alone"), "κ", required.alone, cautious.alone),
            _required("both", _("Needed with tracing too"), "κ = κ₁", required.both, cautious.both),
            tests_figure(p, tests),
        ],
        warnings=[*more_tests_than_people(tests, p.population), *warnings],
        summary={
            R_EFF: r_eff,
            GROWTH_RATE: growth,
            ALONE: required.alone,
            BOTH: required.both,
            Result("r_eff_same_refusers", _("R if the same people always refuse"), R): r_refusers,
            ALONE_REFUSERS: cautious.alone,
            BOTH_REFUSERS: cautious.both,
            TESTS_PER_DAY: tests,
            DAILY_COST: tests * p.test_price,
        },
        hints={"kappa": _days_hint(p.kappa), "kappa_latent": _days_hint(p.kappa_latent)},
    )
    what_it_takes = thresholds.what_it_takes(p, required, cautious)
    return report.extended(course, what_it_takes, around_threshold(p, required), release_slowly(p))


def _headline(
    p: IsolationParameters, r_eff: float, growth: float, r_refusers: float, needed: float
) -> str:
    found = course_of(r_eff, growth), with_refusers(r_eff, r_refusers), _need(p, r_refusers, needed)
    slots = {
        "every": say.every(say.doubling_days(growth) or math.inf),
        "measures": _measures(p),
        "share": say.percent(1 - p.compliance),
        "r": say.decimals(r_refusers),
        "usual_r": say.decimals(r_eff),
        "days": _days(needed),
    }
    return sentences(*(finding.say(**slots) for finding in found if finding))


def _need(p: IsolationParameters, r_refusers: float, needed: float) -> Need | None:
    if say.trend(r_refusers) == "growing":
        return Need.FASTER if needed <= DAILY_TESTS else Need.OUT_OF_REACH
    isolates = max(p.kappa, p.kappa_latent) > SLOWEST_RATE
    is_needless = isolates and reproduction_number(p.disease, NO_ISOLATION, p.circulating) <= 1
    return Need.NOTHING if is_needless else None


def _measures(p: IsolationParameters) -> str:
    """The user's measures, as a list of which each item stands by itself."""
    isolation = []
    if p.kappa > SLOWEST_RATE:
        isolation.append(_("the infectious found after {days}", days=say.days(1 / p.kappa)))
    if p.kappa_latent > SLOWEST_RATE:
        isolation.append(_("the latent found after {days}", days=say.days(1 / p.kappa_latent)))
    share = p.quarantined_share
    distancing = _("{share} distancing", share=say.percent(share)) if share else _("no distancing")
    return listing([*(isolation or [_("nobody isolated")]), distancing])


def _required(key: str, label: str, symbol: str, rate: float, cautious: float) -> KeyFigure:
    """The key figure for a required rate. `cautious` is that rate if the same people refuse."""
    if rate < SLOWEST_RATE:
        return KeyFigure(label, _("nothing"), _("it does not grow as it is"), key=key)
    slots = {"symbol": symbol, "rate": say.number(rate)}
    note = _("to isolation: {symbol} = {rate} a day", **slots)
    if rate > DAILY_TESTS:
        note = _("{symbol} = {rate} is more than a test a day each", **slots)
    elif cautious > DAILY_TESTS:
        note = _("to isolation; out of reach if the same people refuse")
    elif say.rounded(1 / cautious) != say.rounded(1 / rate):
        note = _("to isolation; {days} if the same people refuse", days=_days(cautious))
    return KeyFigure(label, _days(rate), note, key=key)


def _days(rate: float) -> str:
    """The mean time to isolation at this rate, in words, if daily tests can achieve it."""
    return say.days(1 / max(rate, SLOWEST_RATE)) if rate <= DAILY_TESTS else _("out of reach")


def _days_hint(rate: float) -> Hint:
    if rate <= SLOWEST_RATE:
        return Hint(_("Never found."))
    return Hint(_("{days} to isolation, on average.", days=say.days(1 / rate)))
