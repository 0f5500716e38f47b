"""How much warning do random tests buy?"""

from collections.abc import Callable
from dataclasses import replace
from typing import Annotated, NamedTuple

import numpy as np

from models.numerics import Values
from models.surveillance import early_warning as model
from studies.common import MONEY, PLACE, R_EFF_AXIS, Currency, money
from studies.core import wording as say
from studies.core.charts import Axis, Chart, Limit, Line, Mark, Marker, Role
from studies.core.declarations import Number, Share
from studies.core.panels import Panel
from studies.core.parameters import InputError, Parameters
from studies.core.report import Findings, KeyFigure, Report, Section
from studies.core.study import MainResult, Preset, Study
from studies.surveillance import MUELLER
from studies.surveillance.parameters import Confidence, SymptomaticDelay, TestsPerDay

COHORT = "A cohort instead"
OTHER_RATES: dict[float, Role] = {0.1: "contrast", 10: "second"}


# fmt: off
class EarlyWarningParameters(Parameters):
    tests_per_day: TestsPerDay = 15_000
    prevalence: Annotated[float, Share(
        "People infected", symbol="i₀", low=1e-6, high=0.2, usual=(1e-5, 0.02), scale="log",
        main=True, help="The fewer there are, the more tests it takes to find them.",
    )] = 0.0007
    r_eff: Annotated[float, Number(
        "Reproduction number after reopening", symbol="R_eff", low=0.1, high=10, usual=(1, 3),
        main=True, help="How many people each case infects.",
    )] = 1.5
    confidence: Confidence = 1
    symptomatic_delay_days: Annotated[float, replace(SymptomaticDelay, main=True)] = 12

    daily_infections: Annotated[float, Number(
        "New infections a day", low=1, high=1e7, usual=(10, 1e5), scale="log", group=PLACE,
        help="Reported or not, before the rise.", source="Müller et al., Sec. II",
    )] = 300
    fatality: Annotated[float, Share(
        "Infections that end in death", usual=(0, 0.03), group=PLACE,
        help="Of all infections, with or without symptoms.", source="Müller et al., Sec. II",
        plausible=(0.002, 0.01),
    )] = 0.005
    lockdown_r: Annotated[float, Number(
        "Reproduction number in lockdown", low=0.1, high=0.99, group=PLACE,
        help="Sets how long it takes to undo a rise.", source="Müller et al., Sec. II",
    )] = 0.7
    cohort_prevalence_ratio: Annotated[float, Number(
        "Prevalence in the cohort", unit="× average", low=1, high=100, usual=(1, 10), group=COHORT,
        help="Exposed workers are infected more often. The default is illustrative.",
    )] = 3
    cohort_interval_days: Annotated[float, Number(
        "Days between a member's tests", unit="days", low=1, high=28, group=COHORT,
        help="About one infectious period.", source="Müller et al., Sec. V A",
    )] = 7
    lockdown_daily_cost: Annotated[float, Number(
        "Cost of a day of lockdown", low=1000, high=1e15, usual=(1e6, 1e10), scale="log",
        group=MONEY, help="The paper's estimate for Switzerland in 2020: enter your own.",
        source="Müller et al., Sec. II",
    )] = 500_000_000
    currency: Currency = "CHF"
    # fmt: on

    def check_together(self) -> None:
        if self.prevalence * self.cohort_prevalence_ratio > 1:
            most = say.number(int(1 / self.prevalence), 6)
            raise InputError(cohort_prevalence_ratio=f"At this prevalence, enter 1 to {most}.")


class Gains(NamedTuple):
    reaction_days: Values
    growth_avoided: Values
    lives_saved_per_week: Values
    lockdown_cost_avoided: Values


def gains(p: EarlyWarningParameters, tests_per_day: Values, r_eff: Values) -> Gains:
    delay = p.symptomatic_delay_days
    reaction = model.reaction_days(tests_per_day * p.prevalence, p.confidence, r_eff)
    avoided = model.rise_avoided(r_eff, reaction, delay)
    return Gains(
        reaction,
        avoided,
        model.lives_saved_per_week(avoided, p.daily_infections, p.fatality),
        p.lockdown_daily_cost * model.lockdown_days_avoided(r_eff, reaction, delay, p.lockdown_r),
    )


