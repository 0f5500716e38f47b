"""What to do, what that costs and prevents, and how sure it is."""

import numpy as np

from language import Finding, _, sentences
from models.options.appraisal import enough_for
from studies.outputs import wording as say
from studies.questions.options.findings import OnScreening, Overflow, OwnOption, Sureness, Verdict
from studies.questions.options.orders import LABELS, gist, how_long
from studies.questions.options.ranking import NOTHING, Ranking
from studies.questions.options.setting import OptionsSetting
from studies.shared.figures import rounded_up
from studies.shared.pathogens import PATHOGENS

SMALLEST_SOCIETY = 10_000  # people
CLOSE = 0.02  # of the advised option's loss, within which another does nearly as well
NOTABLY = 0.1  # of the programme's cost, from which a further sum is named
SURE_ENOUGH = 0.9  # a chance of being best that is no close call
LONGEST_SHOWN_VALUE = 100  # times GDP a head, beyond which no healthy year is valued


def is_too_small(setting: OptionsSetting) -> bool:
    return bool(setting["population"] < SMALLEST_SOCIETY)


def headline(ranking: Ranking) -> str:
    setting, advised, outcomes = ranking.setting, ranking.advised, ranking.outcomes
    if is_too_small(setting):
        return Verdict.SMALL_PLACE.say(people=say.people(setting["population"], 3))
    slots = {
        "measures": gist(ranking, advised),
        "duration": how_long(enough_for(outcomes.last_day_of_measures)[advised]),
        "value": setting.money(setting["qaly_value"]),
        "cost": setting.money(ranking.appraisal.programme_cost[advised].mean()),
        "budget": setting.money(rounded_up(ranking.appraisal.budget_needed[advised], 2)),
        "output": setting.money(ranking.lockdown_cost(advised)),
        "deaths": say.people(-ranking.more(outcomes.deaths, advised)),
        "toll": say.people(outcomes.deaths[advised].mean()),
        "infections": say.people(-ranking.more(outcomes.infections, advised)),
    }
    return sentences(*_overflow(ranking), *(found.say(**slots) for found in _verdict(ranking)))


def lacks_immunity(setting: OptionsSetting) -> bool:
    """Whether a disease that most people have met is taken as it was when it was new."""
    known = PATHOGENS[setting.given.pathogen]
    return known.is_widely_met and not setting["immune_share"] and setting["r0"] == known.model.r0


def _verdict(ranking: Ranking) -> list[Finding]:
    p, advised = ranking.setting.given, ranking.advised
    proviso: list[Finding] = [Verdict.IF_NOBODY_IS_IMMUNE] * lacks_immunity(ranking.setting)
    if advised == NOTHING:
        proviso = [*[Verdict.TOLL] * ranking.overflows(advised), *proviso]
        if ranking.without_limits != NOTHING:
            return [Verdict.NOTHING_WITHIN_LIMITS, *proviso]
        fades = say.trend(ranking.setting.epidemic.disease.r_now) == "shrinking"
        fades = fades and not (ranking.setting["season_swing"] and p.season_peak_day > 0)
        return [Verdict.NOTHING_NEEDED if fades else Verdict.NOTHING_PAYS, *proviso]
    what = Verdict.YOUR_OWN if ranking.options[advised] == "yours" else Verdict.WORTH_IT
    cost = ranking.appraisal.programme_cost[advised].mean()
    if not cost:
        return [what, Verdict.LOCKDOWN_PREVENTS, *proviso]
    saves_lives = ranking.more(ranking.outcomes.deaths, advised) <= -1.5
    found: list[Finding] = [
        what,
        Verdict.PREVENTS_DEATHS if saves_lives else Verdict.PREVENTS_ILLNESS,
    ]
    if ranking.lockdown_cost(advised) > NOTABLY * cost:
        found.append(Verdict.AND_LOCKDOWNS)
    if ranking.appraisal.budget_needed[advised] > (1 + NOTABLY) * cost:
        found.append(Verdict.SET_ASIDE)
    return [*found, *proviso]


def _overflow(ranking: Ranking) -> list[str]:
    advised, society = ranking.advised, ranking.setting.epidemic.society
    if not ranking.overflows(advised):
        return []
    chance, peak = ranking.overflow_chances[advised], ranking.outcomes.peak_icu[advised].mean()
    found, beds = Overflow.ICU, society.icu_beds
    if peak <= beds:
        found, beds = Overflow.WARDS, society.hospital_beds
        peak = ranking.outcomes.peak_beds[advised].mean()
    if chance < 0.5 or peak <= beds:
        found = Overflow.POSSIBLE
    option = gist(ranking, advised) if advised == NOTHING else _("the best-value option")
    warning = found.say(
        option=option, peak=say.people(peak), beds=say.people(beds), chance=say.percent(chance)
    )
    if (safe := ranking.within_the_beds) is None:
        return [warning, Overflow.UNAVOIDABLE.say()]
    remedy = Overflow.COST_OF_AVOIDING if safe in ranking.feasible else Overflow.BEYOND_THE_LIMITS
    extra = max(ranking.more(ranking.appraisal.cost, safe, than=advised), 0)
    return [warning, remedy.say(extra=ranking.setting.money(extra))]


