"""The monitor on real series, whose files must be in SWABWISE_DATA, and on simulated programmes."""

import numpy as np

from studies.questions.monitor import STUDY
from tests.models.simulated_trends import SCATTERS, coverage, coverage_of_growth_now
from validation import monitor_backtests as real
from validation import print_table, summary

PUBLISHED = ("halving in 8.6 days", "halving in 8.7 days", "doubling in 7.7 days")
CHANCES = (0.75, 0.9, 0.975)
DATA_SETS = {
    "German admissions": real.admissions,
    "German influenza": real.influenza,
    "American influenza": lambda: real.american("influenza"),
    "American influenza, with `reports`": lambda: real.american("influenza", with_reports=True),
    "American COVID-19": lambda: real.american("covid"),
    "Twelve countries": real.countries,
    "Eight cantons, daily": real.cantons,
    "Eight cantons, weekly": real.weekly_cantons,
    "German admissions without `reports`": lambda: real.admissions(with_reports=False),
}


def cells(found):
    return f"{found.right:.0%}", f"{found.wrong:.1%}", f"{found.error:.4f}", f"{found.coverage:.0%}"


rows, equal, calibration = [], [], []
for name, days in DATA_SETS.items():
    backtest = real.Backtest(days())
    ours, has_reports = backtest.ours(), backtest.days[0].values.get("reports")
    rows.append([f"{name}: {ours.asked} days, {ours.clear} clear", "Ours", *cells(ours)])
    chances, came_true = np.array(list(backtest.chances())).T
    groups = [came_true[np.searchsorted(CHANCES, chances) == n] for n in range(len(CHANCES) + 1)]
    calibration.append([name, *(f"{g.mean():.0%} of {len(g)}" if len(g) else "" for g in groups)])
    has_reports = has_reports and name.startswith("German")
    halves = {"first": slice(ours.asked // 2), "second": slice(ours.asked // 2, None)}
    for half, part in halves.items() if has_reports else ():
        rows.append(["", f"Ours, {half} half", *cells(backtest.ours(part=part))])
    coris = {"Cori": backtest.coris()}
    coris |= {"Cori on our completed counts": backtest.coris(cleaned=True)} if has_reports else {}
    for method, theirs in coris.items():
        rows.append(["", method, *cells(theirs)])
        confidence, matched = backtest.speaking_as_often_as(theirs)
        spoken = f"{theirs.right + theirs.wrong:.0%}", f"{matched.right + matched.wrong:.0%}"
        wrong = f"{theirs.wrong:.1%}", f"{matched.wrong:.1%}"
        equal.append([name, method, spoken[0], wrong[0], f"{confidence:.2f}", spoken[1], wrong[1]])
print_table(["Data", "Method", "Right", "Wrong", "Error", "Coverage"], rows)
print_table(
    ["Data", "Method", "It speaks", "It is wrong", "Our α", "We speak", "We are wrong"], equal
)
print_table(["Chance given", "50 to 75%", "To 90%", "To 97.5%", "Over 97.5%"], calibration)

rows = []
for window, published in zip(STUDY.presets, PUBLISHED, strict=True):
    ours = summary("monitor", **window.values)
    pace = ours["doubling_days"] or ours["halving_days"]
    rates = f"{ours['growth_rate']:+.4f}", f"{ours['growth_rate_se']:.3f}"
    rows.append([window.label, *rates, f"{pace:.1f} days", published])
print_table(["Window", "k a day", "δk", "Ours", "Published by the study"], rows)

print_table(
    ["Scatter", "One rate", "Growth now, with a turn", "Growth now, without"],
    [
        [
            scatter,
            f"{coverage(scatter):.1%}",
            *(f"{coverage_of_growth_now(scatter, turn, 1500):.1%}" for turn in (0.07, 0)),
        ]
        for scatter in SCATTERS
    ],
)
