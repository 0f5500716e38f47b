"""What would change the reader's decision, and so stands right under the answer."""

from language import _
from models.screening.infections import implied_generation_days
from models.screening.transmission import r_with_tests
from studies.outputs import wording as say
from studies.questions.screening.schemes import Scheme
from studies.questions.screening.setup import RETEST_DAYS, Setup
from studies.shared.pathogens import pathogen_cautions

NOTABLE_LIMIT_GAP = 1  # in log₁₀ copies a ml, between the user's limit and the test's usual


def cautions(scheme: Scheme, in_the_field: Scheme) -> list[str]:
    setup = scheme.setup
    pace = _pace(scheme)
    found = [
        " ".join(filter(None, (_field(scheme, in_the_field), pace))),
        _beyond_capacity(scheme),
        _out_of_reach(scheme),
        _short_isolation(scheme),
        _instant_retest(scheme),
        _false_positives(scheme),
        _unusual_limit(scheme),
        _self_isolation(setup),
        *pathogen_cautions(setup.p, setup.r0, with_pace=not pace),
    ]
    return [text for text in found if text]


def _field(scheme: Scheme, in_the_field: Scheme) -> str:
    r_eff = float(in_the_field.r_eff)
    if say.trend(float(scheme.r_eff)) == "growing" or say.trend(r_eff) != "growing":
        return ""
    return (
        f"Tests do worse in the field than in the laboratory. Under field conditions R is "
        f"{say.decimals(r_eff)}, and the epidemic grows."
    )


def _beyond_capacity(scheme: Scheme) -> str:
    if scheme.fits_laboratories:
        return ""
    return (
        f"This takes {say.people(float(scheme.totals.laboratory_assays))} laboratory tests a day, "
        f"and the laboratories can do {say.people(scheme.setup.lab_capacity)}."
    )


def _out_of_reach(scheme: Scheme) -> str:
    """A warning if non-participants and the leak leave R over 1, whatever the test."""
    p, setup = scheme.setup.p, scheme.setup
    floor = setup.r_without_tests * (1 - float(setup.community.reach))
    if floor <= 1 or not p.participation:
        return ""
    gaps = [f"the {say.percent(1 - p.participation)} who are not tested"] * (p.participation < 1)
    gaps += [f"a leak from isolation of {say.percent(p.isolation_leak)}"] * (p.isolation_leak > 0)
    return (
        f"No test makes up for {say.listing(gaps)}: that alone leaves R at {say.decimals(floor)}."
    )


def _short_isolation(scheme: Scheme) -> str:
    if not scheme.is_released_too_early:
        return ""
    return _(
        "The figures below take it that nobody is tested again after isolation. They then "
        "understate frequent tests, and may even favour a slower or less sensitive one."
    )


def _pace(scheme: Scheme) -> str:
    """A warning if the verdict turns, were the curve as fast as the generation time says."""
    setup, regimen = scheme.setup, scheme.regimen
    length = setup.pathogen.generation_days / implied_generation_days(setup.pathogen.curve)
    r_eff = float(r_with_tests(setup.infected, regimen.for_curve_length(length), setup.community))
    if say.trend(float(scheme.r_eff)) == "growing" or say.trend(r_eff) != "growing":
        return ""
    return (
        "The viral load's course is slower than the observed generation time of "
        f"{say.days(setup.pathogen.generation_days)}. At that pace R is {say.decimals(r_eff)}."
    )


def _instant_retest(scheme: Scheme) -> str:
    if not scheme.method.is_pooled or scheme.method.retest_days or scheme.setup.p.test == "pooled":
        return ""
    slower = scheme.by(scheme.method._replace(retest_days=RETEST_DAYS))
    return (
        "Retesting a positive pool takes no time here. If it takes a day, R is "
        f"{say.decimals(float(slower.r_eff))}."
    )


def _false_positives(scheme: Scheme) -> str:
    totals = scheme.totals
    healthy, infected = float(totals.healthy_in_isolation), float(totals.infected_in_isolation)
    if healthy <= infected:
        return ""
    sentence = (
        f"{say.percent(healthy / (healthy + infected))} of the people in isolation are healthy, "
        "and there for a false positive."
    )
    if scheme.method.is_pooled or scheme.method.confirmation:
        return sentence
    r_eff = say.decimals(float(scheme.confirmed.r_eff))
    return f"{sentence} Confirming positives frees most, at the price of R = {r_eff}."


def _unusual_limit(scheme: Scheme) -> str:
    """A warning if a limit, perhaps typed for another test, is far from this test's usual."""
    assay, setup = scheme.method.assay, scheme.setup
    usual = setup.usual_assay(assay.kind).detection_limit
    if abs(assay.detection_limit - usual) <= NOTABLE_LIMIT_GAP:
        return ""
    return (
        f"You have set the detection limit to {say.number(assay.detection_limit, 3)}. A "
        f"{assay.kind} test's usual one is {say.number(usual, 3)}."
    )


def _self_isolation(setup: Setup) -> str:
    p = setup.p
    if p.self_isolating_share and p.pathogen == "omicron":
        return _(
            "Omicron's curve has symptoms begin too early, at times before the infection. Leave "
            "“Infected who stay home once ill” at 0 for it."
        )
    if p.self_isolating_share > setup.pathogen.symptomatic_share:
        return (
            f"Only {say.percent(setup.pathogen.symptomatic_share)} of the infected fall ill, so "
            f"{say.percent(p.self_isolating_share)} cannot stay home for that reason."
        )
    return ""