def answer(p: EarlyWarningParameters) -> Report:
    if p.r_eff <= 1:
        return _nothing_to_warn_of(p).extended(_by_r_eff(p, None), _cohort(p))
    yours = Gains(*map(float, gains(p, p.tests_per_day, p.r_eff)))
    reaction, _, lives, cost = map(float, yours)
    needed = model.positives_needed(p.symptomatic_delay_days, p.confidence, p.r_eff) / p.prevalence
    daily = f"at {money(p.lockdown_daily_cost, p.currency)} a day"
    report = Report(
        headline=_headline(p, reaction, needed),
        key_figures=[
            KeyFigure("Growth shows after", say.days(reaction), "in the random tests", key="reaction"),
            KeyFigure("Break-even", say.people(needed), "tests a day to match symptoms", key="break-even"),
            KeyFigure("Lives saved", say.number(lives), "a week, by stopping the rise sooner", key="lives-saved"),
            KeyFigure("Lockdown avoided", money(cost, p.currency), daily, key="lockdown-avoided"),
        ],
        warnings=_warnings(p),
        sections=[Section("", [Panel("reaction", _reaction_chart(p, reaction))])],
        summary={**yours._asdict(), "break_even_tests_per_day": needed},
    )
    return report.extended(_by_r_eff(p, yours), _cohort(p))


def _headline(p: EarlyWarningParameters, reaction: float, break_even: float) -> str:
    tests = f"{say.people(p.tests_per_day, 4)} random tests a day"
    gained = p.symptomatic_delay_days - reaction
    if abs(gained) < 0.5:
        return f"{tests} reveal new growth about as soon as symptomatic cases do."
    if gained > 0:
        return (
            f"{tests} reveal new growth after {say.days(reaction)}, "
            f"{say.days(gained)} before symptomatic cases do."
        )
    return (
        f"{tests} buy no warning: symptomatic cases show the growth first. "
        f"It takes more than {say.people(break_even)} a day to get ahead."
    )


def _warnings(p: EarlyWarningParameters) -> list[str]:
    if say.trend(p.r_eff) != "level":
        return []
    return ["So near a reproduction number of 1, infections stay about level."]


def _nothing_to_warn_of(p: EarlyWarningParameters) -> Report:
    return Report(
        headline=f"At a reproduction number of {say.decimals(p.r_eff)} infections do not grow, "
        "so there is nothing to warn of.",
        key_figures=[
            KeyFigure("Growth shows after", "never", "there is no growth", key="reaction"),
            KeyFigure("Lives saved", "0", "there is no rise to stop", key="lives-saved"),
            KeyFigure("Lockdown avoided", money(0, p.currency), "none is needed", key="lockdown-avoided"),
        ],
        warnings=_warnings(p),
        summary=dict.fromkeys(Gains._fields, 0.0)
        | {"reaction_days": None, "break_even_tests_per_day": None},
    )


def _reaction_chart(p: EarlyWarningParameters, reaction: float) -> Chart:
    rates = np.geomspace(min(300, p.tests_per_day), max(1e6, p.tests_per_day), 80)
    return Chart(
        "Below the line of symptomatic cases, random tests warn first",
        Axis("Tests per day (r)", log=True),
        Axis("Days until growth shows"),
        [
            Line("Random tests", rates, gains(p, rates, p.r_eff).reaction_days),
            Limit("Symptomatic cases", p.symptomatic_delay_days),
            Marker(p.tests_per_day, reaction),
        ],
        note="Eight times the tests halve the time. Under about two days the formula is too "
        "hopeful: a new infection takes that long to show in any test.",
    )


