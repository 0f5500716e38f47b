"""Gorji et al. against ours."""

from functools import partial

from validation import preset, print_table, summary

run = partial(summary, "mass-testing")


def figure(name):
    return run(**preset("mass-testing", name))


def rates(result):
    return ", ".join(
        f"{result[f'k_{stage}']:.4f}" for stage in ("exposed", "symptomatic", "asymptomatic")
    )


intervals = [run(result_delay_days=delay)["required_interval_days"] for delay in (0.5, 1, 1.5)]
base = run()
shortest, longest = (base[f"person_by_person_interval_{end}"] for end in ("low", "high"))
print_table(
    ["Figure", "Paper", "Ours"],
    [
        [
            "Ever infected without measures (Fig. 3)",
            "87%",
            f"{figure('3a')['ever_infected_share']:.1%}",
        ],
        ["Deaths with the ICU limit", "4.6%", f"{figure('3a')['deceased_share']:.2%}"],
        ["Deaths without it", "2.3%", f"{figure('3b')['deceased_share']:.2%}"],
        [
            "Interval for waits of 0.5, 1 and 1.5 days (Fig. 4)",
            "12, 8, 5",
            ", ".join(f"{n:.1f}" for n in intervals),
        ],
        ["k_e, k_s, k_a every 7.92 days", "0.2097, 0.0242, 0.0506", rates(figure("7b"))],
        ["k_e, k_s, k_a every 2.68 days", "0.5417, 0.0102, 0.0052", rates(figure("7c"))],
        *(
            [f"R_eff in Fig. {name}", paper, f"{figure(name)['r_eff']:.3f}"]
            for name, paper in {"6b": 1, "6c": 0.7, "7b": 1, "7c": 0.7, "8c": 1}.items()
        ),
        ["Peak of Fig. 8b", "only drawn", f"day {figure('8b')['peak_day']}"],
        [
            "Perfect tracing alone (Fig. 9a)",
            "R_eff over 1",
            f"{base['r_eff_with_perfect_tracing_alone']:.2f}",
        ],
        [
            "Interval, person by person",
            "not given",
            f"{shortest:.1f} to {longest:.1f} days",
        ],
    ],
)
