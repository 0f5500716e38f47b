"""What would change the reader's decision, and so stands right under the answer."""

from language import _, listing, sentences
from models.screening.infections import implied_generation_days
from models.screening.logistics import Method
from models.screening.transmission import r_with_tests
from studies.outputs import wording as say
from studies.questions.screening.comparison import CostedScreening
from studies.questions.screening.findings import Caution
from studies.questions.screening.setup import RETEST_DAYS, Setup
from studies.shared.pathogens import pathogen_cautions
from studies.shared.regular_testing import method_in_words

NOTABLE_LIMIT_GAP = 1  # in log₁₀ copies a ml, between the user's limit and the test's usual


def cautions(screening: CostedScreening, in_the_field: CostedScreening) -> list[str]:
    setup, pace = screening.setup, _pace(screening)
    field = _if_it_turns(screening, float(in_the_field.r_eff), Caution.GROWS_IN_THE_FIELD)
    found = [
        sentences(field, pace),
        "" if screening.fits_laboratories else _beyond_capacity(screening),
        _out_of_reach(screening),
        Caution.SHORT_ISOLATION.say() if screening.is_released_too_early else "",
        _instant_retest(screening),
        _false_positives(screening),
        _unusual_limit(screening),
        _self_isolation(setup),
        *pathogen_cautions(setup.p, setup.r0, with_pace=not pace),
    ]
    return [text for text in found if text]


def _if_it_turns(screening: CostedScreening, r_eff: float, caution: Caution, **slots: str) -> str:
    """The caution, if the epidemic would grow at this R_eff and does not at the user's."""
    turns = say.trend(r_eff) == "growing" and say.trend(float(screening.r_eff)) != "growing"
    return caution.say(r=say.decimals(r_eff), **slots) if turns else ""


def _beyond_capacity(screening: CostedScreening) -> str:
    tests, capacity = float(screening.totals.laboratory_assays), screening.setup.lab_capacity
    return Caution.BEYOND_CAPACITY.say(tests=say.people(tests), capacity=say.people(capacity))


def _out_of_reach(screening: CostedScreening) -> str:
    """A warning if non-participants and the leak leave R over 1, whatever the test."""
    p, setup = screening.setup.p, screening.setup
    floor = setup.r_without_tests * (1 - float(setup.community.reach))
    if floor <= 1 or not p.participation:
        return ""
    untested = _("the {share} who are not tested", share=say.percent(1 - p.participation))
    leak = _("a leak from isolation of {share}", share=say.percent(p.isolation_leak))
    gaps = [untested] * (p.participation < 1) + [leak] * (p.isolation_leak > 0)
    return Caution.OUT_OF_REACH.say(gaps=listing(gaps), r=say.decimals(floor))


def _pace(screening: CostedScreening) -> str:
    """A warning if the verdict turns, were the curve as fast as the generation time says."""
    setup, protocol = screening.setup, screening.protocol
    length = setup.pathogen.generation_days / implied_generation_days(setup.pathogen.curve)
    r_eff = float(r_with_tests(setup.infected, protocol.for_curve_length(length), setup.community))
    days = say.days(setup.pathogen.generation_days)
    return _if_it_turns(screening, r_eff, Caution.GROWS_AT_OBSERVED_PACE, days=days)


def _instant_retest(screening: CostedScreening) -> str:
    method = screening.method
    if not method.is_pooled or method.retest_days or screening.setup.p.test == "pooled":
        return ""
    slower = screening.by(method._replace(retest_days=RETEST_DAYS))
    return Caution.INSTANT_RETEST.say(r=say.decimals(float(slower.r_eff)))


def _false_positives(screening: CostedScreening) -> str:
    totals = screening.totals
    healthy, infected = float(totals.healthy_in_isolation), float(totals.infected_in_isolation)
    if healthy <= infected:
        return ""
    sentence = Caution.MOSTLY_HEALTHY.say(share=say.percent(healthy / (healthy + infected)))
    if screening.method.is_pooled or screening.method.confirmation:
        return sentence
    r_eff = say.decimals(float(screening.confirmed.r_eff))
    return sentences(sentence, Caution.CONFIRMING_FREES.say(r=r_eff))


def _unusual_limit(screening: CostedScreening) -> str:
    """A warning if a limit, perhaps typed for another test, is far from this test's usual."""
    assay, setup = screening.method.assay, screening.setup
    usual = setup.usual_assay(assay.kind).detection_limit
    if abs(assay.detection_limit - usual) <= NOTABLE_LIMIT_GAP:
        return ""
    limits = {"limit": say.number(assay.detection_limit, 3), "usual": say.number(usual, 3)}
    return Caution.UNUSUAL_LIMIT.say(**limits, tests=method_in_words(Method(assay)))


def _self_isolation(setup: Setup) -> str:
    at_home, ill = setup.p.self_isolating_share, setup.pathogen.symptomatic_share
    if at_home and setup.p.pathogen == "omicron":
        return Caution.EARLY_SYMPTOMS.say()
    if at_home > ill:
        return Caution.TOO_FEW_ILL.say(ill=say.percent(ill), at_home=say.percent(at_home))
    return ""