def _by_r_eff(p: EarlyWarningParameters, yours: Gains | None) -> Findings:
    """The revised paper's Fig. 3."""
    r_eff = np.linspace(1.02, max(2.0, 1.1 * p.r_eff), 80)
    roles: dict[float, Role] = {**OTHER_RATES, 1: "main"}
    curves = {times: gains(p, times * p.tests_per_day, r_eff) for times in sorted(roles)}

    def panel(key: str, title: str, axis: Axis, pick: Callable[[Gains], Values]) -> Panel:
        marks: list[Mark] = [
            Line(f"{say.people(times * p.tests_per_day)} tests", r_eff, pick(curve), roles[times])
            for times, curve in curves.items()
        ]
        marks += [Marker(p.r_eff, float(pick(yours)))] if yours else []
        return Panel(key, Chart(title, R_EFF_AXIS, axis, marks), size="half")

    panels = [
        panel(
            "days",
            "Days of warning gained",
            Axis("Days"),
            lambda gain: np.maximum(p.symptomatic_delay_days - gain.reaction_days, 0),
        ),
        panel(
            "growth",
            "Rise in infections avoided",
            Axis("Share of the starting level", kind="share"),
            lambda gain: gain.growth_avoided,
        ),
        panel("lives", "Lives saved", Axis("Lives a week"), lambda gain: gain.lives_saved_per_week),
        panel(
            "cost",
            "Lockdown cost avoided",
            Axis(p.currency),
            lambda gain: gain.lockdown_cost_avoided,
        ),
    ]
    return Findings(
        sections=[Section("The faster the spread, the more a warning is worth", panels)],
        tables={"gains_by_r_eff": {"r_eff": r_eff, **curves[1]._asdict()}},
    )


def _cohort(p: EarlyWarningParameters) -> Findings:
    """Sec. V A: the same positives a day give the same warning."""
    sampled = p.tests_per_day * p.cohort_interval_days
    members = sampled / p.cohort_prevalence_ratio
    ratios = np.linspace(1, max(10, p.cohort_prevalence_ratio), 60)
    chart = Chart(
        "The more exposed the cohort, the fewer people it needs",
        Axis("Prevalence in the cohort, times the average"),
        Axis("People"),
        [
            Line("Cohort members", ratios, sampled / ratios),
            Limit(f"Sampled at random in {say.days(p.cohort_interval_days)}", sampled),
            Marker(p.cohort_prevalence_ratio, members),
        ],
    )
    cohort_tests = members / p.cohort_interval_days
    lead = (
        f"A cohort of {say.people(members)} people with {say.number(p.cohort_prevalence_ratio)} "
        f"times the average prevalence, tested {say.every(p.cohort_interval_days)}, gives the same "
        f"warning with {say.people(cohort_tests)} tests a day."
    )
    return Findings(
        sections=[Section("A cohort instead of a random sample", [Panel("cohort", chart)], lead)],
        summary={"cohort_size": members, "cohort_tests_per_day": cohort_tests},
    )


STUDY = Study(
    name="early-warning",
    topic="Early warning",
    question="How much warning do random tests buy?",
    teaser="See new growth days before it shows in the sick, and what those days are worth.",
    parameters=EarlyWarningParameters,
    answer=answer,
    main_result=MainResult("lives_saved_per_week", Axis("Lives saved a week")),
    presets=[
        Preset("95% sure", {"confidence": 1.6}),
        Preset("Fast reporting", {"symptomatic_delay_days": 9}),
        Preset("Few infections", {"prevalence": 0.0001}),
    ],
    method=(
        "Ordinary case counts show a change in spread only after people have fallen ill and been "
        "tested. Random tests see it as soon as the rise in positives stands out from chance, "
        "which is sooner the more positives they find each day. The days gained are turned into "
        "a rise avoided, the deaths which that rise would have brought each week, and the "
        "lockdown that it would have taken to undo it."
    ),
    leaves_out=[
        "The certainty holds for one look. Looking every day at α = 1 raises many false alarms, "
        "whose cost is not counted here; “Safe reopening” simulates them.",
        "The formula is an approximation for a reproduction number not far above 1.",
        "Tests are perfect, a generation takes four days, and measures work at once.",
        "A cohort's members may behave differently from everyone else.",
    ],
    citation=MUELLER,
)
