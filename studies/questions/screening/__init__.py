"""Which test, and how often?"""

from language import _, sentences
from studies.questions.screening.answer import answer
from studies.questions.screening.comparison import KindsCompared
from studies.questions.screening.parameters import ScreeningParameters
from studies.questions.screening.setup import OF_THE_CHOSEN_TEST
from studies.questions.screening.situation import from_situation
from studies.shared.figures import R_EFF_AXIS
from studies.shared.papers import MIDDLETON
from studies.shared.pathogens import SHAPE_NAMES
from studies.study import MainResult, Preset, Study

PLACES, INFLUENZAS = _("Example places (illustrative)"), _("Pandemic influenza")
OF_THE_TEST = (*OF_THE_CHOSEN_TEST, "pool_size", "retest_days")


def _place(label: str, people: int, imports_per_100k: float, test: str, days: float) -> Preset:
    place = {"population": people, "imports_per_100k": imports_per_100k}
    return Preset(label, {**place, "test": test, "interval_days": days}, PLACES, resets=OF_THE_TEST)


def _pandemic_influenza(label: str, r0: float) -> Preset:
    values = {"pathogen": "influenza-a", "generation_days": 2.6, "r0": r0}
    return Preset(label, dict.fromkeys(SHAPE_NAMES) | values, INFLUENZAS)


STUDY = Study(
    name="screening",
    topic=_("Which test"),
    question=_("Which test, and how often?"),
    teaser=_(
        "Rapid, laboratory or pooled tests against influenza, RSV, a coronavirus or a new one."
    ),
    parameters=ScreeningParameters,
    answer=answer,
    from_situation=from_situation,
    main_result=MainResult("r_eff", R_EFF_AXIS, lambda p: float(KindsCompared.of(p).chosen.r_eff)),
    presets=[
        _place(_("A campus"), 20_000, 20, "pooled", 2),
        _place(_("A care home"), 120, 20, "rapid", 3.5),
        _place(_("A workplace"), 500, 50, "rapid", 7),
        _pandemic_influenza(_("As in 2009"), 1.46),
        _pandemic_influenza(_("As in 1918"), 1.8),
    ],
    method=_(
        "After infection the virus multiplies to a peak and is then cleared, at a pace that "
        "differs from person to person. People spread more the more virus they carry, and a "
        "test is positive only above its detection limit. Tests come at regular intervals, and "
        "a positive one leads to isolation once the result is in. The spread that falls into "
        "isolation is prevented, and R falls by that share. The epidemic's course follows from "
        "R, the generation time and immunity."
    ),
    leaves_out=[
        _(
            "The curves are averages from studies of a few groups of people, and the load at which "
            "people become infectious is uncertain. “Best mix” puts a chance on a plan."
        ),
        _(
            "The coronaviruses' curves spread later than observed generation times say, which "
            "flatters tests, most of all for Omicron."
        ),
        _(
            "Nobody tests because they feel ill, and households are not put into quarantine. Real "
            "campaigns that did so achieved more than this model gives."
        ),
        _("Everyone mixes evenly, with no superspreading. Immunity is all or nothing, and lasts."),
        _(
            "Costs hold for today's prevalence, and count tests and isolation only. All default "
            "prices are illustrative."
        ),
    ],
    citation=sentences(MIDDLETON, _("The closed form, pools, tracing and the course are our own.")),
)
