"""How much warning do random tests buy?"""

from language import _
from studies.outputs.charts import Axis
from studies.questions.early_warning.answer import LIVES_SAVED, STEADY_CONFIDENCE, answer
from studies.questions.early_warning.parameters import EarlyWarningParameters
from studies.questions.early_warning.situation import from_situation
from studies.shared.papers import MUELLER
from studies.study import MainResult, Preset, Study

STUDY = Study(
    name="early-warning",
    topic=_("Early warning"),
    question=_("How much warning do random tests buy?"),
    teaser=_("See new growth days before it shows in the sick, and what those days are worth."),
    parameters=EarlyWarningParameters,
    answer=answer,
    from_situation=from_situation,
    main_result=MainResult(LIVES_SAVED, Axis(LIVES_SAVED.label)),
    presets=[
        Preset(_("95% sure on one look"), {"confidence": 1.6}),
        Preset(_("Few false alarms"), {"confidence": STEADY_CONFIDENCE}),
        Preset(_("Fast reporting"), {"symptomatic_delay_days": 9}),
        Preset(_("Few infections"), {"prevalence": 0.0001}),
    ],
    method=_(
        "Ordinary case counts show a change in spread only after people have fallen ill and "
        "been tested. Random tests see it as soon as the rise in positives stands out from "
        "chance, which is sooner the more positives they find each day. The days gained are "
        "turned into a rise avoided, the deaths which that rise would have brought each week, "
        "and the lockdown that it would have taken to undo it."
    ),
    leaves_out=[
        _("False alarms are counted, but their cost is not; “Safe reopening” plays them out."),
        _(
            "The days are counted from when new infections can first be found. That is some days "
            "after the spread changes, so the true head start may be as much shorter."
        ),
        _("The formula is an approximation for a reproduction number not far above 1."),
        _("Tests are perfect, and measures work at once."),
        _("A cohort's members may behave differently from everyone else."),
    ],
    citation=MUELLER,
)
