"""The compiled feedback loop against the appendix in plain Python: 1,000 runs of 180 days."""

from benchmarks.timing import require_speedup
from models.surveillance.draws import draw
from models.surveillance.ensemble import simulate
from models.surveillance.loop import Setting
from tests.models.plain_surveillance import reopening

setting, draws = Setting(), draw(1, 1000, 180)
as_lists = list(zip(draws.sampling.tolist(), draws.policy.tolist(), strict=True))

require_speedup(
    lambda: [reopening(*setting[:5], *run) for run in as_lists],
    lambda: simulate(setting, draws),
    target=30,
)
