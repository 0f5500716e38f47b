"""How often must everyone be tested?"""

from functools import partial

from language import _
from studies.questions.mass_testing.answer import answer
from studies.questions.mass_testing.costs import compared, costs
from studies.questions.mass_testing.parameters import MassTestingParameters
from studies.questions.mass_testing.situation import from_situation
from studies.shared.figures import R_EFF_AXIS
from studies.shared.papers import GORJI
from studies.study import MainResult, Preset, Study

figure = partial(Preset, group=_("The paper's figures"), is_whole=True)
LABORATORY = {"result_delay_days": 1.5, "false_positive_rate": 0.001, "test_price": 80}
RAPID = {"result_delay_days": 0.5, "false_negative_rate": 0.3, "false_positive_rate": 0.005}
WORLD = {"population": 6_384_631_490, "start_day": 50, "end_day": 200, "days": 700}
UNCHECKED = WORLD | {"interval_days": None, "days": 365}
DISTANCING = WORLD | {"interval_days": None}
LOCKDOWN = {"start_day": 50, "end_day": 200, "distancing": 0.71}
IN_TURN = {"interval_days": 7.92, "start_day": 200, "end_day": 300, "phases": [LOCKDOWN]}
AT_ONCE = {"interval_days": 22.46, "distancing": 0.33, "end_day": 300}

STUDY = Study(
    name="mass-testing",
    topic=_("Mass testing"),
    question=_("How often must everyone be tested?"),
    teaser=_("Test the whole population again and again, and isolate whoever is positive."),
    parameters=MassTestingParameters,
    answer=answer,
    details=costs,
    compared=compared,
    from_situation=from_situation,
    main_result=MainResult("r_eff", R_EFF_AXIS),
    presets=[
        Preset(_("Laboratory test (illustrative)"), LABORATORY, resets=["false_negative_rate"]),
        Preset(_("Rapid test (illustrative)"), RAPID | {"test_price": 8}),
        figure(_("The world, no measures (Figs. 2b, 3a)"), UNCHECKED),
        figure(_("R₀ = 1.9 (Fig. 2a)"), UNCHECKED | {"r0": 1.9}),
        figure(_("R₀ = 2.9 (Fig. 2c)"), UNCHECKED | {"r0": 2.9}),
        figure(_("No ICU limit (Fig. 3b)"), UNCHECKED | {"icu_limited": False}),
        figure(_("15% missed (Fig. 4b)"), {"false_negative_rate": 0.15}),
        figure(_("58% distancing (Fig. 6b)"), DISTANCING | {"distancing": 0.58}),
        figure(_("71% distancing (Fig. 6c)"), DISTANCING | {"distancing": 0.71}),
        figure(_("Tests every 7.92 days (Fig. 7b)"), WORLD | {"interval_days": 7.92}),
        figure(_("Tests every 2.68 days (Fig. 7c)"), WORLD | {"interval_days": 2.68}),
        figure(_("Distancing, then tests (Fig. 8b)"), WORLD | IN_TURN),
        figure(_("Both at once (Fig. 8c)"), WORLD | AT_ONCE),
        figure(_("Half without symptoms (Fig. 9b)"), {"asymptomatic_share": 0.5}),
    ],
    method=_(
        "People pass from latent infection to a silent or a symptomatic course, and some on to "
        "hospital, where more die once intensive care is full. Regular tests move the infected "
        "into isolation, most of them before they can infect anyone. How many are caught "
        "depends on the days between tests, the wait for results and the share that a test "
        "misses. Distancing lowers contacts, and tracing removes spread by people with "
        "symptoms."
    ),
    leaves_out=[
        _(
            "A test finds an infection from its first moment. Real tests do not, which is why the "
            "interval by viral load is shown beside it. “Which test” has that model."
        ),
        _("Everyone mixes evenly: no ages, households, regions or superspreading."),
        _("Immunity lasts, and no vaccine or new variant arrives."),
        _("Tracing is instant and free, so its benefit is an upper bound."),
        _("The epidemic never dies out by chance, however few are infected."),
        _("Money counts the tests only, not distancing, lost work or treatment."),
    ],
    citation=GORJI,
)
