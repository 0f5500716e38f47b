"""Should we act locally or nationally?"""

from studies.core.charts import Axis
from studies.core.report import Findings, gather
from studies.core.study import MainResult, Preset, Study
from studies.regions.answer import answer
from studies.regions.evidence import evidence
from studies.regions.flip import flip
from studies.regions.other_countries import other_countries
from studies.regions.parameters import SPLITS, RegionsParameters
from studies.regions.scenario import scenario_of
from studies.regions.splits import splits
from studies.regions.strategies import compare
from studies.surveillance import MUELLER


def details(p: RegionsParameters) -> Findings:
    scenario = scenario_of(p)
    parts = []
    if scenario.counts and scenario.estimate:
        parts.append(evidence(p, scenario.names, scenario.counts, scenario.estimate))
    if len(scenario.names) > 1:
        draws = scenario.draws(p)
        by_split = {split: compare(p.setting, scenario.country, split, draws) for split in SPLITS}
        yours = by_split[p.test_split]
        parts += [
            flip(p, scenario, yours),
            splits(p, by_split),
            other_countries(p, scenario, yours),
        ]
    return gather(*parts)


STUDY = Study(
    name="regions",
    topic="Regions",
    question="Should we act locally or nationally?",
    teaser="Find the hot spot that the national average hides, and compare two ways to respond.",
    parameters=RegionsParameters,
    answer=answer,
    details=details,
    has_long_details=True,
    main_result=MainResult(
        "largest_growth_rate", Axis("Daily growth at the hot spot", kind="share")
    ),
    warm_up={"runs": 2, "days": 20},
    presets=[
        Preset("Few tests", {"tests_per_day": 15_000}),
        Preset("Regions alike", {"growth_spread": 0, "mean_growth": 0.05}),
        Preset("Much travel", {"coupling": 0.1}),
    ],
    method=(
        "Infections grow at a different rate in each region, and travel carries some of them "
        "across borders. The daily random tests are split between the regions. A national "
        "government follows the trend of all tests and the level of the worst region, and changes "
        "the rules for everyone. Local governments each follow their own tests, which are fewer "
        "and so noisier. Both use the rules of “Safe reopening”, and both get the same luck. The "
        "paper sketches this model; the simulation and the estimate from counts are our own."
    ),
    leaves_out=[
        "Measures change how fast infections grow, but not how much people travel.",
        "Every region has the same intensive care beds per head, and no patient is moved.",
        "Local governments neither coordinate nor learn from each other's trends.",
        "Tests are perfect, and results and measures take effect the next day.",
        "There is no immunity, no import from abroad and no chance extinction in small regions.",
        "Growth estimated from reported cases also reflects changes in who gets tested.",
    ],
    citation=f"{MUELLER} Sec. VIII.",
)
