"""The monitor on REACT-1, whose files must be in SWABWISE_DATA, and on simulated programmes."""

from studies.monitor import STUDY
from tests.models.simulated_trends import SCATTERS, coverage
from validation import print_table, summary

PUBLISHED = ("halving in 8.6 days", "halving in 8.7 days", "doubling in 7.7 days")

rows = []
for window, published in zip(STUDY.presets, PUBLISHED, strict=True):
    ours = summary("monitor", **window.values)
    pace = ours["doubling_days"] or ours["halving_days"]
    rates = f"{ours['growth_rate']:+.4f}", f"{ours['growth_rate_se']:.3f}"
    rows.append([window.label, *rates, f"{pace:.1f} days", published])
print_table(["Window", "k a day", "δk", "Ours", "Published by the study"], rows)

print_table(
    ["Scatter", "95% intervals that cover the truth"],
    [[scatter, f"{coverage(scatter):.1%}"] for scatter in SCATTERS],
)
