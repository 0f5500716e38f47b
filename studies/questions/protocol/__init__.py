"""What should one care home, school, campus or workplace do, and order?"""

from language import _, sentences
from studies.outputs.charts import Axis
from studies.questions.protocol.answer import INFECTIONS, answer, details
from studies.questions.protocol.parameters import ProtocolParameters
from studies.questions.protocol.situation import from_situation
from studies.shared.papers import HUMPHREY, MIDDLETON
from studies.study import MainResult, Preset, Study

SLOW = 40_000  # runs times weeks

STUDY = Study(
    name="protocol",
    topic=_("One building"),
    question=_("What should we do here, and what must we order?"),
    teaser=_("A protocol to pin up and an order sheet, for a care home, school or workplace."),
    parameters=ProtocolParameters,
    answer=answer,
    details=details,
    is_slow=lambda p: p.runs * max(p.weeks, 12) > SLOW,
    work=lambda p: p.runs * max(p.weeks, 12) / 1000,
    from_situation=from_situation,
    main_result=MainResult(INFECTIONS, Axis(INFECTIONS.label)),
    warm_up={"runs": 20, "community": "wave"},
    presets=[
        Preset(_("We have a case"), {"infected_now": 2}),
        Preset(_("A wave is coming"), {"community": "wave"}),
    ],
    method=_(
        "The epidemic of “Worth it?” runs hundreds of times in your building, in whole people. "
        "Infections come in from the community, and in a care home mostly with the staff. Some "
        "people spread far more than others, and a test finds those who carry most virus. Each run "
        "has its own luck, and its own guess at how easily it spreads, how many take part and how "
        "much there is outside. The advice is the plan that comes out best when health, hospital "
        "care, lost work and the tests are all counted, over at least twelve weeks."
    ),
    leaves_out=[
        _("Masks, fresh air, vaccination drives, treatment, and closing the doors to visitors."),
        _("Wings, classes and shifts: everyone meets everyone alike, at weekends too."),
        _("The families whom staff and pupils infect, which makes tests seem worth less."),
        _("What isolation does to a resident, and what missed lessons do to a pupil."),
        _("New residents, and infections after the weeks planned. Nobody is infected twice."),
    ],
    citation=sentences(_("The model is our own, on:"), MIDDLETON, HUMPHREY),
)