def share_of_runs(share: float) -> str:
    """No model is certain, however its runs agree."""
    return say.percent(min(share, 0.999))


def sureness(ranking: Ranking) -> str:
    return sentences(how_sure(ranking), range_of_deaths(ranking), when_it_holds(ranking))


def on_your_own(ranking: Ranking) -> str:
    own, appraisal = ranking.rows["yours"], ranking.appraisal
    loss = ranking.more(ranking.loss, own, than=ranking.advised)
    applies = {
        OwnOption.IS_BEST: own == ranking.advised,
        OwnOption.IS_ADVISED: own != ranking.advised and loss == 0,
        OwnOption.WORSE: loss > 0,
        OwnOption.OVER_BUDGET: not appraisal.is_affordable[own],
        OwnOption.TOO_MANY_TESTS: not appraisal.has_the_tests[own],
    }
    money = ranking.setting.money(loss)
    return sentences(*(found.say(loss=money) for found in applies if applies[found]))


def how_sure(ranking: Ranking, names_your_own: bool = True) -> str:
    """Whoever reads only the brief has never seen the user's own option."""
    advised, loss = ranking.advised, ranking.loss
    named = {name: row for name, row in ranking.rows.items() if names_your_own or name != "yours"}
    best = share_of_runs(ranking.chances[ranking.options[advised]])
    better = share_of_runs(ranking.chance_of_gain)
    found = Sureness.NOTHING_IS_BEST if advised == NOTHING else Sureness.SURE
    rivals = [
        row
        for row in named.values()
        if row in ranking.feasible
        and 0 < ranking.more(loss, row, advised) < CLOSE * loss[advised].mean()
    ]
    is_sure = ranking.chances[ranking.options[advised]] >= SURE_ENOUGH
    rival = None if is_sure else ranking.best_of(rivals)
    close = "" if rival is None else Sureness.CLOSE_CALL.say(rival=LABELS[ranking.options[rival]])
    likeliest = max(named, key=ranking.chances.__getitem__)
    if ranking.chances[likeliest] > ranking.chances[ranking.options[advised]]:
        close = Sureness.MORE_OFTEN_BEST.say(rival=LABELS[likeliest])
    return sentences(found.say(best=best, better=better), close)


def range_of_deaths(ranking: Ranking) -> str:
    low, high = np.quantile(ranking.outcomes.deaths[ranking.advised], [0.1, 0.9])
    ends = {"low": say.people(round(low)), "high": say.people(high)}
    return Sureness.DEATHS_RANGE.say(**ends) if high >= 1 else ""


def when_it_holds(ranking: Ranking) -> str:
    (low, high), money = ranking.holding_values(), ranking.setting.money
    ends = high < LONGEST_SHOWN_VALUE * ranking.setting["income_per_head"]
    found = {
        (True, True): Sureness.HOLDS_BETWEEN,
        (False, True): Sureness.HOLDS_UP_TO,
        (True, False): Sureness.HOLDS_FROM,
        (False, False): Sureness.HOLDS_ALWAYS,
    }[low > 0, ends]
    if not ends:
        return found.say(low=money(low))
    following = ranking.appraisal.best(np.array([high * 1.001]))[0]
    is_alike = gist(ranking, following) == gist(ranking, ranking.advised)
    above = (Sureness.MORE_OF_IT if is_alike else Sureness.ABOVE).say(
        measures=gist(ranking, following)
    )
    return sentences(found.say(low=money(low), high=money(high)), above)


def on_screening_and_lockdown(ranking: Ranking) -> str:
    advised, outcomes, money = ranking.advised, ranking.outcomes, ranking.setting.money
    screening, lockdown, said = ranking.rows["screening"], ranking.rows["lockdown"], []
    if screening not in ranking.feasible:
        said.append(OnScreening.OUT_OF_REACH.say())
    elif not ranking.screens_everyone(advised):
        versions = (v for v in ranking.feasible if ranking.screens_everyone(v))
        prices = (ranking.price_of_health(version, than=advised) for version in versions)
        price = min(filter(None, prices), default=None)
        found = OnScreening.NO_HEALTHIER if price is None else OnScreening.NOT_WORTH_IT
        said.append(found.say(price=money(price or 0)))
    days = ranking.more(outcomes.lockdown_days, lockdown, than=advised)
    output = ranking.more(ranking.appraisal.lost_output, lockdown, than=advised)
    if days >= 1 and output > 0 and not ranking.overflows(advised):
        said.append(OnScreening.SPARES_LOCKDOWN.say(days=say.days(days), output=money(output)))
    return sentences(*said)
