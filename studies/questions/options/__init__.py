"""Is it worth it?"""

from language import _, sentences
from studies.outputs.charts import Axis
from studies.questions.options.answer import OWN_DEATHS, answer, details, own_deaths
from studies.questions.options.parameters import OptionsParameters
from studies.questions.options.ranking import is_searched
from studies.questions.options.setting import OptionsSetting
from studies.questions.options.situation import from_situation
from studies.shared.papers import GORJI, HUMPHREY, MIDDLETON, MUELLER
from studies.study import MainResult, Preset, Study

STUDY = Study(
    name="options",
    topic=_("Worth it?"),
    question=_("What is worth doing?"),
    teaser=_(
        "Every option on one epidemic, to its end: the lives that it saves, and what it costs."
    ),
    parameters=OptionsParameters,
    answer=answer,
    details=details,
    is_slow=lambda p: not is_searched(OptionsSetting(p)),
    work=lambda p: p.runs / 4,
    from_situation=from_situation,
    main_result=MainResult(
        OWN_DEATHS,
        Axis(OWN_DEATHS.label),
        own_deaths,
        _("Prices and the value of a healthy year change the advice, but not these deaths."),
        share_of_work=0.04,
    ),
    warm_up={"runs": 8},
    presets=[
        Preset(_("A usual influenza season"), {"disease": "influenza-seasonal"}, resets=("r0",)),
        Preset(_("Only a few cases"), {"prevalence": 0.000001}),
        Preset(_("No vaccine comes"), {"vaccine_day": None}),
    ],
    method=_(
        "One epidemic spreads among five ages and in care homes, by the contacts that a European "
        "survey found, until it is over. Tests find people by their viral load, and isolation cuts "
        "off the spread that would follow. Random tests and admissions show when a trend is clear, "
        "tracers keep up only with few cases, and a lockdown is the emergency brake. Dozens of "
        "versions of the options meet the same runs, each of which draws its own spread, severity, "
        "compliance and luck. The advice is the version with the highest expected net benefit that "
        "keeps within the budget and the tests to be had in nine runs in ten."
    ),
    leaves_out=[
        _(
            "What people do of their own accord as an epidemic grows, and the output that fear "
            "costs. With no new measures, a deadly wave is therefore sharper than a real one."
        ),
        _("Masks, ventilation, closed borders, local lockdowns, and pooled tests."),
        _("Long illness, waning immunity, new variants, and other patients whom full wards harm."),
        _("The harm of lockdowns and isolation to schooling, health and liberty."),
        _("Households and superspreading. All care homes mix as if they were one."),
        _("Lockdowns start, and all measures end, on just the right day, which flatters them."),
        _("Contacts are Europe's, and risks by age a rich country's, wherever the place is."),
        _("The time that it takes to set a programme up, and the cost of the vaccine."),
    ],
    citation=sentences(_("The model is our own, on:"), GORJI, MIDDLETON, MUELLER, HUMPHREY),
)
