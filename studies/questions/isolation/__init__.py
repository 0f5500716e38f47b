"""How fast must cases be found and isolated?"""

from language import _
from studies.questions.isolation.answer import answer
from studies.questions.isolation.parameters import IsolationParameters
from studies.questions.isolation.situation import from_situation
from studies.shared.figures import R_EFF_AXIS, daily_cost_figure
from studies.shared.papers import HUMPHREY
from studies.study import MainResult, Preset, Study


def _june_2020(
    country: str, population: float, r0: float, susceptible: float, infected: float, held: float
) -> Preset:
    """R₀ and the susceptible share are Table 2's. The paper prints no infected shares."""
    values = {
        "r0": r0,
        "susceptible_share": susceptible,
        "infected_share": infected,
        "quarantined_now": held,
        "population": population,
        "start_date": "2020-06-01",
    }
    return Preset(_("{country}, June 2020", country=country), values)


STUDY = Study(
    name="isolation",
    topic=_("Test and isolate"),
    question=_("How fast must cases be found and isolated?"),
    teaser=_("Find the speed of testing and tracing that lets you lift distancing for good."),
    parameters=IsolationParameters,
    answer=answer,
    compared=lambda p, report: [daily_cost_figure(p, report)],
    from_situation=from_situation,
    main_result=MainResult("r_eff", R_EFF_AXIS),
    presets=[
        _june_2020(_("Italy"), 60_460_000, 2.56, 0.89, 0.001, 0.7),
        _june_2020(_("Canada"), 37_700_000, 2.48125, 0.99, 0.001, 0.6),
        _june_2020(_("United States"), 330_000_000, 3.33, 0.9, 0.002, 0.7),
        _june_2020(_("South Korea"), 51_300_000, 2.4025, 0.999, 0.00001, 0.2),
    ],
    method=_(
        "People are susceptible, latent, infectious or recovered. Testing isolates the infectious "
        "at the rate κ, which is about how often each person is tested. Tracing, or a test that "
        "finds latent infection, also isolates the latent at the rate κ₁, before they infect "
        "anyone. Distancing holds a share of the susceptible out of circulation. The epidemic "
        "shrinks when each case infects fewer than one other."
    ),
    leaves_out=[
        _("Results come at once, and isolation is complete for those who keep to it."),
        _("Everyone mixes evenly: no ages, households, regions or superspreading."),
        _("The quarantined share is a stand-in for all distancing, not a count of people at home."),
        _("Immunity lasts, and there are no imported cases, vaccines, hospitals or deaths."),
        _("Money counts the tests only, not the tracing."),
        _("The presets' R₀ and susceptible shares are the paper's; the rest is illustrative."),
    ],
    citation=HUMPHREY,
)
