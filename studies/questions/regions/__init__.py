"""Should we act locally or nationally?"""

from dataclasses import replace

from language import _, sentences
from studies.outputs.charts import Axis
from studies.outputs.report import ReportPart, gather
from studies.questions.regions.answer import answer
from studies.questions.regions.country_setup import QUICK_REGION_RUNS, country_setup
from studies.questions.regions.evidence import evidence
from studies.questions.regions.parameters import SPLITS, RegionsParameters
from studies.questions.regions.situation import from_situation
from studies.questions.regions.strategies import compare
from studies.questions.regions.tipping_point import FINE, ROUGH, tipping_point
from studies.questions.regions.variations import other_countries, splits
from studies.shared.papers import MUELLER
from studies.study import MainResult, Preset, Study

ROUGH_REGION_RUNS = 40  # runs × regions


def details(p: RegionsParameters) -> ReportPart:
    setup = country_setup(p)
    if len(setup.names) == 1:
        return evidence(p, setup)
    draws = setup.draws(p)
    by_split = {split: compare(p.setting, setup.country, split, draws) for split in SPLITS}
    yours = by_split[p.test_split]
    flip = tipping_point(p, setup, yours, FINE)
    return gather(evidence(p, setup), flip, splits(p, by_split), other_countries(p, setup, yours))


def rough_details(p: RegionsParameters) -> ReportPart:
    """The charts without the tables, and the map from few runs on a coarse grid."""
    setup = country_setup(p)
    if len(setup.names) == 1:
        return evidence(p, setup)
    few = replace(setup, runs=min(setup.runs, max(1, ROUGH_REGION_RUNS // len(setup.names))))
    yours = compare(p.setting, few.country, p.test_split, few.draws(p))
    return gather(evidence(p, setup), tipping_point(p, few, yours, ROUGH))


def is_slow(p: RegionsParameters) -> bool:
    """The fit to the user's counts takes seconds, and so do many runs."""
    regions = len(p.populations or p.growth_matrix or ()) or p.regions
    return bool(p.regional_series) or (p.runs or 0) * regions > QUICK_REGION_RUNS


STUDY = Study(
    name="regions",
    topic=_("Regions"),
    question=_("Should we act locally or nationally?"),
    teaser=_("Find the hot spot that the national average hides, and compare two ways to respond."),
    parameters=RegionsParameters,
    answer=answer,
    details=details,
    rough_details=rough_details,
    is_slow=is_slow,
    from_situation=from_situation,
    main_result=MainResult(
        "largest_growth_rate", Axis(_("Daily growth at the hot spot"), kind="share")
    ),
    warm_up={"runs": 2, "days": 20},
    presets=[
        Preset(_("Few tests"), {"tests_per_day": 15_000}),
        Preset(_("Regions alike"), {"growth_spread": 0, "mean_growth": 0.05}),
        Preset(_("Much travel"), {"coupling": 0.1}),
    ],
    method=_(
        "Infections grow at a different rate in each region, and travel carries some of them "
        "across borders. The daily random tests are split between the regions. A national "
        "government follows the trend of all tests and the level of the worst region, and "
        "changes the rules for everyone. Local governments each follow their own tests, which "
        "are fewer and so noisier. Both use the rules of “Safe reopening”, and both get the "
        "same luck. The paper sketches this model; the simulation and the estimate from counts "
        "are our own."
    ),
    leaves_out=[
        _("Measures change how fast infections grow, but not how much people travel."),
        _("Every region has the same intensive care beds per head, and no patient is moved."),
        _("Local governments neither coordinate nor learn from each other's trends."),
        _("Tests are perfect, and results and measures take effect the next day."),
        _("There is no immunity, no import from abroad and no chance extinction in small regions."),
        _("Growth estimated from reported cases also reflects changes in who gets tested."),
    ],
    citation=sentences(MUELLER, _("Sec. VIII.")),
)
