"""Each option's results: in words for the page, and as numbers for the API."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from language import _, sentences
from models.numerics import Floats
from models.options.outcomes import DailyCourse
from studies.outputs import wording as say
from studies.outputs.charts import Table
from studies.outputs.panels import OnDemand, View
from studies.outputs.report import Columns
from studies.questions.options.advice import share_of_runs
from studies.questions.options.charts import steps_of_frontier
from studies.questions.options.orders import LABELS, as_a_line, orders
from studies.questions.options.own_option import settings_of
from studies.questions.options.ranking import NOTHING, Ranking

OPTION = _("Option")


def amounts(ranking: Ranking) -> dict[str, Floats]:
    """Each result for every version and run, under its column's name."""
    outcomes, costs = ranking.outcomes, ranking.appraisal
    return {
        "infections": outcomes.infections,
        "admissions": outcomes.admissions,
        "peak_beds": outcomes.peak_beds,
        "peak_icu": outcomes.peak_icu,
        "without_icu_bed": outcomes.without_icu_bed,
        "deaths": outcomes.deaths,
        "overflow_deaths": outcomes.overflow_deaths,
        "qalys_lost": outcomes.qalys_lost,
        "tests": outcomes.rapid_tests + outcomes.lab_tests,
        "peak_lab_tests": outcomes.peak_lab_tests,
        "screening_days": outcomes.screening_days,
        "lockdown_days": outcomes.lockdown_days,
        "programme_cost": costs.programme_cost,
        "public_cost": costs.public_cost,
        "lost_output": costs.lost_output,
        "net_benefit": ranking.loss[NOTHING] - ranking.loss,
    }


def options_as_numbers(ranking: Ranking) -> dict[str, Any]:
    rows, steps = list(ranking.rows.values()), steps_of_frontier(ranking)
    policies = [ranking.policies[row] for row in rows]
    columns: dict[str, Any] = {
        "option": list(ranking.rows),
        "recommended": [row == ranking.advised for row in rows],
        "feasible": ranking.appraisal.is_feasible[rows],
        "chance_best": list(ranking.chances.values()),
        "chance_of_overflow": ranking.overflow_chances[rows],
        "on_frontier": [row in steps for row in rows],
        "cost_per_qaly": [np.nan if steps.get(row) is None else steps[row] for row in rows],
    }
    for name in (
        "kappa",
        "interval_days",
        "tests_per_day",
        "confidence",
        "screens_from",
        "tracing_effort",
        "brake",
    ):
        columns[name] = np.array([getattr(policy, name) for policy in policies], float)
    columns |= {"test": [one.kit for one in policies], "treats": [one.treats for one in policies]}
    by_name = amounts(ranking)
    runs = np.array([one[rows] for one in by_name.values()])
    ends = np.quantile(runs, [0.1, 0.9], axis=2)
    for name, mean, low, high in zip(by_name, runs.mean(axis=2), *ends, strict=True):
        columns |= {name: mean, f"{name}_low": low, f"{name}_high": high}
    return columns


def courses_as_numbers(courses: Mapping[str, DailyCourse]) -> Columns:
    days = len(courses["nothing"].icu)
    means = {
        name: np.concatenate([getattr(course, name) for course in courses.values()])
        for name in ("infections", "icu", "tests")
    }
    return {
        "option": np.repeat(list(courses), days),
        "day": np.tile(1 + np.arange(days), len(courses)),
    } | means


def what_to_order(ranking: Ranking) -> Table:
    rows = [order[1:] for order in orders(ranking, ranking.advised)]
    header = [_("Measure"), _("Starts"), _("Stops")]
    note = _(
        "The programme ends once the wave has passed, and on day {day} at the latest.",
        day=ranking.setting["programme_days"],
    )
    return Table(_("What to order"), header, rows, note, has_mixed_columns=True)


