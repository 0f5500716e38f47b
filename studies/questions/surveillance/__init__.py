"""How many random tests make reopening safe?"""

from functools import partial

from language import _
from studies.outputs.charts import Axis
from studies.outputs.report import ReportPart, gather
from studies.questions.surveillance.advice import advice, compared
from studies.questions.surveillance.answer import answer
from studies.questions.surveillance.comparisons import against_symptoms
from studies.questions.surveillance.parameters import SurveillanceParameters
from studies.questions.surveillance.situation import from_situation
from studies.questions.surveillance.sweeps import cost_plots, fewest_tests, rough_map
from studies.shared.papers import MUELLER
from studies.study import MainResult, Preset, Study

figure = partial(Preset, group=_("More of the paper's figures"), is_whole=True)
WORST_CASE = {"initial_growth": 0.23, "confidence": 1}
APRIL_FIGURE = {"prevalence": 0.0012, "confidence": 5, "tests_per_day": 100_000}
ROUGH_RUNS, MOST_QUICK_DAYS = 50, 1_000_000


def details(p: SurveillanceParameters) -> ReportPart:
    return gather(fewest_tests(p), cost_plots(p), against_symptoms(p))


def rough_details(p: SurveillanceParameters) -> ReportPart:
    few = p.model_copy(update={"runs": min(p.runs, ROUGH_RUNS)})
    return gather(rough_map(few), cost_plots(few), against_symptoms(few))


STUDY = Study(
    name="surveillance",
    topic=_("Safe reopening"),
    question=_("How many random tests make reopening safe?"),
    teaser=_("Test a random sample every day, and correct course before hospitals fill."),
    parameters=SurveillanceParameters,
    answer=answer,
    advice=advice,
    compared=compared,
    details=details,
    rough_details=rough_details,
    is_slow=lambda p: p.runs * p.days > MOST_QUICK_DAYS,
    from_situation=from_situation,
    main_result=MainResult("overload_probability", Axis(_("Chance of overload"), kind="share")),
    warm_up={"runs": 20, "days": 30},
    presets=[
        Preset(_("Only what tests can see"), {"measured_levels": True, "poisson_counts": True}),
        Preset(_("Worst case"), WORST_CASE),
        Preset(_("Well-known measures"), {"policy_precision": 0.9}),
        figure(_("Example run (Fig. 5)"), {"prevalence": 0.0012}),
        figure(_("Worst case, 20,000 tests (Fig. 8)"), WORST_CASE | {"tests_per_day": 20_000}),
        figure(_("100,000 tests (April Fig. 3)"), APRIL_FIGURE),
    ],
    method=_(
        "After a reopening, infections grow. Each day a random sample is tested, and the "
        "growth rate is estimated from all results since the last measure. Once the estimate "
        "is α standard errors from zero, the government tightens or relaxes, with an effect "
        "that it can only roughly predict. It also acts when infections pass an upper or a "
        "lower level. Swabwise plays this out many times and reports how the runs end. For its "
        "advice it searches the sample, α and the upper level together, with levels read from "
        "the tests."
    ),
    leaves_out=[
        _("Results and measures take effect the next day; real ones take longer."),
        _(
            "By default, your own level triggers read the true prevalence, which nobody can see. "
            "That flatters small samples and very cautious decisions."
        ),
        _("The sample is truly random, and everyone who is asked takes part."),
        _("There are no regions, age groups, superspreading, weekends or immunity."),
        _("Intensive care follows prevalence at once, and testing itself slows no spread."),
    ],
    citation=MUELLER,
)
