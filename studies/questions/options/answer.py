"""The page: the advice, what to order, every option beside it, and the user's own."""

from functools import lru_cache

from language import _
from models.options.outcomes import outcome_of, r_with_tests
from studies.outputs import wording as say
from studies.outputs.panels import OnDemand, Panel
from studies.outputs.report import KeyFigure, Report, ReportPart, Section
from studies.outputs.results import COUNT, DAYS, MONEY, SHARE, R, Result
from studies.questions.options import advice, charts, tables
from studies.questions.options.cautions import assumptions, cautions, has_illustrative_prices
from studies.questions.options.parameters import OptionsParameters
from studies.questions.options.ranking import NOTHING, Ranking
from studies.questions.options.setting import OptionsSetting
from studies.shared.figures import r_eff_figure

DEATHS = Result("deaths", _("Deaths on this advice"), COUNT)
DEATHS_UNCHECKED = Result("deaths_without_measures", _("Deaths with no new measures"), COUNT)
DEATHS_PREVENTED = Result("deaths_prevented", _("Deaths prevented"), COUNT)
QALYS_GAINED = Result("qalys_gained", _("Healthy years gained"), COUNT)
PROGRAMME_COST = Result("programme_cost", _("Cost of the programme"), MONEY)
NET_BENEFIT = Result("net_benefit", _("Net benefit of the advice"), MONEY)
LOCKDOWN_DAYS = Result("lockdown_days", _("Days of lockdown"), DAYS)
CHANCE_BEST = Result("chance_best", _("Chance that it is best"), SHARE)
CHANCE_OF_OVERFLOW = Result("chance_of_overflow", _("Chance that hospitals overflow"), SHARE)
ICU_BEDS = Result("icu_beds", _("Intensive care beds"), COUNT)
LOWEST_VALUE = Result("lowest_qaly_value", _("Least value of a year for this advice"), MONEY)
HIGHEST_VALUE = Result("highest_qaly_value", _("Most value of a year for this advice"), MONEY)
OWN_DEATHS = Result("own_deaths", _("Deaths with your own option"), COUNT)
OWN_R = Result("r_eff", _("R with your own tests"), R)


@lru_cache(maxsize=4)  # for the details, which follow the answer
def ranking_for(p: OptionsParameters) -> Ranking:
    return Ranking.of(OptionsSetting(p))


def own_deaths(p: OptionsParameters) -> float:
    setting = OptionsSetting(p)
    return float(outcome_of(setting.epidemic, setting.own_policy).deaths.mean())


def answer(p: OptionsParameters) -> Report:
    ranking = ranking_for(p)
    summary, numbers = summary_of(ranking), tables.options_as_numbers(ranking)
    courses = charts.courses(ranking)
    has_orders = ranking.advised != NOTHING and not advice.is_too_small(ranking.setting)
    orders = [Panel("orders", tables.what_to_order(ranking))] if has_orders else []
    side_by_side = [
        Panel("versions", tables.best_versions(ranking, numbers)),
        Panel("health", tables.health(ranking, numbers)),
        Panel("resources", tables.resources(ranking, numbers)),
    ]
    value_for_money = [
        Panel("frontier", charts.health_against_cost(ranking), size="half"),
        Panel("best", charts.best_by_value_and_price(ranking), size="half"),
    ]
    sureness = advice.sureness(ranking)
    return Report(
        headline=advice.headline(ranking),
        key_figures=key_figures_of(ranking, summary),
        warnings=cautions(ranking),
        sections=[
            Section(
                "", [Panel("course", OnDemand(charts.course_views(ranking, courses))), *orders]
            ),
            Section(
                _("How sure is that?"), value_for_money, sureness, warnings=assumptions(ranking)
            ),
            Section(_("The options"), side_by_side, advice.on_screening_and_lockdown(ranking)),
            Section(
                _("Your own option"),
                [Panel("r-eff", charts.r_surface(ranking, summary[OWN_R]))],
                advice.on_your_own(ranking),
                [r_eff_figure(summary[OWN_R])],
            ),
        ],
        summary=summary,
        tables={"options": numbers, "course": tables.courses_as_numbers(courses)},
        hints=ranking.setting.hints,
    )


def details(p: OptionsParameters) -> ReportPart:
    lead = _("Each chart has the mean, and a band that holds eight runs in ten.")
    panels = charts.each_course(ranking_for(p))
    return ReportPart(sections=[Section(_("Each option against the beds"), panels, lead)])


def summary_of(ranking: Ranking) -> dict[str, float]:
    setting, advised, outcomes = ranking.setting, ranking.advised, ranking.outcomes
    return {
        DEATHS: outcomes.deaths[advised].mean(),
        DEATHS_UNCHECKED: outcomes.deaths[NOTHING].mean(),
        DEATHS_PREVENTED: ranking.more(outcomes.deaths, NOTHING, than=advised),
        QALYS_GAINED: ranking.more(outcomes.qalys_lost, NOTHING, than=advised),
        PROGRAMME_COST: ranking.appraisal.programme_cost[advised].mean(),
        NET_BENEFIT: ranking.more(ranking.loss, NOTHING, than=advised),
        LOCKDOWN_DAYS: outcomes.lockdown_days[advised].mean(),
        CHANCE_BEST: ranking.chances[ranking.options[advised]],
        CHANCE_OF_OVERFLOW: ranking.overflow_chances[advised],
        ICU_BEDS: setting.epidemic.society.icu_beds,
        **dict(zip((LOWEST_VALUE, HIGHEST_VALUE), ranking.holding_values(), strict=True)),
        OWN_DEATHS: outcomes.deaths[-1].mean(),
        OWN_R: r_with_tests(setting.epidemic, setting.own_policy),
    }


def key_figures_of(ranking: Ranking, summary: dict[str, float]) -> list[KeyFigure]:
    money, cost = ranking.setting.money, summary[PROGRAMME_COST]
    unchecked = _("{deaths} with no new measures", deaths=say.people(summary[DEATHS_UNCHECKED]))
    if ranking.advised == NOTHING:
        unchecked = _(
            "of {people} infected", people=say.people(ranking.outcomes.infections[0].mean())
        )
    a_head = _("{cost} a head", cost=money(cost / ranking.setting["population"]))
    if cost and has_illustrative_prices(ranking.setting):
        a_head = _("{cost} (illustrative)", cost=a_head)
    if round(summary[LOCKDOWN_DAYS]):
        days = say.days(round(summary[LOCKDOWN_DAYS]))
        a_head = _("{cost}, and {days} of lockdown", cost=a_head, days=days)
    own_cost = money(ranking.appraisal.programme_cost[-1].mean())
    own_days = say.days(round(ranking.outcomes.lockdown_days[-1].mean()))
    own = _("{cost}, {days} of lockdown", cost=own_cost, days=own_days)
    if not round(ranking.outcomes.lockdown_days[-1].mean()):
        own = _("for {cost}", cost=own_cost)
    chance = advice.share_of_runs(summary[CHANCE_BEST])
    return [
        KeyFigure(DEATHS.label, say.people(summary[DEATHS]), unchecked, key="deaths"),
        KeyFigure(PROGRAMME_COST.label, money(cost), a_head, key="cost"),
        KeyFigure(CHANCE_BEST.label, chance, _("by this model"), key="chance"),
        KeyFigure(OWN_DEATHS.label, say.people(summary[OWN_DEATHS]), own, key="own-deaths"),
    ]
