"""Humphrey et al. against ours. Needs the Johns Hopkins file in SWABWISE_DATA."""

import numpy as np

from models.isolation.weekly_fit import envelope, fit
from studies.catalogue import CATALOGUE
from tests.models.simulated_fits import simulated_problem
from validation import preset, print_table, summary

TABLE_1 = {
    "South Korea": ("0.22 (0.15, 0.29)", "2.38 (1.88, 2.94)"),
    "Italy": ("0.24 (0.21, 0.27)", "2.54 (2.29, 2.81)"),
    "Canada": ("0.23 (0.19, 0.26)", "2.45 (2.20, 2.72)"),
    "United States": ("0.33 (0.30, 0.36)", "3.34 (3.07, 3.63)"),
}
TABLE_2 = {
    "Italy": (0.51, 0.2),
    "Canada": (0.58, 0.23),
    "United States": (0.8, 0.31),
    "South Korea": (0.56, 0.22),
}
EPIDEMICS = 400


def interval(result, name, places):
    value, low, high = (f"{result[name + end]:.{places}f}" for end in ("", "_low", "_high"))
    return f"{value} ({low}, {high})"


rows = []
for country, (growth, r0) in TABLE_1.items():
    ours = summary("case-fit", **preset("case-fit", country))
    last = (
        f"κ = {ours['latest_kappa']:.2f}"
        if ours["latest_kappa"]
        else f"q = {ours['latest_quarantined_share']:.2f}"
    )
    rows.append(
        [
            country,
            growth,
            interval(ours, "growth_rate", 3),
            r0,
            interval(ours, "r0", 2),
            f"{ours['r_squared']:.2f}",
            last,
        ]
    )
print_table(
    ["Table 1", "ρ, paper", "ρ, ours", "R₀, paper", "R₀, ours", "Weekly fit, R²", "Last week"], rows
)

rows = []
for country, (alone, both) in TABLE_2.items():
    ours = summary("isolation", **preset("isolation", country))
    rows.append(
        [
            country,
            alone,
            f"{ours['required_kappa']:.3f}",
            both,
            f"{ours['required_kappa_both']:.3f}",
        ]
    )
print_table(["Table 2", "κ, paper", "κ, ours", "κ = κ₁, paper", "κ = κ₁, ours"], rows)

fitted = CATALOGUE["case-fit"].parameters.parse(preset("case-fit", "Italy"))
carried = CATALOGUE["case-fit"].details(fitted).sections[0].actions[0].values | {"lift_day": 42}
starts = {
    "The preset for 1 June 2020": preset("isolation", "Italy"),
    "Our fit to 19 April, with the paper's 70% held until 1 June": carried
    | {"quarantined_now": 0.7},
    "Our fit to 19 April, with its own last q held until 1 June": carried,
}
rows = []
for start, values in starts.items():
    months = CATALOGUE["isolation"].run(values)["tables"]["slow_release"]
    last = [month for month in months if month["date"] <= "2021-12-31"][-1]
    rows.append([start, f"{last['quarantined_share']:.0%}"])
print_table(["Italy's slow release, starting from", "Quarantined at the end of 2021"], rows)

rows = []
for noise in ("even", "proportional"):
    covered, errors = [], []
    for seed in range(EPIDEMICS):
        problem, truth = simulated_problem(seed, noise)
        best = fit(problem)
        edge = envelope(problem, best).unknowns
        covered.append(((edge.min(axis=0) <= truth) & (truth <= edge.max(axis=0)))[1:])
        errors.append(np.abs(best - truth)[1:])
    rows.append([noise, f"{np.median(errors):.3f}", f"{np.mean(covered):.1%}"])
print_table(["Noise of 10%", "Median error of a weekly q", "True q inside the envelope"], rows)
