"""What is the best use of our budget?"""

from language import _, sentences
from studies.questions.planner.answer import answer, compared
from studies.questions.planner.budget import Budget
from studies.questions.planner.parameters import PlannerParameters
from studies.questions.planner.situation import from_situation
from studies.shared.figures import R_EFF_AXIS
from studies.shared.papers import GORJI, HUMPHREY, MIDDLETON, MUELLER
from studies.shared.pathogens import SHAPE_NAMES
from studies.study import MainResult, Preset, Study

INFLUENZA = {"test_model": "viral-load", "pathogen": "influenza-a", "r0": 1.28}

STUDY = Study(
    name="planner",
    topic=_("Best mix"),
    question=_("What is the best use of our budget?"),
    teaser=_("Weigh tests, tracing and distancing against one another, for your place and prices."),
    parameters=PlannerParameters,
    answer=answer,
    compared=compared,
    from_situation=from_situation,
    main_result=MainResult("r_eff", R_EFF_AXIS, lambda p: Budget(p).best(p.daily_budget).r_eff),
    presets=[
        Preset(_("Pooled laboratory tests"), {"test_price": 4, "lab_capacity_per_100k": 10_000}),
        Preset(_("A faster variant"), {"r0": 5}),
        Preset(_("Influenza"), dict.fromkeys(SHAPE_NAMES) | INFLUENZA),
    ],
    method=_(
        "Random tests, to see whether a plan is working, are paid for where the place can "
        "spare them. Swabwise tries each kind of test at every interval, with every degree of "
        "tracing and distancing. It recommends the mix with the lowest reproduction number "
        "that the budget and the laboratories allow, unless half that spending meets your "
        "target nine times in ten. The paper's model is that of “Mass testing”. The viral-load "
        "model is that of “Which test”: it adds pools, confirming tests and the cost of "
        "isolation, and keeps to schedules that fit a week. There, tracing stops only what a "
        "contact would spread after tracers arrive, which is little for a fast pathogen."
    ),
    leaves_out=[
        _("All default prices and test qualities are illustrative."),
        _("That distancing and tracing cost the square of their strength is only assumed."),
        _("The budget adds lost output to public spending, although different people bear them."),
        _(
            "In the paper's model a test finds an infection from its first moment, which flatters "
            "rare testing. Tracing is instant there, and isolation and false positives are free."
        ),
        _("By viral load, costs are at today's prevalence, and only the ill set off tracing."),
        _("Everyone mixes evenly, and one kind of test is used for all."),
        _("The random tests are sized for a growth of 10% a day, whichever the pathogen."),
        _("The harm of distancing and isolation beyond money is not priced."),
    ],
    citation=sentences(
        _("The search is our own, on:"), GORJI, MIDDLETON, _("Also:"), MUELLER, HUMPHREY
    ),
)