def best_versions(ranking: Ranking, numbers: Mapping[str, Any], in_full: bool = False) -> Table:
    """With a button in each row. `in_full` has lives and money in place of the net benefit."""
    money, rows = ranking.setting.money, []
    columns: dict[str, tuple[str, Callable[[float], str]]] = {
        "net_benefit": (_("Net benefit"), money)
    }
    note = _(
        "Net benefit is against no new measures: the healthy years gained at {value} each, less "
        "all further cost.",
        value=money(ranking.setting["qaly_value"]),
    )
    if in_full:
        columns = {
            "deaths": (_("Deaths"), say.people),
            "programme_cost": (_("Programme"), money),
            "lost_output": (_("Lost output"), money),
        }
        note = _(
            "Those who are infected already are not counted. Output is lost to illness, isolation "
            "and lockdowns. The advice weighs all these, with a healthy year at {value}.",
            value=money(ranking.setting["qaly_value"]),
        )
    for place, (option, row) in enumerate(ranking.rows.items()):
        chance = share_of_runs(ranking.chances[option])
        if row not in ranking.feasible:
            chance = (
                _("Too many tests") if ranking.appraisal.is_affordable[row] else _("Over budget")
            )
        cells = (spell(numbers[name][place]) for name, (_label, spell) in columns.items())
        rows.append([LABELS[option], as_a_line(ranking, row), *cells, chance])
    *listed, _own = ranking.rows.values()
    return Table(
        _("Each option in its best version"),
        [
            OPTION,
            _("Measures"),
            *(label for label, _spell in columns.values()),
            _("Chance of being best"),
        ],
        rows,
        note,
        _advised_row(ranking),
        has_mixed_columns=True,
        settings=[settings_of(ranking.policies[row]) for row in listed],
    )


def health(ranking: Ranking, numbers: Mapping[str, Any]) -> OnDemand:
    columns = {
        "infections": _("Infections"),
        "admissions": _("Admissions"),
        "peak_icu": _("Peak in intensive care"),
        "deaths": _("Deaths"),
        "qalys_lost": _("Healthy years lost"),
    }
    beds = say.people(ranking.setting.epidemic.society.icu_beds)
    note = _("Intensive care has {count} beds.", count=beds)
    return _means_or_ranges(ranking, numbers, _("What each does to health"), columns, note)


def resources(ranking: Ranking, numbers: Mapping[str, Any]) -> OnDemand:
    currency = ranking.setting["currency"]
    columns = {
        "tests": _("Tests"),
        "lockdown_days": _("Days of lockdown"),
        "programme_cost": _("Programme ({currency})", currency=currency),
        "public_cost": _("With hospital care ({currency})", currency=currency),
        "lost_output": _("Lost output ({currency})", currency=currency),
    }
    note = _("Output is lost to illness, isolation and lockdowns.")
    return _means_or_ranges(ranking, numbers, _("What each takes"), columns, note)


def _means_or_ranges(
    ranking: Ranking, numbers: Mapping[str, Any], title: str, columns: Mapping[str, str], note: str
) -> OnDemand:
    def mean(name: str, place: int) -> str:
        return say.people(numbers[name][place])

    def between(name: str, place: int) -> str:
        low, high = mean(f"{name}_low", place), mean(f"{name}_high", place)
        return low if low == high else _("{low} to {high}", low=low, high=high)

    def table(cell: Callable[[str, int], str], meaning: str) -> Table:
        rows = [
            [LABELS[option], *(cell(name, place) for name in columns)]
            for place, option in enumerate(ranking.rows)
        ]
        header, stressed = [OPTION, *columns.values()], _advised_row(ranking)
        is_wide = cell is between
        return Table(title, header, rows, sentences(meaning, note), stressed, None, is_wide)

    return OnDemand({
        View("mean", _("Expected")): lambda: table(mean, _("Means over the runs.")),
        View("range", _("Range")): lambda: table(between, _("Eight runs in ten lie within these.")),
    })  # fmt: skip


def _advised_row(ranking: Ranking) -> list[int]:
    return [list(ranking.rows.values()).index(ranking.advised)]
