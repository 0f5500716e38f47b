"""Müller et al. against ours, over 20,000 runs each."""

from functools import partial

from studies.questions.surveillance import STUDY
from validation import print_table, summary


def run(**values):
    return STUDY.answer(STUDY.parameters.parse({"runs": 20_000, **values})).summary


base, warning = run(), partial(summary, "early-warning")
worst = {alpha: run(initial_growth=0.23, confidence=alpha) for alpha in (1, 3)}
ratio = warning(confidence=1.6)["break_even_tests_per_day"] / warning()["break_even_tests_per_day"]
settled = run(policy_precision=0.9)["settling_day"]
print_table(
    ["Figure", "Paper", "Ours"],
    [
        ["Critical prevalence (Eq. 19b)", "0.0028", f"{base['icu_limit']:.4f}"],
        ["r_min (Eq. 21)", "about 7,700", f"{base['minimum_tests_per_day']:,.0f}"],
        [
            "Tests to suppress spread (Eq. 8b)",
            "1.4 million",
            f"{base['suppression_tests_per_day']:,.0f}",
        ],
        [
            "Peak of the base case",
            "at most 3 to 4 times the start",
            f"{base['health_cost']:.2f} on average",
        ],
        [
            "Base case passes the ICU limit",
            "called safe",
            f"{base['overload_probability']:.1%} of runs",
        ],
        [
            "Worst case seen, α = 1 (Fig. 8)",
            "3 to 4 days",
            f"{worst[1]['first_intervention_day']:.1f} days",
        ],
        [
            "Worst case seen, α = 3 (April, Fig. 6)",
            "3 to 4 days",
            f"{worst[3]['first_intervention_day']:.1f} days",
        ],
        [
            "Settling, b = 0.9 against 0.5 (Fig. 5)",
            "much faster",
            f"day {settled:.0f} against {base['settling_day']:.0f}",
        ],
        ["Tests for 95% against 85% (Fig. 3)", "2.6 times", f"{ratio:.2f} times"],
        [
            "Lives saved a week (Fig. 3)",
            "tens",
            f"{warning()['lives_saved_per_week']:.1f} at R = 1.5",
        ],
        [
            "Weekly cohort for 15,000 a day",
            "about 100,000",
            f"{warning(cohort_prevalence_ratio=1)['cohort_size']:,.0f}",
        ],
    ],
)

options = {
    "The paper's rules": {},
    "Maximum-likelihood estimate": {"likelihood_fit": True},
    "Poisson counts": {"poisson_counts": True},
    "Measured level triggers": {"measured_levels": True},
    "α = 2": {"confidence": 2},
    "α = 1": {"confidence": 1},
}
results = {name: run(**values) for name, values in options.items()}
print_table(
    [
        "Base case with",
        "First measure, day",
        "Health cost",
        "Policy changes",
        "Overload",
        "False alarms",
    ],
    [
        [
            name,
            *(
                f"{result[cost]:.2f}"
                for cost in ("first_intervention_day", "health_cost", "political_cost")
            ),
            *(f"{result[share]:.1%}" for share in ("overload_probability", "false_alarm_rate")),
        ]
        for name, result in results.items()
    ],
)


def row(name, tests, confidence, **triggers):
    fresh = run(tests_per_day=tests, confidence=confidence, seed=2, **triggers)
    return [name, f"{tests:,.0f}", confidence, f"{fresh['overload_probability']:.1%}"]


paper, measured = (summary("surveillance", measured_levels=on) for on in (False, True))
level = paper["recommended_restrict_level"]
print_table(
    ["Triggers", "Fewest tests for 5%", "α", "Overload on a fresh seed"],
    [
        row(
            f"The advice: measured, at {level:g} times the start",
            paper["recommended_tests_per_day"],
            paper["recommended_confidence"],
            measured_levels=True,
            restrict_level=level,
        ),
        row(
            "Measured, at 3 times",
            measured["required_tests_per_day"],
            measured["required_confidence"],
            measured_levels=True,
        ),
        row(
            "The paper's: true, at 3 times",
            paper["required_tests_per_day"],
            paper["required_confidence"],
        ),
    ],
)
